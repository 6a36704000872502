//! Where each row of a listing lies, once long comments are wrapped to the panel's width.

use std::ops::Range;

use cordic35_debugger::{Listing, Row};

/// Where a comment beside an instruction starts. The source has it further right than a panel allows.
const COMMENT_COLUMN: usize = 23;
/// With fewer columns than this beside the instruction, a long comment starts on the next line.
const NARROWEST_COMMENT: usize = 18;
/// When an indented comment such as `takes   A = ...` wraps, its later lines are indented by this much.
const HANG: usize = 10;

/// A line of source, taken apart for drawing.
pub(super) struct Parts<'a> {
    pub(super) label: &'a str,
    pub(super) instruction: &'a str,
    /// The instruction's first column.
    pub(super) start: usize,
    /// The column of each line's `;`.
    pub(super) comment_column: usize,
    /// The comment's text on each line, after the `;`. The first is empty if it starts below.
    pub(super) comment: Vec<&'a str>,
    /// How far the comment's later lines are indented.
    pub(super) hang: usize,
}

impl<'a> Parts<'a> {
    pub(super) fn of(text: &'a str, columns: usize) -> Self {
        let (code, comment) = text
            .split_once(';')
            .map_or((text, None), |(code, rest)| (code, Some(rest)));
        let (label, instruction) = code.split_at(code.find(':').map_or(0, |colon| colon + 1));
        let (label, instruction) = (label.trim(), instruction.trim());
        let start = label.chars().count() + if instruction.is_empty() { 0 } else { 2 };
        let end = start + instruction.chars().count();
        let mut comment_column = match (code, end) {
            ("", _) => 0,
            (_, 0) => 2,
            _ => (end + 1).max(COMMENT_COLUMN),
        };
        let (mut lines, mut hang) = (Vec::new(), 0);
        if let Some(comment) = comment.map(str::trim_end) {
            let room = columns.saturating_sub(comment_column + 2);
            if end > 0 && room < NARROWEST_COMMENT && comment.chars().count() > room {
                comment_column = 4;
                lines.push("");
            }
            let comment = comment.strip_prefix(' ').unwrap_or(comment);
            let room = columns.saturating_sub(comment_column + 2);
            let wrapped = wrap(comment, room);
            let rest = comment[wrapped[0].len()..].trim_start();
            if comment.starts_with(' ') && !rest.is_empty() && room >= NARROWEST_COMMENT + HANG {
                hang = HANG;
                lines.push(wrapped[0]);
                lines.extend(wrap(rest, room - hang));
            } else {
                lines.extend(wrapped);
            }
        }
        Self {
            label,
            instruction,
            start,
            comment_column,
            comment: lines,
            hang,
        }
    }

    /// Whether the comment starts under the instruction.
    pub(super) fn comment_is_below(&self) -> bool {
        matches!(self.comment[..], ["", _, ..])
    }
}

/// Breaks text at spaces into lines of at most `columns`, and within a word that is longer.
pub(super) fn wrap(mut text: &str, columns: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    while let Some((limit, next)) = text.char_indices().nth(columns.max(8)) {
        let space = text[..limit + next.len_utf8()].rfind(' ');
        let end = space
            .filter(|&space| !text[..space].trim().is_empty())
            .unwrap_or(limit);
        lines.push(text[..end].trim_end());
        text = text[end..].trim_start();
    }
    lines.push(text);
    lines
}

/// Where each row of a listing starts on the screen.
#[derive(Default)]
pub(super) struct Layout {
    /// The first screen line of each row, and then the number of lines.
    tops: Vec<usize>,
    /// What it was made for: the columns, the debugger's revision, and the listing's length.
    key: (usize, u64, usize),
}

impl Layout {
    /// Lays the rows out again if anything has changed. A listing of faults has no `revision` to
    /// tell that by, so it is laid out each time.
    pub(super) fn update(&mut self, listing: &Listing, columns: usize, revision: Option<u64>) {
        let key = (columns, revision.unwrap_or(u64::MAX), listing.rows().len());
        if revision.is_some() && key == self.key {
            return;
        }
        let lines = |row: &Row| match row {
            Row::Line(text, _) => Parts::of(text, columns).comment.len().max(1),
            Row::Fault(cause, column) => wrap(&fault_text(cause, *column), columns).len(),
            Row::File(_) => 1,
        };
        let ends = listing.rows().iter().scan(0, |top, row| {
            *top += lines(row);
            Some(*top)
        });
        (self.tops, self.key) = ([0].into_iter().chain(ends).collect(), key);
    }

    /// The width at which the rows were last wrapped.
    pub(super) fn columns(&self) -> usize {
        self.key.0
    }

    pub(super) fn lines(&self) -> usize {
        self.tops.last().copied().unwrap_or(0)
    }

    pub(super) fn lines_of(&self, row: usize) -> Range<usize> {
        let top = |row: usize| self.tops.get(row).copied().unwrap_or(self.lines());
        top(row)..top(row + 1)
    }

    /// The rows that have one of these screen lines.
    pub(super) fn rows_in(&self, lines: Range<usize>) -> Range<usize> {
        let tops = &self.tops[..self.tops.len().saturating_sub(1)];
        let first = tops
            .partition_point(|&top| top <= lines.start)
            .saturating_sub(1);
        first..tops.partition_point(|&top| top < lines.end)
    }
}

pub(super) fn fault_text(cause: &str, column: Option<usize>) -> String {
    let place = column.map_or_else(String::new, |column| format!("column {column}: "));
    format!("↑ {place}{cause}")
}

#[cfg(test)]
mod tests {
    use super::Parts;

    #[test]
    fn a_comment_loses_no_word_and_keeps_within_any_width() {
        let comment =
            "repeat until j = 5 (j + j carries from then on), at an angle of 0.5235987756°";
        for code in [
            "",
            "  ",
            "top:",
            "  a + b -> a[w] ",
            "far_away: if no carry go to rotate_decade ",
        ] {
            for columns in 20..120 {
                let line = format!("{code}; {comment}");
                let parts = Parts::of(&line, columns);
                assert_eq!(parts.comment.join(" ").trim(), comment);
                let widest = parts.comment.iter().map(|line| line.chars().count()).max();
                assert!(
                    parts.comment_column + 2 + widest.unwrap() <= columns,
                    "{columns}: {line}"
                );
                let line = format!("{code};   {comment}");
                let parts = Parts::of(&line, columns);
                assert_eq!(parts.comment.join(" ").trim(), comment);
                let last = parts.comment.last().unwrap().chars().count();
                assert!(
                    parts.comment_column + 2 + parts.hang + last <= columns,
                    "{columns}: {line}"
                );
            }
        }
    }
}
