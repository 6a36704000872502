//! `cordic35 asm`, `disasm` and `rom`.

use std::fs;

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use tempfile::TempDir;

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
