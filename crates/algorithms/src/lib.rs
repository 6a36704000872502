//! The HP-35's decimal algorithms and the rest of the CORDIC family.
//!
//! ```
//! use cordic35_algorithms::decimal::{self, Function, Number};
//! use cordic35_algorithms::{Operands, Working};
//!
//! let mut working = Working::default();
//! let angle = Operands::new("30".parse()?, Number::ZERO);
//! let tangent = decimal::LIBRARY.evaluate(Function::Tan, angle, &mut working)?;
//! assert_eq!(tangent.x.plain(), "0.577350269");
//! assert!(working.rows().len() > 20);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod binary;
pub mod bkm;
pub mod decimal;
pub mod fixed;
pub mod int16;
mod library;
pub mod plus;
mod step;
pub mod unified;
mod walther;
mod working;

pub use library::{Library, Operands, Refusal, Results};
pub use step::{Quantity, Stage, Step};
pub use working::{Derivation, Given, Phase, Row, Rule, Working};
