//! The comparison, on the bundled firmwares and on damaged copies of the first.

mod pocket_calculator;

use std::ops::Range;

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_calculator::{Model, Setup, parse_script};
use cordic35_chipset::{Instruction, Operation, RomImage};
use cordic35_harness::compare::{Arguments, Comparison, Machine};
use cordic35_probe::{Calculation, Probes};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use self::pocket_calculator::reckon;

/// Checks the steps of random functions of each bundled firmware. `powers` are those of the last digit.
fn for_random_calculations(powers: &[Range<i32>; 2], check: impl Fn(&Calculation)) {
    for model in Model::builtins().map(|(_, model)| model) {
        let Ok(setup) = Setup::new(None, Some(model)) else {
            continue;
        };
        let (degrees, probes) = (Machine::new(&setup).unwrap(), Probes::of(&setup));
        let radians = degrees.clone().in_radians().unwrap_or(degrees.clone());
        let functions = Vec::from_iter(probes.library().functions());
        let units = || {
            prop_oneof![
                -9_999_999_999..9_999_999_999i128,
                (-9..10i128).prop_map(|digit| digit * 1_000_000_000)
            ]
        };
        let number = || (units(), prop_oneof![powers[0].clone(), powers[1].clone()]);
        let cases = (
            proptest::sample::select(functions),
            number(),
            number(),
            any::<bool>(),
        );
        let config = ProptestConfig {
            rng_seed: RngSeed::Fixed(35),
            cases: 600,
            max_shrink_iters: 0,
            ..ProptestConfig::default()
        };
        let run = TestRunner::new(config).run(&cases, |(function, x, y, in_radians)| {
            let [x, y] = [x, y].map(|(units, power)| Number::new(units, power).unwrap());
            let machine = if in_radians { &radians } else { &degrees };
            let calculations = machine.calculations(&probes, &function.into(), x, y);
            prop_assert_eq!(calculations.len(), 1);
            check(&calculations[0]);
            Ok(())
        });
        run.unwrap();
    }
}

#[test]
fn every_row_is_read_from_the_firmware_and_is_the_librarys() {
    for_random_calculations(&[-12..-7, -99..90], |calculation| {
        assert_eq!(calculation.first_difference(), None, "{calculation}");
        let rows = calculation
            .stages()
            .into_iter()
            .flat_map(|stage| stage.rows);
        assert_eq!(rows.count(), calculation.steps().len(), "{calculation}");
        let words = calculation.steps().iter().map(|step| step.word);
        assert!(words.is_sorted(), "{calculation}");
    });
}

#[test]
fn each_row_follows_from_those_above_it() {
    for_random_calculations(&[-11..-8, -9..-6], |calculation| {
        let rows = calculation
            .stages()
            .into_iter()
            .flat_map(|stage| stage.rows);
        for line in rows
            .flat_map(|row| row.lines)
            .filter(|line| !line.formula.is_empty())
        {
            // The exponent of a product or quotient of 0 is not read, so the library's is shown.
            let shown = line.machine.as_ref().or(line.expected.as_ref()).unwrap();
            let reckoned = reckon(&line.formula);
            // Half a count for rounding, and the cut at ten places. The stage explains a division by 0.
            let allowed = 5.1e-10 * reckoned.scale + 1.1e-10;
            let miss = (reckoned.value - shown.parse::<f64>().unwrap()).abs();
            let is_explained = !reckoned.value.is_finite()
                && ["9.99999999e99", "9.999999999e99"]
                    .iter()
                    .any(|limit| shown.ends_with(limit));
            assert!(
                miss <= allowed || is_explained,
                "{} in\n{calculation}",
                line.equation()
            );
        }
    });
}

/// The test above allows for rounding, so it would pass a row that rounds the wrong way.
#[test]
fn a_rounding_gives_the_very_digits_that_it_says() {
    for_random_calculations(&[-11..-8, -16..-6], |calculation| {
        let rows = calculation
            .stages()
            .into_iter()
            .flat_map(|stage| stage.rows);
        for line in rows.flat_map(|row| row.lines) {
            let rounded = line.formula.strip_prefix("round(");
            if let Some(plain) = rounded.and_then(|rest| rest.strip_suffix(')')?.parse().ok()) {
                let shown = line.machine.as_ref().unwrap().parse::<Number>();
                assert_eq!(
                    shown.ok(),
                    Some(plain),
                    "{} in\n{calculation}",
                    line.equation()
                );
            }
        }
    });
}

#[test]
fn the_stages_take_all_the_words_from_the_key_to_the_display() {
    let setup = Setup::bundled();
    let (machine, probes) = (Machine::new(&setup).unwrap(), Probes::of(&setup));
    let [x, y] = [".7", "3"].map(|number| number.parse().unwrap());
    for &function in Function::ALL {
        let keys = parse_script(setup.model(), &format!("3 enter .7 {}", function.keys()));
        let outcome = setup.word_calculator().run_keys(&keys.unwrap()).unwrap();
        let stages = machine.calculations(&probes, &function.into(), x, y)[0].stages();
        let words = stages
            .iter()
            .map(|stage| stage.words.clone().unwrap().count() as u64);
        assert_eq!(words.sum::<u64>(), outcome.words, "{function:?}");
        let last = stages
            .last()
            .unwrap()
            .rows
            .last()
            .unwrap()
            .lines
            .last()
            .unwrap();
        assert_eq!(last.machine, Some(outcome.readout.text()));
    }
}

/// Turns each sum or difference of two registers into the other, one word at a time.
#[test]
fn any_changed_sum_in_the_logarithm_and_cordic_roms_is_noticed() {
    let firmware = Setup::bundled().image().clone();
    let mut changed = 0;
    for (address, word) in firmware.iter().filter(|(address, _)| address.rom() >= 4) {
        let wrong = match Instruction::decode(word) {
            Instruction::Arithmetic(Operation::APlusBToA, field) => (Operation::AMinusBToA, field),
            Instruction::Arithmetic(Operation::AMinusBToA, field) => (Operation::APlusBToA, field),
            Instruction::Arithmetic(Operation::APlusCToC, field) => (Operation::AMinusCToC, field),
            Instruction::Arithmetic(Operation::AMinusCToA, field) => (Operation::APlusCToA, field),
            _ => continue,
        };
        let mut words = firmware.words().to_vec();
        words[address.linear()] = Instruction::Arithmetic(wrong.0, wrong.1).encode();
        let setup = Setup::new(Some(RomImage::new(words).unwrap().into()), None).unwrap();
        let mut comparison = Comparison::new(Machine::new(&setup).unwrap(), None);
        comparison.true_values = false;
        let noticed = [Function::Ln, Function::Exp, Function::Tan, Function::ArcTan]
            .iter()
            .any(|&function| {
                let summary =
                    comparison.sweep(&function.into(), &Arguments::random(30, 35), |_| {});
                summary.differences().count() > 0
            });
        assert!(noticed, "a change at {address} went unnoticed");
        changed += 1;
    }
    assert!(changed >= 15, "{changed}");
}
