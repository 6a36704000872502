//! Labels and comments, and the file that supplies them for a ROM without source.

mod annotate;
mod ron_text;

use std::collections::BTreeMap;
use std::path::Path;

use cordic35_chipset::Address;
use cordic35_files::{InputError, SizeLimit, from_versioned_ron, input_name, quoted, read_text};
use serde::Deserialize;

use crate::KnownRom;
use crate::notation::is_name;

/// The fields that this crate reads. Others are allowed, as the same file may hold probe points.
#[derive(Deserialize)]
struct SymbolFile {
    #[serde(rename = "version")]
    _version: u32,
    labels: Vec<(String, Address)>,
    #[serde(default)]
    comments: Vec<(Address, String)>,
}

/// Names for addresses, and comments on them. Names are unique and ignore case; an address may have several.
///
/// Where source repeats a label in a later ROM, that one is called `label.N`, N being its ROM.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbols {
    addresses: BTreeMap<String, Address>,
    names: BTreeMap<Address, Vec<String>>,
    comments: BTreeMap<Address, String>,
}

impl Symbols {
    /// The newest version of the symbol file format.
    pub const VERSION: u32 = 2;
    /// The most that a symbol file may hold.
    pub const FILE_LIMIT: SizeLimit = crate::FILE_LIMIT;

    /// Reads a symbol file.
    pub fn load(path: &Path) -> Result<Self, InputError> {
        Self::from_ron(&input_name(path), &read_text(path, Self::FILE_LIMIT)?)
    }

    /// The labels that come with cordic35 for a ROM set, by its [name](crate::KnownRom::name).
    pub fn shipped(rom_set: &str) -> Option<Self> {
        let known = KnownRom::ALL.iter().find(|known| known.name == rom_set)?;
        Some(Self::from_ron(rom_set, known.labels?).expect("the shipped labels are valid"))
    }

    /// Reads the text of a symbol file, which errors call `name`.
    pub fn from_ron(name: &str, text: &str) -> Result<Self, InputError> {
        let file: SymbolFile = from_versioned_ron(name, text, Self::VERSION)?;
        let mut symbols = Self::default();
        for (label, address) in file.labels {
            let fault = if !is_name(&label) {
                NOT_A_NAME
            } else if !symbols.insert(&label, address) {
                "is given twice"
            } else {
                continue;
            };
            let error = InputError::new(name, label_fault(&label, fault));
            return Err(match text.rfind(&format!("\"{label}\"")) {
                Some(place) => error.at_line(text[..place].matches('\n').count() + 1),
                None => error,
            });
        }
        for (address, comment) in file.comments {
            if symbols.comment(address).is_some() {
                let error = InputError::new(name, format!("address {address} has two comments"));
                return Err(error.at_last(text, &format!("{comment:?}")));
            }
            symbols.set_comment(address, &comment);
        }
        Ok(symbols)
    }

    /// The text of a symbol file, in the oldest version of the format that can hold it.
    pub fn to_ron(&self) -> String {
        let list = |field: &str, entries: Vec<String>| {
            let lines = entries.iter().map(|entry| format!("        {entry},\n"));
            format!("    {field}: [\n{}    ],\n", lines.collect::<String>())
        };
        let labels = list("labels", self.iter().map(label_entry).collect());
        if self.comments.is_empty() {
            return format!("(\n    version: 1,\n{labels})\n");
        }
        let comments = list("comments", self.comments().map(comment_entry).collect());
        format!("(\n    version: {},\n{labels}{comments})\n", Self::VERSION)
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

    /// The comment on an address.
    pub fn comment(&self, address: Address) -> Option<&str> {
        self.comments.get(&address).map(String::as_str)
    }

    /// Every comment, in order of address.
    pub fn comments(&self) -> impl Iterator<Item = (Address, &str)> {
        (self.comments.iter()).map(|(&address, comment)| (address, comment.as_str()))
    }

    /// Replaces the comment on an address, as one line. An empty one removes it.
    pub fn set_comment(&mut self, address: Address, comment: &str) {
        match comment.replace(char::is_control, " ").trim() {
            "" => self.comments.remove(&address),
            line => self.comments.insert(address, line.to_owned()),
        };
    }

    /// Replaces the first label at an address, or adds one. An empty label removes it.
    ///
    /// The error says why the name cannot be used, and nothing has then changed.
    pub fn set_label(&mut self, address: Address, label: &str) -> Result<(), String> {
        let label = label.trim();
        let replaced = self.label(address).map(str::to_ascii_lowercase);
        let key = label.to_ascii_lowercase();
        if !label.is_empty() && !is_name(label) {
            return Err(label_fault(label, NOT_A_NAME));
        } else if let Some(other) = self
            .address(label)
            .filter(|_| replaced.as_ref() != Some(&key))
        {
            return Err(label_fault(
                label,
                &format!("already names address {other}"),
            ));
        }
        let mut names = self.names.remove(&address).unwrap_or_default();
        if let Some(replaced) = replaced {
            self.addresses.remove(&replaced);
            names.remove(0);
        }
        if !label.is_empty() {
            self.addresses.insert(key, address);
            names.insert(0, label.to_owned());
        }
        self.names
            .extend((!names.is_empty()).then_some((address, names)));
        Ok(())
    }

    /// Adds the labels of `others` whose names are free, and their comments where there is none.
    #[must_use]
    pub fn over(mut self, others: &Self) -> Self {
        for (label, address) in others.iter() {
            self.insert(label, address);
        }
        for (address, comment) in others.comments() {
            (self.comments.entry(address)).or_insert_with(|| comment.to_owned());
        }
        self
    }

    /// Adds a label after any that the address has. Refuses a name that is taken or malformed.
    pub fn insert(&mut self, label: &str, address: Address) -> bool {
        is_name(label) && self.insert_if_free(label, address)
    }

    /// Adds a label whatever its spelling, and returns whether its name was free.
    fn insert_if_free(&mut self, label: &str, address: Address) -> bool {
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

    /// Adds a label, as `label.N` if its name is taken, N being the number of its ROM.
    pub(crate) fn insert_renaming(&mut self, mut label: String, address: Address) {
        while !self.insert_if_free(&label, address) {
            label = format!("{label}.{}", address.rom());
        }
    }
}

const NOT_A_NAME: &str = "must be a letter or `_`, then letters, digits, `_` and `.`";

fn label_fault(label: &str, fault: &str) -> String {
    format!("the label {} {fault}", quoted(label))
}

// Entries are laid out by hand because serde cannot write octal.
fn label_entry((label, address): (&str, Address)) -> String {
    format!("({label:?}, 0o{address})")
}

fn comment_entry((address, comment): (Address, &str)) -> String {
    format!("(0o{address}, {comment:?})")
}
