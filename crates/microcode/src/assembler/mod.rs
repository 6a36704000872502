//! The assembler: `reader` gives each line its address, then `encode` gives it its word.

mod encode;
mod fault;
mod includes;
mod layout;
mod lexer;
mod macros;
mod reader;
mod relays;
mod syntax;

use crate::{LoadError, Program};

/// Assembles text that includes nothing. Errors call it `name`.
pub fn assemble_text(name: &str, text: &str) -> Result<Program, LoadError> {
    assemble_with(name, text, include_nothing)
}

pub(crate) fn include_nothing(_: &str) -> Result<String, String> {
    Err("no other files are available".into())
}

/// Assembles `text`, asking `include` for the text of each file that it includes.
///
/// `include` is given the path joined to the including file's folder by `/`; its error is the cause shown.
pub fn assemble_with(
    name: &str,
    text: &str,
    mut include: impl FnMut(&str) -> Result<String, String>,
) -> Result<Program, LoadError> {
    encode::program(reader::lay_out(name, text, &mut include))
}

/// Whether a line holds an instruction or a directive.
pub(crate) fn is_source_line(line: &str) -> bool {
    lexer::split(line).is_ok_and(|(tokens, _)| {
        let (_, statement) = syntax::split_labels(&tokens);
        syntax::directive(statement).is_some() || syntax::recognise(statement).is_some()
    })
}

/// Whether a line holds an instruction. A `.word` counts as one.
pub(crate) fn is_instruction_line(line: &str) -> bool {
    lexer::split(line)
        .is_ok_and(|(tokens, _)| syntax::recognise(syntax::split_labels(&tokens).1).is_some())
}
