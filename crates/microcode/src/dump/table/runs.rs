//! Where tables begin and end. Inside one, the code between numbers is a comma or keeps recurring.

use std::collections::HashMap;
use std::ops::Range;

use super::arms::is_arrow;
use super::scan::Number;

/// Shorter runs are taken for code.
const SHORTEST: usize = 64;
/// A table's rows may be this long, with something more than a comma between them.
const LONGEST_ROW: usize = 70;
/// Rows longer than one chip's bytes are separate tables.
const LONGEST_NESTED_ROW: usize = 512;

/// Whether `gap` only separates the items of a list, or continues a line.
pub(super) fn is_separator(gap: &str) -> bool {
    gap.chars().all(|c| ",;\\_&|".contains(c))
}

/// Whether `gap` is like that between the rows of `{{1, 2}, {3, 4}}`.
fn is_row_break(gap: &str) -> bool {
    let brackets = gap.replace(',', "");
    matches!(
        brackets.as_str(),
        "}{" | "][" | ")(" | "}}{{" | "]][[" | "))(("
    )
}

/// An item of a list that is not a number, as in `1, NOP, 3`.
pub(super) fn stray_item(gap: &str) -> Option<&str> {
    let item = gap.strip_prefix(',')?.strip_suffix(',')?;
    (!item.is_empty() && !item.contains(['{', '}', '[', ']', '(', ')', ';', '='])).then_some(item)
}

/// The ranges of `numbers` that may be tables.
pub(super) fn find(numbers: &[Number]) -> Vec<Range<usize>> {
    let mut runs = vec![Range {
        start: 0,
        end: numbers.len(),
    }];
    // What recurs in the file may be rare in a table, so the pieces are looked at again.
    for round in 0..3 {
        let pieces = runs
            .into_iter()
            .flat_map(|run| split(numbers, run, round > 0));
        runs = pieces.filter(|run| run.len() >= SHORTEST).collect();
    }
    // The number before a first entry, as in `default: q = 0;` or `[0] * 256`, looks like the end
    // of another entry.
    for run in &mut runs {
        let (first, second) = (&numbers[run.start + 1].gap, &numbers[run.start + 2].gap);
        let starts_entry = first == ";" && is_arrow(second)
            || first.ends_with('[') && !first.starts_with(']') && second.starts_with("]=");
        run.start += usize::from(starts_entry);
    }
    runs
}

/// Cuts a run wherever the code between two numbers is rare: seen fewer than three times or, with
/// `by_share`, less often than once in each of the longest rows.
fn split(numbers: &[Number], run: Range<usize>, by_share: bool) -> Vec<Range<usize>> {
    let inner = run.start + 1..run.end;
    let mut counts = HashMap::<&str, usize>::new();
    for index in inner.clone() {
        *counts.entry(&numbers[index].gap).or_default() += 1;
    }
    let needed = if by_share { run.len() / LONGEST_ROW } else { 0 }.max(3);
    let (mut pieces, mut start, mut row_start) = (Vec::new(), run.start, run.start);
    for index in inner {
        let gap = numbers[index].gap.as_str();
        let continues = if is_row_break(gap) {
            index - std::mem::replace(&mut row_start, index) <= LONGEST_NESTED_ROW
        } else {
            is_separator(gap) || stray_item(gap).is_some() || counts[gap] >= needed
        };
        if !continues {
            pieces.push(start..index);
            (start, row_start) = (index, index);
        }
    }
    pieces.push(start..run.end);
    pieces
}
