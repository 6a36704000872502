//! Keys and the values expected after them, which tables and suites share.

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::{Calculator, Model, Script, Setup, Stall};
use cordic35_chipset::WordEngine;
use cordic35_files::InputError;
use rayon::prelude::*;

use super::expectation::{Actual, Expectation};
use super::report::{Finding, Verdict};
use super::source::Source;
use crate::Column;

pub(super) struct Case {
    pub(super) line: usize,
    title: String,
    script: Script,
    pub(super) expected: Vec<Expectation>,
}

impl Case {
    /// A case that expects nothing yet.
    pub(super) fn new(
        source: &Source,
        model: &Model,
        line: usize,
        name: Option<&str>,
        keys: &str,
    ) -> Result<Self, InputError> {
        let script = Script::parse(model, keys).map_err(|error| source.fault(line, error))?;
        let keys = keys.lines().map(str::trim).collect::<Vec<_>>().join(" ");
        Ok(Self {
            line,
            title: match name {
                Some(name) => format!("{}: {keys}", name.replace('\n', " ")),
                None => keys,
            },
            script,
            expected: Vec::new(),
        })
    }

    /// The script parser's warnings about its keys.
    pub(super) fn warnings(&self, source: &Source) -> impl Iterator<Item = Finding> {
        let warnings = self.script.warnings().iter();
        warnings.map(|warning| Finding::Warning(source.fault(self.line, warning)))
    }

    pub(super) fn verdict(
        &self,
        source: &Source,
        result: &Result<Actual, Stall>,
        ignored: &[Column],
    ) -> Verdict {
        let may_blink = self.expected.iter().any(Expectation::expects_blinking);
        let is_compared = |expectation: &&Expectation| !ignored.contains(&expectation.column);
        let mut compared = self.expected.iter().filter(is_compared).peekable();
        let failure = match result {
            Err(stall) => format!("  {stall}\n"),
            Ok(_) if compared.peek().is_none() => {
                format!(
                    "  nothing is expected; {} writes the values\n",
                    source.option_names.record
                )
            }
            Ok(actual) => compared
                .filter_map(|expectation| expectation.mismatch(actual, may_blink))
                .collect(),
        };
        Verdict {
            line: self.line,
            title: self.title.clone(),
            failure: (!failure.is_empty()).then_some(failure),
        }
    }
}

/// A calculator that has been switched on, and is copied for each case.
pub(super) struct Runner<'a> {
    setup: &'a Setup,
    ready: Result<Calculator<WordEngine>, Stall>,
}

impl<'a> Runner<'a> {
    pub(super) fn new(setup: &'a Setup) -> Self {
        let mut calculator = setup.word_calculator();
        Self {
            setup,
            ready: calculator.run_keys(&[]).map(|_| calculator),
        }
    }

    /// Runs the cases on all cores, keeping their order.
    pub(super) fn run(&self, cases: &[Case]) -> Vec<Result<Actual, Stall>> {
        let run = |case: &Case| {
            let outcome = self.ready.clone()?.run_script(&case.script)?;
            let x = self.setup.x(&outcome.state);
            Ok(Actual {
                x: x.and_then(|x| Number::from_bcd(x.register().bits())),
                outcome,
            })
        };
        cases.par_iter().map(run).collect()
    }
}

pub(super) fn no_cases(source: &Source) -> InputError {
    InputError::new(&source.name, "the file has no cases")
}
