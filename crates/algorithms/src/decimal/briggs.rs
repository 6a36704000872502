//! Logarithm and exponential, by products of the factors 1 + 10^-j.

use super::meggitt::{self, Constant, ONE, PLACES};
use super::number::{Number, shifted};
use crate::{Quantity, Stage, Step};

pub(super) const LN_10: Number = Number::exact(2_302_585_093, 0);

/// ln(1 + 10^-j) as the HP-35 has them, which is not correctly rounded.
const LOGARITHMS: [Constant; 6] = [
    Constant {
        units: 693_147_180_553,
        places: 12,
    },
    Constant {
        units: 953_101_798_055,
        places: 13,
    },
    Constant {
        units: 995_033_085_093,
        places: 14,
    },
    Constant {
        units: 999_500_330_850,
        places: 15,
    },
    Constant {
        units: 999_950_000_000,
        places: 16,
    },
    Constant {
        units: 999_995_000_000,
        places: 17,
    },
];

/// For x = m × 10^k with 0.1 <= m < 1: multiplies m up to 1, and subtracts the factors' logarithms.
pub(super) fn ln(x: Number, steps: &mut Vec<Step>) -> Number {
    let k = x.exponent + 1;
    let mut shortfall = ONE - x.fixed(PLACES - k);
    let digits = std::array::from_fn(|decade| {
        let j = decade as i32;
        shortfall *= if j == 0 { 1 } else { 10 };
        let mut digit = 0;
        // If m falls short of 1 by s, then m(1 + 10^-j) falls short by s + s 10^-j - 10^-j.
        while shortfall + shifted(shortfall, -j) >= ONE {
            shortfall += shifted(shortfall, -j) - ONE;
            digit += 1;
        }
        steps.push(Step {
            digit: Some(digit),
            x: Some(Quantity::decimal(shifted(ONE, j) - shortfall, -PLACES - j)),
            z: Some(Quantity::decimal(shortfall, -PLACES - j)),
            ..Step::at(Stage::Digit, j)
        });
        digit
    });
    let minus_ln_m = meggitt::sum(shortfall, digits, &LOGARITHMS, steps);
    let logarithm = i128::from(k) * LN_10.fixed(PLACES) - minus_ln_m;
    Number::rounded(shifted(logarithm, 10 - PLACES), -10)
}

/// For x = k ln 10 + r: breaks r into logarithms of factors, and multiplies the factors.
pub(super) fn exp(x: Number, steps: &mut Vec<Step>) -> Number {
    if x.exponent >= 3 {
        return Number::exact(Number::ONE.mantissa, if x.negative { -1000 } else { 1000 });
    }
    let (k, r) = meggitt::reduce(x, LN_10.fixed(PLACES));
    let (digits, remainder) = meggitt::divide(r, &LOGARITHMS, steps);
    // The product is carried as its excess over 1.
    let mut excess = remainder - remainder % 10_000_000;
    for j in (0..6).rev() {
        for _ in 0..digits[j as usize] {
            excess += shifted(excess, -j) + ONE;
            let x = Some(Quantity::decimal(shifted(ONE, j) + excess, -PLACES - j));
            steps.push(Step {
                x,
                ..Step::at(Stage::Factor, j)
            });
        }
        excess /= if j == 0 { 1 } else { 10 };
    }
    Number::rounded(ONE + excess, k - PLACES)
}
