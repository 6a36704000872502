//! The first difference between two traces.

use std::path::Path;

use cordic35_files::{InputError, is_standard_stream};

use super::input::Input;
use super::options::{Diff, DiffOptions};
use super::{plain_diff, state_log};

/// Describes where two traces of one format first differ, with `context` lines around it.
#[deprecated(note = "use `diff`, which also says what was compared")]
pub fn first_difference(
    expected: &Path,
    actual: &Path,
    context: usize,
) -> Result<Option<String>, InputError> {
    let options = DiffOptions {
        context,
        ..DiffOptions::default()
    };
    Ok(diff(expected, actual, &options)?.difference)
}

/// Compares two traces of one format, or a state log with a design's own.
///
/// Bus traces and logs are compared from the first word that both have, on what both have.
/// Traces of instructions are compared on what the machine did, and not on labels or comments.
pub fn diff(expected: &Path, actual: &Path, options: &DiffOptions) -> Result<Diff, InputError> {
    if is_standard_stream(expected) && actual == expected {
        return Err(InputError::new(
            "standard input",
            "only one of the traces can come from here",
        ));
    }
    let traces = [Input::open(expected)?, Input::open(actual)?];
    let has_log_options = !options.columns.is_empty() || options.before || options.skip > 0;
    if has_log_options || traces.iter().any(state_log::is_ours) {
        state_log::diff(traces, options)
    } else {
        plain_diff::diff(traces, options.context)
    }
}
