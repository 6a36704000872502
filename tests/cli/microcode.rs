//! `cordic35 asm`, `disasm` and `rom`.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use tempfile::TempDir;

use crate::folder::Folder;

const SOURCE: &str = "again: c + 1 -> c[w]\n.include \"parts/end.asm\"\n";

fn project() -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("parts")).unwrap();
    fs::write(folder.path().join("main.asm"), SOURCE).unwrap();
    fs::write(folder.path().join("parts/end.asm"), "go to again\n").unwrap();
    folder
}

fn run(folder: &TempDir, arguments: &str) -> Assert {
    Command::new(env!("CARGO_BIN_EXE_cordic35"))
        .current_dir(folder)
        .args(arguments.split(' '))
        .assert()
}

fn printed(folder: &TempDir, arguments: &str) -> String {
    String::from_utf8_lossy(&run(folder, arguments).success().get_output().stdout).into_owned()
}

#[test]
fn source_becomes_a_dump_and_comes_back_with_its_labels() {
    let folder = project();
    printed(
        &folder,
        "asm main.asm --format mif -o image --write-symbols labels.ron",
    );
    assert!(printed(&folder, "rom info image").contains("Altera MIF"));
    assert!(printed(&folder, "rom export --rom image").starts_with("0000:0756\n0001:0003\n"));
    assert!(
        printed(&folder, "disasm image --symbols labels.ron").contains("if no carry go to again")
    );
}

#[test]
fn an_error_points_into_the_included_file() {
    let folder = project();
    fs::write(folder.path().join("parts/end.asm"), "go to agian\n").unwrap();
    let failure = run(&folder, "asm main.asm").failure();
    let message = String::from_utf8_lossy(&failure.get_output().stderr);
    assert!(message.contains("parts/end.asm:1:7: "), "{message}");
    assert!(
        message.contains("  | go to agian\n  |       ^"),
        "{message}"
    );
}

#[test]
fn source_is_never_overwritten_by_its_own_image() {
    let folder = project();
    run(&folder, "asm main.asm -o ./main.asm").failure();
    assert_eq!(
        fs::read_to_string(folder.path().join("main.asm")).unwrap(),
        SOURCE
    );
}

/// A folder with the files of `tests/inputs/roms`.
fn samples() -> Folder {
    let folder = Folder::new();
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/inputs/roms");
    for entry in fs::read_dir(samples).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    folder
}

#[test]
fn tables_in_source_code_and_columns_give_their_words() {
    let folder = samples();
    for file in [
        "table-bytes.h --rom-table 1",
        "table-octal-two.c --rom-table 1",
        "table-hex.inc",
        "table-decimal.clj",
        "table-wrapped.rs",
        "table-packed.rs --rom-table 1",
        "case-rom.v",
        "constant-rom.vhd",
    ] {
        let words = folder.run(&format!("rom export {file}"), 0);
        assert_eq!(words, folder.read("expected-words.obj"), "{file}");
    }
    assert_eq!(
        folder.run("rom export two-columns.obj", 0),
        folder.run("asm times.asm", 0)
    );
}

#[test]
fn one_of_several_tables_has_to_be_chosen() {
    let folder = samples();
    folder.says("run --rom table-octal-two.c 1", 1, "--rom-table N");
    folder.says(
        "rom info table-octal-two.c --rom-table 2",
        0,
        "25e0240c0bf5",
    );
    folder.says("rom info table-octal-two.c --rom-table 0", 1, "no table 0");
    folder.says("rom info --rom-table 2", 1, "needs a ROM file");
}

#[test]
fn a_listing_keeps_its_labels() {
    let folder = samples();
    folder.says("rom info listing.lst", 0, "f6718b1038af");
    for label in ["start:", "then go to down", "go to rest"] {
        folder.says("disasm listing.lst", 0, label);
    }
}

#[test]
fn every_command_warns_of_a_target_that_looks_octal() {
    let folder = samples();
    for command in [
        "asm",
        "disasm",
        "rom export",
        "rom info",
        "trace --words 1 --rom",
    ] {
        let output = folder.run(&format!("{command} padded-octal.asm"), 0);
        assert_eq!(output.matches("write `@12`").count(), 2, "{command}");
    }
}

#[test]
fn sixteen_roms_get_the_later_board() {
    let folder = Folder::new();
    folder.write("far.asm", "far go to end\n.rom 15\nend: go to end\n");
    folder.run("asm far.asm -o far.obj", 0);
    folder.says("rom info far.obj", 0, "16 (4096 words)");
    folder.says("rom info far.obj", 0, "the HP-55 is assumed");
    folder.run("disasm far.obj -o again.asm", 0);
    assert!(folder.read("again.asm").contains("delayed select group 1"));
    assert_eq!(folder.run("asm again.asm", 0), folder.read("far.obj"));
}

