//! Key scripts on the command line and in input files, for `run`, `explain` and `trace`.

use std::ffi::OsString;

use cordic35_calculator::{Model, Script};
use cordic35_files::InputError;

use super::output::warn;
use super::program::warn_of_listing;

/// What messages call keys that come from no file.
pub(super) const TYPED_INPUT: &str = "keys";

/// Puts a space before keys that clap would take for flags, such as `-1.5e-12` and `"- sin"`.
pub(crate) fn shield_minus(argument: OsString) -> OsString {
    let opens_keys = |next: char| next.is_ascii_digit() || matches!(next, '.' | ',' | ' ');
    match argument.to_str().and_then(|text| text.strip_prefix('-')) {
        Some(rest) if rest.starts_with(opens_keys) => format!(" -{rest}").into(),
        _ => argument,
    }
}

/// The arguments as one text, without the spaces that [`shield_minus`] added.
///
/// It warns if that text looks like a program listing.
pub(super) fn text_of_arguments(arguments: &[String]) -> String {
    let words: Vec<_> = arguments.iter().map(|word| word.trim_start()).collect();
    let text = words.join(" ");
    warn_of_listing(TYPED_INPUT, &text);
    text
}

/// Reads the arguments as one script, and prints its warnings.
pub(super) fn parse_arguments(model: &Model, arguments: &[String]) -> Result<Script, InputError> {
    let text = text_of_arguments(arguments);
    parse(model, &Script::default(), &text, |cause, column| {
        InputError::new(TYPED_INPUT, cause).at(1, column)
    })
}

/// Reads `text`, which is keyed in after `before`, and prints its warnings.
///
/// `placed` makes a message of a cause and its column in `text`.
pub(super) fn parse(
    model: &Model,
    before: &Script,
    text: &str,
    placed: impl Fn(&str, usize) -> InputError,
) -> Result<Script, InputError> {
    let script = before.parse_next(model, text);
    let script = script.map_err(|error| placed(&error.cause, error.column))?;
    for warning in script.warnings() {
        warn(placed(&warning.cause, warning.column));
    }
    Ok(script)
}
