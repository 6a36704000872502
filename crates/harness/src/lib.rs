//! Finds out whether microcode or hardware gives the right results, and where it first goes wrong.

pub mod check;
mod column;
pub mod compare;
mod coverage;
mod junit;
mod marks;
mod option_names;
pub mod trace;
pub mod vectors;

pub use column::Column;
pub use coverage::CoverageReport;
pub use junit::Junit;
pub use option_names::OptionNames;
