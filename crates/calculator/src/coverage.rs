//! Noting which words of the microcode run, and which way its branches go.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use cordic35_chipset::{Address, Engine, Event, RomImage, State};

const CARRY_CLEAR: u8 = 1;
const CARRY_SET: u8 = 2;

/// For each address, the values of the carry with which it has been reached.
///
/// Clones share their marks, so any number of calculators and threads can add to one record.
#[derive(Clone, Debug)]
pub struct Coverage(Arc<[AtomicU8]>);

impl Default for Coverage {
    fn default() -> Self {
        Self((0..RomImage::MAX_WORDS).map(|_| AtomicU8::new(0)).collect())
    }
}

impl Coverage {
    /// As [`Engine::run`], but word by word, marking each.
    #[inline(never)]
    pub fn run(&self, engine: &mut impl Engine, limit: u64) -> Option<Event> {
        let mut before = engine.state();
        (0..limit).find_map(|_| {
            let event = engine.step_word();
            let after = engine.state();
            self.note(&before, &after);
            before = after;
            event
        })
    }

    /// Marks the word that was fetched in the word time between two states.
    fn note(&self, before: &State, after: &State) {
        let marks = &self.0[after.fetched_from(before).linear()];
        let mark = if after.carry { CARRY_SET } else { CARRY_CLEAR };
        // Reading first keeps the threads from fighting over a mark that is already there.
        if marks.load(Ordering::Relaxed) & mark == 0 {
            marks.fetch_or(mark, Ordering::Relaxed);
        }
    }

    /// Whether the word at `address` has run.
    pub fn ran(&self, address: Address) -> bool {
        self.ways(address) != [false; 2]
    }

    /// For a branch: whether it has been taken, and whether it has fallen through.
    pub fn ways(&self, address: Address) -> [bool; 2] {
        let marks = self.0[address.linear()].load(Ordering::Relaxed);
        [CARRY_CLEAR, CARRY_SET].map(|mark| marks & mark != 0)
    }
}
