//! Whether a channel repeats one pulse at a steady rate, as SYNC, START and the clocks do.

use std::ops::Range;

use super::track::{Level, Track};
use crate::line::BITS;

/// How many of a channel's latest edges are judged.
const EDGES_JUDGED: usize = 4096;
/// The share of intervals that must be near the usual one.
const STEADY_SHARE: f64 = 0.6;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rhythm {
    /// From one pulse to the next, in ticks.
    pub(super) period: f64,
    /// The pulse's length in 56ths of the period.
    pub(super) width: f64,
    /// How many of the judged pulses keep to the period.
    pub(super) pulses: usize,
    /// The length of a period, if nearly all are of exactly that length.
    pub(super) exact_period: Option<f64>,
    /// The usual time that 56 pulses take. It is a word time for a clock, and longer for bursts.
    pub(super) time_of_56_pulses: Option<f64>,
}

impl Rhythm {
    /// The rhythm of the pulses at `level`, if they have one. `step` is the time from one sample to the next.
    pub(super) fn of(track: &Track, level: Level, step: f64) -> Option<Self> {
        let edges = &track.edges[track.edges.len().saturating_sub(EDGES_JUDGED)..];
        let pulses: Vec<_> = edges
            .windows(3)
            .filter(|edges| edges[1].level == level)
            .filter(|edges| edges.iter().all(|edge| edge.level != Level::Unknown))
            .map(|edges| edges[1].time..edges[2].time)
            .collect();
        let gaps = sorted(pulses.windows(2).map(|pair| pair[1].start - pair[0].end));
        // Glitches add short gaps, so the true one is sought among the longer ones.
        [0.5, 0.75, 0.9].into_iter().find_map(|place| {
            Self::steady(&without_glitches(&pulses, quantile(&gaps, place)?), step)
        })
    }

    /// Whether it has no more pulses than a rhythm needs, and those are far narrower than START's.
    pub(super) fn is_of_glitches(self) -> bool {
        self.pulses <= 3 && !(0.2..55.8).contains(&self.width)
    }

    fn steady(pulses: &[Range<f64>], step: f64) -> Option<Self> {
        let interval = |pair: &[Range<f64>]| pair[1].start - pair[0].start;
        let usual = quantile(&sorted(pulses.windows(2).map(interval)), 0.5)?;
        let is_usual = |pair: &&[Range<f64>]| {
            (interval(pair) - usual).abs() <= (0.15 * usual).max(step.min(0.3 * usual))
        };
        let steady: Vec<_> = pulses.windows(2).filter(is_usual).collect();
        if (steady.len() as f64) < STEADY_SHARE * (pulses.len() - 1) as f64 {
            return None;
        }
        let total: f64 = steady.iter().map(|pair| interval(pair)).sum();
        let high: f64 = steady.iter().map(|pair| pair[0].end - pair[0].start).sum();
        let equal = steady
            .iter()
            .filter(|pair| (interval(pair) / usual - 1.0).abs() < 1e-7)
            .count();
        let words = pulses.iter().zip(pulses.iter().skip(BITS as usize));
        (total > 0.0).then(|| Self {
            exact_period: (10 * equal >= 9 * steady.len()).then_some(usual),
            time_of_56_pulses: quantile(
                &sorted(words.map(|(first, last)| last.start - first.start)),
                0.5,
            ),
            period: total / steady.len() as f64,
            width: f64::from(BITS) * high / total,
            pulses: steady.len() + 1,
        })
    }
}

/// Closes drop-outs that are far shorter than `gap`, and then drops spikes.
fn without_glitches(pulses: &[Range<f64>], gap: f64) -> Vec<Range<f64>> {
    let mut joined: Vec<Range<f64>> = Vec::new();
    for pulse in pulses {
        match joined.last_mut() {
            Some(last) if pulse.start - last.end < gap / 40.0 => last.end = pulse.end,
            _ => joined.push(pulse.clone()),
        }
    }
    let widths = sorted(joined.iter().map(|pulse| pulse.end - pulse.start));
    let usual = quantile(&widths, 0.75).unwrap_or_default();
    joined.retain(|pulse| 2.0 * (pulse.end - pulse.start) >= usual);
    joined
}

fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

fn quantile(sorted: &[f64], place: f64) -> Option<f64> {
    sorted.get((place * sorted.len() as f64) as usize).copied()
}
