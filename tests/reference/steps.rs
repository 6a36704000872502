//! The steps and labels of Hewlett-Packard's ROMs.

use std::path::Path;

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_calculator::{Setup, parse_script};
use cordic35_debugger::{Debugger, Direction, Motion};
use cordic35_harness::compare::Machine;
use cordic35_probe::{Calculation, Probes};
use libtest_mimic::{Failed, Trial};

use crate::{cordic35, load_dump, trial};

/// Arguments at which an algorithm changes its course.
const EDGES: &str = "0 -0 1 -1 10 90 180 -270 1e-99 9.999999999e99 -9.999999999e99 9.999999999 \
    .9999999999 1.000000001 2.302585093 -2.302585093 230.2585092 230.2585093 -227.9559243 500 -5000 \
    .7030975114 .00995033085 .0002 1.00020002 1e-13 -1e-13 1e10 1e11 \
    .0199006617 .7071774882 -2279.559242 -2279.559243 -2302.585092 -2302.585093 2291 -2.29e50";
const CASES_VARIABLE: &str = "CORDIC35_STEP_CASES";

pub(crate) fn trials() -> Vec<Trial> {
    vec![
        trial(
            "steps::every_step_of_the_late_rom_is_the_librarys",
            |reference| every_step_agrees(reference, "roms/hp35-v4.obj"),
        ),
        trial(
            "steps::every_step_of_the_early_rom_is_the_librarys",
            |reference| every_step_agrees(reference, "roms/hp35-v2.obj"),
        ),
        trial("steps::the_famous_fault_is_shown", famous_fault),
        trial("steps::every_rom_has_labels_for_its_keys", key_labels),
    ]
}

/// Each function at the edges, and at scattered arguments.
fn calculations(setup: &Setup) -> Result<impl Iterator<Item = Calculation>, Failed> {
    let (machine, probes) = (Machine::new(setup)?, Probes::of(setup));
    let count = std::env::var(CASES_VARIABLE).map_or(Ok(20), |count| count.parse())?;
    let scattered = (1..=count).filter_map(|index: i128| {
        let units = index.pow(2) * 6_180_339_887 % 19_999_999_999 - 9_999_999_999;
        let reach = [2, 3, 14, 89][index as usize % 4];
        Number::new(units, (index * 7919 / 4 % (2 * reach) - reach - 9) as i32)
    });
    let edges = EDGES
        .split(' ')
        .map(|text| text.parse().expect("the edges are numbers"));
    let arguments: Vec<Number> = edges.chain(scattered).collect();
    let pairs = Vec::from_iter(
        arguments
            .iter()
            .copied()
            .zip(arguments.iter().copied().cycle().skip(3)),
    );
    Ok(pairs.into_iter().flat_map(move |(x, y)| {
        let steps = |&function: &Function| {
            machine
                .calculations(&probes, &function.into(), x, y)
                .remove(0)
        };
        Vec::from_iter(Function::ALL.iter().map(steps))
    }))
}

fn report(wrong: &[Calculation]) -> Result<(), Failed> {
    let Some(first) = wrong.first() else {
        return Ok(());
    };
    let verdicts = wrong
        .iter()
        .map(|case| format!("{}: {}\n", case.title(), case.verdict()));
    Err(format!("{}{first}", verdicts.take(40).collect::<String>()).into())
}

fn every_step_agrees(reference: &Path, rom: &str) -> Result<(), Failed> {
    let is_wrong = |calculation: &Calculation| {
        let rows = calculation
            .stages()
            .into_iter()
            .flat_map(|stage| stage.rows);
        calculation.first_difference().is_some() || rows.count() != calculation.steps().len()
    };
    let setup = load_dump(reference, rom)?;
    report(&Vec::from_iter(calculations(&setup)?.filter(is_wrong)))
}

fn famous_fault(reference: &Path) -> Result<(), Failed> {
    let command = "compare ln exp --at 2.02 --rom roms/hp35-v2.obj --against roms/hp35-v4.obj";
    let report = cordic35(reference, command, 1)?;
    let expected = [
        "All 16 steps agree.",
        "1.000000000005108    ≠ 1.009999999985563",
        "part at step 9 of exp 0.7030975114.",
    ];
    if expected.iter().all(|line| report.contains(line)) {
        Ok(())
    } else {
        Err(report.into())
    }
}

fn key_labels(reference: &Path) -> Result<(), Failed> {
    for (rom, name) in [
        ("roms/hp35-v2.obj", "sin"),
        ("roms/hp35-v4.obj", "sin"),
        ("roms/hp45-early.obj", "sin"),
        ("family/hp55.obj", "sin"),
        ("family/hp70.rom", "pmt"),
        ("family/hp80.obj", "pmt"),
    ] {
        let mut debugger = Debugger::new(load_dump(reference, rom)?);
        let keys = parse_script(debugger.setup().model(), name)?;
        debugger.add_breakpoint(&format!("key_{name}"))?;
        debugger.tap(&keys)?;
        debugger.go(Motion::Continue, Direction::Forward);
        let (now, read) = (debugger.now(), debugger.key_marks().last());
        if read.map(|mark| (mark.key, mark.time)) != keys.last().map(|&key| (key, now.time())) {
            return Err(format!("{rom} stopped at {}", now.address()).into());
        }
    }
    Ok(())
}
