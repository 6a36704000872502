//! How each chip takes in the next instruction.

use crate::timing::LAST_BIT;
use crate::{Board, Instruction, Lines, State, Word};

/// A chip's own instruction register, filled from IS while SYNC is high.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Sequencer {
    pub(super) word: Word,
    pub(super) instruction: Instruction,
    pub(super) board: Board,
    /// The next word, as far as it has come in.
    pub(super) arriving: u16,
}

impl Sequencer {
    pub(super) const fn new(state: &State) -> Self {
        Self::executing(state.instruction, state.board)
    }

    const fn executing(word: Word, board: Board) -> Self {
        Self {
            word,
            instruction: board.decode(word),
            board,
            arriving: 0,
        }
    }

    /// Returns whether a new word has begun, and with it a new instruction.
    #[inline(always)]
    pub(super) const fn clock(&mut self, now: u8, lines: Lines) -> bool {
        if lines.sync {
            self.arriving = self.arriving >> 1 | (lines.is as u16) << (Word::BITS - 1);
        }
        if now == LAST_BIT {
            *self = Self::executing(Word::wrapping(self.arriving), self.board);
        }
        now == LAST_BIT
    }
}
