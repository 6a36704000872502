//! Models as data: a calculator's chips, clock, keys and colours.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use cordic35_chipset::KeyCode;
use cordic35_files::{InputError, SizeLimit, from_versioned_ron, read_text};
use serde::Deserialize;

const VERSION: u32 = 1;
const FILE_LIMIT: SizeLimit = SizeLimit::mib(1);
const NUMERALS: &str = "0123456789.";
const BUILTIN: [(&str, &str); 2] = [
    ("hp35", include_str!("../../../assets/models/hp35.ron")),
    ("hp45", include_str!("../../../assets/models/hp45.ron")),
];

/// Red, green and blue.
pub type Colour = [u8; 3];

/// The colours of one kind of key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Cap {
    /// The plastic.
    pub face: Colour,
    /// The lettering.
    pub legend: Colour,
}

/// One key.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Key {
    /// Its crossing in the matrix.
    pub code: KeyCode,
    /// What key scripts call it; the first is the usual name.
    pub names: Vec<String>,
    /// Its lettering. What follows `^` is raised.
    pub legend: String,
    /// The lettering above it, for its shifted function.
    #[serde(default)]
    pub shifted: String,
    /// The characters that press it from the computer's keyboard.
    #[serde(default)]
    pub typed: String,
    /// Whether it takes two keys' room.
    #[serde(default)]
    pub wide: bool,
    cap: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename = "Model", deny_unknown_fields)]
struct ModelFile {
    version: u32,
    name: String,
    roms: u8,
    data_registers: u8,
    clock_hz: u32,
    case: Colour,
    shifted_legend: Colour,
    caps: BTreeMap<String, Cap>,
    rows: Vec<Vec<Key>>,
}

/// A calculator built on the chipset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    file: ModelFile,
    /// Every name in lower case, sorted.
    names: Vec<(String, KeyCode)>,
    /// The keys named `0` to `9` and `.`, of which scripts mostly consist.
    numerals: [Option<KeyCode>; NUMERALS.len()],
}

impl Model {
    /// The HP-35.
    pub fn hp35() -> Self {
        Self::builtin("hp35").expect("the HP-35 is built in")
    }

    /// `hp35` or `hp45`, in any case and with or without a hyphen.
    pub fn builtin(name: &str) -> Option<Self> {
        let name = name.to_lowercase().replace('-', "");
        let (_, text) = BUILTIN.iter().find(|(builtin, _)| *builtin == name)?;
        Some(Self::from_ron(&name, text).expect("the built-in models are valid"))
    }

    /// The built-in model of this name, or else the model file at this path.
    pub(crate) fn named_or_loaded(name: &Path) -> Result<Self, InputError> {
        match name.to_str().and_then(Self::builtin) {
            Some(builtin) => Ok(builtin),
            None if name.exists() => Self::load(name),
            None => {
                let cause = "no such model; give hp35, hp45 or a model file";
                Err(InputError::new(name.display(), cause))
            }
        }
    }

    /// Reads a model file of up to 1 MiB.
    fn load(path: &Path) -> Result<Self, InputError> {
        Self::from_ron(&path.display().to_string(), &read_text(path, FILE_LIMIT)?)
    }

    /// Parses the text of a model file, which errors call `name`.
    pub fn from_ron(name: &str, text: &str) -> Result<Self, InputError> {
        let file: ModelFile = from_versioned_ron(name, text, VERSION)?;
        if let Some((marker, cause)) = file.fault() {
            return Err(InputError::new(name, cause).at_last(text, &marker));
        }
        let keys = file.rows.iter().flatten();
        let mut names: Vec<_> = keys
            .flat_map(|key| key.names.iter().map(|name| (name.to_lowercase(), key.code)))
            .collect();
        names.sort();
        let mut model = Self {
            file,
            names,
            numerals: Default::default(),
        };
        model.numerals = std::array::from_fn(|at| model.key_named(&NUMERALS[at..=at]));
        Ok(model)
    }

