//! The formulas over the rounded operations that the HP-35 and the HP-45 have in common.

use super::arithmetic::{product, quotient, sum};
use super::briggs::{LN_10, ln};
use super::{Function, Number, longhand};
use crate::{Refusal, Rule, Working};

/// What a calculator makes of a division by zero inside a function, as in tan 90.
pub(super) struct ByZero {
    /// The quotient, which takes the dividend's sign.
    pub(super) size: Number,
    /// How the stage that divides a vector's coordinates explains it.
    pub(super) in_ratio: &'static str,
    /// How the first stage of the arc sine of ±1 explains it.
    pub(super) in_arcsine: &'static str,
}

impl ByZero {
    fn quotient(&self, dividend: Number, divisor: Number) -> Number {
        match (divisor.is_zero(), dividend.negative) {
            (false, _) => quotient(dividend, divisor),
            (true, false) => self.size,
            (true, true) => -self.size,
        }
    }
}

pub(super) fn common_logarithm(x: Number, working: &mut Working) -> Number {
    const LOG: Rule = Rule::new("result").x("log x", "{ln x} ÷ 2.302585093");
    let natural = ln(x, working);
    working.phase("Change of base", "log x = ln x ÷ ln 10, rounded.");
    working.value(&LOG, quotient(natural, LN_10))
}

/// The sine, cosine or tangent of the angle at which a vector points.
pub(super) fn from_vector(
    function: Function,
    (x, y): (Number, Number),
    by_zero: &ByZero,
    working: &mut Working,
) -> Number {
    const TANGENT: Rule = Rule::new("result").x("tan x", "{Y} ÷ {X}");
    const FOR_SINE: Rule = Rule::new("tangent").x("t", "{Y} ÷ abs({X})");
    const FOR_COSINE: Rule = Rule::new("tangent").x("t", "{X} ÷ abs({Y})");
    const SQUARE: Rule = Rule::new("square").x("t²", "{t} × {t}");
    const RADICAND: Rule = Rule::new("radicand").x("1 + t²", "1 + {t²}");
    const ROOT: Rule = Rule::new("root").x("root", "sqrt({1 + t²})");
    const SINE: Rule = Rule::new("result").x("sin x", "{t} ÷ {root}");
    const COSINE: Rule = Rule::new("result").x("cos x", "{t} ÷ {root}");

    let (name, rule, dividend, divisor) = match function {
        Function::Sin => ("The division Y/X", &FOR_SINE, y, x.abs()),
        Function::Cos => ("The division X/Y", &FOR_COSINE, x, y.abs()),
        _ => ("The division Y/X", &TANGENT, y, x),
    };
    let remark = if divisor.is_zero() {
        by_zero.in_ratio
    } else {
        "Every turn also stretched the vector. The stretch cancels in this quotient, which is rounded."
    };
    working.phase(name, remark);
    let t = working.value(rule, by_zero.quotient(dividend, divisor));
    let (name, rule) = match function {
        Function::Sin => ("Sine from tangent", &SINE),
        Function::Cos => ("Cosine from cotangent", &COSINE),
        _ => return t,
    };
    working.phase(name, "t ÷ √(1 + t²), each operation rounded.");
    let square = working.value(&SQUARE, product(t, t));
    let radicand = working.value(&RADICAND, sum(Number::ONE, square));
    let root = working.value(&ROOT, root(radicand));
    working.value(rule, quotient(t, root))
}

pub(super) fn tangent_from_sine(
    sine: Number,
    by_zero: &ByZero,
    working: &mut Working,
) -> Result<Number, Refusal> {
    const SQUARE: Rule = Rule::new("square").x("x²", "{x} × {x}");
    const RADICAND: Rule = Rule::new("radicand").x("1 − x²", "1 − {x²}");
    const ROOT: Rule = Rule::new("root").x("root", "sqrt({1 − x²})");
    const TANGENT: Rule = Rule::new("tangent").x("t", "{x} ÷ {root}");
    let formula = if sine.abs() == Number::ONE {
        by_zero.in_arcsine
    } else {
        "The angle whose sine is x has the tangent t = x ÷ √(1 − x²). Each operation is rounded."
    };
    working.phase("Tangent from sine", formula);
    let square = working.value(&SQUARE, product(sine, sine));
    let radicand = working.value(&RADICAND, sum(Number::ONE, -square));
    if radicand.negative {
        return Err(Refusal("a sine or a cosine must lie between −1 and 1"));
    }
    let root = working.value(&ROOT, root(radicand));
    Ok(working.value(&TANGENT, by_zero.quotient(sine, root)))
}

/// A root inside another function is one row, so its digits are not kept.
fn root(x: Number) -> Number {
    longhand::root(x, &mut Working::default())
}
