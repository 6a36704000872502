//! The bit-serial engine: the board that wires the chips together.

mod adder;
mod arithmetic;
mod control;
mod rom;
mod segments;
pub(crate) mod storage;
pub(crate) mod timing;

use serde::{Deserialize, Serialize};

use self::arithmetic::ArithmeticAndRegisters;
use self::control::ControlAndTiming;
use self::rom::Roms;
use self::storage::DataStorage;
use crate::{Contacts, DisplayDriver, Engine, Event, Lines, Readout, RomImage, State, Word};

/// Separate chips that meet only on their serial lines, advanced one bit time per tick.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BitEngine {
    control: ControlAndTiming,
    roms: Roms,
    arithmetic: ArithmeticAndRegisters,
    storage: Option<DataStorage>,
    contacts: Contacts,
    words: u64,
}

impl BitEngine {
    /// A board at the start of a word. [`State::default`] is an HP-35 at power-on.
    pub fn new(image: RomImage, state: State) -> Self {
        let state = state.fitted();
        Self {
            control: ControlAndTiming::new(&state),
            roms: Roms::new(image, &state),
            arithmetic: ArithmeticAndRegisters::new(&state),
            storage: DataStorage::new(&state),
            contacts: Contacts::OPEN,
            words: 0,
        }
    }

    /// The bit time, 0 to 55, that the next tick runs.
    pub const fn bit_time(&self) -> u8 {
        self.control.sequencer.bit_time
    }

    /// Runs one bit time, and returns the levels that the lines had during it.
    #[inline(always)]
    pub fn tick(&mut self) -> Lines {
        let lines = self.lines();
        self.control.clock(lines, self.contacts);
        self.roms.clock(lines);
        self.arithmetic.clock(lines);
        if let Some(storage) = &mut self.storage {
            storage.clock(lines);
        }
        if self.bit_time() == 0 {
            self.words += 1;
        }
        lines
    }

    /// Runs to the end of the current word, showing `observe` the lines of each bit time.
    pub fn step_word_with(&mut self, mut observe: impl FnMut(Lines)) -> Option<Event> {
        let instruction = self.control.sequencer.instruction;
        loop {
            observe(self.tick());
            if self.bit_time() == 0 {
                return Event::of(instruction, self.control.carry, self.arithmetic.display_on);
            }
        }
    }

    /// Each chip drives its lines from its own latches, so the order does not matter.
    #[inline(always)]
    fn lines(&self) -> Lines {
        let mut lines = Lines::default();
        self.control.drive(&mut lines);
        self.roms.drive(&mut lines);
        self.arithmetic.drive(&mut lines);
        if let Some(storage) = &self.storage {
            storage.drive(&mut lines);
        }
        lines
    }
}

impl Engine for BitEngine {
    fn state(&self) -> State {
        let lines = self.lines();
        let mut state = State {
            rom: self.roms.enabled,
            ..State::default()
        };
        self.control.report(lines, &mut state);
        self.arithmetic.report(lines, &mut state);
        if let Some(storage) = &self.storage {
            storage.report(lines, &mut state);
        }
        state
    }

    fn set_state(&mut self, state: State) {
        let board = Self::new(self.roms.image().clone(), state);
        *self = Self {
            contacts: self.contacts,
            words: self.words,
            ..board
        };
    }

    fn set_contacts(&mut self, contacts: Contacts) {
        self.contacts = contacts;
    }

    fn words(&self) -> u64 {
        self.words
    }

    fn step_word(&mut self) -> Option<Event> {
        self.step_word_with(|_| {})
    }

    /// Read from the display lines of a copy of the board, which idles for one whole scan.
    fn readout(&self) -> Readout {
        let idle = State {
            instruction: Word::NO_OPERATION,
            ..self.state()
        };
        let mut driver = DisplayDriver::default();
        let rom_count = usize::from(self.roms.image().rom_count());
        let blank = RomImage::new(vec![
            Word::NO_OPERATION;
            rom_count * RomImage::WORDS_PER_ROM
        ]);
        let mut board = Self::new(blank.expect("the size of an existing image"), idle);
        let scans = std::iter::repeat_with(|| driver.clock(board.tick()));
        // The first scans lack the digits that run over from the word before.
        scans.flatten().nth(2).unwrap_or_default()
    }
}
