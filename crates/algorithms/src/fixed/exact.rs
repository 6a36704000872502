//! Integers with 120 bits after the point, for building tables and reducing arguments.
//!
//! Floats only carry values in and out: they are taken apart and put together here.

use super::Error;

pub(crate) const POINT: u32 = 120;
pub(crate) const ONE: i128 = 1 << POINT;
pub(crate) const LN_2: i128 = -ln_factor(-1, 0, 1).0;
/// The angle of (1 - i) / 2 is -π/4.
pub(crate) const QUARTER_PI: i128 = -ln_factor(-1, -1, 1).1;

/// The real and imaginary parts of ln(1 + (`re` + i·`im`)·2^-`shift`), for a shift of 1 or more.
///
/// Every table comes from this series: atan t is the imaginary part of ln(1 + it), and atanh t is
/// half of ln(1 + t) - ln(1 - t).
pub(crate) const fn ln_factor(re: i8, im: i8, shift: u32) -> (i128, i128) {
    let (re, im, divisor) = (re as i128, im as i128, 1 << shift);
    let (mut power, mut sum, mut term) = ((-ONE, 0), (0, 0), 1);
    while power.0 != 0 || power.1 != 0 {
        power = (
            -(power.0 * re - power.1 * im) / divisor,
            -(power.0 * im + power.1 * re) / divisor,
        );
        sum = (sum.0 + power.0 / term, sum.1 + power.1 / term);
        term += 1;
    }
    sum
}

/// atan 2^-`shift`.
pub(crate) const fn atan(shift: u32) -> i128 {
    if shift == 0 {
        QUARTER_PI
    } else {
        ln_factor(0, 1, shift).1
    }
}

/// atanh 2^-`shift`.
pub(crate) const fn atanh(shift: u32) -> i128 {
    // The unit stands for the terms too small to show, which decide a tie when rounding.
    (ln_factor(1, 0, shift).0 - ln_factor(-1, 0, shift).0) / 2 + 1
}

/// `value` with `fraction_bits` bits after the point, to nearest; a tie goes towards zero.
pub(crate) const fn round(value: i128, fraction_bits: u32) -> i128 {
    let dropped = POINT - fraction_bits;
    value.signum() * ((value.abs() + (1 << (dropped - 1)) - 1) >> dropped)
}

/// `value` × `factor` by shifts and additions, for a factor from 0 up to 2.
pub(crate) const fn multiply(value: i128, factor: i128) -> i128 {
    let (mut product, mut bit) = (0, 0);
    while bit <= POINT {
        product >>= 1;
        if factor >> bit & 1 == 1 {
            product += value;
        }
        bit += 1;
    }
    product
}

/// 1 / √`square`, a bit at a time, for a square above 1/4.
pub(crate) const fn inverse_root(square: i128) -> i128 {
    let (mut root, mut bit) = (0, ONE);
    while bit != 0 {
        let trial = root | bit;
        if multiply(multiply(square, trial), trial) <= ONE {
            root = trial;
        }
        bit >>= 1;
    }
    root
}

/// `value` × 2^`places`, dropping the bits that fall off the end.
pub(crate) fn shift(value: i128, places: i32) -> i128 {
    if places >= 0 {
        value << places
    } else {
        value.signum() * (value.abs() >> places.unsigned_abs().min(127))
    }
}

/// A float taken apart: `mantissa` × 2^`exponent`, with a mantissa of zero or from ½ up to 1 in size.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    pub(crate) mantissa: i128,
    pub(crate) exponent: i32,
}

impl Split {
    pub(crate) fn of(value: f64) -> Result<Self, Error> {
        if !value.is_finite() {
            return Err(Error::NotFinite);
        }
        let biased = (value.abs().to_bits() >> 52) as i32;
        let hidden_bit = i128::from(biased != 0) << 52;
        let digits = i128::from(value.to_bits() & ((1 << 52) - 1)) | hidden_bit;
        let length = 128 - digits.leading_zeros();
        let magnitude = digits << (POINT - length);
        Ok(Self {
            mantissa: if value < 0.0 { -magnitude } else { magnitude },
            exponent: biased.max(1) - 1075 + length as i32,
        })
    }

    /// The value in units of 2^`exponent`.
    pub(crate) fn aligned(self, exponent: i32) -> i128 {
        shift(self.mantissa, self.exponent - exponent)
    }
}

/// `value` × 2^`exponent` as a float.
pub(crate) fn to_float(value: i128, exponent: i32) -> Result<f64, Error> {
    // Three parts, because the whole power of two may be beyond a float where the result is not.
    let exponent = (exponent - POINT as i32).clamp(-3000, 3000);
    let third = exponent / 3;
    let float = [third, third, exponent - 2 * third]
        .into_iter()
        .fold(value as f64, |float, part| {
            float * f64::from_bits(((1023 + part) as u64) << 52)
        });
    if float.is_finite() {
        Ok(float)
    } else {
        Err(Error::Overflow)
    }
}

/// Splits `value` into k·ln 2 + r, with r at most ½ ln 2 in size, by restoring division.
pub(crate) fn reduce_by_ln_2(value: f64) -> Result<(i32, i128), Error> {
    const HEADROOM: i32 = 12;
    Split::of(value)?;
    // Beyond these bounds e^value overflows or underflows all the same.
    let mut rest = Split::of(value.abs().min(2000.0))?.aligned(HEADROOM) + (LN_2 >> (HEADROOM + 1));
    let mut count = 0;
    for place in (0..HEADROOM).rev() {
        let part = LN_2 >> (HEADROOM - place);
        if rest >= part {
            rest -= part;
            count += 1 << place;
        }
    }
    let rest = (rest << HEADROOM) - LN_2 / 2;
    Ok(if value < 0.0 {
        (-count, -rest)
    } else {
        (count, rest)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::walther::Coordinates;

    /// The first 22 decimals of a value below 1, rounded.
    fn decimals(mut value: i128) -> i128 {
        let mut digits = 0;
        for _ in 0..22 {
            value *= 10;
            digits = digits * 10 + (value >> POINT);
            value &= ONE - 1;
        }
        digits + (value >> (POINT - 1))
    }

    #[test]
    fn constants_are_right_far_beyond_a_float() {
        assert_eq!(
            decimals(Coordinates::Circular.scale(64)),
            6072529350088812561694
        );
        assert_eq!(decimals(QUARTER_PI), 7853981633974483096157);
        assert_eq!(decimals(LN_2), 6931471805599453094172);
    }

    #[test]
    fn floats_come_apart_and_together_unchanged() {
        for value in [0.0, 1.0, -0.1, 5e-324, -3e-310, f64::MAX, f64::MIN_POSITIVE] {
            let split = Split::of(value).unwrap();
            assert_eq!(to_float(split.mantissa, split.exponent), Ok(value));
        }
    }
}
