//! A whole calculator: models, the bundled firmware, key scripts and a typist.
//!
//! ```
//! use cordic35_calculator::{Setup, parse_script};
//!
//! let setup = Setup::bundled();
//! let keys = parse_script(setup.model(), "1.5 chs eex 12")?;
//! let outcome = setup.word_calculator().run_keys(&keys)?;
//! assert_eq!(outcome.readout.to_string(), "-1.5_________12");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calculator;
mod firmware;
mod idle;
mod machine_files;
mod model;
mod script;
mod setup;
mod typist;

pub use calculator::{Calculator, Outcome, Stall};
pub use firmware::{bundled_firmware, write_firmware_source};
pub use machine_files::MachineFiles;
pub use model::{Cap, Colour, Key, Model};
pub use script::{ScriptError, parse_script, without_comment};
pub use setup::{Setup, SetupError};
