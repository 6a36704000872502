//! Traces of instructions and what they change.

use std::collections::BTreeMap;
use std::{fmt, io};

use cordic35_calculator::Setup;
use cordic35_chipset::{Engine, Registers, State};
use cordic35_microcode::instruction_text;
use serde::Serialize;

use super::Stimulus;

/// The instruction that executed in one word time.
#[derive(Serialize)]
pub(super) struct Record<'a> {
    word: u64,
    address: String,
    label: Option<&'a str>,
    opcode: String,
    instruction: String,
    changed: BTreeMap<String, String>,
}

impl fmt::Display for Record<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            word,
            address,
            instruction,
            ..
        } = self;
        let label = self
            .label
            .map_or(String::new(), |label| format!("{label}:"));
        let width = if self.changed.is_empty() { 0 } else { 32 };
        write!(f, "{word:6}  {address}  {label:20} {instruction:width$}")?;
        self.changed
            .iter()
            .try_for_each(|(name, value)| write!(f, " {name}={value}"))
    }
}

/// Shows `emit` every word but the first, which only fetches.
pub(super) fn follow(
    setup: &Setup,
    stimulus: &Stimulus,
    mut emit: impl FnMut(&Record<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let symbols = setup.program().symbols();
    let mut fetched_from = None;
    stimulus.drive(setup.word_calculator().engine().clone(), |engine| {
        let (word, before) = (engine.words(), engine.state());
        engine.step_word();
        let after = engine.state();
        let Some(address) = fetched_from.replace(after.fetched_from(&before)) else {
            return Ok(());
        };
        emit(&Record {
            word,
            address: address.to_string(),
            label: symbols.label(address),
            opcode: before.instruction.to_string(),
            instruction: instruction_text(before.instruction, address, symbols),
            changed: changes(&before, &after),
        })
    })
}

fn changes(before: &State, after: &State) -> BTreeMap<String, String> {
    let mut changed = BTreeMap::new();
    let registers = before
        .registers
        .all()
        .into_iter()
        .zip(after.registers.all());
    for (name, (old, new)) in Registers::NAMES.into_iter().zip(registers) {
        if old != new {
            changed.insert(name.to_owned(), new.to_string());
        }
    }
    for (index, (old, new)) in before.data.iter().zip(&after.data).enumerate() {
        if old != new {
            changed.insert(format!("r{index}"), new.to_string());
        }
    }
    for bit in (0..u16::BITS).filter(|bit| (before.status ^ after.status) >> bit & 1 != 0) {
        changed.insert(format!("s{bit}"), (after.status >> bit & 1).to_string());
    }
    let small = |state: &State| {
        [
            ("p", state.pointer),
            ("carry", state.carry.into()),
            ("display", state.display_on.into()),
            ("data_address", state.data_address),
        ]
    };
    for (old, (name, new)) in small(before).into_iter().zip(small(after)) {
        if old.1 != new {
            changed.insert(name.to_owned(), new.to_string());
        }
    }
    changed
}
