//! The `cordic35` command.

mod commands;

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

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
    /// Open the window with this listing loaded; for the HP-55 and HP-65
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
    #[command(flatten)]
    machine: LabelledMachine,
}

fn main() -> ExitCode {
    cordic35_files::guard_inputs();
    let done = match Cli::try_parse_from(arguments()) {
        Ok(Cli {
            command: Some(command),
            ..
        }) => command.run(Cli::command),
        Ok(cli) => open_window(&cli.machine, cli.debug, cli.program),
        Err(misuse) if misuse.use_stderr() => {
            commands::report_misuse(&arguments(), &misuse);
            misuse.exit()
        }
        Err(help) => help.print().map_err(Into::into),
    };
    // Output with no line end is still buffered, and a full disk would go unnoticed at exit.
    match done.and_then(|()| Ok(io::stdout().flush()?)) {
        Err(error) if !is_closed_pipe(&error) => {
            commands::report_error(&error);
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// The arguments, with negative numbers and keys protected from being read as flags.
fn arguments() -> Vec<OsString> {
    let arguments = std::env::args_os();
    match std::env::args_os()
        .nth(1)
        .as_deref()
        .and_then(OsStr::to_str)
    {
        Some("lab") => arguments.map(commands::shield_negative_number).collect(),
        Some("run" | "explain" | "trace") => arguments.map(commands::shield_minus).collect(),
        _ => arguments.collect(),
    }
}

/// It is no error when a reader such as `head` stops reading early.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

#[cfg(feature = "window")]
fn open_window(
    machine: &LabelledMachine,
    debug: bool,
    program: Option<PathBuf>,
) -> anyhow::Result<()> {
    let chosen = Some(machine.files()?).filter(|files| *files != Default::default());
    Ok(cordic35_desktop::run_with_program(chosen, debug, program)?)
}

#[cfg(not(feature = "window"))]
fn open_window(
    machine: &LabelledMachine,
    _debug: bool,
    _program: Option<PathBuf>,
) -> anyhow::Result<()> {
    machine.files()?.load()?;
    anyhow::bail!("this build has no window; try `cordic35 run 30 sin` or `cordic35 --help`")
}
