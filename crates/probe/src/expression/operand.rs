//! The parts of the state that an expression can name.

use std::ops::Range;

use cordic35_chipset::{Field, Register, State};

use crate::part::Part;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operand {
    /// Digits of a register, read as a decimal number.
    Digits(Part, Span),
    /// The same, read as a ten's complement.
    Signed(Part, Span),
    /// A flag, the pointer or the return offset.
    Bits(Part),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Span {
    Field(Field),
    Between { high: u8, low: u8 },
}

impl Span {
    fn digits(self, state: &State) -> Range<u8> {
        match self {
            Self::Field(field) => field.digits(state.pointer),
            Self::Between { high, low } => low..high + 1,
        }
    }
}

impl Operand {
    pub(super) const NAMES: &str = "a to f, m, r0 to r29, p, s0 to s11, carry, display and return";

    /// The operand that has this name. A register's is all its digits.
    pub(super) fn named(name: &str) -> Option<Self> {
        match Part::named(name)? {
            part if part.is_register() => Some(Self::Digits(part, Span::Field(Field::Word))),
            part @ (Part::Pointer
            | Part::StatusBit(_)
            | Part::Carry
            | Part::Display
            | Part::Return) => Some(Self::Bits(part)),
            _ => None,
        }
    }

    /// If it is a part of A to M: that register's index, and the digits.
    pub(super) fn register_digits(self, state: &State) -> Option<(usize, Range<u8>)> {
        match self {
            Self::Digits(Part::Register(index), span)
            | Self::Signed(Part::Register(index), span) => Some((index.into(), span.digits(state))),
            _ => None,
        }
    }

    /// A storage register that the board does not have reads as 0.
    pub(super) fn read(self, state: &State) -> i128 {
        match self {
            Self::Digits(part, span) => {
                let register = Register::new(part.read(state).unwrap_or_default());
                let digits = span.digits(state).rev().map(|index| register.digit(index));
                digits.fold(0, |value, digit| 10 * value + i128::from(digit))
            }
            Self::Signed(part, span) => {
                let modulus = 10i128.pow(span.digits(state).len() as u32);
                let value = Self::Digits(part, span).read(state);
                value - modulus * i128::from(2 * value >= modulus)
            }
            Self::Bits(part) => part.read(state).unwrap_or_default().into(),
        }
    }

    /// `None`, with nothing changed, if the value does not fit.
    pub(super) fn write(self, state: &mut State, value: i128) -> Option<()> {
        let mut value = u64::try_from(value).ok()?;
        match self {
            Self::Digits(part, span) => {
                let mut register = Register::new(part.read(state)?);
                for index in span.digits(state) {
                    register = register.with_digit(index, (value % 10) as u8);
                    value /= 10;
                }
                (value == 0).then_some(())?;
                part.write(state, register.bits())
            }
            Self::Signed(..) => None,
            Self::Bits(part) => part.write(state, value),
        }
    }
}
