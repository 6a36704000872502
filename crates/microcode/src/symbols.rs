//! Labels, and the file that supplies them for a ROM without source.

use std::collections::BTreeMap;
use std::path::Path;

use cordic35_chipset::Address;
use cordic35_files::{InputError, SizeLimit, from_versioned_ron, read_text};
use serde::Deserialize;

use crate::assembler::is_name;
use crate::error::quoted;

/// Other fields are let through: the same file may name probe points.
#[derive(Deserialize)]
struct SymbolFile {
    #[serde(rename = "version")]
    _version: u32,
    labels: Vec<(String, Address)>,
}

/// Names for addresses. Names are unique and ignore case; an address may have several.
///
/// Where source repeats a label in a later ROM, that one is called `label.N`, N being its ROM.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbols {
    addresses: BTreeMap<String, Address>,
    names: BTreeMap<Address, Vec<String>>,
}

impl Symbols {
    /// The newest version of the symbol file format.
    pub const VERSION: u32 = 1;
    /// The most that a symbol file may hold.
    pub const FILE_LIMIT: SizeLimit = crate::FILE_LIMIT;

    /// Reads a symbol file.
    pub fn load(path: &Path) -> Result<Self, InputError> {
        Self::from_ron(
            &path.display().to_string(),
            &read_text(path, Self::FILE_LIMIT)?,
        )
    }

    /// Reads the text of a symbol file, which errors call `name`.
    pub fn from_ron(name: &str, text: &str) -> Result<Self, InputError> {
        let file: SymbolFile = from_versioned_ron(name, text, Self::VERSION)?;
        let mut symbols = Self::default();
        for (label, address) in file.labels {
            let fault = if !is_name(&label) {
                "must be a letter or `_`, then letters, digits, `_` and `.`"
            } else if !symbols.insert(&label, address) {
                "is given twice"
            } else {
                continue;
            };
            let error = InputError::new(name, format!("the label {} {fault}", quoted(&label)));
            return Err(match text.rfind(&format!("\"{label}\"")) {
                Some(place) => error.at_line(text[..place].matches('\n').count() + 1),
                None => error,
            });
        }
        Ok(symbols)
    }

    /// The text of a symbol file. It is laid out here because serde cannot write octal.
    pub fn to_ron(&self) -> String {
        let entry = |(label, address)| format!("        ({label:?}, 0o{address}),\n");
        let labels: String = self.iter().map(entry).collect();
        format!(
            "(\n    version: {},\n    labels: [\n{labels}    ],\n)\n",
            Self::VERSION
        )
    }

    /// Where a label is.
    pub fn address(&self, label: &str) -> Option<Address> {
        self.addresses.get(&label.to_ascii_lowercase()).copied()
    }

    /// The first label at an address.
    pub fn label(&self, address: Address) -> Option<&str> {
        self.labels(address).first().map(String::as_str)
    }

    /// All the labels at an address.
    pub fn labels(&self, address: Address) -> &[String] {
        self.names.get(&address).map_or(&[], Vec::as_slice)
    }

    /// Every label, in order of address.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Address)> {
        self.names
            .iter()
            .flat_map(|(&address, names)| names.iter().map(move |name| (name.as_str(), address)))
    }

    /// Refuses a name that is taken.
    fn insert(&mut self, label: &str, address: Address) -> bool {
        let free = self.address(label).is_none();
        if free {
            self.addresses.insert(label.to_ascii_lowercase(), address);
            self.names
                .entry(address)
                .or_default()
                .push(label.to_owned());
        }
        free
    }

    /// Adds the ROM's number to a name that is taken.
    pub(crate) fn insert_renaming(&mut self, mut label: String, address: Address) {
        while !self.insert(&label, address) {
            label = format!("{label}.{}", address.rom());
        }
    }
}
