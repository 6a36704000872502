//! A wrong "passed" is the worst thing that `check` and `trace diff` can say.

use crate::folder::Folder;

#[test]
fn a_model_line_is_followed_or_refused() {
    let folder = Folder::new();
    // Only `plus` has this key.
    let check = |lines: &str, options: &str, code| {
        folder.feed(
            &format!("check -{options}"),
            &format!("{lines}\nkeys,x\n0 cosh,1\n"),
            code,
        )
    };
    for lines in [
        "# model plus",
        "#MODEL = Plus",
        "## model: plus (the extended one)",
        "\"# model plus\",",
        "# model plus, since it has cosh",
        "Model:,plus",
        "# model is plus",
        "# model plus\n# model: PLUS",
    ] {
        assert!(check(lines, "", 0).contains("1 passed"), "{lines}");
    }
    for lines in [
        "# model: plsu",
        "# model plsu",
        "# model - plsu",
        "# model plsu results",
        "# model: the big one",
        "# model hp99 (late)",
        "# model HP 36",
        "# model mine.ron",
        "Model,plsu",
    ] {
        assert!(
            check(lines, "", 1).contains("input:1: there is no model"),
            "{lines}"
        );
        assert!(
            check(lines, " --bundled", 1).contains("there is no model"),
            "{lines}"
        );
        assert!(
            check(lines, " --model plus", 0).contains("warning"),
            "{lines}"
        );
    }
    for lines in ["# model plus\n# model hp35", "# model: plus or hp35"] {
        assert!(check(lines, "", 1).contains("names two models"), "{lines}");
    }
    assert!(check("# model hp35", " --model plus", 0).contains("the options choose another"));
    let trace = folder.run("trace --format bus --words 3", 0) + "# model: plsu\n";
    assert!(
        folder
            .feed("check -", &trace, 1)
            .contains("there is no model")
    );
}

