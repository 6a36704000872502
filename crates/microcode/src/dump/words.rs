//! Gathering a dump's words, with the checks that all formats share.

use std::collections::BTreeMap;

use cordic35_chipset::{Address, RomImage, Word};

use super::refusal::Refusal;
use crate::{Format, KnownRom, Program, Symbols};

pub(super) const ROM_SIZE: usize = RomImage::WORDS_PER_ROM;
/// What two bytes of an EPROM hold where nothing was written.
pub(super) const ERASED: usize = 0xffff;

/// What a dump holds.
pub(crate) struct Dump {
    pub(crate) image: RomImage,
    /// Set by a reader that finds the file to be in another format than the one it was asked for.
    pub(super) format: Option<Format>,
    pub(super) symbols: Symbols,
    pub(super) warnings: Vec<Refusal>,
}

impl From<RomImage> for Dump {
    fn from(image: RomImage) -> Self {
        Self {
            image,
            format: None,
            symbols: Symbols::default(),
            warnings: Vec::new(),
        }
    }
}

impl Dump {
    /// A known ROM set gets our labels for it, unless the dump has its own.
    pub(crate) fn into_program(mut self, name: &str, read_as: Format) -> Program {
        let format = self.format.unwrap_or(read_as);
        if self.symbols == Symbols::default()
            && let Some(known) = KnownRom::identify(&self.image)
        {
            self.symbols = Symbols::shipped(known.name).unwrap_or_default();
        }
        let in_file = |warning: Refusal| warning.in_file(name, format);
        Program {
            format,
            symbols: self.symbols.into(),
            warnings: self.warnings.into_iter().map(in_file).collect(),
            ..self.image.into()
        }
    }
}

/// How a format shows that no word is missing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// It has no way to, so the words must fill their last ROM.
    WholeRoms,
    /// The same for a list in source code, where a wrong count may also mean an item too many.
    List,
    /// Its header gives the number of words.
    Declared(usize),
    /// It has an end mark, which the reader has seen.
    Marked,
    /// Words may be left out, and are 0.
    Sparse,
    /// The same, but with a warning, as the format gives such words no value.
    Skipping,
}

#[derive(Default)]
pub(super) struct Words {
    /// Each word with its line.
    given: BTreeMap<Address, (Word, usize)>,
    /// The line of each erased word, by linear address. All beyond the largest image share one.
    erased: BTreeMap<usize, usize>,
}

impl Words {
    pub(super) fn put(&mut self, line: usize, linear: usize, bits: usize) -> Result<(), Refusal> {
        if bits == ERASED {
            self.erased.insert(linear.min(RomImage::MAX_WORDS), line);
            return Ok(());
        }
        let Some(address) = Address::from_linear(linear) else {
            let cause = format!("octal address {linear:o} is past the sixteenth ROM");
            return Err(Refusal::new(line, cause));
        };
        let word = u16::try_from(bits).ok().and_then(Word::new);
        let word = word.ok_or_else(|| too_wide(line, linear, bits))?;
        match self.given.insert(address, (word, line)) {
            Some((_, first)) => {
                let cause = format!("address {address} is given twice, first on line {first}");
                Err(Refusal::new(line, cause))
            }
            None => Ok(()),
        }
    }

    /// The address after the last word that is not erased.
    pub(super) fn end(&self) -> usize {
        let last = self.given.keys().next_back();
        last.map_or(0, |last| last.linear() + 1)
    }

    /// A warning if any of the first `depth` words is left out.
    pub(super) fn left_out(&self, line: usize, depth: usize) -> Option<Refusal> {
        let is_missing = |at: &usize| {
            let address = Address::from_linear(*at);
            address.is_some_and(|it| !self.given.contains_key(&it) && !self.erased.contains_key(at))
        };
        let missing: Vec<_> = (0..depth.min(RomImage::MAX_WORDS))
            .filter(is_missing)
            .collect();
        let (first, given) = (missing.first()?, self.given.len());
        let cause = format!(
            "only {given} of the {depth} words are given; the others, from address {first:04o}, are taken as 0"
        );
        Some(Refusal::new(line, cause))
    }

