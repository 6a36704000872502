//! The time from one sample to the next, worked out from the times of a file's changes.

use std::collections::BTreeSet;

/// How many of the shortest intervals between changes are kept.
const KEPT_INTERVALS: usize = 48;
/// Fewer different intervals than this would fit some step by chance.
const LEAST_INTERVALS: usize = 8;
/// The shortest interval is tried as up to so many steps.
const MOST_STEPS: u32 = 16;
/// A step is told from the rounding of times only if it is so many times as long.
const LEAST_STEP_IN_ROUNDINGS: f64 = 8.0;

#[derive(Default)]
pub(super) struct SampleStep {
    previous: Option<u64>,
    /// The greatest time that divides every interval.
    divisor: u64,
    shortest: BTreeSet<u64>,
}

impl SampleStep {
    pub(super) fn add(&mut self, time: u64) {
        let interval = time - self.previous.replace(time).unwrap_or(time);
        self.divisor = gcd(interval, self.divisor);
        let is_full = self.shortest.len() == KEPT_INTERVALS;
        if interval > 0 && (!is_full || self.shortest.last() > Some(&interval)) {
            self.shortest.insert(interval);
            if self.shortest.len() > KEPT_INTERVALS {
                self.shortest.pop_last();
            }
        }
    }

    /// In ticks.
    ///
    /// A rate such as 2.4 MHz has a step that is no whole number of nanoseconds. The times are then
    /// rounded, and their common divisor is only the unit that they were rounded to.
    pub(super) fn ticks(&self) -> f64 {
        let rounding = self.divisor as f64;
        let first = self
            .shortest
            .first()
            .filter(|_| self.shortest.len() >= LEAST_INTERVALS);
        let guesses = first
            .into_iter()
            .flat_map(|&first| (1..=MOST_STEPS).map(move |steps| first as f64 / f64::from(steps)));
        guesses
            .take_while(|&step| step >= LEAST_STEP_IN_ROUNDINGS * rounding)
            .find_map(|step| self.refined(step, rounding))
            .unwrap_or(rounding)
    }

    /// The step near `guess` of which every interval is a multiple, but for rounding.
    fn refined(&self, guess: f64, rounding: f64) -> Option<f64> {
        let (mut least, mut most) = (guess - rounding, guess + rounding);
        for &interval in &self.shortest {
            let interval = interval as f64;
            let steps = (interval / least.midpoint(most)).round().max(1.0);
            least = least.max((interval - rounding) / steps);
            most = most.min((interval + rounding) / steps);
            if least > most {
                return None;
            }
        }
        Some(least.midpoint(most))
    }
}

const fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
