//! State files: the chips, and the microcode that they belong to.

use std::path::Path;

use cordic35_chipset::State;
use cordic35_debugger::Debugger;
use cordic35_files::read_text;
use cordic35_microcode::sha256;
use serde::{Deserialize, Serialize};

use super::chips::Chips;
use super::format::{FILE_LIMIT, Stored};
use crate::carry_over::carry_over;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SavedState {
    version: u32,
    model: String,
    microcode: Microcode,
    sha256: String,
    state: Chips,
}

/// Which microcode a state belongs to. Source is known by its path, so that its state outlives an
/// edit. A dump is known by the hash of its words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Microcode {
    Bundled,
    Source(String),
    Dump,
}

impl Microcode {
    fn of(machine: &Debugger) -> Self {
        match &machine.files().rom {
            None => Self::Bundled,
            Some(_) if machine.setup().program().sources().is_empty() => Self::Dump,
            Some(path) => Self::Source(path.display().to_string()),
        }
    }
}

impl Stored for SavedState {
    const VERSION: u32 = 1;
}

impl SavedState {
    pub(crate) fn new(machine: &Debugger, state: &State) -> Self {
        Self {
            version: Self::VERSION,
            model: machine.setup().model().name().to_owned(),
            microcode: Microcode::of(machine),
            sha256: sha256(machine.setup().image()),
            state: Chips::of(state),
        }
    }

    /// The state in a file that the user has picked. The error is a message.
    pub(crate) fn load(path: &Path, machine: &Debugger) -> Result<State, String> {
        let saved = read_text(path, FILE_LIMIT).and_then(|text| Self::parse(path, &text));
        let saved = saved.map_err(|error| error.to_string())?;
        saved
            .state_for(machine)
            .map_err(|cause| format!("{}: {cause}", path.display()))
    }

    /// The part of a file name that tells the model and its microcode, such as `hp35-bundled`.
    pub(super) fn name_of(machine: &Debugger) -> String {
        let model = machine
            .setup()
            .model()
            .name()
            .chars()
            .filter(char::is_ascii_alphanumeric);
        let microcode = match Microcode::of(machine) {
            Microcode::Bundled => "bundled".to_owned(),
            Microcode::Dump => sha256(machine.setup().image())[..12].to_owned(),
            // The standard hasher may change between releases of Rust; this one cannot.
            Microcode::Source(path) => {
                let hash = path.bytes().fold(0u32, |hash, byte| {
                    hash.wrapping_mul(31).wrapping_add(byte.into())
                });
                format!("source-{hash:08x}")
            }
        };
        format!(
            "{}-{microcode}",
            model.take(40).collect::<String>().to_lowercase()
        )
    }

    /// Whether both are for one model, and for the same words or two builds of the same source.
    pub(super) fn is_for_same_machine(&self, other: &Self) -> bool {
        let is_another_build =
            self.microcode != Microcode::Dump && self.microcode == other.microcode;
        self.model == other.model && (self.sha256 == other.sha256 || is_another_build)
    }

    /// The saved state itself, or for another build of its microcode, one with the same numbers.
    pub(super) fn state_for(self, machine: &Debugger) -> Result<State, String> {
        let state = self.state.on(machine.setup().model());
        let here = Self::new(machine, &state);
        if !self.is_for_same_machine(&here) {
            return Err(format!(
                "this state is for another ROM or model ({:.40}, SHA-256 {:.12})",
                self.model, self.sha256
            ));
        }
        if self.sha256 == here.sha256 {
            return Ok(state);
        }
        let cause = "this state is for another build of the microcode, and the present one does not take its stack";
        carry_over(state, machine.setup()).ok_or_else(|| cause.to_owned())
    }
}
