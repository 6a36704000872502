//! The four operations, as the functions use them: rounded, but not yet brought into range.

use super::number::{Number, shifted};

/// The terms of a sum on one scale, and its decimal places.
///
/// The smaller term is cut three digits past the larger one's tenth.
pub(super) fn aligned(x: Number, y: Number) -> ([i128; 2], i32) {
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
    ([fixed(x), fixed(y)], places)
}

pub(super) fn sum(x: Number, y: Number) -> Number {
    let ([x, y], places) = aligned(x, y);
    Number::rounded(x + y, -places)
}

pub(super) fn product(x: Number, y: Number) -> Number {
    Number::rounded(
        x.signed_mantissa() * y.signed_mantissa(),
        x.exponent + y.exponent - 18,
    )
}

/// `y` is not zero.
pub(super) fn quotient(x: Number, y: Number) -> Number {
    Number::rounded(
        shifted(x.signed_mantissa(), 11) / y.signed_mantissa(),
        x.exponent - y.exponent - 11,
    )
}
