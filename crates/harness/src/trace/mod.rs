//! Traces of the running chips, written as they happen.

pub(crate) mod bus;
mod diff;
mod instructions;
mod press;

use std::io::{self, Write};

use cordic35_calculator::{Setup, Stall};
use cordic35_chipset::{Engine, Event, KeyCode, Lines};
use cordic35_probe::write_vcd;

use self::bus::BusRow;
pub use self::diff::first_difference;
pub use self::press::{Press, PressError};

/// How a trace is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A line for each instruction, with what it changed.
    Text,
    /// The same as JSON Lines.
    JsonLines,
    /// A row for each word, with every line's levels.
    Bus,
    /// A value change dump of the lines.
    Vcd,
}

/// Which contacts close when, from power-on, and for how long the chips run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stimulus {
    presses: Vec<Press>,
    words: u64,
    /// The presses were timed here, so the reader of a bus trace has to be told of them.
    scripted: bool,
    stall: Option<Stall>,
}

impl Stimulus {
    /// Presses at stated times.
    pub fn timed(presses: Vec<Press>, words: u64) -> Self {
        Self {
            presses,
            words,
            scripted: false,
            stall: None,
        }
    }

    /// Presses each key when the microcode is ready for it. Without `words`, the run ends when
    /// the microcode waits after the last key, or is found to have stalled.
    pub fn scripted(setup: &Setup, keys: &[KeyCode], words: Option<u64>) -> Self {
        let mut calculator = setup.word_calculator();
        let mut presses = Vec::new();
        let mut stall = calculator.run_keys(&[]).err();
        for &key in keys {
            if stall.is_some() {
                break;
            }
            let mut rehearsal = calculator.clone();
            let from = calculator.engine().words();
            stall = calculator.run_keys(&[key]).err();
            rehearsal.tap(key);
            let last = calculator.engine().words() - 1;
            let read = (from..=last).find(|_| rehearsal.step_word() == Some(Event::KeyRead));
            presses.push(Press {
                key,
                words: from..=read.unwrap_or(last),
            });
        }
        Self {
            presses,
            words: words.unwrap_or(calculator.engine().words()),
            scripted: true,
            stall: stall.filter(|_| words.is_none()),
        }
    }

    /// Why the run ends early, if it does.
    pub fn stall(&self) -> Option<Stall> {
        self.stall
    }

    /// Calls `run_word` once for each word, with the contacts set.
    fn drive<E: Engine>(
        &self,
        mut engine: E,
        mut run_word: impl FnMut(&mut E) -> io::Result<()>,
    ) -> io::Result<()> {
        (0..self.words).try_for_each(|word| {
            engine.set_contacts(Press::contacts(&self.presses, word));
            run_word(&mut engine)
        })
    }
}

/// Runs the chips and writes their trace, in constant memory.
pub fn write(
    setup: &Setup,
    stimulus: &Stimulus,
    format: Format,
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        Format::Text => instructions::follow(setup, stimulus, |record| writeln!(out, "{record}")),
        Format::JsonLines => instructions::follow(setup, stimulus, |record| {
            serde_json::to_writer(&mut *out, record)?;
            writeln!(out)
        }),
        Format::Vcd => {
            let mut board = setup.bit_calculator().engine().clone();
            let lines = (0..stimulus.words).flat_map(|word| {
                board.set_contacts(Press::contacts(&stimulus.presses, word));
                [(); Lines::BITS_PER_WORD as usize].map(|()| board.tick())
            });
            write_vcd(lines, setup.model().clock_hz(), out)
        }
        Format::Bus => {
            for press in stimulus.presses.iter().filter(|_| stimulus.scripted) {
                writeln!(out, "# press {press}")?;
            }
            writeln!(out, "{}", BusRow::column_line())?;
            let board = setup.bit_calculator().engine().clone();
            stimulus.drive(board, |board| writeln!(out, "{}", BusRow::sample(board)))
        }
    }
}

/// Whether a line is neither blank nor a comment. A `#` with only digits after it is
/// a time in a value change dump.
fn is_content(line: &str) -> bool {
    let line = line.trim();
    match line.strip_prefix('#') {
        Some(rest) => !rest.is_empty() && rest.bytes().all(|byte| byte.is_ascii_digit()),
        None => !line.is_empty(),
    }
}
