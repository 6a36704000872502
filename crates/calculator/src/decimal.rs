//! A number read from a register.

use std::fmt;

use cordic35_algorithms::decimal::Number;
use cordic35_chipset::Register;

/// Ten digits and a power of ten. It prints so that any program reads it: `1.428571429e-4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal(Register);

impl Decimal {
    /// `None` unless the register is in the HP-35's number form: a sign of 0 or 9, ten decimal
    /// digits, and an exponent of three digits in ten's complement, from −100 to 99.
    pub fn from_register(register: Register) -> Option<Self> {
        let is_sign = |index| matches!(register.digit(index), 0 | 9);
        let is_decimal = (0..Register::DIGITS).all(|index| register.digit(index) < 10);
        (is_decimal && is_sign(13) && is_sign(2)).then_some(Self(register))
    }

    /// The same for the algorithm library; `None` unless it is normalised and in range.
    pub fn number(self) -> Option<Number> {
        Number::from_bcd(self.0.bits())
    }

    /// The register that it was read from.
    pub fn register(self) -> Register {
        self.0
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = |digits: std::ops::Range<u8>| {
            let add = |value: i64, index| 10 * value + i64::from(self.0.digit(index));
            digits.rev().fold(0, add)
        };
        let mantissa = value(3..13);
        if mantissa == 0 {
            return f.pad("0.000000000e0");
        }
        let sign = if self.0.digit(13) == 9 { "-" } else { "" };
        let (units, fraction) = (mantissa / 1_000_000_000, mantissa % 1_000_000_000);
        let exponent = (value(0..3) + 500) % 1000 - 500;
        f.pad(&format!("{sign}{units}.{fraction:09}e{exponent}"))
    }
}
