//! The machine's clock.

use std::fmt;

use cordic35_chipset::Lines;

pub(crate) const WORD: u64 = Lines::BITS_PER_WORD as u64;

/// Bit times since the machine was started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(pub u64);

impl Time {
    /// The start of a word time.
    pub const fn of_word(word: u64) -> Self {
        Self(word.saturating_mul(WORD))
    }

    /// The word time that it lies in.
    pub const fn word(self) -> u64 {
        self.0 / WORD
    }

    /// The bit time within that word, 0 to 55.
    pub const fn bit(self) -> u8 {
        (self.0 % WORD) as u8
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "word {}, bit {}", self.word(), self.bit())
    }
}
