//! What each register holds in the middle of a calculation, in the algorithm's own terms.
//!
//! Probe points name a register's value only at a few moments. In between, the microcode moves it
//! about. So every digit that is written gets an identity, which it keeps through copies, exchanges
//! and shifts. A register holds a named value whenever it has the very digits that were read for
//! that value, before the reading or after it.

use std::ops::Range;

use cordic35_chipset::{Field, Instruction, Register, Source, State};
use cordic35_probe::Reading;

use crate::{Time, register_value};

const DIGITS: usize = Register::DIGITS as usize;
const C: usize = 2;

/// The words of one calculation, and the values that were read in them.
#[derive(Clone, Debug)]
pub(crate) struct Holdings {
    first_word: u64,
    /// The names and values of C to F when the key was read.
    stack: [(&'static str, String); 4],
    words: Vec<Executed>,
    readings: Vec<Reading>,
}

#[derive(Clone, Debug)]
struct Executed {
    instruction: Instruction,
    /// The digits that it works on.
    field: Range<u8>,
    data_address: u8,
}

/// What has been done to a digit since it was part of a named value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Nothing,
    Shifted,
    Added,
}

#[derive(Clone, Copy)]
struct Digit {
    identity: u32,
    /// The named value that it comes from.
    origin: Option<(&'static str, Change)>,
}

type Digits = [Digit; DIGITS];

/// A value, with the identities of the digits that held it.
struct Named {
    name: &'static str,
    value: String,
    word: u64,
    is_literal: bool,
    lowest_digit: usize,
    identities: Vec<u32>,
}

impl Named {
    fn is_in(&self, register: &Digits) -> bool {
        let held = register[self.lowest_digit..].iter();
        held.zip(&self.identities)
            .all(|(digit, identity)| digit.identity == *identity)
    }
}

impl Holdings {
    /// Begins at the word in which the machine has `state`, and has just read a function's key.
    pub(crate) fn new(first_word: u64, state: &State, takes_y: bool) -> Self {
        let y = if takes_y { "input y" } else { "stack Y" };
        let (names, registers) = (["input x", y, "stack Z", "stack T"], state.registers.all());
        Self {
            first_word,
            stack: std::array::from_fn(|level| {
                (names[level], register_value(registers[C + level]))
            }),
            words: Vec::new(),
            readings: Vec::new(),
        }
    }

    /// Adds the next word, given the state before it.
    pub(crate) fn add(&mut self, before: &State, readings: Vec<Reading>) {
        let instruction = before.executing();
        self.words.push(Executed {
            instruction,
            field: (instruction.field().unwrap_or(Field::Word)).digits(before.pointer),
            data_address: before.data_address,
        });
        self.readings.extend(readings);
    }

