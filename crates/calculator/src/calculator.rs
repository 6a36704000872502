//! An engine with someone at its keyboard.

use cordic35_chipset::{BitEngine, Engine, Event, KeyCode, Lines, Readout, State};

use crate::coverage::Coverage;
use crate::idle::Light;
use crate::model::habits::{Activity, Habits};
use crate::typist::{Source, Typist};
use crate::{Script, Step};

/// Over four minutes of machine time; the slowest real function takes a few seconds.
const WORDS_PER_KEY_LIMIT: u64 = 1_000_000;
/// Some 24 minutes of machine time, for a user's program.
const WORDS_PER_PROGRAM_LIMIT: u64 = 5_000_000;
/// If a timer still runs this many words after the last key, that key did not stop it.
const TIMER_GRACE: u64 = 1024;

/// Microcode that did not come back to the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stall {
    /// It never executed `keys -> rom address` for this key.
    #[error("the microcode did not read key {0} within {WORDS_PER_KEY_LIMIT} word times")]
    KeyNotRead(KeyCode),
    /// It never settled into testing s0.
    #[error("the microcode did not wait for a key within {WORDS_PER_KEY_LIMIT} word times")]
    NeverWaits,
    /// The user's program came back to an earlier state, or outlasted the limit.
    #[error(
        "the program is endless, or still running after {WORDS_PER_PROGRAM_LIMIT} word times; \
         wait=N lets it run for N word times, and a key after that stops it"
    )]
    KeepsRunning,
    /// The steps left a timer running, and did not say when to read it.
    #[error(
        "the timer is still running; stop it, or end with wait=N to read it after N word times"
    )]
    TimerRuns,
}

/// A calculator that waits again after some keys.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The display; a blinking one is given lit.
    pub readout: Readout,
    /// The chips' state.
    pub state: State,
    /// Whether the display blinks.
    pub blinking: bool,
    /// Word times after the last key was read, up to and including the one that lit the display.
    pub words: u64,
}

/// A board whose keys are queued, and pressed one by one as the microcode becomes ready.
#[derive(Clone, Debug)]
pub struct Calculator<E> {
    engine: E,
    typist: Typist,
    key_read_at: u64,
    lit_at: Option<u64>,
    pub(crate) coverage: Option<Coverage>,
}

impl<E: Engine> Calculator<E> {
    /// Takes over an engine in any state, and types as suits the HP-35. A calculator from a
    /// [`Setup`](crate::Setup) types as suits its model.
    pub fn new(engine: E) -> Self {
        Self::with_habits(engine, Habits::default())
    }

    pub(crate) fn with_habits(engine: E, habits: Habits) -> Self {
        Self {
            key_read_at: engine.words(),
            engine,
            typist: Typist::new(habits),
            lit_at: None,
            coverage: None,
        }
    }

    /// The chips.
    pub fn engine(&self) -> &E {
        &self.engine
    }

    /// The chips, for changing their state or closing contacts directly.
    pub fn engine_mut(&mut self) -> &mut E {
        &mut self.engine
    }

    /// Queues a key, which stays down just until the microcode reads it.
    pub fn tap(&mut self, key: KeyCode) {
        self.typist.push(Step::Key(key), Source::Script);
    }

    /// Queues a script's steps.
    pub fn queue(&mut self, script: &Script) {
        for &step in script.steps() {
            self.typist.push(step, Source::Script);
        }
    }

    /// Queues a key, which also stays down until it is released or another is pressed.
    ///
    /// Unlike a tapped key, it interrupts a running program and cuts a script's wait short.
    pub fn press(&mut self, key: KeyCode) {
        self.typist.push(Step::Key(key), Source::Hand);
        self.typist.held = Some(key);
    }

    /// Moves the mode switch to the position with this [`status`](crate::SwitchPosition::status),
    /// as promptly as [`Calculator::press`] presses a key.
    pub fn slide(&mut self, status: u16) {
        self.typist.push(Step::Switch(status), Source::Hand);
    }

    /// Drops the steps that are still to be taken, as after a [`Stall`].
    pub fn cancel(&mut self) {
        self.typist.cancel();
    }

    /// Lets go of a pressed key. It still reaches the microcode if it has not done so yet.
    pub fn release(&mut self, key: KeyCode) {
        self.typist.held.take_if(|held| *held == key);
    }

    /// The key that was pressed and has not been released.
    pub fn held(&self) -> Option<KeyCode> {
        self.typist.held
    }

    /// The key whose contact is closed.
    pub fn key_down(&self) -> Option<KeyCode> {
        self.typist.key_down()
    }

    /// The status bits that the mode switch will hold once the queued steps are taken.
    pub fn switches(&self) -> u16 {
        let last_move = self.typist.queued().rev().find_map(|step| match step {
            Step::Switch(status) => Some(status),
            _ => None,
        });
        last_move.unwrap_or_else(|| self.engine.state().switches)
    }

    /// The steps that are still to be taken, in order. A key that is down but unread comes first.
    pub fn pending(&self) -> impl Iterator<Item = Step> {
        let offered = self.typist.offered_key().map(Step::Key);
        offered.into_iter().chain(self.typist.queued())
    }

    /// The keys that the microcode has yet to read, in order.
    pub fn unread(&self) -> impl Iterator<Item = KeyCode> {
        self.pending().filter_map(Step::key)
    }

