//! The number reader, and the keys that enter a number.

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::{Model, NumberError, Script, read_number};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn text_that_is_not_one_number_is_refused() {
    for text in [
        "", "-", ".", "e5", "1e", "0x10", "inf", "1-03", "1.5-3", "1.5+03", "--5",
    ] {
        assert!(
            matches!(read_number(text), Err(NumberError::NotANumber(_))),
            "{text}"
        );
    }
    for text in [
        "1.2.3",
        "12 34",
        "1.5 2",
        "2.5 3.5",
        "1,23,456",
        "1,234 567.8",
    ] {
        assert!(
            matches!(read_number(text), Err(NumberError::Malformed(_))),
            "{text}"
        );
    }
    for text in [
        "1e100",
        "1e-100",
        "9.9999999995e99",
        "1e99999999999999999999",
    ] {
        assert!(
            matches!(read_number(text), Err(NumberError::OutOfRange(_))),
            "{text}"
        );
    }
}

#[test]
fn a_display_is_read_with_its_exponent() {
    for (shown, plain) in [
        ("1.5 12", "1.5e12"),
        ("-1.       -05", "-1e-5"),
        ("6.022 23", "6.022e23"),
    ] {
        assert_eq!(read_number(shown).ok(), plain.parse().ok(), "{shown}");
    }
}

fn any_number() -> impl Strategy<Value = Number> {
    let parts = (
        0..10_000_000_000i128,
        0..11u32,
        prop_oneof![-12..3, -99..90],
        any::<bool>(),
    );
    parts.prop_map(|(units, zeros, power, negative)| {
        let size = Number::new(units - units % 10i128.pow(zeros), power).unwrap();
        if negative { -size } else { size }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

    #[test]
    fn a_number_is_read_back_however_its_exponent_is_written(number in any_number()) {
        let text = number.to_string();
        let (mantissa, power) = text.split_once('e').unwrap();
        let power: i32 = power.parse().unwrap();
        for exponent in [format!("E{power:+03}"), format!(" × 10^{power}"), format!("{power:+03}").replace('+', " ")] {
            let written = format!("{mantissa}{exponent}");
            prop_assert_eq!(read_number(&written), Ok(number));
            prop_assert_eq!(read_number(&written.replace('.', ",")), Ok(number));
        }
    }

    /// `compare` presses the first, and prints the second for its reader to repeat.
    #[test]
    fn a_numbers_keys_are_those_of_its_script(number in any_number()) {
        let model = Model::hp35();
        let (direct, parsed) = (Script::of_number(&model, number), Script::parse(&model, &number.keys()));
        let (direct, parsed) = (direct.unwrap(), parsed.unwrap());
        prop_assert_eq!(direct.steps(), parsed.steps());
        prop_assert!(parsed.warnings().is_empty());
    }
}
