//! What is kept between runs, in the host's storage.
//!
//! Every write is atomic, so no window sees half a file. A write that fails stays in the queue, and
//! is tried again. `writer` has the rules for when two windows change one file.

mod breakpoints;
mod format;
mod layout;
mod settings;
mod writer;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use cordic35_calculator::Model;
use cordic35_debugger::{Debugger, SavedBreakpoint};
use cordic35_files::{InputError, decode_text, exists, read_text};
use cordic35_microcode::Symbols;
use cordic35_state::{SavedState, Snapshot};

use self::breakpoints::BreakpointFile;
use self::format::is_later_than;
pub(crate) use self::format::{FILE_LIMIT, Stored};
pub(crate) use self::layout::{Layout, Tab};
pub(crate) use self::settings::Settings;
pub use self::settings::{Placement, Shape};
use self::writer::{Draft, OnClash, Writer, free_name, spare_names};
use crate::bindings::Bindings;
use crate::host::Storage;

/// How many spare states are looked for when a machine is opened.
const MOST_SPARE_STATES: usize = 9;

/// A kind of file of which each machine has its own.
#[derive(Clone, Copy, Debug)]
pub(crate) enum PerMachine {
    State,
    Breakpoints,
    Symbols,
}

/// Two states of one machine, both kept because two windows changed it at once.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Clash {
    /// The file of the state that this window does not show.
    pub(crate) other: PathBuf,
    /// Whichever of the two files is not the usual one. It goes once the user has chosen.
    spare: PathBuf,
}

/// Reads the stored files, and queues changes to them until [`Store::flush`].
///
/// Its errors are whole messages for the user.
pub(crate) struct Store {
    storage: Rc<dyn Storage>,
    writer: Writer,
}

impl Store {
    pub(crate) fn new(storage: Rc<dyn Storage>) -> Self {
        Self {
            writer: Writer::new(Rc::clone(&storage)),
            storage,
        }
    }

    pub(crate) fn settings(&mut self) -> Result<Option<Settings>, String> {
        Ok(self
            .recover(&self.settings_file())?
            .map(Settings::within_bounds))
    }

    pub(crate) fn put_settings(&mut self, settings: &Settings) {
        self.put(
            self.settings_file(),
            settings.text(),
            OnClash::Replace,
            Settings::is_newer,
        );
    }

    pub(crate) fn state(&mut self, machine: &Debugger) -> Result<Option<Snapshot>, String> {
        let path = self.file_of(PerMachine::State, machine);
        let refusal = |cause| format!("{}: {cause}. It is left as it is.", path.display());
        self.recover::<SavedState>(&path)?
            .map(|saved| saved.state_for(machine).map_err(refusal))
            .transpose()
    }

    /// It replaces neither a state for another ROM, nor a newer one from another window. If the user
    /// has `worked` on this one, it is then kept in a spare file.
    pub(crate) fn put_state(&mut self, machine: &Debugger, saved: SavedState, worked: bool) {
        let on_clash = if worked {
            OnClash::Divert
        } else {
            OnClash::GiveWay
        };
        self.put(
            self.file_of(PerMachine::State, machine),
            saved.text(),
            on_clash,
            move |there| {
                let other = SavedState::parse(Path::new(""), there);
                SavedState::is_newer(there)
                    || other.is_ok_and(|other| !other.is_for_same_machine(&saved))
            },
        );
    }

    pub(crate) fn breakpoints(
        &mut self,
        machine: &Debugger,
    ) -> Result<Vec<SavedBreakpoint>, String> {
        let file =
            self.recover::<BreakpointFile>(&self.file_of(PerMachine::Breakpoints, machine))?;
        Ok(file.map(Vec::from).unwrap_or_default())
    }

    pub(crate) fn put_breakpoints(&mut self, machine: &Debugger) {
        let text = BreakpointFile::from(machine.saved_breakpoints()).text();
        self.put(
            self.file_of(PerMachine::Breakpoints, machine),
            text,
            OnClash::MoveTheirsAside,
            BreakpointFile::is_newer,
        );
    }

    /// Gives the machine the names and comments that the user made without a symbol file of their own.
    pub(crate) fn add_symbols(&mut self, machine: &mut Debugger) -> Result<(), String> {
        let path = self.file_of(PerMachine::Symbols, machine);
        let added = self.recover_with(&path, are_newer_symbols, |text| {
            machine.add_symbol_file(&path.display().to_string(), text)
        });
        added.map(drop)
    }

