//! The keys of `plus`: its stack, its errors and its display formats.

use cordic35_calculator::{Model, Outcome, Setup, parse_script};
use cordic35_chipset::Register;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

const ONE_ARGUMENT: [&str; 19] = [
    "sqrt", "square", "inv", "ln", "log", "exp", "10^x", "sin", "cos", "tan", "asin", "acos",
    "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
];
/// Storage, T, Z and Y, ready for X.
const FULL_STACK: &str = "6 sto 7 enter 8 enter 9 enter";

struct Plus(Setup);

impl Plus {
    fn new() -> Self {
        Self(Setup::new(None, Model::builtin("plus")).unwrap())
    }

    #[track_caller]
    fn run(&self, script: &str) -> Outcome {
        let keys = parse_script(self.0.model(), script).unwrap();
        self.0.word_calculator().run_keys(&keys).unwrap()
    }

    /// X, Y, Z, T and storage.
    #[track_caller]
    fn registers(&self, script: &str) -> [Register; 5] {
        let r = self.run(script).state.registers;
        [r.c, r.d, r.e, r.f, r.m]
    }

    #[track_caller]
    fn x(&self, script: &str) -> Register {
        self.registers(script)[0]
    }

    #[track_caller]
    fn shows(&self, cases: &[(&str, &str)]) {
        for (script, expected) in cases {
            let outcome = self.run(script);
            let text = outcome.readout.text();
            let shown = Vec::from_iter(text.split_whitespace()).join(" ");
            assert_eq!(shown, *expected, "{script}");
            assert!(!outcome.blinking, "{script}");
        }
    }
}

#[test]
fn exact_results_are_exact() {
    Plus::new().shows(&[
        ("180 sin", "0."),
        ("30 sin", ".5"),
        ("90 cos", "0."),
        ("135 tan", "-1."),
        ("9 eex 30 cos", "1."),
        ("1 chs acos", "180."),
        (".001 log", "-3."),
        ("99 10^x", "1. 99"),
        ("3 enter 20 y^x", "3486784401."),
        ("1.116573367 enter 1899.531843 y^x", "9.191451196 90"),
        ("3 enter 197 y^x", "9.837555144 93"),
        ("5 enter 15 y^x", "3.051757813 10"),
        ("2 chs enter 3 y^x", "-8."),
        ("2 chs enter 2 chs y^x", ".25"),
        (".001 enter 30 y^x", "1. -90"),
        ("0 enter 2 y^x", "0."),
        ("4 enter 3 polar", "5."),
        ("0 enter 2 chs polar swap", "180."),
        ("90 enter 7 rect", "0."),
        ("1 acosh", "0."),
    ]);
}

#[test]
fn hard_cases_have_ten_right_digits() {
    Plus::new().shows(&[
        ("9 sin cos tan atan acos asin", "9.000417403"),
        ("rad pi sin", "-4.102067615-10"),
        ("rad 1 eex 22 sin", "-.8522008498"),
        ("1 eex 30 sin", "-.984807753"),
        ("1.000000001 ln", "9.999999995-10"),
        ("1 enter 5.000000001 eex 11 chs -", ".9999999999"),
        ("1 enter 5 eex 11 chs -", "1."),
        ("1.1 enter 1 y^x", "1.1"),
    ]);
}

#[test]
fn results_out_of_range_saturate_or_vanish() {
    Plus::new().shows(&[
        ("9 eex 99 exp", "9.999999999 99"),
        ("9 chs eex 99 exp", "0."),
        ("9 chs eex 99 sinh", "-9.999999999 99"),
        ("9 eex 99 tanh", "1."),
        ("9 eex 99 enter y^x", "9.999999999 99"),
        ("1 eex 99 chs enter 1 eex 99 polar swap", "0."),
    ]);
}

#[test]
fn no_function_loses_t_or_storage() {
    let plus = Plus::new();
    let [six, seven, eight, nine] = ["6", "7", "8", "9"].map(|number| plus.x(number));
    let check = |function: &str, kept: &[Register]| {
        let x = if function == "acosh" { "2" } else { ".5" };
        let script = format!("{FULL_STACK} {x} {function}");
        assert!(plus.registers(&script).ends_with(kept), "{function}");
        assert_eq!(plus.x(&format!("{script} lastx")), plus.x(x), "{function}");
    };
    for function in ONE_ARGUMENT {
        check(function, &[nine, eight, seven, six]);
    }
    for function in ["+", "-", "*", "/", "y^x"] {
        check(function, &[eight, seven, seven, six]);
    }
    for function in ["polar", "rect"] {
        check(function, &[eight, seven, six]);
    }
}

