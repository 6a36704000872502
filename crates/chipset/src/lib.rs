//! The HP-35 chipset, bit time by bit time or a word at once.

mod field;
mod instruction;
mod operation;
mod rom_image;

pub use field::Field;
pub use instruction::Instruction;
pub use operation::Operation;
pub use rom_image::{Address, OutOfRange, RomImage, Word};
