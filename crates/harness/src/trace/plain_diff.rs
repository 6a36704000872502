//! Comparing traces that have a row to a line: bus traces, instructions, and any other text.

use std::fmt::Display;

use cordic35_chipset::Lines as BusLines;
use cordic35_files::{InputError, Line, counted};

use super::align::{Comparison, Stop, Trace};
use super::bus::{BusReader, BusRow};
use super::input::{Input, Lines, is_comment};
use super::options::Diff;
use super::record::Record;
use crate::marks::carets;

/// The sections of a value change dump that say nothing of the signals.
const VCD_COMMENTS: [&str; 3] = ["$comment", "$date", "$version"];

struct Row {
    line: Line,
    /// `None` unless the file is a bus trace.
    bus: Option<BusRow>,
}

impl Row {
    fn text(&self) -> &str {
        self.line.text.trim_end()
    }
}

struct Reader {
    name: String,
    lines: Lines,
    bus: Option<BusReader>,
}

impl Reader {
    fn new(Input { name, first, lines }: Input) -> Result<Self, InputError> {
        let mut reader = Self {
            name,
            lines,
            bus: None,
        };
        if BusReader::recognises(&first)
            && let Some(line) = reader.next_line()?
        {
            let bus = BusReader::new(&line.text);
            reader.bus = Some(bus.map_err(|cause| reader.fault(cause).at_line(line.number))?);
        }
        Ok(reader)
    }

    /// The next line that is not a comment.
    fn next_line(&mut self) -> Result<Option<Line>, InputError> {
        let mut open_comment = None;
        while let Some(line) = self.lines.next().transpose()? {
            let text = line.text.trim();
            if open_comment.is_some() || VCD_COMMENTS.iter().any(|word| text.starts_with(word)) {
                open_comment = open_comment.or(Some(line.number));
                open_comment.take_if(|_| text.ends_with("$end"));
            } else if is_vcd_time(text) || !(is_comment(text) || text.starts_with(';')) {
                return Ok(Some(line));
            }
        }
        open_comment.map_or(Ok(None), |line| {
            Err(self.fault("this has no $end").at_line(line))
        })
    }

    fn fault(&self, cause: impl Display) -> InputError {
        InputError::new(&self.name, cause)
    }

    fn place(&self, row: Option<&Row>) -> String {
        let line = row.map_or("end".to_owned(), |row| row.line.number.to_string());
        format!("{}:{line}", self.name)
    }

    /// Up to `count` further lines, each after `sign`. Damage there only shortens the list.
    fn following(&mut self, sign: char, count: usize) -> String {
        let rows = std::iter::from_fn(|| self.next_row().ok().flatten()).take(count);
        rows.map(|row| format!("{sign} {}\n", row.text())).collect()
    }
}

/// `#120` is a time in a value change dump, though it looks like a comment.
fn is_vcd_time(line: &str) -> bool {
    (line.strip_prefix('#')).is_some_and(|time| time.parse::<u128>().is_ok())
}

impl Trace for Reader {
    type Row = Row;

    fn next_row(&mut self) -> Result<Option<Row>, InputError> {
        let Some(line) = self.next_line()? else {
            return Ok(None);
        };
        let bus = self.bus.as_mut().map(|bus| bus.read(&line.text));
        let bus = (bus.transpose()).map_err(|cause| self.fault(cause).at_line(line.number))?;
        Ok(Some(Row { line, bus }))
    }

    fn word(row: &Row) -> Option<u64> {
        Some(row.bus?.word)
    }
}

/// A bus trace's columns are its lines, by their index. Any other row is a single column.
fn compare(expected: &Row, actual: &Row, _: Option<&Row>) -> Vec<(usize, bool)> {
    if let Some((expected, actual)) = expected.bus.zip(actual.bus) {
        let agrees = |line| (line, expected.levels(line) == actual.levels(line));
        return expected.shared_lines(&actual).map(agrees).collect();
    }
    let did_the_same =
        || records(expected, actual).is_some_and(|(a, b)| a.difference(&b).is_none());
    vec![(0, expected.text() == actual.text() || did_the_same())]
}

fn records(expected: &Row, actual: &Row) -> Option<(Record, Record)> {
    Record::read(expected.text()).zip(Record::read(actual.text()))
}

pub(super) fn diff([expected, actual]: [Input; 2], context: usize) -> Result<Diff, InputError> {
    let (mut expected, mut actual) = (Reader::new(expected)?, Reader::new(actual)?);
    let is_bus = expected.bus.is_some();
    if is_bus != actual.bus.is_some() {
        return Err(actual.fault("only one of the two is a bus trace"));
    }
    // The summary needs one earlier row, to tell instructions from other text.
    let (comparison, stop) =
        Comparison::run([&mut expected, &mut actual], context.max(1), compare)?;
    let compared = summary(&comparison, is_bus);
    let (detail, [left, right]) = match stop {
        Stop::Agreed if comparison.compared == 0 => {
            return Err(actual.fault("the traces have no line in common"));
        }
        Stop::Agreed => {
            return Ok(Diff {
                compared,
                difference: None,
            });
        }
        Stop::OneEnded(rows) => (None, rows),
        Stop::WordMissing(word, rows) => (
            Some(format!("word {word} is missing from one\n")),
            rows.map(Some),
        ),
        Stop::Differ([left, right]) => (detail(&left, &right), [Some(left), Some(right)]),
    };
    let (left, right) = (left.as_ref(), right.as_ref());
    let mut report = format!(
        "--- {}\n+++ {}\n",
        expected.place(left),
        actual.place(right)
    );
    report.extend(detail.as_deref());
    let earlier = &comparison.earlier;
    for row in earlier.range(earlier.len().saturating_sub(context)..) {
        report += &format!("  {}\n", row.text());
    }
    let [left_text, right_text] =
        [left, right].map(|row| row.map_or("(the trace ends)", Row::text));
    report += &format!(
        "- {left_text}\n{}+ {right_text}\n",
        expected.following('-', context)
    );
    if detail.is_none() && left.and(right).is_some() {
        report += &format!("  {}\n", carets(left_text, right_text));
    }
    Ok(Diff {
        compared,
        difference: Some(report + &actual.following('+', context)),
    })
}

/// What differs in two rows, or `None` if carets under the whole line can show it.
fn detail(expected: &Row, actual: &Row) -> Option<String> {
    if let Some((expected, actual)) = expected.bus.zip(actual.bus) {
        return expected.difference(&actual);
    }
    // Carets would mark the labels too.
    let (expected, actual) = records(expected, actual).filter(|(a, b)| a.label != b.label)?;
    expected.difference(&actual)
}

fn summary(comparison: &Comparison<Row, usize>, is_bus: bool) -> String {
    let mut summary = counted(comparison.compared, "word");
    let last = comparison.earlier.back();
    if !is_bus {
        return match last.and_then(|row| Record::read(row.text())) {
            Some(_) => summary + ", a whole line of text each\nnot compared: labels and comments",
            None => counted(comparison.compared, "whole line") + " of text",
        };
    }
    if comparison.compared > 0 {
        let lines = comparison.column_list(|line| BusLines::NAMES[line]);
        summary += &format!(", on the lines {lines}");
        let absent =
            (0..BusLines::NAMES.len()).filter(|line| !comparison.columns.contains_key(line));
        let absent: Vec<_> = absent.map(|line| BusLines::NAMES[line]).collect();
        if !absent.is_empty() {
            summary += &format!("\nnot compared: {}", absent.join(" "));
        }
    }
    summary + &comparison.rows_left_out()
}
