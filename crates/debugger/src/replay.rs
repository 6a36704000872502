//! What can be learned by replaying a stretch of time, without going there.

use std::io::{self, Write};
use std::ops::Range;

use cordic35_chipset::{AdderBit, Address, Engine, Latches, Lines, Word};
use cordic35_probe::write_vcd;

use crate::{Debugger, Time};

/// One word time on the bus.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BusWord {
    /// The word time.
    pub number: u64,
    /// The instruction that executes, and where it came from.
    pub executing: (Address, Word),
    /// The instruction that is fetched on IA and IS, to execute next.
    pub fetched: (Address, Word),
    /// The levels in each of the 56 bit times.
    pub lines: Vec<Lines>,
}

impl Debugger {
    /// The bus during `words`, leaving out any from before the history's start. For words past its
    /// end, this is what will happen if no key is pressed.
    pub fn bus(&self, words: Range<u64>) -> impl Iterator<Item = BusWord> {
        let first = words
            .start
            .max(self.history.start().0.div_ceil(crate::time::WORD));
        let mut moment = self.history.moment_at(Time::of_word(first));
        (first..words.end).map(move |number| {
            let (executing, end) = ((moment.address(), moment.word()), moment.next_word());
            let mut lines = Vec::with_capacity(Lines::BITS_PER_WORD.into());
            while moment.time() < end {
                self.history
                    .replay(&mut moment, end, Some(&mut |levels| lines.push(levels)));
            }
            BusWord {
                number,
                executing,
                fetched: (moment.address(), moment.word()),
                lines,
            }
        })
    }

    /// The chips' latches in each of those bit `times` that are kept.
    pub fn latches(&self, times: Range<Time>) -> impl Iterator<Item = Latches> {
        let mut moment = self.history.moment_at(times.start);
        (moment.time().0..times.end.0).map(move |time| {
            let latches = moment.calculator.engine().latches();
            self.history.replay(&mut moment, Time(time + 1), None);
            latches
        })
    }

    /// What passes through the adder in each bit time of the present word.
    pub fn adder_bits(&self) -> Vec<Option<AdderBit>> {
        let mut board = self.now.calculator.engine().clone();
        board.set_state(self.now.at_word_start.clone());
        let tick = |_| {
            let passing = board.adder();
            board.tick();
            passing
        };
        (0..Lines::BITS_PER_WORD).map(tick).collect()
    }

    /// Writes the lines of `words` as a value change dump.
    pub fn write_vcd(&self, words: Range<u64>, out: impl Write) -> io::Result<()> {
        let lines = self.bus(words).flat_map(|word| word.lines);
        write_vcd(lines, self.setup().model().clock_hz(), out)
    }
}
