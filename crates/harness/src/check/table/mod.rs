//! Tables of keys and results, as `run` writes them and as spreadsheets save them.

mod header;
mod heading;
mod lookalike;
mod record;
mod rows;

use std::cell::OnceCell;

use cordic35_calculator::{Model, Script, Setup, Stall};
use cordic35_files::InputError;

pub(super) use self::header::Header;
use self::heading::Role;
use self::lookalike::Lookalikes;
use self::rows::{Row, Rows, is_spreadsheet_error};
use super::case::{Case, Runner, no_cases};
use super::expectation::{Actual, Expectation};
use super::number::DecimalMarks;
use super::report::Finding;
use super::source::Source;
use crate::Column;

/// A hyphen, and the dashes that a spreadsheet corrects it to.
const NOT_COMPARED: [&str; 4] = ["-", "–", "—", "−"];
/// Rows are run in batches: enough to keep all cores busy, and a bound on memory.
const BATCH_ROWS: usize = 1024;
const BATCH_BYTES: u64 = 1 << 18;

pub(super) struct Table<'a> {
    source: &'a Source,
    header: &'a Header,
    setup: &'a Setup,
    marks: OnceCell<DecimalMarks>,
}

/// What [`Table::run`] passes to its caller: a row that has been run, or a remark on some row.
enum Visit<'a> {
    Case(&'a Row, Case, &'a Result<Actual, Stall>),
    Remark(Finding),
}

impl<'a> Table<'a> {
    pub(super) fn new(source: &'a Source, header: &'a Header, setup: &'a Setup) -> Self {
        Self {
            source,
            header,
            setup,
            marks: OnceCell::new(),
        }
    }

    pub(super) fn check<E: From<InputError>>(
        &self,
        ignored: &[Column],
        report: &mut impl FnMut(Finding) -> Result<(), E>,
    ) -> Result<(), E> {
        for (at, _) in self.header.others() {
            if !self.header.headings[at].is_empty() {
                report(Finding::UnknownColumn(self.header.headings[at].clone()))?;
            }
        }
        self.run(|visit| match visit {
            Visit::Remark(finding) => report(finding),
            Visit::Case(row, mut case, result) => {
                case.expected = (self.expectations(row, ignored))
                    .map_err(|cause| self.source.fault(row.line, cause))?;
                report(Finding::Verdict(case.verdict(self.source, result, ignored)))
            }
        })
    }

