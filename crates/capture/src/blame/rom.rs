//! What a difference on IS points to: one ROM word, one ROM, or the wrong dump.

use std::collections::{BTreeMap, BTreeSet};

use cordic35_chipset::{Address, Instruction, RomImage, Word};
use cordic35_files::{InputError, counted, listed};
use cordic35_microcode::{Fit, KnownRom};

use super::finding::Blame;
use super::inquiry::Inquiry;
use crate::check::{Sightings, Step, known_fit};
use crate::chips::{ANY_ROM, ARITHMETIC, CONTROL};
use crate::line::{INSTRUCTION, Line, SIGN_MARK};

const WRONG_DUMP: &str = "a dump that is not this machine's";
const HP35_ROMS: u8 = 3;
/// More wrong words than this, if they are also a good share of all, are no single fault.
const MANY_WORDS: usize = 3;
/// So many words that are wrong in the same bit show a fault of that output, and not of each word.
const WORDS_WITH_ONE_BIT: usize = 3;

impl Inquiry<'_> {
    pub(super) fn on_instruction(&self) -> Result<Blame, InputError> {
        if let Some(blame) = self.on_output_bit()? {
            return Ok(blame);
        }
        let step = &self.difference.step;
        let (image, rom) = (self.setup.image(), self.enabled_rom());
        let sightings = Sightings::of(&self.recording.words, self.setup.model().board(), image)?;
        let mut misfits = sightings.misfits(image);
        // A wrong word may select a ROM that is not there, which then reads as 0 throughout.
        misfits.retain(|&address| {
            address.rom() < image.rom_count()
                || sightings.readings[&address].count(Word::NO_OPERATION) == 0
        });
        let is_silent = step.row.levels[Line::Is].high == 0 && self.is_within(SIGN_MARK);
        let widespread = self
            .on_many_words(&sightings, &misfits)
            .filter(|_| !is_silent);
        let mut blame = if let Some(blame) = widespread {
            blame
        } else if is_silent {
            let mut blame = Blame::on(&rom, "No ROM answers, not even with the pulse in b11.");
            blame
                .reasons
                .extend(self.on_missing_rom(step.fetched.rom()));
            blame
        } else if !self.is_within(INSTRUCTION) {
            Blame::on(
                if self.is_within(SIGN_MARK) {
                    &rom
                } else {
                    ANY_ROM
                },
                "Outside b45 to b54, IS should have just the pulse in b11. Every ROM can drive it.",
            )
        } else if step.row.levels[Line::Ia].offset().is_some() {
            self.on_rom_word(&sightings, &misfits)
        } else {
            let blame = Blame::on(&rom, format!("The word at {} was due.", step.fetched)).or(
                CONTROL,
                "IA was not read, so the address may have been the wrong one.",
            );
            let test = self.difference.earlier.last().and_then(|step| {
                step.executed
                    .filter(|_| self.carry_erred || !step.carry_was_seen)
            });
            let after_sum = test.is_some_and(|test| matches!(test.instruction, Instruction::Arithmetic(operation, _) if operation.sets_carry()));
            match self.executing() {
                Some(Instruction::Branch(_)) if after_sum => {
                    blame.or(ARITHMETIC, "It follows a branch on a carry.")
                }
                _ => blame,
            }
        };
        if !self.difference.rom_is_sure
            && blame.suspects.iter().any(|named| named.starts_with(&rom))
        {
            blame = blame.because(format!(
                "No select has been seen yet; {rom} is the one that the words around fit best."
            ));
            let wrong_bits = step.expected[Line::Is].against(step.row.levels[Line::Is]);
            let is_near_miss =
                wrong_bits.is_power_of_two() && step.row.levels[Line::Ia].offset().is_some();
            if !is_near_miss && image.rom_count() > 1 {
                blame = blame.or_also("another ROM");
            }
            for other in fitting_as_well(step, &sightings, image) {
                blame = blame.or(
                    &format!("ROM {other}"),
                    format!("ROM {other} fits them as well."),
                );
            }
        }
        Ok(blame)
    }

    /// For one ROM whose words are all wrong in the same bit, and in no other.
    ///
    /// It does not follow the selects, since the wrong bit may make or unmake one.
    fn on_output_bit(&self) -> Result<Option<Blame>, InputError> {
        let image = self.setup.image();
        let in_dump =
            |rom: u8, offset: u8| image.word(Address::new(rom, offset)).unwrap_or_default();
        // The words that no ROM of the dump has at their offset.
        let mut strangers = BTreeSet::new();
        for row in self.recording.words.rows() {
            let levels = row?.levels;
            if let Some((offset, word)) = levels[Line::Ia]
                .offset()
                .zip(levels[Line::Is].instruction())
                && levels[Line::Is].high != 0
                && (0..image.rom_count()).all(|rom| in_dump(rom, offset) != word)
            {
                strangers.insert((offset, word));
            }
        }
        let enabled = self.difference.step.fetched.rom();
        let roms =
            (0..image.rom_count()).filter(|&rom| rom == enabled || !self.difference.rom_is_sure);
        let faults = roms.flat_map(|rom| (0..INSTRUCTION.count_ones()).map(move |bit| (rom, bit)));
        let explained = faults.map(|(rom, bit)| {
            let is_explained = |&&(offset, word): &&(u8, Word)| {
                in_dump(rom, offset).bits() ^ word.bits() == 1 << bit
            };
            let levels = strangers
                .iter()
                .filter(is_explained)
                .map(|(_, word)| word.bits() >> bit & 1);
            (rom, bit, levels.collect::<Vec<_>>())
        });
        // A tenth may be misread.
        let mut explained: Vec<_> = explained
            .filter(|(.., levels)| {
                levels.len() >= WORDS_WITH_ONE_BIT && 10 * levels.len() >= 9 * strangers.len()
            })
            .collect();
        explained.sort_by_key(|(rom, _, levels)| (levels.len(), *rom == enabled));
        Ok(explained.pop().map(|(rom, bit, levels)| {
            let how = match levels.iter().all(|&level| level == levels[0]) {
                true => format!("stuck at {}", levels[0]),
                false => "inverted".to_owned(),
            };
            let (count, bit_time) = (levels.len(), INSTRUCTION.trailing_zeros() + bit);
            let reason = format!("{count} of its words are wrong, all in bit {bit} alone: that bit, in b{bit_time}, is {how}.");
            let blame = Blame::on(&format!("ROM {rom}"), reason);
            explained.iter().fold(blame, |blame, (other, ..)| {
                let reason = format!("ROM {other} has much the same words there, and no select shows which is enabled.");
                blame.or(&format!("ROM {other}"), reason)
            })
        }))
    }

    /// For a ROM that gives no word, and that an HP-35's board would not have.
    pub(super) fn on_missing_rom(&self, rom: u8) -> Option<String> {
        let count = self.setup.image().rom_count();
        (rom >= HP35_ROMS).then(|| {
            format!("This microcode needs {count} ROM chips, where the HP-35 had {HP35_ROMS}: is ROM {rom} there?")
        })
    }

    /// For a capture that differs from the dump too widely for one bad word, or one bad ROM.
    fn on_many_words(&self, sightings: &Sightings, misfits: &[Address]) -> Option<Blame> {
        let (image, words) = (self.setup.image(), sightings.words());
        let roms: BTreeSet<_> = misfits.iter().map(|address| address.rom()).collect();
        let flipped = |&address: &Address| {
            image
                .word(address)
                .map_or(u16::MAX, |word| word.bits() ^ words[&address].bits())
        };
        let flipped = misfits.iter().map(flipped).fold(0, |all, bits| all | bits);
        if misfits.len() > MANY_WORDS && flipped.is_power_of_two() {
            let reason = format!(
                "{} ROM words are wrong, all in bit {} alone.",
                misfits.len(),
                flipped.ilog2()
            );
            let suspect = if roms.len() == 1 {
                self.enabled_rom()
            } else {
                "a ROM, or another chip that loads IS".to_owned()
            };
            return Some(Blame::on(&suspect, reason));
        }
        let unplaced: usize = sightings.unplaced.iter().map(BTreeMap::len).sum();
        let (wrong, all) = (misfits.len() + unplaced, words.len() + unplaced);
        let has_sound_rom = words.keys().any(|address| !roms.contains(&address.rom()));
        let known = other_known_set(sightings, image);
        if wrong <= MANY_WORDS
            || 4 * wrong < all
            || has_sound_rom && roms.len() == 1 && known.is_none()
        {
            return None;
        }
        let blame = Blame::on(
            WRONG_DUMP,
            format!("Of {all} ROM words in the capture, {wrong} are not the dump's."),
        );
        let dump = self.recording.setting_names.dump;
        let advice = format!("Make sure that {dump} gives the machine's own.");
        Some(match known {
            Some(fit) => blame.because(format!("They {fit}. Give that dump with {dump}.")),
            None if roms.len() > 1 => blame
                .or(&self.enabled_rom(), advice)
                .or_also("other ROMs too"),
            None => blame.or(&self.enabled_rom(), advice),
        })
    }

    /// For a wrong word from the right address.
    fn on_rom_word(&self, sightings: &Sightings, misfits: &[Address]) -> Blame {
        let (step, image) = (&self.difference.step, self.setup.image());
        let (address, read) = (step.fetched, step.row.levels[Line::Is].instruction());
        let right = image.word(address).unwrap_or_default();
        let read_as = read.map_or("otherwise".to_owned(), |word| word.to_string());
        let mut blame = Blame::on(
            &format!(
                "{}, at address {}",
                self.enabled_rom(),
                self.labels.place(address)
            ),
            format!(
                "The address on IA is right, but its word reads {read_as} where the dump has {right}."
            ),
        );
        let before = self
            .difference
            .earlier
            .last()
            .map(|step| step.fetched.rom());
        if let Some(old) = before.filter(|&old| old != address.rom()) {
            let stale = image
                .word(Address::new(old, address.offset()))
                .unwrap_or_default()
                .bits();
            if read.is_some_and(|read| [stale, stale | right.bits()].contains(&read.bits())) {
                blame = blame.or(
                    &format!("ROM {old}"),
                    format!("That is what ROM {old} would send if it had missed the select."),
                );
            }
        }
        if let Some(readings) = sightings.readings.get(&address) {
            let (good, all) = (readings.count(right), readings.total());
            blame = blame.because(match (good, all) {
                (0, 1) => "The capture fetches it only this once.".to_owned(),
                (0, _) => format!("It is wrong in all {all} fetches."),
                _ => format!("It is right in {good} of its {all} fetches, so the fault comes and goes, or is a glitch in the capture."),
            });
        }
        let others: Vec<_> = misfits.iter().filter(|&&other| other != address).collect();
        match others.len() {
            0 => blame.because("All other ROM words in the capture are the dump's, which may itself be wrong in this one."),
            count => {
                let roms: BTreeSet<_> = others.iter().map(|address| address.rom()).collect();
                let blame = blame.because(format!(
                    "The capture differs from the dump in {}, in ROM {}.",
                    counted(count as u64, "more word"),
                    listed(roms, "and")
                ));
                let reason = match other_known_set(sightings, image) {
                    Some(fit) => format!("Its words {fit}. Try that dump with {}.", self.recording.setting_names.dump),
                    None => "Another version of the microcode would do that too.".to_owned(),
                };
                blame.or(WRONG_DUMP, reason)
            }
        }
    }
}

