//! Which digits of which register a step's values were read from.

use std::ops::Range;

use cordic35_algorithms::Quantity;
use cordic35_chipset::{Address, Register, State};

use crate::{Calculation, Expression, Probes};

/// A run of at least this many digits is a number. Shorter ones are signs, exponents and counters.
const DIGITS_OF_A_NUMBER: usize = 10;

/// A named value of an algorithm, and where the machine held it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// As in the step's formulas, such as `X` or `r`.
    pub name: &'static str,
    /// What was read.
    pub value: Quantity,
    /// The word time at whose start the register held it.
    pub word: u64,
    /// An index into [`Registers::all`](cordic35_chipset::Registers::all).
    pub register: usize,
    /// The digits of that register.
    pub digits: Range<u8>,
    /// Whether those are the value's own digits. If not, they hold it in another form, such as
    /// its half or its complement.
    pub is_literal: bool,
}

impl Calculation {
    /// What [`Calculation::observe`] has just read, given the same arguments again.
    pub fn readings(
        &self,
        probes: &Probes,
        word: u64,
        address: Address,
        states: [&State; 2],
    ) -> Vec<Reading> {
        let mut readings = Vec::new();
        let points = probes.points(self.function());
        for point in points.filter(|point| point.address == address && !point.counts) {
            let (word, state) = (
                word + u64::from(point.after),
                states[usize::from(point.after)],
            );
            let found = self.entries.iter().find_map(|entry| {
                let step = entry.step.machine?;
                let is_its_row = entry.step.word == Some(word) && point.reads(&entry.row);
                (is_its_row && point.step(step.stage, state).values()[1..] == step.values()[1..])
                    .then_some((entry.row.rule, step.values()))
            });
            let Some((rule, values)) = found else {
                continue;
            };
            readings.extend((0..).zip(point.expressions()).filter_map(|(slot, read)| {
                let (name, value) = (rule.derivations[slot]?.name, values[slot]?);
                let (register, digits) = source_of(value, read?, slot == 0, state)?;
                Some(Reading {
                    name,
                    value,
                    word,
                    register,
                    is_literal: spells(state.registers.all()[register], &digits, value),
                    digits,
                })
            }));
        }
        readings
    }
}

/// The register and digits that `value` chiefly comes from, of those that `expression` names.
fn source_of(
    value: Quantity,
    expression: &Expression,
    is_one_digit: bool,
    state: &State,
) -> Option<(usize, Range<u8>)> {
    let mut sources = expression.register_digits(state);
    sources.retain(|(_, digits)| match is_one_digit {
        true => digits.len() == 1,
        false => digits.len() >= DIGITS_OF_A_NUMBER,
    });
    // An expression such as `max(b, c[m])` names two, and only one of them is meant.
    if sources.len() > 1 {
        let registers = state.registers.all();
        sources.retain(|(register, digits)| spells(registers[*register], digits, value));
    }
    sources.into_iter().next()
}

/// Whether the significant digits of `value` stand among these digits of `register`.
fn spells(register: Register, digits: &Range<u8>, value: Quantity) -> bool {
    let held = digits.clone().rev().map(|index| register.digit(index));
    let held: String = held.map(|digit| format!("{digit:x}")).collect();
    (value.decimal_parts()).is_some_and(|(units, _)| held.contains(&units.abs().to_string()))
}
