//! Bus traces, replayed on the bit-serial chips.

use cordic35_calculator::Setup;
use cordic35_chipset::Engine;
use cordic35_files::InputError;

use super::{Edit, RegressionFile, Verdict};
use crate::trace::Press;
use crate::trace::bus::{BusReader, BusRow};

/// Over 40 minutes of machine time. A mistyped word number would otherwise run for days.
const LAST_WORD: u64 = 10_000_000;

/// A row of the file, beside what the chips did in that word.
struct Replayed<'a> {
    line: usize,
    text: &'a str,
    reader: &'a BusReader,
    expected: BusRow,
    actual: BusRow,
}

fn replay(
    file: &RegressionFile,
    setup: &Setup,
    mut visit: impl FnMut(Replayed<'_>),
) -> Result<(), InputError> {
    // A comment in prose may begin with the same word.
    let timed = file
        .directives("press")
        .filter(|(_, text)| text.contains('@') || !text.contains(' '));
    let presses = timed.map(|(line, text)| text.parse().map_err(|error| file.fault(line, error)));
    let presses = presses.collect::<Result<Vec<Press>, _>>()?;
    let mut rows = file.rows();
    let (first_line, column_line) = rows.next().unwrap_or((1, ""));
    let mut reader = BusReader::new(column_line).map_err(|cause| file.fault(first_line, cause))?;
    let mut board = setup.bit_calculator().engine().clone();
    let mut compared = false;
    for (line, text) in rows {
        let expected = reader.read(text).map_err(|cause| file.fault(line, cause))?;
        if expected.word > LAST_WORD {
            return Err(file.fault(line, format!("a trace may not go past word {LAST_WORD}")));
        }
        let actual = loop {
            board.set_contacts(Press::contacts(&presses, board.words()));
            if board.words() == expected.word {
                break BusRow::sample(&mut board);
            }
            board.step_word();
        };
        compared |= expected.overlaps(&actual);
        visit(Replayed {
            line,
            text,
            reader: &reader,
            expected,
            actual,
        });
    }
    if compared {
        Ok(())
    } else {
        Err(file.fault(first_line, "the trace has no levels to compare"))
    }
}

pub(super) fn check(file: &RegressionFile, setup: &Setup) -> Result<Verdict, InputError> {
    let (mut first, mut words, mut differing) = (None, 0u64, 0u64);
    replay(file, setup, |row| {
        words += 1;
        if let Some(difference) = row.expected.difference(&row.actual) {
            differing += 1;
            first.get_or_insert((row.line, difference));
        }
    })?;
    Ok(Verdict {
        line: first.as_ref().map_or(1, |(line, _)| *line),
        title: format!("{words} words on the bus"),
        failure: first.map(|(_, difference)| format!("  {differing} differ, first {difference}")),
    })
}

pub(super) fn record(file: &RegressionFile, setup: &Setup) -> Result<Vec<Edit>, InputError> {
    let mut edits = Vec::new();
    replay(file, setup, |row| {
        let refreshed = row.expected.refreshed(&row.actual);
        if refreshed != row.expected {
            edits.push((file.span(row.text), row.reader.text(&refreshed)));
        }
    })?;
    Ok(edits)
}
