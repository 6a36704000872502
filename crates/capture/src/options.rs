//! What a user can say about a capture.

use crate::line::Line;
use crate::mapping::Mapping;
use crate::preset::Preset;

/// What advice in messages calls the settings. A command line puts the names of its flags here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SettingNames {
    /// For [`Options::mappings`]. A mapping follows it: `the mapping IS=D3`.
    pub mapping: &'static str,
    /// For [`Options::ignored`]. A line follows it: `ignoring CARRY`.
    pub ignored: &'static str,
    /// For [`Options::preset`]. A name follows it: `the preset weinstein`.
    pub preset: &'static str,
    /// For the microcode that a capture is held against.
    pub dump: &'static str,
}

impl Default for SettingNames {
    fn default() -> Self {
        Self {
            mapping: "the mapping",
            ignored: "ignoring",
            preset: "the preset",
            dump: "the setup",
        }
    }
}

/// How a capture is read. By default, the file's own names and content decide everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Channels that are set by hand. They win over the preset's.
    pub mappings: Vec<Mapping>,
    /// A design's names, and its known differences from the real chips.
    pub preset: Preset,
    /// Lines to leave out, as if they had not been recorded.
    pub ignored: Vec<Line>,
    /// The number of the first word, if the capture does not begin at power-on.
    pub first_word: u32,
    /// What advice calls these settings.
    pub setting_names: SettingNames,
}
