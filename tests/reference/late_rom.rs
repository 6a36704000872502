//! The algorithm library and the bundled firmware, against the late HP-35's ROM and its tables.

use std::fs;
use std::path::Path;

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_calculator::{Outcome, Setup, parse_script};
use cordic35_chipset::Registers;
use libtest_mimic::{Failed, Trial};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::arguments::{Bench, arguments, assert_none, case_count};
use crate::trial;

pub(crate) fn trials() -> Vec<Trial> {
    let mut trials = vec![
        trial("library_gives_the_tables", library_gives_the_tables),
        trial("firmware_takes_about_as_long", firmware_takes_about_as_long),
        trial(
            "firmware_agrees_on_key_sequences",
            firmware_agrees_on_key_sequences,
        ),
    ];
    for &function in Function::ALL {
        trials.push(trial(
            &format!("library_agrees_on_{function:?}"),
            move |reference| {
                assert_none(&Bench::new(late_hp35(reference)?).differences_from_library(function));
                Ok(())
            },
        ));
        trials.push(trial(
            &format!("firmware_agrees_on_{function:?}"),
            move |reference| {
                let benches = [Setup::bundled(), late_hp35(reference)?].map(Bench::new);
                let differs = |(x, y)| {
                    let [ours, theirs] = benches
                        .each_ref()
                        .map(|bench| visible(&bench.run(function.keys(), x, y)));
                    (ours != theirs).then(|| {
                        format!("{function:?} x {x} y {y}\n ours   {ours}\n theirs {theirs}")
                    })
                };
                assert_none(&arguments().filter_map(differs).collect::<Vec<_>>());
                Ok(())
            },
        ));
    }
    trials
}

fn late_hp35(reference: &Path) -> Result<Setup, Failed> {
    Ok(Setup::new(
        Some(cordic35_microcode::load(
            &reference.join("roms/hp35-v4.obj"),
            None,
        )?),
        None,
    )?)
}

/// What a user can find out. The original counts its blinks in C, so that is left out then.
fn visible(outcome: &Outcome) -> String {
    let Registers { c, d, e, f, m, .. } = outcome.state.registers;
    let x = if outcome.blinking {
        "blinking".into()
    } else {
        c.to_string()
    };
    format!("{} {x} {d} {e} {f} {m}", outcome.readout)
}

/// The rows of a table that end in a function key: keys before it, function, and all the columns.
fn function_rows(
    reference: &Path,
    table: &str,
) -> Result<Vec<(String, Function, Vec<String>)>, Failed> {
    let text = fs::read_to_string(reference.join("tables").join(table))?;
    let row = |line: &str| {
        let columns: Vec<String> = line.split('\t').map(str::to_owned).collect();
        let split = |&function: &Function| {
            Some((
                columns[0].strip_suffix(function.keys())?.to_owned(),
                function,
            ))
        };
        let (before, function) = Function::ALL
            .iter()
            .rev()
            .find_map(split)
            .ok_or(format!("no function in {line}"))?;
        Ok((before, function, columns))
    };
    text.lines().skip(2).map(row).collect()
}

fn library_gives_the_tables(reference: &Path) -> Result<(), Failed> {
    let setup = late_hp35(reference)?;
    let mut differences = Vec::new();
    for table in ["hp35-v4-functions.tsv", "hp35-v4-edges.tsv"] {
        for (before, function, columns) in function_rows(reference, table)? {
            let stack = setup
                .word_calculator()
                .run_keys(&parse_script(setup.model(), &before)?)?
                .state
                .registers;
            let number = |bits| Number::from_bcd(bits).ok_or(format!("{before} leaves no number"));
            let result = function.evaluate(
                number(stack.c.bits())?,
                number(stack.d.bits())?,
                &mut Vec::new(),
            );
            let c = result.map_or("-".into(), |result| format!("{:014x}", result.to_bcd()));
            if c != columns[2] {
                differences.push(format!("{}: {c}, expected {}", columns[0], columns[2]));
            }
        }
    }
    assert_none(&differences);
    Ok(())
}

fn firmware_takes_about_as_long(reference: &Path) -> Result<(), Failed> {
    let setup = Setup::bundled();
    let rows = function_rows(reference, "hp35-v4-functions.tsv")?;
    let mut outside = Vec::new();
    for &function in Function::ALL {
        let (mut ours, mut theirs, mut count) = (0, 0, 0);
        for (_, _, columns) in rows.iter().filter(|row| row.1 == function) {
            ours += setup
                .word_calculator()
                .run_keys(&parse_script(setup.model(), &columns[0])?)?
                .words;
            theirs += columns[8].parse::<u64>()?;
            count += 1;
        }
        let line = format!(
            "{function:?}: {} words against {}",
            ours / count,
            theirs / count
        );
        println!("{line}");
        if ours.abs_diff(theirs) * 4 > theirs {
            outside.push(line);
        }
    }
    assert_none(&outside);
    Ok(())
}

fn firmware_agrees_on_key_sequences(reference: &Path) -> Result<(), Failed> {
    let setups = [Setup::bundled(), late_hp35(reference)?];
    let switched_on = setups.each_ref().map(Setup::word_calculator);
    let keys: Vec<_> = setups[0].model().rows().iter().flatten().collect();
    let mut random = Pcg64::seed_from_u64(35);
    let mut sequence = || {
        // A few favoured keys make long numbers and repeated keys likely.
        let favoured: Vec<_> = (0..random.random_range(2..36))
            .map(|_| keys[random.random_range(0..keys.len())])
            .collect();
        let (mut calculators, mut script) = (switched_on.clone(), String::new());
        (0..24).find_map(|_| {
            let key = favoured[random.random_range(0..favoured.len())];
            script += &format!("{} ", key.names[0]);
            let [ours, theirs] = calculators.each_mut().map(|calculator| {
                calculator
                    .run_keys(&[key.code])
                    .map_or_else(|stall| stall.to_string(), |outcome| visible(&outcome))
            });
            (ours != theirs).then(|| format!("{script}\n ours   {ours}\n theirs {theirs}"))
        })
    };
    let mut differences: Vec<_> = (0..case_count()).filter_map(|_| sequence()).collect();
    differences.sort_by_key(String::len);
    assert_none(&differences);
    Ok(())
}
