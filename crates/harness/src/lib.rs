//! Finds out whether microcode or hardware gives the right results, and where it first goes wrong.
//!
//! ```
//! use cordic35_calculator::Setup;
//! use cordic35_harness::check::{Finding, RegressionFile};
//!
//! let table = RegressionFile::from_bytes("table", "keys\tdisplay\n30 sin\t.5\n".into());
//! let mut passed = 0;
//! table.check_each(&Setup::bundled(), &[], |finding| {
//!     passed += u32::from(matches!(finding, Finding::Verdict(it) if it.failure.is_none()));
//!     Ok::<_, cordic35_files::InputError>(())
//! })?;
//! assert_eq!(passed, 1);
//! # Ok::<(), cordic35_files::InputError>(())
//! ```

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
