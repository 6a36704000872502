//! Opening and saving the user's own files, by the picker or by a drop.

use std::path::{Path, PathBuf};

use cordic35_calculator::MachineFiles;
use cordic35_files::{exists, is_same_file, read_text};
use cordic35_microcode::{KnownRom, Symbols};
use cordic35_state::{SavedState, is_versioned_with};
use egui::Context;

use super::{Desk, Outcome};
use crate::bindings::Bindings;
use crate::command::Errand;
use crate::host::{Question, Venue};
use crate::store::{FILE_LIMIT, Stored};

/// What a file holds, judged by its content. Files that are dropped together open in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Microcode,
    Model,
    Symbols,
    State,
    Program,
    Bindings,
}

impl Kind {
    fn of(path: &Path, desk: &Desk) -> Self {
        let text = read_text(path, Symbols::FILE_LIMIT).unwrap_or_default();
        let marks = [
            ("rows", Self::Model),
            ("registers", Self::State),
            ("labels", Self::Symbols),
            ("keys", Self::Bindings),
        ];
        let mut marks = marks.into_iter();
        match marks.find(|(field, _)| is_versioned_with(&text, field)) {
            Some((_, kind)) => kind,
            None if desk.is_program_file(path, &text) => Self::Program,
            None => Self::Microcode,
        }
    }
}

impl Desk {
    /// Opens files that are in [`Storage`](crate::Storage), each as what it holds. Source may come
    /// with the files that it includes.
    pub fn open_dropped(&mut self, paths: &[PathBuf]) {
        self.view.stale = true;
        let opened = self.open_by_content(paths);
        self.notices.unless_fault(opened);
    }

    pub(super) fn browse(&mut self, errand: Errand) {
        let (title, new_name) = match &errand {
            Errand::OpenRom => ("Open a ROM dump or microcode source", None),
            Errand::OpenDumpFor(_, model) => {
                (&*format!("Open a dump of the {model:.40}'s ROMs"), None)
            }
            Errand::OpenSymbols => ("Open a symbol file", None),
            Errand::OpenModel => ("Open a model file", None),
            Errand::CopyFirmware => (
                "Name a new folder for the firmware's source",
                Some("firmware"),
            ),
            Errand::LoadState => ("Load a state", None),
            Errand::SaveState => ("Save the state", Some("state.ron")),
            Errand::OpenProgram => ("Open a program's listing or a card", None),
            Errand::SaveProgram => ("Save the program", Some("program.txt")),
            Errand::WriteCard => ("Write the card to a file", Some("card.txt")),
            Errand::ExportVcd(_) => ("Export the lines", Some("lines.vcd")),
        };
        let folder = self.session.files().rom.as_deref().and_then(Path::parent);
        self.errands.picker.ask(Question {
            title,
            new_name,
            folder,
        });
        self.errands.current = Some(errand);
    }

    pub(super) fn attend_to_picker(&mut self, context: &Context) {
        if self.errands.is_asking()
            && let Some(paths) = self.errands.picker.answer(context)
            && let Some(errand) = self.errands.current.take()
        {
            self.view.stale = true;
            let done = self.run_errand(errand, &paths);
            self.notices.unless_fault(done);
        }
    }

    pub(super) fn run_errand(&mut self, errand: Errand, paths: &[PathBuf]) -> Outcome {
        let Some(path) = paths.first() else {
            return Ok(());
        };
        let (debugger, mut files) = (&self.session.machine.debugger, self.session.files().clone());
        match errand {
            Errand::OpenRom => return self.open_by_content(paths),
            Errand::OpenDumpFor(wanted, _) => {
                files = MachineFiles::of_rom(main_file(paths).to_owned());
                let is_known = files
                    .load()
                    .is_ok_and(|setup| KnownRom::identify(setup.image()).is_some());
                files.model = wanted.model.filter(|_| !is_known);
            }
            Errand::OpenSymbols => files.symbols = Some(path.clone()),
            Errand::OpenModel => files.model = Some(path.clone()),
            Errand::CopyFirmware => return self.copy_firmware(path),
            Errand::LoadState => {
                let snapshot = SavedState::load(path, debugger)?;
                self.session.machine.resume(snapshot);
                return Ok(());
            }
            Errand::SaveState => {
                let saved = self.session.machine.saved(&self.session.machine.outlook());
                return self.save_for_user(path, saved.text().as_bytes());
            }
            Errand::OpenProgram => return Ok(self.open_program(path)?),
            Errand::SaveProgram => {
                return self.save_for_user(path, self.program_text()?.as_bytes());
            }
            Errand::WriteCard => {
                self.save_for_user(path, self.program_text()?.as_bytes())?;
                return self.write_card();
            }
            Errand::ExportVcd(words) => {
                let mut dump = Vec::new();
                debugger.write_vcd(words, &mut dump)?;
                return self.save_for_user(path, &dump);
            }
        }
        self.try_to_open(files);
        Ok(())
    }

    /// Gives the user the bindings file to edit, and returns how to go on.
    pub(super) fn offer_bindings(&mut self) -> Outcome<String> {
        let path = self.store.bindings_file();
        if !exists(&path) {
            self.store
                .write_bindings(&Bindings::template(self.session.machine.model()))?;
            self.read_bindings();
        }
        if self.services.venue == Venue::Window {
            return Ok(format!(
                "Edit {}. Changes count as soon as it is saved.",
                path.display()
            ));
        }
        self.save_for_user(
            Path::new("keys.ron"),
            read_text(&path, FILE_LIMIT)?.as_bytes(),
        )?;
        Ok("Edit keys.ron, which has been downloaded, and drop it on this page.".into())
    }