#[test]
fn junit_describes_this_run_whatever_goes_wrong() {
    let folder = Folder::new();
    folder.write("good.tsv", "keys\texpected\n1\t1\n");
    folder.write("bad.tsv", "keys\texpected\n1\t2\nbogus\t1\n");
    for (arguments, code, totals, cause) in [
        (
            "check bad.tsv",
            1,
            r#"tests="2" skipped="0" failures="1" errors="1""#,
            "bad.tsv:3",
        ),
        (
            "check gone.tsv good.tsv",
            1,
            r#"tests="2" skipped="0" failures="0" errors="1""#,
            "gone.tsv",
        ),
        ("check --rom gone.obj", 1, r#"errors="1""#, "gone.obj"),
        ("check good.tsv --ignore bogus", 2, r#"errors="1""#, "bogus"),
        (
            "capture check good.tsv --rom gone.obj",
            1,
            r#"errors="1""#,
            "gone.obj",
        ),
    ] {
        folder.run("check good.tsv --junit j.xml", 0);
        folder.says(&format!("{arguments} --junit j.xml"), code, cause);
        let xml = folder.read("j.xml");
        assert!(
            xml.contains(totals) && xml.contains(cause),
            "{arguments}: {xml}"
        );
    }
}

#[test]
fn junit_replaces_only_xml_or_an_empty_file() {
    let folder = Folder::new();
    folder.write("b.tsv", "keys\texpected\n1\t1\n");
    for kept in [
        "keys\texpected\n2\t2\n",
        "<draft>\nkeys\n1 x<>y\n",
        "\0\0\0",
    ] {
        for command in ["check --junit a b.tsv", "capture check --junit a b.tsv"] {
            folder.write("a", kept);
            folder.says(command, 1, "not XML");
            folder.run(&format!("{command} --bogus"), 2);
            assert_eq!(folder.read("a"), kept);
        }
    }
    for replaced in [
        "",
        "\r\n",
        "\u{feff}<?xml version=\"1.0\"?><cut",
        "<old/>\n",
    ] {
        folder.write("a", replaced);
        folder.run("check --junit a b.tsv", 0);
        assert!(folder.read("a").contains(r#"failures="0" errors="0""#));
    }
}

#[test]
fn rows_of_dashes_are_not_counted_as_compared() {
    let folder = Folder::new();
    folder.run("trace --format state --words 12 -o ours", 0);
    folder.write("log", "c p word\n0 0 1\n- - 2\n- 0 3\n- - 4\n");
    folder.says(
        "trace diff ours log",
        1,
        "before this: 2 words, an instruction each, on c (in 1) p\n",
    );
    folder.says(
        "trace diff log log --map c=c",
        0,
        "not compared: 2 words with no value that both have",
    );
    folder.write("bus", "word START\n0 -\n3 00000000000001\n4 -\n");
    folder.says("trace diff bus bus", 0, "compared: 1 word,");
    folder.says("check bus --junit -", 0, "1 words on the bus");
}

#[test]
fn a_trace_differs_in_what_the_machine_did_and_not_in_labels() {
    let folder = Folder::new();
    folder.run("rom export -o bundled.obj", 0);
    folder.write(
        "odd.ron",
        r#"(version: 1, labels: [("first", 0o0000), ("second", 0o0127)])"#,
    );
    for format in ["text", "jsonl"] {
        let trace =
            |options: &str| folder.run(&format!("trace --format {format} {options}7 sqrt"), 0);
        let (ours, relabelled) = (trace(""), trace("--rom bundled.obj --symbols odd.ron "));
        assert_ne!(ours, relabelled);
        folder.write("ours", &ours);
        let diff = |other: &str, code| folder.feed("trace diff ours -", other, code);
        let count = format!("compared: {} words", ours.lines().count());
        assert!(diff(&relabelled, 0).contains(&count));
        diff(
            &format!("// mine\n{}", ours.replace('\n', "\r\n; next\r\n")),
            0,
        );
        for (old, new) in [
            ("07000000000000", "07000000000001"),
            ("clear registers", "clear status"),
            ("0130", "0131"),
            ("go to", "jsb"),
            ("if p # ", "if p # 1"),
        ] {
            assert!(relabelled.contains(old), "{old}");
            assert!(diff(&relabelled.replacen(old, new, 1), 1).contains("traces differ"));
        }
    }
    let text = folder.run("trace 7 sqrt", 0);
    folder.feed("trace diff ours -", &text.replace('\n', " # a remark\n"), 0);
    let dump = folder.run("trace --format vcd --words 1", 0);
    folder.write("dump", &dump);
    folder.feed(
        "trace diff dump -",
        &format!("$comment\n mine\n$end\n{dump}"),
        0,
    );
    folder.feed("trace diff dump -", &dump.replacen("#0", "#1", 1), 1);
}

#[test]
fn advice_names_the_flag_to_give() {
    let folder = Folder::new();
    for (table, advice) in [
        ("keys\n1\n", "--record writes the values"),
        ("keys,c\n1,\n", "use --record"),
        ("keys,c\n1,1E+12\n", "`run --format csv`; --record"),
    ] {
        assert!(folder.feed("check -", table, 1).contains(advice), "{table}");
    }
    folder.run("trace --format state --words 7 -o ours", 0);
    for (log, advice) in [
        ("foo bar\n1 2\n", "--map c=reg_c"),
        ("s4\n0\n0\n0\n0\n0\n0\n", "give --before"),
    ] {
        assert!(
            folder.feed("trace diff ours -", log, 1).contains(advice),
            "{log}"
        );
    }
}

#[test]
fn a_number_that_was_not_compared_and_is_not_the_result_gets_a_warning() {
    let folder = Folder::new();
    for heading in ["Hartmut", "zz9", "note", "Notes", "comment", "page", ""] {
        for cell in ["0.7", "~0.7", "-3.5e-4 (mine)"] {
            for table in [
                format!("keys,x,{heading}\n4 sqrt,2,\n30 sin,0.5,{cell}\n"),
                format!("{heading},keys,x\n,4 sqrt,2\n{cell},30 sin,0.5\n"),
            ] {
                let run = folder
                    .command("check -")
                    .write_stdin(&*table)
                    .output()
                    .unwrap();
                // Some of these tables are refused, which names the cell too.
                let said = String::from_utf8(run.stderr).unwrap();
                assert!(
                    said.contains("input:3: ") && said.contains(&format!("holds {cell}")),
                    "{table}{said}"
                );
            }
        }
    }
    let several = "keys,x,note\n4 sqrt,2,3\n9 sqrt,3,4\n1,1,5\n";
    for command in ["check -", "check --record -"] {
        let said = folder.feed(command, several, 0);
        assert_eq!(said.matches("warning").count(), 1, "{said}");
        assert!(
            said.contains("holds 3 (and 2 other numbers below)"),
            "{said}"
        );
    }
    for table in [
        "keys,x,note\n30 sin,0.5,see page 12\n",
        "keys,x,note\n30 sin,0.5,0.5\n",
        "id,keys,x,page\n7,30 sin,0.5,12\n",
        "argument,keys,x\n6.25,6.25 sqrt,2.5\n",
    ] {
        let said = folder.feed("check -", table, 0);
        assert!(
            said.contains("(not compared: ") && !said.contains("warning"),
            "{said}"
        );
    }
}

#[test]
fn a_line_that_nearly_names_a_model_or_a_rom_gets_a_warning() {
    let folder = Folder::new();
    let table = "keys,x\n4 sqrt,2\n";
    let trace = folder.run("trace --format bus --words 3", 0);
    let model = "is taken for a comment, and the HP-35 is checked";
    let rom = "is taken for a comment; to name a ROM";
    for (line, warning) in [
        ("# modle plus", model),
        ("#MODLE: HP-45 (mine)", model),
        ("# mdoel = plsu", model),
        ("# modell mine.ron,,", model),
        ("# modèle hp55", model),
        ("# calculator: HP-45", model),
        ("# rmo early.obj", rom),
        ("# ROMs: early.obj", rom),
    ] {
        for file in [
            format!("{line}\n{table}"),
            format!("{table}{line}\n"),
            format!("{line}\n{trace}"),
        ] {
            let said = folder.feed("check -", &file, 0);
            assert!(said.contains(warning), "{file}{said}");
        }
    }
    assert!(
        folder
            .feed("check -", &format!("Modle,plus\n{table}"), 0)
            .contains(model)
    );
    for line in [
        "# modle hp35",
        "# more results",
        "# mode: degrees",
        "# from handbook.pdf",
        "# as on the HP-45",
    ] {
        let said = folder.feed("check -", &format!("{line}\n{table}"), 0);
        assert!(!said.contains("warning"), "{said}");
    }
}

#[test]
fn every_refused_file_gets_its_advice_and_not_only_the_last() {
    let folder = Folder::new();
    folder.write("t.tsv", "# model hp55\nkeys,x\n1,1\n");
    let advice = "give one with --rom FILE";
    let said = folder.run("check t.tsv t.tsv --junit j.xml", 1);
    assert_eq!(said.matches(advice).count(), 2, "{said}");
    assert!(folder.read("j.xml").contains(advice));
}
