//! The HP-35 chipset, bit time by bit time or a word at once.
//!
//! [`BitEngine`] is the chips and their serial lines; [`WordEngine`] reaches the same [`State`]
//! without the lines. The crate does no I/O.
//!
//! ```
//! use cordic35_chipset::{BitEngine, Engine, Field, Instruction, Operation, RomImage, State};
//!
//! let count = [Instruction::Arithmetic(Operation::IncrementC, Field::Word), Instruction::Branch(0)];
//! let image = RomImage::new(count.map(Instruction::encode).to_vec())?;
//! let mut board = BitEngine::new(image, State::default());
//! board.run(24);
//! assert_eq!(board.state().registers.c.to_string(), "00000000000012");
//! # Ok::<(), cordic35_chipset::OutOfRange>(())
//! ```

#![forbid(unsafe_code)]

mod bit;
mod board;
mod display;
mod engine;
mod field;
mod instruction;
mod keyboard;
mod lines;
mod operation;
mod program;
mod register;
mod rom_image;
mod source;
mod state;
pub mod timing;
mod word;

pub use bit::{
    AdderBit, AdderDigit, ArithmeticLatches, BitEngine, ControlLatches, Latches, RomLatches,
    StorageLatches,
};
pub use board::Board;
pub use display::{DisplayDriver, Readout, Segments};
pub use engine::{Engine, Event};
pub use field::Field;
pub use instruction::Instruction;
pub use keyboard::{Contacts, KeyCode};
pub use lines::Lines;
pub use operation::Operation;
pub use program::{Card, CardReader, ProgramStore, ProgramUnit, Steps, StoreOperation};
pub use register::{Register, Registers};
pub use rom_image::{Address, OutOfRange, RomImage, Word};
pub use source::Source;
pub use state::State;
pub use word::WordEngine;
