//! Recognising a set that has been patched or mistyped, or of which only a part was seen.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use cordic35_chipset::{Address, RomImage, Word};
use cordic35_files::listed;

use super::digests::{self, BLOCK};
use super::sets::KnownRom;
use crate::without_blank_roms;

/// How an image differs from a known set. It prints as `HP-45 (early), but for ROM 3`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resemblance {
    /// The set.
    pub known: KnownRom,
    /// The ROMs that have other words, or that only one of the two has.
    pub differing: Vec<u8>,
    /// The first and last address of each block of eight words that differs.
    pub places: Vec<(Address, Address)>,
}

impl fmt::Display for Resemblance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.known.description)?;
        match self.differing.as_slice() {
            [] => Ok(()),
            [only] => write!(f, ", but for ROM {only}"),
            several => write!(f, ", but for ROMs {}", listed(several, "and")),
        }
    }
}

/// How well some words fit a known set. Only blocks of eight that were seen whole are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fit {
    /// The set.
    pub known: KnownRom,
    /// The words in blocks that agree with it.
    pub agreeing: usize,
    /// The words in blocks that do not, and in ROMs that it lacks.
    pub differing: usize,
}

impl Fit {
    /// Whether something agrees and nothing differs.
    pub fn holds(&self) -> bool {
        self.agreeing > 0 && self.differing == 0
    }
}

fn is_blank(words: &[Word]) -> bool {
    words.iter().all(|&word| word == Word::NO_OPERATION)
}

impl KnownRom {
    /// The set that is most like `image`, if one has a chip or half of its blocks in common with it.
    pub fn nearest(image: &RomImage) -> Option<Resemblance> {
        if let Some(known) = Self::identify(image) {
            return Some(Resemblance {
                known,
                differing: Vec::new(),
                places: Vec::new(),
            });
        }
        let image = &without_blank_roms(image);
        let alike = Self::ALL
            .iter()
            .filter_map(|known| known.resemblance(image));
        let nearest = alike.min_by_key(|(shared, _)| Reverse(*shared));
        nearest.map(|(_, resemblance)| resemblance)
    }

    /// The number of blocks that `image` shares with this set, and how it differs; `None` if the
    /// two are not alike.
    fn resemblance(self, image: &RomImage) -> Option<(usize, Resemblance)> {
        let chips = digests::chips(self.name);
        let mut resemblance = Resemblance {
            known: self,
            differing: Vec::new(),
            places: Vec::new(),
        };
        let (mut shared_blocks, mut shares_a_chip) = (0, false);
        let mut roms = image.words().chunks(RomImage::WORDS_PER_ROM);
        for rom in 0..image.rom_count().max(chips.len() as u8) {
            let (Some(words), Some(chip)) = (roms.next(), chips.get(usize::from(rom))) else {
                resemblance.differing.push(rom);
                continue;
            };
            if digests::hash(words) == chip.sha256 {
                shares_a_chip |= !is_blank(words);
            } else {
                resemblance.differing.push(rom);
            }
            for (offset, block) in (0..=u8::MAX).step_by(BLOCK).zip(words.chunks(BLOCK)) {
                let [first, last] = [0, BLOCK as u8 - 1].map(|n| Address::new(rom, offset + n));
                if chip.has_block(first, block) {
                    shared_blocks += usize::from(!is_blank(block));
                } else {
                    resemblance.places.push((first, last));
                }
            }
        }
        let shares_half = 2 * shared_blocks * BLOCK > chips.len() * RomImage::WORDS_PER_ROM;
        (shares_a_chip || shares_half).then_some((shared_blocks, resemblance))
    }

    /// How the words that a recording showed fit each set whose parts are known, the best first.
    pub fn fit(seen: &BTreeMap<Address, Word>) -> Vec<Fit> {
        let seen: Vec<_> = seen.iter().collect();
        let blocks =
            seen.chunk_by(|(one, _), (next, _)| one.linear() / BLOCK == next.linear() / BLOCK);
        let mut fits = Vec::new();
        for &known in Self::ALL {
            let chips = digests::chips(known.name);
            let (mut agreeing, mut differing) = (0, 0);
            for block in blocks.clone() {
                let first = *block[0].0;
                let words: Vec<_> = block.iter().map(|(_, word)| **word).collect();
                match chips.get(usize::from(first.rom())) {
                    Some(_) if words.len() < BLOCK => {}
                    Some(chip) if chip.has_block(first, &words) => agreeing += BLOCK,
                    _ => differing += words.len(),
                }
            }
            if !chips.is_empty() {
                fits.push(Fit {
                    known,
                    agreeing,
                    differing,
                });
            }
        }
        fits.sort_by_key(|fit| (Reverse(fit.agreeing), fit.differing));
        fits
    }
}
