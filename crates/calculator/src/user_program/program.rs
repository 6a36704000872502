//! A program, and its one clean form as text.

use cordic35_files::{InputError, printable};

use super::codes::ProgramStep;
use crate::calculator::Stall;
use crate::model::Model;

/// The first line of the clean form. Its version follows.
pub(super) const HEADING: &str = "# cordic35 program, version ";
pub(super) const VERSION: u32 = 1;
pub(super) const LABEL_KEYS: [&str; 5] = ["A", "B", "C", "D", "E"];

/// A user's program: its steps, and what is written on its card.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct UserProgram {
    /// Its name, which may be empty.
    pub title: String,
    /// What the HP-65's keys A to E do.
    pub labels: [String; 5],
    pub(super) steps: Vec<ProgramStep>,
    pub(super) warnings: Vec<InputError>,
}

/// Why a program cannot be put into a machine, or read from it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProgramError {
    /// The model, which is named, has no program memory.
    #[error("the {0} is not programmable")]
    NotProgrammable(String),
    /// The model, which is named, takes no cards.
    #[error("the {0} has no card reader")]
    NoCardReader(String),
    /// The microcode did not take the keys.
    #[error(transparent)]
    Stalled(#[from] Stall),
    /// The machine shows something that is no key's code for this step.
    #[error("step {0} shows as {1:?}, which no keys make")]
    UnknownStep(usize, String),
    /// After the keys, this step is not what was keyed in.
    #[error("the microcode did not store step {0} as it was keyed in")]
    NotStored(usize),
}

impl UserProgram {
    /// The steps from 1 on, without the empty ones at the end.
    pub fn steps(&self) -> &[ProgramStep] {
        &self.steps
    }

    /// What was read, but may not be what the listing's writer meant.
    pub fn warnings(&self) -> &[InputError] {
        &self.warnings
    }

    /// The listing in its clean form, which [`UserProgram::read`] reads back as the same program.
    pub fn text(&self, model: &Model) -> String {
        let mut text = format!("{HEADING}{VERSION}\nModel: {}\n", model.name());
        let fields = LABEL_KEYS.into_iter().zip(&self.labels);
        for (name, value) in [("Title", &self.title)].into_iter().chain(fields) {
            let words = Vec::from_iter(value.split_whitespace());
            if !words.is_empty() {
                text += &format!("{name}: {}\n", printable(&words.join(" ")));
            }
        }
        text.push('\n');
        for (number, step) in (1..).zip(&self.steps) {
            text += &format!("{number:02}  {:>5}  {}\n", step.code, step.name);
        }
        text
    }
}
