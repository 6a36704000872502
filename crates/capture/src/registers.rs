//! The working registers, by their places in [`cordic35_chipset::Registers::all`].

use cordic35_chipset::{Instruction, Source};

pub(crate) const A: usize = 0;
pub(crate) const B: usize = 1;
pub(crate) const C: usize = 2;

pub(crate) fn may_alter_c(instruction: Instruction) -> bool {
    instruction.sources()[C] != Source::Register(C)
}
