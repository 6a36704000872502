//! `cordic35 explain`: how the calculator got a result, in plain words.

use std::io::{self, Write};

use anyhow::{Context, Result, ensure};
use cordic35_debugger::{Direction, Motion, Stop};
use cordic35_story::Story;

use super::keys;
use super::options::LabelledMachine;

/// Press keys from power-on, and tell in plain words how the last function got its result
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Keys as for `run`, such as `30 tan` or `13 enter 17 /`
    #[arg(required = true)]
    keys: Vec<String>,
    #[command(flatten)]
    machine: LabelledMachine,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let mut debugger = args.machine.debugger()?;
    let probes = debugger.probes();
    ensure!(
        probes.cover_any(),
        "this microcode has no probe points to read its steps at; --symbols can name them"
    );

    let script = keys::parse_arguments(debugger.setup().model(), &args.keys)?;
    debugger.type_script(&script)?;
    let stop = debugger.go(Motion::Continue, Direction::Forward);
    ensure!(
        stop == Stop::Waiting,
        "the microcode does not come back to wait for a key"
    );

    let clock_hz = debugger.setup().model().clock_hz();
    let story = (debugger.calculation())
        .and_then(|calculation| Story::of(calculation, clock_hz))
        .context("these keys end with no function to explain; try `30 tan` or `13 enter 17 /`")?;
    Ok(write!(io::stdout().lock(), "{story}")?)
}
