//! `cordic35 compare`: microcode against the algorithm library or a second ROM.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use cordic35_algorithms::decimal::{self, Number};
use cordic35_calculator::{MachineFiles, Model, Setup, read_number};
use cordic35_files::OutputFile;
use cordic35_harness::compare::{Arguments, Chain, Comparison, Machine, Shard};
use cordic35_microcode::KnownRom;
use cordic35_probe::Probes;
use indicatif::{ProgressBar, ProgressStyle};

use super::coverage::CoverageOption;
use super::options::{LabelledMachine, load, warn};
use super::output::{Findings, despite_closed_pipe};

const EXAMPLES: &str = "\
Examples:
  cordic35 compare tan --at 30
  cordic35 compare sin --from 0 --to 360 --step 0.1 --plot sin.svg
  cordic35 compare --random 1000 --rom changed.asm
  cordic35 compare sinh --at 2 --model plus
  cordic35 compare ln exp --at 2.02 --model hp35-early --against hp35
  cordic35 compare ln exp --from 1 --to 9.999 --step 0.001 --rom early.obj --against late.obj";

/// Hold microcode against the algorithm library or a second ROM, digit for digit
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("cases").required(true), after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Function keys, applied in turn, such as `tan` or `ln exp` [default: each function alone]
    functions: Vec<String>,
    /// One argument, for which the steps are shown too
    #[arg(long, value_name = "X", group = "cases", allow_hyphen_values = true)]
    #[arg(value_parser = read_number)]
    at: Option<Number>,
    /// The start of a range of arguments
    #[arg(long, value_name = "X", group = "cases", allow_hyphen_values = true)]
    #[arg(requires_all = ["to", "step"])]
    #[arg(value_parser = read_number)]
    from: Option<Number>,
    /// The end of the range
    #[arg(long, value_name = "X", allow_hyphen_values = true, conflicts_with_all = NOT_A_RANGE)]
    #[arg(value_parser = read_number)]
    to: Option<Number>,
    /// The distance between the range's arguments
    #[arg(long, value_name = "X", allow_hyphen_values = true, conflicts_with_all = NOT_A_RANGE)]
    #[arg(value_parser = read_number)]
    step: Option<Number>,
    /// This many random arguments, over the whole exponent range
    #[arg(long, value_name = "N", group = "cases", value_parser = clap::value_parser!(u64).range(1..))]
    random: Option<u64>,
    /// This many random sequences of 24 keys, compared after each key
    #[arg(long, value_name = "N", group = "cases", value_parser = clap::value_parser!(u64).range(1..))]
    #[arg(requires = "against", conflicts_with_all = ["functions", "plot", "y"])]
    sequences: Option<u64>,
    /// The stack's Y, for functions of two arguments [default with --random: random]
    #[arg(long, allow_hyphen_values = true)]
    #[arg(value_parser = read_number)]
    y: Option<Number>,
    /// Put the calculator into radian mode first; the HP-35 has none
    #[arg(long, conflicts_with = "sequences")]
    radians: bool,
    /// Chooses the random cases
    #[arg(long, value_name = "N", default_value_t = 35)]
    seed: u64,
    /// The ROM that is taken to be right, or a built-in model's name for its firmware [default: the algorithm library]
    #[arg(long, value_name = "FILE|NAME")]
    against: Option<PathBuf>,
    /// Run every Nth case, starting with the Ith
    #[arg(long, value_name = "I/N", default_value = "1/1", conflicts_with = "at")]
    shard: Shard,
    /// How many differences to list
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: u16,
    /// Skip the true values, which take most of the time
    #[arg(long)]
    no_true_values: bool,
    /// Draw error against argument as SVG; `-` is standard output
    #[arg(
        long,
        value_name = "FILE",
        requires = "functions",
        conflicts_with = "no_true_values"
    )]
    plot: Option<PathBuf>,
    #[command(flatten)]
    coverage: CoverageOption,
    #[command(flatten)]
    machine: LabelledMachine,
}

impl Args {
    /// Findings go to standard output, unless the plot or the coverage does.
    fn report(&self, text: &str) -> io::Result<()> {
        Findings::beside(&[self.plot.as_deref(), self.coverage.path()]).print(text)
    }
}

