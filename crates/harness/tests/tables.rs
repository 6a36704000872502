//! Tables as spreadsheets and people save them.

use std::io::Read;
use std::sync::LazyLock;

use cordic35_calculator::Setup;
use cordic35_files::InputError;
use cordic35_harness::check::{RegressionFile, Report};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

static SETUP: LazyLock<Setup> = LazyLock::new(Setup::bundled);

fn check(table: impl Into<Vec<u8>>) -> Result<Report, InputError> {
    RegressionFile::from_bytes("t", table.into()).check(&SETUP, &[])
}

/// How many rows passed, failed and were skipped.
#[track_caller]
fn counts(table: impl Into<Vec<u8>>) -> [usize; 3] {
    let report = check(table).unwrap_or_else(|error| panic!("{error}"));
    let failed = report.failures().count();
    [report.verdicts.len() - failed, failed, report.skipped.len()]
}

fn record(table: impl Into<Vec<u8>>) -> Result<Vec<u8>, InputError> {
    let file = RegressionFile::from_bytes("t", table.into());
    let mut bytes = Vec::new();
    file.record(&SETUP, |_| Ok::<_, InputError>(()))?
        .read_to_end(&mut bytes)
        .unwrap();
    Ok(bytes)
}

#[test]
fn every_layout_has_one_right_row_and_one_wrong() {
    for table in [
        "keys,expected\n30 sin,0.5\n60 cos,0.7",
        "KEYS ; Expected Result\n30 sin ; 0,5\n60 cos ; 0,7\n",
        "sep=;\nkeys;x;\n;;\n30 sin;0,5;\n\n60 cos;0,7;\n;;\n",
        "\"keys\", \"expected\"\n\"30 sin\", \"0.5\"\n\"60 cos\" ,\"0.7\"\n",
        "Keys, and what they give\n(draft)\n\nkeys,answer\n30 sin,\"0,5\"\n60 cos,\"0,7\"\n",
        "Suite of checks\t\nWord for word\t\nKeystrokes\tDisplay\n30 sin\t.5\n60 cos\t.7\n",
        ",,\n,keys,expected (X)\n,30 sin,0.5\n,60 cos,0.7\n",
        "#,keys,result\n1,30 sin,0.5\n2,60 cos,0.7\n",
        "# keys\tdisplay\n30 sin\t.5\n60 cos\t.7\n",
        "x,keys,expected_display\n30,30 sin,0.5\n60,60 cos,0.7\n",
        "keys,note,x\n30 sin,\"two\nlines, \"\"quoted\"\"\",0.5\n\"60\ncos\",,0.7\n",
        "keys\tx\tnote\n30 sin\t0.5\t\"\n60 cos\t0.7\t\"\n",
        "keys,x,note\n30 sin,0.5,\"5 inch\n60 cos,0.7,\"about\" half\n",
        "# a \"comment,\"with quotes\nkeys,x\n30 sin,0.5\n\u{feff}keys,x\n60 cos,0.7\n",
        "keys,c\n'-5 chs,\"=\"\"05000000000000\"\"\"\n=\"+\",'05000000000000\n",
    ] {
        assert_eq!(counts(table), [1, 1, 0], "{table}");
    }
    assert_eq!(
        counts(*b"keys;x\n6 enter 2 \xf7;3\n6 enter 2 \xd7;3\n"),
        [1, 1, 0]
    );
}

#[test]
fn a_value_passes_in_any_spelling_and_a_near_one_fails() {
    for (keys, column, right, wrong) in [
        (
            "30 sin",
            "expected",
            "0.5|.5|0,5|+5E-1|5,00E-01|0.49999999999999994|5×10^-1|_.5____________",
            "0.5000000001|-0.5|5|error",
        ),
        (
            "1 enter 3000 /",
            "expected",
            "3.333333333E-04|0.0003333333333|3.333333333-04",
            "3.33E-04|3.333333334E-04",
        ),
        (
            "1234567.5 chs",
            "expected",
            "-1,234,567.5|−1.234.567,5|-1 234 567,50|-1'234'567.5",
            "1234567.5",
        ),
        (
            "1 eex 45",
            "expected",
            "1000000000000000000000000000000000000000000000",
            "1e44",
        ),
        ("0 chs", "expected", "0|-0|0.00", "1e-99"),
        ("1 chs sqrt", "expected", "Error", "0"),
        ("2 enter 3", "y", "2", "3"),
        (
            "30 sin",
            "display",
            ".5|0.5|0,5|,5|5.00E-01",
            "0.50|5|.5 (blinking)|_.50___________",
        ),
        ("5", "display", "5.|5", "5.00|-5."),
        (
            "1.5 eex 12",
            "display",
            "1.5 12|1.5         12|1.5E+12|1500000000000",
            "1.512|1.5-12",
        ),
        (
            "1.234567891 eex chs 5",
            "display",
            "1.234567891-05|1.234567891E-05",
            "1.234567891 05",
        ),
        (
            "0 inv",
            "display",
            "0. (blinking)|error|_0.____________",
            "1.|0.|0|0.00",
        ),
        (
            "30 sin",
            "c",
            "5000000000999|5000000000999.0|5,000,000,000,999|5.000000000999E+12",
            "5000000000000|0",
        ),
        ("30 sin", "blinking", "0|FALSE|no", "1|TRUE"),
    ] {
        for (values, result) in [(right, [1, 0, 0]), (wrong, [0, 1, 0])] {
            for value in values.split('|') {
                assert_eq!(
                    counts(format!("keys\t{column}\n{keys}\t{value}\n")),
                    result,
                    "{keys}: {value}"
                );
            }
        }
    }
}