    /// A label for each of A to M that holds something known at `time`.
    pub(crate) fn labels(&self, time: Time) -> [Option<String>; 7] {
        let mut tracker = Tracker::new();
        for (level, (name, value)) in self.stack.iter().enumerate() {
            let whole = (C + level, 0..Register::DIGITS);
            tracker.name(name, value.clone(), self.first_word, whole, true);
        }
        let mut present = None;
        for (word, executed) in (self.first_word..).zip(&self.words) {
            for reading in self.readings.iter().filter(|reading| reading.word == word) {
                let place = (reading.register, reading.digits.clone());
                let value = reading.value.to_string();
                tracker.name(reading.name, value, word, place, reading.is_literal);
            }
            let before = (word == time.word()).then_some(tracker.registers);
            tracker.execute(executed);
            if let Some(mut registers) = before {
                // Within a word, the low digits are already new.
                let begun = usize::from(time.bit().div_ceil(4));
                for (old, new) in registers.iter_mut().zip(&tracker.registers) {
                    old[..begun].copy_from_slice(&new[..begun]);
                }
                present = Some(registers);
            }
        }
        std::array::from_fn(|index| label(&present.as_ref()?[index], &tracker.named, time.word()))
    }
}

fn label(register: &Digits, named: &[Named], word: u64) -> Option<String> {
    whole_value(register, named, word)
        .or_else(|| digits_found(register, named, word))
        .or_else(|| origin(register))
}

/// The latest value so far that the register holds whole, or else the first that is still to be read.
fn whole_value(register: &Digits, named: &[Named], word: u64) -> Option<String> {
    let (past, future) = named.split_at(named.partition_point(|value| value.word <= word));
    let is_held = |value: &&Named| value.identities.len() > 1 && value.is_in(register);
    let held = (past.iter().rfind(is_held)).or_else(|| future.iter().find(is_held))?;
    let latest = past.iter().rfind(|value| value.name == held.name);
    let age = match latest.filter(|latest| latest.value != held.value) {
        Some(_) if held.word > word => "new ",
        Some(_) => "old ",
        None => "",
    };
    let verb = if held.is_literal { "" } else { "gives " };
    Some(format!("{verb}{age}{} = {}", held.name, held.value))
}

/// The digits of a quotient that have piled up in the register, such as `q = 0, 5, 2`.
fn digits_found(register: &Digits, named: &[Named], word: u64) -> Option<String> {
    let (mut name, mut seen, mut values) = (None, Vec::new(), Vec::new());
    for value in named.iter().filter(|value| value.word <= word) {
        if let [identity] = value.identities[..]
            && register.iter().any(|digit| digit.identity == identity)
            && !seen.contains(&identity)
        {
            name = Some(value.name);
            seen.push(identity);
            values.push(value.value.as_str());
        }
    }
    Some(format!("{} = {}", name?, values.join(", ")))
}

/// The value that most of the register's mantissa comes from.
fn origin(register: &Digits) -> Option<String> {
    let mantissa = Field::Mantissa.digits(0);
    let origins = (mantissa.clone()).filter_map(|index| register[usize::from(index)].origin);
    let from = |name| origins.clone().filter(move |origin| origin.0 == name);
    let (name, _) = (origins.clone()).find(|origin| 2 * from(origin.0).count() > mantissa.len())?;
    Some(match from(name).map(|origin| origin.1).max()? {
        Change::Nothing => format!("digits of {name}"),
        Change::Shifted => format!("{name}, shifted"),
        Change::Added => format!("made from {name}"),
    })
}

/// The registers, with identities in place of their digits.
struct Tracker {
    registers: [Digits; 7],
    /// What has been written to storage registers, by their addresses.
    stored: Vec<(u8, Digits)>,
    /// In order of time.
    named: Vec<Named>,
    identities_used: u32,
}

impl Tracker {
    fn new() -> Self {
        let digit = |identity: usize| Digit {
            identity: identity as u32,
            origin: None,
        };
        Self {
            registers: std::array::from_fn(|register| {
                std::array::from_fn(|index| digit(register * DIGITS + index))
            }),
            stored: Vec::new(),
            named: Vec::new(),
            identities_used: 7 * DIGITS as u32,
        }
    }

    /// Gives a name to some digits of a register, and to their copies elsewhere.
    fn name(
        &mut self,
        name: &'static str,
        value: String,
        word: u64,
        (register, digits): (usize, Range<u8>),
        is_literal: bool,
    ) {
        let lowest_digit = usize::from(digits.start);
        let identity = |index: u8| self.registers[register][usize::from(index)].identity;
        let identities: Vec<_> = digits.map(identity).collect();
        for digit in self.registers.as_flattened_mut() {
            if identities.len() > 1 && identities.contains(&digit.identity) {
                digit.origin = Some((name, Change::Nothing));
            }
        }
        self.named.push(Named {
            name,
            value,
            word,
            is_literal,
            lowest_digit,
            identities,
        });
    }

    fn execute(&mut self, executed: &Executed) {
        let (before, address) = (self.registers, executed.data_address);
        if executed.instruction == Instruction::DataWrite {
            self.stored.retain(|(other, _)| *other != address);
            self.stored.push((address, before[C]));
        }
        let stored = self.stored.iter().find(|(other, _)| *other == address);
        let stored = stored.map(|(_, digits)| *digits);
        let field = usize::from(executed.field.start)..usize::from(executed.field.end);
        for (register, source) in executed.instruction.sources().into_iter().enumerate() {
            if source == Source::Register(register) {
                continue;
            }
            for index in field.clone() {
                self.identities_used += 1;
                let new = Digit {
                    identity: self.identities_used,
                    origin: None,
                };
                let changed = |from: usize, change: Change| {
                    (before[register][from].origin).map(|(name, so_far)| (name, change.max(so_far)))
                };
                // The zero that a shift brings in counts as a part of the shifted value.
                let shifted = |from: Option<usize>| match from.filter(|at| field.contains(at)) {
                    Some(from) => Digit {
                        origin: changed(from, Change::Shifted),
                        ..before[register][from]
                    },
                    None => Digit {
                        origin: changed(index, Change::Shifted),
                        ..new
                    },
                };
                self.registers[register][index] = match source {
                    Source::Register(other) => before[other][index],
                    Source::Adder => Digit {
                        origin: changed(index, Change::Added),
                        ..new
                    },
                    Source::ShiftLeft => shifted(index.checked_sub(1)),
                    Source::ShiftRight => shifted(Some(index + 1)),
                    Source::Bcd => stored.map_or(new, |digits| digits[index]),
                    _ => new,
                };
            }
        }
    }
}