    /// Runs the keys of every row, and calls `visit` for the rows in their order.
    ///
    /// A row that is refused ends the run, but only after the rows above it have been visited.
    fn run<E: From<InputError>>(
        &self,
        mut visit: impl FnMut(Visit<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let header = self.header;
        if header
            .roles
            .iter()
            .filter(|role| **role == Role::Keys)
            .count()
            > 1
        {
            let cause = "there are two columns of keys; put the tables one above the other";
            return Err(self.source.fault(header.line, cause).into());
        }
        let (runner, mut lookalikes) = (Runner::new(self.setup), Lookalikes::new(header));
        let mut rows = Rows::new(self.source, header.delimiter)?.peekable();
        let (mut has_cases, mut batch_start) = (false, 0);
        while rows.peek().is_some() {
            let (mut batch, mut cases, mut end) = (Vec::new(), Vec::new(), batch_start);
            let mut fill_batch = || -> Result<(), E> {
                while batch.len() < BATCH_ROWS
                    && end - batch_start < BATCH_BYTES
                    && let Some(row) = rows.next().transpose()?
                {
                    end = row.end;
                    if row.line == header.line || header.is_repeated_by(&row) {
                        continue;
                    } else if row.line < header.line || row.is_comment() || self.is_note(&row) {
                        self.skipped(&row)
                            .map_or(Ok(()), |finding| visit(Visit::Remark(finding)))?;
                        continue;
                    }
                    let case = self.case(&row)?;
                    case.warnings(self.source)
                        .try_for_each(|warning| visit(Visit::Remark(warning)))?;
                    cases.push(case);
                    batch.push(row);
                }
                Ok(())
            };
            let filled = fill_batch();
            (has_cases, batch_start) = (has_cases || !cases.is_empty(), end);
            let results = runner.run(&cases);
            for ((row, case), result) in batch.iter().zip(cases).zip(&results) {
                if let Ok(actual) = result {
                    lookalikes.observe(row, actual);
                }
                visit(Visit::Case(row, case, result))?;
            }
            filled?;
        }
        if let Some(cause) = lookalikes.refusal() {
            return Err(self.source.fault(header.line, cause).into());
        } else if !has_cases {
            return Err(no_cases(self.source).into());
        }
        lookalikes.warnings().try_for_each(|(line, cause)| {
            visit(Visit::Remark(Finding::Warning(
                self.source.fault(line, cause),
            )))
        })
    }

    /// Whether a row has something only in the columns that are not compared.
    fn is_note(&self, row: &Row) -> bool {
        let notes = (self.header.others())
            .filter(|&(at, suspect)| !row.text(at).is_empty() && !suspect.includes(row.text(at)));
        notes.count() == row.texts().count()
    }

    /// Why a row is left out, unless it is plainly a title or a comment.
    fn skipped(&self, row: &Row) -> Option<Finding> {
        let cells: Vec<_> = (row.cells.iter())
            .map(|cell| cell.text.trim_start_matches('#').trim())
            .collect();
        let has_result = || {
            let mut results = self
                .header
                .columns()
                .filter_map(|(at, column)| Some((column, *cells.get(at)?)));
            results.any(|(column, text)| Expectation::read(column, text, || self.marks()).is_ok())
        };
        let has_cells = row.texts().count() > 1 && (self.has_keys(&cells) || has_result());
        let cause = if row.is_comment() {
            has_cells.then_some("it starts with `#`, as a comment does")
        } else if row.line < self.header.line {
            has_cells.then_some("it is above the row that names the columns")
        } else {
            Some("it has no keys")
        }?;
        Some(Finding::Skipped(
            self.source
                .fault(row.line, format!("this row was skipped: {cause}")),
        ))
    }

    fn has_keys(&self, cells: &[&str]) -> bool {
        let script = cells
            .get(self.header.keys_at)
            .map(|keys| Script::parse(self.model(), keys));
        script.is_some_and(|script| script.is_ok_and(|script| !script.is_empty()))
    }

    fn model(&self) -> &Model {
        self.setup.model()
    }

    fn case(&self, row: &Row) -> Result<Case, InputError> {
        match self.flaw(row) {
            Some(cause) => Err(self.source.fault(row.line, cause)),
            None => Case::new(
                self.source,
                self.model(),
                row.line,
                None,
                row.text(self.header.keys_at),
            ),
        }
    }

    /// What is wrong with a row's shape, or with a cell that is not compared.
    fn flaw(&self, row: &Row) -> Option<String> {
        let Header {
            headings,
            keys_at,
            delimiter,
            ..
        } = self.header;
        let (width, keys) = (headings.len(), row.text(*keys_at));
        let is_swallowed_row = |line: &str| {
            let cells: Vec<_> = line.split(char::from(*delimiter)).collect();
            width > 1 && cells.len() >= width && self.has_keys(&cells)
        };
        if (width..row.cells.len()).any(|at| !row.text(at).is_empty()) {
            let hint = if *delimiter == b',' {
                "; put a cell that has a comma in quotes"
            } else {
                ""
            };
            Some(format!(
                "the row has more than the table's {width} columns{hint}"
            ))
        } else if row.cells.len() <= *keys_at {
            Some("the row has no keys".to_owned())
        } else if is_spreadsheet_error(keys) {
            Some(format!(
                "the keys are {keys:.40}: a spreadsheet took them for a formula; type them again after an apostrophe"
            ))
        } else if (row.cells.iter()).any(|cell| cell.later_lines().any(is_swallowed_row)) {
            Some("a quote opens a cell here that takes in the rows below; close it, or double it inside quotes".to_owned())
        } else {
            let (at, _) = self
                .header
                .others()
                .find(|&(at, suspect)| suspect.includes(row.text(at)))?;
            let holds = format!("{:.40}, which looks like a result", row.text(at));
            Some(self.header.uncompared_result(at, &holds))
        }
    }

    /// An ignored cell may be missing or unreadable. It is kept if it can be read, as it may still
    /// say that the display blinks.
    fn expectations(&self, row: &Row, ignored: &[Column]) -> Result<Vec<Expectation>, String> {
        let (names, mut expectations) = (self.source.option_names, Vec::new());
        for (at, column) in self.header.columns() {
            let expectation = match row.text(at) {
                text if NOT_COMPARED.contains(&text) => continue,
                "" => Err(format!(
                    "{} is missing; write `-` or use {}",
                    column.name(),
                    names.record
                )),
                text => Expectation::read(column, text, || self.marks())
                    .map_err(|cause| cause.explained(names)),
            };
            if expectation.is_ok() || !ignored.contains(&column) {
                expectations.push(expectation?);
            }
        }
        Ok(expectations)
    }

    /// The decimal marks that the table uses. Finding them reads it all, so it is done on demand.
    fn marks(&self) -> DecimalMarks {
        *self.marks.get_or_init(|| {
            let mut marks = DecimalMarks {
                semicolons: self.header.delimiter == b';',
                ..DecimalMarks::default()
            };
            // A fault is reported by the pass that runs the rows.
            let rows = Rows::new(self.source, self.header.delimiter)
                .into_iter()
                .flatten()
                .map_while(Result::ok);
            for row in rows.filter(|row| row.line > self.header.line && !row.is_comment()) {
                for (at, _) in self
                    .header
                    .columns()
                    .filter(|(_, column)| column.is_number())
                {
                    marks.observe(row.text(at));
                }
            }
            marks
        })
    }
}
