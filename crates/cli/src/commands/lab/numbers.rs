//! Floats as the lab reads and prints them.

use std::ffi::OsString;

use anyhow::{Context, Result};
use cordic35_calculator::NumberText;

/// Rewrites negative numbers that clap would take for flags, such as `-.5` and `-1e-3`.
///
/// A leading space makes them values, and [`number`] trims it off again.
pub(crate) fn shield_negative_number(argument: OsString) -> OsString {
    match argument.to_str() {
        Some(text) if text.starts_with('-') && text.parse::<NumberText>().is_ok() => {
            format!(" {text}").into()
        }
        _ => argument,
    }
}

pub(super) fn number(text: &str) -> Result<f64> {
    let written = text.parse::<NumberText>().ok().map(NumberText::unambiguous);
    let value = written
        .transpose()?
        .and_then(|it| it.to_string().parse().ok());
    (value.filter(|value: &f64| value.is_finite()))
        .with_context(|| format!("`{text}` is not a number between -1.8e308 and 1.8e308"))
}

/// Floats with all their digits, and an exponent only where they need one.
pub(super) fn numbers(values: impl IntoIterator<Item = f64>) -> String {
    let texts = values.into_iter().map(|value| {
        if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
            value.to_string()
        } else {
            format!("{value:e}")
        }
    });
    texts.collect::<Vec<_>>().join(" ")
}
