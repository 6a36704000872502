//! Function keys pressed one after another.

use std::fmt;
use std::str::FromStr;

use cordic35_algorithms::decimal::{DomainError, Function, Number};

use super::CompareError;

/// One or more functions, each applied to the result of the one before, as in `ln exp`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain(pub(super) Vec<Function>);

impl Chain {
    /// Whether it reads Y as well as X.
    pub fn takes_y(&self) -> bool {
        self.0[0].takes_y()
    }

    /// The key script that puts the arguments on the stack.
    pub(super) fn entry(&self, x: Number, y: Number) -> String {
        if self.takes_y() {
            format!("{} enter {}", y.keys(), x.keys())
        } else {
            x.keys()
        }
    }

    pub(super) fn evaluate(&self, x: Number, y: Number) -> Result<Number, DomainError> {
        let mut steps = Vec::new();
        (self.0.iter()).try_fold(x, |x, function| function.evaluate(x, y, &mut steps))
    }
}

impl From<Function> for Chain {
    fn from(function: Function) -> Self {
        Self(vec![function])
    }
}

impl FromStr for Chain {
    type Err = CompareError;

    fn from_str(text: &str) -> Result<Self, CompareError> {
        let joined = text.to_lowercase().replace("arc ", "arc");
        let functions: Result<Vec<Function>, _> =
            joined.split_whitespace().map(str::parse).collect();
        let functions = functions.map_err(CompareError)?;
        match functions.split_first() {
            Some((_, later)) if !later.iter().any(|function| function.takes_y()) => {
                Ok(Self(functions))
            }
            _ => Err(CompareError(
                "expected function keys, of which only the first may take two arguments".into(),
            )),
        }
    }
}

impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys: Vec<_> = self.0.iter().map(|function| function.keys()).collect();
        f.write_str(&keys.join(" "))
    }
}
