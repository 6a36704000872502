//! The assembler: `layout` gives each line its address, then `encode` gives it its word.

mod encode;
mod layout;
mod lexer;
mod syntax;

use std::path::Path;

use cordic35_files::{InputError, read_text};

pub(crate) use lexer::is_name;

use crate::{FILE_LIMIT, LoadError, Program};

/// Assembles a file and those that it includes.
pub fn assemble(path: &Path) -> Result<Program, LoadError> {
    assemble_on_disk(&path.display().to_string(), &read_text(path, FILE_LIMIT)?)
}

/// Assembles text that includes nothing. Errors call it `name`.
pub fn assemble_text(name: &str, text: &str) -> Result<Program, LoadError> {
    assemble_with(name, text, |_| Err("no other files are available".into()))
}

/// Assembles `text`, asking `include` for the text of each file that it includes.
///
/// `include` is given the path joined to the including file's folder; its error is the cause shown.
pub fn assemble_with(
    name: &str,
    text: &str,
    mut include: impl FnMut(&str) -> Result<String, String>,
) -> Result<Program, LoadError> {
    encode::program(layout::lay_out(name, text, &mut include))
}

pub(crate) fn assemble_on_disk(name: &str, text: &str) -> Result<Program, LoadError> {
    assemble_with(name, text, |path| {
        let path = Path::new(path);
        // Reading a pipe or a terminal could wait for ever.
        if path.exists() && !path.is_file() {
            return Err("it is not a regular file".into());
        }
        read_text(path, FILE_LIMIT).map_err(|error: InputError| error.cause)
    })
}

/// Whether a line holds an instruction or a directive.
pub(crate) fn is_source_line(line: &str) -> bool {
    lexer::split(line).is_ok_and(|(tokens, _)| {
        let (_, statement) = syntax::split_labels(&tokens);
        syntax::directive(statement).is_some() || syntax::recognise(statement).is_some()
    })
}

/// What is wrong, and at which column of its line.
struct Fault {
    column: usize,
    cause: String,
}

impl Fault {
    fn new(column: usize, cause: impl Into<String>) -> Self {
        Self {
            column,
            cause: cause.into(),
        }
    }
}

/// "; did you mean ..?", if one of `candidates` is near enough.
fn suggestion(wrong: &str, candidates: impl Iterator<Item = impl AsRef<str> + Ord>) -> String {
    let near = wrong.len().div_ceil(3).min(4);
    candidates
        .filter(|candidate| {
            wrong.len() <= 64 && candidate.as_ref().len().abs_diff(wrong.len()) <= near
        })
        .map(|candidate| (strsim::osa_distance(wrong, candidate.as_ref()), candidate))
        .min()
        .filter(|(distance, _)| *distance <= near)
        .map_or_else(String::new, |(_, nearest)| {
            format!("; did you mean `{}`?", nearest.as_ref())
        })
}
