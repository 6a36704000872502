//! Reads the text files that users write, and writes files atomically.
//!
//! Every other crate reads through this one, so byte-order marks, UTF-16, line endings and size
//! limits are dealt with once, and every refusal has the same shape: an [`InputError`].

mod error;
mod lines;
mod read;
mod ron_file;
mod write;

pub use error::InputError;
pub use lines::{Line, TextLines};
pub use read::{SizeLimit, decode_text, read_bytes, read_text};
pub use ron_file::{from_ron, from_versioned_ron, stated_version, to_ron};
pub use write::{write_atomically, write_output};
