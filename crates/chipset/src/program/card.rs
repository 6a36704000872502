//! Magnetic cards, and the reader that pulls them through.
//!
//! The microcode never touches a card's data. It notices that a card is in the reader, sends the
//! pointer to the marker, and waits for the reader to leave the pointer at step 100.

use serde::{Deserialize, Serialize};

use super::steps::Steps;
use super::store::ProgramStore;

/// Our guess at a card's time in the reader, from its length and its speed of about 6 cm/s.
const WORDS_PER_PASS: u16 = 4000;
/// All the steps are moved at once, with this many words of the pass still to go.
const WORDS_AFTER_TRANSFER: u16 = 500;

/// A card holds 100 steps and nothing else. The default is a blank one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Card {
    /// `None` if it has never been written.
    pub steps: Option<Steps>,
    /// Whether its corner is clipped, which protects it from writing.
    pub clipped: bool,
}

/// The reader, and the card that it was last given.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CardReader {
    /// The card that is passing, or that [`CardReader::insert`] would put through.
    pub card: Card,
    /// The word times until the card has passed; 0 while the reader is empty.
    pub words_left: u16,
}

impl CardReader {
    /// Starts the card on its way through. In RUN it is read, and in W/PRGM it is written.
    pub fn insert(&mut self) {
        self.words_left = WORDS_PER_PASS;
    }

    /// Whether a card is on its way through.
    pub fn is_passing(&self) -> bool {
        self.words_left > 0
    }

    /// Moves the card on by one word time, and returns whether the transfer is due.
    pub(super) fn move_card(&mut self) -> bool {
        self.words_left -= 1;
        self.words_left == WORDS_AFTER_TRANSFER
    }

    pub(super) fn transfer(&mut self, store: &mut ProgramStore, writing: bool) {
        match self.card.steps {
            _ if writing && self.card.clipped => {}
            _ if writing => self.card.steps = Some(store.steps),
            Some(steps) => store.steps = steps,
            // The pointer stays, so the microcode gives up and reports a bad card.
            None => return,
        }
        store.point_at_end();
    }
}
