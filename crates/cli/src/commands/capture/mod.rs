//! `cordic35 capture`: recordings of real hardware and of simulations.

mod check;
mod reading;
mod wildcards;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use cordic35_calculator::Setup;
use cordic35_capture::SeenWords;
use cordic35_files::{input_name, printable};

use self::reading::{Reading, load_machine, open};
use super::options::LabelledMachine;
use super::output::{Output, despite_closed_pipe, remark};

/// Decode and check logic-analyser captures and simulator dumps
///
/// A capture is an analyser's .dsl or .sr file, CSV from sigrok or Saleae, or a VCD. CSV and VCD
/// may be gzipped, and `-` is standard input.
#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Print a capture as a bus trace
    Decode {
        /// A .dsl, .sr, CSV or VCD file
        file: PathBuf,
        #[command(flatten)]
        reading: Reading,
        #[command(flatten)]
        output: Output,
    },
    Check(check::Args),
    /// Print the instructions that ran, and the keys that were pressed
    List {
        /// A .dsl, .sr, CSV or VCD file
        file: PathBuf,
        #[command(flatten)]
        reading: Reading,
        #[command(flatten)]
        machine: LabelledMachine,
        #[command(flatten)]
        output: Output,
    },
    /// Write the ROM words that captures show, and say which ROM they fit
    Rom(RomArgs),
}

#[derive(clap::Args)]
pub(crate) struct RomArgs {
    /// Captures of one machine, which are merged
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    machine: LabelledMachine,
    #[command(flatten)]
    output: Output,
}

pub(crate) fn run(command: &Command) -> Result<()> {
    match command {
        Command::Decode {
            file,
            reading,
            output,
        } => {
            let recording = open(file, &reading.options()?)?;
            let mut out = output.open()?;
            for sentence in recording.description()? {
                remark(format_args!("{}: {sentence}", recording.name()));
            }
            recording.write_trace(&mut out)?;
            Ok(out.finish()?)
        }
        Command::Check(args) => check::run(args),
        Command::List {
            file,
            reading,
            machine,
            output,
        } => {
            let setup = load_machine(machine)?;
            let recording = open(file, &reading.options()?)?;
            let mut out = output.open()?;
            recording.write_listing(&setup, &mut out)?;
            Ok(out.finish()?)
        }
        Command::Rom(args) => recover_rom(args),
    }
}

fn recover_rom(args: &RomArgs) -> Result<()> {
    let (setup, options) = (load_machine(&args.machine)?, args.reading.options()?);
    let mut seen = SeenWords::default();
    for file in &wildcards::expanded(&args.files) {
        seen.add(&open(file, &options)?, &setup)?;
    }
    let bundled = Setup::bundled();
    let given = args.machine.files()?.rom.as_deref().map(input_name);
    let mut dumps = vec![("cordic35's firmware", bundled.image())];
    if given.is_some() || setup.image() != bundled.image() {
        dumps.push((
            given.as_deref().unwrap_or("the model's firmware"),
            setup.image(),
        ));
    }
    let findings = seen.findings(&dumps);
    let mut out = args.output.open()?;
    let mut heading =
        "# Unseen words are left out, so read this with --rom-format sparse.\n".to_owned();
    for finding in &findings {
        heading += &format!("# {}\n", printable(finding).replace('\n', " "));
    }
    despite_closed_pipe(write!(out, "{heading}{seen}").and_then(|()| out.finish()))?;
    findings.iter().for_each(remark);
    let disputed = seen.disputed();
    if let Some(first) = disputed.first() {
        anyhow::bail!(
            "the readings disagree at {} of the addresses, first at {first}; those words are left out",
            disputed.len()
        );
    }
    ensure!(!seen.words().is_empty(), "no ROM word could be placed");
    Ok(())
}