#[test]
fn each_bundled_firmware_is_written_out_and_recognised() {
    let folder = Folder::new();
    for model in ["hp35", "plus"] {
        let advice = folder.run(&format!("rom source {model} --model {model}"), 0);
        let options = advice.trim().strip_prefix("run it with ").unwrap();
        let expected = format!("cordic35's firmware\nmodel    {model}\n");
        folder.says(&format!("rom info {options}"), 0, &expected);
    }
    folder.says("rom source more --model hp55", 1, "no firmware");
}

#[test]
fn a_guess_and_a_tie_name_the_flag_that_settles_them() {
    let folder = samples();
    for (command, status, advice) in [
        (
            "rom export table-packed.rs",
            0,
            "lowest first; choose another",
        ),
        ("rom info table-bytes.h", 0, "with --rom-table N"),
        (
            "trace --words 1 --rom table-bytes.h",
            0,
            "with --rom-table N",
        ),
        (
            "rom info tie",
            1,
            "give --rom-format readmemh or --rom-format octal-lines",
        ),
        ("debug --rom cut", 1, "give --rom-format sparse"),
        (
            "rom info times.asm --rom-table 2",
            1,
            "--rom-table chooses among",
        ),
    ] {
        fs::write(folder.path().join("tie"), "123\n".repeat(256)).unwrap();
        fs::write(folder.path().join("cut"), "0000:0001\n").unwrap();
        folder.says(command, status, advice);
    }
}

#[test]
fn empty_or_erased_roms_do_not_decide_the_model() {
    let folder = Folder::new();
    folder.run("rom export --format raw-be -o firmware.bin", 0);
    for filler in [[0, 0], [3, 0xff], [0xff, 0xff]] {
        let mut memory = fs::read(folder.path().join("firmware.bin")).unwrap();
        memory.extend(filler.repeat(4096 - memory.len() / 2));
        fs::write(folder.path().join("memory.bin"), memory).unwrap();
        assert_eq!(folder.run("run --rom memory.bin 30 sin", 0), ".5\n");
    }
}

#[test]
fn a_hex_dump_with_no_spaces_is_refused_as_one() {
    let folder = Folder::new();
    folder.write("idle.asm", "idle: 0 -> c[w]\ngo to idle\n");
    for export in [
        "--format raw-be",
        "--format raw-le",
        "idle.asm --format raw-be",
    ] {
        folder.run(&format!("rom export {export} -o rom.bin"), 0);
        let bytes = folder.bytes("rom.bin");
        let digits = Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
        for bytes_in_a_line in [4, 16, 30, 256, digits.len()] {
            let lines = digits
                .chunks(bytes_in_a_line)
                .map(|line| line.concat() + "\n");
            let text = String::from_iter(lines);
            for text in [text.to_uppercase().replace('\n', "\r\n"), text] {
                folder.write("rom.txt", &text);
                folder.says("rom info rom.txt", 1, "rom.txt:1: the numbers run together");
            }
        }
    }
    let mistyped = "0000000111101110\n".repeat(254) + "0000000111101111\n0000000111101112\n";
    folder.write("rom.txt", &mistyped);
    folder.says("rom info rom.txt", 1, "rom.txt:256: ");
}

#[test]
fn a_hex_dump_with_a_column_of_text_is_refused_as_one() {
    let folder = Folder::new();
    folder.run("rom export --format raw-be -o rom.bin", 0);
    let bytes = folder.bytes("rom.bin");
    let shown = |&byte: &u8| {
        if byte.is_ascii_graphic() {
            byte.into()
        } else {
            '.'
        }
    };
    // As `xxd -g1` and `hexdump -C` write it.
    for (colon, bar) in [(":", ""), (" ", "|")] {
        let row = |(at, row): (usize, &[u8])| {
            let digits = Vec::from_iter(row.iter().map(|byte| format!("{byte:02x}"))).join(" ");
            let text: String = row.iter().map(shown).collect();
            format!("{:08x}{colon} {digits}  {bar}{text}{bar}\n", 16 * at)
        };
        folder.write(
            "rom.txt",
            &String::from_iter(bytes.chunks(16).enumerate().map(row)),
        );
        folder.says(
            "rom info rom.txt",
            1,
            "rom.txt:1: the bytes have a column of text",
        );
    }
}
