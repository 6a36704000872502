//! The programs that users write for the HP-55 and HP-65, as listings and in the machine.

mod card_file;
mod codes;
mod keying;
mod line;
mod listing;
mod program;

pub use self::codes::ProgramStep;
pub use self::program::{ProgramError, UserProgram};
