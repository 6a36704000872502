//! What is kept between runs, in the host's storage.
//!
//! Every write is atomic, so of two instances the later one wins and neither sees half a file.
//! A write that fails stays in the queue, and is tried again.

mod breakpoints;
mod chips;
mod format;
mod layout;
mod settings;
mod state;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use cordic35_calculator::Model;
use cordic35_chipset::State;
use cordic35_debugger::{Debugger, SavedBreakpoint};
use cordic35_files::{InputError, decode_text, exists, read_bytes, read_text, stated_version};
use cordic35_microcode::Symbols;

use self::breakpoints::BreakpointFile;
pub(crate) use self::chips::Chips;
pub(crate) use self::format::{FILE_LIMIT, Stored};
pub(crate) use self::layout::{Layout, Tab};
pub(crate) use self::settings::Settings;
pub use self::settings::{Placement, Shape};
pub(crate) use self::state::SavedState;
use crate::bindings::Bindings;
use crate::host::Storage;

/// A file that is still to be written.
struct Draft {
    text: String,
    /// Whether the text that is there now must be left as it is.
    must_stay: Box<dyn Fn(&str) -> bool>,
}

/// Reads the stored files, and queues changes to them until [`Store::flush`].
///
/// Its errors are whole messages for the user.
pub(crate) struct Store {
    storage: Rc<dyn Storage>,
    drafts: BTreeMap<PathBuf, Draft>,
}

impl Store {
    pub(crate) fn new(storage: Rc<dyn Storage>) -> Self {
        Self {
            storage,
            drafts: BTreeMap::new(),
        }
    }

    pub(crate) fn settings(&self) -> Result<Option<Settings>, String> {
        Ok(self
            .recover(&self.settings_file())?
            .map(Settings::within_bounds))
    }

    pub(crate) fn put_settings(&mut self, settings: &Settings) {
        self.put(self.settings_file(), settings.text(), Settings::is_newer);
    }

    pub(crate) fn state(&self, machine: &Debugger) -> Result<Option<State>, String> {
        let path = self.file_of("state", machine);
        let refusal = |cause| format!("{}: {cause}. It is left as it is.", path.display());
        self.recover::<SavedState>(&path)?
            .map(|saved| saved.state_for(machine).map_err(refusal))
            .transpose()
    }

    /// It does not replace a state for another ROM.
    pub(crate) fn put_state(&mut self, machine: &Debugger, state: &State) {
        let saved = SavedState::new(machine, state);
        self.put(self.file_of("state", machine), saved.text(), move |there| {
            let other = SavedState::parse(Path::new(""), there);
            SavedState::is_newer(there)
                || other.is_ok_and(|other| !other.is_for_same_machine(&saved))
        });
    }

    pub(crate) fn breakpoints(&self, machine: &Debugger) -> Result<Vec<SavedBreakpoint>, String> {
        let file = self.recover::<BreakpointFile>(&self.file_of("breakpoints", machine))?;
        Ok(file.map(Vec::from).unwrap_or_default())
    }

    pub(crate) fn put_breakpoints(&mut self, machine: &Debugger) {
        let text = BreakpointFile::from(machine.saved_breakpoints()).text();
        self.put(
            self.file_of("breakpoints", machine),
            text,
            BreakpointFile::is_newer,
        );
    }

    /// Gives the machine the names and comments that the user made without a symbol file of their own.
    pub(crate) fn add_symbols(&self, machine: &mut Debugger) -> Result<(), String> {
        let path = self.file_of("symbols", machine);
        let added = self.recover_with(&path, are_newer_symbols, |text| {
            machine.add_symbol_file(&path.display().to_string(), text)
        });
        added.map(drop)
    }

    pub(crate) fn put_symbols(&mut self, machine: &Debugger, text: String) {
        let own = machine.files().symbols.clone();
        let path = own.unwrap_or_else(|| self.file_of("symbols", machine));
        self.put(path, text, are_newer_symbols);
    }

    pub(crate) fn bindings_file(&self) -> PathBuf {
        self.storage.config_folder().join("keys.ron")
    }

