//! An engine with someone at its keyboard.

use cordic35_chipset::{BitEngine, Engine, Event, KeyCode, Lines, Readout, State};

use crate::typist::Typist;

/// Over four minutes of machine time; the slowest real function takes a few seconds.
const WORDS_PER_KEY_LIMIT: u64 = 1_000_000;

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
}

impl<E: Engine> Calculator<E> {
    /// Takes over an engine in any state.
    pub fn new(engine: E) -> Self {
        Self {
            key_read_at: engine.words(),
            engine,
            typist: Typist::new(),
            lit_at: None,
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
        self.typist.queue.push_back(key);
        self.typist.held = None;
    }

    /// Queues a key, which also stays down until it is released or another is pressed.
    pub fn press(&mut self, key: KeyCode) {
        self.tap(key);
        self.typist.held = Some(key);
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

    /// The keys that the microcode has yet to read, in order.
    pub fn unread(&self) -> impl Iterator<Item = KeyCode> {
        let queue = self.typist.queue.iter().copied();
        self.typist.offered_key().into_iter().chain(queue)
    }

    /// Whether every queued key is done and the microcode waits for another.
    pub fn is_waiting(&self) -> bool {
        self.typist.settled().is_some()
    }

    /// Runs one word time.
    pub fn step_word(&mut self) -> Option<Event> {
        self.advance(E::step_word)
    }

    /// Taps `keys`, and runs until the microcode waits again.
    pub fn run_keys(&mut self, keys: &[KeyCode]) -> Result<Outcome, Stall> {
        self.typist.queue.extend(keys);
        self.typist.held.take_if(|_| !keys.is_empty());
        let mut deadline = self.engine.words() + WORDS_PER_KEY_LIMIT;
        let blinking = loop {
            if let Some(blinking) = self.typist.settled() {
                break blinking;
            }
            let (left, offered) = (deadline - self.engine.words(), self.typist.offered_key());
            if left == 0 {
                return Err(offered.map_or(Stall::NeverWaits, Stall::KeyNotRead));
            }
            let queued = self.typist.queue.len();
            self.advance(|engine| engine.run(left));
            if self.typist.queue.len() < queued {
                deadline = self.engine.words() + WORDS_PER_KEY_LIMIT;
            }
        };
        if blinking {
            self.run_until_lit(deadline);
        }
        let words = self.lit_at.map_or(0, |lit_at| lit_at - self.key_read_at);
        Ok(Outcome {
            readout: self.engine.readout(),
            state: self.engine.state(),
            blinking,
            words,
        })
    }

    fn run_until_lit(&mut self, deadline: u64) {
        while self.engine.words() < deadline {
            let left = deadline - self.engine.words();
            if self.advance(|engine| engine.run(left)) == Some(Event::DisplayLit) {
                return;
            }
        }
    }

    #[inline(always)]
    fn advance(&mut self, run: impl FnOnce(&mut E) -> Option<Event>) -> Option<Event> {
        self.typist.act(&mut self.engine);
        let event = run(&mut self.engine)?;
        self.observe(event);
        Some(event)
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
        if self.engine.bit_time() == 0 {
            self.typist.act(&mut self.engine);
        }
        let lines = self.engine.tick();
        if let Some(event) = self.engine.event() {
            self.observe(event);
        }
        lines
    }
}
