//! How a file's bit times are found.

use crate::line::{BITS, INSTRUCTION, Line, WORD_START};

/// One way to find the bit times of a file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timing {
    /// The channel whose pulses mark the words.
    pub(crate) marker: usize,
    /// What the marker is taken for: SYNC or START.
    pub(crate) line: Line,
    pub(crate) clock: Option<usize>,
    /// Whether every channel is read upside down.
    pub(crate) upside_down: bool,
    /// A word time, in ticks.
    pub(super) period: f64,
    /// The marker's pulse, in bit times.
    pub(super) width: f64,
    /// The time from one sample to the next, in ticks. It is 0 if the edges fall on an exact grid
    /// of bit times, as in a simulation, so that sampling has moved none of them.
    pub(super) step: f64,
    pub(super) seconds_per_tick: Option<f64>,
}

impl Timing {
    /// The bit times in which the marker is high.
    pub(super) fn pattern(&self) -> u64 {
        if self.line == Line::Sync {
            INSTRUCTION
        } else {
            WORD_START
        }
    }

    /// In ticks.
    pub(super) fn bit_time(&self) -> f64 {
        self.period / f64::from(BITS)
    }

    /// Bit times in a second.
    pub(crate) fn bit_rate(&self) -> Option<f64> {
        Some((self.seconds_per_tick? * self.bit_time()).recip())
    }

    /// `None` if the edges show no sign of sampling.
    pub(crate) fn samples_per_bit(&self) -> Option<f64> {
        (self.step > 0.0).then(|| self.bit_time() / self.step)
    }
}
