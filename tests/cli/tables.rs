//! `cordic35 check` on tables, as a user sees it. The harness's own tests try the many spellings.

use crate::folder::Folder;

#[test]
fn a_wrong_expected_number_fails_before_and_after_recording() {
    let folder = Folder::new();
    let table = "keys\texpected\n30 sin\t0.5\n60 cos\t0.7\n";
    folder.write("t.tsv", table);
    folder.says(
        "check t.tsv",
        1,
        "FAIL t.tsv:3: 60 cos\n  x        expected 7.000000000e-1",
    );
    folder.says(
        "check --record t.tsv",
        0,
        "t.tsv:3: expected is 0.7, but the result is 0.5",
    );
    assert_eq!(folder.read("t.tsv"), table);
    folder.says("check t.tsv", 1, "1 passed, 1 failed");
}

#[test]
fn a_skipped_row_is_reported_and_counted() {
    let folder = Folder::new();
    folder.write(
        "t.tsv",
        "id\tkeys\tdisplay\n1\t30 sin\t.5\n#2\t60 cos\t.7\n# a comment\n",
    );
    let printed = folder.run("check t.tsv --junit j.xml", 0);
    assert!(
        printed.starts_with("t.tsv: 1 passed, 0 failed, 1 skipped (not compared: id)\n"),
        "{printed}"
    );
    assert!(
        printed.contains("t.tsv:3: this row was skipped"),
        "{printed}"
    );
    assert!(folder.read("j.xml").contains("<skipped message="));
}

#[test]
fn a_rom_is_named_in_many_ways_and_prose_names_none() {
    let folder = Folder::new();
    let check = |comment: &str, code| {
        folder.feed(
            "check -",
            &format!("{comment}\nkeys,expected\n30 sin,0.5\n"),
            code,
        )
    };
    for comment in [
        "# rom gone.obj",
        "# rom: gone.obj",
        "#ROM = gone.obj",
        "# rom gone.obj,,",
        "\"# rom gone.obj\",",
        "# rom\tgone.obj",
        "# rom gone.obj (the early one)",
        "ROM:,gone.obj",
    ] {
        assert!(
            check(comment, 1).contains("cannot find its ROM gone.obj;"),
            "{comment}"
        );
    }
    for comment in [
        "# ROM results copied from the manual",
        "# ROM, v4",
        "# romance",
        "ROM checks",
        "# model 35 results",
    ] {
        assert!(check(comment, 0).contains("1 passed"), "{comment}");
    }
    assert!(check("# rom a.obj\n# rom b.obj", 1).contains("two ROMs"));
    assert!(check("# model hp55", 1).contains("needs a dump"));
}

#[test]
fn a_long_table_is_checked_to_its_end_from_a_pipe() {
    let note = "n".repeat(1000);
    let table = format!(
        "keys,expected,note\n{}2,3,\n",
        format!("1,1,{note}\n").repeat(3000)
    );
    let printed = Folder::new().feed("check -", &table, 1);
    assert!(
        printed.contains("standard input:3002") && printed.contains("3000 passed, 1 failed"),
        "{printed}"
    );
}

#[test]
fn what_run_writes_is_read_back() {
    let folder = Folder::new();
    for format in ["tsv", "csv"] {
        let table = folder.feed(
            &format!("run --batch - --format {format}"),
            "+\n-5 sin\n0.10\n1,5 √x\n0 inv\n",
            0,
        );
        folder.write("t", &table);
        folder.says("check t", 0, "5 passed");
        folder.says("check --record t", 0, "unchanged");
    }
}

#[test]
fn each_sample_gives_its_result() {
    let folder = Folder::new();
    let samples =
        std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/inputs/tables");
    for (name, code, result) in [
        ("comment-in-keys.ron", 0, "1 passed"),
        ("escapes.ron", 1, "\u{fffd}[31mred \u{fffd}"),
        ("expected-column.tsv", 1, "1 passed, 1 failed"),
        ("from-manual.csv", 0, "1 passed"),
        ("hash-row.tsv", 0, "1 skipped"),
        ("plain-display.tsv", 0, "1 passed"),
        ("quoted.tsv", 0, "1 passed"),
        ("rom-colon.tsv", 1, "cannot find its ROM missing.obj"),
        ("rom-prose.tsv", 0, "1 passed"),
        (
            "scientific.tsv",
            1,
            "a spreadsheet took the register for a number and rounded it",
        ),
        ("semicolons.csv", 0, "1 passed"),
        ("title-row.tsv", 0, "1 passed"),
        ("windows-1252.tsv", 1, "display is missing"),
        ("zeros-stripped.tsv", 0, "1 passed"),
    ] {
        folder.write(name, &std::fs::read(samples.join(name)).unwrap());
        folder.says(&format!("check {name}"), code, result);
    }
    folder.run("check --record windows-1252.tsv", 0);
    assert_eq!(
        folder.bytes("windows-1252.tsv"),
        b"keys\tdisplay\tnote\r\n30 sin\t_.5____________\tcaf\xe9 30\xb0\r\n"
    );
}
