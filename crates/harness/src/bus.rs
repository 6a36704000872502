//! The bus format: one row for each word time.

use std::fmt;

use cordic35_chipset::{BitEngine, Engine, Lines};

/// The levels of every line through one word. It prints as a row of the bus format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BusRow {
    word: u64,
    /// In the order of [`Lines::NAMES`]; bit n is the level in bit time n.
    levels: [u64; Lines::NAMES.len()],
}

impl BusRow {
    /// The line that names the columns.
    pub fn column_line() -> String {
        format!("word {}", Lines::NAMES.join(" "))
    }

    /// Runs the board to the end of its word, sampling the lines.
    pub fn sample(board: &mut BitEngine) -> Self {
        let mut row = Self {
            word: board.words(),
            levels: Default::default(),
        };
        let mut bit_time = board.bit_time();
        board.step_word_with(|lines| {
            for (levels, high) in row.levels.iter_mut().zip(lines.levels()) {
                *levels |= u64::from(high) << bit_time;
            }
            bit_time += 1;
        });
        row
    }
}

impl fmt::Display for BusRow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.word)?;
        self.levels
            .iter()
            .try_for_each(|levels| write!(f, " {levels:014x}"))
    }
}
