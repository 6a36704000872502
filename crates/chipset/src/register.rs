//! The 56-bit registers.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::OutOfRange;
use crate::operation::Working;

/// Fourteen four-bit digits. It prints and serialises as hexadecimal digits, digit 13 first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Register(pub(crate) u64);

impl Register {
    /// The number of digits.
    pub const DIGITS: u8 = 14;
    pub(crate) const MASK: u64 = (1 << 56) - 1;

    /// Takes the low 56 bits.
    pub const fn new(bits: u64) -> Self {
        Self(bits & Self::MASK)
    }

    /// Bit n is the one handled in bit time n.
    pub const fn bits(self) -> u64 {
        self.0
    }

    /// Digit 0 is the exponent's units and digit 13 the sign; there is nothing above.
    pub const fn digit(self, index: u8) -> u8 {
        if index < Self::DIGITS {
            (self.0 >> (4 * index)) as u8 & 0xf
        } else {
            0
        }
    }

    /// Whether every digit is 0 to 9.
    pub(crate) const fn is_decimal(self) -> bool {
        self.0 & (self.0 << 1 | self.0 << 2) & 0x88_8888_8888_8888 == 0
    }

    /// The bit at the output end.
    pub(crate) const fn output(self) -> bool {
        self.0 & 1 != 0
    }

    /// One clock: every bit moves one place towards the output, and `input` enters behind.
    pub(crate) const fn shift(&mut self, input: bool) {
        self.0 = self.0 >> 1 | (input as u64) << 55;
    }

    /// Overwrites the bit that entered `clocks_ago` shifts before the latest one.
    pub(crate) const fn rewrite(&mut self, clocks_ago: u8, bit: bool) {
        let place = 55 - clocks_ago;
        self.0 = self.0 & !(1 << place) | (bit as u64) << place;
    }

    /// Overwrites the four bits that entered last.
    pub(crate) const fn rewrite_digit(&mut self, digit: u8) {
        self.0 = self.0 & Self::MASK >> 4 | (digit as u64) << 52;
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:014x}", self.0)
    }
}

impl FromStr for Register {
    type Err = OutOfRange;

    fn from_str(text: &str) -> Result<Self, OutOfRange> {
        let well_formed = text.len() == 14 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let bits = u64::from_str_radix(text, 16).ok().filter(|_| well_formed);
        bits.map(Self)
            .ok_or(OutOfRange("a register is 14 hexadecimal digits"))
    }
}

impl TryFrom<String> for Register {
    type Error = OutOfRange;

    fn try_from(text: String) -> Result<Self, OutOfRange> {
        text.parse()
    }
}

impl From<Register> for String {
    fn from(register: Register) -> Self {
        register.to_string()
    }
}

/// The arithmetic chip's registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Registers {
    /// A working register, and the digits of the display.
    pub a: Register,
    /// A working register, and the mask of the display.
    pub b: Register,
    /// A working register, and the stack's X.
    pub c: Register,
    /// The stack's Y.
    pub d: Register,
    /// The stack's Z.
    pub e: Register,
    /// The stack's T.
    pub f: Register,
    /// The storage register.
    pub m: Register,
}

impl Registers {
    pub(crate) const fn all(&self) -> [Register; 7] {
        [self.a, self.b, self.c, self.d, self.e, self.f, self.m]
    }
}

impl std::ops::Index<Working> for Registers {
    type Output = Register;

    #[inline(always)]
    fn index(&self, register: Working) -> &Register {
        [&self.a, &self.b, &self.c][register as usize]
    }
}

impl std::ops::IndexMut<Working> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, register: Working) -> &mut Register {
        match register {
            Working::A => &mut self.a,
            Working::B => &mut self.b,
            Working::C => &mut self.c,
        }
    }
}
