//! True values as decimal digits, for showing to a reader.

use astro_float_num::{BigFloat, Consts};
use cordic35_algorithms::decimal::Function;
use cordic35_algorithms::{Operands, Quantity};

use crate::{ARGUMENT_PRECISION, PRECISION, ROUNDING, evaluate, exactly, to_f64, whole};

/// How many digits a true value is given to.
const DIGITS: i32 = 18;

/// What a function should leave in X, and in Y if it has two results, rounded to 18 digits.
///
/// A result is `None` if the function has no value there, or none near the calculator's range.
pub fn true_results(function: Function, operands: Operands) -> [Option<Quantity>; 2] {
    let Ok(mut constants) = Consts::new() else {
        return [None; 2];
    };
    let [x, y] = [operands.x, operands.y].map(|number| exactly(number, 0, &mut constants));
    // Ten grads are nine degrees.
    let (grads, degrees) = if operands.grads && !operands.radians {
        (10, 9)
    } else {
        (1, 1)
    };
    let converted = |angle: &BigFloat, from, to| {
        let product = angle.mul(&whole(to), ARGUMENT_PRECISION, ROUNDING);
        product.div(&whole(from), ARGUMENT_PRECISION, ROUNDING)
    };
    let mut value = |function, [x, y]: [&BigFloat; 2]| {
        let mut at = |x: &BigFloat, y: &BigFloat| {
            evaluate(function, [x, y], operands.radians, &mut constants)
        };
        match function {
            Function::Sin | Function::Cos | Function::Tan => at(&converted(x, grads, degrees), y),
            Function::Rect => at(x, &converted(y, grads, degrees)),
            Function::ArcSin | Function::ArcCos | Function::ArcTan => {
                at(x, y).map(|angle| converted(&angle, degrees, grads))
            }
            _ => at(x, y),
        }
    };
    let first = value(function, [&x, &y]);
    let second = match function {
        Function::Rect => {
            value(Function::Sin, [&y, &y]).map(|sine| sine.mul(&x, PRECISION, ROUNDING))
        }
        Function::Polar => angle_of_point(&x, &y, value),
        _ => None,
    };
    [first, second].map(|result| result.as_ref().and_then(in_decimal))
}

fn angle_of_point(
    x: &BigFloat,
    y: &BigFloat,
    mut value: impl FnMut(Function, [&BigFloat; 2]) -> Option<BigFloat>,
) -> Option<BigFloat> {
    let (p, rm) = (PRECISION, ROUNDING);
    let eighth_turn = value(Function::ArcTan, [&whole(1), y])?;
    let eighths = |count| eighth_turn.mul(&whole(count), p, rm);
    let size = match (x.is_zero(), y.is_zero()) {
        (true, true) => whole(0),
        (true, false) => eighths(2),
        _ => value(Function::ArcTan, [&y.div(x, p, rm).abs(), y])?,
    };
    let is_below_zero = |part: &BigFloat| part.is_negative() && !part.is_zero();
    let size = if is_below_zero(x) {
        eighths(4).sub(&size, p, rm)
    } else {
        size
    };
    Some(if is_below_zero(y) { size.neg() } else { size })
}

/// `value` × 10^`power`
fn scaled(value: &BigFloat, power: i32) -> BigFloat {
    let factor = (0..power.abs()).fold(whole(1), |factor, _| {
        factor.mul(&whole(10), ARGUMENT_PRECISION, ROUNDING)
    });
    if power < 0 {
        value.div(&factor, ARGUMENT_PRECISION, ROUNDING)
    } else {
        value.mul(&factor, ARGUMENT_PRECISION, ROUNDING)
    }
}

/// `None` beyond a float's range.
fn in_decimal(value: &BigFloat) -> Option<Quantity> {
    if value.is_zero() {
        return Some(0.into());
    }
    let size = Some(to_f64(value).abs()).filter(|size| size.is_normal())?;
    let power = size.log10().floor() as i32 + 1 - DIGITS;
    let units = scaled(value, -power);
    // A float holds only 15 digits, so the whole number is taken in two parts.
    let high = to_f64(&units) as i64;
    let low = to_f64(&units.sub(&whole(high), PRECISION, ROUNDING)).round() as i64;
    Some(Quantity::decimal((high + low).into(), power))
}

#[cfg(test)]
mod tests {
    use super::{Operands, true_results};

    #[test]
    fn values_have_eighteen_right_digits() {
        let cases = [
            ("sqrt", "2", "0", "1.41421356237309505", ""),
            ("tan", "30", "0", "0.577350269189625765", ""),
            ("sin", "30", "0", "0.5", ""),
            ("sin", "-180", "0", "0", ""),
            ("ln", "1.000000001", "0", "9.999999995e-10", ""),
            ("*", "1e99", "1e99", "1e198", ""),
            ("-", "0.1", "0.1", "0", ""),
            ("tan", "90", "0", "", ""),
            ("polar", "-1", "-1", "1.41421356237309505", "-135"),
            ("rect", "2", "30", "1.73205080756887729", "1"),
        ];
        for (function, x, y, first, second) in cases {
            let operands = Operands::new(x.parse().unwrap(), y.parse().unwrap());
            let found = true_results(function.parse().unwrap(), operands)
                .map(|value| value.map_or(String::new(), |value| value.to_string()));
            assert_eq!(found, [first, second], "{function} {x}");
        }
    }

    #[test]
    fn a_right_angle_is_100_grads() {
        let in_grads = |function: &str, x: &str| {
            let operands = Operands::new(x.parse().unwrap(), x.parse().unwrap()).in_grads(true);
            true_results(function.parse().unwrap(), operands)[0]
        };
        assert_eq!(in_grads("cos", "100"), Some(0.into()));
        assert_eq!(in_grads("atan", "1"), Some(50.into()));
    }
}