    /// The name on its case, such as `HP-35`.
    pub fn name(&self) -> &str {
        &self.file.name
    }

    /// How many ROM chips it left the factory with.
    pub fn roms(&self) -> u8 {
        self.file.roms
    }

    /// The size of its data storage chip; 0 without one.
    pub fn data_registers(&self) -> u8 {
        self.file.data_registers
    }

    /// Bit times a second.
    pub fn clock_hz(&self) -> u32 {
        self.file.clock_hz
    }

    /// The colour of the case.
    pub fn case_colour(&self) -> Colour {
        self.file.case
    }

    /// The colour of the shifted legends.
    pub fn shifted_legend_colour(&self) -> Colour {
        self.file.shifted_legend
    }

    /// The keys, top row first.
    pub fn rows(&self) -> &[Vec<Key>] {
        &self.file.rows
    }

    /// The colours of one of this model's keys.
    pub fn cap(&self, key: &Key) -> Cap {
        let plain = Cap {
            face: self.file.case,
            legend: self.file.shifted_legend,
        };
        self.file.caps.get(&key.cap).copied().unwrap_or(plain)
    }

    /// The key that a script's word names, in any case.
    pub fn key_named(&self, name: &str) -> Option<KeyCode> {
        let find = |name: &str| {
            self.names
                .binary_search_by(|(known, _)| known.as_str().cmp(name))
                .ok()
        };
        find(name)
            .or_else(|| find(&name.to_lowercase()))
            .map(|index| self.names[index].1)
    }

    /// The key for a digit or the point.
    pub(crate) fn numeral(&self, character: u8) -> Option<KeyCode> {
        match character {
            b'0'..=b'9' => self.numerals[usize::from(character - b'0')],
            _ => self.numerals[10],
        }
    }

    /// Every key, row by row.
    pub fn keys(&self) -> impl Iterator<Item = &Key> {
        self.file.rows.iter().flatten()
    }

    /// What scripts usually call a key; its code if the model has no such key.
    pub fn key_name(&self, code: KeyCode) -> String {
        let key = self.keys().find(|key| key.code == code);
        key.map_or_else(|| code.to_string(), |key| key.names[0].clone())
    }
}

impl ModelFile {
    /// The first fault: some text on its line, and the cause.
    fn fault(&self) -> Option<(String, String)> {
        let limits = [
            ("roms", u32::from(self.roms), 1..=8),
            ("data_registers", self.data_registers.into(), 0..=16),
            ("clock_hz", self.clock_hz, 56..=10_000_000),
            ("rows", self.rows.len() as u32, 1..=10),
        ];
        if let Some((field, value, range)) =
            limits.into_iter().find(|limit| !limit.2.contains(&limit.1))
        {
            let cause = format!(
                "{field} must be {} to {}, not {value}",
                range.start(),
                range.end()
            );
            return Some((format!("{field}:"), cause));
        }
        let (mut codes, mut names) = (HashSet::new(), HashSet::new());
        for key in self.rows.iter().flatten() {
            let code = format!("0o{:02o}", key.code.code());
            let unusable = |name: &&String| {
                name.is_empty()
                    || name.contains(|c: char| c.is_whitespace() || c == '#')
                    || !names.insert(name.to_lowercase())
            };
            if !codes.insert(key.code) {
                return Some((code.clone(), format!("two keys have the code {code}")));
            } else if key.names.is_empty() {
                return Some((code.clone(), format!("key {code} has no name")));
            } else if let Some(name) = key.names.iter().find(unusable) {
                return Some((
                    format!("{name:?}"),
                    format!("the key name {name:?} is used twice or is not one word"),
                ));
            } else if !self.caps.contains_key(&key.cap) {
                return Some((
                    format!("{:?}", key.cap),
                    format!("caps has no {:?}", key.cap),
                ));
            }
        }
        None
    }
}
