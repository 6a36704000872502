//! The ROM words that one capture shows, and how often.

use std::collections::BTreeMap;

use cordic35_calculator::Setup;
use cordic35_chipset::{Address, Board, Instruction, RomImage, Word};
use cordic35_files::{InputError, listed};
use cordic35_microcode::KnownRom;

use super::fetches::Fetches;
use crate::identify::Words;
use crate::line::Line;

/// The most stretches of an unknown ROM that are kept.
const MAX_STRETCHES: usize = 1024;
/// A stretch is given to a ROM only if they have so many addresses in common.
const MIN_IN_COMMON: usize = 3;

/// How often each word was read at one address.
#[derive(Clone, Debug, Default)]
pub(crate) struct Readings(BTreeMap<Word, u64>);

impl Readings {
    fn add(&mut self, word: Word, count: u64) {
        *self.0.entry(word).or_default() += count;
    }

    pub(crate) fn count(&self, word: Word) -> u64 {
        self.0.get(&word).copied().unwrap_or(0)
    }

    pub(crate) fn total(&self) -> u64 {
        self.0.values().sum()
    }

    /// The word of at least three readings in four, or else every word that was read.
    pub(crate) fn likely(&self) -> Vec<Word> {
        let words = self.0.keys().copied();
        let clear = words
            .clone()
            .find(|&word| 4 * self.count(word) >= 3 * self.total());
        clear.map_or_else(|| words.collect(), |word| vec![word])
    }

    /// The likely word, if there is just one.
    fn settled(&self) -> Option<Word> {
        <[Word; 1]>::try_from(self.likely()).ok().map(|[word]| word)
    }
}

/// Words that were fetched while it was not known which ROM was enabled.
struct Stretch {
    roms: u16,
    offsets: BTreeMap<u8, Readings>,
}

impl Stretch {
    /// The only ROM that nearly all of its words fit. `word_at` gives the words that are known, and
    /// the ROM must have `least` of those in common with the stretch.
    fn rom(&self, least: usize, word_at: impl Fn(Address) -> Option<Word>) -> Option<u8> {
        let mut fitting = (0..16).filter(|&rom| {
            let pairs = self.offsets.iter().filter_map(|(&offset, readings)| {
                Some(word_at(Address::new(rom, offset))? == readings.settled()?)
            });
            let (common, same) = pairs.fold((0, 0), |(common, same), is_same| {
                (common + 1, same + usize::from(is_same))
            });
            self.roms >> rom & 1 != 0 && common >= least && 4 * same >= 3 * common
        });
        fitting.next().filter(|_| fitting.next().is_none())
    }
}

/// Every ROM word that a capture fetched.
pub(crate) struct Sightings {
    pub(crate) board: Board,
    pub(crate) readings: BTreeMap<Address, Readings>,
    /// For stretches whose ROM no select showed: the ROM that their words fit.
    pub(crate) rom_of_stretch: BTreeMap<u64, u8>,
    /// The words of each stretch whose ROM is still unknown.
    pub(crate) unplaced: Vec<BTreeMap<u8, Word>>,
}

impl Sightings {
    /// `dump` helps to place words that come before any select, if they fit it.
    pub(crate) fn of(recording: &Words, board: Board, dump: &RomImage) -> Result<Self, InputError> {
        let mut sightings = Self {
            board,
            readings: BTreeMap::new(),
            rom_of_stretch: BTreeMap::new(),
            unplaced: Vec::new(),
        };
        let (mut fetches, mut stretches) = (Fetches::new(board), BTreeMap::new());
        for row in recording.rows() {
            let fetch = fetches.next(&row?);
            let Some((offset, word)) = fetch.offset.zip(fetch.word) else {
                continue;
            };
            if let Some(address) = fetch.address() {
                sightings.readings.entry(address).or_default().add(word, 1);
            } else if stretches.len() < MAX_STRETCHES || stretches.contains_key(&fetch.stretch) {
                let stretch = stretches.entry(fetch.stretch).or_insert(Stretch {
                    roms: fetch.roms,
                    offsets: BTreeMap::new(),
                });
                stretch.offsets.entry(offset).or_default().add(word, 1);
            }
        }
        let placed = sightings.words();
        let least = if sightings.fit(dump) {
            1
        } else {
            MIN_IN_COMMON
        };
        for (number, stretch) in stretches {
            let rom = stretch.rom(MIN_IN_COMMON, |address| placed.get(&address).copied());
            sightings.place(
                number,
                &stretch,
                rom.or_else(|| stretch.rom(least, |address| dump.word(address))),
            );
        }
        Ok(sightings)
    }

