//! Moving a debugger through time.

use cordic35_chipset::{Instruction, Lines};

use crate::moment::Observer;
use crate::motion::{Goal, Journey};
use crate::time::WORD;
use crate::{Debugger, Direction, Moment, Motion, Stop, Time};

/// [`Debugger::go`] gives up after this many words in which no key is read.
const PATIENCE_IN_WORDS: u64 = 1_000_000;
/// A machine that is already waiting is run for this long, in case a breakpoint is in its idle loop.
const IDLE_LAP_IN_WORDS: u64 = 64;

impl Debugger {
    /// Whether a motion is under way, and if so, which way.
    pub fn running(&self) -> Option<Direction> {
        self.journey.map(|journey| journey.direction)
    }

    /// What ended the last motion; `None` after a pause or a seek.
    pub fn last_stop(&self) -> Option<Stop> {
        self.last_stop
    }

    /// Begins a motion. A counted step is done at once; [`Debugger::advance`] does the others.
    pub fn start(&mut self, motion: Motion, direction: Direction) {
        let forward = direction == Direction::Forward;
        let at_subroutine = if forward {
            matches!(self.now.instruction(), Instruction::Call(_))
        } else {
            self.now.time().bit() == 0 && self.now.previous_instruction() == Instruction::Return
        };
        let goal = match motion {
            Motion::Bits(count) => return self.step(1, count, direction),
            Motion::Digits(count) => return self.step(4, count, direction),
            Motion::Instructions(count) => return self.step(WORD, count, direction),
            Motion::Over if !at_subroutine => return self.step(WORD, 1, direction),
            Motion::Over | Motion::Out if forward => Goal::After(Instruction::Return),
            Motion::Over | Motion::Out => Goal::Call,
            Motion::To(address) => Goal::Address(address),
            Motion::KeyRead => Goal::After(Instruction::KeyJump),
            Motion::Continue => Goal::Breakpoint,
        };
        (self.journey, self.last_stop) = (Some(Journey { goal, direction }), None);
    }

    /// Begins to run with no regard for breakpoints, as a plain calculator does.
    pub fn run_free(&mut self) {
        let journey = Journey {
            goal: Goal::Nothing,
            direction: Direction::Forward,
        };
        (self.journey, self.last_stop) = (Some(journey), None);
    }

    /// Ends a motion, at the start of a word.
    pub fn pause(&mut self) {
        if self.journey.take().is_some() && self.now.time().bit() != 0 {
            self.seek(self.now.next_word());
        }
    }

    /// Goes to a moment, which may lie beyond those recorded, and pauses there.
    pub fn seek(&mut self, time: Time) {
        let copy = self.history.copy_before(time);
        if time < self.now.time() || copy.time() > self.now.time() {
            self.now = copy.clone();
        }
        while self.now.time() < time {
            self.history.advance(&mut self.now, time, None);
        }
        (self.journey, self.last_stop) = (None, None);
    }

    /// Goes on with the motion for about `bits` bit times. Returns why it ended, if it did.
    ///
    /// Going forward, `observer` is shown the lines of each bit time, which is slower.
    pub fn advance(
        &mut self,
        bits: u64,
        observer: Option<&mut (dyn FnMut(Lines) + '_)>,
    ) -> Option<Stop> {
        let Journey { goal, direction } = self.journey?;
        let stop = match direction {
            Direction::Forward => self.search_forward(goal, bits, observer),
            Direction::Backward => self.search_backward(goal, bits),
        }?;
        Some(self.stop(stop))
    }

    /// Does a whole motion. As nobody can press a key meanwhile, waiting for one ends it too.
    pub fn go(&mut self, motion: Motion, direction: Direction) -> Stop {
        self.start(motion, direction);
        let lap = if self.is_idle() { IDLE_LAP_IN_WORDS } else { 0 };
        let (began, recorded) = (self.now.time().word(), self.history.end.word());
        while self.journey.is_some() {
            if self
                .advance(self.now.next_word().0 - self.now.time().0, None)
                .is_some()
                || direction == Direction::Backward
            {
                continue;
            }
            let word = self.now.time().word();
            let last_key = self.history.keys.back().map_or(0, |mark| mark.time.word());
            if self.is_idle() && word >= began + lap {
                self.stop(Stop::Waiting);
            } else if word >= recorded.max(last_key) + PATIENCE_IN_WORDS {
                self.stop(Stop::StillRunning);
            }
        }
        self.last_stop.unwrap_or(Stop::Arrived)
    }

    /// Waiting, with no recorded key still to come.
    fn is_idle(&self) -> bool {
        self.now.calculator.is_waiting() && self.now.time() >= self.history.end
    }

    fn stop(&mut self, stop: Stop) -> Stop {
        (self.journey, self.last_stop) = (None, Some(stop));
        stop
    }

    /// Moves to the `count`th multiple of `unit` bit times from now.
    fn step(&mut self, unit: u64, count: u64, direction: Direction) {
        let now = self.now.time().0;
        let target = match direction {
            _ if count == 0 => Time(now),
            Direction::Forward => Time((now / unit).saturating_add(count).saturating_mul(unit)),
            Direction::Backward => Time(now.div_ceil(unit).saturating_sub(count) * unit),
        };
        self.seek(target);
        self.stop(if target < self.history.start() {
            Stop::StartOfHistory
        } else {
            Stop::Arrived
        });
    }

    fn reason_to_stop(&self, goal: Goal, moment: &Moment) -> Option<Stop> {
        if goal == Goal::Nothing || moment.time().bit() != 0 {
            return None;
        }
        let arrived = match goal {
            Goal::Address(address) => moment.address() == address,
            Goal::After(instruction) => moment.previous_instruction() == instruction,
            Goal::Call => matches!(moment.instruction(), Instruction::Call(_)),
            Goal::Breakpoint | Goal::Nothing => false,
        };
        (self.breakpoints.hit(moment).map(Stop::Breakpoint)).or(arrived.then_some(Stop::Arrived))
    }

    fn search_forward(
        &mut self,
        goal: Goal,
        bits: u64,
        mut observer: Observer<'_, '_>,
    ) -> Option<Stop> {
        let limit = Time(self.now.time().0.saturating_add(bits));
        while self.now.time() < limit {
            let was_waiting = self.now.calculator.is_waiting();
            self.history
                .advance(&mut self.now, limit, observer.as_deref_mut());
            if let Some(stop) = self.reason_to_stop(goal, &self.now) {
                return Some(stop);
            }
            // Microcode often leaves a subroutine by a branch, and then no return comes.
            if goal == Goal::After(Instruction::Return)
                && !was_waiting
                && self.now.calculator.is_waiting()
            {
                return Some(Stop::Waiting);
            }
        }
        None
    }

    /// The chips cannot run backwards. So this replays the past from each copy in the history to
    /// the next, latest first, and takes the last stop in the first such stretch that has one.
    fn search_backward(&mut self, goal: Goal, bits: u64) -> Option<Stop> {
        let limit = Time(self.now.time().0.saturating_sub(bits));
        loop {
            let end = self.now.time();
            if end <= self.history.start() {
                return Some(Stop::StartOfHistory);
            } else if end <= limit {
                return None;
            }
            self.now = self.history.copy_before(Time(end.0 - 1)).clone();
            let (mut moment, mut found) = (self.now.clone(), None);
            while moment.time() < end {
                found = (self
                    .reason_to_stop(goal, &moment)
                    .map(|stop| (stop, moment.time())))
                .or(found);
                self.history.replay(&mut moment, end, None);
            }
            if let Some((stop, time)) = found {
                self.seek(time);
                return Some(stop);
            }
        }
    }
}
