//! The control and timing chip: addresses, status, pointer, carry and keyboard.
//!
//! ```text
//! IS, CARRY, FLAG, key matrix, switches --> [ C&T ] --> SYNC, IA, WS (pointer fields)
//! ```

use super::latches::ControlLatches;
use super::sequencer::Sequencer;
use crate::keyboard::code_scanned_at;
use crate::timing::{
    ADDRESS_FIRST, ADDRESS_LAST, DECISION, INSTRUCTION_FIRST, INSTRUCTION_LAST, KEY_FLAG, LAST_BIT,
    STATUS_FIRST,
};
use crate::{Contacts, Instruction, Lines, ProgramUnit, Register, State};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ControlAndTiming {
    pub(super) sequencer: Sequencer,
    next_offset: u8,
    return_offset: u8,
    /// Goes out on IA.
    outgoing_address: u8,
    status: u16,
    pointer: u8,
    pub(super) carry: bool,
    /// Whether the instruction is one that can set the carry.
    takes_carry: bool,
    /// Set when a selected digit has just ended. CARRY is one bit time late, so it has that
    /// digit's carry now.
    carry_due: bool,
    /// Bit n is set if this chip raises WS in bit time n.
    pointer_select: Register,
    key_buffer: u8,
    key_seen: bool,
    /// The status bits that closed switches set.
    pub(super) switches: u16,
}

impl ControlAndTiming {
    pub(super) fn new(state: &State) -> Self {
        let mut chip = Self {
            sequencer: Sequencer::new(state),
            next_offset: state.next_offset,
            return_offset: state.return_offset,
            outgoing_address: 0,
            status: state.status,
            pointer: state.pointer,
            carry: state.carry,
            takes_carry: false,
            carry_due: false,
            pointer_select: Register::default(),
            key_buffer: state.key_buffer,
            key_seen: state.key_seen,
            switches: state.switches,
        };
        chip.begin_word();
        chip
    }

    /// Writes this chip's part of `state`. CARRY is one bit time late, so a carry that is still on
    /// its way is taken from `lines`, the levels of the coming bit time.
    pub(super) fn report(&self, lines: Lines, state: &mut State) {
        state.instruction = self.sequencer.word;
        state.next_offset = self.next_offset;
        state.return_offset = self.return_offset;
        state.status = self.status;
        state.pointer = self.pointer;
        state.carry = if self.carry_due {
            lines.carry
        } else {
            self.carry
        };
        state.key_buffer = self.key_buffer;
        state.key_seen = self.key_seen;
        (state.board, state.switches) = (self.sequencer.board, self.switches);
    }

    pub(super) fn latches(&self, now: u8) -> ControlLatches {
        ControlLatches {
            word: self.sequencer.word,
            instruction: self.sequencer.instruction,
            arriving: self.sequencer.arriving,
            outgoing_address: self.outgoing_address,
            next_offset: self.next_offset,
            return_offset: self.return_offset,
            status: self.status,
            switches: self.switches,
            pointer: self.pointer,
            carry: self.carry,
            word_select: self.pointer_select.0,
            scanned_code: code_scanned_at(now),
            key_buffer: self.key_buffer,
            key_seen: self.key_seen,
        }
    }

    #[inline(always)]
    pub(super) fn drive(&self, now: u8, lines: &mut Lines) {
        lines.sync = (INSTRUCTION_FIRST..=INSTRUCTION_LAST).contains(&now);
        lines.ia = (ADDRESS_FIRST..=ADDRESS_LAST).contains(&now)
            && self.outgoing_address >> (now - ADDRESS_FIRST) & 1 != 0;
        lines.ws |= self.pointer_select.bit(now);
    }

    #[inline(always)]
    pub(super) fn clock(&mut self, now: u8, lines: Lines, contacts: Contacts) {
        let instruction = self.sequencer.instruction;
        match now & 3 {
            0 if std::mem::take(&mut self.carry_due) => self.carry = lines.carry,
            3 => self.carry_due = lines.ws && self.takes_carry,
            _ => {}
        }
        match now {
            STATUS_FIRST..DECISION => self.pass_status_bit(now - STATUS_FIRST),
            DECISION => {
                self.pass_status_bit(now - STATUS_FIRST);
                self.decide();
            }
            ADDRESS_LAST if matches!(instruction, Instruction::KeyJump) => self.key_buffer = 0,
            // Unverified: when a switch acts. It must fall between one word's status logic and
            // the next's, as the key's flag does.
            KEY_FLAG => {
                self.status |= u16::from(std::mem::take(&mut self.key_seen)) | self.switches;
                if lines.flag {
                    self.status |= ProgramUnit::FLAG_STATUS;
                }
            }
            LAST_BIT => self.carry &= self.takes_carry,
            _ => {}
        }
        if contacts.closed_at(now) {
            self.take_key(now);
        }
        if self.sequencer.clock(now, lines) {
            self.begin_word();
        }
    }

    fn begin_word(&mut self) {
        let field = self
            .sequencer
            .instruction
            .field()
            .filter(|field| field.follows_pointer());
        self.pointer_select = Register(field.map_or(0, |field| field.mask(self.pointer)));
        self.takes_carry = self.sequencer.instruction.sets_carry();
    }

    /// The status bits circulate, so an instruction acts on each as it passes the logic.
    #[inline(always)]
    fn pass_status_bit(&mut self, passing: u8) {
        let bit = 1 << passing;
        match self.sequencer.instruction {
            Instruction::SetStatus(n) if n == passing => self.status |= bit,
            Instruction::ResetStatus(n) if n == passing => self.status &= !bit,
            Instruction::ClearStatus(n) if n <= passing => self.status &= !bit,
            Instruction::TestStatus(n) if n >= passing => {
                self.carry = n == passing && self.status & bit != 0;
            }
            _ => {}
        }
    }

    /// Moves the pointer, and chooses the address that goes out next.
    fn decide(&mut self) {
        let mut address = self.next_offset;
        match self.sequencer.instruction {
            Instruction::SetPointer(n) => self.pointer = n,
            Instruction::IncrementPointer => self.pointer = self.pointer.wrapping_add(1) & 0xf,
            Instruction::DecrementPointer | Instruction::LoadConstant(_) => {
                self.pointer = self.pointer.wrapping_sub(1) & 0xf;
            }
            Instruction::TestPointer(n) => self.carry = self.pointer == n,
            Instruction::Call(target) => {
                self.return_offset = std::mem::replace(&mut address, target);
            }
            Instruction::Branch(target) if !self.carry => address = target,
            Instruction::Return => address = self.return_offset,
            Instruction::KeyJump => address = self.key_buffer,
            _ => {}
        }
        self.outgoing_address = address;
        self.next_offset = address.wrapping_add(1);
    }

    /// The scan has met a closed contact. The buffer keeps its code while a key jump sends it.
    fn take_key(&mut self, now: u8) {
        self.key_seen = true;
        let sending_key = self.sequencer.instruction == Instruction::KeyJump
            && (ADDRESS_FIRST..=ADDRESS_LAST).contains(&now);
        if !sending_key {
            self.key_buffer = code_scanned_at(now);
        }
    }
}
