//! The data storage chip of the HP-45 and HP-70, or the HP-55's three, which are unverified.
//!
//! ```text
//! SYNC, IS, BCD --> [ storage ] --> BCD
//! ```

use super::latches::StorageLatches;
use super::sequencer::Sequencer;
use crate::timing::LAST_BIT;
use crate::{Instruction, Lines, Register, State};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct DataStorage {
    sequencer: Sequencer,
    registers: Vec<Register>,
    address: u8,
    /// The last 56 levels of BCD.
    incoming: Register,
    /// BCD is one bit time late, so an instruction that takes C ends in b0 of the next word.
    unfinished: Instruction,
    bcd_out: bool,
}

impl DataStorage {
    /// `None` on a board without the chip.
    pub(super) fn new(state: &State) -> Option<Self> {
        (!state.data.is_empty()).then(|| Self {
            sequencer: Sequencer::new(state),
            registers: state.data.clone(),
            address: state.data_address,
            incoming: Register::default(),
            unfinished: Instruction::NoOperation,
            bcd_out: false,
        })
    }

    /// Writes this chip's part of `state`. BCD is one bit time late, so the last bit of a write is
    /// taken from `lines`, the levels of the coming bit time.
    pub(super) fn report(&self, lines: Lines, state: &mut State) {
        let mut finished = self.clone();
        finished.shift_in(lines.bcd);
        finished.finish();
        (state.data, state.data_address) = (finished.registers, finished.address);
    }

    pub(super) fn latches(&self) -> StorageLatches {
        StorageLatches {
            registers: self.registers.clone(),
            address: self.address,
        }
    }

    #[inline(always)]
    pub(super) fn drive(&self, lines: &mut Lines) {
        lines.bcd |= self.bcd_out;
    }

    #[inline(always)]
    pub(super) fn clock(&mut self, now: u8, lines: Lines) {
        let instruction = self.sequencer.instruction;
        self.shift_in(lines.bcd);
        if now == 0 {
            self.finish();
        }
        self.bcd_out = matches!(instruction, Instruction::DataRead)
            && (self.registers.get(usize::from(self.address)))
                .is_some_and(|register| register.bit(now));
        if now == LAST_BIT {
            self.unfinished = instruction;
        }
        self.sequencer.clock(now, lines);
    }

    #[inline(always)]
    fn shift_in(&mut self, bcd: bool) {
        self.incoming = Register(self.incoming.0 >> 1 | u64::from(bcd) << LAST_BIT);
    }

    /// Completes the last word's instruction, now that all of C has arrived.
    fn finish(&mut self) {
        let selected = self.registers.get_mut(usize::from(self.address));
        match (std::mem::take(&mut self.unfinished), selected) {
            (Instruction::DataAddress, _) => {
                self.address = self.sequencer.board.data_address(self.incoming);
            }
            (Instruction::DataWrite, Some(register)) => *register = self.incoming,
            _ => {}
        }
    }
}
