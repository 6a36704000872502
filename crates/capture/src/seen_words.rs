//! A ROM image recovered from captures, as far as they show it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use cordic35_calculator::Setup;
use cordic35_chipset::{Address, RomImage, Word};
use cordic35_files::{InputError, counted, listed};

use crate::check::{Sightings, known_fit};
use crate::line::Line;
use crate::options::SettingNames;
use crate::recording::Recording;

/// The ROM words that captures have shown. It prints as a dump in the `sparse` format.
#[derive(Clone, Debug, Default)]
pub struct SeenWords {
    /// Every word that was read at each address. An address with several is in dispute.
    words: BTreeMap<Address, BTreeSet<Word>>,
    /// Offsets and words from a ROM whose number was never shown.
    unplaced: BTreeSet<(u8, Word)>,
    setting_names: SettingNames,
}

impl SeenWords {
    /// Merges in a capture's words. If they fit the microcode of `setup`, it helps to place those
    /// that come before any ROM select.
    pub fn add(&mut self, recording: &Recording, setup: &Setup) -> Result<(), InputError> {
        if !recording.words.has(Line::Ia) || !recording.words.has(Line::Is) {
            let cause = format!(
                "ROM words need both IA and IS, and {}",
                recording.words.has_only()
            );
            return Err(InputError::new(&recording.name, cause));
        }
        self.setting_names = recording.setting_names;
        let sightings = Sightings::on_likely_board(&recording.words, setup)?;
        for (&address, readings) in &sightings.readings {
            self.words
                .entry(address)
                .or_default()
                .extend(readings.likely());
        }
        self.unplaced
            .extend(sightings.unplaced.into_iter().flatten());
        Ok(())
    }

    /// The words that were seen, without those in dispute.
    pub fn words(&self) -> BTreeMap<Address, Word> {
        let agreed = self.words.iter().filter(|(_, words)| words.len() == 1);
        agreed
            .filter_map(|(&address, words)| Some((address, *words.first()?)))
            .collect()
    }

    /// The addresses that were read in more ways than one.
    pub fn disputed(&self) -> Vec<Address> {
        let disputed = self.words.iter().filter(|(_, words)| words.len() > 1);
        disputed.map(|(&address, _)| address).collect()
    }

    /// Sentences on how many words were seen and which ROMs they fit: the known sets, and `dumps`,
    /// each with its name.
    pub fn findings(&self, dumps: &[(&str, &RomImage)]) -> Vec<String> {
        let words = self.words();
        let roms: BTreeSet<_> = words.keys().map(|address| address.rom()).collect();
        let mut findings = vec![match roms.len() {
            0 => "no word was seen in a ROM whose number is known".to_owned(),
            1 => format!(
                "{} seen, in ROM {}",
                counted(words.len() as u64, "word"),
                listed(roms, "and")
            ),
            _ => format!(
                "{} seen, in ROMs {}",
                counted(words.len() as u64, "word"),
                listed(roms, "and")
            ),
        }];
        for (name, dump) in dumps.iter().filter(|_| !words.is_empty()) {
            let differing: Vec<_> = words
                .iter()
                .filter(|&(&address, &word)| dump.word(address) != Some(word))
                .collect();
            if differing.is_empty() {
                findings.push(format!("they all fit {name}"));
            } else if 4 * differing.len() < words.len() {
                let first = listed(differing.iter().take(8).map(|(address, _)| address), "and");
                let more = if differing.len() > 8 { ", first" } else { "," };
                findings.push(format!(
                    "they fit {name} but for {}{more} at {first}",
                    counted(differing.len() as u64, "word")
                ));
            }
        }
        findings.extend(known_fit(&words).map(|fit| format!("they {fit}")));
        if findings.len() == 1 && !words.is_empty() {
            findings.push("they fit no known ROM, or are too few to tell".to_owned());
        }
        let unplaced = self.still_unplaced().count() as u64;
        if unplaced > 0 {
            findings.push(format!(
                "{} came from a ROM whose number no select shows; {} can place them",
                counted(unplaced, "more word"),
                self.setting_names.dump
            ));
        }
        findings
    }

    /// The unplaced words, except those that have since been seen at the same offset of a known ROM.
    fn still_unplaced(&self) -> impl Iterator<Item = (u8, Word)> {
        self.unplaced.iter().copied().filter(|&(offset, word)| {
            let mut at_offset =
                (0..16).filter_map(|rom| self.words.get(&Address::new(rom, offset)));
            !at_offset.any(|words| words.contains(&word))
        })
    }
}

impl fmt::Display for SeenWords {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unseen = |f: &mut fmt::Formatter<'_>, from: usize, to: usize| match to - from {
            0 => Ok(()),
            1 => writeln!(f, "# {from:04o} not seen"),
            _ => writeln!(f, "# {from:04o}-{:04o} not seen", to - 1),
        };
        let mut next = 0;
        for (address, words) in &self.words {
            unseen(f, next, address.linear())?;
            match words.len() {
                1 => writeln!(f, "{address}:{}", listed(words, "and"))?,
                _ => writeln!(
                    f,
                    "# {address} in dispute: read as {}",
                    listed(words, "and")
                )?,
            }
            next = address.linear() + 1;
        }
        unseen(f, next, next.next_multiple_of(RomImage::WORDS_PER_ROM))?;
        self.still_unplaced().try_for_each(|(offset, word)| {
            writeln!(f, "# offset {offset:03o} of an unknown ROM holds {word}")
        })
    }
}
