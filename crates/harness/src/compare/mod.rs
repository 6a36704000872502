//! Holds microcode against the algorithm library or a second ROM, digit for digit.
//!
//! ```
//! use cordic35_calculator::Setup;
//! use cordic35_harness::compare::{Arguments, Comparison, Machine};
//!
//! let comparison = Comparison::new(Machine::new(&Setup::bundled())?, None);
//! let summary = comparison.sweep(&"ln exp".parse()?, &Arguments::random(50, 35), |_| {});
//! assert_eq!(summary.differences().count(), 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arguments;
mod chain;
mod differences;
mod hard_arguments;
mod machine;
mod plot;
mod reading;
mod shrink;
mod summary;
mod sweep;
mod truth;

pub use self::arguments::Arguments;
pub use self::chain::Chain;
pub use self::differences::Differences;
pub use self::machine::Machine;
pub use self::summary::Summary;
pub use self::sweep::{Comparison, Shard};

/// A comparison that cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct CompareError(String);
