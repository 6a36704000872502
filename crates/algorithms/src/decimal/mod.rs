//! The HP-35's arithmetic, digit for digit, as mathematics. It is the late ROM's, but for
//! [`EARLY_LIBRARY`].
//!
//! ```
//! use cordic35_algorithms::decimal::{Function, Number};
//!
//! let mut steps = Vec::new();
//! let tangent = Function::Tan.evaluate("30".parse()?, Number::ZERO, &mut steps)?;
//! assert_eq!(tangent.to_string(), "5.773502690e-1");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arithmetic;
mod briggs;
mod cordic;
mod formulas;
mod function;
mod hp35;
pub mod hp45;
mod longhand;
mod meggitt;
pub(crate) mod number;
mod revision;

pub use function::{DomainError, Function};
pub use hp35::{EARLY_LIBRARY, LIBRARY, constants, direction};
pub use number::{Number, ParseNumberError};
