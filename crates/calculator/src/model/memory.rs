//! What a programmable model's file says of its program memory.

use serde::Deserialize;

/// How a program is keyed in and stepped through. The strings are key scripts.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ProgramMemory {
    /// How many steps it holds.
    pub(crate) steps: u8,
    /// The step that fills an unused place.
    pub(crate) empty: String,
    /// Keys that share one step, such as `sto|rcl 1|2`: a word for each key, with `|` between choices.
    pub(crate) merges: Vec<String>,
    /// Keys that move through the program, and are never stored.
    pub(crate) unstored: String,
    /// From anywhere to the top of the program, ready to record.
    pub(crate) open: String,
    /// Then, to clear the program. If there are no such keys, every step is overwritten.
    #[serde(default)]
    pub(crate) clear: String,
    /// Keys that make the microcode forget a prefix, so that the next step stays apart from it.
    #[serde(default)]
    pub(crate) separate: String,
    /// From recording to the top of the program, ready to run.
    pub(crate) close: String,
}

impl ProgramMemory {
    pub(crate) fn scripts(&self) -> [&String; 6] {
        [
            &self.empty,
            &self.unstored,
            &self.open,
            &self.clear,
            &self.separate,
            &self.close,
        ]
    }
}
