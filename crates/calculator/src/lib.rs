//! A whole calculator: models, the bundled firmware, key scripts and a typist.
//!
//! ```
//! use cordic35_calculator::{Script, Setup};
//!
//! let setup = Setup::bundled();
//! let script = Script::parse(setup.model(), "-1.5e12 ENTER↑ 4 ÷")?;
//! let outcome = setup.word_calculator().run_script(&script)?;
//! assert_eq!(outcome.readout.to_string(), "-3.75________11");
//! assert_eq!(setup.x(&outcome.state).unwrap().to_string(), "-3.750000000e11");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

/// The text of a file, by its path from the top of the workspace. `build.rs` sets `CORDIC35_TOP`.
macro_rules! include_from_top {
    ($($path:literal),+) => {
        include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/",
            env!("CORDIC35_TOP"),
            "/",
            $($path),+
        ))
    };
}

mod assumed_model;
mod calculator;
mod card_hazard;
mod coverage;
mod decimal;
mod firmware;
mod idle;
mod machine_files;
mod model;
mod model_loading;
mod number_text;
mod paste;
mod script;
mod setup;
mod spelling;
mod step;
mod typist;
mod user_program;

pub use assumed_model::ModelGuess;
pub use calculator::{Calculator, Outcome, Stall};
pub use card_hazard::CardHazard;
pub use coverage::Coverage;
pub use decimal::Decimal;
pub use firmware::Firmware;
#[expect(deprecated, reason = "they were released")]
pub use firmware::{bundled_firmware, write_firmware_source};
pub use idle::is_blink;
pub use machine_files::MachineFiles;
pub use model::{Cap, Colour, Example, ExampleStep, Key, Model, SwitchPosition};
pub use number_text::{NumberError, NumberText, read_number};
pub use script::{Script, ScriptError, ScriptWarning, parse_script, without_comment};
pub use setup::{Setup, SetupError};
pub use step::{CardAction, Step};
pub use user_program::{ProgramError, ProgramStep, UserProgram};
