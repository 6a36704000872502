//! A difference that a chip is to answer for, with all that is needed to say which.

use cordic35_calculator::Setup;
use cordic35_chipset::Instruction;

use crate::check::{Difference, Executed};
use crate::labels::Labels;
use crate::recording::Recording;

pub(super) struct Inquiry<'a> {
    pub(super) recording: &'a Recording,
    pub(super) setup: &'a Setup,
    pub(super) labels: &'a Labels<'a>,
    pub(super) difference: &'a Difference,
    /// Whether CARRY had gone wrong before.
    pub(super) carry_erred: bool,
}

impl Inquiry<'_> {
    /// An instruction with its place, for a sentence.
    pub(super) fn cite(&self, executed: Executed) -> String {
        let text = self.labels.text(executed.word, executed.address);
        format!(
            "`{text}` at {}, in word {}",
            self.labels.place(executed.address),
            executed.number
        )
    }

    pub(super) fn executing(&self) -> Option<Instruction> {
        self.difference
            .step
            .executed
            .map(|executed| executed.instruction)
    }

    /// Whether the wrong bit is in one of these bit times.
    pub(super) fn is_within(&self, times: u64) -> bool {
        times >> self.difference.bit_time & 1 != 0
    }

    pub(super) fn enabled_rom(&self) -> String {
        format!("ROM {}", self.difference.step.fetched.rom())
    }
}
