//! The words that go with a user's program, which the chips have no place for.

use cordic35_calculator::UserProgram;
use serde::{Deserialize, Serialize};

/// What is written on a program's card, or above its listing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProgramLabel {
    /// The program's name.
    pub title: String,
    /// What the HP-65's keys A to E do.
    pub keys: [String; 5],
}

impl ProgramLabel {
    /// The words that a listing came with.
    pub fn of(program: &UserProgram) -> Self {
        Self {
            title: program.title.clone(),
            keys: program.labels.clone(),
        }
    }

    /// The same steps as `program`, with these words.
    pub fn written_on(&self, mut program: UserProgram) -> UserProgram {
        (program.title, program.labels) = (self.title.clone(), self.keys.clone());
        program
    }

    pub(crate) fn is_blank(&self) -> bool {
        *self == Self::default()
    }
}
