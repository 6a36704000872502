//! The HP-45's functions, as far as they are the HP-35's or follow directly from them.
//!
//! The loops and their constants are the HP-35's. The HP-45 adds radians and grads, leaves CORDIC
//! out for small angles, and converts an angle from radians in another order.
//!
//! ```
//! use cordic35_algorithms::decimal::{Function, Number, hp45};
//! use cordic35_algorithms::{Operands, Working};
//!
//! let one = Operands::new(Number::ONE, Number::ZERO);
//! let angle = hp45::LIBRARY.evaluate(Function::ArcSin, one, &mut Working::default())?;
//! assert_eq!(angle.x.to_string(), "8.999999998e1");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::ops::RangeInclusive;

use super::arithmetic::{product, quotient, sum};
use super::briggs::{LN_10, exp, ln};
use super::cordic::{HALF_PI, angle_of, vector_at};
use super::formulas::{ByZero, from_vector, tangent_from_sine};
use super::revision::Revision;
use super::{Function, Number, hp35, longhand};
use crate::{Library, Operands, Refusal, Results, Rule, Working};

/// The HP-45's functions, which the `hp45` firmware shares.
pub static LIBRARY: Library = Library::new("hp45", &FUNCTIONS, evaluate).clearing_x_on_error();

const FUNCTIONS: [(Function, &str); 18] = [
    (Function::Add, "+"),
    (Function::Subtract, "-"),
    (Function::Multiply, "*"),
    (Function::Divide, "/"),
    (Function::YToTheX, "y^x"),
    (Function::Reciprocal, "inv"),
    (Function::Sqrt, "sqrt"),
    (Function::Square, "square"),
    (Function::Ln, "ln"),
    (Function::Log, "log"),
    (Function::Exp, "exp"),
    (Function::TenToTheX, "10^x"),
    (Function::Sin, "sin"),
    (Function::Cos, "cos"),
    (Function::Tan, "tan"),
    (Function::ArcSin, "asin"),
    (Function::ArcCos, "acos"),
    (Function::ArcTan, "atan"),
];

const BY_ZERO: ByZero = ByZero {
    size: Number::MAX,
    in_ratio: "Inside a function, dividing by 0 is no error: it gives 9.999999999e99.",
    in_arcsine: "t = x ÷ √(1 − x²). Inside a function, dividing by 0 is no error: it gives 9.999999999e99.",
};

/// The exponents of angles in radians that are taken to equal their sines and tangents.
const SMALL: RangeInclusive<i32> = -99..=-6;

fn evaluate(
    function: Function,
    operands: Operands,
    working: &mut Working,
) -> Result<Results, Refusal> {
    use Function::{ArcCos, ArcSin, ArcTan, Cos, Sin, Square, Tan, TenToTheX, YToTheX};
    let Operands { x, y, .. } = operands;
    let result = match function {
        Square => {
            working.given("y", x);
            longhand::product(x, x, working)
        }
        TenToTheX => power_of_ten(x, working),
        YToTheX => power(y, x, working)?,
        Sin | Cos | Tan => {
            let vector = vector(to_radians(operands, working), working);
            from_vector(function, vector, &BY_ZERO, working)
        }
        ArcSin | ArcCos | ArcTan => from_radians(inverse(function, x, working)?, operands, working),
        _ => return hp35::LIBRARY.evaluate(function, operands, working),
    };
    Ok(result.in_range().into())
}

fn power_of_ten(x: Number, working: &mut Working) -> Number {
    const EXPONENT: Rule = Rule::new("exponent").x("u", "{x} × 2.302585093");
    working.phase("The exponent", "10^x = e^u, with u = x × ln 10, rounded.");
    exp(
        working.value(&EXPONENT, product(x, LN_10)),
        Revision::Late,
        working,
    )
}

fn power(y: Number, x: Number, working: &mut Working) -> Result<Number, Refusal> {
    const EXPONENT: Rule = Rule::new("exponent").x("u", "{power} × {ln x}");
    if y.negative || y.is_zero() {
        return Err(Refusal("y^x is e^(x × ln y), so it needs y above 0"));
    }
    // The logarithm's rows call their argument x.
    working.given("power", x);
    working.given("x", y);
    let logarithm = ln(y, working);
    working.phase(
        "The exponent",
        "The power is e^u, where u is the exponent times that logarithm of the base, rounded.",
    );
    let exponent = working.value(&EXPONENT, product(x, logarithm));
    Ok(exp(exponent, Revision::Late, working))
}

