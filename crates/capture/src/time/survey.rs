//! The first pass, which finds the channel that marks the words, and any clock.

use cordic35_files::{InputError, counted};

use super::rhythm::Rhythm;
use super::sample_step::SampleStep;
use super::timing::Timing;
use super::track::{Level, Track, Tracks};
use crate::channel::describe_channels;
use crate::chips::{causes_of_a_dead, dead_or_stuck};
use crate::line::{BITS, Line};
use crate::names::Names;
use crate::read::{Changes, Header};
use crate::wording::{frequency, rate_advice};

/// The channels are judged after every so many changes, until a marker is found.
const CHANGES_PER_ROUND: u64 = 200_000;
/// The search for a marker is given up after so many changes.
const MAX_CHANGES: u64 = 20_000_000;
/// So many steady pulses end the survey before the file does.
const ENOUGH_PULSES: usize = 32;
/// With fewer samples in a bit time, the short pulses on IS, WS and BCD slip between them.
const MIN_SAMPLES_PER_BIT: f64 = 4.0;
const NOMINAL_BIT_RATE: f64 = 200e3;
/// How many channels are tried as the marker.
const MAX_MARKERS: usize = 4;

/// Why a channel is taken for the marker, the best reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Mapped,
    Named,
    ShapeAlone,
    /// It has the name but not the shape, as a faulty chip's marker may.
    NameAlone,
}

/// The beginning of a file, as far as it had to be read to find a marker.
pub(crate) struct Survey<'a> {
    header: &'a Header,
    names: &'a Names,
    tracks: Tracks,
    sample_step: SampleStep,
    /// The ways to time the file, the likeliest first.
    timings: Vec<Timing>,
    changes: u64,
}

impl<'a> Survey<'a> {
    pub(crate) fn read(
        header: &'a Header,
        names: &'a Names,
        changes: &mut dyn Changes,
    ) -> Result<Self, InputError> {
        let mut survey = Self {
            header,
            names,
            tracks: Tracks::new(header.channels.len(), names.inverted, f64::INFINITY),
            sample_step: SampleStep::default(),
            timings: Vec::new(),
            changes: 0,
        };
        while survey.timings.is_empty() && survey.changes < MAX_CHANGES {
            let Some(change) = changes.next_change()? else {
                survey.timings = survey.markers(2);
                break;
            };
            survey.sample_step.add(change.time);
            survey.tracks.push(change);
            survey.changes += 1;
            if survey.changes.is_multiple_of(CHANGES_PER_ROUND) {
                survey.timings = survey.markers(ENOUGH_PULSES);
            }
        }
        Ok(survey)
    }

    /// The ways to time the file, the likeliest first. The error says why there is none.
    pub(crate) fn timings(&self) -> Result<&[Timing], String> {
        let refusal = match self.timings.first() {
            Some(timing) => self.too_few_samples(timing),
            None => Some(self.no_marker()),
        };
        refusal.map_or(Ok(&self.timings), Err)
    }

    /// If a channel that is called SYNC or START keeps one level while others move, a sentence that
    /// says so. It is then the likeliest reason why the file cannot be decoded.
    pub(crate) fn dead_marker(&self) -> Option<String> {
        let tracks = &self.tracks.channels;
        let called = (0..tracks.len()).filter_map(|channel| {
            let line = self.names.called(channel).filter(|line| line.is_marker())?;
            Some((line, &tracks[channel]))
        });
        let (line, track) = called.clone().min_by_key(|&(line, _)| line)?;
        let level = track.edges.last()?.level;
        let others_move = tracks.iter().any(|track| track.rises > BITS.into());
        let is_dead = called.clone().all(|(_, track)| track.rises <= 1) && level != Level::Unknown;
        (is_dead && others_move).then(|| {
            let (state, causes) = (dead_or_stuck(level == Level::High), causes_of_a_dead(line));
            format!("{line} {state}: {causes}. Without it the words cannot be found; check the probe's contact, then measure {line} at the chip's pin")
        })
    }

    /// The time between samples, if the file states it.
    fn stated_step(&self) -> Option<f64> {
        Some((self.header.samples_per_second? * self.header.seconds_per_tick?).recip())
    }

    fn step(&self) -> f64 {
        self.stated_step()
            .unwrap_or_else(|| self.sample_step.ticks())
    }

    fn rhythms(&self, level: Level) -> Vec<Option<Rhythm>> {
        let (tracks, step) = (self.tracks.channels.iter(), self.step());
        tracks.map(|track| Rhythm::of(track, level, step)).collect()
    }

