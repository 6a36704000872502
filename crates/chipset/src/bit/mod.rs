//! The bit-serial engine: the board that wires the chips together.
//!
//! A tick has two halves. First every chip *drives* its lines from its own latches. Then every
//! chip is *clocked* with those levels. The chips share nothing else.

mod adder;
mod arithmetic;
mod control;
mod latches;
mod program;
mod rom;
mod segments;
mod sequencer;
mod storage;

pub use self::adder::{AdderBit, AdderDigit};
use self::arithmetic::ArithmeticAndRegisters;
use self::control::ControlAndTiming;
pub use self::latches::{ArithmeticLatches, ControlLatches, Latches, RomLatches, StorageLatches};
use self::program::ProgramChips;
use self::rom::Roms;
use self::storage::DataStorage;
use crate::timing::LAST_BIT;
use crate::{
    Contacts, DisplayDriver, Engine, Event, Instruction, Lines, Readout, RomImage, State, Word,
};

/// Separate chips that meet only on their serial lines, advanced one bit time per tick.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitEngine {
    control: ControlAndTiming,
    roms: Roms,
    arithmetic: ArithmeticAndRegisters,
    storage: Option<DataStorage>,
    program: Option<Box<ProgramChips>>,
    contacts: Contacts,
    words: u64,
    /// Each real chip has its own bit counter. SYNC keeps them equal, so one serves for all.
    bit_time: u8,
    /// The instruction of the last complete word.
    executed: Instruction,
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
            program: ProgramChips::new(&state),
            contacts: Contacts::OPEN,
            words: 0,
            bit_time: 0,
            executed: Instruction::NoOperation,
        }
    }

    /// The bit time, 0 to 55, that the next tick runs.
    pub const fn bit_time(&self) -> u8 {
        self.bit_time
    }

    /// Runs one bit time, and returns the levels that the lines had during it.
    pub fn tick(&mut self) -> Lines {
        let now = self.bit_time;
        self.bit_time = if now == LAST_BIT { 0 } else { now + 1 };
        let lines = self.lines(now);
        self.clock(now, lines);
        if let Some(storage) = &mut self.storage {
            storage.clock(now, lines);
        }
        if let Some(program) = &mut self.program {
            program.clock(now, lines, self.control.switches);
        }
        lines
    }

    /// The event of the word that the last tick completed, if it completed one.
    pub fn event(&self) -> Option<Event> {
        Event::of(
            self.executed,
            self.control.carry,
            self.arithmetic.display_on,
        )
        .filter(|_| self.bit_time == 0)
    }

    /// What passes through the adder in the next tick; `None` while it is idle.
    pub fn adder(&self) -> Option<AdderBit> {
        self.arithmetic
            .adder_bit(self.bit_time, self.lines(self.bit_time))
    }

    /// What every chip holds, and the levels of the lines, during the next tick.
    pub fn latches(&self) -> Latches {
        let (now, lines) = (self.bit_time, self.lines(self.bit_time));
        Latches {
            bit_time: now,
            lines,
            contacts: self.contacts,
            control: self.control.latches(now),
            roms: self.roms.latches(),
            arithmetic: self.arithmetic.latches(now, lines),
            storage: self.storage.as_ref().map(DataStorage::latches),
            program: self.program.as_ref().map(|chips| chips.unit.clone()),
        }
    }

    /// Clocks the chips that every board has.
    #[inline(always)]
    fn clock(&mut self, now: u8, lines: Lines) {
        if now == LAST_BIT {
            (self.words, self.executed) = (self.words + 1, self.control.sequencer.instruction);
        }
        self.control.clock(now, lines, self.contacts);
        self.roms.clock(now, lines);
        self.arithmetic.clock(now, lines);
    }

    /// The same as 56 ticks, but quicker: they are unrolled, so the compiler knows each one's bit
    /// time and drops every test of it.
    #[inline(never)]
    fn clock_whole_word<const STORAGE: bool>(&mut self) {
        macro_rules! ticks {
            ($($now:expr),*) => {$(
                let mut lines = self.drive($now);
                if STORAGE && let Some(storage) = &mut self.storage {
                    storage.drive(&mut lines);
                    storage.clock($now, lines);
                }
                self.clock($now, lines);
            )*};
        }
        macro_rules! digits {
            ($($first:literal)*) => {$(ticks!($first, $first + 1, $first + 2, $first + 3);)*};
        }
        digits!(0 4 8 12 16 20 24 28 32 36 40 44 48 52);
    }

    /// The lines as the chips that every board has drive them. Each chip drives from its own
    /// latches, so the order does not matter.
    #[inline(always)]
    fn drive(&self, now: u8) -> Lines {
        let mut lines = Lines::default();
        self.control.drive(now, &mut lines);
        self.roms.drive(now, &mut lines);
        self.arithmetic.drive(now, &mut lines);
        lines
    }

    #[inline(always)]
    fn lines(&self, now: u8) -> Lines {
        let mut lines = self.drive(now);
        if let Some(storage) = &self.storage {
            storage.drive(&mut lines);
        }
        if let Some(program) = &self.program {
            program.drive(now, &mut lines);
        }
        lines
    }
}

impl Engine for BitEngine {
    fn state(&self) -> State {
        let lines = self.lines(self.bit_time);
        let mut state = State {
            rom: self.roms.enabled,
            program: self.program.as_ref().map(|chips| chips.unit.clone().into()),
            ..State::default()
        };
        self.control.report(lines, &mut state);
        self.arithmetic.report(self.bit_time, lines, &mut state);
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

    fn set_switches(&mut self, status_bits: u16) {
        self.control.switches = status_bits & State::STATUS_MASK;
    }

    fn words(&self) -> u64 {
        self.words
    }

    fn step_word(&mut self) -> Option<Event> {
        match (self.bit_time, &self.storage, &self.program) {
            (0, None, None) => self.clock_whole_word::<false>(),
            (0, Some(_), None) => self.clock_whole_word::<true>(),
            (now, ..) => (now..=LAST_BIT).for_each(|_| _ = self.tick()),
        }
        self.event()
    }

    /// Runs a copy of the board on no-operations, and reads a whole scan from its display lines.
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
