//! `cordic35 trace`: what the chips do, word by word.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Result, bail};
use cordic35_calculator::{MachineFiles, Script};
use cordic35_files::{is_standard_stream, printable};
use cordic35_harness::trace::{self, ColumnMap, DiffOptions, Format, Press, Stimulus};

use super::keys;
use super::options::{self, LabelledMachine};
use super::output::{Output, despite_closed_pipe, print_findings};
use super::program::ProgramOption;

/// Print the instructions, the state or the levels of the lines, from power-on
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
    /// Close the contact with this octal code through these words, such as 034@150-230;
    /// s3@150-230 is a switch that sets that status bit
    #[arg(
        long,
        value_name = "CODE@FROM-TO",
        requires = "words",
        conflicts_with = "program"
    )]
    press: Vec<Press>,
    #[command(flatten)]
    program: ProgramOption,
    #[command(flatten)]
    machine: LabelledMachine,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Subcommand)]
enum Command {
    Diff(DiffArgs),
}

/// Show the first difference between two traces of one format, or a state log and a design's own
#[derive(clap::Args)]
struct DiffArgs {
    /// The trace that is taken to be right; `-` is standard input
    expected: PathBuf,
    /// The trace to hold against it
    actual: PathBuf,
    /// How many lines to show before and after
    #[arg(long, value_name = "N", default_value_t = 3)]
    context: u16,
    /// Read one of our columns from the design's, such as `c=reg_c` or `address=pc:hex`
    /// (or :dec, :oct, :bin); `c=5` takes the fifth cell, and `carry=-` leaves one out
    #[arg(long = "map", value_name = "OURS=THEIRS", value_delimiter = ',')]
    columns: Vec<ColumnMap>,
    /// The second log has the state before each instruction, not after it
    #[arg(long)]
    before: bool,
    /// Leave out this many rows at the start of the second log
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip: u64,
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
    /// A row for each instruction, with the whole state that it leaves, for `trace diff`
    State,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    if let Some(Command::Diff(args)) = &args.command {
        return diff(args);
    }
    let files = args.machine.files()?;
    let setup = options::load(&files)?;
    let script = keys::parse_arguments(setup.model(), &args.keys)?;
    let program = args.program.script(&setup)?;
    let script: Script = program
        .steps()
        .iter()
        .chain(script.steps())
        .copied()
        .collect();
    let stimulus = match args.words {
        Some(words) if script.is_empty() => Stimulus::timed(args.press.clone(), words),
        words => Stimulus::of_script(&setup, &script, words),
    };
    let format = match args.format {
        TraceFormat::Text => Format::Text,
        TraceFormat::Jsonl => Format::JsonLines,
        TraceFormat::Bus => Format::Bus,
        TraceFormat::Vcd => Format::Vcd,
        TraceFormat::State => Format::State,
    };
    let mut out = args.output.open()?;
    let write = || {
        if format == Format::Bus && !args.press.is_empty() {
            name_machine(&files, &mut out)?;
        }
        trace::write(&setup, &stimulus, format, &mut out)?;
        out.finish()
    };
    despite_closed_pipe(write())?;
    stimulus.stall().map_or(Ok(()), |stall| Err(stall.into()))
}

/// Writes `# rom` and `# model` lines, so that `check` can replay the trace with no options.
fn name_machine(files: &MachineFiles, out: &mut impl Write) -> io::Result<()> {
    for (keyword, path) in [("rom", &files.rom), ("model", &files.model)] {
        if let Some(path) = path.as_ref().filter(|path| !is_standard_stream(path)) {
            writeln!(
                out,
                "# {keyword} {}",
                printable(&path.to_string_lossy()).replace('\n', " ")
            )?;
        }
    }
    Ok(())
}

fn diff(args: &DiffArgs) -> Result<()> {
    let mut options = DiffOptions::default();
    options.option_names = options::harness_flags();
    options.context = args.context.into();
    options.columns.clone_from(&args.columns);
    (options.before, options.skip) = (args.before, args.skip);
    let diff = trace::diff(&args.expected, &args.actual, &options)?;
    let Some(difference) = diff.difference else {
        return Ok(print_findings(&format!(
            "the traces agree\ncompared: {}\n",
            diff.compared
        ))?);
    };
    print_findings(&format!(
        "{difference}compared before this: {}\n",
        diff.compared
    ))?;
    bail!("the traces differ")
}
