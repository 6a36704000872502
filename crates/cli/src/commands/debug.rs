//! `cordic35 debug`: the debugger at a prompt, or on commands from standard input.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use anyhow::{Result, ensure};
use cordic35_debugger::{DebugError, Debugger, Prompt, Reply};
use cordic35_files::{InputError, Line, SizeLimit, TextLines, printable};
use rustyline::error::ReadlineError;

use super::advice::error_with_flags;
use super::options::LabelledMachine;
use super::output::{remark, warn};
use super::program::ProgramOption;

const LINE_LIMIT: SizeLimit = SizeLimit::kib(64);

/// Step through microcode, forwards and backwards; `help` lists the commands
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    program: ProgramOption,
    #[command(flatten)]
    machine: LabelledMachine,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let mut debugger = args.machine.debugger()?;
    let program = args.program.script(debugger.setup())?;
    if !program.is_empty() {
        let loaded = debugger.setup().word_calculator().run_script(&program)?;
        debugger.restart(Some(loaded.state));
    }
    if io::stdin().is_terminal() {
        converse(&mut debugger)
    } else {
        follow_script(&mut debugger)
    }
}

fn converse(debugger: &mut Debugger) -> Result<()> {
    let mut editor = rustyline::DefaultEditor::new()?;
    let position = Prompt(debugger).position();
    writeln!(
        io::stdout(),
        "Try `keys 30 sin` and `continue`; `help` lists the commands.\n{position}"
    )?;
    loop {
        let line = match editor.readline("(cordic35) ") {
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            line => line?,
        };
        editor.add_history_entry(&line)?;
        match execute(debugger, &line)? {
            Ok(Reply::Quit) => return Ok(()),
            Ok(Reply::Text(_)) => {}
            Err(cause) => remark(cause),
        }
    }
}

/// A bad command is reported, and the rest still run.
fn follow_script(debugger: &mut Debugger) -> Result<()> {
    let lines = TextLines::open(Path::new("-"), LINE_LIMIT)?.or_windows_1252();
    let (name, mut failed) = (lines.name().to_owned(), 0);
    for line in lines {
        let Line { number, text } = line?;
        let reply = execute(debugger, &text);
        // `main` takes a closed pipe for success, which must not hide commands that have failed.
        if failed > 0 && reply.is_err() {
            break;
        }
        match reply? {
            Ok(Reply::Quit) => break,
            Ok(Reply::Text(_)) => {}
            Err(cause) => {
                let error = InputError::new(&name, cause).at_line(number);
                remark(format_args!("cordic35: {error}"));
                failed += 1;
            }
        }
    }
    ensure!(failed == 0, "{failed} of the commands failed");
    Ok(())
}

/// Reloads the microcode if it has been saved, then runs the command and prints its reply.
fn execute(debugger: &mut Debugger, line: &str) -> io::Result<Result<Reply, DebugError>> {
    let mut out = io::stdout().lock();
    match debugger.reload_if_saved() {
        Some(Ok(())) => {
            writeln!(out, "the microcode has changed, and starts again")?;
            if debugger.key_marks().next().is_some() {
                let display = Prompt(debugger).display();
                writeln!(out, "the keys were replayed; the display is {display}")?;
            }
        }
        Some(Err(error)) => {
            remark(error_with_flags(&error.into()) + "\nthe old microcode stays loaded");
        }
        None => {}
    }
    let reply = Prompt(debugger).execute(line);
    if let Ok(Reply::Text(text)) = &reply
        && !text.is_empty()
    {
        writeln!(out, "{}", printable(text))?;
    }
    debugger.take_warnings().into_iter().for_each(warn);
    Ok(reply)
}
