//! The whole state at each instruction, for designs that do not have our buses.

mod diff;
mod layout;
pub(super) mod mapping;
mod reader;
mod value;

use std::io::{self, Write};

use cordic35_calculator::Setup;
use cordic35_probe::Part;

pub(super) use self::diff::diff;
pub(super) use self::reader::is_ours;
use self::reader::{FIRST_PARTS, INSTRUCTION};
use super::instructions::follow;
use super::stimulus::Stimulus;

/// A row for each instruction, with the state that it leaves.
pub(super) fn write(setup: &Setup, stimulus: &Stimulus, out: &mut impl Write) -> io::Result<()> {
    let parts = FIRST_PARTS
        .into_iter()
        .chain(Part::of_state(setup.model().data_registers()));
    let parts: Vec<_> = parts.collect();
    parts.iter().try_for_each(|part| write!(out, "{part}\t"))?;
    writeln!(out, "{INSTRUCTION}")?;
    follow(setup, stimulus, |step| {
        parts
            .iter()
            .try_for_each(|part| write!(out, "{}\t", part.spell(step.value(*part))))?;
        writeln!(out, "{}", step.text())
    })
}
