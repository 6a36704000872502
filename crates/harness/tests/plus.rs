//! The `plus` firmware against its library, the clock and true values.

use std::ops::Range;

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_algorithms::{Operands, Working, plus};
use cordic35_calculator::{Model, Setup, parse_script};
use cordic35_harness::compare::{Arguments, Comparison, Machine};
use cordic35_probe::Probes;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

const BITS_PER_WORD: u64 = 56;

fn setup() -> Setup {
    Setup::new(None, Model::builtin("plus")).unwrap()
}

/// Any number, with extra weight on few digits, on the neighbours of 1 and on modest sizes.
fn number() -> impl Strategy<Value = Number> {
    let digits = prop_oneof![
        4 => 1_000_000_000..10_000_000_000i128,
        1 => (0..400i128).prop_map(|few| few * 10_000_000),
        1 => 999_999_000..1_000_001_000i128,
    ];
    let exponent = prop_oneof![3 => -2..3, 1 => -16..16, 1 => -97..100];
    (digits, exponent, proptest::bool::weighted(0.3)).prop_map(|(digits, exponent, negative)| {
        Number::new(if negative { -digits } else { digits }, exponent - 9).unwrap()
    })
}

/// A function, X, Y, and whether angles are in radians.
type Case = (Function, Number, Number, bool);

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(15),
        cases,
        ..ProptestConfig::default()
    }
}

fn for_random_cases(cases: u32, holds: impl Fn(Case) -> Result<(), TestCaseError>) {
    let function = proptest::sample::select(Vec::from_iter(plus::LIBRARY.functions()));
    let case = (function, number(), number(), any::<bool>());
    TestRunner::new(seeded(cases)).run(&case, holds).unwrap();
}

#[test]
fn the_microcode_gives_the_librarys_results_within_three_seconds() {
    let setup = setup();
    let most_words = 3 * u64::from(setup.model().clock_hz()) / BITS_PER_WORD;
    for_random_cases(5000, |(function, x, y, radians)| {
        let (mode, key) = (
            ["deg", "rad"][usize::from(radians)],
            plus::LIBRARY.keys(function),
        );
        let script = format!("{mode} {} enter {} {}", y.keys(), x.keys(), key.unwrap());
        let keys = parse_script(setup.model(), &script).unwrap();
        let outcome = setup.word_calculator().run_keys(&keys).unwrap();
        let registers = outcome.state.registers;
        let [new_x, new_y] = [registers.c, registers.d].map(|r| Number::from_bcd(r.bits()));

        let operands = Operands::new(x, y).in_radians(radians);
        let expected = plus::LIBRARY.evaluate(function, operands, &mut Working::default());
        prop_assert_eq!(outcome.blinking, expected.is_err(), "{}", script);
        let expected_x = expected.map_or(x, |results| results.x);
        prop_assert_eq!(new_x, Some(expected_x), "{}", script);
        if let Some(expected_y) = expected.map_or(Some(y), |results| results.y) {
            prop_assert_eq!(new_y, Some(expected_y), "{}", script);
        }
        prop_assert!(outcome.words <= most_words, "{script}: {}", outcome.words);
        Ok(())
    });
}

#[test]
fn the_probes_read_the_librarys_steps() {
    let setup = setup();
    let probes = Probes::of(&setup);
    let in_degrees = Machine::new(&setup).unwrap();
    let machines = [in_degrees.clone(), in_degrees.in_radians().unwrap()];
    for_random_cases(1000, |(function, x, y, radians)| {
        let machine = &machines[usize::from(radians)];
        let calculations = machine.calculations(&probes, &function.into(), x, y);
        prop_assert_eq!(calculations.len(), 1);
        let calculation = &calculations[0];
        prop_assert_eq!(calculation.first_difference(), None, "{}", calculation);
        Ok(())
    });
}

/// The bounds of `docs/plus.md`, in counts of the tenth digit.
#[test]
fn results_are_near_their_true_values() {
    use Function::{Add, Divide, Multiply, Reciprocal, Sqrt, Square, Subtract};
    let in_degrees = Machine::new(&setup()).unwrap();
    for machine in [in_degrees.clone(), in_degrees.in_radians().unwrap()] {
        let comparison = Comparison::new(machine, None);
        for function in plus::LIBRARY.functions() {
            let summary = comparison.sweep(&function.into(), &Arguments::random(40, 15), |_| {});
            let bound = match function {
                Add | Subtract | Multiply | Divide | Sqrt | Square | Reciprocal => 0.5 + 1e-9,
                _ => 1.0,
            };
            assert!(summary.worst_error().unwrap() <= bound, "{summary}");
        }
    }
}

