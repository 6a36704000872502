//! Why a dump cannot be read, or is read with a warning.

use cordic35_files::InputError;

use crate::{Diagnostic, Format, Remedy};

/// A fault or a doubt, before the file's name and format are added to it.
#[derive(Clone)]
pub(crate) struct Refusal {
    /// Raw files have no lines.
    pub(super) line: Option<usize>,
    /// A list of choices may follow its first line.
    pub(super) cause: String,
    pub(super) remedy: Option<Remedy>,
}

impl Refusal {
    pub(super) fn new(line: usize, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
            remedy: None,
        }
    }

    /// Adds `advice`, which contains the phrase that `remedy` prints as.
    pub(super) fn advising(self, remedy: Remedy, advice: &str) -> Self {
        Self {
            line: self.line,
            cause: self.cause + advice,
            remedy: Some(remedy),
        }
    }

    pub(crate) fn in_file(self, name: &str, format: Format) -> Diagnostic {
        let first_line_end = self.cause.find('\n').unwrap_or(self.cause.len());
        let (cause, list) = self.cause.split_at(first_line_end);
        let mut error = InputError::new(name, format!("{cause} (read as {format}){list}"));
        error.line = self.line;
        Diagnostic::new(error, self.remedy)
    }
}
