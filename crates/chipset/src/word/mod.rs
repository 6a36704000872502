//! The word engine: a whole word time at once, on packed digits, with no lines.

mod arithmetic;
mod bcd;
mod sprint;
mod step;

use std::sync::Arc;

use self::sprint::DecodedRoms;
use crate::bit::timing::{KEY_FLAG, LAST_BIT};
use crate::{Address, Contacts, Engine, Event, Instruction, Readout, RomImage, State};

/// Gives the same states and word counts as [`crate::BitEngine`], far faster. Clones are cheap.
#[derive(Clone, Debug)]
pub struct WordEngine {
    image: RomImage,
    decoded: Arc<DecodedRoms>,
    state: State,
    contacts: Contacts,
    words: u64,
}

impl WordEngine {
    /// A board at the start of a word. [`State::default`] is an HP-35 at power-on.
    pub fn new(image: RomImage, state: State) -> Self {
        let decoded = Arc::new(DecodedRoms::new(&image));
        Self {
            image,
            decoded,
            state: state.fitted(),
            contacts: Contacts::OPEN,
            words: 0,
        }
    }

    /// Whether further scans of the keyboard would leave the state as it is.
    fn key_scan_is_steady(&self) -> bool {
        let state = &self.state;
        match self.contacts.last_in(0..LAST_BIT + 1) {
            None => !state.key_seen,
            Some(code) => {
                let scanned_late = self.contacts.last_in(KEY_FLAG..LAST_BIT + 1).is_some();
                state.key_buffer == code && state.status & 1 != 0 && state.key_seen == scanned_late
            }
        }
    }

    /// Runs as many words as the fast path can take, up to `limit`.
    fn sprint(&mut self, limit: u64) {
        let address = Address::new(self.state.rom, self.state.next_offset.wrapping_sub(1));
        let ready = self.image.word(address) == Some(self.state.instruction)
            && !matches!(
                Instruction::decode(self.state.instruction),
                Instruction::SelectRom(_)
            )
            && self.key_scan_is_steady()
            && self
                .state
                .registers
                .all()
                .iter()
                .all(|register| register.is_decimal());
        if !ready {
            return;
        }
        let held = u16::from(self.contacts.last_in(0..LAST_BIT + 1).is_some());
        let (words, due) = self.decoded.run(&mut self.state, address, limit, held);
        self.words += words;
        step::fetch(&mut self.state, &self.image, due);
    }
}

impl Engine for WordEngine {
    fn state(&self) -> State {
        self.state.clone()
    }

    fn set_state(&mut self, state: State) {
        self.state = state.fitted();
    }

    fn set_contacts(&mut self, contacts: Contacts) {
        self.contacts = contacts;
    }

    fn words(&self) -> u64 {
        self.words
    }

    fn step_word(&mut self) -> Option<Event> {
        self.words += 1;
        step::step(&mut self.state, &self.image, self.contacts)
    }

    fn run(&mut self, limit: u64) -> Option<Event> {
        let end = self.words.saturating_add(limit);
        while self.words < end {
            self.sprint(end - self.words - 1);
            if let Some(event) = self.step_word() {
                return Some(event);
            }
        }
        None
    }

    fn readout(&self) -> Readout {
        let State {
            registers,
            display_on,
            rom,
            ..
        } = self.state;
        if !display_on {
            return Readout::default();
        }
        Readout::of_registers(registers.a, registers.b, rom < self.image.rom_count())
    }
}
