//! Hashes of the parts of each known set: its chips, and blocks of eight words.
//!
//! A block's digest keeps 16 bits of its 80, so the words cannot be recovered from it.

use cordic35_chipset::{Address, RomImage, Word};
use sha2::{Digest, Sha256};

use crate::without_blank_roms;

/// The number of words in a block.
pub(super) const BLOCK: usize = 8;
const BLOCK_DIGITS: usize = 4;

/// One line for each chip, in order: the set's name, the chip's SHA-256 and its blocks' digests.
const TABLE: &str = include_str!("digests.txt");

/// SHA-256 of the words as little-endian 16-bit numbers, in hexadecimal.
pub fn sha256(image: &RomImage) -> String {
    hash(image.words())
}

pub(super) fn hash(words: &[Word]) -> String {
    let bytes: Vec<u8> = words
        .iter()
        .flat_map(|word| word.bits().to_le_bytes())
        .collect();
    let hash = Sha256::digest(bytes);
    hash.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub(super) struct Chip {
    pub(super) sha256: &'static str,
    blocks: &'static str,
}

impl Chip {
    /// Whether the block that starts at `address` holds `words`.
    pub(super) fn has_block(&self, address: Address, words: &[Word]) -> bool {
        let start = usize::from(address.offset()) / BLOCK * BLOCK_DIGITS;
        hash(words).starts_with(&self.blocks[start..start + BLOCK_DIGITS])
    }
}

/// The chips of the set of this name; none if only the hash of the whole set is known.
pub(super) fn chips(set: &str) -> Vec<Chip> {
    let chip = |line: &'static str| {
        let (sha256, blocks) = line.strip_prefix(set)?.strip_prefix(' ')?.split_once(' ')?;
        Some(Chip { sha256, blocks })
    };
    TABLE.lines().filter_map(chip).collect()
}

/// A set's lines of the table: made afresh from `image` if there is one, or else as they stand.
pub(super) fn lines(set: &str, image: Option<&RomImage>) -> String {
    let Some(image) = image.map(without_blank_roms) else {
        let line = |chip: &Chip| format!("{set} {} {}\n", chip.sha256, chip.blocks);
        return chips(set).iter().map(line).collect();
    };
    let line = |words: &[Word]| {
        let digest = |block| hash(block)[..BLOCK_DIGITS].to_owned();
        let blocks: String = words.chunks(BLOCK).map(digest).collect();
        format!("{set} {} {blocks}\n", hash(words))
    };
    image
        .words()
        .chunks(RomImage::WORDS_PER_ROM)
        .map(line)
        .collect()
}
