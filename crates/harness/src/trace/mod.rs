//! Traces of the running chips, written as they happen.

mod align;
pub(crate) mod bus;
mod diff;
mod input;
mod instructions;
mod options;
mod plain_diff;
pub(crate) mod press;
mod record;
mod state_log;
mod stimulus;

use std::io::{self, Write};

use cordic35_calculator::Setup;
use cordic35_chipset::Lines;
use cordic35_files::printable;
use cordic35_probe::write_vcd;

use self::bus::BusRow;
pub use self::diff::diff;
#[allow(deprecated)]
pub use self::diff::first_difference;
pub use self::options::{Diff, DiffOptions};
pub use self::press::{Press, PressError};
pub use self::state_log::mapping::ColumnMap;
pub use self::stimulus::Stimulus;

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
    /// A row for each instruction, with the whole state that it leaves.
    State,
}

/// Runs the chips and writes their trace, in constant memory.
pub fn write(
    setup: &Setup,
    stimulus: &Stimulus,
    format: Format,
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        Format::Text => instructions::follow(setup, stimulus, |step| {
            writeln!(out, "{}", printable(&step.record().to_string()))
        }),
        Format::JsonLines => instructions::follow(setup, stimulus, |step| {
            serde_json::to_writer(&mut *out, &step.record())?;
            writeln!(out)
        }),
        Format::State => state_log::write(setup, stimulus, out),
        Format::Vcd => {
            let mut board = setup.bit_calculator().engine().clone();
            let lines = (0..stimulus.words).flat_map(|_| {
                Press::apply(&stimulus.presses, &mut board);
                [(); Lines::BITS_PER_WORD as usize].map(|()| board.tick())
            });
            write_vcd(lines, setup.model().clock_hz(), out)
        }
        Format::Bus => {
            for press in &stimulus.presses {
                writeln!(out, "# press {press}")?;
            }
            writeln!(out, "{}", BusRow::column_line())?;
            let board = setup.bit_calculator().engine().clone();
            stimulus.drive(board, |board| writeln!(out, "{}", BusRow::sample(board)))
        }
    }
}
