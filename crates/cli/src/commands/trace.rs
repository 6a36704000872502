//! `cordic35 trace`: what the chips do, word by word.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use cordic35_calculator::parse_script;
use cordic35_files::InputError;
use cordic35_harness::trace::{self, Format, Press, Stimulus};

use super::options::LabelledMachine;
use super::output::print_findings;

/// Print the instructions or the levels of the lines, from power-on
#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true)]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    /// Key names and numbers, such as `30 sin`, each pressed when the microcode is ready
    #[arg(conflicts_with = "press")]
    keys: Vec<String>,
    /// What to print
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: TraceFormat,
    /// How many word times to run [default: until the microcode waits after the last key]
    #[arg(long, value_name = "N")]
    words: Option<u64>,
    /// Close the contact with this octal code through these words, such as 034@150-230
    #[arg(long, value_name = "CODE@FROM-TO", requires = "words")]
    press: Vec<Press>,
    #[command(flatten)]
    machine: LabelledMachine,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Show the first difference between two traces of one format
    Diff {
        /// The trace that is taken to be right; `-` is standard input
        expected: PathBuf,
        /// The trace to hold against it
        actual: PathBuf,
        /// How many lines to show before and after
        #[arg(long, value_name = "N", default_value_t = 3)]
        context: u16,
    },
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum TraceFormat {
    /// A line for each instruction: word, address, label, instruction and what changed
    #[default]
    Text,
    /// The same as JSON Lines
    Jsonl,
    /// A row for each word: 14 hexadecimal digits a line, bit n being bit time n
    Bus,
    /// The lines as a value change dump, for waveform viewers
    Vcd,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    if let Some(Command::Diff {
        expected,
        actual,
        context,
    }) = &args.command
    {
        return diff(expected, actual, *context);
    }
    let setup = args.machine.files()?.load()?;
    let keys = parse_script(setup.model(), &args.keys.join(" "))
        .map_err(|error| InputError::new("keys", &error).at(1, error.column))?;
    let stimulus = match args.words {
        Some(words) if keys.is_empty() => Stimulus::timed(args.press.clone(), words),
        words => Stimulus::scripted(&setup, &keys, words),
    };
    let format = match args.format {
        TraceFormat::Text => Format::Text,
        TraceFormat::Jsonl => Format::JsonLines,
        TraceFormat::Bus => Format::Bus,
        TraceFormat::Vcd => Format::Vcd,
    };
    let mut out = BufWriter::new(io::stdout().lock());
    trace::write(&setup, &stimulus, format, &mut out)?;
    out.flush()?;
    stimulus.stall().map_or(Ok(()), |stall| Err(stall.into()))
}

fn diff(expected: &Path, actual: &Path, context: u16) -> Result<()> {
    let Some(difference) = trace::first_difference(expected, actual, context.into())? else {
        return Ok(writeln!(io::stdout(), "the traces agree")?);
    };
    print_findings(&difference)?;
    bail!("the traces differ")
}
