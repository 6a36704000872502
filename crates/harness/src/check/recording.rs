//! Bus traces, replayed on the bit-serial chips.

use cordic35_calculator::Setup;
use cordic35_chipset::Engine;
use cordic35_files::{InputError, SavedLine};

use super::directive::directives;
use super::report::Verdict;
use super::source::{ROW_LIMIT, Revision, Source};
use crate::trace::bus::{BusReader, BusRow};
use crate::trace::press::Press;

/// Over 40 minutes of machine time. A mistyped word number would otherwise run for days.
const LAST_WORD: u64 = 10_000_000;

/// A row of the file, beside what the chips did in that word.
struct Replayed<'a> {
    line: &'a SavedLine,
    reader: &'a BusReader,
    expected: BusRow,
    actual: BusRow,
}

fn presses(source: &Source) -> Result<Vec<Press>, InputError> {
    let directives = directives(source, "press", 0)?;
    // A sentence such as "# press the key twice" is only a comment.
    let timed =
        (directives.iter()).filter(|press| press.value.contains('@') || !press.value.contains(' '));
    timed
        .map(|press| {
            press
                .value
                .parse()
                .map_err(|error| source.fault(press.line, error))
        })
        .collect()
}

fn replay(
    source: &Source,
    setup: &Setup,
    mut visit: impl FnMut(Replayed<'_>) -> Result<(), InputError>,
) -> Result<(), InputError> {
    let presses = presses(source)?;
    let mut lines = source.content_lines(ROW_LIMIT)?;
    let first = lines
        .next()
        .ok_or_else(|| source.fault(1, "the file is empty"))??;
    let mut reader =
        BusReader::new(&first.text()).map_err(|cause| source.fault(first.number, cause))?;
    let mut board = setup.bit_calculator().engine().clone();
    let mut compared = false;
    for line in lines {
        let line = line?;
        let fault = |cause| source.fault(line.number, cause);
        let expected = reader.read(&line.text()).map_err(fault)?;
        if expected.word > LAST_WORD {
            return Err(fault(format!("a trace may not go past word {LAST_WORD}")));
        }
        let actual = loop {
            Press::apply(&presses, &mut board);
            if let Some(coverage) = setup.coverage() {
                coverage.run(&mut board.clone(), 1);
            }
            if board.words() == expected.word {
                break BusRow::sample(&mut board);
            }
            board.step_word();
        };
        compared |= expected.shared_lines(&actual).next().is_some();
        visit(Replayed {
            line: &line,
            reader: &reader,
            expected,
            actual,
        })?;
    }
    if compared {
        Ok(())
    } else {
        Err(source.fault(first.number, "the trace has no levels to compare"))
    }
}

pub(super) fn check(source: &Source, setup: &Setup) -> Result<Verdict, InputError> {
    let (mut first, mut words, mut differing) = (None, 0u64, 0u64);
    replay(source, setup, |row| {
        words += u64::from(row.expected.shared_lines(&row.actual).next().is_some());
        if let Some(difference) = row.expected.difference(&row.actual) {
            differing += 1;
            first.get_or_insert((row.line.number, difference));
        }
        Ok(())
    })?;
    Ok(Verdict {
        line: first.as_ref().map_or(1, |(line, _)| *line),
        title: format!("{words} words on the bus"),
        failure: first.map(|(_, difference)| format!("  {differing} differ, first {difference}")),
    })
}

pub(super) fn record(
    source: &Source,
    setup: &Setup,
    revision: &mut Revision<'_>,
) -> Result<(), InputError> {
    replay(source, setup, |row| {
        let text = row.line.text();
        for (cell, &line) in text.split_whitespace().skip(1).zip(row.reader.lines()) {
            if let Some((old, new)) = row.expected.levels(line).zip(row.actual.levels(line))
                && old != new
            {
                let start = row
                    .line
                    .offset_of(cell.as_ptr() as usize - text.as_ptr() as usize);
                revision.replace(start..start + cell.len() as u64, &format!("{new:014x}"))?;
            }
        }
        Ok(())
    })
}
