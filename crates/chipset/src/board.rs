//! What the later boards of the family add to the HP-35's.
//!
//! Unverified: no recording of an HP-70, HP-55 or HP-65 exists. All that is here was inferred from what
//! their microcode needs, and from other emulators.

use serde::{Deserialize, Serialize};

use crate::{Instruction, Register, Word};

/// The chips' abilities beyond the HP-35's. The default has none, like the HP-35, HP-45 and HP-80.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Board {
    /// The ROMs obey `delayed select rom`, and only the word 0064 clears the status bits.
    pub delayed_selects: bool,
    /// There are two groups of eight ROMs, chosen by `delayed select group`.
    pub rom_groups: bool,
    /// There are up to three storage chips, and `c -> data address` can name the chip too.
    pub two_digit_data_address: bool,
    /// There are the HP-65's program store, flags and card reader: a [`crate::ProgramUnit`].
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub program_store: bool,
}

impl Board {
    /// The HP-55's board.
    pub const HP55: Self = Self {
        delayed_selects: true,
        rom_groups: true,
        two_digit_data_address: true,
        program_store: false,
    };

    /// The HP-65's board, which has every instruction.
    pub const HP65: Self = Self {
        two_digit_data_address: false,
        program_store: true,
        ..Self::HP55
    };

    const ROMS_PER_GROUP: u8 = 8;
    const REGISTERS_PER_CHIP: u8 = 10;
    /// A storage address that no chip answers to.
    const NO_REGISTER: u8 = u8::MAX;

    /// What `word` means on this board. Later boards reuse some of the HP-35's `clear status` words
    /// as delayed selects, and the HP-65 gives some spare words to its program store. Every other
    /// word is as [`Instruction::decode`] has it.
    #[inline(always)]
    pub const fn decode(self, word: Word) -> Instruction {
        match Instruction::decode(word) {
            Instruction::ClearStatus(n @ (0b1000 | 0b1010)) if self.rom_groups => {
                Instruction::DelayedSelectGroup(n >> 1 & 1)
            }
            Instruction::ClearStatus(n @ 1..) if self.delayed_selects => match n & 1 {
                1 => Instruction::DelayedSelectRom(n >> 1),
                _ => Instruction::NoOperation,
            },
            spare @ (Instruction::NoOperation | Instruction::IsToA) if self.program_store => {
                match Instruction::decode_for_program_store(word) {
                    Some(instruction) => instruction,
                    None => spare,
                }
            }
            instruction => instruction,
        }
    }

    /// How many ROMs the selects can reach.
    pub const fn max_roms(self) -> u8 {
        Self::ROMS_PER_GROUP << self.rom_groups as u8
    }

    /// How many storage registers `c -> data address` can reach.
    pub const fn max_data_registers(self) -> u8 {
        if self.two_digit_data_address {
            3 * Self::REGISTERS_PER_CHIP
        } else {
            16
        }
    }

    /// The storage register that `c -> data address` selects. Digit 12 of C is its number. With
    /// two-digit addresses, if digit 0 is not zero, digit 12 names the chip instead, and digit 11
    /// the register in that chip.
    pub const fn data_address(self, c: Register) -> u8 {
        if !self.two_digit_data_address {
            return c.digit(12);
        }
        let (chip, register) = match c.digit(0) {
            0 => (0, c.digit(12)),
            _ => (c.digit(12), c.digit(11)),
        };
        if register < Self::REGISTERS_PER_CHIP {
            chip * Self::REGISTERS_PER_CHIP + register
        } else {
            Self::NO_REGISTER
        }
    }

    pub(crate) fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

impl Instruction {
    /// The ROM, as group × 8 + number, that this instruction enables in place of `enabled`.
    /// A ROM select keeps the group, a group select keeps the number, and any other keeps both.
    pub const fn rom_after(self, enabled: u8) -> u8 {
        match self {
            Self::SelectRom(rom) | Self::DelayedSelectRom(rom) => enabled & 8 | rom & 7,
            Self::DelayedSelectGroup(group) => (group & 1) << 3 | enabled & 7,
            _ => enabled,
        }
    }

    /// Whether this is a select that waits for one more instruction from the old ROM.
    pub const fn is_delayed_select(self) -> bool {
        matches!(
            self,
            Self::DelayedSelectRom(_) | Self::DelayedSelectGroup(_)
        )
    }
}

/// The enabled ROM after b55 of a word that executed one instruction and fetched another.
///
/// A plain select acts as soon as it is fetched, and a delayed one a word later. If two name a ROM
/// at the same moment, the plain one wins.
#[inline(always)]
pub(crate) const fn enabled_rom(enabled: u8, executed: Instruction, fetched: Word) -> u8 {
    let enabled = if executed.is_delayed_select() {
        executed.rom_after(enabled)
    } else {
        enabled
    };
    match fetched.selected_rom() {
        Some(rom) => Instruction::SelectRom(rom).rom_after(enabled),
        None => enabled,
    }
}
