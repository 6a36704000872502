//! The function keys, each put together from the rounded operations.

use std::str::FromStr;

use super::arithmetic::{product, quotient, root, sum};
use super::briggs::{LN_10, exp, ln};
use super::cordic::{HALF_PI, angle_of, vector_at};
use super::number::Number;
use crate::Step;

const RIGHT_ANGLE: Number = Number::exact(9_000_000_000, 1);

/// An argument for which the calculator shows a blinking zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the argument is outside the function's domain")]
pub struct DomainError;

/// A function of the stack's X, or of X and Y. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// Y + X
    Add,
    /// Y - X
    Subtract,
    /// Y × X
    Multiply,
    /// Y ÷ X
    Divide,
    /// X to the power Y
    Power,
    /// 1 / X
    Reciprocal,
    /// The square root
    Sqrt,
    /// The natural logarithm
    Ln,
    /// The common logarithm
    Log,
    /// e to the power X
    Exp,
    /// The sine
    Sin,
    /// The cosine
    Cos,
    /// The tangent
    Tan,
    /// The inverse sine
    ArcSin,
    /// The inverse cosine
    ArcCos,
    /// The inverse tangent
    ArcTan,
}

impl Function {
    /// Every function.
    pub const ALL: &[Self] = &[
        Self::Add,
        Self::Subtract,
        Self::Multiply,
        Self::Divide,
        Self::Power,
        Self::Reciprocal,
        Self::Sqrt,
        Self::Ln,
        Self::Log,
        Self::Exp,
        Self::Sin,
        Self::Cos,
        Self::Tan,
        Self::ArcSin,
        Self::ArcCos,
        Self::ArcTan,
    ];

    /// The key script that invokes it.
    pub const fn keys(self) -> &'static str {
        [
            "+", "-", "*", "/", "pow", "inv", "sqrt", "ln", "log", "exp", "sin", "cos", "tan",
            "arc sin", "arc cos", "arc tan",
        ][self as usize]
    }

    /// Whether it reads Y as well as X.
    pub const fn takes_y(self) -> bool {
        matches!(
            self,
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide | Self::Power
        )
    }

    /// The calculator's result. The steps of the shift-and-add loops are appended to `steps`.
    pub fn evaluate(
        self,
        x: Number,
        y: Number,
        steps: &mut Vec<Step>,
    ) -> Result<Number, DomainError> {
        if !self.accepts(x) {
            return Err(DomainError);
        }
        let result = match self {
            Self::Add => sum(y, x),
            Self::Subtract => sum(y, -x),
            Self::Multiply => product(y, x),
            Self::Divide => quotient(y, x),
            Self::Reciprocal => quotient(Number::ONE, x),
            Self::Sqrt => root(x, steps),
            Self::Ln => ln(x, steps),
            Self::Log => quotient(ln(x, steps), LN_10),
            Self::Exp => exp(x, steps),
            Self::Power => exp(product(y, ln(x, steps)), steps),
            Self::Sin | Self::Cos | Self::Tan => {
                let (x, y) = direction(x, u32::MAX, steps);
                match self {
                    Self::Sin => sine_from_tangent(quotient(y, x.abs())),
                    Self::Cos => sine_from_tangent(quotient(x, y.abs())),
                    _ => quotient(y, x),
                }
            }
            Self::ArcTan => product(right_angles(x, steps), RIGHT_ANGLE),
            Self::ArcSin => product(right_angles(tangent_from_sine(x), steps), RIGHT_ANGLE),
            Self::ArcCos => product(
                sum(Number::ONE, -right_angles(tangent_from_sine(x), steps)),
                RIGHT_ANGLE,
            ),
        };
        Ok(result.in_range())
    }

    fn accepts(self, x: Number) -> bool {
        match self {
            Self::Divide | Self::Reciprocal => !x.is_zero(),
            Self::Sqrt => !x.negative,
            Self::Ln | Self::Log | Self::Power => !x.negative && !x.is_zero(),
            Self::ArcSin | Self::ArcCos => !one_minus_square(x).negative,
            _ => true,
        }
    }
}

/// Takes [`Function::keys`] in any case, and `asin` or `arcsin` for `arc sin`.
impl FromStr for Function {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.to_lowercase().replace(' ', "").replace("arc", "a");
        let is_named = |function: &&Self| function.keys().replace("arc ", "a") == name;
        Self::ALL.iter().find(is_named).copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|function| function.keys()).collect();
            format!(
                "{text:.40} is not one of the functions: {}",
                names.join(", ")
            )
        })
    }
}

/// Decimal CORDIC's vector (X, Y) for an angle in degrees, stopped after its `parts` largest turns.
///
/// The remainder counts as one last part, so from about 45 up this is the calculator's own vector.
/// The turns stretch it, so only its direction means anything.
pub fn direction(degrees: Number, parts: u32, steps: &mut Vec<Step>) -> (Number, Number) {
    vector_at(
        product(quotient(degrees, RIGHT_ANGLE), HALF_PI),
        parts,
        steps,
    )
}

fn one_minus_square(x: Number) -> Number {
    sum(Number::ONE, -product(x, x))
}

fn sine_from_tangent(t: Number) -> Number {
    quotient(t, root(sum(Number::ONE, product(t, t)), &mut Vec::new()))
}

fn tangent_from_sine(s: Number) -> Number {
    quotient(s, root(one_minus_square(s), &mut Vec::new()))
}

/// The inverse tangent, as a fraction of a right angle.
fn right_angles(tangent: Number, steps: &mut Vec<Step>) -> Number {
    quotient(angle_of(tangent, steps), HALF_PI)
}
