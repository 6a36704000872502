//! The one form in which every algorithm reports its work.

use std::fmt;
use std::str::FromStr;

/// The part of an algorithm that a step belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// The values that a loop starts from.
    Start,
    /// A quotient, pseudo-quotient or root digit is complete.
    Digit,
    /// The vector has turned once.
    Rotation,
    /// The product has taken one factor.
    Factor,
    /// The sum has taken the constants of one decade.
    Sum,
    /// A value from outside the loops, such as a rounded quotient.
    Value,
}

impl Stage {
    const NAMES: [(Self, &str); 6] = [
        (Self::Start, "start"),
        (Self::Digit, "digit"),
        (Self::Rotation, "rotation"),
        (Self::Factor, "factor"),
        (Self::Sum, "sum"),
        (Self::Value, "value"),
    ];
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize].1)
    }
}

impl FromStr for Stage {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::NAMES
            .iter()
            .find(|(_, name)| name.eq_ignore_ascii_case(text));
        let names = || Self::NAMES.map(|(_, name)| name).join(", ");
        found
            .map(|&(stage, _)| stage)
            .ok_or_else(|| format!("the stages are {}", names()))
    }
}

/// One step of an algorithm. A value that the step does not have is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// What kind of step this is.
    pub stage: Stage,
    /// The shift that the step uses: the decade j, or the binary place i.
    pub shift: u32,
    /// The digit found, or the direction taken (+1 anticlockwise, -1 clockwise).
    pub digit: Option<i8>,
    /// The vector's X, or the running product or root.
    pub x: Option<Quantity>,
    /// The vector's Y.
    pub y: Option<Quantity>,
    /// The remaining angle or remainder, or the running sum.
    pub z: Option<Quantity>,
}

impl Step {
    /// A step of one decade, with no values yet.
    pub const fn at(stage: Stage, decade: i32) -> Self {
        Self {
            stage,
            shift: decade.unsigned_abs(),
            digit: None,
            x: None,
            y: None,
            z: None,
        }
    }

    /// The digit, x, y and z, in that order.
    pub fn values(&self) -> [Option<Quantity>; 4] {
        let digit = self.digit.map(|digit| Quantity::decimal(digit.into(), 0));
        [digit, self.x, self.y, self.z]
    }
}

/// An exact fixed-point value. Equal values of one radix compare equal however they were scaled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Quantity {
    units: i128,
    exponent: i32,
    radix: u8,
}

impl Quantity {
    /// `units` × 10^`exponent`.
    pub const fn decimal(units: i128, exponent: i32) -> Self {
        Self::reduced(units, exponent, 10)
    }

    /// `units` × 2^`exponent`.
    pub const fn binary(units: i128, exponent: i32) -> Self {
        Self::reduced(units, exponent, 2)
    }

    const fn reduced(mut units: i128, mut exponent: i32, radix: u8) -> Self {
        if units == 0 {
            exponent = 0;
        }
        while units != 0 && units % radix as i128 == 0 {
            units /= radix as i128;
            exponent = exponent.saturating_add(1);
        }
        Self {
            units,
            exponent,
            radix,
        }
    }

    /// The units, and the power of ten of the last. `None` for a binary value.
    pub const fn decimal_parts(self) -> Option<(i128, i32)> {
        match self.radix {
            10 => Some((self.units, self.exponent)),
            _ => None,
        }
    }

    /// The nearest float, for plotting.
    pub fn to_f64(self) -> f64 {
        self.units as f64 * f64::from(self.radix).powi(self.exponent)
    }
}

impl From<i32> for Quantity {
    fn from(whole: i32) -> Self {
        Self::decimal(whole.into(), 0)
    }
}

/// A decimal value prints every digit that it has; a binary one prints as its nearest float.
impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.radix == 2 {
            return self.to_f64().fmt(f);
        }
        let sign = if self.units < 0 { "-" } else { "" };
        let digits = self.units.unsigned_abs().to_string();
        let whole_digits = digits.len() as i64 + i64::from(self.exponent);
        let text = match whole_digits {
            -5..=0 => format!("0.{}{digits}", "0".repeat(-whole_digits as usize)),
            1..=14 if self.exponent >= 0 => format!("{digits:0<0$}", whole_digits as usize),
            1..=14 => {
                let (whole, fraction) = digits.split_at(whole_digits as usize);
                format!("{whole}.{fraction}")
            }
            _ => {
                let (first, rest) = digits.split_at(1);
                let point = if rest.is_empty() { "" } else { "." };
                format!("{first}{point}{rest}e{}", whole_digits - 1)
            }
        };
        f.pad_integral(sign.is_empty(), "", &text)
    }
}

#[cfg(test)]
mod tests {
    use super::Quantity;

    #[test]
    fn scaling_does_not_change_a_value() {
        assert_eq!(Quantity::decimal(1500, -3), Quantity::decimal(15, -1));
        assert_eq!(Quantity::decimal(0, -9), Quantity::decimal(0, 4));
        assert_eq!(Quantity::binary(12, -4).to_f64(), 0.75);
    }

    #[test]
    fn decimal_values_print_exactly() {
        let cases = [
            (0, 0, "0"),
            (-15, -1, "-1.5"),
            (12, 2, "1200"),
            (12, -5, "0.00012"),
            (12, -20, "1.2e-19"),
            (1, 99, "1e99"),
        ];
        for (units, exponent, text) in cases {
            assert_eq!(Quantity::decimal(units, exponent).to_string(), text);
        }
    }
}