fn power(y: Number, x: Number) -> Number {
    let operands = Operands::new(x, y);
    let results = plus::LIBRARY.evaluate(Function::YToTheX, operands, &mut Working::default());
    results.unwrap().x
}

#[test]
fn every_whole_power_that_fits_is_exact() {
    let whole = |value: i128| Number::new(value, 0).unwrap();
    for base in 2..100_000i128 {
        for exponent in (2..).take_while(|&exponent| base.pow(exponent) < 10_000_000_000) {
            let found = power(whole(base), whole(exponent.into()));
            assert_eq!(found, whole(base.pow(exponent)), "{base}^{exponent}");
        }
    }
}

/// A tie has eleven digits and ends in 5, so it is c^p for a c that ends in 5. It is reached from
/// y = c^q with x = p ÷ q, and if c is a power of 5, also from 1 ÷ y with −x.
#[test]
fn every_exact_tie_rounds_up() {
    const ELEVEN_DIGITS: Range<i128> = 10_000_000_000..100_000_000_000;
    let exponents = || (2..=15).flat_map(|p| [1, 2, 4, 5, 8, 10].map(|q| (p, q)));
    let mut ties = 0;
    for c in (5..320_000i128).step_by(10) {
        let fitting = |p: u32| c.checked_pow(p).filter(|power| *power < ELEVEN_DIGITS.end);
        for (p, q) in exponents().filter(|(p, q)| q < p) {
            let Some(tie) = fitting(p).filter(|tie| ELEVEN_DIGITS.contains(tie)) else {
                continue;
            };
            let x = Number::new((1000 * p / q).into(), -3).unwrap();
            let (p, q, digits) = (p as i32, q as i32, c.pow(q));
            // Many squares are ties, and each takes one decade. The other powers take all.
            let decades = (-95 / p..=85 / p).filter(|decade| p > 2 || c % 7 == (decade + 3).into());
            for decade in decades {
                let rounded_up = Number::new(tie + 5, decade * p).unwrap();
                let y = Number::new(digits, decade * q).unwrap();
                assert_eq!(power(y, x), rounded_up, "{y} ^ {x}");
                if 10i128.pow(14) % digits == 0 {
                    let reciprocal = Number::new(10i128.pow(14) / digits, -14 - decade * q);
                    assert_eq!(power(reciprocal.unwrap(), -x), rounded_up, "1/{y} ^ -{x}");
                }
                ties += 1;
            }
        }
    }
    assert!(ties > 30_000, "{ties}");
}

/// x multiplies the logarithm's error, so that is largest where the result is far from 1.
#[test]
fn powers_are_accurate_to_the_ends_of_the_range() {
    let setup = setup();
    let most_words = 3 * u64::from(setup.model().clock_hz()) / BITS_PER_WORD;
    let comparison = Comparison::new(Machine::new(&setup).unwrap(), None);
    let case = (number(), -98.0..99.0f64);
    let holds = |(y, decades): (Number, f64)| {
        let y = if y.to_f64() < 0.0 { -y } else { y };
        let x = format!("{:.9e}", decades / y.to_f64().log10()).parse();
        let Ok(x) = x else { return Ok(()) };
        let arguments = Arguments::one(x).with_y(y);
        let summary = comparison.sweep(&Function::YToTheX.into(), &arguments, |_| {});
        prop_assert!(
            summary.worst_error().is_none_or(|counts| counts < 0.7),
            "{summary}"
        );

        let script = format!("{} enter {} y^x", y.keys(), x.keys());
        let keys = parse_script(setup.model(), &script).unwrap();
        let outcome = setup.word_calculator().run_keys(&keys).unwrap();
        let shown = Number::from_bcd(outcome.state.registers.c.bits());
        prop_assert_eq!(shown, Some(power(y, x)), "{}", script);
        prop_assert!(outcome.words <= most_words, "{script}: {}", outcome.words);
        Ok(())
    };
    TestRunner::new(seeded(300)).run(&case, holds).unwrap();
}