    /// A timing for each channel that may be the marker, the likeliest first.
    fn markers(&self, min_pulses: usize) -> Vec<Timing> {
        let rhythms = [Level::High, Level::Low].map(|level| self.rhythms(level));
        let mut markers = Vec::new();
        for (upside_down, of_level) in [false, true].into_iter().zip(&rhythms) {
            for (channel, rhythm) in of_level.iter().enumerate() {
                let Some(rhythm) = rhythm.filter(|rhythm| rhythm.pulses >= min_pulses) else {
                    continue;
                };
                // A channel that pulses 56 times for each pulse of another is a clock. But SYNC
                // does that too, if a signal happens to repeat every 56 words; its name saves it.
                // Two glitches make a rhythm too, but their pulses are shorter than any marker's.
                let is_clock = (rhythms.iter().flatten().flatten())
                    .any(|slower| ticks_bits(rhythm, slower.period) && !slower.is_of_glitches())
                    && !self.is_called_marker(channel, rhythm);
                if let Some((claim, line)) = self.claim(channel, rhythm).filter(|_| !is_clock) {
                    let clock = self.clock(&rhythms, channel, rhythm.period);
                    let ticks = clock.and_then(|clock| rhythms[0][clock]);
                    let timing = Timing {
                        marker: channel,
                        line,
                        clock,
                        upside_down,
                        period: rhythm.period,
                        width: rhythm.width,
                        step: if self.is_on_grid(rhythm, ticks) {
                            0.0
                        } else {
                            self.step()
                        },
                        seconds_per_tick: self.header.seconds_per_tick,
                    };
                    let order = (claim > Claim::Named, upside_down, claim, line);
                    markers.push(((order, usize::MAX - rhythm.pulses), timing));
                }
            }
        }
        markers.sort_by_key(|&(order, _)| order);
        let markers = markers.into_iter().map(|(_, timing)| timing);
        markers.take(MAX_MARKERS).collect()
    }

    /// Whether every word takes the same whole number of steps for each of its bit times. A real
    /// calculator's clock does not keep time with an analyser's.
    fn is_on_grid(&self, marker: Rhythm, clock: Option<Rhythm>) -> bool {
        // Where a design's clock pauses, the words differ. Its edges may still be the only steps.
        let bit_time = clock.and_then(|clock| clock.exact_period);
        let steps_with_clock = bit_time.is_some_and(|bit_time| bit_time < 2.5 * self.step());
        steps_with_clock
            || marker.exact_period.is_some_and(|period| {
                let steps = period / f64::from(BITS) / self.step();
                // With a fine timescale, a simulation's bit time need not be a whole number of steps.
                (steps - steps.round()).abs() < 1e-4 || steps > 1000.0
            })
    }

    /// Whether a channel has the name of the marker whose shape it has.
    fn is_called_marker(&self, channel: usize, rhythm: Rhythm) -> bool {
        let called = self.names.called(channel);
        called.is_some() && called == marker_shape(rhythm)
    }

    /// Which marker a channel may be, and why.
    fn claim(&self, channel: usize, rhythm: Rhythm) -> Option<(Claim, Line)> {
        let shape = marker_shape(rhythm);
        let given = self.names.given_line(channel);
        let named = self
            .names
            .named_line(channel)
            .filter(|line| line.is_marker());
        let seconds = self
            .header
            .seconds_per_tick
            .map(|tick| tick * rhythm.period);
        // A real clock's pulses have much the same share of its period as SYNC's have.
        let may_be_clock =
            rhythm.exact_period.is_none() && seconds.is_some_and(|seconds| seconds < 20e-6);
        match (given, named, shape) {
            (Some(line), ..) if !line.is_marker() => None,
            (Some(line), _, shape) if shape == given => Some((Claim::Mapped, line)),
            (None, Some(line), shape) if shape == named => Some((Claim::Named, line)),
            (None, _, Some(line)) if !may_be_clock && self.names.given(line).is_none() => {
                Some((Claim::ShapeAlone, line))
            }
            (Some(line), ..) | (None, Some(line), _) if rhythm.width < 28.0 => {
                Some((Claim::NameAlone, line))
            }
            _ => None,
        }
    }

