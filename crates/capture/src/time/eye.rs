//! The *eye* of a channel: the part of a bit time in which it shows its bit.
//!
//! Real IS, WS and BCD pulse for a 1 and return to low between bits, and each address bit on IA
//! begins with a spike. So a channel's own pulses show when to read it. Its level is taken over all
//! of that time, which outvotes a glitch.

use std::collections::VecDeque;
use std::ops::Range;

use super::timing::Timing;
use super::track::{Edge, Level, Track};
use crate::line::{BITS, Levels, Line, WHOLE_WORD};

/// The times at which 56 bit times begin, and the last one ends.
pub(super) type Boundaries = [f64; BITS as usize + 1];

/// How many pulses must be seen before they move the eye, and how many of the latest are kept.
const PULSES: Range<usize> = 4..128;
/// Once enough pulses are known, only one word in so many is learnt from.
const REVIEW_WORDS: u64 = 16;
/// A shorter pulse, in bit times, may be a glitch or a spike on IA.
const SHORTEST_PULSE: f64 = 0.33;
/// A line whose pulses are mostly shorter than this returns to rest between bits.
const LONGEST_RETURNING_PULSE: f64 = 0.85;
/// A level that lasts so many bit times is no pulse of such a line, but its level of rest.
const REST: f64 = 2.0;
/// Until its pulses are known, a channel is read this far to either side of the middle.
const FIRST_REACH: f64 = 0.28;
/// A bit with less of a whole pulse than this range is a 0, and one with more is a 1. Sampling
/// shortens a pulse more readily than it invents one, so the range lies low.
const UNDECIDED: Range<f64> = 0.37..0.55;
/// A bit with so much of a whole pulse is *flawed*: even if it is decided, it shows that the
/// recording has jitter, glitches or too few samples, and so may be wrong elsewhere.
const FLAWED: Range<f64> = 0.3..0.63;

/// In bit times.
#[derive(Clone, Copy)]
struct Pulse {
    /// From the first boundary.
    start: f64,
    length: f64,
}

/// How a channel's bits are read.
struct Window {
    /// In bit times from the bit's beginning. A line that leads or lags passes 0 or 1.
    open: Range<f64>,
    /// Whether the pulses go from high to low, as they do through an inverting probe.
    pulses_low: bool,
    /// As [`UNDECIDED`] and [`FLAWED`], in shares of the time that the window is open.
    undecided: Range<f64>,
    flawed: Range<f64>,
}

impl Window {
    /// For a line that holds each bit's level.
    const fn holding(open: Range<f64>) -> Self {
        Self {
            open,
            pulses_low: false,
            undecided: UNDECIDED,
            flawed: FLAWED,
        }
    }

    /// For a line that returns to rest. The window is a whole bit time around the usual pulse, so
    /// a pulse that comes early or late still counts in full. The pulses have the mean `length`
    /// and the standard deviation `spread`, and `step` is one sample.
    fn returning(centre: f64, length: f64, spread: f64, step: f64, pulses_low: bool) -> Self {
        // With few samples, a sound pulse can be a good deal shorter than the mean.
        let shortest = match step {
            0.0 => length,
            _ => (length / step - 0.15).floor().max(1.0) * step,
        };
        // The more the pulses vary, the less a short one can be put down to a glitch.
        let glitch = (UNDECIDED.start * length)
            .min(0.6 * shortest)
            .min(length - 5.0 * spread)
            .max(0.1 * length);
        Self {
            open: centre - 0.5..centre + 0.5,
            pulses_low,
            undecided: glitch..(UNDECIDED.end * length).min(0.9 * shortest),
            // Where a pulse is caught by just one sample, the next may slip through altogether.
            flawed: FLAWED.start * length..(0.5 * length).max(1.1 * step.min(length)),
        }
    }
}

pub(super) struct Eye {
    /// The phase at which every line of a real HP-45 shows its bit.
    middle: f64,
    /// One sample, in bit times.
    step: f64,
    window: Window,
    /// How often the line has rested low, and high.
    rests: [u64; 2],
    pulses: VecDeque<Pulse>,
    words: u64,
}

impl Eye {
    pub(super) fn new(timing: &Timing) -> Self {
        // On silicon, START rises a sixth of a bit time earlier in its bit than SYNC does.
        let middle = if timing.line == Line::Sync {
            0.55
        } else {
            0.66
        };
        Self {
            middle,
            step: timing.step / timing.bit_time(),
            window: Window::holding(middle - FIRST_REACH..middle + FIRST_REACH),
            rests: [0; 2],
            pulses: VecDeque::new(),
            words: 0,
        }
    }

