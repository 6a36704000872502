//! `cordic35 lab`.

use assert_cmd::Command;

fn lab(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cordic35"));
    command.arg("lab").args(arguments.split(' '));
    command
}

fn lines(arguments: &str) -> Vec<String> {
    let output = lab(arguments).assert().success().get_output().clone();
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(str::to_owned)
        .collect()
}

#[test]
fn the_steps_come_first_and_the_result_last() {
    let printed = lines("int16 sin 9830");
    assert_eq!(
        printed
            .iter()
            .filter(|line| line.contains("rotation"))
            .count(),
        14
    );
    assert_eq!(printed.last().unwrap(), "13255");
}

#[test]
fn each_function_gives_its_value_negative_arguments_included() {
    let cases: [(&str, &[f64]); 17] = [
        ("binary sin 54 --steps 40", &[0.8090169944]),
        ("binary sin -30", &[-0.5]),
        ("binary sin -.5 --radians", &[-0.4794255386]),
        ("binary cos --radians -1e-3", &[0.9999995]),
        ("binary polar -3 -4", &[5.0, -126.8698976458]),
        ("binary rect 2 -60", &[1.0, -1.7320508076]),
        ("unified multiply -1.5 4", &[-6.0]),
        ("unified divide 1 -8", &[-0.125]),
        ("unified sinh -1", &[-1.1752011936]),
        ("unified cosh 2", &[3.7621956911]),
        ("unified atanh -0.99", &[-2.6466524124]),
        ("unified exp -1", &[0.3678794412]),
        ("unified ln 100", &[4.605170186]),
        ("UNIFIED Sqrt 9", &[3.0]),
        ("int16 sin -9830", &[-13255.0]),
        ("bkm cos 120", &[-0.5]),
        ("bkm exp 2 -90", &[0.0, -7.3890560989]),
    ];
    for (arguments, expected) in cases {
        let last = lines(arguments).pop().unwrap();
        let found: Vec<f64> = last.split(' ').map(|word| word.parse().unwrap()).collect();
        let close = found
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() < 3e-10);
        assert!(
            close && found.len() == expected.len(),
            "{arguments}: {last}"
        );
    }
}

#[test]
fn a_survey_finds_the_published_16_bit_errors() {
    // The published figures are for sines and cosines together; the worst case is a cosine.
    let summary = lines("int16 cos --survey 0..16383").pop().unwrap();
    assert_eq!(summary.split_whitespace().nth(1), Some("0.00064"));
    let errors: Vec<f64> = ["sin", "cos"]
        .iter()
        .flat_map(|function| {
            lines(&format!("int16 {function} --survey 0..16383 --format csv")).split_off(1)
        })
        .map(|row| {
            row.rsplit(',')
                .next()
                .unwrap()
                .parse::<f64>()
                .unwrap()
                .abs()
                / 16384.0
        })
        .collect();
    assert_eq!(errors.len(), 2 * 16384);
    assert_eq!(
        format!("{:.5}", errors.iter().sum::<f64>() / errors.len() as f64),
        "0.00011"
    );
    assert_eq!(
        lines("binary polar 1 --survey -1..1 --points 3 --format csv").len(),
        7
    );
}

#[test]
fn exports_hold_twos_complement_words() {
    assert_eq!(
        lines("int16 table --format csv")[..2],
        ["shift,angle_word", "0,8192"]
    );
    assert!(lines("binary table --width 16 --format readmemh")[2].starts_with("1922 16a1 //"));
    let vectors = lines("binary sin --vectors -45..45 --points 3 --width 16 --format readmemh");
    assert!(vectors[2].starts_with("136f 0000 e6de "), "{vectors:?}");
    assert_eq!(vectors.len(), 5);
}

#[test]
fn bad_input_is_explained_and_nothing_is_printed() {
    let cases = [
        ("unified ln -1", "outside the domain"),
        ("unified sqrt --vectors -1..1", "sqrt -1"),
        ("unified exp 1000", "out of range"),
        ("binary ln 2", "it has sin, cos"),
        ("binary polar 1", "polar X Y"),
        ("binary sin nan", "not a number"),
        ("binary sin 1 --steps 0", "1 to 64"),
        ("binary sin 1 --width 2", "8 to 64"),
        ("binary sin 1 --format readmemh", "--vectors"),
        ("binary sin --survey 9..1", "upwards"),
        ("int16 sin 1.5", "whole number"),
        ("int16 sin 1 --steps 3", "leave out"),
    ];
    for (arguments, cause) in cases {
        let output = lab(arguments)
            .assert()
            .failure()
            .stdout("")
            .get_output()
            .clone();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}
