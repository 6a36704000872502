//! Opening a machine's files, and opening them again when they have been saved.

use std::path::Path;

use cordic35_calculator::{MachineFiles, Script, SetupError};
use cordic35_chipset::State;
use cordic35_files::read_text;
use cordic35_microcode::Symbols;
use cordic35_probe::Probes;

use crate::names::Names;
use crate::{Debugger, FileWatch};

/// Replaying the keys is given up after this many words in which none is read.
const PATIENCE_IN_WORDS: u64 = 50_000;
/// It is also given up after this many words in all.
const LONGEST_REPLAY_IN_WORDS: u64 = 2_000_000;

impl Debugger {
    /// Starts the machine that `files` describe, as [`Debugger::load`] does, and watches them.
    pub fn open(&mut self, files: MachineFiles) -> Result<(), SetupError> {
        self.open_with(files, Names::default())
    }

    /// `names` are the user's labels to keep, unless `files` has a symbol file that replaces them.
    fn open_with(&mut self, files: MachineFiles, mut names: Names) -> Result<(), SetupError> {
        // Note the files' times before reading them, so that a save in between causes a reload.
        let mut watch = FileWatch::default();
        files.paths().for_each(|path| watch.add(path));
        let setup = files.load()?;
        let probes = Probes::open(&setup, files.symbols.as_deref())?;
        if let Some(path) = &files.symbols {
            let text = read_text(path, Symbols::FILE_LIMIT)?;
            names = Names::of_file(&path.display().to_string(), &text)?.already_loaded();
        }
        if files.rom.is_some() {
            let sources = setup.program().sources().iter();
            sources.for_each(|source| watch.add(Path::new(&source.name)));
        }
        self.load_with(setup, names);
        (self.files, self.watch, self.probes) = (files, watch, probes.into());
        Ok(())
    }

    /// Opens the files again and replays the recorded keys, so that the machine comes to rest on
    /// the new result of the same calculation. If they do not load, the old machine stays.
    pub fn reload(&mut self) -> Result<(), SetupError> {
        let typed = self.typed();
        let reloaded = self.open_with(self.files.clone(), self.names.carried_over());
        match &reloaded {
            Ok(()) => self.type_again(&typed),
            // The fault may be in a file that is newly included.
            Err(SetupError::Microcode(faults)) => (faults.diagnostics().iter())
                .for_each(|fault| self.watch.add(Path::new(&fault.error.file))),
            Err(_) => {}
        }
        reloaded
    }

    /// Does [`Debugger::reload`] if one of the files has been saved.
    pub fn reload_if_saved(&mut self) -> Option<Result<(), SetupError>> {
        self.watch.changed().then(|| self.reload())
    }

    /// Starts again from `state`, and replays the recorded keys.
    pub fn replay_from(&mut self, state: State) {
        let typed = self.typed();
        self.restart(Some(state));
        self.type_again(&typed);
    }

    /// The recorded keys, moves of the switch and waits, up to the last 2,000.
    pub fn typed(&self) -> Script {
        self.history.typed.iter().map(|&(_, step)| step).collect()
    }

    /// Runs through a script at once, past any breakpoint.
    pub fn type_again(&mut self, script: &Script) {
        if script.is_empty() || self.type_script(script).is_err() {
            return;
        }
        while !self.now.calculator.is_waiting() {
            let (word, next) = (self.now.time().word(), self.now.next_word());
            let last_key = self.history.keys.back().map_or(0, |mark| mark.time.word());
            if word >= LONGEST_REPLAY_IN_WORDS.min(last_key + PATIENCE_IN_WORDS) {
                break;
            }
            self.history.advance(&mut self.now, next, None);
        }
    }
}
