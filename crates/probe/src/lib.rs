//! Instruments for a running machine, shared by the harness and the debugger.
//!
//! An [`Expression`] reads a value from the chips' state. [`Probes`] say at which labels such
//! values are the steps of an algorithm, and a [`Calculation`] gathers those steps beside the
//! algorithm library's, and lays them out in [stages](Calculation::stages).
//! [`write_vcd`] records the lines.
//!
//! ```
//! use cordic35_calculator::{Setup, parse_script};
//! use cordic35_probe::Expression;
//!
//! let setup = Setup::bundled();
//! let outcome = setup.word_calculator().run_keys(&parse_script(setup.model(), "2 sqrt")?)?;
//! let mantissa: Expression = "c[m]".parse()?;
//! assert_eq!(mantissa.value(&outcome.state), 1_414_213_562);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calculation;
mod ending;
mod expression;
mod part;
mod point;
mod probes;
mod reading;
mod sheet;
mod step_table;
mod waveform;

pub use calculation::{Calculation, ComparedStep};
pub use expression::{Expression, ExpressionError};
pub use part::Part;
pub use probes::{Probes, library_for, library_of};
pub use reading::Reading;
pub use sheet::{SheetLine, SheetRow, SheetStage};
pub use waveform::write_vcd;
