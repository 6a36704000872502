//! Showing where two values differ, with carets under them.

/// A caret under each character in which two texts differ.
pub(crate) fn carets(first: &str, second: &str) -> String {
    let (mut first, mut second) = (first.chars(), second.chars());
    let marks = std::iter::from_fn(|| match (first.next(), second.next()) {
        (None, None) => None,
        (a, b) => Some(if a == b { ' ' } else { '^' }),
    });
    marks.collect::<String>().trim_end().to_owned()
}

/// Three indented lines: both values, and the carets.
pub(crate) fn contrast(what: &str, expected: &str, actual: &str) -> String {
    let marks = carets(expected, actual);
    format!(
        "  {what:8} expected {expected}\n  {:8} actual   {actual}\n{:20}{marks}\n",
        "", ""
    )
}
