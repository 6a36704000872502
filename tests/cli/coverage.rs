//! `--coverage`, and the cases that `compare` draws and shrinks.

use crate::folder::Folder;

/// Its branch on line 4 is always taken, so line 5 never runs. The one on line 8 goes both ways.
const SOURCE: &str = "\
start:  p + 1 -> p
        0 -> c[w]
        if c[w] = 0
        then go to count
        c + 1 -> c[w]
count:  0 -> s0
        if p # 3
        then go to start
idle:   if s0 = 0
        then go to idle
";

#[test]
fn check_counts_words_and_branches_and_writes_them_by_line() {
    let folder = Folder::new();
    folder.write("loop.asm", SOURCE);
    folder.write(
        "idle.ron",
        "Suite(version: 1, cases: [(keys: \"\", blinking: false)])",
    );
    let counts = "9 of 10 words ran, and 1 of 3 branches went both ways";
    folder.says("check idle.ron --rom loop.asm --coverage c.info", 0, counts);
    let lcov = folder.read("c.info");
    for line in [
        "SF:loop.asm",
        "DA:4,1",
        "DA:5,0",
        "BRDA:4,3,0,1",
        "BRDA:4,3,1,0",
        "BRDA:8,7,1,1",
        "LH:9",
        "BRH:4",
    ] {
        assert!(lcov.lines().any(|own| own == line), "no {line} in\n{lcov}");
    }
}

#[test]
fn a_dumps_lines_are_those_of_its_disassembly() {
    let folder = Folder::new();
    folder.run("rom export -o ours.obj", 0);
    folder.says(
        "compare sqrt --at 2 --rom ours.obj --coverage c.info",
        0,
        "disasm ours.obj -o ours.asm",
    );
    folder.run("disasm ours.obj -o ours.asm", 0);
    let (listing, lcov) = (folder.read("ours.asm"), folder.read("c.info"));
    let branches = lcov
        .lines()
        .filter_map(|line| line.strip_prefix("BRDA:")?.split(',').next());
    let lines = Vec::from_iter(
        branches.map(|number| listing.lines().nth(number.parse::<usize>().unwrap() - 1)),
    );
    assert!(lines.len() > 100 && lines.iter().all(|line| line.unwrap().contains("go to")));
}

#[test]
fn coverage_never_replaces_an_input() {
    let folder = Folder::new();
    folder.write("loop.asm", SOURCE);
    folder.write("t.tsv", "keys\tblinking\n1\t0\n");
    folder.run("check t.tsv --coverage t.tsv", 1);
    folder.run("check t.tsv --rom loop.asm --coverage loop.asm", 1);
    assert_eq!(folder.read("loop.asm"), SOURCE);
    assert!(folder.read("t.tsv").starts_with("keys"));
}

#[test]
fn compare_shrinks_a_difference_to_a_short_case() {
    let folder = Folder::new();
    folder.run("rom export -o right.obj", 0);
    // The last digit of π.
    folder.change_firmware("stack.asm", "4\ndone:", "5\ndone:");
    let report = folder.run(
        "compare --sequences 50 --rom main.asm --against right.obj",
        1,
    );
    assert!(report.contains(" of its size: pi\n"), "{report}");
}
