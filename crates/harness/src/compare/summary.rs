//! What a sweep of one function found.

use std::fmt;

use super::arguments::Case;
use super::differences::{Difference, counts};
use super::plot::Plot;
use super::reading::Answer;
use super::truth::Accuracy;
use super::{Arguments, Differences};

/// What came of one case.
pub(super) struct Trial {
    pub(super) case: Case,
    pub(super) answer: Answer,
    pub(super) accuracy: Option<Accuracy>,
    pub(super) difference: Option<Difference>,
}

/// The differences and errors of one sweep. It prints as a report.
#[derive(Clone, Debug)]
pub struct Summary {
    /// The function keys.
    chain: String,
    pub(super) differences: Differences,
    latest: Option<Answer>,
    /// Results that have a true value.
    measured: u64,
    correctly_rounded: u64,
    worst: Option<(Case, Accuracy)>,
    out_of_bounds: u64,
    furthest_out_of_bounds: Option<(Case, f64)>,
    plot: Plot,
}

impl Summary {
    pub(super) fn new(chain: String, arguments: &Arguments, top: usize) -> Self {
        Self {
            chain,
            differences: Differences::new(top),
            latest: None,
            measured: 0,
            correctly_rounded: 0,
            worst: None,
            out_of_bounds: 0,
            furthest_out_of_bounds: None,
            plot: Plot::new(arguments.ends()),
        }
    }

    pub(super) fn add(&mut self, trial: Trial) {
        self.differences.add(trial.difference);
        self.latest = Some(trial.answer);
        let Some(accuracy) = trial.accuracy else {
            return;
        };
        self.measured += 1;
        self.correctly_rounded += u64::from(accuracy.is_correctly_rounded());
        self.plot.add(trial.case.x.to_f64(), accuracy.error);
        if let Some(excess) = accuracy.excess.filter(|excess| *excess > 0.0) {
            self.out_of_bounds += 1;
            if self
                .furthest_out_of_bounds
                .as_ref()
                .is_none_or(|(_, furthest)| excess > *furthest)
            {
                self.furthest_out_of_bounds = Some((trial.case, excess));
            }
        }
        if (self.worst.as_ref()).is_none_or(|(_, worst)| accuracy.error.abs() > worst.error.abs()) {
            self.worst = Some((trial.case, accuracy));
        }
    }

    /// Where the two sides differ.
    pub fn differences(&self) -> &Differences {
        &self.differences
    }

    /// The size of the largest error, in counts of the tenth digit. `None` without true values.
    pub fn worst_error(&self) -> Option<f64> {
        self.worst.as_ref().map(|(_, worst)| worst.error.abs())
    }

    /// The share, from 0 to 1, of the results with a true value that are correctly rounded.
    pub fn correctly_rounded(&self) -> Option<f64> {
        (self.measured > 0).then(|| self.correctly_rounded as f64 / self.measured as f64)
    }

    /// An SVG picture of error against argument.
    pub fn plot(&self) -> String {
        self.plot.svg(&self.chain)
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chain = &self.chain;
        write!(f, "{chain}: {}", self.differences)?;
        let single = self.latest.filter(|_| self.differences.cases == 1);
        if let Some(answer) = single {
            writeln!(f, "  result  {answer}")?;
        }
        let Some((case, worst)) = &self.worst else {
            return Ok(());
        };
        let error = counts(worst.error);
        if single.is_some() {
            writeln!(
                f,
                "  true    {:.13e}\n  error   {error} counts",
                worst.true_value
            )?;
        } else {
            let (rounded, measured) = (self.correctly_rounded, self.measured);
            writeln!(
                f,
                "  correctly rounded: {rounded} of {measured} with a true value in range"
            )?;
            writeln!(f, "  worst error: {error} counts, for {case} {chain}")?;
        }
        match &self.furthest_out_of_bounds {
            Some((case, excess)) => {
                let (count, excess) = (self.out_of_bounds, counts(*excess));
                writeln!(
                    f,
                    "  the manual's bounds fail for {count}, by up to {excess} counts, for {case} {chain}"
                )
            }
            None if worst.excess.is_some() => writeln!(f, "  the manual's bounds hold"),
            None => Ok(()),
        }
    }
}