#[test]
fn a_number_like_1_125_is_read_as_its_table_writes_others() {
    for table in [
        "keys;x\n1.125;1,125\n1.125;1,125\n",
        "keys\tx\n1.125\t1,125\n.5\t0,5\n",
        "keys,x\n1125,\"1,125\"\n.5,0.5\n",
        "keys;x\n1.125;1.125\n1.125;1.125\n",
    ] {
        assert_eq!(counts(table), [2, 0, 0], "{table}");
    }
}

#[test]
fn a_wrong_value_never_passes_under_a_heading_that_looks_like_a_result() {
    for heading in "expected,Expected X,ExpectedValue,RESULT,answer,output,value,x,want,should be,correct,\
                    true value,reference,exp,expceted,dispaly,expected (rad),result v2,Ergebnis,Sollwert,published,\
                    Published value,handbook,correct number,published no.,expected note,note: expected,published (page 12),"
        .split(',')
        .chain(["\"Expected, see note\"", "\"published, p. 12\""])
    {
        for table in [format!("keys,{heading}\n60 cos,0.7\n"), format!("keys,blinking,{heading}\n60 cos,0,0.7\n"), format!("keys,display,{heading}\n60 cos,,0.7\n")] {
            let recorded = record(table.clone()).unwrap_or_else(|_| table.clone().into());
            assert!(!check(recorded).is_ok_and(|report| report.failures().count() == 0), "{table}");
        }
    }
    let notes = "id,angle,keys,display,page,reference,result notes\n1,30.5,30 sin,.5,12,p. 7,0.7\n";
    assert_eq!(counts(notes), [1, 0, 0]);
}

#[test]
fn a_column_whose_numbers_are_mostly_the_results_is_refused() {
    for (heading, cells) in [
        ("Hartmut", ["0.5", "0.7", "1.414213562"]),
        ("page", ["0.5", "", "7"]),
        ("comment", ["~0.5", "0.7", "1.414 (rounded)"]),
    ] {
        let [sine, cosine, root] = cells;
        for table in [
            format!("keys,display,{heading}\n30 sin,,{sine}\n60 cos,,{cosine}\n2 sqrt,,{root}\n"),
            format!("{heading},keys\n{sine},30 sin\n{cosine},60 cos\n{root},2 sqrt\n"),
        ] {
            assert!(
                record(table.clone()).unwrap_err().cause.contains(heading),
                "{table}"
            );
        }
    }
    let cause = check("keys,x,mine\n30 sin,0.5,0.5\n4 sqrt,2,3\n")
        .unwrap_err()
        .cause;
    assert!(cause.contains("1 of its 2 numbers"), "{cause}");
    for table in [
        "keys,x,note\n30 sin,0.5,0.5\n4 sqrt,2,2\n",
        "id,keys,x\n1,0 cos,1\n2,4 sqrt,2\n",
        "angle,keys,x,difference\n0,0 sin,0,0\n1,1 sqrt,1,0\n",
    ] {
        assert_eq!(counts(table), [2, 0, 0], "{table}");
    }
}

#[test]
fn a_steady_display_matches_a_blinking_one_only_if_the_row_says_that_it_blinks() {
    assert_eq!(
        counts("keys,display,blinking\n0 inv,0.,1\n0 inv,0.,-\n"),
        [1, 1, 0]
    );
    assert_eq!(
        counts("keys,display,x\n0 inv,0.,error\n0 inv,0.,0\n"),
        [1, 1, 0]
    );
    let suite =
        |display| format!("Suite(version: 1, cases: [(keys: \"0 inv\", display: \"{display}\")])");
    let table = |display| format!("keys,display\n0 inv,{display}\n");
    for (old, new) in [
        (suite("0."), suite("0. (blinking)")),
        (table("0."), table("0. (blinking)")),
    ] {
        assert_eq!(counts(old.clone()), [0, 1, 0]);
        assert_eq!(record(old).unwrap(), new.as_bytes());
    }
}

