//! What a comparison of two traces takes, and what it gives.

use super::state_log::mapping::ColumnMap;
use crate::OptionNames;

/// How two traces are compared.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DiffOptions {
    /// How many lines to show around the difference.
    pub context: usize,
    /// What a design's log calls our columns.
    pub columns: Vec<ColumnMap>,
    /// The second log's rows hold the state before their instruction, where ours hold that after.
    pub before: bool,
    /// How many rows to leave out at the start of the second log.
    pub skip: u64,
    /// What advice calls these options.
    pub option_names: OptionNames,
}

/// The result of comparing two traces.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// How many words agreed, and on which lines or columns. Further lines say what was left out.
    pub compared: String,
    /// Lines that show the first difference, if there is one.
    pub difference: Option<String>,
}
