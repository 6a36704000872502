//! The labels and comments in force: the user's, the microcode's, and those of the keys.

use std::cell::OnceCell;
use std::collections::HashSet;

use cordic35_calculator::Setup;
use cordic35_chipset::Address;
use cordic35_files::InputError;
use cordic35_microcode::Symbols;

use crate::key_labels::key_labels;

/// The user's symbol file, and a cache of the labels from every source.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    file_name: Option<String>,
    text: String,
    /// What `text` says.
    pub(crate) own: Symbols,
    /// What the file said when the microcode was loaded with it. Those names were merged into the
    /// program's, and are left out of them here, so that one which the user deletes is gone.
    loaded: Symbols,
    unsaved: bool,
    labels: OnceCell<Labels>,
}

#[derive(Clone, Debug)]
pub(crate) struct Labels {
    pub(crate) symbols: Symbols,
    /// Addresses whose only label is a `key_NAME`. Such a label marks one entry of the key table,
    /// so the words after it are not named `key_NAME+1`.
    pub(crate) key_entries: HashSet<Address>,
}

impl Names {
    pub(crate) fn of_file(name: &str, text: &str) -> Result<Self, InputError> {
        Ok(Self {
            file_name: Some(name.to_owned()),
            text: text.to_owned(),
            own: Symbols::from_ron(name, text)?,
            ..Self::default()
        })
    }

    /// Notes that the file's names have been merged into the program's.
    pub(crate) fn already_loaded(self) -> Self {
        let loaded = self.own.clone();
        Self { loaded, ..self }
    }

    /// The same file with a label and a comment at `address`, still to be saved.
    pub(crate) fn annotated(
        &self,
        address: Address,
        label: &str,
        comment: &str,
    ) -> Result<Self, InputError> {
        let name = self.file_name.as_deref().unwrap_or("the symbol file");
        let text = Symbols::annotate(name, &self.text, address, label, comment)?;
        Ok(Self {
            loaded: self.loaded.clone(),
            unsaved: true,
            ..Self::of_file(name, &text)?
        })
    }

    pub(crate) fn take_unsaved_text(&mut self) -> Option<String> {
        std::mem::take(&mut self.unsaved).then(|| self.text.clone())
    }

    /// The same file, for other microcode.
    pub(crate) fn carried_over(&self) -> Self {
        Self {
            labels: OnceCell::new(),
            ..self.clone()
        }
    }

    pub(crate) fn labels(&self, setup: &Setup) -> &Labels {
        self.labels.get_or_init(|| {
            let (mut symbols, given) = (self.own.clone(), setup.program().symbols());
            for (label, address) in given.iter() {
                if self.loaded.address(label).is_none() {
                    symbols.insert(label, address);
                }
            }
            for (address, comment) in given.comments() {
                if self
                    .loaded
                    .comment(address)
                    .or(symbols.comment(address))
                    .is_none()
                {
                    symbols.set_comment(address, comment);
                }
            }
            let mut key_entries = HashSet::new();
            for (label, address) in key_labels(setup) {
                let unnamed = symbols.label(address).is_none();
                if symbols.insert(&label, address) && unnamed {
                    key_entries.insert(address);
                }
            }
            Labels {
                symbols,
                key_entries,
            }
        })
    }
}
