//! The cases that differ, in memory that does not grow with their number.

use std::fmt;

#[derive(Clone, Debug)]
pub(super) struct Difference {
    pub(super) keys: String,
    /// Indented lines with both values.
    pub(super) contrast: String,
    /// In counts of the tenth digit.
    pub(super) gap: Option<f64>,
    /// The order of the list: greater weights come first, and equal ones in the order of their cases.
    pub(super) weight: f64,
}

/// How many cases differ. It prints that count, and the largest differences.
#[derive(Clone, Debug)]
pub struct Differences {
    pub(super) cases: u64,
    differing: u64,
    top: usize,
    listed: Vec<Difference>,
}

impl Differences {
    pub(super) fn new(top: usize) -> Self {
        Self {
            cases: 0,
            differing: 0,
            top,
            listed: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, case: Option<Difference>) {
        self.cases += 1;
        if let Some(difference) = case {
            self.differing += 1;
            let place = self
                .listed
                .partition_point(|listed| listed.weight >= difference.weight);
            self.listed.insert(place, difference);
            self.listed.truncate(self.top);
        }
    }

    /// How many cases differ.
    pub fn count(&self) -> u64 {
        self.differing
    }
}

impl fmt::Display for Differences {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} compared, {} differ", self.cases, self.differing)?;
        for Difference {
            keys,
            contrast,
            gap,
            ..
        } in &self.listed
        {
            write!(f, "  {keys}")?;
            if let Some(gap) = gap.filter(|gap| *gap > 0.0) {
                write!(f, "  (counts apart: {})", counts(gap))?;
            }
            write!(f, "\n{contrast}")?;
        }
        Ok(())
    }
}

/// To two decimals, or with an exponent if huge.
pub(super) fn counts(value: f64) -> String {
    if value.abs() < 1e10 {
        // Adding zero turns -0 into 0.
        ((value * 100.0).round() / 100.0 + 0.0).to_string()
    } else {
        format!("{value:.2e}")
    }
}
