//! Decimal numbers as text and as registers, and the steps that the algorithms report.

use cordic35_algorithms::decimal::{EARLY_LIBRARY, Function, LIBRARY, Number};
use cordic35_algorithms::{Operands, Stage, Step, Working};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn steps_of(function: Function, x: &str, stage: Stage) -> Vec<Step> {
    let mut steps = Vec::new();
    function
        .evaluate(x.parse().unwrap(), Number::ZERO, &mut steps)
        .unwrap();
    steps.retain(|step| step.stage == stage);
    steps
}

#[test]
fn the_tangent_turns_once_for_each_count_of_its_digits() {
    let digits: Vec<_> = steps_of(Function::Tan, "30", Stage::Digit)
        .iter()
        .filter_map(|step| step.digit)
        .collect();
    assert_eq!(digits, [0, 5, 2, 5, 2]);
    let rotations = steps_of(Function::Tan, "30", Stage::Rotation);
    let [
        ..,
        Step {
            x: Some(x),
            y: Some(y),
            ..
        },
    ] = rotations[..]
    else {
        panic!("no vector")
    };
    assert_eq!(rotations.len(), 14);
    assert!((y.to_f64() / x.to_f64() - 30f64.to_radians().tan()).abs() < 1e-9);
}

#[test]
fn malformed_numbers_are_refused() {
    for text in [
        "", ".", "-", "1e", "1.2.3", ".-5", "1e100", "1e-100", "1,5", "nan",
    ] {
        assert!(text.parse::<Number>().is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

    #[test]
    fn numbers_survive_text_and_registers(text in r"-?[1-9]\.[0-9]{9}e-?[1-9][0-9]?") {
        let number: Number = text.parse()?;
        prop_assert_eq!(number.to_string(), text);
        prop_assert_eq!(Number::from_bcd(number.to_bcd()), Some(number));
    }
}

#[test]
fn each_part_of_the_angle_brings_the_vector_nearer_and_the_last_is_the_calculators() {
    let degrees = "54".parse().unwrap();
    let miss = |parts| {
        let (x, y) = cordic35_algorithms::decimal::direction(degrees, parts, &mut Vec::new());
        54f64.to_radians() - y.to_f64().atan2(x.to_f64())
    };
    // The digits of 54 degrees are 1, 1, 5, 7 and 4.
    assert!((0..19).all(|parts| miss(parts + 1).abs() < miss(parts)));
    assert!(miss(19).abs() < 1e-9 && miss(19) == miss(64));
}

#[test]
fn the_early_variant_has_the_faults_of_the_errata_sheet() {
    for (function, x, early, late) in [
        (Function::Exp, ".7030975114", "2", "2.02"),
        (Function::Exp, ".0199006617", "1.01", "1.0201"),
        (Function::Exp, "-2291.072168", "9.999999999e99", "0"),
        (Function::Exp, "-2279.559242", "0", "0"),
        (Function::ArcTan, "1.00020002", "45", "45.00572958"),
        (Function::ArcCos, ".0002", "89.99427042", "89.98854084"),
    ] {
        let operands = Operands::new(x.parse().unwrap(), Number::ZERO);
        let results = [&EARLY_LIBRARY, &LIBRARY].map(|library| {
            let results = library.evaluate(function, operands, &mut Working::default());
            results.unwrap().x.plain()
        });
        assert_eq!(results, [early, late], "{function:?} {x}");
    }
}
