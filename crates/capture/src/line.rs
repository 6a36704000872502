//! The lines that a capture may hold, and their levels through one word.

use std::fmt;
use std::ops::{Index, IndexMut, Range};
use std::str::FromStr;

use cordic35_chipset::timing::{
    ADDRESS_FIRST, ADDRESS_LAST, EXPONENT_SIGN_MARK, INSTRUCTION_FIRST, INSTRUCTION_LAST,
};
use cordic35_chipset::{Lines, Word};
use cordic35_files::listed;

/// Bit times in a word.
pub(crate) const BITS: u32 = Lines::BITS_PER_WORD as u32;
pub(crate) const WHOLE_WORD: u64 = bit_times(0..BITS);
/// When IA carries the address.
pub(crate) const ADDRESS: u64 = bit_times(ADDRESS_FIRST as u32..ADDRESS_LAST as u32 + 1);
/// When IS carries the instruction, and SYNC is high.
pub(crate) const INSTRUCTION: u64 =
    bit_times(INSTRUCTION_FIRST as u32..INSTRUCTION_LAST as u32 + 1);
/// The enabled ROM's pulse on IS, which marks the exponent's sign.
pub(crate) const SIGN_MARK: u64 = 1 << EXPONENT_SIGN_MARK;
/// When START is high.
pub(crate) const WORD_START: u64 = 1;
/// When CARRY shows a digit's decimal carry: in the bit time after the digit. Bit 56 is the next b0.
pub(crate) const DIGIT_CARRIES: u64 = 0x111_1111_1111_1110;

pub(crate) const fn bit_times(times: Range<u32>) -> u64 {
    (1 << times.end) - (1 << times.start)
}

/// A wire of the calculator. It is read from its name, in any case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Line {
    /// Frames the instruction.
    Sync,
    /// The instruction address.
    Ia,
    /// The instruction.
    Is,
    /// Word select.
    Ws,
    /// The adder's carry.
    Carry,
    /// Register C.
    Bcd,
    /// Segment line A.
    Da,
    /// Segment line B.
    Db,
    /// Segment line C.
    Dc,
    /// Segment line D.
    Dd,
    /// Segment line E.
    De,
    /// Restarts the display scan.
    Start,
    /// Either phase of the clock. It is used for timing, and not compared.
    Clock,
    /// Power-on reset, active high or low. It is used to find word 0, and not compared.
    Reset,
}

impl Line {
    /// The lines of a bus trace, in the order of [`Lines::NAMES`].
    pub(crate) const BUS: [Self; 12] = {
        use Line::*;
        [Sync, Ia, Is, Ws, Carry, Bcd, Da, Db, Dc, Dd, De, Start]
    };
    pub(crate) const DISPLAY: [Self; 5] = [Self::Da, Self::Db, Self::Dc, Self::Dd, Self::De];

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Self::BUS.into_iter().chain([Self::Clock, Self::Reset])
    }

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Clock => "CLOCK",
            Self::Reset => "RESET",
            _ => Lines::NAMES[self as usize],
        }
    }

    /// Whether it has the same pulse in every word, by which words can be found.
    pub(crate) const fn is_marker(self) -> bool {
        matches!(self, Self::Sync | Self::Start)
    }

    /// The line that a channel's name suggests, such as IS for `tb.is_bus` or BCD for `Data`.
    pub(crate) fn suggested_by(name: &str) -> Option<Self> {
        const AFFIXES: [&str; 12] = [
            "", "bus", "line", "pin", "i", "o", "in", "out", "io", "n", "w", "r",
        ];
        let name = name.rsplit('.').next()?.to_lowercase().replace("[0:0]", "");
        let words = name.split(['_', ' ', '-', '\\', '(', ')', ':']);
        // An analyser's own name for the channel may stand beside the user's: `CH2 IS`.
        let is_channel_number = |word: &&str| {
            let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
            letters != *word && ["d", "ch", "channel"].contains(&letters)
        };
        let words = words.filter(|word| !AFFIXES.contains(word) && !is_channel_number(word));
        match words.collect::<String>().as_str() {
            "syn" => Some(Self::Sync),
            "data" => Some(Self::Bcd),
            "cy" | "cry" => Some(Self::Carry),
            "wordselect" => Some(Self::Ws),
            "strt" => Some(Self::Start),
            "clk" | "phi1" | "phi2" | "ph1" | "ph2" | "cph1" | "cph2" | "φ1" | "φ2" => {
                Some(Self::Clock)
            }
            "pwo" | "init" | "rst" | "rstn" | "nrst" | "resetn" | "nreset" | "por" => {
                Some(Self::Reset)
            }
            name => Self::all().find(|line| line.name().eq_ignore_ascii_case(name)),
        }
    }

    /// Whether a name has this line's among its words, as `dut_bcd` and `BCD1` have.
    pub(crate) fn is_mentioned_in(self, name: &str) -> bool {
        let mut words = name.split(|c: char| !c.is_ascii_alphabetic());
        words.any(|word| word.eq_ignore_ascii_case(self.name()))
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Line {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = name.trim();
        Self::suggested_by(name).ok_or_else(|| {
            let lines = listed(Self::all(), "and");
            format!("no line is called {name:.40}; the lines are {lines}")
        })
    }
}

/// One line through one word: bit n is bit time n. The default is unknown throughout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Levels {
    /// Set in the bit times that are known to be high.
    pub(crate) high: u64,
    /// Set in the bit times whose level is known.
    pub(crate) known: u64,
}

impl Levels {
    pub(crate) const fn new(high: u64, known: u64) -> Self {
        Self {
            high: high & known,
            known,
        }
    }

    /// All 56 levels, if all are known.
    pub(crate) const fn whole(self) -> Option<u64> {
        self.within(WHOLE_WORD)
    }

    /// The levels in a run of bit times as a number, if all are known.
    pub(crate) const fn within(self, times: u64) -> Option<u64> {
        if self.known & times == times {
            Some((self.high & times) >> times.trailing_zeros())
        } else {
            None
        }
    }

    /// The bit times in which both are known, and differ.
    pub(crate) const fn against(self, other: Self) -> u64 {
        (self.high ^ other.high) & self.known & other.known
    }

    /// High for low, and low for high.
    pub(crate) const fn inverted(self) -> Self {
        Self::new(!self.high, self.known)
    }

    /// These levels, but unknown outside `times`.
    pub(crate) const fn only(self, times: u64) -> Self {
        Self::new(self.high, self.known & times)
    }

    /// The 56 levels that begin in bit time `first` of this word, and run on into `next`.
    pub(crate) const fn joined(self, next: Self, first: u32) -> Self {
        Self {
            high: (self.high >> first | next.high << (BITS - first)) & WHOLE_WORD,
            known: (self.known >> first | next.known << (BITS - first)) & WHOLE_WORD,
        }
    }

    /// The word that IS carries.
    pub(crate) fn instruction(self) -> Option<Word> {
        Word::new(self.within(INSTRUCTION)? as u16)
    }

    /// The offset that IA carries.
    pub(crate) fn offset(self) -> Option<u8> {
        self.within(ADDRESS).map(|offset| offset as u8)
    }
}

/// A value for each line of [`Line::BUS`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bus<T>(pub(crate) [T; Line::BUS.len()]);

impl<T> Index<Line> for Bus<T> {
    type Output = T;

    fn index(&self, line: Line) -> &T {
        &self.0[line as usize]
    }
}

impl<T> IndexMut<Line> for Bus<T> {
    fn index_mut(&mut self, line: Line) -> &mut T {
        &mut self.0[line as usize]
    }
}