#[test]
fn rows_that_are_left_out_are_counted() {
    for (rows, skipped) in [
        ("#60 cos,0.7,", 1),
        ("# bogus,0.7,", 1),
        (",,Logarithms", 1),
        ("# prose, with a comma", 0),
    ] {
        assert_eq!(
            counts(format!("keys,x,note\n30 sin,0.5,\n{rows}\n")),
            [1, 0, skipped],
            "{rows}"
        );
    }
    assert_eq!(counts("60 cos,0.7\nkeys,x\n30 sin,0.5\n"), [1, 0, 1]);
}

#[test]
fn damage_is_refused_with_its_line_and_cause() {
    for (table, refusal) in [
        ("keys,c\n1,1E+12\n", "t:2: c is 1E+12: a spreadsheet"),
        ("keys;c\n1;9,15E+13\n", "rounded"),
        ("keys,c\n1,0.5\n", "goes under `expected`"),
        ("keys,x\n#NAME?,0\n", "t:2: the keys are #NAME?"),
        ("keys,x\n1,#VALUE!\n", "t:2: expected must be a number"),
        (
            "keys,x\n1,1e100\n",
            "t:2: expected: \"1e100\" is out of range",
        ),
        ("keys,x\n30 sin,0,5\n", "t:2: the row has more"),
        ("keys,x\n1,\"1,000\"\n", "t:2: expected: 1,000 may be"),
        ("keys;x\n1;1.000\n.5;0,5\n", "t:2: expected: 1.000 may be"),
        (
            "keys,x,note\n30 sin,0.5,\"\n60 cos,0.7,\"\n",
            "t:2: a quote opens",
        ),
        ("keys,x,keys,x\n1,1,2,1\n", "t:1: there are two"),
        (
            "keys,x,mine\n1,1,_2.____________\n",
            "t:2: the column \"mine\"",
        ),
        ("keys display\n1 1.\n", "tabs, commas or semicolons"),
        ("PK\x03\x04\0\0", "save the sheet as CSV"),
    ] {
        let error = check(table).unwrap_err().to_string();
        assert!(error.contains(refusal), "{error}");
    }
}

#[test]
fn recording_writes_a_cell_as_its_table_would() {
    for (old, new) in [
        (
            "keys;x;c\n30 sin;;5000000000999\n0 inv",
            "keys;x;c\n30 sin;0,5;5000000000999\n0 inv;error;-",
        ),
        (
            "keys,c,note,d\n1, '7 ,a,-\n2\n",
            "keys,c,note,d\n1, '01000000000000 ,a,-\n2,02000000000000,,00000000000000\n",
        ),
    ] {
        assert_eq!(String::from_utf8(record(old).unwrap()).unwrap(), new);
    }
}

fn encoded(text: &str, encoding: usize) -> Vec<u8> {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{feff}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => utf16(&marked, u16::to_le_bytes),
        3 => utf16(&marked, u16::to_be_bytes),
        4 => utf16(text, u16::to_le_bytes),
        _ => text
            .chars()
            .map(|character| u8::try_from(character).unwrap_or(0x80))
            .collect(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

    #[test]
    fn recording_changes_no_other_byte(
        notes in prop::collection::vec("[a-c é°π😀,;\"\n]{0,8}", 1..4),
        delimiter in prop::sample::select(vec!["\t", ",", ";"]),
        ending in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        quote in prop::sample::select(vec!["", "\""]),
        old in prop::sample::select(vec!["", "7", "junk"]),
        last in prop::sample::select(vec!["", "\n", "\n\n\u{1a}"]),
        encoding in 0..6usize,
    ) {
        let table = |display: &str| {
            let row = |note: &String| format!("\n\"{}\"|30 sin|{quote}{display}{quote}|é", note.replace('"', "\"\""));
            let text = format!("Title|\nnote|keys|display|comment{}{last}", notes.iter().map(row).collect::<String>());
            encoded(&text.replace('|', delimiter).replace('\n', ending), encoding)
        };
        prop_assert_eq!(record(table(old))?, table("_.5____________"));
    }

    #[test]
    fn any_rows_are_refused_or_recorded_once_and_for_all(rows in "([0-9,\t\"#' é\r\n.-]|sin|=\"|\u{feff}){0,30}") {
        for header in ["keys,c,note\n", "note\tkeys\tdisplay\n"] {
            let table = format!("{header}{rows}");
            drop(check(table.clone()));
            if let Ok(recorded) = record(table) {
                prop_assert_eq!(record(recorded.clone())?, recorded);
            }
        }
    }
}
