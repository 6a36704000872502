//! Scripts, table cells, `compare --at` and the lab read numbers by one rule.

use crate::folder::Folder;

/// Each spelling, and the ten digits that it stands for.
const SPELLINGS: [(&str, &str); 12] = [
    ("6.02×10²³", "6.020000000e23"),
    ("6,02x10^23", "6.020000000e23"),
    ("1,5", "1.500000000e0"),
    (",5", "5.000000000e-1"),
    ("1.5-03", "1.500000000e-3"),
    ("1.234", "1.234000000e0"),
    ("1,234E+05", "1.234000000e5"),
    ("1,234.5", "1.234500000e3"),
    ("1.234.567", "1.234567000e6"),
    ("1'234'567,25", "1.234567250e6"),
    ("1\u{202f}234,5", "1.234500000e3"),
    ("−2.5ᴇ−7", "-2.500000000e-7"),
];

#[test]
fn every_reader_takes_every_spelling_alike() {
    let folder = Folder::new();
    let (mut scripts, mut values) = (String::new(), String::new());
    for (written, value) in SPELLINGS {
        scripts += &format!("{written}\n");
        values += &format!("{value}\n");
        folder.write("t.tsv", &format!("keys\texpected\n{value}\t{written}\n"));
        folder.says("check t.tsv", 0, "1 passed");
        let product = format!("compare * --y 1 --no-true-values --at {written}");
        folder.says(&product, 0, &format!("result  {value}"));
        let [lab, plain] =
            [written, value].map(|x| folder.run(&format!("lab decimal atan {x}"), 0));
        assert_eq!(lab, plain, "{written}");
    }
    let warning = "cordic35: warning: standard input:9:1: \"1.234.567\" is read as 1234567\n";
    assert_eq!(
        folder.feed("run --batch - --format number", &scripts, 0),
        values + warning
    );
}

#[test]
fn every_reader_refuses_what_could_be_two_numbers() {
    let folder = Folder::new();
    folder.write("t.tsv", "keys\texpected\n1234\t1,234\n");
    folder.says("check t.tsv", 1, "1,234 may be a fraction or 1234");
    for (command, code) in [("run", 1), ("compare ln --at", 2), ("lab decimal ln", 2)] {
        folder.says(&format!("{command} 1,234"), code, "could be 1234 or 1.234");
    }
}
