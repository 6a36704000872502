//! The four operations and the square root. Results are rounded, but not yet brought into range.

use super::number::{Number, shifted};
use crate::{Quantity, Stage, Step};

/// The smaller operand is cut three digits past the larger one's tenth.
pub(super) fn sum(x: Number, y: Number) -> Number {
    let exponents = [x, y]
        .into_iter()
        .filter(|term| !term.is_zero())
        .map(|term| term.exponent);
    let places = 12 - exponents.max().unwrap_or(0);
    let fixed = |term: Number| {
        if term.is_zero() {
            0
        } else {
            term.fixed(places)
        }
    };
    Number::rounded(fixed(x) + fixed(y), -places)
}

pub(super) fn product(x: Number, y: Number) -> Number {
    Number::rounded(
        x.signed_mantissa() * y.signed_mantissa(),
        x.exponent + y.exponent - 18,
    )
}

/// Division by zero gives nine nines and the largest exponent, as tan 90 shows.
pub(super) fn quotient(x: Number, y: Number) -> Number {
    if y.is_zero() {
        return Number {
            negative: x.negative,
            ..Number::exact(9_999_999_990, 99)
        };
    }
    Number::rounded(
        shifted(x.signed_mantissa(), 11) / y.signed_mantissa(),
        x.exponent - y.exponent - 11,
    )
}

/// Finds eleven digits a decade at a time, keeping the remainder x - root² instead of squaring.
pub(super) fn root(x: Number, steps: &mut Vec<Step>) -> Number {
    let half_exponent = x.exponent.div_euclid(2);
    let mut remainder = x.abs().fixed(20 - 2 * half_exponent);
    let mut root = 0;
    for decade in 0..=10 {
        let place = shifted(1, 10 - decade);
        let mut digit = 0;
        while remainder >= (2 * root + place) * place {
            remainder -= (2 * root + place) * place;
            root += place;
            digit += 1;
        }
        steps.push(Step {
            digit: Some(digit),
            x: Some(Quantity::decimal(root, half_exponent - 10)),
            z: Some(Quantity::decimal(remainder, 2 * half_exponent - 20)),
            ..Step::at(Stage::Digit, decade)
        });
    }
    Number::rounded(root, half_exponent - 10)
}
