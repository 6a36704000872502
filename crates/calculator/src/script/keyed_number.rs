//! Fitting a number to the keyboard, which takes ten digits and two of an exponent.

use std::fmt;

use cordic35_algorithms::decimal::Number;

use super::entry::PLACES;
use crate::number_text::NumberText;

const LARGEST_EXPONENT: i64 = 99;

/// A number in a form that the keyboard takes whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct KeyedNumber {
    pub(super) negative: bool,
    /// ASCII digits, with at most one point.
    pub(super) mantissa: String,
    pub(super) exponent: Option<i64>,
}

/// What becomes of digits after the tenth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Excess {
    /// As on the keyboard.
    Dropped,
    Rounded,
}

impl KeyedNumber {
    /// Keeps the number as it is written if the keyboard takes it so. The flag says whether digits
    /// were lost. `None` if the number is too large or too small.
    pub(super) fn fit(
        text: &NumberText,
        has_exponent_key: bool,
        excess: Excess,
    ) -> Option<(Self, bool)> {
        let all = format!("{}{}", text.whole, text.fraction);
        let mut digits = all.trim_matches('0').to_owned();
        if digits.is_empty() {
            // EEX would turn a zero mantissa into 1.
            return Some((Self::positional(false, "0", 0), false));
        }
        let exponent = text.exponent.map(i64::from);
        let zeros = all.len() - all.trim_start_matches('0').len();
        // The power of ten of the first digit that is not zero.
        let mut power = exponent.unwrap_or(0) + text.whole.len() as i64 - zeros as i64 - 1;
        let is_keyable = |exponent: i64| has_exponent_key && exponent.abs() <= LARGEST_EXPONENT;
        if all.len() <= PLACES && exponent.is_none_or(is_keyable) {
            let point = if text.mark.is_some() { "." } else { "" };
            let as_written = Self {
                negative: text.negative,
                mantissa: format!("{}{point}{}", text.whole, text.fraction),
                exponent,
            };
            return (power.abs() <= LARGEST_EXPONENT).then_some((as_written, false));
        }
        // Without EEX, the zeros after the point take places too.
        let zeros_after_point = if has_exponent_key {
            0
        } else {
            (-1 - power).max(0)
        };
        let room = usize::try_from(PLACES as i64 - zeros_after_point).ok()?;
        let lost = digits.len() > room;
        if lost {
            let rounds_up = excess == Excess::Rounded && digits.as_bytes()[room] >= b'5';
            let kept = (digits[..room].parse::<u64>().ok()? + u64::from(rounds_up)).to_string();
            power += (kept.len() - room) as i64;
            digits = kept.trim_end_matches('0').to_owned();
        }
        let number = if zeros_after_point > 0 {
            Self::positional(text.negative, &digits, power)
        } else {
            Self::usual(text.negative, &digits, power)
        };
        (number.exponent.is_none_or(is_keyable)).then_some((number, lost))
    }

    /// The first of `digits` is a multiple of 10^`power`. EEX is used below 0.1 and from 1e10 up.
    fn usual(negative: bool, digits: &str, power: i64) -> Self {
        if (-1..PLACES as i64).contains(&power) {
            return Self::positional(negative, digits, power);
        }
        Self {
            exponent: Some(power),
            ..Self::positional(negative, digits, 0)
        }
    }

    /// The same with no exponent, whatever the power.
    fn positional(negative: bool, digits: &str, power: i64) -> Self {
        let mantissa = match usize::try_from(power + 1) {
            Err(_) => format!(".{}{digits}", "0".repeat((-1 - power) as usize)),
            Ok(whole) if whole >= digits.len() => format!("{digits:0<whole$}"),
            Ok(whole) => [&digits[..whole], &digits[whole..]].join("."),
        };
        Self {
            negative,
            mantissa,
            exponent: None,
        }
    }
}

impl From<Number> for KeyedNumber {
    fn from(number: Number) -> Self {
        let (units, last_power) = number.parts();
        let negative = units < 0 || number == -Number::ZERO;
        let digits = (units.unsigned_abs() as u64).to_string();
        Self::usual(
            negative,
            digits.trim_end_matches('0'),
            i64::from(last_power) + 9,
        )
    }
}

impl fmt::Display for KeyedNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.negative { "-" } else { "" };
        write!(f, "{sign}{}", self.mantissa)?;
        self.exponent.map_or(Ok(()), |power| write!(f, "e{power}"))
    }
}
