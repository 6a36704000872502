//! A read-only copy of what each chip holds in the middle of a word, for views of the chips.
//!
//! [`State`](crate::State) has only what outlasts a word. This also has the shift registers that
//! are half full, and what each chip is about to put on its lines.

use super::adder::AdderBit;
use crate::{Contacts, Instruction, Lines, ProgramUnit, Register, Registers, Segments, Word};

/// Every chip's latches during one bit time, before the clock edge that ends it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Latches {
    /// The bit time, 0 to 55.
    pub bit_time: u8,
    /// The levels that the chips drive during it.
    pub lines: Lines,
    /// The keys that are down.
    pub contacts: Contacts,
    /// The control and timing chip.
    pub control: ControlLatches,
    /// The ROM chips.
    pub roms: RomLatches,
    /// The arithmetic and register chip.
    pub arithmetic: ArithmeticLatches,
    /// The data storage chips, if the board has any.
    pub storage: Option<StorageLatches>,
    /// The HP-65's program store, flags and card reader, which are modelled only by behaviour.
    pub program: Option<ProgramUnit>,
}

/// What control and timing holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ControlLatches {
    /// The word that is executing. Every chip has the same copy.
    pub word: Word,
    /// What that word means on this board.
    pub instruction: Instruction,
    /// The next word as far as it has come in on IS. Bits enter at bit 9 and move down.
    pub arriving: u16,
    /// The offset that goes out on IA. It is chosen in [`DECISION`](crate::timing::DECISION).
    pub outgoing_address: u8,
    /// The offset that is fetched next unless the instruction jumps.
    pub next_offset: u8,
    /// The offset that `return` goes to.
    pub return_offset: u8,
    /// Bit n is status bit sn.
    pub status: u16,
    /// The status bits that closed switches set.
    pub switches: u16,
    /// P, 0 to 15.
    pub pointer: u8,
    /// The carry flip-flop, which branches test.
    pub carry: bool,
    /// Bit n is set if this chip raises WS in bit time n, for the fields `p` and `wp`.
    pub word_select: u64,
    /// The crossing of the key matrix that is being scanned, as 8 × row + column.
    pub scanned_code: u8,
    /// The code of the last closed contact that the scan met.
    pub key_buffer: u8,
    /// Whether the scan has met a closed contact since it last had the chance to set s0.
    pub key_seen: bool,
}

/// What the ROMs hold besides their words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RomLatches {
    /// How many ROMs the board has.
    pub count: u8,
    /// The ROM that answers. If it is not below `count`, none does.
    pub enabled: u8,
    /// The last eight bits from IA. Bits enter at bit 7 and move down.
    pub incoming_address: u8,
    /// The word that goes out on IS. It is 0 until it is read, just before SYNC rises.
    pub outgoing_word: Word,
    /// Bit n is set if the ROM raises WS in bit time n, for the six fixed fields.
    pub word_select: u64,
}

/// What the arithmetic and register chip holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArithmeticLatches {
    /// Bit n of each leaves in bit time n, so the bits below the bit time have their new values.
    pub registers: Registers,
    /// Whether the registers are fed by [`Instruction::sources`] in this bit time.
    pub gates_open: bool,
    /// What passes through the adder; `None` while it is idle.
    pub adder: Option<AdderBit>,
    /// The adder's carry latch.
    pub adder_carry: bool,
    /// The adder's last four binary sum bits. Bits enter at bit 3 and move down.
    pub adder_sums: u8,
    /// Whether the display is enabled.
    pub display_on: bool,
    /// The segments that the display decoder is sending on DA to DE.
    pub glyph: Segments,
}

/// What the data storage chips hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StorageLatches {
    /// The storage registers.
    pub registers: Vec<Register>,
    /// The selected register.
    pub address: u8,
}
