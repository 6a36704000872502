//! A logic analyser on our own chips: it gives their lines the shapes of the real ones, and samples them.

use std::ops::Range;

use cordic35_chipset::{BitEngine, Contacts, Engine, Lines};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::files::Capture;

/// That of the HP-45 that was recorded.
pub(crate) const BIT_RATE: f64 = 176_700.0;

/// Each line through one word, in the order of [`Lines::NAMES`].
pub(crate) type Row = [u64; 12];

/// The lines that are probed on a calculator with no display lines at hand.
pub(crate) const BUS: [&str; 6] = ["SYNC", "IA", "IS", "WS", "CARRY", "BCD"];

pub(crate) fn line(name: &str) -> usize {
    Lines::NAMES
        .iter()
        .position(|known| *known == name)
        .unwrap()
}

/// Runs one word with these contacts closed.
pub(crate) fn row(board: &mut BitEngine, contacts: Contacts) -> Row {
    board.set_contacts(contacts);
    let mut row = Row::default();
    for bit_time in 0..56 {
        for (bits, high) in row.iter_mut().zip(board.tick().levels()) {
            *bits |= u64::from(high) << bit_time;
        }
    }
    row
}

#[derive(Clone, Debug)]
pub(crate) struct Analyser {
    pub(crate) rate: u64,
    /// Each channel's label, and the line that it is on. `CLOCK` is a square wave, and `CPH1` has the
    /// real clock's short low pulses.
    pub(crate) probes: Vec<(String, &'static str)>,
    /// When in its bit time IS, WS or BCD is high for a 1.
    pub(crate) pulse: Range<f64>,
    /// By what share the bit rate wanders.
    pub(crate) drift: f64,
    /// The standard deviation of each edge, in bit times.
    pub(crate) jitter: f64,
    /// The share of words in which SYNC, and START, drop out for up to 0.7 of a bit time.
    pub(crate) drop_outs: f64,
    /// Every so many words, one channel is wrong for so many samples.
    pub(crate) glitches: Option<(usize, u64)>,
    /// How many bit times of the first word are missed.
    pub(crate) late: usize,
    pub(crate) seed: u64,
}

impl Analyser {
    pub(crate) fn on(lines: &[&'static str]) -> Self {
        Self {
            rate: 2_000_000,
            probes: lines.iter().map(|&line| (line.to_owned(), line)).collect(),
            pulse: 0.25..0.8,
            drift: 0.0,
            jitter: 0.0,
            drop_outs: 0.0,
            glitches: None,
            late: 0,
            seed: 0,
        }
    }

    /// When a line is high, in bit times from the beginning of the first row.
    fn pulses(&self, name: &str, rows: &[Row]) -> Vec<Range<f64>> {
        let index = Lines::NAMES.iter().position(|known| *known == name);
        let mut pulses = Vec::<Range<f64>>::new();
        for time in 0..56 * rows.len() {
            let is_one = index.is_some_and(|index| rows[time / 56][index] >> (time % 56) & 1 != 0);
            let phases = match (name, is_one) {
                ("CLOCK", _) => 0.0..0.56,
                ("CPH1", _) => -0.28..0.56,
                ("IS" | "WS" | "BCD", true) => self.pulse.clone(),
                ("IA", false) if (19..27).contains(&(time % 56)) => 0.0..0.15,
                (_, true) => 0.0..1.0,
                (_, false) => continue,
            };
            let pulse = time as f64 + phases.start..time as f64 + phases.end;
            match pulses.last_mut() {
                Some(last) if last.end == pulse.start => last.end = pulse.end,
                _ => pulses.push(pulse),
            }
        }
        pulses
    }

    pub(crate) fn record(&self, rows: &[Row]) -> Capture {
        let mut random = Pcg64Mcg::seed_from_u64(self.seed);
        let wandered = |time: f64| time + self.drift * 3000.0 * (1.0 - (time / 3000.0).cos());
        let sample_at = |time: f64| {
            let since = wandered(time) - wandered(self.late as f64);
            (since * self.rate as f64 / BIT_RATE).ceil() as u64
        };
        // Each sample at which a channel turns over, and that channel.
        let mut turns = Vec::new();
        for (channel, &(_, name)) in self.probes.iter().enumerate() {
            for pulse in self.pulses(name, rows) {
                // The sum of three even draws from -1 to 1 has a standard deviation of 1.
                let mut moved = |time: f64| {
                    time + self.jitter * (0..3).map(|_| random.random_range(-1.0..1.0)).sum::<f64>()
                };
                let (rise, fall) = (moved(pulse.start), moved(pulse.end));
                let mut edges = vec![rise, fall.max(rise)];
                if ["SYNC", "START"].contains(&name) && random.random_bool(self.drop_outs) {
                    let from = rise + (fall - rise) * random.random::<f64>() - 0.3;
                    let to = from + random.random_range(0.05..0.7);
                    edges.extend([from, to].map(|time| time.min(fall).max(rise)));
                }
                turns.extend(
                    edges
                        .into_iter()
                        .map(|time| (sample_at(time), channel as u8)),
                );
            }
        }
        if let Some((every, samples)) = self.glitches {
            for word in (every - 1..rows.len()).step_by(every) {
                let first =
                    sample_at(56.0 * word as f64) + (word as u64 * 7919) % (self.rate / 4000);
                let channel = (word * 31 % 97 % self.probes.len()) as u8;
                turns.extend([(first, channel), (first + samples, channel)]);
            }
        }
        let end = sample_at(56.0 * rows.len() as f64);
        turns.retain(|&(sample, _)| sample < end);
        turns.sort_unstable();
        let (mut runs, mut levels, mut since) = (Vec::<(u16, u32)>::new(), 0, 0);
        for (sample, channel) in turns.into_iter().chain([(end, 0)]) {
            let count = (sample - std::mem::replace(&mut since, sample)) as u32;
            match runs.last_mut() {
                Some((last, length)) if *last == levels => *length += count,
                _ if count > 0 => runs.push((levels, count)),
                _ => {}
            }
            levels ^= 1 << channel;
        }
        Capture {
            rate: self.rate,
            labels: self.probes.iter().map(|(label, _)| label.clone()).collect(),
            runs,
            deflates: true,
        }
    }
}
