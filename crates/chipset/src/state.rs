//! The machine between two words, as plain data.

use serde::{Deserialize, Serialize};

use crate::{Address, Board, Instruction, ProgramUnit, Readout, Register, Registers, Word};

/// All that the chips remember at a word boundary. The default is the state at power-on.
///
/// An engine that is given a state drops the bits that the hardware has no room for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct State {
    /// A to F and M.
    pub registers: Registers,
    /// Whether the display is enabled.
    pub display_on: bool,
    /// The word just fetched, which executes next.
    pub instruction: Word,
    /// The enabled ROM, as group × 8 + number. If the board has no such chip, nothing answers until
    /// power-off. A delayed select has not changed this while it is still in `instruction`.
    pub rom: u8,
    /// The offset that is fetched next unless `instruction` jumps.
    pub next_offset: u8,
    /// The offset that `return` goes to.
    pub return_offset: u8,
    /// Bit n is status bit sn, for n up to 11.
    pub status: u16,
    /// P, 0 to 15.
    pub pointer: u8,
    /// The carry flip-flop.
    pub carry: bool,
    /// The code of the last closed contact that the scan met.
    pub key_buffer: u8,
    /// Whether the scan met a closed contact too late in this word to set s0, as it will in the next.
    pub key_seen: bool,
    /// The selected storage register: 0 to 15, or chip × 10 + register with two-digit addresses.
    pub data_address: u8,
    /// The storage registers, at most [`Board::max_data_registers`]; none without a storage chip.
    pub data: Vec<Register>,
    /// What the chips can do beyond the HP-35's.
    #[serde(default, skip_serializing_if = "Board::is_default")]
    pub board: Board,
    /// Bit n is set while a switch sets status bit sn in every word.
    #[serde(default, skip_serializing_if = "all_open")]
    pub switches: u16,
    /// The program store, flags and card reader, if the board has them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<Box<ProgramUnit>>,
}

fn all_open(switches: &u16) -> bool {
    *switches == 0
}

impl State {
    pub(crate) const STATUS_MASK: u16 = 0xfff;

    /// The state at power-on of a board with so many data storage registers.
    #[deprecated(note = "use `State::power_on`, which also takes the board")]
    pub fn with_data_registers(count: u8) -> Self {
        Self::power_on(Board::default(), count)
    }

    /// The state at power-on of any board.
    pub fn power_on(board: Board, data_registers: u8) -> Self {
        Self {
            data: vec![Register::default(); data_registers.into()],
            board,
            ..Self::default()
        }
        .fitted()
    }

    /// What `instruction` means on this board.
    pub const fn executing(&self) -> Instruction {
        self.board.decode(self.instruction)
    }

    /// Where `instruction` was fetched from, given the state one word `before`.
    ///
    /// The earlier state is needed because, if `instruction` is a ROM select, `rom` has already
    /// changed.
    pub const fn fetched_from(&self, before: &Self) -> Address {
        Address::new(before.rom, self.next_offset.wrapping_sub(1))
    }

    /// What the display shows while A, B and the display enable stay as they are, given that the
    /// enabled ROM is on the board.
    pub fn readout(&self) -> Readout {
        if self.display_on {
            Readout::of_registers(self.registers.a, self.registers.b, true)
        } else {
            Readout::default()
        }
    }

    /// The state without the bits and registers that its board has no room for, and with the
    /// program store if the board has one.
    pub(crate) fn fitted(mut self) -> Self {
        self.rom %= self.board.max_roms();
        self.switches &= Self::STATUS_MASK;
        self.status &= Self::STATUS_MASK;
        self.pointer &= 0xf;
        self.key_buffer &= 0o77;
        if !self.board.two_digit_data_address {
            self.data_address &= 0xf;
        }
        self.data.truncate(self.board.max_data_registers().into());
        if self.board.program_store {
            self.program.get_or_insert_default().store.fit();
        } else {
            self.program = None;
        }
        self
    }
}