const NOT_A_RANGE: [&str; 3] = ["at", "random", "sequences"];

/// One side's microcode, and the probe points at which its steps are read.
struct Side {
    name: String,
    machine: Machine,
    probes: Probes,
}

impl Side {
    fn new(files: &MachineFiles, setup: &Setup, radians: bool) -> Result<Self> {
        let machine = Machine::new(setup)?;
        let name = files.rom.as_deref().and_then(Path::file_name);
        Ok(Self {
            name: name.map_or("firmware".into(), |name| name.display().to_string()),
            machine: if radians {
                machine.in_radians()?
            } else {
                machine
            },
            probes: Probes::open(setup, files.symbols.as_deref())?,
        })
    }

    /// For when both sides may be bundled, so that "firmware" would not tell them apart.
    fn name_after_firmware(&mut self, files: &MachineFiles, setup: &Setup) {
        if let (None, Some(firmware)) = (&files.rom, setup.firmware()) {
            self.name = firmware.model_name().into();
        }
    }
}

/// Whether `--against` is a built-in model's name. A file of that name goes first.
fn names_a_model(against: &Path) -> bool {
    !against.is_file() && against.to_str().and_then(Model::builtin).is_some()
}

/// The machine that `--against` names. `files` are those of `actual`.
fn load_against(
    against: &Path,
    files: &MachineFiles,
    actual: &Side,
) -> Result<(MachineFiles, Setup)> {
    if names_a_model(against) {
        let mut other = MachineFiles::default();
        other.model = Some(against.into());
        let setup = other.load()?;
        return Ok((other, setup));
    }
    let mut other = MachineFiles::of_rom(against.into());
    let mut setup = other.load()?;
    // Another build of a firmware other than the HP-35's needs that firmware's model.
    if !(actual.machine.library()).is_for_same_calculator(&decimal::LIBRARY)
        && KnownRom::identify(setup.image()).is_none()
    {
        other.model.clone_from(&files.model);
        setup = other.load()?;
    }
    Ok((other, setup))
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let files = args.machine.files()?;
    let mut recorder = args.coverage.start()?;
    let setup = recorder.watch(&files, load(&files)?);
    let mut actual = Side::new(&files, &setup, args.radians)?;
    if args.against.as_deref().is_some_and(names_a_model) {
        actual.name_after_firmware(&files, &setup);
    }
    let expected = args.against.as_ref().map(|path| {
        let (other, setup) = load_against(path, &files, &actual)?;
        warn(&setup);
        let setup = recorder.watch(&other, setup);
        let side = Side::new(&other, &setup, args.radians);
        let mut side = side.with_context(|| path.display().to_string())?;
        side.name_after_firmware(&other, &setup);
        anyhow::Ok(side)
    });
    let expected = expected.transpose()?;
    let mut comparison = Comparison::new(
        actual.machine.clone(),
        expected.as_ref().map(|side| side.machine.clone()),
    );
    comparison.shard = args.shard;
    comparison.top = args.top.into();
    comparison.true_values = !args.no_true_values;
    let Some(count) = args.sequences else {
        let chains = chains(args, &comparison)?;
        // Before the work, so that a file which cannot be written is refused at once.
        let plot = args.plot.as_deref().map(OutputFile::create).transpose()?;
        let steps_agree = match (args.at, &chains[..]) {
            (Some(x), [chain]) => {
                let y = args.y.unwrap_or(Number::ZERO);
                print_steps(args, &actual, expected.as_ref(), chain, [x, y])?
            }
            _ => true,
        };
        let differing = sweep(args, &comparison, &chains, plot)?;
        args.report(&recorder.finish()?)?;
        ensure!(differing == 0, "{differing} differ");
        ensure!(
            steps_agree || expected.is_some(),
            "the results agree, but the steps differ"
        );
        return Ok(());
    };
    let bar = progress_bar("key sequences", args.shard.share(count))?;
    let differences = comparison.key_sequences(count, args.seed, |done| bar.inc(done))?;
    bar.finish_and_clear();
    args.report(&format!("key sequences: {differences}"))?;
    args.report(&recorder.finish()?)?;
    ensure!(differences.count() == 0, "{} differ", differences.count());
    Ok(())
}

