//! Whole-number expressions over the chips' state, such as `p == 3 && c[xs] != 0`.

mod operand;
mod parser;

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use cordic35_chipset::State;

use self::operand::Operand;

/// A parsed expression. It prints as it was written.
///
/// A run of digits counts as a decimal number. Comparisons give 1 or 0, and all but 0 is true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    text: String,
    term: Term,
}

/// Why text is not an expression. It prints the text with a caret under the fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}\n  {text}\n  {:>column$}", "^")]
#[non_exhaustive]
pub struct ExpressionError {
    /// What is wrong.
    pub cause: String,
    /// The text that was given.
    pub text: String,
    /// Where in it, in characters from 1.
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Term {
    Constant(i128),
    Operand(Operand),
    Binary(Operator, Box<[Term; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    AtMost,
    AtLeast,
    Below,
    Above,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Least,
    Greatest,
}

impl Expression {
    /// Its value. Arithmetic saturates, and dividing by zero gives 0.
    pub fn value(&self, state: &State) -> i128 {
        self.term.value(state)
    }

    /// Whether its value is not 0.
    pub fn holds(&self, state: &State) -> bool {
        self.value(state) != 0
    }

    /// The runs of digits in A to M that it reads, each with its register's index.
    pub(crate) fn register_digits(&self, state: &State) -> Vec<(usize, Range<u8>)> {
        self.term.register_digits(state)
    }

    /// Stores `value` in the register, field or flag that the expression names.
    pub fn assign(&self, state: &mut State, value: i128) -> Result<(), String> {
        let Term::Operand(operand) = self.term else {
            return Err(format!("{self} is not a register, a field or a flag"));
        };
        operand
            .write(state, value)
            .ok_or_else(|| format!("{self} cannot hold {value}"))
    }
}

impl Term {
    fn register_digits(&self, state: &State) -> Vec<(usize, Range<u8>)> {
        match self {
            Self::Constant(_) => Vec::new(),
            Self::Operand(operand) => Vec::from_iter(operand.register_digits(state)),
            Self::Binary(_, terms) => (terms.iter())
                .flat_map(|term| term.register_digits(state))
                .collect(),
        }
    }

    fn value(&self, state: &State) -> i128 {
        let (operator, [left, right]) = match self {
            Self::Constant(value) => return *value,
            Self::Operand(operand) => return operand.read(state),
            Self::Binary(operator, terms) => (operator, terms.each_ref()),
        };
        let (left, right) = (left.value(state), right.value(state));
        match operator {
            Operator::Or => (left != 0 || right != 0).into(),
            Operator::And => (left != 0 && right != 0).into(),
            Operator::Equal => (left == right).into(),
            Operator::Unequal => (left != right).into(),
            Operator::AtMost => (left <= right).into(),
            Operator::AtLeast => (left >= right).into(),
            Operator::Below => (left < right).into(),
            Operator::Above => (left > right).into(),
            Operator::Add => left.saturating_add(right),
            Operator::Subtract => left.saturating_sub(right),
            Operator::Multiply => left.saturating_mul(right),
            Operator::Divide => left.checked_div(right).unwrap_or(0),
            Operator::Remainder => left.checked_rem(right).unwrap_or(0),
            Operator::Least => left.min(right),
            Operator::Greatest => left.max(right),
            Operator::Power => u32::try_from(right).map_or(0, |power| left.saturating_pow(power)),
        }
    }
}

impl FromStr for Expression {
    type Err = ExpressionError;

    fn from_str(text: &str) -> Result<Self, ExpressionError> {
        let text = text.trim();
        Ok(Self {
            term: parser::parse(text)?,
            text: text.to_owned(),
        })
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
