//! A calculator's state as files and links hold it. The application writes these, and the command
//! line reads them too.
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod carry_over;
mod chips;
mod file;
mod label;
mod program_unit;

pub use self::carry_over::carry_over;
pub use self::chips::Chips;
pub use self::file::{SavedState, Snapshot, is_versioned_with, short_hash};
pub use self::label::ProgramLabel;
