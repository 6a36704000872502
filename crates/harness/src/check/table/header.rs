//! Finding the row that names a table's columns, and with it the delimiter.

use std::cmp::Reverse;

use cordic35_files::InputError;

use super::heading::{Role, Suspect, roles};
use super::rows::{Row, Rows};
use crate::Column;
use crate::check::source::Source;

const DELIMITERS: [u8; 3] = *b"\t,;";
/// How many rows may stand above the header, not counting comments.
const MOST_TITLE_ROWS: usize = 100;

#[derive(Clone, Debug)]
pub(in crate::check) struct Header {
    pub(in crate::check) line: usize,
    /// The row starts with `#`.
    pub(in crate::check) is_comment: bool,
    pub(super) delimiter: u8,
    pub(super) headings: Vec<String>,
    pub(super) roles: Vec<Role>,
    pub(super) keys_at: usize,
    /// The offset after its last cell.
    pub(super) end: u64,
}

impl Header {
    /// `None` if no row near the top has a `keys` column.
    pub(in crate::check) fn find(source: &Source) -> Result<Option<Self>, InputError> {
        let mut delimiters = DELIMITERS;
        // A table of one column shows no delimiter, but recording needs one to add columns.
        if source.name.to_lowercase().ends_with(".csv") {
            delimiters.swap(0, 1);
        }
        let mut best: Option<Self> = None;
        for delimiter in delimiters {
            let mut titles = 0;
            for row in Rows::new(source, delimiter)? {
                let row = row?;
                titles += usize::from(!row.is_comment());
                best = best
                    .into_iter()
                    .chain(Self::of(&row, delimiter))
                    .min_by_key(Self::rank);
                if titles > MOST_TITLE_ROWS {
                    break;
                }
            }
        }
        Ok(best)
    }

    fn of(row: &Row, delimiter: u8) -> Option<Self> {
        let headings: Vec<_> = row.cells.iter().map(|cell| cell.text.as_str()).collect();
        let roles = roles(&headings)?;
        let header = Self {
            line: row.line,
            // A column of row numbers is often headed `#`.
            is_comment: row.is_comment() && row.text(0) != "#",
            delimiter,
            headings: headings.into_iter().map(str::to_owned).collect(),
            keys_at: roles.iter().position(|role| *role == Role::Keys)?,
            roles,
            end: row.end,
        };
        (!header.is_comment || header.columns().next().is_some()).then_some(header)
    }

    /// A title or a comment may have the word "keys" in it too. The lowest rank is the header.
    fn rank(&self) -> impl Ord + use<> {
        let has_results =
            self.columns().next().is_some() || self.roles.contains(&Role::Other(Suspect::AnyDigit));
        (
            self.is_comment,
            !has_results,
            self.line,
            Reverse(self.headings.len()),
        )
    }

    /// The columns that are compared, each with its place.
    pub(super) fn columns(&self) -> impl Iterator<Item = (usize, Column)> {
        self.roles
            .iter()
            .enumerate()
            .filter_map(|(at, role)| match role {
                Role::Compared(column) => Some((at, *column)),
                _ => None,
            })
    }

    /// The columns that are not compared, each with its place and the cells that it may not have.
    pub(super) fn others(&self) -> impl Iterator<Item = (usize, Suspect)> {
        self.roles
            .iter()
            .enumerate()
            .filter_map(|(at, role)| match role {
                Role::Other(suspect) => Some((at, *suspect)),
                _ => None,
            })
    }

    /// How a sentence starts that is about a column.
    pub(super) fn column_name(&self, at: usize) -> String {
        match &self.headings[at][..] {
            "" => format!("column {}, which has no heading,", at + 1),
            heading => format!("the column \"{heading:.40}\""),
        }
    }

    /// The refusal of a column that is not compared, though it `holds` what seems to be a result.
    pub(super) fn uncompared_result(&self, at: usize, holds: &str) -> String {
        let column = self.column_name(at);
        format!(
            "{column} holds {holds} but would not be compared; \
             head it `expected` (for X) or `display` to compare it, or `note` to leave it out"
        )
    }

    /// Whether a row repeats the header, as where two tables were joined.
    pub(super) fn is_repeated_by(&self, row: &Row) -> bool {
        let is_same = |(at, heading): (usize, &String)| heading.eq_ignore_ascii_case(row.text(at));
        row.cells.len() <= self.headings.len() && self.headings.iter().enumerate().all(is_same)
    }
}
