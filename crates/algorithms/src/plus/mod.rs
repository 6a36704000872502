//! The algorithms of the `plus` firmware, in the digits that its registers hold.
//!
//! They are the HP-35's shift-and-add methods. What makes them accurate is three guard digits, a
//! single rounding, remainders scaled to the argument, exact reduction, and ln(1 + x) and e^x − 1
//! inside.
//!
//! ```
//! use cordic35_algorithms::decimal::{Function, Number};
//! use cordic35_algorithms::{Operands, Working, plus};
//!
//! let pi = Operands::new("3.141592654".parse()?, Number::ZERO).in_radians(true);
//! let sine = plus::LIBRARY.evaluate(Function::Sin, pi, &mut Working::default())?;
//! assert_eq!(sine.x.to_string(), "-4.102067615e-10");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

/// Records a wide result under a name, with its formula, and hands it back.
///
/// The firmware has one probe for all of these rows, where its routines normalise their result.
/// So the formulas here take the same operations as the microcode's, in the same order.
macro_rules! row {
    ($working:expr, $name:literal = $formula:literal, $value:expr) => {{
        const RULE: $crate::Rule = $crate::Rule::new("wide").x($name, $formula);
        let value = $value;
        $working.value(&RULE, value)
    }};
}

mod angle;
mod arithmetic;
mod briggs;
mod circular;
mod cordic;
mod decades;
mod exponential;
mod logarithm;
mod power;
mod radians;
mod wide;

use crate::decimal::{Function, Number};
use crate::{Library, Operands, Refusal, Results, Rule, Working};
use wide::Wide;

/// The functions of the `plus` firmware.
pub static LIBRARY: Library = Library::new("plus", &FUNCTIONS, evaluate);

const FUNCTIONS: [(Function, &str); 26] = [
    (Function::Add, "+"),
    (Function::Subtract, "-"),
    (Function::Multiply, "*"),
    (Function::Divide, "/"),
    (Function::Sqrt, "sqrt"),
    (Function::Square, "square"),
    (Function::Reciprocal, "inv"),
    (Function::Ln, "ln"),
    (Function::Log, "log"),
    (Function::Exp, "exp"),
    (Function::TenToTheX, "10^x"),
    (Function::YToTheX, "y^x"),
    (Function::Sin, "sin"),
    (Function::Cos, "cos"),
    (Function::Tan, "tan"),
    (Function::ArcSin, "asin"),
    (Function::ArcCos, "acos"),
    (Function::ArcTan, "atan"),
    (Function::Sinh, "sinh"),
    (Function::Cosh, "cosh"),
    (Function::Tanh, "tanh"),
    (Function::ArcSinh, "asinh"),
    (Function::ArcCosh, "acosh"),
    (Function::ArcTanh, "atanh"),
    (Function::Polar, "polar"),
    (Function::Rect, "rect"),
];

fn evaluate(
    function: Function,
    operands: Operands,
    working: &mut Working,
) -> Result<Results, Refusal> {
    let (x, y, radians) = (operands.x.into(), operands.y.into(), operands.radians);
    let result = match function {
        Function::Add => arithmetic::sum(y, x, working),
        Function::Subtract => arithmetic::difference(y, x, working),
        Function::Multiply => arithmetic::product(y, x, working),
        Function::Square => arithmetic::product(x, x, working),
        Function::Divide => arithmetic::quotient(y, x, working)?,
        Function::Reciprocal => arithmetic::quotient(Wide::ONE, x, working)?,
        Function::Sqrt => arithmetic::root(x, working)?,
        Function::Ln => logarithm::ln(x, working)?,
        Function::Log => logarithm::log(x, working)?,
        Function::ArcSinh => logarithm::asinh(x, working),
        Function::ArcCosh => logarithm::acosh(x, working)?,
        Function::ArcTanh => logarithm::atanh(x, working)?,
        Function::Exp => exponential::exp(x, working),
        Function::TenToTheX => exponential::ten_to_the(x, working),
        Function::YToTheX => power::power(y, x, working)?,
        Function::Sinh => exponential::sinh(x, working),
        Function::Cosh => exponential::cosh(x, working),
        Function::Tanh => exponential::tanh(x, working),
        Function::Sin => circular::sin(x, radians, working),
        Function::Cos => circular::cos(x, radians, working),
        Function::Tan => circular::tan(x, radians, working)?,
        Function::ArcSin => angle::asin(x, radians, working)?,
        Function::ArcCos => angle::acos(x, radians, working)?,
        Function::ArcTan => angle::atan(x, radians, working),
        Function::Polar => return Ok(round_pair(angle::polar(x, y, radians, working), working)),
        Function::Rect => return Ok(round_pair(circular::rect(x, y, radians, working), working)),
        _ => return Err(Refusal::NO_SUCH_KEY),
    };
    const ROUNDED: Rule = Rule::new("rounded").x("result", "round({v})");
    begin_rounding(working);
    Ok(round(result, &ROUNDED, working).into())
}

fn begin_rounding(working: &mut Working) {
    working.phase(
        "Rounding",
        "The only rounding: to ten digits, ties away from zero. A sign that was set aside comes back.",
    );
}

fn round_pair((x, y): (Wide, Wide), working: &mut Working) -> Results {
    const NEW_X: Rule = Rule::new("rounded").x("new x", "round({v})");
    const NEW_Y: Rule = Rule::new("rounded").x("new y", "round({v})");
    begin_rounding(working);
    let y = round(y, &NEW_Y, working);
    Results::pair(round(x, &NEW_X, working), y)
}

fn round(value: Wide, rule: &'static Rule, working: &mut Working) -> Number {
    working.given("v", value);
    working.value(rule, value.rounded()).in_range()
}
