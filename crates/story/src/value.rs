//! Exact decimal numbers, and the ways to write them for a reader.

use std::fmt;
use std::ops::{Add, Neg, Sub};

use cordic35_algorithms::Quantity;
use cordic35_algorithms::decimal::Number;

/// The most digits that a sum keeps. No register has half as many.
const MOST_DIGITS: i32 = 34;

/// `units` × 10^`power`, where `units` does not end in 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Value {
    units: i128,
    power: i32,
}

impl Value {
    pub(crate) const ZERO: Self = Self { units: 0, power: 0 };
    pub(crate) const ONE: Self = Self { units: 1, power: 0 };

    fn new(units: i128, power: i32) -> Self {
        Quantity::decimal(units, power).into()
    }

    /// A float, rounded to so many digits.
    pub(crate) fn near(float: f64, digits: usize) -> Self {
        let text = format!("{float:.*e}", digits - 1);
        let parts = text.split_once('e').and_then(|(mantissa, exponent)| {
            Some((
                mantissa.replace('.', "").parse().ok()?,
                exponent.parse().ok()?,
            ))
        });
        let (units, exponent): (i128, i32) = parts.unwrap_or_default();
        Self::new(units, exponent + 1 - digits as i32)
    }

    pub(crate) fn to_f64(self) -> f64 {
        Quantity::decimal(self.units, self.power).to_f64()
    }

    pub(crate) const fn is_zero(self) -> bool {
        self.units == 0
    }

    pub(crate) const fn is_negative(self) -> bool {
        self.units < 0
    }

    pub(crate) fn abs(self) -> Self {
        Self::new(self.units.abs(), self.power)
    }

    /// How many significant digits it has.
    pub(crate) fn digits(self) -> i32 {
        self.units.unsigned_abs().checked_ilog10().unwrap_or(0) as i32 + 1
    }

    /// The power of ten of its first digit.
    pub(crate) fn exponent(self) -> i32 {
        self.power + self.digits() - 1
    }

    /// How many decimal places it needs.
    pub(crate) fn places(self) -> i32 {
        (-self.power).max(0)
    }

    /// Times 10^`power`.
    pub(crate) fn scaled(self, power: i32) -> Self {
        Self::new(self.units, self.power + power)
    }

    /// Its size, with the point after the first digit.
    pub(crate) fn mantissa(self) -> Self {
        self.abs().scaled(-self.exponent())
    }

    pub(crate) fn times(self, count: u32) -> Self {
        Self::new(self.units.saturating_mul(count.into()), self.power)
    }

    /// Without the digits after so many decimal places.
    pub(crate) fn cut(self, places: i32) -> Self {
        match u32::try_from(-places - self.power) {
            Ok(dropped) => {
                let unit = 10i128.checked_pow(dropped);
                Self::new(unit.map_or(0, |unit| self.units / unit), -places)
            }
            Err(_) => self,
        }
    }

    /// To so many significant digits, with ties away from zero.
    pub(crate) fn rounded(self, digits: i32) -> Self {
        let places = digits - 1 - self.exponent();
        (self + Self::new(5 * self.units.signum(), -places - 1)).cut(places)
    }

    /// With exactly so many decimal places, and no power of ten.
    pub(crate) fn fixed(self, places: i32) -> String {
        let (cut, places) = (self.cut(places.max(0)), places.max(0));
        let zeros = "0".repeat((cut.power + places) as usize);
        let digits = format!("{}{zeros}", cut.units.unsigned_abs());
        let digits = format!("{digits:0>0$}", places as usize + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places as usize);
        let sign = if cut.is_negative() { "−" } else { "" };
        let point = if places > 0 { "." } else { "" };
        format!("{sign}{whole}{point}{fraction}")
    }

    /// With every digit that it has, and no power of ten.
    pub(crate) fn in_full(self) -> String {
        self.fixed(self.places())
    }

    /// In brackets if it could be misread after an operator.
    pub(crate) fn as_term(self) -> String {
        match self.to_string() {
            text if text.contains(['−', '×']) => format!("({text})"),
            text => text,
        }
    }
}

impl From<Quantity> for Value {
    fn from(quantity: Quantity) -> Self {
        let (units, power) = quantity.decimal_parts().unwrap_or_default();
        Self { units, power }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Quantity::from(number).into()
    }
}

impl Add for Value {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let lowest = self.exponent().max(other.exponent()) - MOST_DIGITS;
        let power = self.power.min(other.power).max(lowest);
        let units = |term: Self| match term.cut(-power) {
            Self { units: 0, .. } => 0,
            term => term.units * 10i128.pow((term.power - power) as u32),
        };
        Self::new(units(self) + units(other), power)
    }
}

impl Neg for Value {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.units, self.power)
    }
}

impl Sub for Value {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// Every digit, with a power of ten if it is very large or very small.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exponent() {
            -8..=9 => f.pad(&self.in_full()),
            exponent => {
                let (mantissa, power) = (self.scaled(-exponent), Self::new(exponent.into(), 0));
                f.pad(&format!("{}×10^{power}", mantissa.in_full()))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Value;

    #[test]
    fn values_are_written_as_a_book_would() {
        let value = Value::new(-12_345, -6);
        assert_eq!(value.to_string(), "−0.012345");
        assert_eq!(value.fixed(8), "−0.01234500");
        assert_eq!(value.fixed(1), "0.0");
        assert_eq!(value.rounded(4).to_string(), "−0.01235");
        assert_eq!(value.scaled(-20).to_string(), "−1.2345×10^−22");
        assert_eq!(value.scaled(8).to_string(), "−1234500");
        assert_eq!(Value::near(5.7106, 3).to_string(), "5.71");
        assert_eq!(Value::near(f64::NAN, 3), Value::ZERO);
    }

    #[test]
    fn sums_of_very_different_sizes_keep_the_larger() {
        let large = Value::new(7, 90);
        assert_eq!(large + Value::new(3, -90), large);
        assert_eq!(
            Value::ONE - Value::new(1, -13),
            Value::new(9_999_999_999_999, -13)
        );
    }
}
