//! A reversible microcode debugger with no window.
//!
//! A [`Debugger`] runs the bit-serial chips and records their past. [`Prompt`] drives one by text.
//!
//! ```
//! use cordic35_calculator::{Setup, parse_script};
//! use cordic35_debugger::{Debugger, Direction, Motion, Stop};
//!
//! let mut debugger = Debugger::new(Setup::bundled());
//! debugger.tap(&parse_script(debugger.setup().model(), "30 tan")?)?;
//! let rotation = debugger.add_breakpoint("rotate")?;
//! assert_eq!(debugger.go(Motion::Continue, Direction::Forward), Stop::Breakpoint(rotation));
//! let there = debugger.now().state();
//! debugger.go(Motion::Instructions(100), Direction::Backward);
//! debugger.go(Motion::Instructions(100), Direction::Forward);
//! assert_eq!(debugger.now().state(), there);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod annotation;
mod breakpoints;
mod calculation;
mod debugger;
mod error;
mod explain;
mod history;
mod holdings;
mod input;
mod key_labels;
mod listing;
mod moment;
mod motion;
mod names;
mod place;
mod prompt;
mod purpose;
mod reload;
mod replay;
mod stopping;
mod time;
mod travel;
mod watch;

pub use breakpoints::{Breakpoint, BreakpointId, SavedBreakpoint};
pub use debugger::Debugger;
pub use error::DebugError;
use error::refused;
pub use explain::{display_role, explain, register_value};
pub use history::KeyMark;
pub use listing::{Listing, Row};
pub use moment::Moment;
pub use motion::{Direction, Motion, Stop};
pub use prompt::{Prompt, Reply};
pub use purpose::purpose;
pub use replay::BusWord;
pub use time::Time;
pub use watch::FileWatch;
