//! y^x, by a logarithm of about 16 digits.
//!
//! x multiplies any error in ln y, and x ln y reaches 230 before the result is out of range. So
//! 13 digits of ln y are too few. Here y is written as 10^D × e^R, where D has three digits and R
//! is at most a hundredth of ln y. Then x D is exact, and 13 digits of R are plenty.

use super::exponential::{exponential, inverted_if, split_power_of_ten};
use super::wide::{UNIT, Wide};
use crate::decimal::number::shifted;
use crate::{Refusal, Working};

/// ln 2 − 0.3 ln 10
const DOUBLING_EXCESS: Wide = Wide::cut(2_371_652_661_732, -15);
/// The first ten digits of ln 10. Their product with a number of three digits is exact.
const LN_10_FRONT: Wide = Wide::cut(2_302_585_092, -9);
/// The next six.
const LN_10_BACK: Wide = Wide::cut(994_046, -15);
/// Slightly more than a power can lose by having its digits cut.
const TIE_MARGIN: Wide = Wide::cut(1_000_000_000_006, -12);

pub(super) fn power(y: Wide, x: Wide, working: &mut Working) -> Result<Wide, Refusal> {
    if y.is_zero() {
        return if x.negative || x.is_zero() {
            Err(Refusal("0 has only powers above 0"))
        } else {
            Ok(Wide::ZERO)
        };
    }
    let negative = y.negative && is_odd(x, working)?;
    let (common, rest) = long_logarithm(y.abs(), working);

    working.phase(
        "The exponent",
        "y^x = 10^(x D) × e^(x R). The product x D is exact, and x R is small.",
    );
    let natural = row!(working, "x R" = "{x} × {R}", rest * x);
    let common = row!(working, "x D" = "{x} × {D}", common * x);
    let (decades, t) = split_power_of_ten(common.abs(), working);
    let t = row!(working, "t" = "{t} + abs({x R})", t + natural.abs());
    let power = exponential(t, decades, working);
    let power = inverted_if(common.negative, power, working);

    working.phase(
        "A margin for ties",
        "Cutting digits leaves a power slightly low. Raising it by 6 parts in 10^12 makes an exact \
         tie, such as 5^15, round up as a product does.",
    );
    working.given("v", power);
    let raised = row!(
        working,
        "power" = "{v} × 1.000000000006",
        TIE_MARGIN * power
    );
    Ok(raised.negated_if(negative))
}

/// Whether a whole number is odd.
fn is_odd(x: Wide, working: &mut Working) -> Result<bool, Refusal> {
    const NOT_WHOLE: Refusal = Refusal("a negative number has only whole powers");
    if x.is_fraction() {
        return Err(NOT_WHOLE);
    }
    // From 1e10 up, ten digits make an even number.
    if x.exponent >= 10 {
        return Ok(false);
    }
    working.phase(
        "Odd or even",
        "A negative y needs a whole x, and an odd one makes the result negative.",
    );
    let rest = x.whole_periods(Wide::TWO).1;
    row!(working, "rest" = "abs({x}) − 2 × floor(abs({x}) ÷ 2)", rest);
    if rest.is_zero() {
        return Ok(false);
    }
    let beyond_one = row!(working, "rest − 1" = "{rest} − 1", rest - Wide::ONE);
    beyond_one.is_zero().then_some(true).ok_or(NOT_WHOLE)
}

