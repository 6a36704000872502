//! What reading a script gives: its steps and warnings, or an error.

use std::fmt;

use cordic35_chipset::KeyCode;

use super::entry::Keyboard;
use crate::step::Step;

/// A word of a script that cannot be keyed in.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct ScriptError {
    /// Where the word starts, in characters from 1.
    pub column: usize,
    /// What is wrong with it.
    pub cause: String,
}

/// A word of a script that the keyboard will not take as its writer may expect.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScriptWarning {
    /// Where the word starts, in characters from 1.
    pub column: usize,
    /// What will happen.
    pub cause: String,
}

impl fmt::Display for ScriptWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)
    }
}

/// The steps that some text stands for on one model.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script {
    pub(crate) steps: Vec<Step>,
    pub(super) warnings: Vec<ScriptWarning>,
    /// How the last step leaves the keyboard.
    pub(super) keyboard: Keyboard,
}

impl Script {
    /// What to do, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Whether there is nothing to do, as for a blank line or a comment.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// What its writer should be told, such as that the keyboard drops digits.
    pub fn warnings(&self) -> &[ScriptWarning] {
        &self.warnings
    }
}

impl FromIterator<Step> for Script {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        Self {
            steps: steps.into_iter().collect(),
            ..Self::default()
        }
    }
}

impl From<&[KeyCode]> for Script {
    fn from(keys: &[KeyCode]) -> Self {
        keys.iter().copied().map(Step::Key).collect()
    }
}
