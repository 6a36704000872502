//! The HP-35's decimal algorithms and the rest of the CORDIC family.

mod step;

pub use step::{Quantity, Stage, Step};
