//! Recordings of a real HP-45.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use libtest_mimic::{Failed, Trial};

use crate::{PROGRAM, cordic35, trial};

const KEYS: &str = "captures/Test2-1.dsl";
const POWER_ON: &str = "captures/Test4.dsl";
const DISPLAY: &str = "captures/Test6(Dataline 1.010101010-10).dsl";

pub(crate) fn trials() -> Vec<Trial> {
    let decodings = [
        (KEYS, "keys-1", "255"),
        (POWER_ON, "power-on", "0"),
        (DISPLAY, "display-static", "11000"),
    ];
    let mut trials = Vec::from(decodings.map(|(file, trace, first)| {
        trial(&format!("capture::decodes to {trace}"), move |reference| {
            decodes(reference, file, trace, first)
        })
    }));
    add_recordings(&mut trials);
    trials
}

/// Adds a trial of `capture` with these arguments.
fn says(trials: &mut Vec<Trial>, arguments: &str, code: i32, expected: &'static [&str]) {
    let command = format!("capture {arguments}");
    trials.push(trial(&format!("capture::{arguments}"), move |reference| {
        let output = cordic35(reference, &command, code)?;
        match expected.iter().find(|&&part| !output.contains(part)) {
            Some(missing) => Err(format!("no {missing:?} in\n{output:.4000}").into()),
            None => Ok(()),
        }
    }));
}

fn add_recordings(trials: &mut Vec<Trial>) {
    says(
        trials,
        &format!("check {KEYS} {POWER_ON} --rom roms/hp45-early.obj"),
        0,
        &[
            "27751 words on SYNC, IA, IS, WS, CARRY and BCD",
            "4359 words on SYNC, IA, IS, WS, CARRY, BCD and START",
            "IA and IS are labelled the wrong way round",
        ],
    );
    for file in [KEYS, POWER_ON] {
        says(
            trials,
            &format!("check {file} --rom roms/hp35-v4.obj"),
            1,
            &["points to  a dump that is not this machine's"],
        );
    }
    says(
        trials,
        &format!("list {KEYS} --first-word 255"),
        0,
        &[
            "code 034, read in word 5094",
            "# keys: 1 2 3 enter * sto 2 rcl 1\n",
        ],
    );
    says(
        trials,
        &format!("rom {KEYS}"),
        0,
        &["272 words seen", "they fit the HP-45"],
    );
    says(
        trials,
        &format!("rom {KEYS} {POWER_ON} --rom roms/hp45-early.obj"),
        0,
        &["they all fit roms/hp45-early.obj"],
    );
}

/// A trace's cells by word and line, without those that are `-`.
fn cells(trace: &str) -> HashMap<(&str, &str), &str> {
    let mut rows = trace.lines().filter(|row| !row.starts_with('#'));
    let lines = rows.next().unwrap_or_default().split(' ').skip(1);
    let rows = rows.filter_map(|row| row.split_once(' '));
    let cells = rows.flat_map(|(word, cells)| {
        lines
            .clone()
            .map(move |line| (word, line))
            .zip(cells.split(' '))
    });
    cells.filter(|&(_, cell)| cell != "-").collect()
}

/// Stricter than `trace diff`: we may not leave open a cell that the trace has.
fn decodes(reference: &Path, file: &str, trace: &str, first_word: &str) -> Result<(), Failed> {
    let mut command = Command::new(PROGRAM);
    command
        .current_dir(reference)
        .args(["capture", "decode", file, "--first-word", first_word]);
    let decoded = String::from_utf8(command.output()?.stdout)?;
    let trace = fs::read_to_string(reference.join(format!("traces/silicon-hp45-{trace}.trace")))?;
    let (decoded, expected) = (cells(&decoded), cells(&trace));
    let wrong = expected
        .iter()
        .filter(|&(place, cell)| decoded.get(place) != Some(cell))
        .count();
    if wrong > 0 || expected.is_empty() {
        return Err(format!("{wrong} of {} cells differ", expected.len()).into());
    }
    Ok(())
}
