//! Each function's true value, in far more digits than a calculator has.
//!
//! The harness measures errors against these, and Explain shows them beside the calculator's result.
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod decimal;

use astro_float_num::{BigFloat, Consts, Radix, RoundingMode, Word};
use cordic35_algorithms::decimal::{Function, Number};

pub use self::decimal::true_results;

/// Bits in a result: 57 digits, of which cancellation leaves well over 20.
pub const PRECISION: usize = 192;
/// Enough to hold 1e100 exactly, so that any angle is reduced without error.
pub const ARGUMENT_PRECISION: usize = 384;
/// The last bit does not matter, and rounding it correctly is slow.
pub const ROUNDING: RoundingMode = RoundingMode::None;

/// Beyond this size, e^x is far out of any calculator's range, and slow to work out.
const LARGEST_EXPONENT: f64 = 600.0;

/// What the function leaves in X; `None` if it has no value there, or none near the calculator's range.
pub fn evaluate(
    function: Function,
    [x, y]: [&BigFloat; 2],
    radians: bool,
    constants: &mut Consts,
) -> Option<BigFloat> {
    let (p, rm) = (PRECISION, ROUNDING);
    let unit = if radians {
        whole(1)
    } else {
        constants.pi(p, rm).div(&whole(180), p, rm)
    };
    let mut sine = |angle: &BigFloat, quarter_turns: i64| match (radians, quarter_turns) {
        (true, 0) => angle.sin(p, rm, constants),
        (true, _) => angle.cos(p, rm, constants),
        (false, _) => {
            let angle =
                (angle.rem(&whole(360))).add(&whole(90 * quarter_turns), ARGUMENT_PRECISION, rm);
            if angle.rem(&whole(180)).is_zero() {
                whole(0)
            } else {
                angle.mul(&unit, p, rm).sin(p, rm, constants)
            }
        }
    };
    let is_moderate = to_f64(x).abs() < LARGEST_EXPONENT;
    let value = match function {
        Function::Add => y.add(x, p, rm),
        Function::Subtract => y.sub(x, p, rm),
        Function::Multiply => y.mul(x, p, rm),
        Function::Divide => y.div(x, p, rm),
        Function::Reciprocal => x.reciprocal(p, rm),
        Function::Square => x.mul(x, p, rm),
        Function::Sqrt => x.sqrt(p, rm),
        Function::Ln => x.ln(p, rm, constants),
        Function::Log => x.log10(p, rm, constants),
        Function::Exp if is_moderate => x.exp(p, rm, constants),
        Function::TenToTheX => power(&whole(10), x, constants)?,
        Function::Power => power(x, y, constants)?,
        Function::YToTheX if y.is_negative() && x.fract().is_zero() => {
            let size = power(&y.abs(), x, constants)?;
            if x.rem(&whole(2)).is_zero() {
                size
            } else {
                size.neg()
            }
        }
        Function::YToTheX => power(y, x, constants)?,
        Function::Sin => sine(x, 0),
        Function::Cos => sine(x, 1),
        Function::Tan => sine(x, 0).div(&sine(x, 1), p, rm),
        Function::ArcSin => x.asin(p, rm, constants).div(&unit, p, rm),
        Function::ArcCos => x.acos(p, rm, constants).div(&unit, p, rm),
        Function::ArcTan => x.atan(p, rm, constants).div(&unit, p, rm),
        Function::Sinh if is_moderate => x.sinh(p, rm, constants),
        Function::Cosh if is_moderate => x.cosh(p, rm, constants),
        Function::Tanh if is_moderate => x.tanh(p, rm, constants),
        Function::Tanh => whole(if x.is_negative() { -1 } else { 1 }),
        Function::ArcSinh => x.asinh(p, rm, constants),
        Function::ArcCosh => x.acosh(p, rm, constants),
        Function::ArcTanh => x.atanh(p, rm, constants),
        Function::Polar => x.mul(x, p, rm).add(&y.mul(y, p, rm), p, rm).sqrt(p, rm),
        Function::Rect => x.mul(&sine(y, 1), p, rm),
        _ => return None,
    };
    (!value.is_nan() && !value.is_inf()).then_some(value)
}

fn power(base: &BigFloat, exponent: &BigFloat, constants: &mut Consts) -> Option<BigFloat> {
    let logarithm = evaluate(Function::Ln, [base, base], false, constants)?;
    let exponent = exponent.mul(&logarithm, PRECISION, ROUNDING);
    evaluate(Function::Exp, [&exponent, base], false, constants)
}

/// A calculator's number with `counts` added to its tenth digit, to [`ARGUMENT_PRECISION`].
pub fn exactly(number: Number, counts: i128, constants: &mut Consts) -> BigFloat {
    let (units, power) = number.parts();
    let text = format!("{}e{power}", units + counts);
    BigFloat::parse(
        &text,
        Radix::Dec,
        ARGUMENT_PRECISION,
        RoundingMode::ToEven,
        constants,
    )
}

/// A whole number, exactly.
pub fn whole(value: i64) -> BigFloat {
    BigFloat::from_i64(value, PRECISION)
}

/// The nearest float.
pub fn to_f64(value: &BigFloat) -> f64 {
    let words = value.mantissa_digits().unwrap_or_default();
    let fraction = words.iter().fold(0.0, |lower, &word| {
        (lower + word as f64) / 2f64.powi(Word::BITS as i32)
    });
    let magnitude = fraction * 2f64.powi(value.exponent().unwrap_or(0));
    if value.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}
