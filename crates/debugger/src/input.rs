//! What can be put into the machine: keys and edits.

use cordic35_calculator::Calculator;
use cordic35_chipset::{BitEngine, KeyCode, State};

use crate::{DebugError, Debugger, Time, refused};

/// Every copy in the history holds the queue, so it is bounded.
const MOST_KEYS_QUEUED: usize = 2000;

impl Debugger {
    /// Queues keys. Each stays down until the microcode takes it.
    pub fn tap(&mut self, keys: &[KeyCode]) -> Result<(), DebugError> {
        self.make_room(keys.len())?;
        if !keys.is_empty() {
            self.input(|calculator| keys.iter().for_each(|&key| calculator.tap(key)));
        }
        Ok(())
    }

    /// Queues a key that also stays down until [`Debugger::release`].
    pub fn press(&mut self, key: KeyCode) -> Result<(), DebugError> {
        self.make_room(1)?;
        self.input(|calculator| calculator.press(key));
        Ok(())
    }

    /// Lets go of a pressed key. It happens at the end of the recorded time, so no future is lost.
    pub fn release(&mut self, key: KeyCode) {
        let present = self.now.time();
        let latest = self.history.moment_at(self.history.end);
        if latest.calculator.held() == Some(key) {
            self.now = latest;
            self.input(|calculator| calculator.release(key));
            self.now = self.history.moment_at(present);
        }
    }

    /// Changes the state. Within a word, the machine first goes back to that word's start.
    pub fn edit<E: std::fmt::Display>(
        &mut self,
        change: impl FnOnce(&mut State) -> Result<(), E>,
    ) -> Result<(), DebugError> {
        let mut state = self.now.at_word_start.clone();
        change(&mut state).map_err(refused)?;
        let keys = self.now.calculator.clone();
        self.seek(Time::of_word(self.now.time().word()));
        // Keys that were queued within this word are kept.
        let since: Vec<_> = keys
            .unread()
            .skip(self.now.calculator.unread().count())
            .collect();
        self.now.set_state(state);
        self.input(|calculator| since.into_iter().for_each(|key| calculator.tap(key)));
        Ok(())
    }

    fn make_room(&self, keys: usize) -> Result<(), DebugError> {
        if self.now.calculator.unread().count() + keys > MOST_KEYS_QUEUED {
            return Err(refused(format!(
                "at most {MOST_KEYS_QUEUED} keys can wait to be read"
            )));
        }
        Ok(())
    }

    fn input(&mut self, act: impl FnOnce(&mut Calculator<BitEngine>)) {
        // The release of a key that is held here lies in the future that is about to be dropped.
        if let Some(key) = self
            .now
            .calculator
            .held()
            .filter(|_| self.now.time() < self.history.end)
        {
            self.now.calculator.release(key);
        }
        act(&mut self.now.calculator);
        self.history.branch(&self.now);
        self.note_change();
    }
}
