//! The HP-65's program store, flags and card reader, as they meet the lines.
//!
//! ```text
//! SYNC, IS, IA, mode switch --> [ program unit ] --> IS, FLAG
//! ```
//!
//! Unverified: every bit time here is our guess, and only the lines are bit-serial. Behind them,
//! [`ProgramUnit`] acts a word at a time.

use super::sequencer::Sequencer;
use crate::timing::{ADDRESS_FIRST, ADDRESS_LAST, KEY_FLAG, LAST_BIT};
use crate::{Lines, ProgramUnit, State};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ProgramChips {
    sequencer: Sequencer,
    pub(super) unit: ProgramUnit,
    /// The last eight bits from IA.
    incoming_address: u8,
}

impl ProgramChips {
    /// `None` on a board without them.
    pub(super) fn new(state: &State) -> Option<Box<Self>> {
        Some(Box::new(Self {
            sequencer: Sequencer::new(state),
            unit: state.program.as_deref()?.clone(),
            incoming_address: 0,
        }))
    }

    pub(super) fn drive(&self, now: u8, lines: &mut Lines) {
        let instruction = self.sequencer.instruction;
        lines.is |= self.unit.is_levels(instruction) >> now & 1 != 0;
        lines.flag = now == KEY_FLAG && self.unit.reports_flag(instruction);
    }

    pub(super) fn clock(&mut self, now: u8, lines: Lines, switches: u16) {
        if (ADDRESS_FIRST..=ADDRESS_LAST).contains(&now) {
            self.incoming_address = self.incoming_address >> 1 | u8::from(lines.ia) << 7;
        } else if now == LAST_BIT {
            let instruction = self.sequencer.instruction;
            self.unit
                .end_word(instruction, self.incoming_address, switches);
        }
        self.sequencer.clock(now, lines);
    }
}
