//! The functions of one firmware, as mathematics.

use crate::Working;
use crate::decimal::{Function, Number};

/// What a function starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operands {
    /// The stack's X.
    pub x: Number,
    /// The stack's Y.
    pub y: Number,
    /// Whether angles are in radians. The HP-35 has only degrees.
    pub radians: bool,
    /// Whether angles are in grads, of which a right angle has 100. Only the HP-45 has them.
    pub grads: bool,
}

impl Operands {
    /// With angles in degrees.
    pub const fn new(x: Number, y: Number) -> Self {
        Self {
            x,
            y,
            radians: false,
            grads: false,
        }
    }

    /// Chooses the unit of angles.
    #[must_use]
    pub const fn in_radians(self, radians: bool) -> Self {
        Self { radians, ..self }
    }

    /// Chooses grads in place of degrees. Radians go before both.
    #[must_use]
    pub const fn in_grads(self, grads: bool) -> Self {
        Self { grads, ..self }
    }
}

/// What a function leaves on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Results {
    /// The new X.
    pub x: Number,
    /// The new Y, from a function with two results.
    pub y: Option<Number>,
}

impl Results {
    /// Two results.
    pub const fn pair(x: Number, y: Number) -> Self {
        Self { x, y: Some(y) }
    }
}

impl From<Number> for Results {
    fn from(x: Number) -> Self {
        Self { x, y: None }
    }
}

/// The rule that an argument broke, for which the display blinks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub &'static str);

type Evaluate = fn(Function, Operands, &mut Working) -> Result<Results, Refusal>;

/// The functions of one firmware: their keys, and their results digit for digit.
#[derive(Debug)]
pub struct Library {
    name: &'static str,
    /// The name that all revisions of one calculator share.
    calculator: &'static str,
    functions: &'static [(Function, &'static str)],
    evaluate: Evaluate,
    error_clears_x: bool,
}

impl Library {
    /// Each function comes with the key script that invokes it. An error leaves X as it was.
    pub const fn new(
        name: &'static str,
        functions: &'static [(Function, &'static str)],
        evaluate: Evaluate,
    ) -> Self {
        Self {
            name,
            calculator: name,
            functions,
            evaluate,
            error_clears_x: false,
        }
    }

    pub(crate) const fn clearing_x_on_error(self) -> Self {
        Self {
            error_clears_x: true,
            ..self
        }
    }

    pub(crate) const fn revision_of(self, calculator: &'static str) -> Self {
        Self { calculator, ..self }
    }

    /// Whether both are for one calculator, as the early and the late HP-35's are. Then they take
    /// the same kinds of step, and have the same manual.
    pub fn is_for_same_calculator(&self, other: &Self) -> bool {
        self.calculator == other.calculator
    }

    /// That of its model, such as `hp35`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Every function that it has.
    pub fn functions(&self) -> impl Iterator<Item = Function> + use<> {
        self.functions.iter().map(|&(function, _)| function)
    }

    /// The key script that invokes a function; `None` if the firmware lacks it.
    pub fn keys(&self, function: Function) -> Option<&'static str> {
        let found = self.functions.iter().find(|(own, _)| *own == function);
        found.map(|&(_, keys)| keys)
    }

    /// The firmware's result. How it comes about is written into `working`.
    pub fn evaluate(
        &self,
        function: Function,
        operands: Operands,
        working: &mut Working,
    ) -> Result<Results, Refusal> {
        self.keys(function).ok_or(Refusal::NO_SUCH_KEY)?;
        working.given("x", operands.x);
        working.given("y", operands.y);
        (self.evaluate)(function, operands, working)
    }

    /// What X holds once these operands have been refused.
    pub const fn x_after_error(&self, operands: Operands) -> Number {
        if self.error_clears_x {
            Number::ZERO
        } else {
            operands.x
        }
    }
}

impl Refusal {
    pub(crate) const NO_SUCH_KEY: Self = Self("this calculator has no such function");
}

/// Libraries are told apart by their names.
impl PartialEq for Library {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Library {}
