//! The cases that differ, in memory that does not grow with their number.

use std::collections::BTreeMap;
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

impl Difference {
    /// Whether the last digit differs (0), the last half (1), the first half (2), or all (3).
    ///
    /// Faults of different sizes seldom share a cause, and a list of the largest would hide the rest.
    pub(super) fn band(&self) -> u8 {
        let gap = self.gap.unwrap_or(f64::INFINITY);
        [10.0, 1e5, 1e9].iter().filter(|&&edge| gap >= edge).count() as u8
    }
}

/// How many cases differ. It prints that count, and the largest differences.
#[derive(Clone, Debug)]
pub struct Differences {
    pub(super) cases: u64,
    differing: u64,
    top: usize,
    listed: Vec<Difference>,
    /// For each [`Difference::band`]: how many fall in it, and the first in the list's order.
    bands: BTreeMap<u8, (u64, Difference)>,
    /// Those first ones made shorter, with the same counts. Empty unless they were shrunk.
    shrunk: Vec<(u64, Difference)>,
}

impl Differences {
    pub(super) fn new(top: usize) -> Self {
        Self {
            cases: 0,
            differing: 0,
            top,
            listed: Vec::new(),
            bands: BTreeMap::new(),
            shrunk: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, case: Option<Difference>) {
        self.cases += 1;
        if let Some(difference) = case {
            self.differing += 1;
            let band = self.bands.entry(difference.band());
            let (count, first) = band.or_insert_with(|| (0, difference.clone()));
            *count += 1;
            if difference.weight > first.weight {
                *first = difference.clone();
            }
            let place = self
                .listed
                .partition_point(|listed| listed.weight >= difference.weight);
            self.listed.insert(place, difference);
            self.listed.truncate(self.top);
        }
    }

    /// Lets `shrink` make one difference of each band shorter.
    pub(super) fn shrink(&mut self, shrink: impl Fn(&Difference) -> Option<Difference>) {
        let bands = self.bands.values().rev();
        let shrunk = bands.filter_map(|(count, first)| Some((*count, shrink(first)?)));
        self.shrunk = shrunk.collect();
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
        for (count, shrunk) in &self.shrunk {
            write!(f, "  shortened, from {count} of its size: {shrunk}")?;
        }
        Ok(())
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
