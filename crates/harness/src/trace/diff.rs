//! The first difference between two traces.

use std::collections::VecDeque;
use std::path::Path;

use cordic35_files::{InputError, Line, SizeLimit, TextLines};

use super::bus::{BusReader, BusRow};
use super::is_content;
use crate::marks::carets;

const LINE_LIMIT: SizeLimit = SizeLimit::mib(1);

/// A trace that is being read, a line at a time.
struct Side {
    lines: TextLines<'static>,
    /// `None` at the end.
    line: Option<Line>,
    bus: Option<BusReader>,
    row: Option<BusRow>,
}

impl Side {
    fn open(path: &Path) -> Result<Self, InputError> {
        let mut side = Self {
            lines: TextLines::open(path, LINE_LIMIT)?,
            line: None,
            bus: None,
            row: None,
        };
        side.advance()?;
        if let Some(line) = side
            .line
            .as_ref()
            .filter(|line| BusReader::recognises(&line.text))
        {
            side.bus = Some(BusReader::new(&line.text).map_err(|cause| side.fault(cause))?);
            side.advance()?;
        }
        match side.line {
            Some(_) => Ok(side),
            None => Err(side.fault("the trace is empty")),
        }
    }

    fn advance(&mut self) -> Result<(), InputError> {
        let wanted =
            |line: &Result<Line, _>| line.as_ref().map_or(true, |line| is_content(&line.text));
        self.line = self.lines.find(wanted).transpose()?;
        let row = self
            .bus
            .as_mut()
            .zip(self.line.as_ref())
            .map(|(bus, line)| bus.read(&line.text));
        self.row = row.transpose().map_err(|cause| self.fault(cause))?;
        Ok(())
    }

    fn text(&self) -> Option<&str> {
        self.line.as_ref().map(|line| line.text.trim_end())
    }

    fn fault(&self, cause: impl std::fmt::Display) -> InputError {
        let error = InputError::new(self.lines.name(), cause);
        match &self.line {
            Some(line) => error.at_line(line.number),
            None => error,
        }
    }

    fn place(&self) -> String {
        let line = self
            .line
            .as_ref()
            .map_or("end".to_owned(), |line| line.number.to_string());
        format!("{}:{line}", self.lines.name())
    }

    /// The current line and up to `context` more.
    fn rest(&mut self, sign: char, context: usize) -> String {
        let mut text = format!("{sign} {}\n", self.text().unwrap_or("(the trace ends)"));
        for _ in 0..context {
            // Damage after the difference only shortens the context.
            let Some(line) = self.advance().ok().and(self.text()) else {
                break;
            };
            text += &format!("{sign} {line}\n");
        }
        text
    }
}

/// Describes where two traces of one format first differ, with `context` lines around it.
///
/// Bus traces are compared from the first word that both have, on the lines that both have.
pub fn first_difference(
    expected: &Path,
    actual: &Path,
    context: usize,
) -> Result<Option<String>, InputError> {
    if expected == Path::new("-") && actual == expected {
        return Err(InputError::new(
            "standard input",
            "only one of the traces can come from here",
        ));
    }
    let (mut left, mut right) = (Side::open(expected)?, Side::open(actual)?);
    if left.bus.is_some() != right.bus.is_some() {
        return Err(right.fault("only one of the two is a bus trace"));
    }
    while let Some((a, b)) = left.row.zip(right.row).filter(|(a, b)| a.word != b.word) {
        if a.word < b.word {
            &mut left
        } else {
            &mut right
        }
        .advance()?;
    }
    let (mut before, mut compared) = (VecDeque::new(), false);
    let detail = loop {
        let rows = left.row.zip(right.row);
        compared |= rows.is_none_or(|(a, b)| a.overlaps(&b)) && left.line.is_some();
        let detail = match (rows, left.text(), right.text()) {
            (_, None, None) if compared => return Ok(None),
            (_, None, None) => return Err(right.fault("the traces have no line in common")),
            (Some((a, b)), ..) if a.word != b.word => {
                Some(format!("word {} is missing from one\n", a.word.min(b.word)))
            }
            (Some((a, b)), ..) => a.difference(&b),
            (_, a, b) => (a != b).then(String::new),
        };
        if let Some(detail) = detail {
            break detail;
        }
        before.push_back(format!("  {}\n", left.text().unwrap_or_default()));
        if before.len() > context {
            before.pop_front();
        }
        left.advance()?;
        right.advance()?;
    };
    let mut report = format!("--- {}\n+++ {}\n{detail}", left.place(), right.place());
    let marks = left.text().zip(right.text()).filter(|_| detail.is_empty());
    let marks = marks.map_or(String::new(), |(a, b)| format!("  {}\n", carets(a, b)));
    report.extend(before);
    report += &left.rest('-', context);
    let added = right.rest('+', context);
    report += &added.replacen('\n', &format!("\n{marks}"), 1);
    Ok(Some(report))
}
