//! The debugger as commands and replies in text.

mod report;

use std::path::Path;

use cordic35_calculator::{CardHazard, Script, without_comment};
use cordic35_files::{quoted, write_output};
use cordic35_probe::Expression;

use crate::place::Place;
use crate::{BreakpointId, DebugError, Debugger, Direction, Motion, Time, refused};

/// Ten million words take some seconds.
const MOST_STEPS: u64 = 10_000_000;
const MOST_WORDS_EXPORTED: u64 = 10_000;

const HELP: &str = "\
keys SCRIPT          queue keys, such as `keys 30 sin`
continue             run to a breakpoint, or until the machine waits for a key
step [N], back [N]   go N instructions forward or back, past any breakpoint
bit [N], digit [N]   go N bit times or digit times
over, out            step over a subroutine; run until one returns
until PLACE          run to a label, label+N, octal address or FILE:LINE
read                 run until a key is read
reverse [COMMAND]    any of those backwards; alone, back to a breakpoint
seek WORD            go to a recorded word time
break PLACE [if CONDITION], break if CONDITION
                     stop there; a condition is like `p == 3 && c[xs] != 0`
break                list the breakpoints
watch EXPRESSION     stop when it changes, as in `watch c[x]` or `watch s5`
delete [N]           remove one breakpoint, or all
regs                 print the whole state
print EXPRESSION     print a value
set NAME = VALUE     change a register, field or flag, as in `set c[x] = 2`
list [PLACE]         show the microcode here or there
explain              say what this instruction does, and what for
steps                show the last function's steps, from its key to the display
vcd FILE [N]         write the lines of the last N words (100) as VCD
restart              switch off and on again
help, quit";

/// What a command leads to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// Lines to show, possibly none.
    Text(String),
    /// The user is done.
    Quit,
}

/// Runs commands on a debugger.
#[derive(Debug)]
pub struct Prompt<'a>(pub &'a mut Debugger);

