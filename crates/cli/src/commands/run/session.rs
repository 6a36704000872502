//! `run --interactive`: one machine that is given line after line.

use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::{Result, ensure};
use cordic35_calculator::{Calculator, Outcome, Script, Setup, Stall, Step};
use cordic35_chipset::Engine;
use cordic35_files::{InputError, Line, TextLines};
use rustyline::error::ReadlineError;

use super::report::Report;
use super::{LINE_LIMIT, parse, warn_of_card};
use crate::commands::keys;
use crate::commands::output::remark;

struct Session<'a, 'r, E> {
    setup: &'a Setup,
    calculator: Calculator<E>,
    report: &'a mut Report<'r>,
    /// The last line that was keyed in, which may have ended within a number or after a shift key.
    last: Script,
    bad_lines: usize,
}

/// Keys in `first`, then standard input. Returns the word times that were emulated.
pub(super) fn run<E: Engine + Clone>(
    setup: &Setup,
    calculator: Calculator<E>,
    first: TextLines,
    report: &mut Report,
) -> Result<u64> {
    let mut session = Session {
        setup,
        calculator,
        report,
        last: Script::default(),
        bad_lines: 0,
    };
    session.follow(first)?;
    if io::stdin().is_terminal() {
        session.converse()?;
    } else {
        session.follow(TextLines::open(Path::new("-"), LINE_LIMIT)?.or_windows_1252())?;
        // Someone at a terminal has seen each message; a program has only the exit status.
        let bad_lines = session.bad_lines;
        ensure!(bad_lines == 0, "{bad_lines} of the lines failed");
    }
    Ok(session.calculator.engine().words())
}

impl<E: Engine + Clone> Session<'_, '_, E> {
    fn converse(&mut self) -> Result<()> {
        let mut editor = rustyline::DefaultEditor::new()?;
        let prompt = format!("{}> ", cordic35_files::printable(self.setup.model().name()));
        remark("Type keys, such as `2 enter 3 +`. `quit` or Ctrl+D ends.");
        for number in 1.. {
            let text = match editor.readline(&prompt) {
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => break,
                text => text?,
            };
            if is_farewell(&text) {
                break;
            }
            editor.add_history_entry(&text)?;
            self.take(keys::TYPED_INPUT, &Line { number, text })?;
        }
        Ok(())
    }

    fn follow(&mut self, lines: TextLines) -> Result<()> {
        let name = lines.name().to_owned();
        for line in lines {
            let line = line?;
            if is_farewell(&line.text) {
                break;
            }
            self.take(&name, &line)?;
        }
        Ok(self.report.flush()?)
    }

    /// Keys in a line and prints the outcome. A line with a bad word is not keyed in at all.
    fn take(&mut self, name: &str, line: &Line) -> io::Result<()> {
        let outcome = match parse(self.setup, &self.last, name, line) {
            Ok(script) if script.is_empty() => return Ok(()),
            Ok(script) => {
                warn_of_card(&self.calculator, &script, name, line);
                (self.key_in(script))
                    .map_err(|stall| InputError::new(name, stall).at_line(line.number))
            }
            Err(error) => Err(error),
        };
        match outcome {
            Ok(outcome) => self.report.add(name, line, &outcome)?,
            Err(error) => {
                remark(format_args!("cordic35: {error}"));
                self.bad_lines += 1;
            }
        }
        self.report.flush()
    }

    fn key_in(&mut self, script: Script) -> Result<Outcome, Stall> {
        let at_once = Script::from_iter([Step::Wait(0)]);
        if self.calculator.is_running() {
            // As on the real machine, the next key stops a program that was left running.
            self.calculator.queue(&at_once);
        }
        self.last = script;
        match self.calculator.run_script(&self.last) {
            // A later line can stop the timer, so it is no fault to leave it running.
            Err(Stall::TimerRuns) => self.calculator.run_script(&at_once),
            outcome => outcome.inspect_err(|_| self.calculator.cancel()),
        }
    }
}

fn is_farewell(line: &str) -> bool {
    ["quit", "exit"].contains(&line.trim().to_lowercase().as_str())
}
