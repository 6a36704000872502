//! The debugger: its machine, the files that it came from, and what is known of it.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use cordic35_calculator::{MachineFiles, Setup};
use cordic35_chipset::{Address, Engine, State, Word};
use cordic35_microcode::{Disassembler, Symbols, instruction_text_on};
use cordic35_probe::Probes;

use crate::breakpoints::Breakpoints;
use crate::calculation::Followed;
use crate::history::History;
use crate::motion::Journey;
use crate::names::{Labels, Names};
use crate::place::Place;
use crate::{FileWatch, KeyMark, Listing, Moment, Stop, Time};

/// A calculator that can be stopped, inspected, changed and run backwards.
///
/// A key or an edit at an earlier moment drops the future that was recorded after it.
#[derive(Debug)]
pub struct Debugger {
    pub(crate) setup: Setup,
    pub(crate) files: MachineFiles,
    pub(crate) names: Names,
    pub(crate) watch: FileWatch,
    pub(crate) now: Moment,
    pub(crate) history: History,
    pub(crate) breakpoints: Breakpoints,
    pub(crate) journey: Option<Journey>,
    pub(crate) last_stop: Option<Stop>,
    /// A cache: the time of a key, and the latest calculation up to that key.
    pub(crate) followed: Option<(Time, Option<Followed>)>,
    pub(crate) probes: OnceCell<Probes>,
    pub(crate) listing: OnceCell<Listing>,
    pub(crate) revision: u64,
    pub(crate) warnings: Vec<String>,
}

impl Debugger {
    /// A machine just switched on, paused at its first instruction.
    pub fn new(setup: Setup) -> Self {
        let now = Moment::starting(setup.bit_calculator());
        Self {
            setup,
            files: MachineFiles::default(),
            names: Names::default(),
            watch: FileWatch::default(),
            history: History::new(&now),
            now,
            breakpoints: Breakpoints::default(),
            journey: None,
            last_stop: None,
            followed: None,
            probes: OnceCell::new(),
            listing: OnceCell::new(),
            revision: 0,
            warnings: Vec::new(),
        }
    }

    /// Starts other microcode from power-on. Breakpoints stay on their labels.
    pub fn load(&mut self, setup: Setup) {
        self.load_with(setup, Names::default());
    }

    pub(crate) fn load_with(&mut self, setup: Setup, names: Names) {
        self.breakpoints.place(&setup, &names);
        (self.setup, self.names) = (setup, names);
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

    /// Every label and comment: the user's, the microcode's, and `key_NAME` where each key leads.
    pub fn symbols(&self) -> &Symbols {
        &self.labels().symbols
    }

    /// The microcode as lines to read.
    pub fn listing(&self) -> &Listing {
        self.listing
            .get_or_init(|| Listing::of(&self.setup, self.symbols(), &self.names.own))
    }

    /// Where the algorithms' steps are read.
    pub fn probes(&self) -> &Probes {
        self.probes.get_or_init(|| Probes::of(&self.setup))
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

    /// A number that changes with each key, edit, new name and restart, and with nothing else.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// An address as a label and a distance from it, if there is a label before it.
    pub fn place_name(&self, address: Address) -> String {
        Place::of(address, self.labels()).to_string()
    }

    /// A word that executes from `address`, as source for this board.
    pub fn instruction_text(&self, address: Address, word: Word) -> String {
        // Only the image knows whether a delayed select comes before a jump.
        let in_image = self.setup.image().word(address) == Some(word);
        let text = self.disassembler().text(address, self.symbols());
        text.filter(|_| in_image).unwrap_or_else(|| {
            instruction_text_on(self.setup.model().board(), word, address, self.symbols())
        })
    }

    /// A disassembler for this image and board.
    pub fn disassembler(&self) -> Disassembler<'_> {
        Disassembler::new(self.setup.image(), self.setup.model().board())
    }

    /// What the prompt's commands have warned of since this was last asked.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    pub(crate) fn labels(&self) -> &Labels {
        self.names.labels(&self.setup)
    }

    pub(crate) fn note_change(&mut self) {
        (self.revision, self.followed) = (self.revision + 1, None);
    }
}
