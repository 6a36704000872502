//! Tells an exact simulation from a sampled recording by its edges.
//!
//! In a simulation every bit time is as long as the next, and a signal rises and falls at the same
//! phase of the clock each time. Sampling moves edges by up to a sample, and a drop-out adds edges
//! where no chip makes any.

use super::eye::{Boundaries, in_bit_times};
use super::track::{Level, Track};

/// By what share of a bit time an edge may stray: less than a sample, at 20 samples in a bit time.
const TOLERANCE: f64 = 0.03;
/// A bit time that is so much longer than the shortest holds a pause of the clock.
const PAUSE: f64 = 1.6;

pub(super) struct Exactness {
    /// Bit n is set while channel n has been exact.
    pub(super) channels: u64,
    /// The phase of each channel's first fall and first rise.
    phases: Vec<[Option<f64>; 2]>,
}

impl Exactness {
    /// Without a clock, no channel counts as exact.
    pub(super) fn new(count: usize, has_clock: bool) -> Self {
        Self {
            channels: if has_clock { u64::MAX } else { 0 },
            phases: vec![[None; 2]; count],
        }
    }

    /// Judges 56 bit times that the clock has timed.
    pub(super) fn judge(&mut self, tracks: &[Track], boundaries: &Boundaries) {
        let lengths = || boundaries.windows(2).map(|ends| ends[1] - ends[0]);
        let stretch = lengths().fold(0.0, f64::max) / lengths().fold(f64::INFINITY, f64::min);
        if stretch > PAUSE {
            return;
        } else if stretch > 1.0 + TOLERANCE {
            self.channels = 0;
        }
        for (channel, (track, phases)) in tracks.iter().zip(&mut self.phases).enumerate() {
            let mut edges = track
                .edges_within(boundaries[0], boundaries[boundaries.len() - 1])
                .iter();
            let is_exact = self.channels >> channel & 1 != 0
                && edges.all(|edge| {
                    let phase = in_bit_times(boundaries, edge.time);
                    let usual = phases[usize::from(edge.level == Level::High)].get_or_insert(phase);
                    let error = phase - *usual;
                    (error - error.round()).abs() <= TOLERANCE
                });
            self.channels &= !(u64::from(!is_exact) << channel);
        }
    }
}
