//! `cordic35 trace`: what the chips do, word by word.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use cordic35_chipset::Engine;
use cordic35_harness::{BusRow, Press};

use super::MachineOptions;

/// Print the levels of the lines from power-on
#[derive(clap::Args)]
pub(crate) struct Args {
    /// What to print
    #[arg(long, value_enum, ignore_case = true)]
    format: TraceFormat,
    /// How many word times to run
    #[arg(long, value_name = "N")]
    words: u64,
    /// Close the contact with this octal code through these words, such as 034@150-230
    #[arg(long, value_name = "CODE@FROM-TO")]
    press: Vec<Press>,
    #[command(flatten)]
    machine: MachineOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TraceFormat {
    /// A row for each word: 14 hexadecimal digits a line, bit n being bit time n
    Bus,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let TraceFormat::Bus = args.format;
    let mut board = args.machine.setup()?.bit_calculator().engine().clone();
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "{}", BusRow::column_line())?;
    for word in 0..args.words {
        board.set_contacts(Press::contacts(&args.press, word));
        writeln!(out, "{}", BusRow::sample(&mut board))?;
    }
    Ok(out.flush()?)
}