    pub(crate) fn put_symbols(&mut self, machine: &Debugger, text: String) {
        let own = machine.files().symbols.clone();
        // The session reloads the user's own file whenever it changes, so that cannot be stale.
        let on_clash = if own.is_some() {
            OnClash::Replace
        } else {
            OnClash::MoveTheirsAside
        };
        let path = own.unwrap_or_else(|| self.file_of(PerMachine::Symbols, machine));
        self.put(path, text, on_clash, are_newer_symbols);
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
        self.writer.is_unwritten(path)
    }

    /// Whether another window has changed this file, while this one has no change of its own.
    pub(crate) fn has_newer(&self, kind: PerMachine, machine: &Debugger) -> bool {
        self.writer.has_newer(&self.file_of(kind, machine))
    }

    /// The clash that this window's own writes have run into, if they have.
    pub(crate) fn new_clash(&self, machine: &Debugger) -> Option<Clash> {
        let other = self.file_of(PerMachine::State, machine);
        let spare = self.writer.diversion(&other)?.clone();
        Some(Clash { other, spare })
    }

    /// A clash that was left unsettled, in this window or another.
    pub(crate) fn old_clash(&self, machine: &Debugger) -> Option<Clash> {
        let usual = self.file_of(PerMachine::State, machine);
        let spare = spare_names(&usual)
            .take(MOST_SPARE_STATES)
            .find(|name| exists(name))?;
        Some(Clash {
            other: spare.clone(),
            spare,
        })
    }

    /// Makes `saved` the machine's only state. The spare file goes only after that is written.
    pub(crate) fn settle(
        &mut self,
        clash: &Clash,
        machine: &Debugger,
        saved: SavedState,
    ) -> Result<(), String> {
        self.writer
            .stop_diverting(&self.file_of(PerMachine::State, machine))?;
        self.put_state(machine, saved, true);
        self.flush()?;
        match self.storage.remove(&clash.spare) {
            Err(error) if exists(&clash.spare) => {
                Err(format!("cannot remove {}: {error}", clash.spare.display()))
            }
            _ => Ok(()),
        }
    }

    /// Where other windows' breakpoints or symbols were moved, since this was last asked.
    pub(crate) fn take_moved_aside(&mut self) -> Vec<PathBuf> {
        std::mem::take(&mut self.writer.moved_aside)
    }

    /// Writes every queued file. One that fails stays queued, and its error is returned.
    pub(crate) fn flush(&mut self) -> Result<(), String> {
        self.writer.flush()
    }

    fn put(
        &mut self,
        path: PathBuf,
        text: String,
        on_clash: OnClash,
        must_stay: impl Fn(&str) -> bool + 'static,
    ) {
        let must_stay = Box::new(must_stay);
        self.writer.queue(
            path,
            Draft {
                text,
                must_stay,
                on_clash,
            },
        );
    }

    fn settings_file(&self) -> PathBuf {
        self.storage.config_folder().join("settings.ron")
    }

    /// Each model and ROM has files of its own.
    fn file_of(&self, kind: PerMachine, machine: &Debugger) -> PathBuf {
        let kind = match kind {
            PerMachine::State => "state",
            PerMachine::Breakpoints => "breakpoints",
            PerMachine::Symbols => "symbols",
        };
        let name = format!("{kind}-{}.ron", SavedState::name_of(machine));
        self.storage.data_folder().join(name)
    }

    fn recover<T: Stored>(&mut self, path: &Path) -> Result<Option<T>, String> {
        self.recover_with(path, T::is_newer, |text| T::parse(path, text))
    }

    /// Reads a file if it is there. A damaged one is moved aside, under a name that is free.
    fn recover_with<T>(
        &mut self,
        path: &Path,
        is_newer: fn(&str) -> bool,
        parse: impl FnOnce(&str) -> Result<T, InputError>,
    ) -> Result<Option<T>, String> {
        let Some(bytes) = self.writer.read(path)? else {
            return Ok(None);
        };
        let text = decode_text(path.display(), &bytes);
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
        let aside =
            free_name((1..).map(|number| path.with_extension(format!("ron.damaged-{number}"))));
        Err(match self.storage.rename(path, &aside) {
            Ok(()) => format!("{error}. The damaged file is kept as {}.", aside.display()),
            Err(cause) => format!("{error}. The damaged file cannot be moved aside: {cause}."),
        })
    }
}

fn are_newer_symbols(text: &str) -> bool {
    is_later_than(text, Symbols::VERSION)
}
