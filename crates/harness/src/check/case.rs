//! Keys and the values expected after them, which tables and suites share.

use std::str::FromStr;

use cordic35_calculator::{Outcome, Setup, Stall, parse_script};
use cordic35_chipset::Register;
use cordic35_files::InputError;
use rayon::prelude::*;

use super::{RegressionFile, Verdict};
use crate::marks::contrast;

/// Something that a case can expect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// The 15 positions.
    Display,
    /// The stack's X.
    C,
    /// The stack's Y.
    D,
    /// The stack's Z.
    E,
    /// The stack's T.
    F,
    /// The storage register.
    M,
    /// Whether the display blinks.
    Blinking,
    /// The word times that the last key took.
    Words,
}

impl Column {
    pub(crate) const ALL: [Self; 8] = [
        Self::Display,
        Self::C,
        Self::D,
        Self::E,
        Self::F,
        Self::M,
        Self::Blinking,
        Self::Words,
    ];

    pub(crate) const fn name(self) -> &'static str {
        ["display", "c", "d", "e", "f", "m", "blinking", "words"][self as usize]
    }

    /// The value as a table has it.
    pub(crate) fn of(self, outcome: &Outcome) -> String {
        let registers = outcome.state.registers;
        match self {
            Self::Display => outcome.readout.to_string(),
            Self::C => registers.c.to_string(),
            Self::D => registers.d.to_string(),
            Self::E => registers.e.to_string(),
            Self::F => registers.f.to_string(),
            Self::M => registers.m.to_string(),
            Self::Blinking => u8::from(outcome.blinking).to_string(),
            Self::Words => outcome.words.to_string(),
        }
    }

    /// Microcode may count its blinks in C, which then holds no result.
    pub(crate) fn is_meaningful(self, outcome: &Outcome) -> bool {
        self != Self::C || !outcome.blinking
    }

    /// Checks a written value, and spells it as [`Column::of`] does.
    pub(super) fn read(self, text: &str) -> Result<String, String> {
        let (value, form) = match self {
            Self::Display => (
                (text.chars().count() == 15).then(|| text.to_owned()),
                "15 positions, with `_` for a dark one",
            ),
            Self::Blinking => (matches!(text, "0" | "1").then(|| text.to_owned()), "0 or 1"),
            Self::Words => (
                text.parse::<u64>().ok().map(|words| words.to_string()),
                "a whole number",
            ),
            _ => (
                text.parse::<Register>().ok().map(String::from),
                "14 hexadecimal digits",
            ),
        };
        value.ok_or_else(|| format!("{} must be {form}, not \"{text:.40}\"", self.name()))
    }
}

impl FromStr for Column {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL
            .into_iter()
            .find(|column| column.name().eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| format!("the columns are {}", Self::ALL.map(Self::name).join(", ")))
    }
}

pub(super) struct Case {
    pub(super) line: usize,
    pub(super) name: Option<String>,
    pub(super) keys: String,
    pub(super) expected: Vec<(Column, String)>,
}

/// Runs the cases on all cores, keeping their order.
fn run(
    file: &RegressionFile,
    cases: &[Case],
    setup: &Setup,
) -> Result<Vec<Result<Outcome, Stall>>, InputError> {
    if cases.is_empty() {
        return Err(InputError::new(&file.name, "the file has no cases"));
    }
    let parse = |case: &Case| {
        parse_script(setup.model(), &case.keys).map_err(|error| file.fault(case.line, error))
    };
    let scripts = cases.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    let mut ready = setup.word_calculator();
    let started = ready.run_keys(&[]).map(drop);
    Ok(scripts
        .par_iter()
        .map(|keys| started.and_then(|()| ready.clone().run_keys(keys)))
        .collect())
}

/// The outcomes to record. A stall has none, so it is an error.
pub(super) fn outcomes(
    file: &RegressionFile,
    cases: &[Case],
    setup: &Setup,
) -> Result<Vec<Outcome>, InputError> {
    let results = run(file, cases, setup)?.into_iter().zip(cases);
    results
        .map(|(result, case)| result.map_err(|stall| file.fault(case.line, stall)))
        .collect()
}

pub(super) fn check(
    file: &RegressionFile,
    cases: &[Case],
    setup: &Setup,
    ignored: &[Column],
) -> Result<Vec<Verdict>, InputError> {
    let verdict = |(case, result): (&Case, Result<Outcome, Stall>)| {
        let mut compared = case
            .expected
            .iter()
            .filter(|(column, _)| !ignored.contains(column))
            .peekable();
        let failure = match result {
            Err(stall) => format!("  {stall}\n"),
            Ok(_) if compared.peek().is_none() => {
                "  nothing is expected; --record writes the values\n".to_owned()
            }
            Ok(outcome) => compared
                .map(|(column, expected)| (column.name(), expected, column.of(&outcome)))
                .filter(|(_, expected, actual)| *expected != actual)
                .map(|(name, expected, actual)| contrast(name, expected, &actual))
                .collect(),
        };
        Verdict {
            line: case.line,
            title: case.name.as_ref().map_or_else(
                || case.keys.clone(),
                |name| format!("{name}: {}", case.keys),
            ),
            failure: (!failure.is_empty()).then_some(failure),
        }
    };
    Ok(cases
        .iter()
        .zip(run(file, cases, setup)?)
        .map(verdict)
        .collect())
}
