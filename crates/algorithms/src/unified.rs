//! Walther's unified CORDIC (1971): the same loop along a line or a hyperbola.
//!
//! Each function brings its argument into the loop's reach with powers of two, so the steps show
//! the reduced problem. The circular functions are in [`binary`](crate::binary).

pub use crate::walther::{Coordinates, TableEntry};

use crate::fixed::exact::{self, LN_2, ONE, Split};
use crate::fixed::{Error, Precision, Run};
use crate::walther::Mode::{Rotation, Vectoring};
use Coordinates::{Hyperbolic, Linear};

/// `a` × `b`, by linear rotation.
pub fn multiply(a: f64, b: f64, precision: Precision) -> Result<Run<f64>, Error> {
    // The loop only approaches a zero in Z, but a zero in X gives exactly zero.
    let (a, b) = if b == 0.0 { (b, a) } else { (a, b) };
    let (a, b) = (Split::of(a)?, Split::of(b)?);
    let run = Linear.run(Rotation, [a.mantissa, 0, b.mantissa], precision);
    let product = precision.float(run.end.y, a.exponent + b.exponent)?;
    Ok(run.map(|()| product))
}

/// `dividend` ÷ `divisor`, by linear vectoring.
pub fn divide(dividend: f64, divisor: f64, precision: Precision) -> Result<Run<f64>, Error> {
    let (dividend, divisor) = (Split::of(dividend)?, Split::of(divisor)?);
    require(divisor.mantissa != 0, "the divisor must not be zero")?;
    let start = [
        2 * divisor.mantissa.abs(),
        dividend.mantissa * divisor.mantissa.signum(),
        0,
    ];
    let run = Linear.run(Vectoring, start, precision);
    let word = if dividend.mantissa == 0 { 0 } else { run.end.z };
    let quotient = precision.float(word, dividend.exponent - divisor.exponent + 1)?;
    Ok(run.map(|()| quotient))
}

/// e^`x`, as cosh + sinh.
pub fn exp(x: f64, precision: Precision) -> Result<Run<f64>, Error> {
    exponentials(x, [2, 0], precision)
}

/// The hyperbolic sine, by hyperbolic rotation.
pub fn sinh(x: f64, precision: Precision) -> Result<Run<f64>, Error> {
    exponentials(x, [1, -1], precision)
}

/// The hyperbolic cosine, by hyperbolic rotation.
pub fn cosh(x: f64, precision: Precision) -> Result<Run<f64>, Error> {
    exponentials(x, [1, 1], precision)
}

/// (`rising`·e^x + `falling`·e^-x) / 2. With x = k·ln 2 + r, e^±x is 2^±k·(cosh r ± sinh r).
fn exponentials(
    x: f64,
    [rising, falling]: [i128; 2],
    precision: Precision,
) -> Result<Run<f64>, Error> {
    let (k, r) = exact::reduce_by_ln_2(x)?;
    let run = Hyperbolic.run(
        Rotation,
        [Hyperbolic.scale(precision.steps()), 0, r],
        precision,
    );
    let (cosh, sinh) = (precision.widen(run.end.x), precision.widen(run.end.y));
    let larger = if falling == 0 { k } else { k.abs() };
    let sum = exact::shift(rising * (cosh + sinh), k - larger)
        + exact::shift(falling * (cosh - sinh), (-k - larger).min(0));
    let result = exact::to_float(sum, larger - 1)?;
    Ok(run.map(|()| result))
}

/// The inverse hyperbolic tangent, by hyperbolic vectoring.
pub fn atanh(x: f64, precision: Precision) -> Result<Run<f64>, Error> {
    let split = Split::of(x)?;
    require(
        x.abs() < 1.0,
        "atanh needs an argument between -1 and 1, both excluded",
    )?;
    let (size, sign) = (split.aligned(0).abs(), if x < 0.0 { -1 } else { 1 });
    // atanh x is ½ ln((1 + x) / (1 - x)). Near 1, the divisor is doubled until it is at least ½.
    let doublings = (ONE - size)
        .leading_zeros()
        .saturating_sub((ONE / 2).leading_zeros());
    let (above, below) = (ONE + size, (ONE - size) << doublings);
    let start = [(above + below) / 2, sign * (above - below) / 2, 0];
    let run = Hyperbolic.run(Vectoring, start, precision);
    let result = precision.widen(run.end.z) + sign * i128::from(doublings) * (LN_2 / 2);
    let result = exact::to_float(result, 0)?;
    Ok(run.map(|()| result))
}

/// The natural logarithm: ln m is twice the angle of (m + 1, m - 1).
pub fn ln(x: f64, precision: Precision) -> Result<Run<f64>, Error> {
    const HEADROOM: i32 = 10;
    let Split { mantissa, exponent } = Split::of(x)?;
    require(x > 0.0, "ln needs an argument above zero")?;
    let (m, k) = if mantissa < ONE / 4 * 3 {
        (2 * mantissa, exponent - 1)
    } else {
        (mantissa, exponent)
    };
    let run = Hyperbolic.run(Vectoring, [m + ONE, m - ONE, 0], precision);
    let sum = ((2 * precision.widen(run.end.z)) >> HEADROOM) + i128::from(k) * (LN_2 >> HEADROOM);
    let result = exact::to_float(sum, HEADROOM)?;
    Ok(run.map(|()| result))
}

/// The square root: √m is the hyperbolic length of (m + ¼, m - ¼).
pub fn sqrt(x: f64, precision: Precision) -> Result<Run<f64>, Error> {
    let split = Split::of(x)?;
    require(x >= 0.0, "sqrt needs an argument of zero or more")?;
    let half_exponent = (split.exponent + 1) >> 1;
    let m = split.aligned(2 * half_exponent);
    let start = if m == 0 {
        [0; 3]
    } else {
        [m + ONE / 4, m - ONE / 4, 0]
    };
    let run = Hyperbolic.run(Vectoring, start, precision);
    let root = exact::multiply(
        precision.widen(run.end.x),
        Hyperbolic.scale(precision.steps()),
    );
    let result = exact::to_float(root, half_exponent)?;
    Ok(run.map(|()| result))
}

fn require(holds: bool, rule: &'static str) -> Result<(), Error> {
    if holds {
        Ok(())
    } else {
        Err(Error::Domain(rule))
    }
}
