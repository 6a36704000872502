//! Reads logic-analyser captures and simulator dumps, and checks them against the chips.
//!
//! A file goes through five steps, each a module that uses only those before it:
//!
//! | Step | Gives |
//! |---|---|
//! | `read` | the changes of level, from a file of any format |
//! | `time` | each channel's level in every bit time, word by word |
//! | `identify` | which channel is which line, and which word is word 0: a [`Recording`] |
//! | `check` | where our chips, run beside the recording, first differ from it |
//! | `blame` | whether the recording proves a fault, and of which chip: a [`Verdict`] |
//!
//! A recording can also be [listed](Recording::write_listing), or searched for
//! [ROM words](SeenWords).
//!
//! ```no_run
//! use cordic35_calculator::Setup;
//! use cordic35_capture::{Options, Recording};
//!
//! let recording = Recording::open("board.sr".as_ref(), &Options::default(), |_, _| ())?;
//! let verdict = recording.check(&Setup::bundled())?;
//! println!("{}", verdict.summary);
//! # Ok::<(), cordic35_files::InputError>(())
//! ```

#![forbid(unsafe_code)]

mod blame;
mod channel;
mod check;
mod chips;
mod identify;
mod labels;
mod line;
mod listing;
mod mapping;
mod names;
mod options;
mod preset;
mod read;
mod recording;
mod registers;
mod seen_words;
mod time;
mod verdict;
mod wording;

pub use blame::Failure;
pub use line::Line;
pub use mapping::Mapping;
pub use options::{Options, SettingNames};
pub use preset::Preset;
pub use recording::Recording;
pub use seen_words::SeenWords;
pub use verdict::Verdict;
