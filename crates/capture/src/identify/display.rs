//! Tells the five display lines apart: only in the right order do they spell numerals.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use cordic35_chipset::{BitEngine, Register, RomImage, State, Word};
use cordic35_files::InputError;

use crate::line::{BITS, Bus, Levels, Line};
use crate::time::Frames;

/// The most channels among which the five are sought, so that four bits of each fit one `u64`.
pub(super) const MAX_CANDIDATES: usize = 16;
const MAX_DISTINCT_DIGITS: usize = 512;
/// Digit k is on the lines in b(4k+5) to b(4k+8). These digits end within their word.
const DIGITS: std::ops::Range<u32> = 0..12;
const FIRST_SLOT: u32 = 5;
/// The last bit time of a digit, in which DB and DE carry the next digit's point.
const POINT_SLOT: u8 = 0b1000;
const POINT_LINES: [usize; 2] = [1, 4];

/// What DA to DE carry through one digit's four bit times.
type Glyph = [u8; 5];

static GLYPHS: LazyLock<Vec<Glyph>> = LazyLock::new(glyphs);

/// What some channels, which may include the display lines, carried in each digit's bit times.
pub(super) struct Spelling {
    channels: Vec<usize>,
    /// Each digit that was seen, as four bits for each channel, and how often.
    digits: BTreeMap<u64, u64>,
}

impl Spelling {
    pub(super) fn read(frames: Frames, channels: Vec<usize>) -> Result<Self, InputError> {
        let mut digits = BTreeMap::new();
        let mut last = Vec::new();
        for frame in frames {
            let frame = frame?;
            let word: Option<Vec<_>> = channels
                .iter()
                .map(|&channel| frame.levels[channel].whole())
                .collect();
            // A steady display counts once, so that a long rest does not outweigh all else.
            let Some(word) = word.filter(|word| *word != last) else {
                continue;
            };
            for digit in DIGITS {
                let slots = word
                    .iter()
                    .rev()
                    .map(|high| high >> (FIRST_SLOT + 4 * digit) & 0xf);
                let slots = slots.fold(0, |all, slots| all << 4 | slots);
                if digits.len() < MAX_DISTINCT_DIGITS || digits.contains_key(&slots) {
                    *digits.entry(slots).or_default() += 1;
                }
            }
            last = word;
        }
        Ok(Self { channels, digits })
    }

    /// Whether these channels, taken for DA, DB and so on, nearly always spell a glyph when lit.
    pub(super) fn is_legible(&self, channels: &[usize]) -> bool {
        let places = channels
            .iter()
            .map(|channel| self.channels.iter().position(|known| known == channel));
        let Some(places) = places.collect::<Option<Vec<_>>>() else {
            return false;
        };
        let (mut lit, mut garbled) = (0, 0);
        for (digit, count) in &self.digits {
            let slots: Vec<_> = places
                .iter()
                .map(|place| (digit >> (4 * place)) as u8 & 0xf)
                .collect();
            lit += count * u64::from(slots.iter().any(|&slots| slots != 0));
            garbled += count * u64::from(!is_glyph(slots));
        }
        20 * garbled < lit
    }

    /// Adds to `found` every legible order of five channels that begins with `chosen`.
    pub(super) fn orders(&self, chosen: &mut Vec<usize>, found: &mut Vec<[usize; 5]>) {
        if let Ok(order) = chosen.as_slice().try_into() {
            return found.push(order);
        }
        for &channel in &self.channels {
            if !chosen.contains(&channel) && found.len() < 64 {
                chosen.push(channel);
                if self.is_legible(chosen) {
                    self.orders(chosen, found);
                }
                chosen.pop();
            }
        }
    }
}

/// Whether one digit's bit times on DA, DB and so on begin a glyph, with or without a point.
fn is_glyph(mut slots: Vec<u8>) -> bool {
    let points = POINT_LINES.map(|line| {
        let slots = slots.get_mut(line)?;
        Some(std::mem::replace(slots, *slots & !POINT_SLOT) & POINT_SLOT)
    });
    GLYPHS.iter().any(|glyph| glyph.starts_with(&slots))
        && (points[1].is_none() || points[0] == points[1])
}

/// Whether a word shows a digit that is no glyph, but would be one with other levels on `suspect`.
/// The leading digit runs over into the `next` word.
pub(crate) fn is_garbled_by(suspect: Line, word: &Bus<Levels>, next: &Bus<Levels>) -> bool {
    (DIGITS.start..=DIGITS.end).any(|digit| {
        let slots = |line| {
            let from_digit_0 = word[line].joined(next[line], FIRST_SLOT);
            Some(from_digit_0.within(0xf << (4 * digit))? as u8)
        };
        let spelt = |on_suspect: Option<u8>| -> Option<Vec<u8>> {
            let slots = |line| on_suspect.filter(|_| line == suspect).or(slots(line));
            Line::DISPLAY.into_iter().map(slots).collect()
        };
        spelt(None).is_some_and(|slots| !is_glyph(slots))
            && (0..16).any(|other| spelt(Some(other)).is_some_and(is_glyph))
    })
}

/// The numerals, the minus sign and a blank, as our own arithmetic chip sends them.
fn glyphs() -> Vec<Glyph> {
    let image = RomImage::new(vec![Word::NO_OPERATION]).expect("one word is an image");
    let spell = |a: u64, b: u64, digit: u32| {
        let mut state = State::default();
        (state.registers.a, state.registers.b) = (Register::new(a), Register::new(b));
        state.display_on = true;
        let (mut board, mut glyph) = (BitEngine::new(image.clone(), state), Glyph::default());
        for bit_time in 0..BITS {
            let slot = bit_time.wrapping_sub(FIRST_SLOT + 4 * digit);
            for (slots, high) in glyph
                .iter_mut()
                .zip(board.tick().display)
                .filter(|_| slot < 4)
            {
                *slots |= u8::from(high) << slot;
            }
        }
        glyph
    };
    let numerals = (0..10).map(|numeral| spell(numeral, 0, 0));
    numerals
        .chain([spell(0x900, 0, 2), spell(0, 9, 0)])
        .collect()
}
