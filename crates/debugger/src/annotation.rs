//! Reading a debugger's labels and comments, and adding the user's own.

use std::cell::OnceCell;

use cordic35_chipset::Address;
use cordic35_files::InputError;
use cordic35_microcode::Symbols;

use crate::names::Names;
use crate::{DebugError, Debugger, refused};

impl Debugger {
    /// The labels and comments of the user's symbol file alone.
    pub fn own_symbols(&self) -> &Symbols {
        &self.names.own
    }

    /// Takes the text of a symbol file, which errors call `name`, on top of the microcode's labels.
    pub fn add_symbol_file(&mut self, name: &str, text: &str) -> Result<(), InputError> {
        self.rename(Names::of_file(name, text)?);
        Ok(())
    }

    /// Gives an address the user's label and comment. An empty one removes what they gave before.
    pub fn annotate(
        &mut self,
        address: Address,
        label: &str,
        comment: &str,
    ) -> Result<(), DebugError> {
        let label = label.trim();
        if let Some(other) = self
            .symbols()
            .address(label)
            .filter(|other| *other != address)
        {
            return Err(refused(format!("`{label}` is the name of {other} already")));
        }
        let edited = self.names.annotated(address, label, comment);
        self.rename(edited.map_err(|error| refused(error.cause))?);
        Ok(())
    }

    /// The symbol file's new text, once after each change. The debugger itself writes nothing.
    pub fn take_symbol_file(&mut self) -> Option<String> {
        self.names.take_unsaved_text()
    }

    /// Call this after writing that text to the symbol file, so that the write causes no reload.
    pub fn symbol_file_saved(&mut self) {
        if let Some(path) = &self.files.symbols {
            self.watch.accept(path);
        }
    }

    /// Breakpoints stay at their addresses, under whatever names those now have.
    pub(crate) fn rename(&mut self, names: Names) {
        (self.names, self.listing) = (names, OnceCell::new());
        self.breakpoints.rename(&self.setup, &self.names);
        self.revision += 1;
    }
}
