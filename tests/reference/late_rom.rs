//! The algorithm library and the bundled firmware, against the late HP-35's ROM and its tables.

use std::fs;
use std::path::Path;

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_calculator::{Setup, parse_script};
use libtest_mimic::{Failed, Trial};

use crate::{cordic35, load_dump, passes, trial};

pub(crate) fn trials() -> Vec<Trial> {
    vec![
        trial(
            "random_arguments_find_the_early_roms_famous_fault",
            |reference| {
                let roms = "--rom roms/hp35-v2.obj --against roms/hp35-v4.obj";
                let command = format!("compare exp --random 20000 --no-true-values {roms}");
                let report = cordic35(reference, &command, 1)?;
                // The fault loses a whole digit, near the front of the result.
                let mut shortened = report.lines().filter(|line| line.contains("shortened"));
                let gap = |line: &str| line.rsplit(' ').next()?.trim_end_matches(')').parse().ok();
                let found = shortened
                    .any(|line| gap(line).is_some_and(|gap: f64| (1e5..1e9).contains(&gap)));
                found.then_some(()).ok_or_else(|| report.as_str().into())
            },
        ),
        trial("library_gives_the_tables", library_gives_the_tables),
        trial("firmware_takes_about_as_long", firmware_takes_about_as_long),
        trial(
            "a_sweep_finds_the_early_roms_fault",
            a_sweep_finds_the_early_roms_fault,
        ),
        passes(
            "library_agrees_on_random_arguments",
            "compare --random 2000 --no-true-values --rom roms/hp35-v4.obj",
        ),
        passes(
            "firmware_agrees_on_random_arguments",
            "compare --random 2000 --no-true-values --against roms/hp35-v4.obj",
        ),
        passes(
            "firmware_agrees_on_key_sequences",
            "compare --sequences 2000 --against roms/hp35-v4.obj",
        ),
        passes(
            "built_in_suite_holds_for_the_late_rom",
            "check --rom roms/hp35-v4.obj",
        ),
        passes(
            "check_reads_tables_and_traces",
            "check tables/published-hp35-v2.tsv tables/hp35-v4-sequences.tsv tables/hp45-early.tsv traces/rtl-hp35-sin.trace traces/silicon-hp45-keys-1.trace",
        ),
    ]
}

fn a_sweep_finds_the_early_roms_fault(reference: &Path) -> Result<(), Failed> {
    let sweep = "compare ln exp --from 1.000 --to 9.999 --step 0.001 --no-true-values --rom roms/hp35-v2.obj --against roms/hp35-v4.obj";
    let report = cordic35(reference, sweep, 1)?;
    let top = report.lines().nth(1).unwrap_or_default();
    assert!(top.starts_with("  2.02 ln exp"), "{report}");
    Ok(())
}

/// Fails with the first few of `differences`.
fn assert_none(differences: &[String]) {
    let first = differences[..differences.len().min(6)].join("\n");
    assert!(
        differences.is_empty(),
        "{} differ, among them:\n{first}",
        differences.len()
    );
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
    let setup = load_dump(reference, "roms/hp35-v4.obj")?;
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
