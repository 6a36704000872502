//! What the logarithmic and the trigonometric methods share.
//!
//! Values are integers. In decade j they are held 10^j times larger than in decade 0, so that a
//! shrinking remainder keeps its digits; going back a decade drops the last one.

use super::number::{Number, shifted};
use crate::{Quantity, Stage, Step};

/// Decimal places in decade 0.
pub(super) const PLACES: i32 = 12;
/// 1, in any decade's own units.
pub(super) const ONE: i128 = 10i128.pow(PLACES as u32);

/// A constant of one decade, in units of 10^-`places`.
#[derive(Clone, Copy)]
pub(super) struct Constant {
    pub(super) units: i128,
    pub(super) places: i32,
}

/// Pseudo-division: how often each constant goes into `value`, and what is left after the last.
pub(super) fn divide<const N: usize>(
    mut value: i128,
    table: &[Constant; N],
    steps: &mut Vec<Step>,
) -> ([i8; N], i128) {
    let mut places = PLACES;
    steps.push(Step {
        z: Some(Quantity::decimal(value, -places)),
        ..Step::at(Stage::Start, 0)
    });
    let digits = std::array::from_fn(|decade| {
        let constant = table[decade];
        (value, places) = (shifted(value, constant.places - places), constant.places);
        let digit = (value / constant.units) as i8;
        value %= constant.units;
        let z = Some(Quantity::decimal(value, -places));
        steps.push(Step {
            digit: Some(digit),
            z,
            ..Step::at(Stage::Digit, decade as i32)
        });
        digit
    });
    (digits, value)
}

/// Pseudo-multiplication: `remainder` plus each constant times its digit, smallest first.
pub(super) fn sum<const N: usize>(
    remainder: i128,
    digits: [i8; N],
    table: &[Constant; N],
    steps: &mut Vec<Step>,
) -> i128 {
    let (mut total, mut places) = (remainder, table[N - 1].places);
    for (decade, constant) in table.iter().enumerate().rev() {
        total =
            shifted(total, constant.places - places) + i128::from(digits[decade]) * constant.units;
        places = constant.places;
        let z = Some(Quantity::decimal(total, -places));
        steps.push(Step {
            digit: Some(digits[decade]),
            z,
            ..Step::at(Stage::Sum, decade as i32)
        });
    }
    total
}

/// Writes x as k × `period` + r. Returns k, which is right for |x| < 1000, and r.
///
/// |x| is cut at twelve places and reduced exactly, a decade at a time; r is cut at eleven.
pub(super) fn reduce(x: Number, period: i128) -> (i32, i128) {
    let decades = x.exponent.max(0);
    let (mut k, mut r) = (0, x.abs().fixed(PLACES - decades));
    for decade in 0..=decades {
        r *= if decade == 0 { 1 } else { 10 };
        (k, r) = ((10 * k + (r / period) as i32) % 1000, r % period);
    }
    if x.negative {
        (k, r) = (-k - 1, period - r);
    }
    (k, r - r % 10)
}
