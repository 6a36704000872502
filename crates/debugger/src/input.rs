//! What can be put into the machine: keys and edits.

use cordic35_calculator::{Calculator, Script, Step};
use cordic35_chipset::{BitEngine, KeyCode, State};

use crate::{DebugError, Debugger, Time, refused};

/// Every copy in the history holds the whole queue, so a longer one would take too much memory.
const MOST_KEYS_QUEUED: usize = 2000;

impl Debugger {
    /// Queues keys. Each stays down until the microcode takes it.
    pub fn tap(&mut self, keys: &[KeyCode]) -> Result<(), DebugError> {
        self.type_script(&keys.into())
    }

    /// Queues a script's keys, moves of the switch and waits.
    pub fn type_script(&mut self, script: &Script) -> Result<(), DebugError> {
        self.make_room(script.steps().len())?;
        if !script.is_empty() {
            self.input(script.steps(), |calculator| calculator.queue(script));
        }
        Ok(())
    }

    /// Queues a key that also stays down until [`Debugger::release`].
    pub fn press(&mut self, key: KeyCode) -> Result<(), DebugError> {
        self.make_room(1)?;
        self.input(&[Step::Key(key)], |calculator| calculator.press(key));
        Ok(())
    }

    /// Moves the mode switch to one of the model's positions, counted from the left.
    pub fn move_switch(&mut self, position: usize) -> Result<(), DebugError> {
        self.make_room(1)?;
        let position = self.setup.model().switch().get(position);
        let status = position
            .ok_or_else(|| refused("the switch has no such position"))?
            .status;
        self.input(&[Step::Switch(status)], |calculator| {
            calculator.slide(status);
        });
        Ok(())
    }

    /// Lets go of a pressed key. It happens at the end of the recorded time, so no future is lost.
    pub fn release(&mut self, key: KeyCode) {
        let present = self.now.time();
        let latest = self.history.moment_at(self.history.end);
        if latest.calculator.held() == Some(key) {
            self.now = latest;
            self.input(&[], |calculator| calculator.release(key));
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
        let (start, present) = (Time::of_word(self.now.time().word()), self.now.time());
        // Keys that were queued within this word are kept.
        let typed = self.history.typed.iter();
        let since = typed.filter(|(time, _)| start < *time && *time <= present);
        let since: Script = since.map(|&(_, step)| step).collect();
        self.seek(start);
        self.now.set_state(state);
        self.input(since.steps(), |calculator| calculator.queue(&since));
        Ok(())
    }

    fn make_room(&self, keys: usize) -> Result<(), DebugError> {
        if self.now.calculator.pending().count() + keys > MOST_KEYS_QUEUED {
            return Err(refused(format!(
                "at most {MOST_KEYS_QUEUED} keys can wait to be read"
            )));
        }
        Ok(())
    }

    /// Does `act`, which queues `steps`, and records both.
    fn input(&mut self, steps: &[Step], act: impl FnOnce(&mut Calculator<BitEngine>)) {
        // If a key is held at this past moment, its release is in the future that is about to be
        // dropped. Release it now, or it would stay down for ever.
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
        let (now, typed) = (self.now.time(), &mut self.history.typed);
        typed.extend(steps.iter().map(|&step| (now, step)));
        typed.drain(..typed.len().saturating_sub(MOST_KEYS_QUEUED));
        self.note_change();
    }
}
