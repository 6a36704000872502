//! The ROM chips. All of them shift in the same address and instruction, so they share one set of
//! registers here and differ only in which is enabled.
//!
//! ```text
//! SYNC, IA, IS --> [ ROMs ] --> IS, WS (fixed fields)
//! ```

use super::latches::RomLatches;
use super::sequencer::Sequencer;
use crate::board::enabled_rom;
use crate::timing::{ADDRESS_FIRST, ADDRESS_LAST, EXPONENT_SIGN_MARK, INSTRUCTION_FIRST};
use crate::{Address, Lines, Register, RomImage, State, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Roms {
    image: RomImage,
    sequencer: Sequencer,
    pub(super) enabled: u8,
    incoming_address: u8,
    /// Bit n is the level of IS in bit time n.
    outgoing: Register,
    /// Bit n is set if this chip raises WS in bit time n.
    field_select: Register,
}

impl Roms {
    pub(super) fn new(image: RomImage, state: &State) -> Self {
        let mut chips = Self {
            image,
            sequencer: Sequencer::new(state),
            enabled: state.rom,
            incoming_address: 0,
            outgoing: Register::default(),
            field_select: Register::default(),
        };
        chips.begin_word();
        chips
    }

    pub(super) const fn image(&self) -> &RomImage {
        &self.image
    }

    pub(super) fn latches(&self) -> RomLatches {
        RomLatches {
            count: self.image.rom_count(),
            enabled: self.enabled,
            incoming_address: self.incoming_address,
            outgoing_word: Word::wrapping((self.outgoing.0 >> INSTRUCTION_FIRST) as u16),
            word_select: self.field_select.0,
        }
    }

    #[inline(always)]
    pub(super) fn drive(&self, now: u8, lines: &mut Lines) {
        lines.is = self.outgoing.bit(now);
        lines.ws |= self.field_select.bit(now);
    }

    #[inline(always)]
    pub(super) fn clock(&mut self, now: u8, lines: Lines) {
        if (ADDRESS_FIRST..=ADDRESS_LAST).contains(&now) {
            self.incoming_address = self.incoming_address >> 1 | u8::from(lines.ia) << 7;
        } else if now == INSTRUCTION_FIRST - 1 {
            let word = self
                .image
                .word(Address::new(self.enabled, self.incoming_address));
            self.outgoing.0 |= word.map_or(0, |word| u64::from(word.bits()) << INSTRUCTION_FIRST);
        }
        let executed = self.sequencer.instruction;
        if self.sequencer.clock(now, lines) {
            // Unverified for the delayed selects: no recording has one.
            self.enabled = enabled_rom(self.enabled, executed, self.sequencer.word);
            self.begin_word();
        }
    }

    fn begin_word(&mut self) {
        self.outgoing.0 = u64::from(self.enabled < self.image.rom_count()) << EXPONENT_SIGN_MARK;
        let field = self
            .sequencer
            .instruction
            .field()
            .filter(|field| !field.follows_pointer());
        self.field_select.0 = field.map_or(0, |field| field.mask(0));
    }
}
