//! The machine's past: a copy every so often and after every input, with replay in between.

use std::collections::VecDeque;

use cordic35_calculator::Step;
use cordic35_chipset::{Instruction, KeyCode, RomImage};

use crate::moment::Observer;
use crate::{Moment, Time};

/// A step back replays at most this many words.
const WORDS_BETWEEN_COPIES: u64 = 512;
/// A quarter of an hour at 200 kHz.
const WORDS_KEPT: u64 = 3_215_000;
/// Leaves room for ten keys a second, pressed and released, on top of the regular copies.
const MOST_COPIES: usize = 25_000;

/// A key, and the moment after the microcode read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KeyMark {
    /// The start of the word after `keys -> rom address`.
    pub time: Time,
    /// The key.
    pub key: KeyCode,
}

#[derive(Clone, Debug)]
pub(crate) struct History {
    /// In order of time, and never empty.
    copies: VecDeque<Moment>,
    /// The latest time that has been reached.
    pub(crate) end: Time,
    pub(crate) keys: VecDeque<KeyMark>,
    /// The latest steps that were queued, each with its time, to be replayed after a reload.
    pub(crate) typed: VecDeque<(Time, Step)>,
    /// How often each address has been executed. Replays do not count.
    pub(crate) counts: Vec<u64>,
}

impl History {
    pub(crate) fn new(first: &Moment) -> Self {
        Self {
            copies: [first.clone()].into(),
            end: first.time(),
            keys: VecDeque::new(),
            typed: VecDeque::new(),
            counts: vec![0; RomImage::MAX_WORDS],
        }
    }

    pub(crate) fn start(&self) -> Time {
        self.copies[0].time()
    }

    /// The latest copy that is not after `time`, or else the first.
    pub(crate) fn copy_before(&self, time: Time) -> &Moment {
        &self.copies[self.copies_until(time).saturating_sub(1)]
    }

    /// The first copy after `time` in which the machine waits for a key, or else the history's end.
    pub(crate) fn waiting_after(&self, time: Time) -> Time {
        let mut later = self.copies.range(self.copies_until(time)..);
        (later.find(|copy| copy.calculator.is_waiting())).map_or(self.end, Moment::time)
    }

    /// The machine as it was, or will be, at `time`.
    pub(crate) fn moment_at(&self, time: Time) -> Moment {
        let mut moment = self.copy_before(time).clone();
        while moment.time() < time {
            self.replay(&mut moment, time, None);
        }
        moment
    }

    /// Moves `moment` to the next word's start, the next input or `limit`, whichever is first.
    pub(crate) fn replay(&self, moment: &mut Moment, limit: Time, observer: Observer<'_, '_>) {
        let now = moment.time();
        let next_copy = (now < self.end)
            .then(|| self.copies.get(self.copies_until(now)))
            .flatten();
        let end = limit.min(moment.next_word());
        // A copy is made after every input, so taking up the next copy replays that input.
        let input = next_copy.filter(|copy| copy.time() <= end);
        moment.run_to(input.map_or(end, Moment::time), observer);
        if let Some(input) = input {
            moment.clone_from(input);
        }
    }

    /// Like [`History::replay`], but past the end of the history it records keys, counts and copies.
    pub(crate) fn advance(&mut self, moment: &mut Moment, limit: Time, observer: Observer<'_, '_>) {
        let executing = moment.address();
        let reading = moment.instruction() == Instruction::KeyJump;
        let unread = reading.then(|| moment.calculator.unread().count());
        self.replay(moment, limit, observer);
        let time = moment.time();
        if time <= self.end {
            return;
        }
        self.end = time;
        if time.bit() != 0 {
            return;
        }
        self.counts[executing.linear()] += 1;
        // The HP-80 may jump twice on one press, which is marked once.
        if unread.is_some_and(|unread| moment.calculator.unread().count() < unread) {
            self.keys.extend(
                moment
                    .calculator
                    .key_down()
                    .map(|key| KeyMark { time, key }),
            );
        }
        if time.word().is_multiple_of(WORDS_BETWEEN_COPIES) {
            self.keep(moment);
        }
    }

    /// Records a moment that an input has changed, and drops the future that was recorded after it.
    pub(crate) fn branch(&mut self, moment: &Moment) {
        self.end = moment.time();
        self.copies
            .truncate(self.copies.partition_point(|copy| copy.time() < self.end));
        self.keys
            .truncate(self.keys.partition_point(|mark| mark.time <= self.end));
        self.typed
            .truncate(self.typed.partition_point(|(time, _)| *time <= self.end));
        self.keep(moment);
    }

    fn keep(&mut self, moment: &Moment) {
        self.copies.push_back(moment.clone());
        let horizon = Time::of_word(self.end.word().saturating_sub(WORDS_KEPT));
        while self.copies.len() > MOST_COPIES
            || self
                .copies
                .get(1)
                .is_some_and(|next| next.time() <= horizon)
        {
            self.copies.pop_front();
        }
        let start = self.start();
        self.keys
            .drain(..self.keys.partition_point(|mark| mark.time < start));
    }

    fn copies_until(&self, time: Time) -> usize {
        self.copies.partition_point(|copy| copy.time() <= time)
    }
}
