//! Hewlett-Packard's ROMs, known by their hashes alone.

mod digests;
mod resemblance;
mod sets;

pub use self::digests::sha256;
pub use self::resemblance::{Fit, Resemblance};
pub use self::sets::KnownRom;
