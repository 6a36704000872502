//! Noticing a column of results under a heading that gives no hint of them.
//!
//! Such a column is not compared, so a wrong number in it would seem to pass. It gives itself away
//! by its other numbers, which equal the results.

use cordic35_algorithms::decimal::Number;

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
    /// Whether the column may well hold whole numbers of its own.
    is_label: bool,
    numbers: u64,
    matches: u64,
    has_matching_fraction: bool,
}

impl<'a> Lookalikes<'a> {
    pub(super) fn new(header: &'a Header) -> Self {
        let columns = header
            .others()
            .filter(|(_, suspect)| *suspect != Suspect::Nothing);
        let evidence = |(index, suspect)| Evidence {
            index,
            is_label: matches!(suspect, Suspect::InALabel | Suspect::Fractions)
                || index < header.keys_at,
            numbers: 0,
            matches: 0,
            has_matching_fraction: false,
        };
        Self {
            header,
            columns: columns.map(evidence).collect(),
        }
    }

    pub(super) fn observe(&mut self, row: &Row, actual: &Actual) {
        let keys = row.text(self.header.keys_at);
        for column in &mut self.columns {
            let Some(number) = loose_number(row.text(column.index)).map(float) else {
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
            // A zero, or an argument that the keys leave as it is, is no evidence either way.
            let mut typed = keys.split_whitespace().filter_map(loose_number).map(float);
            if is_result && (number == 0.0 || typed.any(|typed| typed == number.abs())) {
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
            column.matches >= fewest && 2 * column.matches >= column.numbers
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
}

fn float(number: Number) -> f64 {
    number.to_string().parse().unwrap_or(f64::NAN)
}
