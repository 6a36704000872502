//! Pasting into a calculator that is in use, and reading X back.

use std::sync::LazyLock;

use cordic35_calculator::{Outcome, Script, Setup};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

static SETUP: LazyLock<Setup> = LazyLock::new(Setup::bundled);

/// Types `before`, and pastes each text without waiting for the machine.
fn after_pasting(before: &str, texts: &[&str]) -> Result<Outcome, String> {
    let mut calculator = SETUP.word_calculator();
    calculator.queue(&Script::parse(SETUP.model(), before).unwrap());
    for text in texts {
        let script = SETUP
            .paste(&calculator, text)
            .map_err(|error| error.cause)?;
        calculator.queue(&script);
    }
    Ok(calculator.run_keys(&[]).unwrap())
}

fn x_after(texts: &[&str]) -> Result<f64, String> {
    let x = SETUP.x(&after_pasting("", texts)?.state).unwrap();
    Ok(x.to_string().parse().unwrap())
}

#[test]
fn numbers_are_read_as_people_write_them() {
    for (pasted, x) in [
        ("-1.5e-12", -1.5e-12),
        ("1,5", 1.5),
        ("1 234.5", 1234.5),
        ("−3E4", -30000.0),
        ("+.25\r\n", 0.25),
        ("1.234", 1.234),
        ("0,123", 0.123),
        ("1234,567", 1234.567),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1234567.0),
        ("1.234.567", 1234567.0),
        ("1'234'567.25", 1234567.25),
        ("1\u{202f}234,5", 1234.5),
        ("6.02214076E+23", 6.02214076e23),
        ("1.602 × 10⁻¹⁹", 1.602e-19),
        ("1.234 567 890 987 654", 1.234567891),
        ("123456789012345", 1.23456789e14),
        ("99999999999", 1e11),
        ("0.00000000001234", 1.234e-11),
        ("30 SIN # a script\n2 *", 1.0),
        ("2 enter 3 -", -1.0),
    ] {
        assert_eq!(x_after(&[pasted]), Ok(x), "{pasted}");
    }
}

#[test]
fn what_is_in_doubt_gets_a_message() {
    for (pasted, message) in [
        ("1,234", "could be 1234 or 1.234"),
        ("12\t34", "not one number"),
        ("1\n2", "not one number"),
        ("1.2.3", "not one number"),
        ("1.234 56", "could end in an exponent"),
        ("1e100", "9.999999999e99"),
        ("9.9999999999e99", "9.999999999e99"),
        ("hello", "no key \"hello\""),
        (" ", "no text"),
        (&"sin ".repeat(20_000), "64 KiB"),
    ] {
        assert!(
            x_after(&[pasted]).unwrap_err().contains(message),
            "{pasted:.20}"
        );
    }
}

#[test]
fn a_pasted_number_starts_a_new_number_and_lifts_the_stack_just_once() {
    assert_eq!(x_after(&["250", "−7", "+"]), Ok(243.0));
    for (before, keyed) in [
        ("", "7"),
        ("5", "5 enter 7"),
        ("5 enter 0", "5 enter 0 enter 7"),
        ("5 chs", "5 chs enter 7"),
        ("5 eex", "5 eex enter 7"),
        ("5 enter", "5 enter 7"),
        ("5 enter 4 clx", "5 enter 7"),
        ("5 sqrt", "5 sqrt 7"),
        ("5 sqrt chs", "5 sqrt chs enter 7"),
    ] {
        let [pasted, keyed] = [after_pasting(before, &["7"]), after_pasting(keyed, &[])];
        assert_eq!(
            pasted.unwrap().state.registers,
            keyed.unwrap().state.registers,
            "{before}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

    #[test]
    fn any_number_comes_back_from_x(
        text in r"-?(0{0,12}[0-9]{1,5}\.?[0-9]{0,5}|0?\.0{0,12}[0-9]{1,10}|[0-9]{1,9}0{0,12})(e[+-]?[0-6]?[0-9])?",
    ) {
        let number: f64 = text.parse().unwrap();
        prop_assert_eq!(x_after(&[&text]), Ok(number));
        if text.contains(['-', 'e']) {
            let typed = after_pasting(&text, &[]).unwrap();
            prop_assert_eq!(SETUP.x(&typed.state).unwrap().to_string().parse(), Ok(number));
        }
    }

    #[test]
    fn any_text_gives_keys_or_a_message(text in "[0-9 .,eE+−'\t\né-]{0,14}") {
        let pasted = SETUP.paste(&SETUP.word_calculator(), &text);
        let has_word = text.contains(|c: char| !c.is_whitespace() && c != ',');
        prop_assert!(pasted.map_or_else(|error| !error.cause.is_empty(), |it| it.is_empty() != has_word));
    }
}
