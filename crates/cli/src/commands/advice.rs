//! Naming our flags in the library's messages about a ROM file, which name none themselves.

use std::fmt::Display;

use cordic35_calculator::{Setup, SetupError};
use cordic35_microcode::{Diagnostic, Remedy};

use super::output::warn;

/// The text of an error and its causes.
pub(crate) fn error_with_flags(error: &anyhow::Error) -> String {
    let faults = error.chain().find_map(|cause| match cause.downcast_ref() {
        Some(SetupError::Microcode(faults)) => Some(faults.diagnostics()),
        _ => None,
    });
    with_flags(format!("{error:#}"), faults.unwrap_or_default())
}

/// Prints `warnings`, which are some of those of `setup`.
pub(crate) fn warn_of(setup: &Setup, warnings: impl IntoIterator<Item = impl Display>) {
    for warning in warnings {
        warn(with_flags(warning.to_string(), setup.program().warnings()));
    }
}

/// Puts a flag in the place of each remedy that `diagnostics` suggest in `message`.
fn with_flags(message: String, diagnostics: &[Diagnostic]) -> String {
    let remedies = diagnostics.iter().filter_map(|it| it.remedy);
    remedies.fold(message, |message, remedy| {
        let flags = match remedy {
            Remedy::Format(format) => format!("give --rom-format {format}"),
            Remedy::EitherFormat(one, other) => {
                format!("give --rom-format {one} or --rom-format {other}")
            }
            Remedy::Table => "with --rom-table N".into(),
            Remedy::NoTable => "--rom-table".into(),
            _ => return message,
        };
        message.replacen(&remedy.to_string(), &flags, 1)
    })
}
