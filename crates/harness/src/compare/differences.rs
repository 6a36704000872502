//! The cases that differ, in memory that does not grow with their number.

use std::fmt;

use cordic35_chipset::KeyCode;

use super::arguments::Case;

/// What to run to see a difference again.
#[derive(Clone, Debug)]
pub(super) enum Recipe {
    Arguments(Case),
    Keys(Vec<KeyCode>),
}

#[derive(Clone, Debug)]
pub(super) struct Difference {
    pub(super) recipe: Recipe,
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
    /// The first listed difference, made shorter.
    shrunk: Option<Difference>,
}

impl Differences {
    pub(super) fn new(top: usize) -> Self {
        Self {
            cases: 0,
            differing: 0,
            top,
            listed: Vec::new(),
            shrunk: None,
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

    /// Lets `shrink` look for a shorter case than the first listed one.
    pub(super) fn shrink_first(&mut self, shrink: impl FnOnce(&Difference) -> Option<Difference>) {
        let first = self.listed.first();
        self.shrunk = first.and_then(|first| shrink(first).filter(|it| it.keys != first.keys));
    }

    /// How many cases differ.
    pub fn count(&self) -> u64 {
        self.differing
    }
}

impl fmt::Display for Differences {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} compared, {} differ", self.cases, self.differing)?;
        for difference in &self.listed {
            write!(f, "  {difference}")?;
        }
        match &self.shrunk {
            Some(shrunk) => write!(f, "  the first, made shorter: {shrunk}"),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.keys)?;
        if let Some(gap) = self.gap.filter(|gap| *gap > 0.0) {
            write!(f, "  (counts apart: {})", counts(gap))?;
        }
        write!(f, "\n{}", self.contrast)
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
