//! A refusal that says where and why.

use std::fmt;

use crate::printable;

/// Why an input was refused, printed as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct InputError {
    /// The file's name as the user gave it, or a stand-in such as `standard input`.
    pub file: String,
    /// The line, counted from 1.
    pub line: Option<usize>,
    /// The column in characters, counted from 1.
    pub column: Option<usize>,
    /// What is wrong, and if possible how to put it right.
    pub cause: String,
}

impl InputError {
    /// A fault of the file as a whole.
    pub fn new(file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self {
            file: file.to_string(),
            line: None,
            column: None,
            cause: cause.to_string(),
        }
    }

    /// Places the fault on a line.
    #[must_use]
    pub fn at_line(self, line: usize) -> Self {
        Self {
            line: Some(line),
            ..self
        }
    }

    /// Places the fault on the last line of `text` that contains `marker`, or else on line 1.
    ///
    /// It is for faults found after parsing, when positions are no longer known.
    #[must_use]
    pub fn at_last(self, text: &str, marker: &str) -> Self {
        let lines = (1..)
            .zip(text.lines())
            .filter(|(_, line)| line.contains(marker));
        self.at_line(lines.last().map_or(1, |(number, _)| number))
    }

    /// Places the fault on a line and column.
    #[must_use]
    pub fn at(self, line: usize, column: usize) -> Self {
        Self {
            line: Some(line),
            column: Some(column),
            ..self
        }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.file))?;
        for number in [self.line, self.column].into_iter().flatten() {
            write!(f, ":{number}")?;
        }
        // A cause may quote the user's text, which must not be able to drive the terminal.
        write!(f, ": {}", printable(&self.cause))
    }
}