#[test]
fn a_domain_error_blinks_and_changes_nothing() {
    let plus = Plus::new();
    let cases = [
        ("0", "/ inv ln log acosh"),
        ("2 chs", "sqrt ln log asin acos acosh atanh"),
        ("1.000000001", "asin acos atanh"),
        (".9999999999", "acosh"),
        ("1", "atanh"),
        ("270", "tan"),
        ("0 enter 0", "y^x"),
        ("0 enter 1 chs", "y^x"),
        ("2 chs enter .5", "y^x"),
        ("2 chs enter 2.5", "y^x"),
    ];
    for (arguments, functions) in cases {
        let before = format!("5 sqrt {FULL_STACK} {arguments}");
        for function in functions.split(' ') {
            let script = format!("{before} {function}");
            assert!(plus.run(&script).blinking, "{script}");
            assert_eq!(plus.registers(&script), plus.registers(&before), "{script}");
            // The key that ends the blinking also does its own work.
            let next = plus.run(&format!("{script} lastx"));
            assert_eq!((next.blinking, next.readout.text()), (false, "5.".into()));
        }
    }
}

#[test]
fn fix_and_sci_round_only_the_display() {
    let plus = Plus::new();
    plus.shows(&[
        ("fix 2", "0.00"),
        ("pi fix 4", "3.1416"),
        ("pi fix 0", "3."),
        ("pi chs fix 9", "-3.141592654"),
        ("fix 2 5 enter", "5.00"),
        ("fix 2 1.23456", "1.23456"),
        ("9.996 fix 2", "10.00"),
        (".9996 fix 2", "1.00"),
        (".005 fix 2", "0.01"),
        (".004 fix 2", "4.00 -03"),
        (".1234567895 fix 9", "0.123456790"),
        ("123456789.5 fix 4", "123456789.5"),
        ("999999999.5 fix 0", "1000000000."),
        ("1 eex 10 fix 3", "1.000 10"),
        ("sci 3", "0.000 00"),
        ("12345 sci 3", "1.235 04"),
        (".09996 sci 2", "1.00 -01"),
        (".9996 sci 2", "1.00 00"),
        ("9.996 eex 99 sci 2", "9.99 99"),
        ("pi sci 9", "3.141592654 00"),
        ("pi fix 2 fix .", "3.141592654"),
        ("fix 1 clr", "0.0"),
    ]);
    assert_eq!(plus.x("pi fix 2"), plus.x("pi"));
    assert_eq!(plus.x("pi sci 0"), plus.x("pi"));
}

#[test]
fn prefixes_and_modes_leave_the_stack_alone() {
    Plus::new().shows(&[
        ("1 f f 2", "12."),
        ("4 f f sqrt", "2."),
        ("2 enter 3 fix + 1", "1."),
        ("2 rad 3 +", "5."),
        ("9 enter 2 enter fix 0 3 + +", "14."),
        ("rad deg 30 sin", ".5"),
        ("rad 1 atan", ".7853981634"),
        // Unlike the HP-35's, this CHS stays with X when a number follows.
        ("4 sqrt chs 3 y^x", "-8."),
        ("0 chs enter", "0."),
    ]);
}

#[test]
fn a_number_lifts_the_stack_unless_x_is_spare() {
    let plus = Plus::new();
    // The keys before a 7, and what is in Y afterwards.
    let cases = [
        ("4 sqrt", "2"),
        ("4 sqrt chs", "2 chs"),
        ("4 sqrt lastx", "4"),
        ("4 sqrt enter lastx swap", "2"),
        ("4 sci 2", "4"),
        ("4 chs sqrt", "4 chs"),
        ("1 enter 4 clx", "1"),
        ("1 enter 4 clx chs", "1"),
        ("1 enter 4 clx rad", "1"),
        ("1 enter 4 sto", "1"),
    ];
    for (keys, y) in cases {
        assert_eq!(plus.registers(&format!("{keys} 7"))[1], plus.x(y), "{keys}");
    }
}

/// A sum that borrows makes the `go to` after it fall through, which only some operands bring about.
#[test]
fn every_sign_and_exponent_goes_the_same_way() {
    let plus = Plus::new();
    for sign in ["", "chs"] {
        for exponent in ["1 chs", "0", "1"] {
            let x = format!("2 {sign} eex {exponent}");
            for undone in [
                "enter chs chs",
                "enter 1 /",
                "enter 0 -",
                "inv inv",
                "atan tan",
            ] {
                let script = format!("{x} {undone} sci 7");
                let unchanged = plus.run(&format!("{x} sci 7")).readout;
                assert_eq!(plus.run(&script).readout, unchanged, "{script}");
            }
        }
    }
}

#[test]
fn any_keys_leave_numbers_on_the_stack_on_both_engines() {
    let plus = Plus::new();
    let codes: Vec<_> = plus.0.model().keys().map(|key| key.code).collect();
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(15),
        cases: 40,
        ..ProptestConfig::default()
    };
    let sequences = proptest::collection::vec(proptest::sample::select(codes), 1..30);
    let holds = |keys: Vec<_>| {
        let outcome = plus.0.word_calculator().run_keys(&keys).unwrap();
        prop_assert!(plus.0.x(&outcome.state).is_some());
        prop_assert_eq!(plus.0.bit_calculator().run_keys(&keys).unwrap(), outcome);
        Ok(())
    };
    TestRunner::new(config).run(&sequences, holds).unwrap();
}
