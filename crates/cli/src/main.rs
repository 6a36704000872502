//! The `cordic35` command.

mod commands;

use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

use clap::Parser;

use self::commands::{Command, LabelledMachine};

/// A cycle-accurate HP-35. With no command, it opens the calculator's window as it was last left.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    /// Open the window with the debugger showing
    #[arg(long)]
    debug: bool,
    #[command(flatten)]
    machine: LabelledMachine,
}

fn main() -> ExitCode {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if arguments.get(1).is_some_and(|command| command == "lab") {
        arguments = arguments
            .into_iter()
            .map(commands::shield_negative_number)
            .collect();
    }
    let cli = Cli::parse_from(arguments);
    match cli
        .command
        .map_or_else(|| open_window(&cli.machine, cli.debug), Command::run)
    {
        Err(error) if !is_closed_pipe(&error) => {
            eprintln!("cordic35: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// A reader such as `head` that has seen enough is no fault.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

#[cfg(feature = "window")]
fn open_window(machine: &LabelledMachine, debug: bool) -> anyhow::Result<()> {
    let chosen = Some(machine.files()?).filter(|files| *files != Default::default());
    Ok(cordic35_desktop::run(chosen, debug)?)
}

#[cfg(not(feature = "window"))]
fn open_window(machine: &LabelledMachine, _debug: bool) -> anyhow::Result<()> {
    machine.files()?.load()?;
    anyhow::bail!("this build has no window; try `cordic35 run 30 sin` or `cordic35 --help`")
}
