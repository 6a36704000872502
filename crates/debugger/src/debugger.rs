//! The debugger: its machine, the files that it came from, and what is known of it.

use std::cell::OnceCell;
use std::ops::RangeInclusive;
use std::path::Path;

use cordic35_calculator::{MachineFiles, Setup, SetupError};
use cordic35_chipset::{Address, Engine, State};
use cordic35_probe::{Calculation, Probes};

use crate::breakpoints::Breakpoints;
use crate::history::History;
use crate::motion::Journey;
use crate::place::Place;
use crate::{FileWatch, KeyMark, Listing, Moment, Stop, Time};

/// A calculator that can be stopped, inspected, changed and run backwards.
///
/// A key or an edit at an earlier moment drops the future that was recorded after it.
#[derive(Debug)]
pub struct Debugger {
    pub(crate) setup: Setup,
    files: MachineFiles,
    pub(crate) watch: FileWatch,
    pub(crate) now: Moment,
    pub(crate) history: History,
    pub(crate) breakpoints: Breakpoints,
    pub(crate) journey: Option<Journey>,
    pub(crate) last_stop: Option<Stop>,
    /// The last calculation worked out, by the time of its key.
    pub(crate) calculation: Option<(Time, Option<Calculation>)>,
    probes: OnceCell<Probes>,
    listing: OnceCell<Listing>,
    revision: u64,
}

impl Debugger {
    /// A machine just switched on, paused at its first instruction.
    pub fn new(setup: Setup) -> Self {
        let now = Moment::starting(setup.bit_calculator());
        Self {
            setup,
            files: MachineFiles::default(),
            watch: FileWatch::default(),
            history: History::new(&now),
            now,
            breakpoints: Breakpoints::default(),
            journey: None,
            last_stop: None,
            calculation: None,
            probes: OnceCell::new(),
            listing: OnceCell::new(),
            revision: 0,
        }
    }

    /// Starts the machine that `files` describe, as [`Debugger::load`] does, and watches them.
    pub fn open(&mut self, files: MachineFiles) -> Result<(), SetupError> {
        // Looking first means that a save during the reading is noticed next time.
        let mut watch = FileWatch::default();
        files.paths().for_each(|path| watch.add(path));
        let setup = files.load()?;
        let probes = files
            .symbols
            .as_deref()
            .map(|path| Probes::load(path, setup.program().symbols()));
        let probes = probes.transpose()?;
        if files.rom.is_some() {
            setup
                .program()
                .sources()
                .iter()
                .for_each(|source| watch.add(Path::new(&source.name)));
        }
        self.load(setup);
        (self.files, self.watch) = (files, watch);
        self.probes = probes.map_or_else(OnceCell::new, OnceCell::from);
        Ok(())
    }

    /// Opens the files again if one has been saved. If that fails, the old machine stays.
    pub fn reload_if_saved(&mut self) -> Option<Result<(), SetupError>> {
        let reloaded = self
            .watch
            .changed()
            .then(|| self.open(self.files.clone()))?;
        if let Err(SetupError::Microcode(faults)) = &reloaded {
            // The fault may be in a file that is newly included.
            faults
                .diagnostics()
                .iter()
                .for_each(|fault| self.watch.add(Path::new(&fault.error.file)));
        }
        Some(reloaded)
    }

    /// Starts other microcode from power-on. Breakpoints stay on their labels.
    pub fn load(&mut self, setup: Setup) {
        self.breakpoints.place(&setup);
        self.setup = setup;
        (self.files, self.watch, self.probes, self.listing) = Default::default();
        self.restart(None);
    }

    /// Forgets the past, and starts again from `state` or from power-on. A running machine runs on.
    pub fn restart(&mut self, state: Option<State>) {
        let mut calculator = self.setup.bit_calculator();
        if let Some(state) = state {
            calculator.engine_mut().set_state(state);
        }
        self.now = Moment::starting(calculator);
        self.history = History::new(&self.now);
        self.journey.take_if(|journey| !journey.is_free_run());
        self.note_change();
    }

    /// The model and the microcode.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The files that were last opened.
    pub fn files(&self) -> &MachineFiles {
        &self.files
    }

    /// The microcode as lines to read.
    pub fn listing(&self) -> &Listing {
        self.listing
            .get_or_init(|| Listing::of_program(self.setup.program()))
    }

    /// Where the algorithms' steps are read.
    pub fn probes(&self) -> &Probes {
        self.probes
            .get_or_init(|| Probes::by_labels(self.setup.program().symbols()))
    }

    /// The present moment.
    pub fn now(&self) -> &Moment {
        &self.now
    }

    /// The earliest moment that is kept, and the latest that has been reached.
    pub fn recorded(&self) -> RangeInclusive<Time> {
        self.history.start()..=self.history.end
    }

    /// The keys that were read in the recorded time.
    pub fn key_marks(&self) -> impl DoubleEndedIterator<Item = KeyMark> {
        self.history.keys.iter().copied()
    }

    /// How often each word has been executed, by linear address.
    pub fn execution_counts(&self) -> &[u64] {
        &self.history.counts
    }

    /// Sets the execution counts to zero.
    pub fn clear_execution_counts(&mut self) {
        self.history.counts.fill(0);
    }

    /// A number that changes with each key, edit and restart, and with nothing else.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// An address as a label and a distance from it, if there is a label before it.
    pub fn place_name(&self, address: Address) -> String {
        Place::of(address, self.setup.program()).to_string()
    }

    pub(crate) fn note_change(&mut self) {
        (self.revision, self.calculation) = (self.revision + 1, None);
    }
}
