//! `cordic35 compare`: microcode against the algorithm library or a second ROM.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use cordic35_algorithms::decimal::{Function, Number};
use cordic35_calculator::MachineFiles;
use cordic35_files::write_output;
use cordic35_harness::compare::{Arguments, Chain, Comparison, Machine, Shard};
use cordic35_probe::Probes;
use indicatif::{ProgressBar, ProgressStyle};

use super::options::{LabelledMachine, inputs};
use super::output::print_findings;

const EXAMPLES: &str = "\
Examples:
  cordic35 compare tan --at 30
  cordic35 compare sin --from 0 --to 360 --step 0.1 --plot sin.svg
  cordic35 compare --random 1000 --rom changed.asm
  cordic35 compare ln exp --from 1 --to 9.999 --step 0.001 --rom early.obj --against late.obj";

/// Hold microcode against the algorithm library or a second ROM, digit for digit
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("cases").required(true), after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Function keys, applied in turn, such as `tan` or `ln exp` [default: each function alone]
    functions: Vec<String>,
    /// One argument, for which the steps are shown too
    #[arg(long, value_name = "X", group = "cases", allow_hyphen_values = true)]
    at: Option<Number>,
    /// The start of a range of arguments
    #[arg(long, value_name = "X", group = "cases", allow_hyphen_values = true)]
    #[arg(requires_all = ["to", "step"])]
    from: Option<Number>,
    /// The end of the range
    #[arg(long, value_name = "X", allow_hyphen_values = true, conflicts_with_all = NOT_A_RANGE)]
    to: Option<Number>,
    /// The distance between the range's arguments
    #[arg(long, value_name = "X", allow_hyphen_values = true, conflicts_with_all = NOT_A_RANGE)]
    step: Option<Number>,
    /// This many random arguments, over the whole exponent range
    #[arg(long, value_name = "N", group = "cases", value_parser = clap::value_parser!(u64).range(1..))]
    random: Option<u64>,
    /// This many random sequences of 24 keys, compared after each key
    #[arg(long, value_name = "N", group = "cases", value_parser = clap::value_parser!(u64).range(1..))]
    #[arg(requires = "against", conflicts_with_all = ["functions", "plot", "y"])]
    sequences: Option<u64>,
    /// The stack's Y, for + - * / and pow [default with --random: random]
    #[arg(long, allow_hyphen_values = true)]
    y: Option<Number>,
    /// Chooses the random cases
    #[arg(long, value_name = "N", default_value_t = 35)]
    seed: u64,
    /// The ROM that is taken to be right [default: the algorithm library]
    #[arg(long, value_name = "FILE")]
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
    /// Draw error against argument as SVG
    #[arg(
        long,
        value_name = "FILE",
        requires = "functions",
        conflicts_with = "no_true_values"
    )]
    plot: Option<PathBuf>,
    #[command(flatten)]
    machine: LabelledMachine,
}

const NOT_A_RANGE: [&str; 3] = ["at", "random", "sequences"];

pub(crate) fn run(args: &Args) -> Result<()> {
    let files = args.machine.files()?;
    let setup = files.load()?;
    let symbols = setup.program().symbols();
    let probes = match &files.symbols {
        Some(path) => Probes::load(path, symbols)?,
        None => Probes::by_labels(symbols),
    };
    let mut inputs = inputs(&files, &setup);
    inputs.extend(args.against.clone());
    let expected = args.against.as_ref().map(|path| {
        let setup = MachineFiles::of_rom(path.clone()).load()?;
        Machine::new(&setup).with_context(|| path.display().to_string())
    });
    let mut comparison = Comparison::new(Machine::new(&setup)?, expected.transpose()?);
    comparison.shard = args.shard;
    comparison.top = args.top.into();
    comparison.true_values = !args.no_true_values;
    let Some(count) = args.sequences else {
        return sweep(args, &comparison, &probes, &inputs);
    };
    let bar = progress_bar("key sequences", args.shard.share(count))?;
    let differences = comparison.key_sequences(count, args.seed, |done| bar.inc(done))?;
    bar.finish_and_clear();
    print_findings(&format!("key sequences: {differences}"))?;
    ensure!(differences.count() == 0, "{} differ", differences.count());
    Ok(())
}

fn sweep(args: &Args, comparison: &Comparison, probes: &Probes, inputs: &[PathBuf]) -> Result<()> {
    let arguments = match (args.at, args.from, args.to, args.step) {
        (Some(x), ..) => Arguments::one(x),
        (_, Some(from), Some(to), Some(step)) => Arguments::range(from, to, step)?,
        _ => Arguments::random(args.random.unwrap_or_default(), args.seed),
    };
    let arguments = args.y.map_or(arguments, |y| arguments.with_y(y));
    let mut chains: Vec<Chain> = match &args.functions[..] {
        [] => Function::ALL.iter().copied().map(Chain::from).collect(),
        functions => vec![functions.join(" ").parse()?],
    };
    chains.retain(|chain| !chain.takes_y() || args.y.is_some() || args.random.is_some());
    ensure!(
        !chains.is_empty(),
        "this function takes two arguments; give the other with --y"
    );
    let mut steps_agree = true;
    if let (Some(x), [chain]) = (args.at, &chains[..]) {
        let y = args.y.unwrap_or(Number::ZERO);
        for calculation in comparison.actual.calculations(probes, chain, x, y) {
            steps_agree &= calculation.first_difference().is_none();
            print_findings(&format!("{calculation}\n"))?;
        }
    }
    let mut differing = 0;
    for chain in &chains {
        let bar = progress_bar(&chain.to_string(), args.shard.share(arguments.count()))?;
        let summary = comparison.sweep(chain, &arguments, |done| bar.inc(done));
        bar.finish_and_clear();
        print_findings(&summary.to_string())?;
        if let Some(path) = &args.plot {
            write_output(path, summary.plot().as_bytes(), inputs)?;
        }
        differing += summary.differences().count();
    }
    ensure!(differing == 0, "{differing} differ");
    ensure!(
        steps_agree || args.against.is_some(),
        "the results agree, but the steps differ"
    );
    Ok(())
}

/// It is drawn only if standard error is a terminal.
fn progress_bar(name: &str, length: u64) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left")?;
    Ok(ProgressBar::new(length)
        .with_style(style)
        .with_message(name.to_owned()))
}