    /// Reads the selects as the board of `setup` does if its microcode fits the capture, and else
    /// as the board does that the capture's own instructions call for.
    pub(crate) fn on_likely_board(recording: &Words, setup: &Setup) -> Result<Self, InputError> {
        let sightings = Self::of(recording, setup.model().board(), setup.image())?;
        if sightings.fit(setup.image()) || setup.model().board() != Board::default() {
            return Ok(sightings);
        }
        Self::of(recording, board_shown(recording)?, setup.image())
    }

    fn place(&mut self, number: u64, stretch: &Stretch, rom: Option<u8>) {
        let Some(rom) = rom else {
            let words = stretch
                .offsets
                .iter()
                .filter_map(|(&offset, readings)| Some((offset, readings.settled()?)));
            return self.unplaced.push(words.collect());
        };
        self.rom_of_stretch.insert(number, rom);
        for (&offset, readings) in &stretch.offsets {
            let all = self.readings.entry(Address::new(rom, offset)).or_default();
            readings
                .0
                .iter()
                .for_each(|(&word, &count)| all.add(word, count));
        }
    }

    /// The words that are not in doubt.
    pub(crate) fn words(&self) -> BTreeMap<Address, Word> {
        let readings = self.readings.iter();
        readings
            .filter_map(|(&address, readings)| Some((address, readings.settled()?)))
            .collect()
    }

    /// The addresses at which `dump` has another word, or none.
    pub(crate) fn misfits(&self, dump: &RomImage) -> Vec<Address> {
        let words = self.words().into_iter();
        words
            .filter(|&(address, word)| dump.word(address) != Some(word))
            .map(|(address, _)| address)
            .collect()
    }

    /// Whether `dump` is the machine's, but for a few words at most.
    pub(crate) fn fit(&self, dump: &RomImage) -> bool {
        4 * self.misfits(dump).len() < self.readings.len()
    }
}

/// The board that a capture's own instructions call for. A word that means a delayed select shows
/// a later board, since no HP-35, HP-45 or HP-80 has such a word.
fn board_shown(recording: &Words) -> Result<Board, InputError> {
    let mut board = Board::default();
    for row in recording.rows() {
        match row?.levels[Line::Is]
            .instruction()
            .map(|word| Board::HP55.decode(word))
        {
            Some(Instruction::DelayedSelectGroup(_)) => return Ok(Board::HP55),
            Some(Instruction::DelayedSelectRom(_)) => board.delayed_selects = true,
            _ => {}
        }
    }
    Ok(board)
}

/// `fit the HP-45`, or whichever of the sets that were sold the words fit.
///
/// Only hashes of their blocks of words are known.
pub(crate) fn known_fit(words: &BTreeMap<Address, Word>) -> Option<String> {
    let fits = KnownRom::fit(words);
    let best = fits.first().filter(|best| best.agreeing > best.differing)?;
    let as_good = fits
        .iter()
        .filter(|fit| (fit.agreeing, fit.differing) == (best.agreeing, best.differing));
    let names = listed(
        as_good.map(|fit| format!("{} [{}]", fit.known.description, fit.known.name)),
        "or",
    );
    Some(match best.differing {
        0 => format!(
            "fit the {names}, judged by the {} that fill blocks of eight",
            best.agreeing
        ),
        differing => format!(
            "are nearest to the {names}: {} are in blocks that fit, and {differing} in blocks that do not",
            best.agreeing
        ),
    })
}
