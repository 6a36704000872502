//! Microcode as people hold it: source, ROM dumps and symbol files.
//!
//! [`load`] reads any of them into a [`Program`]; a [`Disassembler`] and [`export`] write one out.
//!
//! ```
//! let program = cordic35_microcode::assemble_text("count.asm", "again: c + 1 -> c[w]\n go to again")?;
//! assert_eq!(program.image().words()[0].bits(), 0o756);
//! # Ok::<(), cordic35_microcode::LoadError>(())
//! ```

mod assembler;
mod disassembler;
mod dump;
mod error;
mod export;
mod format;
mod known;
mod load;
mod notation;
mod program;
mod symbols;
mod uses;

pub use assembler::{assemble_text, assemble_with};
#[allow(deprecated)]
pub use disassembler::disassemble;
pub use disassembler::{Disassembler, instruction_text, instruction_text_on, jump_target};
pub use error::{Diagnostic, LoadError, Remedy};
pub use export::export;
pub use format::{Format, UnknownFormat};
pub use known::{Fit, KnownRom, Resemblance, sha256};
pub use load::{LoadOptions, assemble, load, load_bytes, load_bytes_with, load_with};
pub use program::{Origin, Program, SourceFile};
pub use symbols::Symbols;
pub use uses::{Uses, without_blank_roms};

/// The most that one dump, source file or symbol file may hold.
const FILE_LIMIT: cordic35_files::SizeLimit = cordic35_files::SizeLimit::mib(4);
