//! The second pass: from one pulse of the marker to the next is 56 bit times.
//!
//! Every word is timed by its own marks, or by the clock's edges between them, so drift does not
//! add up. What lies between two marks is a *span*. SYNC rises in b45, so a word is the end of one
//! span and the beginning of the next.

use std::ops::Range;

use cordic35_files::InputError;

use super::exactness::Exactness;
use super::eye::{Boundaries, Eye};
use super::spool::{Frame, Frames, SpoolWriter};
use super::timing::Timing;
use super::track::{Level, Tracks};
use super::unframed::{Activity, Unframed};
use crate::line::{BITS, Levels, Line, WHOLE_WORD};
use crate::read::Changes;

const BIT_TIMES: f64 = BITS as f64;
/// How far from its expected time a mark is sought, in words.
const SEARCH: f64 = 0.25;
/// If one word is longer or shorter than the last by more than this share, and there is no clock,
/// its bit times cannot be placed.
const STEADY: f64 = 0.04;
/// The most spans in a row whose marks are filled in.
const MAX_BRIDGED: f64 = 8.0;
/// The most wrong bits in the marker of a word that begins or ends a capture.
const MAX_DROP_OUTS: u32 = 2;
/// A longer silence moves the words' numbers on by only this much.
const MAX_LOST: f64 = 10_000.0;

/// Every channel's levels in 56 bit times that begin at a mark.
struct Span {
    levels: Vec<Levels>,
    /// The bit times that lie within the file.
    present: u64,
    /// Whether one of its two marks was not seen, but worked out from the span beside it.
    extrapolated: bool,
    /// As [`Frame::flawed`].
    flawed: u64,
    time: Range<f64>,
}

/// A file cut into words.
pub(crate) struct Framed {
    pub(crate) frames: Frames,
    pub(crate) unframed: Unframed,
    /// Bit n is set if channel n's edges are as exact as a simulation's.
    pub(crate) exact: u64,
}

struct Framer<'a> {
    changes: &'a mut dyn Changes,
    spool: SpoolWriter,
    timing: Timing,
    tracks: Tracks,
    eyes: Vec<Eye>,
    exactness: Exactness,
    unframed: Unframed,
    ended: bool,
    /// The length of the latest word.
    period: f64,
    /// The span that holds the beginning of the next word, if the marker is SYNC.
    previous: Option<Span>,
    /// The number of the next word.
    number: u64,
    after_break: bool,
    /// When the latest word ended.
    framed_until: Option<f64>,
    /// Each channel's count of busy word times at the latest mark.
    busy_at_mark: Vec<u64>,
    /// For how many more spans the bit times rest on a mark that had to be guessed.
    doubtful_spans: u8,
    /// For how many more spans they rest on a damaged mark, so that only the marker is read.
    untimed_spans: u8,
    /// Whether the rise and the fall of the latest mark agreed.
    mark_was_whole: bool,
}

/// Finds every whole word of the file `name`, which has so many `channels`.
///
/// Bit n of `inverted` is set if channel n is to be read upside down.
pub(crate) fn cut(
    name: &str,
    changes: &mut dyn Changes,
    channels: usize,
    timing: Timing,
    inverted: u64,
) -> Result<Framed, InputError> {
    let inverted = if timing.upside_down {
        !inverted
    } else {
        inverted
    };
    let mut framer = Framer {
        changes,
        spool: SpoolWriter::new(name, channels),
        timing,
        tracks: Tracks::new(channels, inverted, timing.period),
        eyes: (0..channels).map(|_| Eye::new(&timing)).collect(),
        exactness: Exactness::new(channels, timing.clock.is_some()),
        unframed: Unframed {
            activity: vec![Activity::default(); channels],
            ..Unframed::default()
        },
        ended: false,
        period: timing.period,
        previous: None,
        number: 0,
        after_break: true,
        framed_until: None,
        busy_at_mark: vec![0; channels],
        doubtful_spans: 0,
        untimed_spans: 0,
        mark_was_whole: true,
    };
    let mut next = framer.next_mark(f64::NEG_INFINITY)?;
    while let Some(first) = next {
        next = framer.follow(first)?;
    }
    framer.unframed.after = framer.words_unframed_before(framer.loaded());
    framer.note_activity(|activity, busy| activity.after = busy);
    Ok(Framed {
        frames: framer.spool.finish()?,
        unframed: framer.unframed,
        exact: framer.exactness.channels,
    })
}