    /// Whether every queued key is done and the microcode waits for another.
    pub fn is_waiting(&self) -> bool {
        self.typist.settled().is_some()
    }

    /// Whether a user's program, a timer or a script's wait is under way, which may last for hours.
    pub fn is_running(&self) -> bool {
        self.typist.activity().is_some() || self.typist.is_pausing()
    }

    /// The step of the user's program that is running, or at which it stands; 0 at the top. `None`
    /// if the model has no programs, or its microcode has yet to look for a key.
    pub fn program_step(&self) -> Option<usize> {
        let pointer = (self.engine.state().program).map(|unit| unit.store.active_pointer());
        pointer.or(self.typist.program_line).map(usize::from)
    }

    /// Runs to the end of the present word.
    pub fn step_word(&mut self) -> Option<Event> {
        self.typist.act(&mut self.engine);
        let event = self.run_engine(1)?;
        self.observe(event);
        Some(event)
    }

    /// Runs until a word has an event, or for `limit` words.
    pub fn run(&mut self, limit: u64) -> Option<Event> {
        let end = self.engine.words().saturating_add(limit);
        while self.engine.words() < end {
            if let Some(event) = self.advance(end) {
                return Some(event);
            }
        }
        None
    }

    /// Taps `keys`, and runs until the microcode waits again.
    pub fn run_keys(&mut self, keys: &[KeyCode]) -> Result<Outcome, Stall> {
        keys.iter().for_each(|&key| self.tap(key));
        self.finish()
    }

    /// Takes a script's steps, and runs until the microcode waits again. If the last step is a
    /// wait, a running timer is read when that is over.
    pub fn run_script(&mut self, script: &Script) -> Result<Outcome, Stall> {
        self.queue(script);
        self.finish()
    }

    /// Runs for at most `limit` words, and returns whether the microcode came to wait.
    pub(crate) fn settles_within(&mut self, limit: u64) -> bool {
        let end = self.engine.words() + limit;
        while !self.is_waiting() && self.engine.words() < end {
            self.advance(end);
        }
        self.is_waiting()
    }

    /// The step that was queued last, whether or not it has been taken.
    pub(crate) fn latest_step(&self) -> Option<Step> {
        self.typist.queued().next_back().or(self.typist.last_step())
    }

    fn finish(&mut self) -> Result<Outcome, Stall> {
        let start = self.engine.words();
        let light = loop {
            if let Some(light) = self.typist.settled() {
                break light;
            }
            let now = self.engine.words();
            let (limit, stall) = match self.typist.activity() {
                None => (WORDS_PER_KEY_LIMIT, Stall::NeverWaits),
                Some(Activity::Program) if self.typist.is_stuck() => {
                    return Err(Stall::KeepsRunning);
                }
                Some(Activity::Program) => (WORDS_PER_PROGRAM_LIMIT, Stall::KeepsRunning),
                Some(Activity::Timer) => {
                    match (self.typist.timer_left_running(now), self.typist.last_step()) {
                        (Some(_), Some(Step::Wait(_))) => break Light::Refreshed,
                        (Some(TIMER_GRACE..), _) => return Err(Stall::TimerRuns),
                        _ => (WORDS_PER_KEY_LIMIT, Stall::TimerRuns),
                    }
                }
            };
            let deadline = self.typist.step_began().max(start) + limit;
            if now >= deadline {
                return Err(self.typist.offered_key().map_or(stall, Stall::KeyNotRead));
            }
            self.advance(deadline);
        };
        let blinking = light == Light::Blinking;
        if blinking || (light == Light::Refreshed && !self.engine.state().display_on) {
            self.run_until_lit();
        }
        let words = self.lit_at.map_or(0, |lit_at| lit_at - self.key_read_at);
        Ok(Outcome {
            readout: self.engine.readout(),
            state: self.engine.state(),
            blinking,
            words,
        })
    }

    fn run_until_lit(&mut self) {
        let end = self.engine.words() + WORDS_PER_KEY_LIMIT;
        while self.engine.words() < end && self.advance(end) != Some(Event::DisplayLit) {}
    }

    /// Runs until an event, until the typist is due, or until the word count is `end`.
    #[inline(always)]
    fn advance(&mut self, end: u64) -> Option<Event> {
        self.typist.act(&mut self.engine);
        let now = self.engine.words();
        let limit = self.typist.words_until_due(now).min(end - now);
        let event = self.run_engine(limit)?;
        self.observe(event);
        Some(event)
    }

    #[inline(always)]
    fn run_engine(&mut self, limit: u64) -> Option<Event> {
        match &self.coverage {
            None if limit == 1 => self.engine.step_word(),
            None => self.engine.run(limit),
            Some(coverage) => coverage.run(&mut self.engine, limit),
        }
    }

    #[inline(always)]
    fn observe(&mut self, event: Event) {
        match event {
            Event::KeyRead => (self.key_read_at, self.lit_at) = (self.engine.words(), None),
            Event::DisplayLit => self.lit_at = self.lit_at.or(Some(self.engine.words())),
            _ => {}
        }
        self.typist.observe(event, &self.engine);
    }
}

impl Calculator<BitEngine> {
    /// Runs one bit time, and returns the levels that the lines had during it.
    pub fn tick(&mut self) -> Lines {
        self.typist.act(&mut self.engine);
        let lines = self.engine.tick();
        if let Some(event) = self.engine.event() {
            self.observe(event);
        }
        lines
    }
}
