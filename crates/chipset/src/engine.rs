//! What the two engines have in common.

use crate::{Contacts, Instruction, Readout, State};

/// Something that a word did to the keyboard or the display. [`Engine::run`] stops at each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// `keys -> rom address` took a key.
    KeyRead,
    /// The microcode tested s0 and found no key.
    NoKeyFound,
    /// `display toggle` lit the display.
    DisplayLit,
}

impl Event {
    /// The event of a word that executed `instruction`, from the flags as it left them.
    pub(crate) const fn of(
        instruction: Instruction,
        carry: bool,
        display_on: bool,
    ) -> Option<Self> {
        match instruction {
            Instruction::KeyJump => Some(Self::KeyRead),
            Instruction::TestStatus(0) if !carry => Some(Self::NoKeyFound),
            Instruction::DisplayToggle if display_on => Some(Self::DisplayLit),
            _ => None,
        }
    }
}

/// A board of chips that runs a word time at a time. Both engines give identical states.
pub trait Engine {
    /// The state, which is meaningful at word boundaries.
    fn state(&self) -> State;

    /// Replaces the state, and places the engine at the start of a word.
    fn set_state(&mut self, state: State);

    /// Closes these contacts and opens all others.
    fn set_contacts(&mut self, contacts: Contacts);

    /// Closes the switches that set these status bits in every word, and opens all others.
    /// Call it between words.
    fn set_switches(&mut self, status_bits: u16) {
        let mut state = self.state();
        state.switches = status_bits;
        self.set_state(state);
    }

    /// Word times completed.
    fn words(&self) -> u64;

    /// Runs to the end of the current word.
    fn step_word(&mut self) -> Option<Event>;

    /// Runs until a word has an event, or for `limit` words.
    fn run(&mut self, limit: u64) -> Option<Event> {
        (0..limit).find_map(|_| self.step_word())
    }

    /// What the display shows while A, B and the display enable stay as they are.
    fn readout(&self) -> Readout;
}