    /// The user writes this file, so a faulty one stays where it is.
    pub(crate) fn bindings(&self, model: &Model) -> Result<Bindings, InputError> {
        let path = self.bindings_file();
        if !exists(&path) {
            return Ok(Bindings::default());
        }
        Bindings::parse(
            &path.display().to_string(),
            &read_text(&path, FILE_LIMIT)?,
            model,
        )
    }

    pub(crate) fn write_bindings(&self, text: &str) -> std::io::Result<()> {
        self.storage.write(&self.bindings_file(), text.as_bytes())
    }

    pub(crate) fn is_unwritten(&self, path: &Path) -> bool {
        self.drafts.contains_key(path)
    }

    /// Writes every queued file. One that fails stays queued, and its error is returned.
    pub(crate) fn flush(&mut self) -> Result<(), String> {
        let mut outcome = Ok(());
        self.drafts.retain(|path, draft| {
            let written = draft.write(path, &*self.storage);
            written.map_err(|error| outcome = Err(error)).is_err()
        });
        outcome
    }

    fn put(&mut self, path: PathBuf, text: String, must_stay: impl Fn(&str) -> bool + 'static) {
        let must_stay = Box::new(must_stay);
        self.drafts.insert(path, Draft { text, must_stay });
    }

    fn settings_file(&self) -> PathBuf {
        self.storage.config_folder().join("settings.ron")
    }

    /// Each model and ROM has files of its own.
    fn file_of(&self, kind: &str, machine: &Debugger) -> PathBuf {
        let name = format!("{kind}-{}.ron", SavedState::name_of(machine));
        self.storage.data_folder().join(name)
    }

    fn recover<T: Stored>(&self, path: &Path) -> Result<Option<T>, String> {
        self.recover_with(path, T::is_newer, |text| T::parse(path, text))
    }

    /// Reads a file if it is there. A damaged one is moved aside, under a name that is free.
    fn recover_with<T>(
        &self,
        path: &Path,
        is_newer: fn(&str) -> bool,
        parse: impl FnOnce(&str) -> Result<T, InputError>,
    ) -> Result<Option<T>, String> {
        let text = match self.drafts.get(path) {
            Some(draft) => Ok(draft.text.clone()),
            None => match bytes_at(path)? {
                Some(bytes) => decode_text(path.display(), &bytes),
                None => return Ok(None),
            },
        };
        let is_newer = text.as_deref().is_ok_and(is_newer);
        let error = match text.and_then(|text| parse(&text)) {
            Ok(stored) => return Ok(Some(stored)),
            Err(error) => error,
        };
        if is_newer {
            return Err(format!(
                "{error}. It is left as it is, and nothing is saved in its place."
            ));
        }
        let mut names = (1..).map(|number| path.with_extension(format!("ron.damaged-{number}")));
        let aside = names
            .find(|name| !exists(name))
            .expect("some number is free");
        Err(match self.storage.rename(path, &aside) {
            Ok(()) => format!("{error}. The damaged file is kept as {}.", aside.display()),
            Err(cause) => format!("{error}. The damaged file cannot be moved aside: {cause}."),
        })
    }
}

impl Draft {
    fn write(&self, path: &Path, storage: &dyn Storage) -> Result<(), String> {
        let there = bytes_at(path)?.and_then(|bytes| decode_text("", &bytes).ok());
        if there.is_some_and(|there| (self.must_stay)(&there)) {
            return Ok(());
        }
        let written = storage.write(path, self.text.as_bytes());
        written.map_err(|error| error.to_string())
    }
}

/// A file that cannot be read may be sound, so it is neither moved aside nor replaced.
fn bytes_at(path: &Path) -> Result<Option<Vec<u8>>, String> {
    let bytes = exists(path).then(|| read_bytes(path, FILE_LIMIT));
    bytes.transpose().map_err(|error| error.to_string())
}

fn are_newer_symbols(text: &str) -> bool {
    stated_version(text).is_some_and(|version| version > Symbols::VERSION)
}
