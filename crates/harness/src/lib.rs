//! Finds out whether microcode or hardware gives the right results, and where it first goes wrong.

pub mod check;
mod column;
mod marks;
pub mod trace;

pub use column::Column;
