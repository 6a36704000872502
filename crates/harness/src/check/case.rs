//! Keys and the values expected after them, which tables and suites share.

use cordic35_calculator::{Outcome, Setup, Stall, parse_script};
use cordic35_files::InputError;
use rayon::prelude::*;

use super::{RegressionFile, Verdict};
use crate::Column;
use crate::marks::contrast;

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
                .map(|(column, expected)| {
                    (column.name(), expected, column.of(&outcome).to_string())
                })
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
