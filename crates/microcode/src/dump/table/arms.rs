//! Entries that have several addresses, such as `0, 1: d = 5;` and `200 to 209 => "01"`.
//!
//! Their addresses are folded into one number, so that such an entry looks like all the others.

use super::scan::{Link, Number};

/// Whether `gap` leads from an entry's address to its word: `: d =`, `=>`, `] =` and the like.
pub(super) fn is_arrow(gap: &str) -> bool {
    let starts = |marks: &[&str]| marks.iter().any(|mark| gap.starts_with(mark));
    starts(&[":", "=>", "->", "]=", "]<="]) && !starts(&["::", "]=="])
}

/// Whether the number after `gap` is a word, and so cannot be an address.
pub(super) fn leads_to_word(gap: &str) -> bool {
    ["=", "=>", "->", ":", "return"]
        .iter()
        .any(|end| gap.ends_with(end))
}

/// How the number after `gap` belongs to the address before it. `arrow` follows the last address.
fn link(gap: &str, arrow: &str) -> Option<Link> {
    match gap {
        "to" | "downto" | "..=" | "..." => Some(Link::Through),
        "|" | ":case" => Some(Link::And),
        // Commas also separate words, so they count only before a statement or Kotlin's arrow.
        "," if arrow.starts_with(':')
            && arrow.contains(|c: char| c == '=' || c.is_alphabetic()) =>
        {
            Some(Link::And)
        }
        "," if arrow.starts_with("->") => Some(Link::And),
        _ => None,
    }
}

/// `tail` is the code after the last number.
pub(super) fn fold<'a>(numbers: Vec<Number<'a>>, tail: &str) -> Vec<Number<'a>> {
    let mut folded: Vec<Number> = Vec::with_capacity(numbers.len());
    for mut number in numbers {
        // SystemVerilog writes a range as `[200:209]:`.
        if number.gap.starts_with("]:")
            && let [.., first, last] = folded.as_mut_slice()
            && last.gap == ":"
            && first.gap.ends_with('[')
        {
            first.gap.pop();
            last.gap = "to".into();
            number.gap.remove(0);
        }
        fold_last(&mut folded, &number.gap);
        folded.push(number);
    }
    fold_last(&mut folded, tail);
    folded
}

/// Folds the last numbers into one if they are the addresses of one entry. `next_gap` follows them.
fn fold_last(numbers: &mut Vec<Number>, next_gap: &str) {
    if link(next_gap, "").is_some() {
        return;
    }
    let is_linked = |number: &&Number| link(&number.gap, next_gap).is_some();
    let linked = numbers.iter().rev().take_while(is_linked).count();
    let Some(mut first) = numbers.len().checked_sub(linked + 1).filter(|_| linked > 0) else {
        return;
    };
    // In VHDL's `word when 0 | 1,` the addresses come last, and no arrow follows them.
    if !is_arrow(next_gap) && !numbers[first].gap.ends_with("when") {
        return;
    }
    first += usize::from(leads_to_word(&numbers[first].gap));
    for other in numbers.split_off(first + 1) {
        let link = link(&other.gap, next_gap).unwrap_or(Link::And);
        numbers[first].more_addresses.push((link, other.literal));
    }
}
