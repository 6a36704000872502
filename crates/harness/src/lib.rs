//! Traces of the running chips.

mod bus;
mod press;

pub use bus::BusRow;
pub use press::{Press, PressError};
