//! The comparison, on the bundled firmware and on damaged copies of it.

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_calculator::Setup;
use cordic35_chipset::{Instruction, Operation, RomImage};
use cordic35_harness::compare::{Arguments, Comparison, Machine};
use cordic35_probe::Probes;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

#[test]
fn every_step_of_the_firmware_is_the_librarys() {
    let setup = Setup::bundled();
    let (machine, probes) = (
        Machine::new(&setup).unwrap(),
        Probes::by_labels(setup.program().symbols()),
    );
    let stepped = Function::ALL
        .iter()
        .filter(|&&function| probes.cover(function));
    let functions: Vec<_> = stepped.copied().collect();
    assert_eq!(functions.len(), 11);
    let number = || {
        (
            -9_999_999_999..9_999_999_999i128,
            prop_oneof![-12..-7, -99..90],
        )
    };
    let cases = (proptest::sample::select(functions), number(), number());
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(35),
        cases: 600,
        ..ProptestConfig::default()
    };
    let agree = |(function, x, y): (Function, (i128, i32), (i128, i32))| {
        let [x, y] = [x, y].map(|(units, power)| Number::new(units, power).unwrap());
        let calculations = machine.calculations(&probes, &function.into(), x, y);
        prop_assert_eq!(calculations.len(), 1);
        prop_assert_eq!(calculations[0].first_difference(), None);
        Ok(())
    };
    TestRunner::new(config).run(&cases, agree).unwrap();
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
