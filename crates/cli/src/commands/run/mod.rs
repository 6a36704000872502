//! `cordic35 run`: key scripts in, displays out.

mod report;
mod session;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Result, ensure};
use cordic35_calculator::{Calculator, CardHazard, Script, Setup};
use cordic35_chipset::Engine;
use cordic35_files::{InputError, Line, SizeLimit, TextLines, unmarked_cell};

use self::report::{Format, Report};
use super::advice::report_error;
use super::keys;
use super::options::{self, MachineOptions};
use super::output::{despite_closed_pipe, remark, warn};
use super::program::{ProgramOption, warn_of_listing};

/// A listing shows itself within this many lines of a batch.
const OPENING_LINES: usize = 12;
const LINE_LIMIT: SizeLimit = SizeLimit::mib(1);

/// Press keys from power-on, and print the display
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Key names, legends and numbers, such as `30 sin`, `-1.5e-12 1/x` or `2 [ENTER] 3 [+]`
    #[arg(required_unless_present_any = ["batch", "interactive"], conflicts_with = "batch")]
    keys: Vec<String>,
    /// Run each line of this file from power-on; `-` is standard input
    #[arg(long, value_name = "FILE")]
    batch: Option<PathBuf>,
    /// Read lines from standard input into one machine, and print the display after each
    #[arg(short, long, conflicts_with = "batch")]
    interactive: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// How to emulate; the results are the same
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    engine: EngineKind,
    /// At the end, tell standard error how many word times were emulated
    #[arg(long)]
    count_words: bool,
    #[command(flatten)]
    program: ProgramOption,
    #[command(flatten)]
    machine: MachineOptions,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum EngineKind {
    /// The serial chips, a bit time at a time
    Bit,
    /// A word time at once
    #[default]
    Word,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let setup = options::load(&args.machine.files()?)?;
    match args.engine {
        EngineKind::Bit => run_on(args, &setup, setup.bit_calculator()),
        EngineKind::Word => run_on(args, &setup, setup.word_calculator()),
    }
}

fn run_on<E: Engine + Clone>(args: &Args, setup: &Setup, mut ready: Calculator<E>) -> Result<()> {
    let lines = match &args.batch {
        Some(path) => TextLines::open(path, LINE_LIMIT)?.or_windows_1252(),
        None => {
            let text = keys::text_of_arguments(&args.keys);
            TextLines::new(keys::TYPED_INPUT, io::Cursor::new(text), LINE_LIMIT)?
        }
    };
    let program = args.program.script(setup)?;
    let mut report = Report::begin(setup, args.format)?;
    ready
        .run_script(&program)
        .map_err(|stall| anyhow::anyhow!("after power-on, {stall}"))?;
    let words = if args.interactive {
        session::run(setup, ready, lines, &mut report)
    } else {
        run_each(setup, &ready, lines, args.batch.is_some(), &mut report)
    };
    if let (Ok(words), true) = (&words, args.count_words) {
        remark(format_args!("{words} word times"));
    }
    despite_closed_pipe(report.flush())?;
    // This comes before any error in `words`, since `main` takes a closed pipe for success.
    let missing = report.missing_numbers();
    if let (Err(error), 1..) = (&words, missing) {
        report_error(error);
    }
    ensure!(missing == 0, "{missing} of the scripts gave no number");
    words.map(drop)
}

/// Runs each line on its own copy of `ready`, and returns the word times that were emulated.
fn run_each<E: Engine + Clone>(
    setup: &Setup,
    ready: &Calculator<E>,
    lines: TextLines,
    mut may_be_listing: bool,
    report: &mut Report,
) -> Result<u64> {
    let name = lines.name().to_owned();
    let is_watched = io::stdout().is_terminal();
    let mut words = ready.engine().words();
    let mut opening = String::new();
    for line in lines {
        let line = line?;
        if may_be_listing && line.number <= OPENING_LINES {
            opening += &format!("{}\n", line.text);
            may_be_listing = !warn_of_listing(&name, &opening);
        }
        let script = parse(setup, &Script::default(), &name, &line)?;
        if script.is_empty() {
            continue;
        }
        warn_of_card(ready, &script, &name, &line);
        let mut calculator = ready.clone();
        let outcome = calculator.run_script(&script);
        words += calculator.engine().words() - ready.engine().words();
        let outcome =
            outcome.map_err(|stall| InputError::new(&name, stall).at_line(line.number))?;
        report.add(&name, &line, &outcome)?;
        if is_watched {
            report.flush()?;
        }
    }
    Ok(words)
}

/// Reads a line of the input called `name`, keyed in after `before`, and prints its warnings.
fn parse(setup: &Setup, before: &Script, name: &str, line: &Line) -> Result<Script, InputError> {
    // A line copied from a spreadsheet may have the mark that kept its cell text.
    let text = unmarked_cell(&line.text);
    let mark = line.text.find(text).unwrap_or(0);
    let placed = |cause: &str, column| InputError::new(name, cause).at(line.number, mark + column);
    keys::parse(setup.model(), before, text, placed)
}

/// Warns if `script`, which is `line` of the input called `name`, passes a card at a harmful time.
fn warn_of_card<E: Engine + Clone>(
    calculator: &Calculator<E>,
    script: &Script,
    name: &str,
    line: &Line,
) {
    if let Some(hazard) = CardHazard::in_script(calculator, script) {
        warn(InputError::new(name, hazard.warning()).at_line(line.number));
    }
}
