//! `cordic35 compare`.

use crate::folder::Folder;

/// One wrong digit in atan 0.01.
const WRONG_ANGLE: [&str; 3] = [
    "cordic.asm",
    "load constant 8\n        load constant 6\n        load constant 6\n        go to",
    "load constant 1\n        load constant 6\n        load constant 6\n        go to",
];

#[test]
fn one_argument_shows_the_steps_the_true_value_and_the_bounds() {
    let report = Folder::new().run("compare tan --at 30", 0);
    for expected in [
        "Degrees to radians (",
        "r = 0.5235987756 − 5 × 0.099668652496 ",
        "The division Y/X (",
        " .577350269\nAll 26 steps agree.",
        "result  5.773502690e-1",
        "true    5.7735026918963e-1",
        "error   -1.9 counts",
        "the manual's bounds hold",
    ] {
        assert!(report.contains(expected), "no {expected:?} in\n{report}");
    }
}

#[test]
fn an_error_says_which_rule_was_broken() {
    for (arguments, rule) in [
        ("ln --at -1", "a logarithm needs x above 0"),
        ("log exp --at 0", "a logarithm needs x above 0"),
        ("pow --at -2 --y 2", "needs x above 0"),
        ("/ --at 0 --y 2", "a divisor must not be 0"),
        ("inv --at 0", "a divisor must not be 0"),
        ("sqrt --at -4", "a square root needs"),
        ("acos --at 2", "between −1 and 1"),
    ] {
        let report = Folder::new().run(&format!("compare {arguments}"), 0);
        assert!(
            report.contains(rule) && report.contains(" steps agree."),
            "{report}"
        );
        assert_eq!(report.matches("The steps of").count(), 1, "{report}");
    }
}

#[test]
fn a_display_that_blinks_wrongly_is_a_step_that_differs() {
    for (old, new, x, line) in [
        ("1 -> s[ERROR]", "no operation", "-4", "(no step)  ≠ yes"),
        (
            "root_door\n        go to result_door",
            "root_door\n        go to fail",
            "4",
            "≠ no",
        ),
    ] {
        let folder = Folder::new();
        folder.change_firmware("functions.asm", old, new);
        let report = folder.run(&format!("compare sqrt --at {x} --rom main.asm"), 1);
        assert!(
            report.contains(line) && report.contains("first that differs"),
            "{report}"
        );
    }
}

#[test]
fn two_builds_are_held_against_each_other_step_by_step() {
    let folder = Folder::new();
    folder.change_firmware(WRONG_ANGLE[0], WRONG_ANGLE[1], WRONG_ANGLE[2]);
    let parting = "firmware and main.asm part at step 6 of tan 30.";
    folder.says("compare tan --at 30 --against main.asm", 1, parting);
    let same = "compare tan --at 30 --rom main.asm --against main.asm";
    folder.says(same, 0, "All 26 steps agree.");
}