/// The size of a right angle, or `None` in radians, which need no conversion.
fn right_angle(operands: Operands, working: &mut Working) -> Option<Number> {
    let size = match (operands.radians, operands.grads) {
        (true, _) => return None,
        (false, true) => Number::exact(1_000_000_000, 2),
        (false, false) => hp35::RIGHT_ANGLE,
    };
    working.given("right angle", size);
    Some(size)
}

fn to_radians(operands: Operands, working: &mut Working) -> Number {
    const RIGHT_ANGLES: Rule = Rule::new("right_angles").x("n", "{x} ÷ {right angle}");
    const RADIANS: Rule = Rule::new("radians").x("θ", "{n} × 1.570796327");
    let Some(size) = right_angle(operands, working) else {
        working.given("θ", operands.x);
        return operands.x;
    };
    let (name, formula) = if operands.grads {
        (
            "Grads to radians",
            "θ = x ÷ 100 × π/2, each operation rounded.",
        )
    } else {
        (
            "Degrees to radians",
            "θ = x ÷ 90 × π/2, each operation rounded.",
        )
    };
    working.phase(name, formula);
    let right_angles = working.value(&RIGHT_ANGLES, quotient(operands.x, size));
    working.value(&RADIANS, product(right_angles, HALF_PI))
}

/// A vector (X, Y) that points at the angle.
fn vector(angle: Number, working: &mut Working) -> (Number, Number) {
    const OWN_TANGENT: Rule = Rule::new("small_angle").x("Y", "{θ}");
    if SMALL.contains(&angle.exponent) {
        working.phase(
            "A small angle",
            "Below 0.00001, an angle in radians equals its tangent to ten digits. \
             So the vector is (1, θ), and needs no turns.",
        );
        working.given("X", Number::ONE);
        return (Number::ONE, working.value(&OWN_TANGENT, angle));
    }
    // The conversion can take an angle below the range, and the HP-45 takes that for 0.
    let angle = angle.in_range();
    working.given("θ", angle);
    vector_at(angle, u32::MAX, working)
}

/// The angle in radians, which is called θ.
fn inverse(function: Function, x: Number, working: &mut Working) -> Result<Number, Refusal> {
    const OWN_ANGLE: Rule = Rule::new("angle").x("θ", "{x}");
    const COMPLEMENT: Rule = Rule::new("complement").x("θ", "1.570796327 − {θ}");
    let angle = if SMALL.contains(&x.exponent) {
        working.phase(
            "A small angle",
            "Below 0.00001, a sine or a tangent equals its angle in radians to ten digits, \
             so no turns are needed.",
        );
        working.value(&OWN_ANGLE, x)
    } else if function == Function::ArcTan {
        working.given("t", x);
        angle_of(x, Revision::Late, working)
    } else {
        angle_of(
            tangent_from_sine(x, &BY_ZERO, working)?,
            Revision::Late,
            working,
        )
    };
    if function != Function::ArcCos {
        return Ok(angle);
    }
    working.phase(
        "The complement",
        "The arc cosine is a right angle, π/2, less the arc sine.",
    );
    Ok(working.value(&COMPLEMENT, sum(HALF_PI, -angle)))
}

fn from_radians(angle: Number, operands: Operands, working: &mut Working) -> Number {
    const SCALED: Rule = Rule::new("scaled_angle").x("v", "{θ} × {right angle}");
    const DEGREES: Rule = Rule::new("result").x("degrees", "{v} ÷ 1.570796327");
    const GRADS: Rule = Rule::new("result").x("grads", "{v} ÷ 1.570796327");
    let Some(size) = right_angle(operands, working) else {
        return angle;
    };
    let (name, formula, rule) = if operands.grads {
        (
            "Radians to grads",
            "θ × 100 ÷ (π/2), each operation rounded.",
            &GRADS,
        )
    } else {
        (
            "Radians to degrees",
            "θ × 90 ÷ (π/2), each operation rounded.",
            &DEGREES,
        )
    };
    working.phase(name, formula);
    let scaled = working.value(&SCALED, product(angle, size));
    working.value(rule, quotient(scaled, HALF_PI))
}
