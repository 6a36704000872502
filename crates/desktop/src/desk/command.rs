//! What the menus and shortcuts do.

use std::ops::Range;
use std::path::{Path, PathBuf};

use cordic35_calculator::{MachineFiles, SetupError, write_firmware_source};
use cordic35_files::write_atomically;
use egui::{Align2, Context, vec2};
use egui_file_dialog::{DialogState, FileDialog};

use super::{Desk, Request};
use crate::store::{Layout, SavedState, Stored, Tab};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Command {
    Open(MachineFiles),
    /// A built-in model, by name.
    Model(&'static str),
    Browse(Errand),
    Copy,
    Paste,
    EditBindings,
    Mute,
    Toggle(Tab),
    ToggleDebugger,
    ResetLayout,
    Quit,
}

/// What a file is being picked for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Errand {
    OpenRom,
    OpenSymbols,
    OpenModel,
    CopyFirmware,
    LoadState,
    SaveState,
    ExportVcd(Range<u64>),
}

impl Command {
    /// For a character typed with Ctrl, or on macOS with Command.
    pub(crate) fn of_shortcut(character: char) -> Option<Self> {
        Some(match character {
            'c' => Self::Copy,
            'v' => Self::Paste,
            'o' => Self::Browse(Errand::OpenRom),
            's' => Self::Browse(Errand::SaveState),
            'l' => Self::Browse(Errand::LoadState),
            'm' => Self::Mute,
            'q' => Self::Quit,
            _ => return None,
        })
    }
}

impl Errand {
    fn dialog(&self, near: Option<&Path>) -> FileDialog {
        let (title, name) = match self {
            Self::OpenRom => ("Open a ROM dump or microcode source", None),
            Self::OpenSymbols => ("Open a symbol file", None),
            Self::OpenModel => ("Open a model file", None),
            Self::CopyFirmware => (
                "Name a new folder for the firmware's source",
                Some("firmware"),
            ),
            Self::LoadState => ("Load a state", None),
            Self::SaveState => ("Save the state", Some("state.ron")),
            Self::ExportVcd(_) => ("Export the lines", Some("lines.vcd")),
        };
        let mut dialog = FileDialog::new()
            .title(title)
            .anchor(Align2::CENTER_CENTER, [0.0; 2])
            .default_file_name(name.unwrap_or_default());
        if let Some(folder) = near.and_then(Path::parent) {
            dialog = dialog.initial_directory(folder.into());
        }
        if name.is_some() {
            dialog.save_file();
        } else {
            dialog.pick_file();
        }
        dialog
    }
}

impl Desk {
    pub(crate) fn obey(&mut self, command: Command) {
        self.stale = true;
        match command {
            Command::Open(files) => self.try_to_open(files),
            Command::Model(name) => {
                let mut files = MachineFiles::default();
                files.model = Some(name.into());
                self.try_to_open(self.with_remembered_dump(files));
            }
            Command::Browse(errand) => {
                let dialog = errand.dialog(self.machine.debugger.files().rom.as_deref());
                self.dialog = Some((errand, dialog));
            }
            Command::Copy => self.wants_copy = true,
            Command::Paste => self.requests.push(Request::Paste),
            Command::EditBindings => {
                if self
                    .notices
                    .unless_fault(self.store.offer_bindings_file(self.machine.model()))
                    .is_some()
                {
                    // Making the file is no change that would clear this notice.
                    self.bindings_watch.changed();
                    let path = self.store.bindings_file();
                    self.notices.advice(format!(
                        "Edit {}. Changes count as soon as it is saved.",
                        path.display()
                    ));
                }
            }
            Command::Mute => self.settings.muted ^= true,
            Command::Toggle(tab) if self.debugging => self.dock.toggle(tab),
            Command::Toggle(tab) => self.sheet = (self.sheet != Some(tab)).then_some(tab),
            Command::ToggleDebugger => self.show_debugger(!self.debugging),
            Command::ResetLayout => self.dock.arrange(&Layout::default()),
            Command::Quit => self.requests.push(Request::Quit),
        }
    }

    /// Draws the file dialog, and does its errand once a file is picked.
    pub(super) fn browse(&mut self, context: &Context) {
        let Some((errand, dialog)) = &mut self.dialog else {
            return;
        };
        // The window widens for the dialog, but only after its first frame.
        dialog.config_mut().min_size =
            vec2(680.0, 420.0).min(context.content_rect().size() - vec2(30.0, 60.0));
        let (errand, picked) = match dialog.update(context).state() {
            DialogState::Open => return,
            DialogState::Picked(path) => (errand.clone(), Some(path.clone())),
            _ => (errand.clone(), None),
        };
        (self.dialog, self.stale) = (None, true);
        if let Some(path) = picked {
            let done = self.run_errand(errand, path);
            self.notices.unless_fault(done);
        }
    }

    pub(super) fn run_errand(&mut self, errand: Errand, path: PathBuf) -> Result<(), String> {
        let (debugger, mut files) = (
            &self.machine.debugger,
            self.machine.debugger.files().clone(),
        );
        match errand {
            Errand::OpenRom => files = MachineFiles::of_rom(path),
            Errand::OpenSymbols => files.symbols = Some(path),
            Errand::OpenModel => files.model = Some(path),
            Errand::CopyFirmware => {
                let main = write_firmware_source(&path).map_err(|error| error.to_string())?;
                self.try_to_open(MachineFiles::of_rom(main));
                self.notices.advice(format!(
                    "Edit the files in {}. Each save is run at once.",
                    path.display()
                ));
                return Ok(());
            }
            Errand::LoadState => {
                return SavedState::load(&path, debugger)
                    .map(|state| self.machine.restart(Some(state)));
            }
            Errand::SaveState => {
                return SavedState::new(debugger, self.machine.resting_state()).write(&path);
            }
            Errand::ExportVcd(words) => {
                let mut dump = Vec::new();
                let written = debugger
                    .write_vcd(words, &mut dump)
                    .and_then(|()| write_atomically(&path, &dump));
                return written.map_err(|error| error.to_string());
            }
        }
        self.try_to_open(files);
        Ok(())
    }

    fn try_to_open(&mut self, files: MachineFiles) {
        self.notices.clear();
        match self.open(files.clone()) {
            Ok(()) => {}
            Err(SetupError::NeedsDump(model)) => {
                self.notices.advice(format!(
                    "The {model} needs a dump of its ROMs, which cordic35 cannot include."
                ));
                self.obey(Command::Browse(Errand::OpenRom));
            }
            Err(error) => self.refuse(files, &error),
        }
    }
}
