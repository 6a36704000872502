//! The `hp35-early` firmware and the library's early variant, against the early HP-35's ROM.

use std::path::Path;

use cordic35_algorithms::decimal::{Function, Number, constants};
use cordic35_calculator::{Model, Script, Setup};
use libtest_mimic::{Failed, Trial};

use crate::outside_checks::is_original;
use crate::{load_dump, passes, trial};

const DUMP: &str = "roms/hp35-v2.obj";

pub(crate) fn trials() -> Vec<Trial> {
    let random = "compare --random 1000 --no-true-values";
    vec![
        passes(
            "early_rom::library_agrees_on_random_arguments",
            &format!("{random} --rom {DUMP}"),
        ),
        passes(
            "early_rom::firmware_agrees_on_random_arguments",
            &format!("{random} --model hp35-early --against {DUMP}"),
        ),
        trial("early_rom::firmware_has_the_same_faults", same_faults),
        trial("early_rom::firmware_is_original", |reference| {
            is_original(reference, "hp35-early")
        }),
    ]
}

/// The numbers at and next to `value`.
fn around(value: f64) -> impl Iterator<Item = Number> {
    let nearest: Number = format!("{value:.9e}").parse().expect("it is in range");
    let (units, power) = nearest.parts();
    (-1..=1).filter_map(move |counts| Number::new(units + counts, power))
}

/// Each sum of up to two of each of a table's first `decades` constants, but for the empty sum.
fn sums(table: &str, decades: u32) -> impl Iterator<Item = f64> {
    let entries = constants().into_iter();
    let entries = Vec::from_iter(entries.filter(|(name, ..)| name.starts_with(table)));
    (1..3u32.pow(decades)).map(move |counts| {
        let terms = entries.iter();
        terms
            .map(|(_, j, constant)| f64::from(counts / 3u32.pow(*j) % 3) * constant.to_f64())
            .sum()
    })
}

/// Random arguments all but never meet the faults, so this goes where they lie.
fn same_faults(reference: &Path) -> Result<(), Failed> {
    let far = (-2303..-2278).map(f64::from);
    let powers = sums("ln", 4).chain(far).map(|x| (x, Function::Exp));
    let angles = sums("atan", 5).flat_map(|angle| {
        [
            (angle.tan(), Function::ArcTan),
            (angle.sin(), Function::ArcSin),
        ]
    });
    let dump = load_dump(reference, DUMP)?;
    let ours = Setup::new(None, Model::builtin("hp35-early"))?;
    for (value, function) in powers.chain(angles) {
        for x in around(value) {
            let keys = format!("{} {}", x.keys(), function.keys());
            let shown = |setup: &Setup| -> Result<_, Failed> {
                let script = Script::parse(setup.model(), &keys)?;
                Ok(setup.word_calculator().run_script(&script)?.readout.text())
            };
            assert_eq!(shown(&ours)?, shown(&dump)?, "{keys}");
        }
    }
    Ok(())
}
