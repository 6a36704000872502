//! Why microcode was refused.

use std::fmt;

use cordic35_files::InputError;

use crate::Format;

/// A choice that a message asks the user to make.
///
/// It prints as the phrase that stands for it in the message, so that a program can put the name
/// of its own flag or menu in that phrase's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// To name this format.
    Format(Format),
    /// To name one of two formats.
    EitherFormat(Format, Format),
    /// To give the number of a table, or of a way to read one, from the message's list.
    Table,
    /// To give no such number, as the file has no tables.
    NoTable,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format(format) => write!(f, "choose the format {format}"),
            Self::EitherFormat(one, other) => write!(f, "choose the format {one} or {other}"),
            Self::Table => f.write_str("by its number"),
            Self::NoTable => f.write_str("a table's number"),
        }
    }
}

/// One fault or warning, with the line that holds it where that is known.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The file, line, column and cause.
    pub error: InputError,
    /// The text of the faulty line of source.
    pub source_line: Option<String>,
    /// The choice that the message asks for, if any.
    pub remedy: Option<Remedy>,
}

impl Diagnostic {
    pub(crate) fn new(error: InputError, remedy: Option<Remedy>) -> Self {
        Self {
            error,
            source_line: None,
            remedy,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Of a long line, only this many characters are shown on each side of the fault.
        const CONTEXT: usize = 80;
        write!(f, "{}", self.error)?;
        let (Some(line), Some(column)) = (&self.source_line, self.error.column) else {
            return Ok(());
        };
        let before = column.saturating_sub(1);
        let skipped = before.saturating_sub(CONTEXT);
        let shown = line.chars().skip(skipped).take(2 * CONTEXT);
        let shown: String = shown
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        write!(f, "\n  | {shown}\n  | {}^", " ".repeat(before - skipped))
    }
}

/// The faults found in a dump or in source: at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError(pub(crate) Vec<Diagnostic>);

impl LoadError {
    /// Each fault, for showing in place.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl From<Diagnostic> for LoadError {
    fn from(fault: Diagnostic) -> Self {
        Self(vec![fault])
    }
}

impl From<InputError> for LoadError {
    fn from(error: InputError) -> Self {
        Diagnostic::new(error, None).into()
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let faults: Vec<_> = self.0.iter().map(Diagnostic::to_string).collect();
        f.write_str(&faults.join("\n"))
    }
}

impl std::error::Error for LoadError {}
