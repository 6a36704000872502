//! Expressions, as users type them.

use cordic35_chipset::{Board, State};
use cordic35_probe::Expression;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn state() -> State {
    let mut state = State::power_on(Board::default(), 2);
    state.registers.c = "91234567890998".parse().unwrap();
    state.data[1] = "00000000000042".parse().unwrap();
    (state.pointer, state.status, state.carry) = (3, 0b1000_0000_0001, true);
    state
}

#[test]
fn expressions_have_the_values_that_the_manual_gives() {
    let cases = [
        ("p == 3 && c[xs] != 0", 1),
        ("P=4||C[ XS ]=0", 0),
        ("c", 91_234_567_890_998),
        ("c[m]", 1_234_567_890),
        ("c[wp]", 998),
        ("c[12]", 1),
        ("c[13:11]", 912),
        ("r1[x] + r9", 42),
        ("s0 + s1 + s11 + carry + display", 3),
        ("!s1 && !!s0", 1),
        ("2 + 3 * 4 - 10 / 3 % 2", 13),
        ("10 - 3 - 2", 5),
        ("-2^3^2", -512),
        ("(1 + 1) * 0o17", 30),
        ("1 / 0", 0),
        ("signed(c[x]) * signed(r1)", -84),
        ("min(p, 7) + MAX(p, 2 * 5)", 13),
        ("1 < 2 && 2 <= 2 && 3 > 2 && !(2 >= 3)", 1),
    ];
    for (text, value) in cases {
        assert_eq!(
            text.parse::<Expression>().unwrap().value(&state()),
            value,
            "{text}"
        );
    }
}

#[test]
fn a_fault_is_pointed_at() {
    let cases = [
        ("p == ", 5, "expected a number or a name"),
        ("p == 3 & c", 8, "expected an operator"),
        ("c[q] != 0", 3, "expected a field"),
        ("c[3:12]", 3, "expected a field"),
        ("c[xs != 0", 6, "expected ]"),
        ("signed(p)", 8, "expected a register"),
        ("min(1)", 6, "expected ,"),
        ("(p", 3, "expected )"),
        ("1 + s12", 5, "unknown name"),
        ("0o9", 1, "a number is decimal"),
    ];
    for (text, column, cause) in cases {
        let error = text.parse::<Expression>().unwrap_err();
        assert!(error.cause.starts_with(cause), "{text}: {error}");
        assert!(
            error
                .to_string()
                .ends_with(&format!("\n  {:>column$}", "^")),
            "{error}"
        );
    }
    assert!("(".repeat(100_000).parse::<Expression>().is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_refused_at_a_place_in_it_or_has_a_value(text in r"([acps0-9()\[\]:^*/!-]|xs| |&&|é){0,24}") {
        match text.parse::<Expression>() {
            Ok(expression) => prop_assert_eq!(expression.holds(&state()), expression.value(&state()) != 0),
            Err(error) => prop_assert!(error.column <= text.chars().count() + 1),
        }
    }

    #[test]
    fn an_assignment_is_read_back_or_changes_nothing(
        name in r"[a-fm]\[(p|m|x|w|wp|ms|xs|s|7|9:4)\]|r[0-3]|p|s[0-9]|carry|return|display",
        value in prop_oneof![-1..20i128, 0..1_000_000i128],
    ) {
        let (expression, mut changed) = (name.parse::<Expression>()?, state());
        match expression.assign(&mut changed, value) {
            Ok(()) => prop_assert_eq!(expression.value(&changed), value),
            Err(_) => prop_assert_eq!(changed, state()),
        }
    }
}
