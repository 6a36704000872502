//! The HP-65's program store, flags and card reader.
//!
//! Unverified: these are modelled by what they do for the microcode. Their insides are unknown and
//! their timing is our guess, so a running HP-65 program is not cycle-accurate. Both engines use
//! this one model, which acts at the end of each word.

mod card;
mod steps;
mod store;

use serde::{Deserialize, Serialize};

pub use self::card::{Card, CardReader};
pub use self::steps::Steps;
pub use self::store::{ProgramStore, StoreOperation};
use crate::Instruction;

/// The flags that the hardware sets or obeys. The other three are the microcode's alone.
mod flag {
    pub(super) const CARD_IN_READER: u8 = 1 << 0;
    pub(super) const POINTER_AT_END: u8 = 1 << 2;
    /// The microcode sets this when it has darkened the display, and is ready for a card.
    pub(super) const READY_FOR_CARD: u8 = 1 << 3;
    pub(super) const STORE_FINISHED: u8 = 1 << 5;
    pub(super) const LOAD_BUFFER: u8 = 1 << 7;
}

/// Our guess at an operation's time: one turn of a 600-bit shift register.
const WORDS_PER_OPERATION: u8 = 11;

/// All that the HP-65 adds to the chips. The default is its state at power-on.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProgramUnit {
    /// The steps, and the pointers to them.
    pub store: ProgramStore,
    /// Bit n is flag fn.
    pub flags: u8,
    /// The word times until the store reports, in flag 5, that its operation has finished.
    pub busy_words: u8,
    /// The reader, and the card in its slot.
    pub reader: CardReader,
}

impl ProgramUnit {
    /// The status bit that `0 -> fn` sets if the flag was set.
    pub(crate) const FLAG_STATUS: u16 = 1 << 11;

    /// Whether `instruction` is a `0 -> fn` that finds its flag set.
    pub(crate) const fn reports_flag(&self, instruction: Instruction) -> bool {
        matches!(instruction, Instruction::ResetFlag(n) if self.flags >> n & 1 != 0)
    }

    /// The levels that it adds to IS during `instruction`; bit n is for bit time n.
    pub(crate) fn is_levels(&self, instruction: Instruction) -> u64 {
        match instruction {
            Instruction::MemoryFullToA => self.store.is_full().into(),
            // The buffer becomes the target of the branch that the ROM sends.
            Instruction::BufferToAddress => {
                u64::from(self.store.buffer) << (crate::timing::INSTRUCTION_FIRST + 2)
            }
            _ => 0,
        }
    }

    /// Ends a word that executed `instruction` and sent `offset` on IA. `switches` are the status
    /// bits that the mode switch holds; any at all means W/PRGM.
    pub(crate) fn end_word(&mut self, instruction: Instruction, offset: u8, switches: u16) {
        let finishes = self.busy_words == 1;
        self.busy_words = self.busy_words.saturating_sub(1);
        match instruction {
            Instruction::SetFlag(n) => self.flags |= 1 << n,
            Instruction::ResetFlag(n) => self.flags &= !(1 << n),
            Instruction::Call(_) | Instruction::KeyJump if self.flags & flag::LOAD_BUFFER != 0 => {
                self.store.buffer = offset & Steps::CODE_MASK;
                self.flags &= !flag::LOAD_BUFFER;
            }
            Instruction::Store(operation) => {
                self.store.perform(operation);
                self.busy_words = WORDS_PER_OPERATION;
            }
            _ => {}
        }
        // The hardware's flags come last, so that a `0 -> fn` in the same word cannot lose one.
        if finishes {
            self.flags |= flag::STORE_FINISHED;
        }
        if self.reader.is_passing() {
            let handshake = self.flags & (flag::POINTER_AT_END | flag::READY_FOR_CARD);
            if self.reader.move_card() && handshake == flag::READY_FOR_CARD {
                self.reader.transfer(&mut self.store, switches != 0);
            }
            self.flags |= flag::CARD_IN_READER;
        }
        if self.store.is_at_end() {
            self.flags |= flag::POINTER_AT_END;
        }
    }

    /// Whether only its own instructions can change it, so that other words may pass it by.
    pub(crate) fn is_at_rest(&self) -> bool {
        self.busy_words == 0
            && !self.reader.is_passing()
            && self.flags & flag::LOAD_BUFFER == 0
            && (!self.store.is_at_end() || self.flags & flag::POINTER_AT_END != 0)
    }
}
