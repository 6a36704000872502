//! What an image asks of its board.

use std::fmt;

use cordic35_chipset::{Board, Instruction, RomImage, Word};
use cordic35_files::listed;

/// The image without the blank ROMs at its end, as a memory larger than its contents has them.
///
/// A ROM is blank if all its bits are 0, or all are 1 as in an erased chip. The first ROM stays.
pub fn without_blank_roms(image: &RomImage) -> RomImage {
    let is_filled_with = |rom: &[Word], bits| rom.iter().all(|word| word.bits() == bits);
    let last_used = (image.words().chunks(RomImage::WORDS_PER_ROM))
        .rposition(|rom| !is_filled_with(rom, 0) && !is_filled_with(rom, 0o1777));
    let length = (last_used.unwrap_or(0) + 1) * RomImage::WORDS_PER_ROM;
    RomImage::new(image.words()[..length].to_vec()).unwrap_or_else(|_| image.clone())
}

/// What an image uses that an HP-35 lacks. It prints as `data storage and delayed selects`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Uses {
    /// It addresses, reads or writes a storage register.
    pub data_storage: bool,
    /// It has the words of `delayed select rom`.
    pub delayed_selects: bool,
    /// It has the words of `delayed select group`, or words beyond the eighth ROM.
    pub rom_groups: bool,
}

impl Uses {
    /// Looks at every word, whether or not it is ever executed.
    pub fn of(image: &RomImage) -> Self {
        let mut uses = Self {
            rom_groups: without_blank_roms(image).rom_count() > Board::default().max_roms(),
            ..Self::default()
        };
        for &word in image.words() {
            match Board::HP55.decode(word) {
                Instruction::DataAddress | Instruction::DataRead | Instruction::DataWrite => {
                    uses.data_storage = true;
                }
                Instruction::DelayedSelectRom(_) => uses.delayed_selects = true,
                Instruction::DelayedSelectGroup(_) => uses.rom_groups = true,
                _ => {}
            }
        }
        uses
    }

    /// Whether it uses any of them.
    pub fn exceeds_hp35(self) -> bool {
        self != Self::default()
    }
}

impl fmt::Display for Uses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = [
            (self.data_storage, "data storage"),
            (self.delayed_selects, "delayed selects"),
            (self.rom_groups, "ROM groups"),
        ];
        let used: Vec<_> = all
            .iter()
            .filter(|(used, _)| *used)
            .map(|(_, name)| *name)
            .collect();
        match used.as_slice() {
            [] => f.write_str("only what an HP-35 has"),
            used => f.write_str(&listed(used, "and")),
        }
    }
}
