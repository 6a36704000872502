//! The machine between two words, as plain data.

use serde::{Deserialize, Serialize};

use crate::{Address, Register, Registers, Word};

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
    /// The enabled ROM. If the board has no such chip, nothing answers until power-off.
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
    /// Whether the scan has met a closed contact that s0 has not yet heard of.
    pub key_seen: bool,
    /// The data storage chip's selected register, 0 to 15.
    pub data_address: u8,
    /// The data storage chip's registers, at most 16; none on a board without the chip.
    pub data: Vec<Register>,
}

impl State {
    pub(crate) const STATUS_MASK: u16 = 0xfff;

    /// The state at power-on of a board with so many data storage registers.
    pub fn with_data_registers(count: u8) -> Self {
        Self {
            data: vec![Register::default(); count.into()],
            ..Self::default()
        }
        .fitted()
    }

    /// Where `instruction` was fetched from, given the state one word `before`.
    ///
    /// The chips keep no record of it: a `select rom` has already changed `rom`.
    pub const fn fetched_from(&self, before: &Self) -> Address {
        Address::new(before.rom, self.next_offset.wrapping_sub(1))
    }

    pub(crate) fn fitted(mut self) -> Self {
        self.rom &= 7;
        self.status &= Self::STATUS_MASK;
        self.pointer &= 0xf;
        self.key_buffer &= 0o77;
        self.data_address &= 0xf;
        self.data.truncate(16);
        self
    }
}
