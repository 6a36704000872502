//! Step 3: tells which channel is which line and which word is word 0, and so gives the [`Words`].

mod display;
mod looks;
mod reset;
mod rows;
mod wiring;

pub(crate) use self::display::is_garbled_by;
pub(crate) use self::looks::LASTING_WORDS;
pub(crate) use self::reset::{Fetched, LONG_COUNT, SETTLING_WORDS};
pub(crate) use self::rows::{Prior, Row, Rows, Supposition, Words};
pub(crate) use self::wiring::identify;
