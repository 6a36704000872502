//! Noticing a column of results under a heading that gives no hint of them.
//!
//! Such a column is not compared, so a wrong number in it would seem to pass. It gives itself away
//! by its other numbers, which equal the results, and the table is then refused. A lone wrong
//! number gives nothing away, so any number that the row does not account for gets a warning.

use cordic35_algorithms::decimal::Number;
use cordic35_files::counted;

use super::header::Header;
use super::heading::Suspect;
use super::rows::Row;
use crate::Column;
use crate::check::expectation::{Actual, loose_number};

/// A fraction this close to a result, relatively, is taken for that result with fewer digits.
const ROUNDING: f64 = 0.005;
/// Row and page numbers equal a result now and then, so it takes this many to refuse their column.
const FEWEST_WHOLE_MATCHES: u64 = 3;

/// For each column that is not compared, how often its number was the row's result.
pub(super) struct Lookalikes<'a> {
    header: &'a Header,
    columns: Vec<Evidence>,
}

struct Evidence {
    index: usize,
    /// Whether it is headed `note`, for which no table is refused.
    is_note: bool,
    /// Whether the column may well hold whole numbers of its own, such as pages.
    is_label: bool,
    numbers: u64,
    matches: u64,
    has_matching_fraction: bool,
    /// How many numbers are neither the row's result, nor among its keys, nor a label.
    strays: u64,
    /// The line and the text of the first of those.
    first_stray: Option<(usize, String)>,
}

impl<'a> Lookalikes<'a> {
    pub(super) fn new(header: &'a Header) -> Self {
        let evidence = |(index, suspect)| Evidence {
            index,
            is_note: suspect == Suspect::Nothing,
            is_label: matches!(suspect, Suspect::InALabel | Suspect::Fractions)
                || index < header.keys_at,
            numbers: 0,
            matches: 0,
            has_matching_fraction: false,
            strays: 0,
            first_stray: None,
        };
        Self {
            header,
            columns: header.others().map(evidence).collect(),
        }
    }

    pub(super) fn observe(&mut self, row: &Row, actual: &Actual) {
        let keys = row.text(self.header.keys_at);
        for column in &mut self.columns {
            let cell = row.text(column.index);
            let Some(number) = loose_number(cell).map(float) else {
                continue;
            };
            let is_fraction = number.fract() != 0.0;
            let tolerance = if is_fraction {
                ROUNDING * number.abs()
            } else {
                0.0
            };
            let x = actual.number(Column::X).map(float);
            let is_result = x.is_some_and(|x| (x - number).abs() <= tolerance)
                || number == actual.outcome.words as f64;
            let is_typed = || {
                let mut typed = keys.split_whitespace().filter_map(loose_number).map(float);
                typed.any(|typed| typed == number.abs())
            };
            // The summary lists a label's column by its heading, so only one without is warned of.
            let is_listed_label =
                column.is_label && !is_fraction && !self.header.headings[column.index].is_empty();
            if !is_result && !is_listed_label && !is_typed() {
                column.strays += 1;
                (column.first_stray).get_or_insert_with(|| (row.line, cell.to_owned()));
            }
            // A zero, or an argument that the keys leave as it is, is no evidence either way.
            if is_result && (number == 0.0 || is_typed()) {
                continue;
            }
            column.numbers += 1;
            column.matches += u64::from(is_result);
            column.has_matching_fraction |= is_result && is_fraction;
        }
    }

    /// Why the table is refused, if half of some column's numbers or more were results.
    pub(super) fn refusal(&self) -> Option<String> {
        let column = self.columns.iter().find(|column| {
            let may_be_chance = column.is_label && !column.has_matching_fraction;
            let fewest = if may_be_chance {
                FEWEST_WHOLE_MATCHES
            } else {
                1
            };
            !column.is_note && column.matches >= fewest && 2 * column.matches >= column.numbers
        })?;
        let holds = format!(
            "the result in {} of its {} numbers",
            column.matches, column.numbers
        );
        Some(
            self.header
                .uncompared_result(column.index, &format!("{holds},")),
        )
    }

    /// A line and a warning for each column with numbers that may be wrong results.
    pub(super) fn warnings(&self) -> impl Iterator<Item = (usize, String)> {
        self.columns.iter().filter_map(|column| {
            let (line, cell) = column.first_stray.as_ref()?;
            let more = match column.strays - 1 {
                0 => String::new(),
                more => format!(" (and {} below)", counted(more, "other number")),
            };
            let cause = format!(
                "{} holds {cell:.40}{more}, which is not the row's result and was not compared; \
                 if it is meant as one, head the column `expected`",
                self.header.column_name(column.index)
            );
            Some((*line, cause))
        })
    }
}

/// Unlike [`Number::to_f64`], this gives a whole number exactly.
fn float(number: Number) -> f64 {
    number.to_string().parse().unwrap_or(f64::NAN)
}
