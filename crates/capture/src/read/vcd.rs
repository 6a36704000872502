//! Value change dumps (IEEE 1364), from simulators and from sigrok.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use cordic35_files::{InputError, quoted};

use super::stream::{Change, Changes, Header, Opened, level};
use super::text::Text;
use super::units::scaled_decimal;
use super::vcd_header::{Code, Declarations, Variable};
use crate::channel::{Channel, MAX_CHANNELS, answers_to};
use crate::line::Line;

/// The bits of a wider vector are read only if they are asked for.
const WIDEST_VECTOR: u32 = 32;
/// No bit past this one can be asked for.
const WIDEST_MAPPED_VECTOR: u32 = 1024;
/// The most names that are kept for one wire.
const NAME_LIMIT: usize = 64;
/// Some tools write times with a fraction, of which so many digits are kept.
const FRACTION_DIGITS: i32 = 3;

/// One bit of a variable, counted from the right.
type Wire = (Code, u32);

pub(super) fn open(mut text: Text, wanted: &[&str]) -> Result<Opened, InputError> {
    let (mut declarations, position) = Declarations::read(&mut text)?;
    declarations
        .variables
        .sort_by_key(|variable| variable.depth);
    let variables = &declarations.variables;
    let wires = choose_wires(variables, wanted);
    let mut taps = BTreeMap::<_, Vec<_>>::new();
    for (channel, &(code, bit)) in wires.iter().enumerate() {
        taps.entry(code).or_default().push((bit as usize, channel));
    }
    // A fraction of a femtosecond tells nothing, and would soon overflow the count of ticks.
    let is_finest = declarations
        .timescale
        .is_some_and(|femtoseconds| femtoseconds < 1000);
    let fraction_digits = if is_finest { 0 } else { FRACTION_DIGITS };
    let seconds = |femtoseconds: i128| femtoseconds as f64 / 10_f64.powi(15 + fraction_digits);
    let channels = wires.iter().map(|&wire| channel(variables, wire, wanted));
    (declarations.header.unread).extend(vectors_named_like_lines(variables));
    let header = Header {
        channels: channels.collect(),
        seconds_per_tick: declarations.timescale.map(seconds),
        ..declarations.header
    };
    let dump = Dump {
        text,
        position,
        codes: declarations.codes,
        taps,
        fraction_digits,
        origin: None,
        now: Change::BEFORE_THE_FILE,
        started: false,
        value: Vec::new(),
        bad_values: BTreeMap::new(),
    };
    Ok((header, Box::new(dump)))
}

/// A wire with all the names that it has in the design.
fn channel(variables: &[Variable], (code, bit): Wire, wanted: &[&str]) -> Channel {
    let mut names = Vec::new();
    for variable in variables.iter().filter(|variable| variable.code == code) {
        let name = variable.bit_path(bit);
        if names.len() >= NAME_LIMIT && !wanted.iter().any(|wanted| answers_to(&name, wanted)) {
            continue;
        }
        // A vector of one bit, such as `bcd [0:0]`, also answers to its name without the index.
        let is_sibling = |other: &Variable| other.path == variable.path && other.code != code;
        let is_whole =
            variable.width == 1 && name != variable.path && !variables.iter().any(is_sibling);
        names.push(name);
        names.extend(is_whole.then(|| variable.path.clone()));
    }
    Channel { names }
}

/// The outermost vector of each line's name. The verdict has to say why it is not compared.
fn vectors_named_like_lines(variables: &[Variable]) -> Vec<(String, String)> {
    let mut seen = BTreeSet::new();
    let vectors = variables.iter().filter(|variable| variable.width > 1);
    vectors
        .filter(|vector| Line::suggested_by(&vector.path).is_some_and(|line| seen.insert(line)))
        .map(|vector| {
            (
                vector.path.clone(),
                format!("is {} bits wide", vector.width),
            )
        })
        .collect()
}

/// The wires that become channels: those asked for, then those with a line's name, then the outermost and narrowest.
fn choose_wires(variables: &[Variable], wanted: &[&str]) -> Vec<Wire> {
    fn all_bits(variable: &Variable) -> impl Iterator<Item = Wire> {
        (0..variable.width).map(|bit| (variable.code, bit))
    }
    let mut asked_for = Vec::new();
    for wanted in wanted {
        let whole = wanted
            .rsplit_once('[')
            .map_or(*wanted, |(whole, _)| whole.trim_end());
        let is_candidate = |variable: &&Variable| {
            answers_to(&variable.path, whole) || answers_to(&variable.path, wanted)
        };
        let bits = variables.iter().filter(is_candidate).flat_map(|variable| {
            let bits = all_bits(variable).take(WIDEST_MAPPED_VECTOR as usize);
            bits.filter(|&(_, bit)| answers_to(&variable.bit_path(bit), wanted))
        });
        asked_for.extend(bits.take(4));
    }
    // Every chip of a design may have a port of the same name; a few of each will do.
    let mut namesakes = BTreeMap::<_, usize>::new();
    let named = variables.iter().filter(|variable| {
        let line = Line::suggested_by(&variable.path).filter(|_| variable.width <= 5);
        line.is_some_and(|line| {
            let count = namesakes.entry(line).or_default();
            *count += 1;
            *count <= 3
        })
    });
    let mut others: Vec<_> = variables
        .iter()
        .filter(|variable| variable.width <= WIDEST_VECTOR)
        .collect();
    others.sort_by_key(|variable| (variable.depth, variable.width));
    let mut wires = Vec::new();
    for wire in asked_for
        .into_iter()
        .chain(named.chain(others).flat_map(all_bits))
    {
        if wires.len() == MAX_CHANNELS {
            break;
        } else if !wires.contains(&wire) {
            wires.push(wire);
        }
    }
    // The outermost first, and then in the order of the file.
    let place = |wire: &Wire| {
        variables
            .iter()
            .position(|variable| variable.code == wire.0)
    };
    wires.sort_by_cached_key(|wire| (place(wire), wire.1));
    wires
}