    /// The channel that pulses once in every bit time.
    ///
    /// Real WS does so too through a run of whole-word operations. So a channel that is called by
    /// a bus line's name is never the clock, and one without a name must not miss a word.
    fn clock(
        &self,
        rhythms: &[Vec<Option<Rhythm>>; 2],
        marker: usize,
        period: f64,
    ) -> Option<usize> {
        let tracks = &self.tracks.channels;
        let ticking = (0..tracks.len()).filter(|&channel| {
            let mut rhythms = rhythms.iter().filter_map(|of_level| of_level[channel]);
            rhythms.any(|rhythm| ticks_bits(rhythm, period))
                && match self.names.called(channel) {
                    Some(line) => line == Line::Clock,
                    None => never_rests(&tracks[channel], &tracks[marker], period),
                }
        });
        ticking.min_by_key(|&channel| {
            let lines = [
                self.names.given_line(channel),
                self.names.named_line(channel),
            ];
            lines.map(|line| line != Some(Line::Clock))
        })
    }

    fn too_few_samples(&self, timing: &Timing) -> Option<String> {
        let samples = timing.bit_time() / self.step();
        // Where no rate is stated, changes that fall exactly on the bit times are no sign of one.
        let is_exact = self.stated_step().is_none() && timing.step == 0.0;
        // A rate of just four samples in a bit time must not be refused because the clock drifts.
        if samples >= 0.95 * MIN_SAMPLES_PER_BIT || is_exact {
            return None;
        }
        let rate = self
            .header
            .seconds_per_tick
            .map(|tick| (tick * self.step()).recip());
        let rate = rate.map_or(String::new(), |rate| format!(" of {}", frequency(rate)));
        let advice = rate_advice(timing.bit_rate());
        Some(format!(
            "the sample rate{rate} is too low: a bit time has {samples:.1} samples, and needs {MIN_SAMPLES_PER_BIT}; {advice}"
        ))
    }

    fn no_marker(&self) -> String {
        let too_low = |rate: &f64| *rate < MIN_SAMPLES_PER_BIT * NOMINAL_BIT_RATE;
        if let Some(rate) = self.header.samples_per_second.filter(too_low) {
            let (rate, advice) = (frequency(rate), rate_advice(Some(NOMINAL_BIT_RATE)));
            return format!("the sample rate of {rate} is too low to find SYNC or START; {advice}");
        }
        let looks = self.tracks.channels.iter().zip(self.rhythms(Level::High));
        let looks = looks.map(|(track, rhythm)| match (rhythm, track.edges.as_slice()) {
            (Some(rhythm), _) if rhythm.pulses > 2 => {
                let rate = self
                    .header
                    .seconds_per_tick
                    .map(|tick| (tick * rhythm.period).recip());
                let rate = rate.map_or(String::new(), |rate| format!(" at {}", frequency(rate)));
                format!(
                    "steady pulses{rate}, high for {:.1} parts in 56",
                    rhythm.width
                )
            }
            (_, [_]) => "never has a level".to_owned(),
            (_, [_, only]) if only.level == Level::High => "always high".to_owned(),
            (_, [_, _]) => "always low".to_owned(),
            _ => format!("{}, at no steady rate", counted(track.rises, "rise")),
        });
        let within = if self.changes == MAX_CHANGES {
            format!(" in the first {MAX_CHANGES} changes")
        } else {
            String::new()
        };
        format!(
            "no channel is SYNC or START{within}, so the words cannot be found. SYNC is high for 10 bit times in every 56, and START for one; record either. The channels:\n{}",
            describe_channels(&self.header.channels, looks)
        )
    }
}

/// The marker whose pulses have this share of their period.
fn marker_shape(rhythm: Rhythm) -> Option<Line> {
    match rhythm.width {
        9.4..10.6 => Some(Line::Sync),
        0.4..1.6 => Some(Line::Start),
        _ => None,
    }
}

/// Whether a rhythm has one pulse for each bit time of a word of this period.
fn ticks_bits(rhythm: Rhythm, period: f64) -> bool {
    rhythm
        .time_of_56_pulses
        .is_some_and(|word| (word / period - 1.0).abs() < 0.1)
}

/// Whether a channel has edges in every word time in which the marker shows the machine running.
fn never_rests(track: &Track, marker: &Track, period: f64) -> bool {
    let mut stretches = track.edges[1..].windows(2);
    !stretches.any(|ends| {
        let marks = marker.edges_within(ends[0].time, ends[1].time);
        ends[1].time - ends[0].time > period / 2.0 && marks.len() >= 2
    })
}
