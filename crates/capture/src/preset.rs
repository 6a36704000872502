//! Presets: a design's names for the lines, and its known differences from the real chips.

use std::collections::BTreeMap;
use std::path::Path;

use cordic35_files::{
    InputError, SizeLimit, from_versioned_ron, input_name, is_standard_stream, read_text,
};
use serde::Deserialize;

use crate::line::{BITS, Bus, Line};
use crate::mapping::Mapping;

const VERSION: u32 = 1;
const FILE_LIMIT: SizeLimit = SizeLimit::kib(256);
const BUILT_IN: [(&str, &str); 1] = [("weinstein", include_str!("../presets/weinstein.ron"))];

#[derive(Deserialize)]
#[serde(rename = "Preset", deny_unknown_fields)]
struct PresetFile {
    #[serde(rename = "version")]
    _version: u32,
    #[serde(default)]
    channels: BTreeMap<String, String>,
    #[serde(default)]
    ignored_bits: BTreeMap<String, Vec<u32>>,
    #[serde(default)]
    early: BTreeMap<String, u32>,
    #[serde(default)]
    digit_carries_only: bool,
}

/// A design's names and known differences. The default is the real chips, which have none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Preset {
    pub(crate) channels: Vec<Mapping>,
    /// The bit times that are not compared, after any delay.
    pub(crate) ignored_bits: Bus<u64>,
    /// How many bit times each line comes before the real one.
    pub(crate) early: Bus<u32>,
    /// Whether CARRY shows just the decimal carry of each digit that is worked on.
    pub(crate) digit_carries_only: bool,
}

impl Preset {
    /// A built-in preset by its name, or else a file.
    pub fn named_or_loaded(name: &Path) -> Result<Self, InputError> {
        let built_in = BUILT_IN
            .iter()
            .find(|(known, _)| name.as_os_str().eq_ignore_ascii_case(known));
        if let Some((name, text)) = built_in {
            return Self::from_ron(name, text);
        }
        if !name.exists() && !is_standard_stream(name) {
            let known = BUILT_IN.map(|(name, _)| name).join(", ");
            let cause = format!("there is no such file, and no such preset; built in: {known}");
            return Err(InputError::new(name.display(), cause));
        }
        Self::from_ron(&input_name(name), &read_text(name, FILE_LIMIT)?)
    }

    /// Reads the text of a preset file, which errors call `name`.
    pub fn from_ron(name: &str, text: &str) -> Result<Self, InputError> {
        let file: PresetFile = from_versioned_ron(name, text, VERSION)?;
        let fault = |key: &str, cause: String| {
            InputError::new(name, cause).at_last(text, &format!("\"{key}\""))
        };
        let bus_line = |key: &str, numbers: &[u32]| {
            let line: Line = key.parse().map_err(|cause| fault(key, cause))?;
            if !Line::BUS.contains(&line) {
                return Err(fault(
                    key,
                    format!("{line} is not compared, so it can have no rule"),
                ));
            }
            match numbers.iter().find(|&&number| number >= BITS) {
                Some(number) => Err(fault(
                    key,
                    format!("{line} is given {number}, but bit times are 0 to 55"),
                )),
                None => Ok(line),
            }
        };
        let mut preset = Self {
            digit_carries_only: file.digit_carries_only,
            ..Self::default()
        };
        for (key, channel) in &file.channels {
            let mapping = key.parse().and_then(|line| Mapping::new(line, channel));
            preset
                .channels
                .push(mapping.map_err(|cause| fault(key, cause))?);
        }
        for (key, times) in &file.ignored_bits {
            let line = bus_line(key, times)?;
            preset.ignored_bits[line] = times.iter().fold(0, |bits, time| bits | 1 << time);
        }
        for (key, &count) in &file.early {
            preset.early[bus_line(key, &[count])?] = count;
        }
        Ok(preset)
    }
}