    fn open_by_content(&mut self, paths: &[PathBuf]) -> Outcome {
        let mut sorted: Vec<_> = paths
            .iter()
            .map(|path| (Kind::of(path, self), path.clone()))
            .collect();
        sorted.sort_by_key(|(kind, _)| *kind);
        for group in sorted.chunk_by(|one, other| one.0 == other.0) {
            let paths: Vec<_> = group.iter().map(|(_, path)| path.clone()).collect();
            match group[0].0 {
                Kind::Microcode => match self.errand_for_dump() {
                    Some(errand) => self.run_errand(errand, &paths)?,
                    None => self.open_microcode(&paths),
                },
                Kind::Model => self.run_errand(Errand::OpenModel, &paths)?,
                Kind::Symbols => self.run_errand(Errand::OpenSymbols, &paths)?,
                Kind::State => self.run_errand(Errand::LoadState, &paths)?,
                Kind::Program => self.run_errand(Errand::OpenProgram, &paths)?,
                Kind::Bindings => self.install_bindings(&paths[0])?,
            }
        }
        Ok(())
    }

    /// Opens a dump or source. If it is the source that is running, it is reloaded: a page cannot
    /// watch files, so there the user drops an edited file again.
    fn open_microcode(&mut self, paths: &[PathBuf]) {
        let main = main_file(paths);
        let is_source = !self
            .session
            .machine
            .debugger
            .setup()
            .program()
            .sources()
            .is_empty();
        let unopened = self.session.unopened().filter(|files| {
            (files.rom.as_deref()).is_some_and(|rom| rom == main || includes(rom, main))
        });
        if let Some(files) = unopened {
            self.try_to_open(files.clone());
        } else if is_source
            && self
                .session
                .inputs()
                .iter()
                .any(|input| input == main || includes(input, main))
        {
            self.session.reload(&mut self.notices);
        } else {
            self.try_to_open(MachineFiles::of_rom(main.to_owned()));
        }
    }

    fn install_bindings(&mut self, path: &Path) -> Outcome {
        if self.services.venue == Venue::Window {
            let own = self.store.bindings_file();
            return Err(format!(
                "{} holds key bindings. Save it as {}.",
                path.display(),
                own.display()
            )
            .into());
        }
        let text = read_text(path, FILE_LIMIT)?;
        Bindings::parse(
            &path.display().to_string(),
            &text,
            self.session.machine.model(),
        )?;
        self.store.write_bindings(&text)?;
        self.read_bindings();
        self.notices.clear();
        self.notices.remark("The key bindings have changed.");
        Ok(())
    }

    /// Copies the running firmware's source into `folder`, and runs the copy with the keys so far.
    /// If the user's own ROM is running, it copies the HP-35's firmware.
    fn copy_firmware(&mut self, folder: &Path) -> Outcome {
        let mut files = self.session.files().clone();
        if files.rom.is_some() {
            files = MachineFiles::default();
        }
        let setup = files.load()?;
        let sources = setup.program().sources().iter();
        let texts: Vec<_> = sources
            .map(|source| (source.name.as_str(), &*source.text))
            .collect();
        let (main, _) = texts.first().ok_or("this firmware has no source")?;
        let folder = self.errands.picker.save_folder(folder, &texts)?;
        files.rom = Some(folder.join(main));
        let machine = &self.session.machine;
        // Other microcode's keys and addresses may mean nothing to the copy.
        let recording = (machine.debugger.setup().image() == setup.image())
            .then(|| (machine.recording(), self.session.is_visit()));
        self.try_to_open(files);
        if let Some((recording, was_visit)) =
            recording.filter(|_| self.session.files().rom.is_some())
        {
            if was_visit {
                self.session.begin_visit();
            }
            self.session.machine.replay(recording);
        }
        self.notices.advice(match self.services.venue {
            Venue::Window => format!("Edit the files in {}. Each save is run at once, with the same keys.", folder.display()),
            Venue::Page(_) => "Edit the source that has been downloaded. Drop a changed file on this page to run it.".into(),
        });
        Ok(())
    }

    /// Saves a file that the user asked for, unless that would replace one of the machine's inputs.
    fn save_for_user(&mut self, path: &Path, contents: &[u8]) -> Outcome {
        let is_this_file = |input: &PathBuf| is_same_file(input, path);
        if self.session.inputs().iter().any(is_this_file) {
            return Err(format!(
                "{} is in use by the machine; write to another file",
                path.display()
            )
            .into());
        }
        Ok(self.errands.picker.save(path, contents)?)
    }
}

/// Of several files of source, the first that no other includes. `paths` is not empty.
fn main_file(paths: &[PathBuf]) -> &Path {
    let is_included = |path: &&PathBuf| {
        paths
            .iter()
            .any(|other| other != *path && includes(other, path))
    };
    paths
        .iter()
        .find(|path| !is_included(path))
        .unwrap_or(&paths[0])
}

fn includes(source: &Path, other: &Path) -> bool {
    let text = read_text(source, Symbols::FILE_LIMIT).unwrap_or_default();
    let quoted = format!("\"{}\"", other.file_name().unwrap_or_default().display());
    source.parent() == other.parent() && text.contains(&quoted)
}
