//! State files: the chips, and the microcode that they belong to.

use std::path::Path;

use cordic35_chipset::{RomImage, State};
use cordic35_debugger::Debugger;
use cordic35_files::{SizeLimit, from_versioned_ron, read_text, stated_version};
use cordic35_microcode::sha256;
use serde::{Deserialize, Serialize};

use crate::carry_over::carry_over;
use crate::chips::Chips;
use crate::label::ProgramLabel;

/// All that a state file brings back.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    /// The chips.
    pub state: State,
    /// What is written on the HP-65's card.
    pub label: ProgramLabel,
}

/// A state file's contents.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SavedState {
    version: u32,
    model: String,
    microcode: Microcode,
    sha256: String,
    state: Chips,
    /// Only on the HP-65, so that earlier releases still read the other models' states.
    #[serde(default, skip_serializing_if = "ProgramLabel::is_blank")]
    card_label: ProgramLabel,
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

impl SavedState {
    /// The version that this release writes.
    pub const VERSION: u32 = 1;
    /// The largest file that is read.
    pub const FILE_LIMIT: SizeLimit = SizeLimit::mib(4);

    /// Whether text is meant as a state file, be it sound or not.
    pub fn is_in(text: &str) -> bool {
        is_versioned_with(text, "registers")
    }

    /// The file for `state`, which is one of `machine`'s.
    pub fn new(machine: &Debugger, state: &State, label: &ProgramLabel) -> Self {
        Self {
            version: Self::VERSION,
            model: machine.setup().model().name().to_owned(),
            microcode: Microcode::of(machine),
            sha256: sha256(machine.setup().image()),
            state: Chips::of(state),
            card_label: (state.program.as_ref()).map_or_else(Default::default, |_| label.clone()),
        }
    }

    /// The state in a file that the user has picked. The error is a message.
    pub fn load(path: &Path, machine: &Debugger) -> Result<Snapshot, String> {
        let text = read_text(path, Self::FILE_LIMIT).map_err(|error| error.to_string())?;
        Self::read(&path.display().to_string(), &text, machine)
    }

    /// As [`SavedState::load`], for text that errors call `name`.
    pub fn read(name: &str, text: &str, machine: &Debugger) -> Result<Snapshot, String> {
        let saved: Self =
            from_versioned_ron(name, text, Self::VERSION).map_err(|error| error.to_string())?;
        saved
            .state_for(machine)
            .map_err(|cause| format!("{name}: {cause}"))
    }

    /// The part of a file name that tells the model and its microcode, such as `hp35-bundled`.
    pub fn name_of(machine: &Debugger) -> String {
        let model = machine
            .setup()
            .model()
            .name()
            .chars()
            .filter(char::is_ascii_alphanumeric);
        let microcode = match Microcode::of(machine) {
            Microcode::Bundled => "bundled".to_owned(),
            Microcode::Dump => short_hash(machine.setup().image()),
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
    pub fn is_for_same_machine(&self, other: &Self) -> bool {
        let is_another_build =
            self.microcode != Microcode::Dump && self.microcode == other.microcode;
        self.model == other.model && (self.sha256 == other.sha256 || is_another_build)
    }

    /// The saved state itself, or for another build of its microcode, one with the same numbers.
    pub fn state_for(self, machine: &Debugger) -> Result<Snapshot, String> {
        let state = self.state.on(machine.setup().model());
        let here = Self::new(machine, &state, &self.card_label);
        if !self.is_for_same_machine(&here) {
            return Err(format!(
                "this state is for another ROM or model ({:.40}, SHA-256 {:.12})",
                self.model, self.sha256
            ));
        }
        let label = self.card_label;
        if self.sha256 == here.sha256 {
            return Ok(Snapshot { state, label });
        }
        let cause = "this state is for another build of the microcode, and the present one does not take its stack";
        let state = carry_over(state, machine.setup()).ok_or(cause)?;
        Ok(Snapshot { state, label })
    }
}

/// Whether text is RON with a version and a field of this name. That tells our formats apart, even
/// when a file has a fault that keeps it from being read.
pub fn is_versioned_with(text: &str, field: &str) -> bool {
    let mut after = text.split(field).skip(1);
    after.any(|rest| rest.trim_start().starts_with(':')) && stated_version(text).is_some()
}

/// The start of a ROM's SHA-256, which stands for the ROM in links and in the names of files.
pub fn short_hash(image: &RomImage) -> String {
    sha256(image)[..12].to_owned()
}
