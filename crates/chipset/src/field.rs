//! The parts of a register that an arithmetic instruction can select.

use std::fmt;

/// A run of digits, chosen by bits I4..I2 and signalled on WS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    /// `p`: the digit at the pointer.
    Pointer,
    /// `m`: digits 3 to 12.
    Mantissa,
    /// `x`: digits 0 to 2.
    Exponent,
    /// `w`: all 14 digits.
    Word,
    /// `wp`: digit 0 up to the pointer.
    WordThroughPointer,
    /// `ms`: digits 3 to 13.
    MantissaAndSign,
    /// `xs`: digit 2.
    ExponentSign,
    /// `s`: digit 13.
    Sign,
}

impl Field {
    /// In the order of their codes.
    pub const ALL: [Self; 8] = [
        Self::Pointer,
        Self::Mantissa,
        Self::Exponent,
        Self::Word,
        Self::WordThroughPointer,
        Self::MantissaAndSign,
        Self::ExponentSign,
        Self::Sign,
    ];

    /// The name between the brackets in microcode source.
    pub const fn name(self) -> &'static str {
        ["p", "m", "x", "w", "wp", "ms", "xs", "s"][self as usize]
    }

    /// The digits selected. With the pointer at 14 or 15, `p` has none and `wp` has all.
    pub const fn digits(self, pointer: u8) -> std::ops::Range<u8> {
        let past_pointer = if pointer < 14 { pointer + 1 } else { 14 };
        match self {
            Self::Pointer if pointer < 14 => pointer..past_pointer,
            Self::Pointer => 14..14,
            Self::Mantissa => 3..13,
            Self::Exponent => 0..3,
            Self::Word => 0..14,
            Self::WordThroughPointer => 0..past_pointer,
            Self::MantissaAndSign => 3..14,
            Self::ExponentSign => 2..3,
            Self::Sign => 13..14,
        }
    }

    /// Whether the field depends on the pointer. Control and timing holds the pointer, so it
    /// drives WS for these fields; the ROM drives it for the others.
    pub(crate) const fn follows_pointer(self) -> bool {
        matches!(self, Self::Pointer | Self::WordThroughPointer)
    }

    /// Bit n is set if WS is high in bit time n.
    pub(crate) const fn mask(self, pointer: u8) -> u64 {
        let digits = self.digits(pointer);
        (1 << (4 * digits.end)) - (1 << (4 * digits.start))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
