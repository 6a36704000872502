//! `cordic35 run`.

use assert_cmd::Command;

fn run(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cordic35"));
    command.arg("run").args(arguments.split(' '));
    command
}

#[test]
fn it_prints_the_display() {
    run("2 enter 3 -").assert().success().stdout("-1.\n");
    run("0 inv").assert().success().stdout("0. (blinking)\n");
}

#[test]
fn a_batch_saved_by_windows_reads_like_a_clean_one() {
    let utf16: Vec<u8> = "\u{feff}30 SIN\r\n\r\n4 sqrt\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    run("--batch -")
        .write_stdin(utf16)
        .assert()
        .success()
        .stdout(".5\n2.\n");
}

#[test]
fn an_unknown_key_is_placed_and_earlier_rows_are_kept() {
    let error = "cordic35: standard input:2:3: the HP-35 has no key \"sine\"\n";
    run("--batch -")
        .write_stdin("1\n2 sine\n")
        .assert()
        .code(1)
        .stdout("1.\n")
        .stderr(error);
}
