//! The file of one ROM's breakpoints and watches.

use cordic35_debugger::SavedBreakpoint;
use serde::{Deserialize, Serialize};

use super::format::Stored;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct BreakpointFile {
    version: u32,
    breakpoints: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    /// As it is typed into the panel.
    text: String,
    watch: bool,
    enabled: bool,
}

impl Stored for BreakpointFile {
    const VERSION: u32 = 1;
}

impl From<Vec<SavedBreakpoint>> for BreakpointFile {
    fn from(saved: Vec<SavedBreakpoint>) -> Self {
        let entry = |saved: SavedBreakpoint| Entry {
            text: saved.text,
            watch: saved.watch,
            enabled: saved.enabled,
        };
        Self {
            version: Self::VERSION,
            breakpoints: saved.into_iter().map(entry).collect(),
        }
    }
}

impl From<BreakpointFile> for Vec<SavedBreakpoint> {
    fn from(file: BreakpointFile) -> Self {
        let saved = |entry: Entry| SavedBreakpoint {
            text: entry.text,
            watch: entry.watch,
            enabled: entry.enabled,
        };
        file.breakpoints.into_iter().map(saved).collect()
    }
}