impl Prompt<'_> {
    /// Carries out one line. `#` starts a comment.
    pub fn execute(&mut self, line: &str) -> Result<Reply, DebugError> {
        let (command, rest) = first_word(without_comment(line));
        let text = match command.as_str() {
            "" => String::new(),
            "quit" | "exit" | "q" => return Ok(Reply::Quit),
            "help" | "h" | "?" => HELP.to_owned(),
            "keys" | "k" => self.keys(rest)?,
            "break" | "b" if rest.is_empty() => report::breakpoints(self.0),
            "break" | "b" => self
                .0
                .add_breakpoint(rest)
                .map(|id| report::breakpoint(self.0, id))?,
            "watch" => self
                .0
                .add_watch(rest)
                .map(|id| report::breakpoint(self.0, id))?,
            "delete" => self.delete(rest)?,
            "regs" | "r" => nothing_in(rest).map(|()| report::state(self.0))?,
            "print" | "p" => rest
                .parse::<Expression>()?
                .value(&self.0.now().state())
                .to_string(),
            "set" => self.set(rest)?,
            "list" | "l" if rest.is_empty() => report::listing(self.0, self.0.now().address()),
            "list" | "l" => report::listing(self.0, self.address(rest)?),
            "explain" => nothing_in(rest).map(|()| report::explanation(self.0))?,
            "steps" => nothing_in(rest).and_then(|()| report::steps(self.0))?,
            "vcd" => self.export(rest)?,
            "seek" => self.seek(rest)?,
            "restart" => {
                nothing_in(rest)?;
                self.0.restart(None);
                self.position()
            }
            "back" => self.travel("step", rest, Direction::Backward)?,
            "reverse" if rest.is_empty() => self.travel("continue", "", Direction::Backward)?,
            "reverse" => {
                let (command, rest) = first_word(rest);
                self.travel(&command, rest, Direction::Backward)?
            }
            _ => self.travel(&command, rest, Direction::Forward)?,
        };
        Ok(Reply::Text(text))
    }

    /// The time, the place and the instruction, on one line.
    pub fn position(&self) -> String {
        report::position(self.0)
    }

    /// What the display shows, or that it is dark.
    pub fn display(&self) -> String {
        report::display(self.0)
    }

    fn travel(
        &mut self,
        command: &str,
        rest: &str,
        direction: Direction,
    ) -> Result<String, DebugError> {
        let plain = |motion| nothing_in(rest).map(|()| motion);
        let motion = match command {
            "step" | "s" => Motion::Instructions(count(rest, 1, MOST_STEPS)?),
            "bit" => Motion::Bits(count(rest, 1, MOST_STEPS)?),
            "digit" => Motion::Digits(count(rest, 1, MOST_STEPS)?),
            "until" => Motion::To(self.address(rest)?),
            "over" | "next" | "n" => plain(Motion::Over)?,
            "out" | "finish" => plain(Motion::Out)?,
            "read" => plain(Motion::KeyRead)?,
            "continue" | "c" | "run" => plain(Motion::Continue)?,
            _ => {
                return Err(refused(format!(
                    "unknown command {}; `help` lists them",
                    quoted(command)
                )));
            }
        };
        let stop = self.0.go(motion, direction);
        Ok(report::stop(self.0, stop))
    }

    fn address(&self, text: &str) -> Result<cordic35_chipset::Address, DebugError> {
        let (setup, labels) = (self.0.setup(), self.0.labels());
        Ok(Place::parse(text, setup, labels)?
            .address(setup.program(), labels)
            .unwrap_or_default())
    }

    fn keys(&mut self, script: &str) -> Result<String, DebugError> {
        let (model, switches) = (self.0.setup().model(), self.0.now().calculator().switches());
        let script = Script::parse_at(model, switches, script).map_err(refused)?;
        let hazard = CardHazard::in_script(self.0.now().calculator(), &script);
        self.0.type_script(&script)?;
        (self.0.warnings).extend(script.warnings().iter().map(ToString::to_string));
        (self.0.warnings).extend(hazard.map(|hazard| hazard.warning().to_owned()));
        Ok(format!("queued: {}", report::unread_keys(self.0)))
    }

    fn delete(&mut self, number: &str) -> Result<String, DebugError> {
        let ids = match number {
            "" => self
                .0
                .breakpoints()
                .iter()
                .map(crate::Breakpoint::id)
                .collect(),
            _ => vec![BreakpointId(count(number, 0, u32::MAX.into())? as u32)],
        };
        ids.into_iter()
            .try_for_each(|id| self.0.remove_breakpoint(id))?;
        Ok(report::breakpoints(self.0))
    }

    fn set(&mut self, assignment: &str) -> Result<String, DebugError> {
        let (name, value) = assignment
            .split_once('=')
            .ok_or_else(|| refused("expected NAME = VALUE"))?;
        let (name, value): (Expression, Expression) = (name.parse()?, value.parse()?);
        self.0
            .edit(|state| name.assign(state, value.value(state)))?;
        Ok(format!("{name} = {}", name.value(&self.0.now().state())))
    }

    fn seek(&mut self, word: &str) -> Result<String, DebugError> {
        let recorded = self.0.recorded();
        let time = word
            .parse()
            .map(Time::of_word)
            .ok()
            .filter(|time| recorded.contains(time));
        let (first, last) = (recorded.start().word(), recorded.end().word());
        self.0
            .seek(time.ok_or_else(|| refused(format!("words {first} to {last} are recorded")))?);
        Ok(self.position())
    }

    fn export(&self, arguments: &str) -> Result<String, DebugError> {
        let (file, words) = arguments
            .rsplit_once(char::is_whitespace)
            .filter(|(_, last)| last.parse::<f64>().is_ok())
            .map_or((arguments, ""), |(file, words)| (file.trim_end(), words));
        if file.is_empty() {
            return Err(refused("expected a file name"));
        }
        let end = self.0.now().time().word();
        let first = end.saturating_sub(count(words, 100, MOST_WORDS_EXPORTED)?);
        let words = first.max(self.0.recorded().start().word())..end;
        let mut dump = Vec::new();
        self.0
            .write_vcd(words.clone(), &mut dump)
            .map_err(refused)?;
        write_output(Path::new(file), &dump, self.0.watch.paths()).map_err(refused)?;
        Ok(format!("{file}: {} words", words.count()))
    }
}

/// The first word in lower case, and the rest.
fn first_word(text: &str) -> (String, &str) {
    let text = text.trim();
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word.to_lowercase(), rest.trim_start())
}

fn nothing_in(rest: &str) -> Result<(), DebugError> {
    if rest.is_empty() {
        Ok(())
    } else {
        Err(refused(format!("unexpected {}", quoted(rest))))
    }
}

fn count(text: &str, default: u64, most: u64) -> Result<u64, DebugError> {
    let count = if text.is_empty() {
        Some(default)
    } else {
        text.parse().ok()
    };
    count.filter(|count| *count <= most).ok_or_else(|| {
        refused(format!(
            "expected a count from 0 to {most}, not {}",
            quoted(text)
        ))
    })
}