    /// Takes the erased words at the end of a ROM as 0, with a warning, and drops the erased ROMs
    /// after the last word. An erased word anywhere else is more likely damage, and is refused.
    fn clear_erased(&mut self) -> Result<Option<Refusal>, Refusal> {
        let mut warning = None;
        for (&linear, &line) in self.erased.range(..self.end().next_multiple_of(ROM_SIZE)) {
            let address = Address::from_linear(linear).unwrap_or_default();
            let rest_of_rom = address..=Address::new(address.rom(), u8::MAX);
            let is_alone = address.offset() == u8::MAX && !self.erased.contains_key(&(linear - 1));
            if is_alone || self.given.range(rest_of_rom).next().is_some() {
                return Err(too_wide(line, linear, ERASED));
            }
            self.given.insert(address, (Word::NO_OPERATION, line));
            let cause = format!("erased words, from address {address}, are taken as 0");
            warning.get_or_insert(Refusal::new(line, cause));
        }
        Ok(warning)
    }

    pub(super) fn finish(mut self, extent: Extent) -> Result<Dump, Refusal> {
        let last_line = self
            .given
            .values()
            .map(|(_, line)| *line)
            .max()
            .unwrap_or(1);
        let mut warnings = Vec::from_iter(self.clear_erased()?);
        if extent == Extent::Skipping {
            warnings.extend(self.left_out(last_line, self.end().next_multiple_of(ROM_SIZE)));
        }
        let mut words = Vec::new();
        for (address, (word, line)) in self.given {
            let next = words.len();
            if address.linear() > next && !matches!(extent, Extent::Sparse | Extent::Skipping) {
                let cause = format!("words are missing from address {next:04o} up to {address}");
                return Err(Refusal::new(line, cause));
            }
            words.resize(address.linear(), Word::NO_OPERATION);
            words.push(word);
        }
        if extent == Extent::List {
            drop_spare_zeros(&mut words);
        }
        let count = words.len();
        let cause = match extent {
            // An erased tail shows where the words end.
            _ if self.erased.contains_key(&count) => None,
            Extent::WholeRoms if !count.is_multiple_of(ROM_SIZE) => Some(format!(
                "the file is truncated: it ends after {count} words, and each ROM has {ROM_SIZE}"
            )),
            Extent::List if !count.is_multiple_of(ROM_SIZE) => Some(format!(
                "the table is truncated, or has items too few or too many: they make {count} words, and each ROM has {ROM_SIZE}"
            )),
            Extent::Declared(depth) if count < depth => Some(format!(
                "the file is truncated: it has {count} of the {depth} words declared"
            )),
            Extent::Declared(depth) if count > depth => Some(format!(
                "there are {count} words, but the depth declared is {depth}"
            )),
            _ => None,
        };
        match (cause, RomImage::new(words)) {
            (Some(cause), _) => Err(Refusal::new(last_line, cause)),
            (_, Err(_)) if self.erased.is_empty() => {
                Err(Refusal::new(1, "the file is empty: it has no words"))
            }
            (_, Err(_)) => Err(Refusal::new(
                1,
                "the file is empty: all its words are erased",
            )),
            (_, Ok(image)) => Ok(Dump {
                warnings,
                ..image.into()
            }),
        }
    }
}

fn too_wide(line: usize, linear: usize, bits: usize) -> Refusal {
    let cause = format!("the word at address {linear:04o} has more than ten bits (octal {bits:o})");
    Refusal::new(line, cause)
}

/// Some tables have a few zeros after their last ROM. They are dropped only from a known set: in
/// any other, an item too many further up could have pushed them there.
fn drop_spare_zeros(words: &mut Vec<Word>) {
    let (whole, spare) = words.split_at(words.len() - words.len() % ROM_SIZE);
    if !spare.is_empty()
        && spare.iter().all(|&word| word == Word::NO_OPERATION)
        && RomImage::new(whole.to_vec()).is_ok_and(|image| KnownRom::identify(&image).is_some())
    {
        words.truncate(whole.len());
    }
}
