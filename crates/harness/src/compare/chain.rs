//! Function keys pressed one after another.

use std::fmt;
use std::str::FromStr;

use cordic35_algorithms::decimal::{self, Function};
use cordic35_algorithms::{Library, Operands, Refusal, Results, Working};

use super::CompareError;

/// One or more functions, each applied to the result of the one before, as in `ln exp`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain(pub(super) Vec<Function>);

impl Chain {
    /// Whether it reads Y as well as X.
    pub fn takes_y(&self) -> bool {
        self.0[0].takes_y()
    }

    /// The key script that applies it on a calculator with this library.
    pub(super) fn keys(&self, library: &Library) -> String {
        let keys = |&function: &Function| library.keys(function).unwrap_or(function.keys());
        Vec::from_iter(self.0.iter().map(keys)).join(" ")
    }

    pub(super) fn evaluate(
        &self,
        library: &Library,
        mut operands: Operands,
    ) -> Result<Results, Refusal> {
        let mut results = Results::from(operands.x);
        for &function in &self.0 {
            let latest = library.evaluate(function, operands, &mut Working::default())?;
            (operands.x, results.x, results.y) = (latest.x, latest.x, latest.y.or(results.y));
        }
        Ok(results)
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
        f.write_str(&self.keys(&decimal::LIBRARY))
    }
}
