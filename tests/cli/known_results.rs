//! Our chips and firmware against results from elsewhere, which `tests/known-results` keeps.

use std::path::Path;

use crate::folder::Folder;

/// Runs `check` on these files, which must hold `cases` cases in all.
#[track_caller]
fn passes(command: &str, files: &[&str], cases: usize) {
    let known = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/known-results");
    let folder = Folder::new();
    let mut check = folder.command(command);
    let run = check
        .args(files.iter().map(|file| known.join(file)))
        .assert();
    let report = String::from_utf8_lossy(&run.get_output().stdout).into_owned();
    let passed = report.lines().filter_map(|line| {
        let (before, _) = line.split_once(" passed, 0 failed")?;
        before.rsplit(' ').next()?.parse::<usize>().ok()
    });
    assert_eq!(passed.sum::<usize>(), cases, "{report}");
    run.success();
}

#[test]
fn the_firmware_gives_the_late_hp35s_results() {
    let tables = [
        "hp35-v4-edges.tsv",
        "hp35-v4-functions.tsv",
        "hp35-v4-sequences.tsv",
        "published-hp35-v4.tsv",
    ];
    passes("check --bundled --ignore words", &tables, 7091);
}

#[test]
fn the_early_firmware_gives_the_early_hp35s_results() {
    let tables = ["hp35-v2-functions.tsv", "published-hp35-v2.tsv"];
    let check = "check --bundled --model hp35-early --ignore words";
    passes(check, &tables, 933);
}

#[test]
fn the_chips_give_the_register_transfer_models_bus_traces() {
    let traces = ["rtl-exerciser-1.trace", "rtl-exerciser-2.trace"];
    passes("check", &traces, 2);
}