impl Framer<'_> {
    /// Follows marks until they break off. Returns the first mark after the break.
    fn follow(&mut self, first: f64) -> Result<Option<f64>, InputError> {
        // The survey's period is an average, from which the clock may have drifted by bit times.
        if let Some(second) = self.rise_near(first + self.period)? {
            self.period = second - first;
        }
        let mut mark = first;
        loop {
            let near = self.mark_near(mark + self.period)?;
            if mark == first {
                // A pulse that stands alone is noise.
                let Some(second) = near else {
                    return self.next_mark(mark);
                };
                let (is_first, number) = (self.framed_until.is_none(), self.number);
                self.note_activity(|activity, busy| match is_first {
                    true => activity.before += busy,
                    false => activity.between = activity.between.max((busy, number)),
                });
                self.period = second - first;
                // With no word before them to show where they belong, damaged marks cannot be mended.
                if !self.is_whole_pulse(first) || !self.mark_was_whole {
                    self.untimed_spans = if self.mark_was_whole { 2 } else { 3 };
                }
                let head = self.read(&even(first - self.period, first), true);
                self.take(head)?;
            }
            for (busy, track) in self.busy_at_mark.iter_mut().zip(&self.tracks.channels) {
                *busy = track.busy_words;
            }
            // The last span is read now, since the search for a late mark may forget it.
            let tail = near
                .is_none()
                .then(|| self.read(&even(mark, mark + self.period), true));
            let next = match near {
                Some(next) => Some(next),
                None => self.next_mark(mark + self.period / 2.0)?,
            };
            if let Some(next) = next
                && self.take_spans(mark, next, near.is_some())?
            {
                self.tracks.forget_before(next - self.period);
                mark = next;
                continue;
            }
            // Nothing shows that the lines kept going for a whole word after the last START.
            let file_ends = next.is_none() && self.loaded() < mark + 2.0 * self.period;
            if let Some(tail) = tail.filter(|_| self.timing.line == Line::Sync || file_ends) {
                self.take(tail)?;
            }
            let silence = next.map_or(0.0, |next| ((next - mark) / self.period).round() - 1.0);
            self.number += silence.clamp(0.0, MAX_LOST) as u64;
            (self.previous, self.after_break) = (None, true);
            return Ok(next);
        }
    }

    /// Tells `note` in how many word times each channel has pulsed since the latest mark.
    fn note_activity(&mut self, note: impl Fn(&mut Activity, u64)) {
        let channels = self.tracks.channels.iter().zip(&self.busy_at_mark);
        for (activity, (track, at_mark)) in self.unframed.activity.iter_mut().zip(channels) {
            note(activity, track.busy_words - at_mark);
        }
    }

    /// The whole word times from the end of the latest word, or else the file's beginning, to `time`.
    fn words_unframed_before(&self, time: f64) -> u64 {
        let file = self.tracks.span.clone().unwrap_or_default();
        ((time - self.framed_until.unwrap_or(file.start)) / self.timing.period + 0.01) as u64
    }

    /// Reads from one mark to the next. Returns false if no whole number of words lies between them.
    /// `is_near` says that they are about one word apart.
    fn take_spans(&mut self, from: f64, to: f64, is_near: bool) -> Result<bool, InputError> {
        let words = (to - from) / self.period;
        let count = words.round();
        let spans = if let Some(clocked) = self.clocked(from, to) {
            for boundaries in &clocked {
                self.exactness.judge(&self.tracks.channels, boundaries);
            }
            clocked
        } else if is_near && (words - 1.0).abs() > STEADY {
            let levels = vec![Levels::default(); self.eyes.len()];
            self.take(Span {
                levels,
                present: WHOLE_WORD,
                extrapolated: false,
                flawed: u64::MAX,
                time: from..to,
            })?;
            self.period = to - from;
            return Ok(true);
        } else if (1.0..=MAX_BRIDGED).contains(&count) && (words - count).abs() <= STEADY {
            self.exactness.channels = 0;
            let at = |span: u32| from + (to - from) * f64::from(span) / count;
            (0..count as u32)
                .map(|span| even(at(span), at(span + 1)))
                .collect()
        } else {
            return Ok(false);
        };
        if is_near {
            self.period = to - from;
        }
        for boundaries in spans {
            let span = self.read(&boundaries, false);
            self.take(span)?;
        }
        Ok(true)
    }

    /// The bit times between two marks by the clock, if it ticks for a whole number of words.
    fn clocked(&self, from: f64, to: f64) -> Option<Vec<Boundaries>> {
        let clock = &self.tracks.channels[self.timing.clock?];
        // A place is a time counted in the clock's edges, of which a bit time has two.
        let place = |time: f64| {
            let index = clock.index_at(time);
            let (before, after) = (clock.edges[index].time, clock.edges.get(index + 1)?.time);
            before
                .is_finite()
                .then(|| index as f64 + (time - before) / (after - before))
        };
        let time = |place: f64| {
            let before = clock.edges[place as usize].time;
            let after = clock
                .edges
                .get(place as usize + 1)
                .map_or(before, |edge| edge.time);
            before + place.fract() * (after - before)
        };
        let (first, last) = (place(from)?, place(to)?);
        let words = ((last - first) / (2.0 * BIT_TIMES)).round();
        if words < 1.0 || (last - first - 2.0 * BIT_TIMES * words).abs() >= 1.0 {
            return None;
        }
        // If the clock stood still around the first mark, only the second shows the phase.
        let stood_still = time(first.floor() + 1.0) - time(first.floor()) > (to - from) / BIT_TIMES;
        let first = if stood_still && first.fract() > 0.0 {
            (last - 2.0 * BIT_TIMES * words).max(first.floor())
        } else {
            first
        };
        let boundaries = |word: u32| {
            let start = first + 2.0 * BIT_TIMES * f64::from(word);
            let place = |bit_time: usize| (start + 2.0 * bit_time as f64).min(last);
            std::array::from_fn(|bit_time| time(place(bit_time)).max(from))
        };
        let spans: Vec<_> = (0..words as u32).map(boundaries).collect();
        // One glitch and one missed pulse leave the count right, and the bit times between them wrong.
        (!spans.iter().any(has_split_bit_time)).then_some(spans)
    }

    fn read(&mut self, boundaries: &Boundaries, extrapolated: bool) -> Span {
        let file = self.tracks.span.clone().unwrap_or_default();
        let inside = (0..).zip(boundaries.windows(2)).filter(|(_, ends)| {
            let margin = (ends[1] - ends[0]) / 4.0;
            file.start <= ends[0] + margin && ends[1] - margin <= file.end
        });
        let mut flawed = if self.doubtful_spans > 0 { u64::MAX } else { 0 };
        self.doubtful_spans = self.doubtful_spans.saturating_sub(1);
        let mut levels = Vec::with_capacity(self.eyes.len());
        for (channel, (eye, track)) in self.eyes.iter_mut().zip(&self.tracks.channels).enumerate() {
            // An eye must not learn from bit times that are misplaced.
            let is_timed = self.untimed_spans == 0 || channel == self.timing.marker;
            let (read, is_flawed) = if is_timed {
                eye.read(track, boundaries)
            } else {
                Default::default()
            };
            levels.push(read);
            flawed |= u64::from(is_flawed) << channel;
        }
        self.untimed_spans = self.untimed_spans.saturating_sub(1);
        Span {
            levels,
            flawed,
            time: boundaries[0]..boundaries[BITS as usize],
            present: if extrapolated {
                inside.map(|(bit_time, _)| 1 << bit_time).sum::<u64>()
            } else {
                WHOLE_WORD
            },
            extrapolated,
        }
    }

    /// Writes the word that this span completes.
    fn take(&mut self, span: Span) -> Result<(), InputError> {
        // A word's b0 is this bit time of a span that begins at SYNC.
        let first = BITS - self.timing.pattern().trailing_zeros();
        let lead = f64::from(first) * self.period / BIT_TIMES;
        let word = if self.timing.line == Line::Start {
            span
        } else {
            let word = self.previous.take().map(|previous| {
                let channels = previous.levels.iter().zip(&span.levels);
                Span {
                    levels: channels
                        .map(|(early, &late)| early.joined(late, first))
                        .collect(),
                    present: (previous.present >> first | span.present << (BITS - first))
                        & WHOLE_WORD,
                    extrapolated: previous.extrapolated || span.extrapolated,
                    flawed: previous.flawed | span.flawed,
                    time: previous.time.start + lead..span.time.start + lead,
                }
            });
            self.previous = Some(span);
            let Some(word) = word else { return Ok(()) };
            word
        };
        // At the edge of the marks, a pulse that is cut short means that the power was going.
        let (marks, pattern) = (word.levels[self.timing.marker], self.timing.pattern());
        let is_marked = marks.high >> pattern.ilog2() & 1 != 0
            && (marks.high ^ pattern).count_ones() <= MAX_DROP_OUTS;
        if word.present == WHOLE_WORD && (is_marked || !word.extrapolated) {
            let unframed = self.words_unframed_before(word.time.start);
            match self.framed_until.replace(word.time.end) {
                None => self.unframed.before = unframed,
                Some(_) if self.after_break => self.unframed.between += unframed,
                Some(_) => {}
            }
            self.spool.write(&Frame {
                number: self.number,
                after_break: std::mem::take(&mut self.after_break),
                extrapolated: word.extrapolated,
                flawed: word.flawed,
                levels: word.levels,
            })?;
            self.number += 1;
        }
        Ok(())
    }

    /// The time up to which the file has been read.
    fn loaded(&self) -> f64 {
        self.tracks
            .span
            .as_ref()
            .map_or(f64::NEG_INFINITY, |span| span.end)
    }

    fn load_one(&mut self) -> Result<(), InputError> {
        match self.changes.next_change()? {
            Some(change) => self.tracks.push(change),
            None => self.ended = true,
        }
        Ok(())
    }

    fn load_until(&mut self, time: f64) -> Result<(), InputError> {
        while !self.ended && self.loaded() <= time {
            self.load_one()?;
        }
        Ok(())
    }

    fn pulse_length(&self) -> f64 {
        self.timing.width * self.period / BIT_TIMES
    }

    /// The rise of the marker between two times that is most like the start of a whole pulse.
    fn best_rise(&self, from: f64, to: f64) -> Option<f64> {
        let (marker, length) = (
            &self.tracks.channels[self.timing.marker],
            self.pulse_length(),
        );
        let likeness = |rise: f64| {
            marker.high_share(rise..rise + length) - marker.high_share(rise - length..rise)
        };
        let rises = marker
            .turns(Level::High, from)
            .take_while(|&rise| rise <= to);
        let rises = rises
            .map(|rise| (likeness(rise), rise))
            .filter(|&(likeness, _)| likeness >= 0.6);
        rises
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, rise)| rise)
    }

    /// The time of the mark whose pulse ends nearest to where it would if it began at `time`.
    fn mark_by_fall(&self, time: f64) -> Option<f64> {
        let marker = &self.tracks.channels[self.timing.marker];
        let falls = marker.turns(Level::Low, time - SEARCH * self.period);
        let marks = falls.map(|fall| fall - self.pulse_length());
        marks.min_by(|a, b| (a - time).abs().total_cmp(&(b - time).abs()))
    }

    /// How far apart two edges may place one mark, without either being damaged.
    fn tolerance(&self) -> f64 {
        0.1 * self.period / BIT_TIMES + self.timing.step
    }

    fn is_whole_pulse(&self, rise: f64) -> bool {
        let by_fall = self.mark_by_fall(rise);
        by_fall.is_some_and(|by_fall| (by_fall - rise).abs() <= self.tolerance())
    }

    /// The rise of the pulse that is due at `expected`, if it comes.
    fn rise_near(&mut self, expected: f64) -> Result<Option<f64>, InputError> {
        self.load_until(expected + 2.0 * SEARCH * self.period)?;
        let reach = SEARCH * self.period;
        Ok(self.best_rise(expected - reach, expected + reach))
    }

    /// The time of the mark that is due at `expected`, if it comes.
    fn mark_near(&mut self, expected: f64) -> Result<Option<f64>, InputError> {
        let Some(rise) = self.rise_near(expected)? else {
            return Ok(None);
        };
        // The fall tells the time too. A drop-out seldom moves both edges.
        let (bit_time, tolerance) = (self.period / BIT_TIMES, self.tolerance());
        let error = |mark: f64| (mark - expected).abs();
        // A clock may pause, and then neither the period nor the pulse's length holds.
        let has_paused = self.timing.clock.is_some() && error(rise) > 1.5 * bit_time;
        self.mark_was_whole = self.is_whole_pulse(rise);
        let near = if self.mark_was_whole { rise } else { expected };
        Ok(Some(match self.mark_by_fall(near) {
            _ if has_paused || error(rise) < 1e-3 * bit_time => rise,
            Some(by_fall) if self.mark_was_whole => rise.midpoint(by_fall),
            Some(by_fall) if error(by_fall) < error(rise).min(2.0 * tolerance) => by_fall,
            _ if error(rise) < 2.0 * tolerance => rise,
            _ => {
                // One guess must not rest on another, or the error would grow from word to word.
                let follows_guess = std::mem::replace(&mut self.doubtful_spans, 2) > 0;
                if error(rise) < bit_time && !follows_guess {
                    expected
                } else {
                    rise
                }
            }
        }))
    }

    /// The first mark after a time, however long it takes.
    fn next_mark(&mut self, mut after: f64) -> Result<Option<f64>, InputError> {
        loop {
            let marker = &self.tracks.channels[self.timing.marker];
            let (next, rises) = (marker.turns(Level::High, after).next(), marker.rises);
            let Some(rise) = next else {
                if self.ended {
                    return Ok(None);
                }
                while !self.ended && self.tracks.channels[self.timing.marker].rises == rises {
                    self.load_one()?;
                }
                continue;
            };
            let until = rise + self.pulse_length();
            self.load_until(until + self.pulse_length())?;
            if let Some(mark) = self.best_rise(after, until) {
                return Ok(Some(mark));
            }
            after = until;
        }
    }
}

/// Whether one bit time is far shorter than the usual one.
fn has_split_bit_time(boundaries: &Boundaries) -> bool {
    let lengths = || boundaries.windows(2).map(|ends| ends[1] - ends[0]);
    let shortest = lengths().fold(f64::INFINITY, f64::min);
    lengths().filter(|&length| shortest < 0.65 * length).count() > BITS as usize * 3 / 4
}

/// Bit times of equal length.
fn even(from: f64, to: f64) -> Boundaries {
    std::array::from_fn(|bit_time| from + (to - from) * bit_time as f64 / BIT_TIMES)
}