/// The other ROMs whose words are as near as those of the ROM that `step` is put down to.
fn fitting_as_well(step: &Step, sightings: &Sightings, image: &RomImage) -> Vec<u8> {
    let (rom, mut words) = (step.fetched.rom(), sightings.words());
    words.retain(|address, _| address.rom() == rom);
    words.extend((step.row.levels[Line::Is].instruction()).map(|word| (step.fetched, word)));
    let wrong_bits = |rom: u8| -> u32 {
        let wrong_bits = |(address, word): (&Address, &Word)| {
            let right = image.word(Address::new(rom, address.offset()));
            (right.unwrap_or_default().bits() ^ word.bits()).count_ones()
        };
        words.iter().map(wrong_bits).sum()
    };
    let others = (0..image.rom_count()).filter(|&other| other != rom && !words.is_empty());
    others
        .filter(|&other| wrong_bits(other) <= wrong_bits(rom))
        .collect()
}

/// A phrase on the known ROM sets that the capture fits, unless the dump is one of them.
fn other_known_set(sightings: &Sightings, dump: &RomImage) -> Option<String> {
    let (words, given) = (sightings.words(), KnownRom::identify(dump));
    let fits: Vec<_> = KnownRom::fit(&words)
        .into_iter()
        .filter(Fit::holds)
        .collect();
    let is_other = !fits.is_empty() && fits.iter().all(|fit| Some(fit.known) != given);
    known_fit(&words).filter(|_| is_other)
}