/// The functions that are named, or else each one that both sides have. Those of two arguments
/// are left out if nothing gives them a Y.
fn chains(args: &Args, comparison: &Comparison) -> Result<Vec<Chain>> {
    let machines = [Some(&comparison.actual), comparison.expected.as_ref()];
    let check = |chain: &Chain| {
        machines
            .iter()
            .flatten()
            .try_for_each(|side| side.check(chain))
    };
    let mut chains = if args.functions.is_empty() {
        let each = comparison.actual.library().functions().map(Chain::from);
        each.filter(|chain| check(chain).is_ok()).collect()
    } else {
        let chain = comparison
            .actual
            .with_own_power(args.functions.join(" ").parse()?);
        check(&chain)?;
        vec![chain]
    };
    chains.retain(|chain| !chain.takes_y() || args.y.is_some() || args.random.is_some());
    ensure!(
        !chains.is_empty(),
        "this function takes two arguments; give the other with --y"
    );
    Ok(chains)
}

/// Prints each function's steps, beside the second ROM's if those can be read. Says whether all agree.
fn print_steps(
    args: &Args,
    actual: &Side,
    expected: Option<&Side>,
    chain: &Chain,
    [x, y]: [Number; 2],
) -> Result<bool> {
    let steps_of = |side: &Side| side.machine.calculations(&side.probes, chain, x, y);
    let library = actual.machine.library();
    let expected = expected.filter(|side| side.machine.library().is_for_same_calculator(library));
    let others = expected.map(steps_of).unwrap_or_default();
    let (mut all_agree, mut parting) = (true, None);
    for (index, mut calculation) in steps_of(actual).into_iter().enumerate() {
        let other = others
            .get(index)
            .filter(|other| other.function() == calculation.function());
        if let Some((other, side)) = other.zip(expected) {
            let names = match [actual.name.as_str(), side.name.as_str()] {
                [first, second] if first == second => ["--rom", "--against"],
                names => names,
            };
            calculation = calculation.against(other, names);
            parting = parting.or_else(|| {
                Some((
                    names,
                    calculation.title(),
                    calculation.first_difference()? + 1,
                ))
            });
        }
        all_agree &= calculation.first_difference().is_none();
        args.report(&format!("{calculation}\n"))?;
    }
    if let Some(([first, second], title, step)) = parting {
        args.report(&format!(
            "{first} and {second} part at step {step} of {title}.\n\n"
        ))?;
    }
    Ok(all_agree)
}

/// Prints each chain's summary, and returns how many cases differ.
fn sweep(
    args: &Args,
    comparison: &Comparison,
    chains: &[Chain],
    mut plot: Option<OutputFile>,
) -> Result<u64> {
    let arguments = match (args.at, args.from, args.to, args.step) {
        (Some(x), ..) => Arguments::one(x),
        (_, Some(from), Some(to), Some(step)) => Arguments::range(from, to, step)?,
        _ => Arguments::random(args.random.unwrap_or_default(), args.seed),
    };
    let arguments = args.y.map_or(arguments, |y| arguments.with_y(y));
    let name = match chains {
        [chain] => chain.to_string(),
        _ => format!("{} functions", chains.len()),
    };
    let bar = progress_bar(&name, args.shard.share(arguments.count()))?;
    let summaries = comparison.sweep_each(chains, &arguments, |done| bar.inc(done));
    bar.finish_and_clear();
    let mut differing = 0;
    for summary in summaries {
        args.report(&summary.to_string())?;
        if let Some(mut file) = plot.take() {
            let written = file.write_all(summary.plot().as_bytes());
            despite_closed_pipe(written.and_then(|()| file.finish()))?;
        }
        differing += summary.differences().count();
    }
    Ok(differing)
}

/// It is drawn only if standard error is a terminal.
fn progress_bar(name: &str, length: u64) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left")?;
    Ok(ProgressBar::new(length)
        .with_style(style)
        .with_message(name.to_owned()))
}
