//! Where each moment lies along the timeline.

use std::ops::Range;

use cordic35_debugger::Time;
use egui::{Rangef, remap};

/// The width that a stage has at least, in points, when the timeline fits a calculation.
const NARROWEST_STAGE: f32 = 44.0;

/// Moments in bit times, each with its x. Both rise, and time runs evenly between two of them.
pub(super) struct Axis(Vec<(f64, f64)>);

impl Axis {
    /// Spreads the bit times in `view` evenly along the track.
    pub(super) fn even(view: &Range<f64>, track: Rangef) -> Self {
        Self::with_stages(view, &[], track)
    }

    /// Widens the short stages so that they can be seen, and narrows the rest to make up for it.
    /// `bounds` are the moments at which stages begin and end, in order.
    pub(super) fn with_stages(view: &Range<f64>, bounds: &[Time], track: Rangef) -> Self {
        let inner = bounds.iter().map(|time| time.0 as f64);
        let mut times = vec![view.start];
        times.extend(inner.filter(|time| view.start < *time && *time < view.end));
        times.push(view.end);
        times.dedup();
        let (parts, width) = (times.len() - 1, track.span().max(1.0));
        // Each part gets a least width, and then its share of what is left. The first and the
        // last are the margins round the calculation.
        let stage = NARROWEST_STAGE.min(0.6 * width / parts as f32);
        let least_before = |index: usize| {
            let stages = index.saturating_sub(1).min(parts.saturating_sub(2));
            let margins = (index - stages) as f32 * stage / 4.0;
            f64::from(stages as f32 * stage + margins)
        };
        let shared = f64::from(width) - least_before(parts);
        let place = |(index, time): (usize, f64)| {
            let share = (time - view.start) / (view.end - view.start);
            (
                time,
                f64::from(track.min) + least_before(index) + shared * share,
            )
        };
        Self(times.into_iter().enumerate().map(place).collect())
    }

    /// Where a moment lies. One that is out of view lies beyond the track.
    pub(super) fn x_of(&self, time: Time) -> f32 {
        let time = time.0 as f64;
        let [from, to] = self.part(|point| point.0 <= time);
        remap(time, from.0..=to.0, from.1..=to.1) as f32
    }

    /// The start of the word that lies at `x`.
    pub(super) fn word_at(&self, x: f32) -> Time {
        let [from, to] = self.part(|point| point.1 <= x.into());
        let time = remap(x.into(), from.1..=to.1, from.0..=to.0);
        Time::of_word(Time(time.round() as u64).word())
    }

    /// The two neighbouring points between which `is_before` stops holding, or else the nearest two.
    fn part(&self, is_before: impl Fn(&(f64, f64)) -> bool) -> [(f64, f64); 2] {
        let next = self.0.partition_point(is_before).clamp(1, self.0.len() - 1);
        [self.0[next - 1], self.0[next]]
    }
}
