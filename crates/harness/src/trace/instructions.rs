//! Traces of instructions and what they change.

use std::collections::BTreeMap;
use std::io;

use cordic35_calculator::Setup;
use cordic35_chipset::{Address, Engine, State};
use cordic35_microcode::{Disassembler, instruction_text_on};
use cordic35_probe::Part;

use super::record::Record;
use super::stimulus::Stimulus;

/// The instruction that executed in one word time.
pub(super) struct Step<'a> {
    setup: &'a Setup,
    word: u64,
    address: Address,
    before: State,
    after: State,
}

impl Step<'_> {
    /// The instruction as source.
    pub(super) fn text(&self) -> String {
        let (board, symbols) = (self.before.board, self.setup.program().symbols());
        let text = Disassembler::new(self.setup.image(), board).text(self.address, symbols);
        // Outside the image no ROM answers, and the word that runs is `no operation`.
        text.unwrap_or_else(|| {
            instruction_text_on(board, self.before.instruction, self.address, symbols)
        })
    }

    /// The value of a part after this instruction.
    pub(super) fn value(&self, part: Part) -> u64 {
        match part {
            Part::Word => self.word,
            Part::Address => self.address.linear() as u64,
            Part::Opcode => self.before.instruction.bits().into(),
            _ => part.read(&self.after).unwrap_or_default(),
        }
    }

    pub(super) fn record(&self) -> Record {
        Record {
            word: self.word,
            address: self.address.to_string(),
            label: self
                .setup
                .program()
                .symbols()
                .label(self.address)
                .map(str::to_owned),
            opcode: Some(self.before.instruction.to_string()),
            instruction: self.text(),
            changed: changes(&self.before, &self.after),
            _comment: serde::de::IgnoredAny,
        }
    }
}

/// Calls `emit` for each instruction. Word 0 has none, as it only fetches.
pub(super) fn follow(
    setup: &Setup,
    stimulus: &Stimulus,
    mut emit: impl FnMut(&Step<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let mut fetched_from = None;
    stimulus.drive(setup.word_calculator().engine().clone(), |engine| {
        let (word, before) = (engine.words(), engine.state());
        engine.step_word();
        let after = engine.state();
        let Some(address) = fetched_from.replace(after.fetched_from(&before)) else {
            return Ok(());
        };
        emit(&Step {
            setup,
            word,
            address,
            before,
            after,
        })
    })
}

/// The parts of the state that a trace reports and that have changed, with their new values.
fn changes(before: &State, after: &State) -> BTreeMap<String, String> {
    let is_reported = |part: &Part| !matches!(part, Part::Status | Part::Return | Part::KeyBuffer);
    let parts = Part::of_state(after.data.len() as u8)
        .chain(Part::status_bits())
        .chain(Part::OF_PROGRAM_UNIT);
    let change = |part: Part| {
        let value = part
            .read(after)
            .filter(|&new| part.read(before) != Some(new))?;
        Some((part.to_string(), part.spell(value)))
    };
    parts.filter(is_reported).filter_map(change).collect()
}
