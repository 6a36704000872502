//! What was fetched from where, read from IA and IS with no help from a dump.

use cordic35_chipset::{Address, Board, Instruction, Word};

use crate::identify::{Prior, Row};
use crate::line::Line;

/// One word's fetch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fetch {
    pub(crate) offset: Option<u8>,
    pub(crate) word: Option<Word>,
    /// Bit n is set if ROM n may be the enabled one. IA does not say: only selects do.
    pub(crate) roms: u16,
    /// Counts the stretches of words through which one ROM stays enabled.
    pub(crate) stretch: u64,
}

impl Fetch {
    pub(crate) fn address(&self) -> Option<Address> {
        let rom = self
            .roms
            .is_power_of_two()
            .then_some(self.roms.trailing_zeros() as u8);
        Some(Address::new(rom?, self.offset?))
    }
}

/// Works out which ROM is enabled in each word, by following the selects on IS.
pub(crate) struct Fetches {
    board: Board,
    roms: u16,
    stretch: u64,
    executing: Option<Instruction>,
}

impl Fetches {
    pub(crate) fn new(board: Board) -> Self {
        Self {
            board,
            roms: 0,
            stretch: 0,
            executing: None,
        }
    }

    pub(crate) fn next(&mut self, row: &Row) -> Fetch {
        let (offset, word) = (
            row.levels[Line::Ia].offset(),
            row.levels[Line::Is].instruction(),
        );
        if row.prior != Prior::Word {
            let is_power_on = row.prior == Prior::Reset || self.stretch == 0 && offset == Some(0);
            self.enable(if is_power_on { 1 } else { self.any_rom() });
            self.executing = is_power_on.then_some(Instruction::NoOperation);
        }
        let fetch = Fetch {
            offset,
            word,
            roms: self.roms,
            stretch: self.stretch,
        };
        let fetched = word.map(|word| self.board.decode(word));
        match std::mem::replace(&mut self.executing, fetched) {
            Some(executed) if executed.is_delayed_select() => self.select(executed),
            None if self.board.delayed_selects => self.enable(self.any_rom()),
            _ => {}
        }
        match fetched {
            Some(select @ Instruction::SelectRom(_)) => self.select(select),
            Some(_) => {}
            // The word that could not be read may have been a select.
            None => self.enable(self.any_rom()),
        }
        fetch
    }

    fn any_rom(&self) -> u16 {
        u16::MAX >> (u16::BITS - u32::from(self.board.max_roms()))
    }

    fn select(&mut self, select: Instruction) {
        let before = (0..16).filter(|rom| self.roms >> rom & 1 != 0);
        self.enable(before.fold(0, |roms, rom| roms | 1 << select.rom_after(rom)));
    }

    fn enable(&mut self, roms: u16) {
        self.roms = roms;
        self.stretch += 1;
    }
}
