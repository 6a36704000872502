//! The 15 LED positions, and the driver chips that light them from the display lines.

use std::fmt::{self, Write};

use crate::{Lines, Register};

const NUMERALS: [u8; 10] = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];
const MINUS: u8 = 0x40;
const POINT: u8 = 0x80;

/// For each of a digit's four bit times, the segment that each of DA to DE carries.
pub(crate) const LINE_SEGMENTS: [[u8; 5]; 4] = {
    let [a, b, c, d, e, f, g] = [1, 2, 4, 8, 16, 32, 64];
    [
        [a, 0, c, e, g],
        [a, b, c, d, f],
        [0, b, c, 0, 0],
        [0, 0, c, 0, 0],
    ]
};

/// The lit segments of one position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Segments(u8);

impl Segments {
    /// Bits 0 to 6 are segments a to g, and bit 7 is the point.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// The arithmetic chip's decoder, for a digit of A under a digit of the mask in B.
    pub(crate) const fn decode(digit: u8, mask: u8, is_sign: bool) -> Self {
        Self(match digit {
            _ if mask & 8 != 0 => 0,
            9 if is_sign => MINUS,
            _ if is_sign => 0,
            0..=9 => NUMERALS[digit as usize],
            14 => MINUS,
            _ => 0,
        })
    }

    fn character(self) -> char {
        match self.0 {
            0 => '_',
            MINUS => '-',
            POINT => '.',
            lit => ('0'..='9')
                .zip(NUMERALS)
                .find(|pair| pair.1 == lit)
                .map_or('?', |pair| pair.0),
        }
    }
}

/// One scan of the display. It prints as 15 characters, `_` for a dark position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Readout([Segments; 15]);

impl Readout {
    /// The positions from left to right.
    pub const fn positions(&self) -> &[Segments; 15] {
        &self.0
    }

    /// The display as plain text, with no dark positions at its ends.
    pub fn text(&self) -> String {
        self.to_string().trim_matches('_').replace('_', " ")
    }

    /// The picture that steady registers give, without running the lines.
    pub(crate) fn of_registers(a: Register, b: Register, rom_enabled: bool) -> Self {
        let mut scan = CathodeScan::default();
        let glyph = |index| {
            let is_sign = index == 13 || (index == 2 && rom_enabled);
            Segments::decode(a.digit(index), b.digit(index), is_sign)
        };
        for index in [13].into_iter().chain(0..13) {
            scan.light(glyph(index));
            if b.digit((index + 1) % 14) & 2 != 0 {
                scan.light(Segments(POINT));
            }
        }
        scan.readout
    }
}

impl fmt::Display for Readout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|segments| f.write_char(segments.character()))
    }
}

/// One sweep over the 15 positions. It lights the leftmost (the sign), then the rightmost, and then
/// moves leftwards. A decimal point has a position, and so a step, of its own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct CathodeScan {
    readout: Readout,
    steps: usize,
}

impl CathodeScan {
    /// The position that is lit next, counted from the left; `None` once all have had their turn.
    fn position(&self) -> Option<usize> {
        (self.steps < 15).then(|| (15 - self.steps) % 15)
    }

    fn light(&mut self, segments: Segments) {
        if let Some(position) = self.position() {
            self.readout.0[position] = segments;
            self.steps += 1;
        }
    }
}

/// The anode and cathode drivers. They know nothing but DA to DE and START.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DisplayDriver {
    scan: CathodeScan,
    /// The segments that have been pulsed so far for the present position.
    anodes: u8,
    /// How many of the present position's four bit times have passed.
    slot: u8,
}

impl DisplayDriver {
    /// The position, counted from the left, that the next bit time's segments go to.
    pub fn position(&self) -> Option<usize> {
        self.scan.position()
    }

    /// What this scan has lit so far, with the segments that the present position has had.
    pub fn scanned(&self) -> Readout {
        let mut scan = self.scan.clone();
        scan.light(Segments(self.anodes));
        scan.readout
    }

    /// Takes one bit time's lines. START ends a scan, which is then returned.
    pub fn clock(&mut self, lines: Lines) -> Option<Readout> {
        let slot = if lines.start { 3 } else { self.slot & 3 };
        self.slot = slot + 1;
        for (high, segment) in lines
            .display
            .into_iter()
            .zip(LINE_SEGMENTS[usize::from(slot)])
        {
            self.anodes |= if high { segment } else { 0 };
        }
        if slot == 3 {
            self.scan.light(Segments(std::mem::take(&mut self.anodes)));
            if let [_, true, _, _, true] = lines.display {
                self.scan.light(Segments(POINT));
            }
        }
        lines.start.then(|| std::mem::take(&mut self.scan).readout)
    }
}