/// The changes after the declarations.
struct Dump {
    text: Text,
    /// How much of the current line has been read.
    position: usize,
    codes: BTreeSet<Code>,
    /// For each variable that is read: pairs of a bit and its channel.
    taps: BTreeMap<Code, Vec<(usize, usize)>>,
    fraction_digits: i32,
    /// The first time in the file, in ticks.
    origin: Option<i128>,
    now: Change,
    /// Whether `now` holds values that are still to be reported.
    started: bool,
    /// The digits of the change that is being read. Its identifier may be on the next line.
    value: Vec<u8>,
    bad_values: BTreeMap<usize, InputError>,
}

impl Dump {
    /// The next token's place in the current line.
    fn next_token(&mut self) -> Result<Option<Range<usize>>, InputError> {
        loop {
            let line = self.text.line();
            let rest = line
                .get(self.position..)
                .unwrap_or_default()
                .trim_ascii_start();
            if !rest.is_empty() {
                let start = line.len() - rest.len();
                let length = rest.iter().position(u8::is_ascii_whitespace);
                self.position = start + length.unwrap_or(rest.len());
                return Ok(Some(start..self.position));
            }
            self.position = usize::MAX;
            if !self.text.advance()? {
                return Ok(None);
            }
            self.position = 0;
        }
    }

    /// The next token of a command that has begun.
    fn operand(&mut self) -> Result<&[u8], InputError> {
        match self.next_token()? {
            Some(token) => Ok(&self.text.line()[token]),
            None => Err(self
                .text
                .fault("the dump is truncated: it ends within a command")),
        }
    }

    fn damaged(&self, token: &[u8], how: &str) -> InputError {
        let token = quoted(&String::from_utf8_lossy(token));
        self.text
            .fault(format!("the dump is truncated or damaged: {token} {how}"))
    }

    /// Reads `#1250`, and returns the levels that held until then, if time has moved on.
    fn take_time(&mut self, token: Range<usize>) -> Result<Option<Change>, InputError> {
        let token = &self.text.line()[token];
        let number = str::from_utf8(&token[1..]).ok();
        let ticks = number.and_then(|number| scaled_decimal(number, self.fraction_digits));
        let ticks = ticks.ok_or_else(|| self.damaged(token, "is not a time"))?;
        let time = ticks.saturating_sub(*self.origin.get_or_insert(ticks));
        if time < self.now.time.into() {
            let token = quoted(&String::from_utf8_lossy(token));
            let cause = format!("time goes back at {token}: the dump is truncated or damaged");
            return Err(self.text.fault(cause));
        }
        let finished = self.now;
        self.now.time =
            u64::try_from(time).map_err(|_| self.damaged(token, "is too late a time"))?;
        Ok((self.started && self.now.time > finished.time).then_some(finished))
    }

    /// Gives `self.value` to a variable.
    fn set(&mut self, code: Code) {
        self.started = true;
        // Leading digits may be dropped: zeros, or copies of an unknown one.
        let first = self.value.first().copied().unwrap_or(b'x');
        let padding = if level(first) == Some(Some(true)) {
            b'0'
        } else {
            first
        };
        for &(bit, channel) in self.taps.get(&code).into_iter().flatten() {
            let digit = self.value.iter().nth_back(bit).unwrap_or(&padding);
            let level = level(*digit);
            if level.is_none() && !self.bad_values.contains_key(&channel) {
                let fault = self.damaged(&self.value, "is not a level");
                self.bad_values.insert(channel, fault);
            }
            self.now.set(channel, level.flatten());
        }
    }

    /// Reads a change: `1!`, `b0101 #`, or one of a real number or a string, which are passed over.
    fn take_change(&mut self, token: Range<usize>) -> Result<(), InputError> {
        let token = &self.text.line()[token];
        let (kind, rest) = (token[0], &token[1..]);
        self.value.clear();
        let code = match kind.to_ascii_lowercase() {
            b'r' => return self.operand().map(drop),
            b's' => {
                // A string should have no spaces, but some tools leave them in.
                let mut code = Code::of(self.operand()?);
                while !self.codes.contains(&code) && self.position < self.text.line().len() {
                    code = Code::of(self.operand()?);
                }
                return Ok(());
            }
            b'b' => {
                self.value.extend_from_slice(rest);
                Code::of(self.operand()?)
            }
            _ if level(kind).is_none() && !self.codes.contains(&Code::of(rest)) => {
                return Err(self.damaged(token, "is not a change of a value"));
            }
            _ => {
                self.value.push(kind);
                Code::of(if rest.is_empty() {
                    self.operand()?
                } else {
                    rest
                })
            }
        };
        self.set(code);
        Ok(())
    }
}

impl Changes for Dump {
    fn next_change(&mut self) -> Result<Option<Change>, InputError> {
        while let Some(token) = self.next_token()? {
            match &self.text.line()[token.clone()] {
                [b'#', ..] => {
                    if let Some(finished) = self.take_time(token)? {
                        return Ok(Some(finished));
                    }
                }
                // These only bracket changes.
                b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" | b"$end" => {}
                [b'$', ..] => while self.operand()? != b"$end" {},
                _ => self.take_change(token)?,
            }
        }
        Ok(std::mem::take(&mut self.started).then_some(self.now))
    }

    fn bad_value(&self, channel: usize) -> Option<InputError> {
        self.bad_values.get(&channel).cloned()
    }
}