/// D and R, such that y = 10^D × e^R. They never have opposite signs.
fn long_logarithm(y: Wide, working: &mut Working) -> (Wide, Wide) {
    working.phase(
        "Doubling towards 1",
        "Doubled a times, y is 10^n × (1 + u), with u from −0.12 to 0.13. No digit is lost. \
         A doubling is nearly 0.3 decades, so y is about d = n − 0.3 a decades from 1 + u.",
    );
    let (doublings, decades, near_one) = double_towards_one(y);
    working.given("a", doublings);
    working.given("n", decades);
    working.given("1 + u", near_one);
    let tenths = Wide::cut((10 * decades - 3 * doublings).into(), -1);
    let d = row!(working, "d" = "{n} − 0.3 × {a}", tenths);
    let u = row!(working, "u" = "{1 + u} − 1", near_one - Wide::ONE);
    let tail = series_tail(u, working);

    working.phase(
        "Three digits of log y",
        "ln y = d ln 10 + u − T − c, where c makes up for a doubling being slightly more than \
         0.3 decades. D is log y, cut to three digits.",
    );
    let excess = Wide::cut(doublings.into(), 0) * DOUBLING_EXCESS;
    let c = row!(working, "c" = "{a} × 0.002371652661732", excess);
    let small = row!(working, "T + c" = "{T} + {c}", c + tail);
    let natural = row!(working, "L" = "{u} − {T + c}", u - small);
    let fraction = natural / Wide::LN_10;
    row!(working, "fraction" = "{L} ÷ 2.302585092994", fraction);
    let log = row!(working, "log y" = "{d} + {fraction}", fraction + d);
    let three_digits = Wide {
        mantissa: log.mantissa - log.mantissa % (UNIT / 100),
        ..log
    };
    let common = row!(working, "D" = "", three_digits);

    working.phase(
        "What those digits leave out",
        "R = ln y − D ln 10 = (d − D) ln 10 + u − c − T. The large terms are exact and cancel \
         first, so R keeps the digits that ln y had no room for.",
    );
    let gap = row!(working, "g" = "{d} − {D}", d - common);
    let back = row!(
        working,
        "back" = "{g} × 0.000000000994046",
        gap * LN_10_BACK
    );
    let smallest = row!(working, "back − T" = "{back} − {T}", back - tail);
    let front = row!(working, "front" = "{g} × 2.302585092", gap * LN_10_FRONT);
    let sum = row!(working, "sum" = "{front} + {u}", front + u);
    let sum = row!(working, "sum" = "{sum} − {c}", sum - c);
    let rest = row!(working, "R" = "{sum} + {back − T}", sum + smallest);
    (common, rest)
}

/// a, n and 1 + u, such that y × 2^a = 10^n × (1 + u), with 1 + u from 0.88 up to 1.13.
///
/// The first ten powers of 2 start with 1, 1.28, 1.6, 2, 2.56, 3.2, 4, 5.12, 6.4 and 8. No gap
/// between those is wider than that range, and 512 y still fits into 13 digits.
fn double_towards_one(mut y: Wide) -> (i32, i32, Wide) {
    let mut doublings = 0;
    while (113 * UNIT / 100..88 * UNIT / 10).contains(&y.mantissa) {
        y = y + y;
        doublings += 1;
    }
    let decades = y.exponent + i32::from(y.mantissa >= 2 * UNIT);
    (doublings, decades, y.scaled(-decades))
}

/// T = u − ln(1 + u), which is at most a fifteenth of u.
fn series_tail(u: Wide, working: &mut Working) -> Wide {
    /// 2/11, 2/9, 2/7, 2/5 and 2/3 in 13 places, each with as many digits as can matter.
    const COEFFICIENTS: [i128; 5] = [
        1_820_000_000_000,
        2_222_200_000_000,
        2_857_143_000_000,
        4_000_000_000_000,
        6_666_666_666_667,
    ];
    working.phase(
        "The logarithm of 1 + u",
        "ln(1 + u) = u − T. With z = u ÷ (2 + u) and w = z², T = z u − z w P, \
         where P = 2/3 + 2w/5 + 2w²/7 + 2w³/9 + 2w⁴/11.",
    );
    let divisor = row!(working, "2 + u" = "2 + {u}", u + Wide::TWO);
    let z = row!(working, "z" = "{u} ÷ {2 + u}", u / divisor);
    let w = row!(working, "w" = "{z} × {z}", z * z);
    let twelve_places = shifted(w.mantissa, w.exponent);
    let horner = |sum: i128, coefficient| sum * twelve_places / UNIT + coefficient;
    let sum = COEFFICIENTS.into_iter().fold(0, horner);
    let series = row!(working, "P" = "", Wide::cut(sum, -13));
    let product = row!(working, "w P" = "{w} × {P}", series * w);
    let cubic = row!(working, "z w P" = "{z} × {w P}", product * z);
    let square = row!(working, "z u" = "{z} × {u}", u * z);
    row!(working, "T" = "{z u} − {z w P}", square - cubic)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decimal::Number;

    /// The firmware takes R's size and D's sign. R could have the other sign only where log y is
    /// within a cut digit of D, so this tries the numbers on either side of every 10^D.
    #[test]
    fn the_two_parts_of_a_logarithm_never_have_opposite_signs() {
        for (digits, power) in (-999..1000).flat_map(|d| (-13..0).map(move |p| (d, p))) {
            let y = 10f64.powf(f64::from(digits) * 10f64.powi(power));
            let nearest: Number = format!("{:.9e}", y.clamp(1.1e-99, 9e99)).parse().unwrap();
            let (units, exponent) = nearest.parts();
            for neighbour in [10 * units - 10, 10 * units - 1, 10 * units, 10 * units + 10] {
                let y = Number::rounded(neighbour, exponent - 1);
                let (common, rest) = long_logarithm(y.into(), &mut Working::default());
                assert!(rest.is_zero() || rest.negative == common.negative, "{y}");
            }
        }
    }
}