    /// The levels in 56 bit times, and whether any of them is flawed.
    pub(super) fn read(&mut self, track: &Track, boundaries: &Boundaries) -> (Levels, bool) {
        let edges = track.edges_within(boundaries[0], boundaries[BITS as usize]);
        let level_before = track.edges[track.index_at(boundaries[0])].level;
        if edges.is_empty() {
            let levels = match level_before {
                Level::Low => Levels::new(0, WHOLE_WORD),
                Level::High => Levels::new(WHOLE_WORD, WHOLE_WORD),
                Level::Unknown => Levels::default(),
            };
            return (levels, false);
        }
        self.words += 1;
        if self.pulses.len() < PULSES.end || self.words.is_multiple_of(REVIEW_WORDS) {
            self.learn(level_before, edges, boundaries);
        }
        let window = &self.window;
        let mut index = track.index_at(2.0 * boundaries[0] - boundaries[1]);
        let usual = (boundaries[BITS as usize] - boundaries[0]) / f64::from(BITS);
        let (mut levels, mut is_flawed) = (Levels::default(), false);
        for (bit_time, ends) in boundaries.windows(2).enumerate() {
            // Where the clock pauses, only a level that holds through the whole bit time is sure.
            let is_paused = ends[1] - ends[0] > 2.0 * usual;
            if is_paused && changes_within(track, boundaries, ends) {
                continue;
            }
            let at = |phase: f64| ends[0] + phase * (ends[1] - ends[0]);
            let open = if is_paused {
                0.4..0.6
            } else {
                window.open.clone()
            };
            let shares = track.shares(&mut index, at(open.start)..at(open.end));
            let pulse = if window.pulses_low {
                1.0 - shares.high - shares.unknown
            } else {
                shares.high
            };
            let has_pulse = pulse >= window.undecided.end;
            let has_none = pulse <= window.undecided.start && shares.unknown <= UNDECIDED.start;
            let is_high = if window.pulses_low {
                has_none
            } else {
                has_pulse
            };
            levels.high |= u64::from(is_high) << bit_time;
            levels.known |= u64::from(has_pulse || has_none) << bit_time;
            is_flawed |= window.flawed.contains(&pulse) && shares.unknown == 0.0;
        }
        (levels, is_flawed)
    }

    fn rests_high(&self) -> bool {
        self.rests[1] > 2 * self.rests[0]
    }

    /// Takes in one word's edges, which follow `level_before`, and moves the window to suit them.
    fn learn(&mut self, level_before: Level, edges: &[Edge], boundaries: &Boundaries) {
        let edges = edges
            .iter()
            .map(|edge| (in_bit_times(boundaries, edge.time), edge.level));
        let end = (f64::from(BITS), Level::Unknown);
        let stretches: Vec<_> = [(0.0, level_before)]
            .into_iter()
            .chain(edges)
            .chain([end])
            .collect();
        let rested_high = self.rests_high();
        for pair in stretches
            .windows(2)
            .filter(|pair| pair[0].1 != Level::Unknown)
        {
            self.rests[usize::from(pair[0].1 == Level::High)] +=
                u64::from(pair[1].0 - pair[0].0 > REST);
        }
        if self.rests_high() != rested_high {
            self.pulses.clear();
        }
        // The first and the last stretch are cut off by the boundaries.
        let pulse_level = if self.rests_high() {
            Level::Low
        } else {
            Level::High
        };
        let whole = stretches[1..stretches.len() - 1].windows(2);
        let known = self.pulses.len();
        self.pulses.extend(
            whole
                .filter(|pair| pair[0].1 == pulse_level)
                .map(|pair| Pulse {
                    start: pair[0].0,
                    length: pair[1].0 - pair[0].0,
                }),
        );
        if self.pulses.len() > known {
            (self.pulses).drain(..self.pulses.len().saturating_sub(PULSES.end));
            if let Some(window) = self.usual_window() {
                self.window = window;
            }
        }
    }

    /// Around the usual pulse of a line that returns to rest, or else between its usual edges.
    fn usual_window(&self) -> Option<Window> {
        let sound: Vec<_> = (self.pulses.iter().copied())
            .filter(|pulse| pulse.length >= SHORTEST_PULSE)
            .collect();
        if sound.len() < PULSES.start {
            return None;
        }
        let median = |measure: &dyn Fn(&Pulse) -> f64| {
            let mut values: Vec<_> = sound.iter().map(measure).collect();
            *values
                .select_nth_unstable_by(sound.len() / 2, f64::total_cmp)
                .1
        };
        let length = median(&|pulse| pulse.length);
        if length < LONGEST_RETURNING_PULSE {
            let lengths = self.pulses.iter().map(|pulse| pulse.length);
            let usual: Vec<_> = lengths
                .filter(|other| (other - length).abs() <= 1.1 * self.step + 0.1)
                .collect();
            let mean = usual.iter().sum::<f64>() / usual.len() as f64;
            let single = sound.iter().filter(|pulse| pulse.length < 1.0 + self.step);
            let squares: Vec<_> = single.map(|pulse| (pulse.length - mean).powi(2)).collect();
            let spread = (squares.iter().sum::<f64>() / squares.len() as f64).sqrt();
            // A pulse belongs to the bit time that holds its centre.
            let centre = median(&|pulse| (pulse.start + pulse.length / 2.0).fract());
            // If most pulses are shorter still, these are spikes that sampling has drawn out.
            return (3 * sound.len() >= self.pulses.len())
                .then(|| Window::returning(centre, mean, spread, self.step, self.rests_high()));
        }
        let before_middle = |time: f64| self.middle - (self.middle - time).rem_euclid(1.0);
        let start = median(&|pulse| before_middle(pulse.start));
        let end = median(&|pulse| before_middle(pulse.start + pulse.length));
        let open = start.max(end)..start.min(end) + 1.0;
        (open.end - open.start >= SHORTEST_PULSE).then(|| Window::holding(open))
    }
}

/// A time, counted in bit times from the first boundary.
pub(super) fn in_bit_times(boundaries: &Boundaries, time: f64) -> f64 {
    let bit_time = boundaries[1..BITS as usize].partition_point(|&start| start <= time);
    let (start, end) = (boundaries[bit_time], boundaries[bit_time + 1]);
    bit_time as f64 + (time - start) / (end - start)
}

/// Whether a channel changes between the two `ends` of a bit time, other than just at them.
fn changes_within(track: &Track, boundaries: &Boundaries, ends: &[f64]) -> bool {
    let lengths = boundaries.windows(2).map(|ends| ends[1] - ends[0]);
    let margin = lengths.fold(f64::INFINITY, f64::min) / 10.0;
    track.index_at(ends[0] + margin) != track.index_at(ends[1] - margin)
}
