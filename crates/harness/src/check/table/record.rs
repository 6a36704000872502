//! Writing actual values into a table's cells.

use cordic35_files::InputError;

use super::rows::Row;
use super::{NOT_COMPARED, Table, Visit};
use crate::Column;
use crate::check::expectation::{Actual, Expectation, is_as_it_reads, is_error_word};
use crate::check::report::Finding;
use crate::check::source::Revision;

impl Table<'_> {
    /// Fills every column that is compared, leaving `-` alone. A table with none gains them all.
    pub(in crate::check) fn record<E: From<InputError>>(
        &self,
        revision: &mut Revision<'_>,
        report: &mut impl FnMut(Finding) -> Result<(), E>,
    ) -> Result<(), E> {
        let delimiter = char::from(self.header.delimiter);
        let mut columns: Vec<_> = self.header.columns().collect();
        let added = columns.is_empty().then(|| {
            columns.extend((self.header.headings.len()..).zip(Column::ALL));
            Column::ALL
                .map(|column| format!("{delimiter}{}", column.name()))
                .concat()
        });
        if let Some(headings) = &added {
            revision.replace(self.header.end..self.header.end, headings)?;
        }
        self.run(|visit| {
            let (row, actual) = match visit {
                Visit::Remark(finding) => return report(finding),
                Visit::Case(row, _, Ok(actual)) => (row, actual),
                Visit::Case(row, _, Err(stall)) => {
                    return Err(self.source.fault(row.line, stall).into());
                }
            };
            let (mut appended, mut width) = (String::new(), row.cells.len());
            for &(at, column) in &columns {
                let Some(value) = self.new_value(row, at, column, actual) else {
                    continue;
                };
                // A number is the user's own claim, from a manual or a formula, and not a recording.
                if column.is_number() && !row.text(at).is_empty() {
                    let cause = format!(
                        "{} is {:.40}, but the result is {value}; empty the cell to record that",
                        column.name(),
                        row.text(at)
                    );
                    report(Finding::Warning(self.source.fault(row.line, cause)))?;
                } else if let Some(cell) = row.cells.get(at) {
                    revision.replace(cell.span.clone(), &value)?;
                } else {
                    appended.extend(std::iter::repeat_n(delimiter, at + 1 - width));
                    appended += &value;
                    width = at + 1;
                }
            }
            if !appended.is_empty() {
                revision.replace(row.end..row.end, &appended)?;
            }
            Ok(())
        })
    }

    /// `None` if the cell is right as it is, however it is spelt.
    fn new_value(&self, row: &Row, at: usize, column: Column, actual: &Actual) -> Option<String> {
        let old = row.text(at);
        // Whether another cell will say that the display blinks, once the row is recorded.
        let may_blink = self.header.columns().any(|(at, column)| match column {
            Column::Blinking => !NOT_COMPARED.contains(&row.text(at)),
            Column::X => row.text(at).is_empty() || is_error_word(row.text(at)),
            _ => false,
        });
        let is_right = |expectation: Expectation| expectation.mismatch(actual, may_blink).is_none();
        if NOT_COMPARED.contains(&old)
            || Expectation::read(column, old, || self.marks()).is_ok_and(is_right)
        {
            return None;
        }
        if column == Column::Display && is_as_it_reads(old) && actual.outcome.blinking && !may_blink
        {
            return Some(actual.displayed());
        }
        let is_worth_recording = !old.is_empty() || column.is_meaningful(&actual.outcome);
        let value = actual.written(column, || match self.header.delimiter {
            // A decimal comma would need quotes.
            b',' => Default::default(),
            _ => self.marks(),
        });
        Some(
            value
                .filter(|_| is_worth_recording)
                .unwrap_or_else(|| NOT_COMPARED[0].to_owned()),
        )
    }
}
