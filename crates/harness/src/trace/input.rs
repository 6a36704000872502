//! Opening a trace of any format.

use std::path::Path;

use cordic35_files::{InputError, Line, SizeLimit, TextLines, is_content};

const LINE_LIMIT: SizeLimit = SizeLimit::mib(1);
/// A design's log may name its columns in a comment, so this many opening comments are kept.
const MOST_COMMENTS_KEPT: usize = 100;

pub(super) type Lines = Box<dyn Iterator<Item = Result<Line, InputError>>>;

/// A trace that has been read just far enough to tell its format.
pub(super) struct Input {
    pub(super) name: String,
    /// Its first line that is not a comment.
    pub(super) first: String,
    /// Its lines from the start.
    pub(super) lines: Lines,
}

impl Input {
    pub(super) fn open(path: &Path) -> Result<Self, InputError> {
        let mut lines = TextLines::open(path, LINE_LIMIT)?;
        let (name, mut opening) = (lines.name().to_owned(), Vec::new());
        while let Some(line) = lines.next().transpose()? {
            if is_content(&line.text) {
                let first = line.text.clone();
                let lines = Box::new(opening.into_iter().chain([line]).map(Ok).chain(lines));
                return Ok(Self { name, first, lines });
            } else if opening.len() < MOST_COMMENTS_KEPT {
                opening.push(line);
            }
        }
        Err(InputError::new(name, "the trace is empty"))
    }
}

/// Whether a line is blank, or a comment in our style or in Verilog's.
pub(super) fn is_comment(line: &str) -> bool {
    !is_content(line) || line.trim_start().starts_with("//")
}
