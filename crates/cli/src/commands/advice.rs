//! Naming our flags in the library's messages about a ROM or a model, which name none themselves.

use std::fmt::Display;

use cordic35_calculator::{Setup, SetupError};
use cordic35_microcode::{Diagnostic, Remedy};

use super::output::{remark, warn};

/// Prints an error on standard error.
pub(crate) fn report_error(error: &anyhow::Error) {
    remark(format_args!("cordic35: {}", error_with_flags(error)));
}

/// The text of an error and its causes, with the flags that would put it right.
pub(super) fn error_with_flags(error: &anyhow::Error) -> String {
    let message = format!("{error:#}");
    match error.chain().find_map(|cause| cause.downcast_ref()) {
        Some(SetupError::Microcode(faults)) => with_flags(message, faults.diagnostics()),
        Some(SetupError::NeedsDump(_)) => message + "; give one with --rom FILE",
        _ => message,
    }
}

/// Prints `warnings`, which are some of those of `setup`.
pub(crate) fn warn_of(setup: &Setup, warnings: impl IntoIterator<Item = impl Display>) {
    for warning in warnings {
        let warning = warning.to_string();
        warn(
            match setup.model_guess().filter(|guess| guess.warning == warning) {
                Some(guess) => {
                    let name = guess.alternative.unwrap_or("NAME");
                    format!("{warning}, and --model {name} chooses another")
                }
                None => with_flags(warning, setup.program().warnings()),
            },
        );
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