#[test]
fn a_probe_names_a_row_that_exists() {
    let folder = Folder::new();
    for (point, code, message) in [
        (r#"row: "radians", x: "c""#, 0, "All 2 steps agree."),
        (
            r#"row: "radians", x: ("c[m]", "9")"#,
            1,
            "Step 1 is the first",
        ),
        (
            r#"row: "radian", x: "c""#,
            1,
            "own.ron:2: no row is called \"radian\"",
        ),
        (r#"x: "c""#, 1, "needs one of `row` and `stage`"),
        (r#"row: "radians", x: 3"#, 1, "a register such as"),
    ] {
        let probes = format!("[(keys: [\"tan\"], points: [(at: \"radians_found\", {point})])]");
        folder.write(
            "own.ron",
            &format!("(version: 2, labels: [],\nprobes: {probes})"),
        );
        folder.says("compare tan --at 30 --symbols own.ron", code, message);
    }
}

#[test]
fn no_output_replaces_an_input() {
    let folder = Folder::new();
    folder.run("rom export -o good", 0);
    folder.write("own.ron", "(version: 1, labels: [])");
    for (option, file) in [
        ("--rom", "good"),
        ("--against", "good"),
        ("--symbols", "own.ron"),
    ] {
        let before = folder.read(file);
        folder.run(
            &format!("compare sin --at 1 {option} {file} --plot {file}"),
            1,
        );
        assert_eq!(folder.read(file), before);
    }
    let picture = folder
        .command("compare sin --at 1 --plot -")
        .output()
        .unwrap();
    assert!(picture.stdout.starts_with(b"<svg"));
}

#[test]
fn a_result_beyond_the_manuals_bounds_is_reported_but_is_no_difference() {
    Folder::new().says(
        "compare log --at 2.362e-5",
        0,
        "bounds fail for 1, by up to 0.41 counts",
    );
}

#[test]
fn the_first_wrong_step_is_named_from_labels_or_from_a_symbol_file() {
    let folder = Folder::new();
    folder.change_firmware(WRONG_ANGLE[0], WRONG_ANGLE[1], WRONG_ANGLE[2]);
    let first = "Step 6 is the first that differs";
    folder.says("compare tan --at 30 --rom main.asm", 1, first);
    folder.run("asm main.asm -o dump --write-symbols labels.ron", 0);
    folder.says(
        "compare tan --at 30 --rom dump --symbols labels.ron",
        1,
        first,
    );
    folder.says(
        "trace --rom dump --symbols labels.ron 3 tan",
        0,
        "angle_digit:",
    );
    let unlabelled = folder.run("compare tan --at 5 --rom dump", 1);
    assert!(
        unlabelled.starts_with("tan: 1 compared, 1 differ"),
        "{unlabelled}"
    );

    let own_names = folder.read("labels.ron").replace("angle_digit", "mine");
    let with_probe = |label: &str| {
        let point =
            format!("(at: {label:?}, stage: \"digit\", decade: \"c[s]\", digit: \"c[12]\")");
        let probes = format!("probes: [(keys: [\"TAN\"], points: [\n{point}])],\nlabels");
        folder.write("own.ron", &own_names.replace("labels", &probes));
    };
    with_probe("mine");
    folder.says(
        "compare tan --at 5 --rom dump --symbols own.ron",
        1,
        "All 5 steps agree",
    );
    with_probe("missing");
    folder.says(
        "compare tan --at 5 --rom dump --symbols own.ron",
        1,
        "own.ron:4: a probe is at",
    );
}

#[test]
fn a_sweep_does_not_depend_on_threads_and_its_shards_add_up() {
    let folder = Folder::new();
    folder.change_firmware(WRONG_ANGLE[0], WRONG_ANGLE[1], WRONG_ANGLE[2]);
    let sweep = "compare sin --random 5000 --no-true-values --rom main.asm";
    let [one, many] = ["1", "5"].map(|threads| {
        let run = folder
            .command(sweep)
            .env("RAYON_NUM_THREADS", threads)
            .output();
        String::from_utf8(run.unwrap().stdout).unwrap()
    });
    assert_eq!(one, many);
    let counts = |report: &str| -> [u64; 2] {
        [1, 3].map(|word| report.split(' ').nth(word).unwrap().parse().unwrap())
    };
    let shards = (1..=3).map(|index| counts(&folder.run(&format!("{sweep} --shard {index}/3"), 1)));
    let total = shards.fold([0, 0], |sum, shard| [sum[0] + shard[0], sum[1] + shard[1]]);
    assert_eq!(total, counts(&one));
}

#[test]
fn a_range_is_plotted_with_a_point_for_each_argument() {
    let folder = Folder::new();
    let sweep = "compare sqrt --from 2 --to 3 --step .1 --plot p.svg";
    folder.says(sweep, 0, "correctly rounded: 11 of 11");
    // The worst error has a ring around it.
    assert_eq!(folder.read("p.svg").matches("<circle").count(), 11 + 1);
}

#[test]
fn key_sequences_find_a_fault_that_no_function_shows() {
    let folder = Folder::new();
    folder.change_firmware("stack.asm", "down rotate", "no operation");
    folder.run("rom export -o good", 0);
    folder.run(
        "compare --random 20 --no-true-values --rom main.asm --against good",
        0,
    );
    folder.says(
        "compare --sequences 200 --rom main.asm --against good",
        1,
        " roll\n",
    );
    folder.says(
        "compare --sequences 200 --against good",
        0,
        "200 compared, 0 differ",
    );
}

#[test]
fn what_cannot_be_compared_is_refused() {
    let folder = Folder::new();
    folder.write("loop.asm", "again: go to again\n");
    for (arguments, code, cause) in [
        ("compare tan", 2, "required"),
        ("compare sine --at 1", 1, "sine is not one of the functions"),
        ("compare sin + --at 1", 1, "only the first"),
        ("compare pow --at 2", 1, "--y"),
        ("compare sinh --at 2", 1, "the HP-35 has no function sinh"),
        ("compare sin --at 2 --radians", 1, "has only degrees"),
        ("compare sin --at 1e100", 2, "out of range"),
        (
            "compare sin --from 2 --to 1 --step 1",
            1,
            "must not end below",
        ),
        (
            "compare sin --from 1e-90 --to 1e90 --step 1",
            1,
            "too far apart",
        ),
        ("compare sin --random 9 --shard 3/2", 2, "I from 1 to N"),
        (
            "compare sin --at 1 --rom loop.asm",
            1,
            "did not wait for a key",
        ),
    ] {
        folder.says(arguments, code, cause);
    }
}
