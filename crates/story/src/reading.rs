//! The rows that the probe points read from the machine. The story has no other source.

use cordic35_probe::{Calculation, SheetLine, SheetRow};

use crate::value::Value;

/// One row, as the registers held it.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    /// The kind of row, such as `turn`.
    pub(crate) id: &'static str,
    /// The name of the stage that it belongs to, and what the algorithm says of that stage.
    pub(crate) stage: (&'static str, String),
    pub(crate) word: u64,
    /// How many places its operation shifts by.
    pub(crate) shift: u32,
    /// The digit that was found, or 0.
    pub(crate) digit: u32,
    /// Its values. One that it does not have is 0.
    pub(crate) x: Value,
    pub(crate) y: Value,
    pub(crate) z: Value,
    /// Each value with its formula.
    pub(crate) lines: Vec<SheetLine>,
}

/// Rows that the machine did not pass through are left out. `None` if it passed through
/// none of the function's own.
pub(crate) fn all_of(calculation: &Calculation) -> Option<Vec<Reading>> {
    let stages = calculation.stages();
    let rows = stages.iter().flat_map(|stage| &stage.rows);
    let is_own = |row: &&SheetRow| !["result", "shown", "blinking"].contains(&row.id);
    let mut own = rows
        .filter(|row| row.number.is_some())
        .filter(is_own)
        .peekable();
    if own.peek().is_some() && own.all(|row| row.step.machine.is_none()) {
        return None;
    }
    let mut readings = Vec::new();
    for stage in stages {
        for row in stage.rows {
            let Some((step, word)) = row.step.machine.zip(row.step.word) else {
                continue;
            };
            let [x, y, z] =
                [step.x, step.y, step.z].map(|read| read.map_or(Value::ZERO, Value::from));
            readings.push(Reading {
                id: row.id,
                stage: (stage.name, stage.formula.clone()),
                word,
                shift: step.shift,
                digit: step.digit.map_or(0, |digit| digit.unsigned_abs().into()),
                x,
                y,
                z,
                lines: row.lines,
            });
        }
    }
    readings.sort_by_key(|reading| reading.word);
    Some(readings)
}

/// The last of `readings` that is of one of these kinds.
pub(crate) fn latest<'a>(readings: &'a [Reading], ids: &[&str]) -> Option<&'a Reading> {
    readings
        .iter()
        .rev()
        .find(|reading| ids.contains(&reading.id))
}
