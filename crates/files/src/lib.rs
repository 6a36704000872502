//! Reads the text files that users write, and writes files atomically.
//!
//! Every other crate reads through this one, so byte-order marks, UTF-16, line endings and size
//! limits are dealt with once, and every refusal has the same shape: an [`InputError`].
//!
//! ```
//! use cordic35_files::decode_text;
//!
//! // As Windows saves "π" in UTF-16.
//! assert_eq!(decode_text("keys.txt", &[0xff, 0xfe, 0xc0, 0x03])?.trim_end(), "π");
//! assert_eq!(decode_text("keys.txt", b"1\r\n2")?, "1\n2\n");
//! # Ok::<(), cordic35_files::InputError>(())
//! ```

mod draft;
mod error;
mod identity;
mod inputs;
mod limit;
mod lines;
mod mount;
mod new_files;
mod patch;
mod read;
mod ron_file;
mod sharing;
mod text;
mod wording;
mod write;

pub use error::InputError;
pub use identity::is_same_file;
pub use inputs::{guard_inputs, input_name, is_standard_stream, note_input, open_file, open_input};
pub use limit::SizeLimit;
pub use lines::{Line, LineReader, SavedLine, TextLines};
pub use mount::{exists, mount};
pub use new_files::write_new_files;
pub use patch::Patcher;
pub use read::{decode_text, is_content, read_bytes, read_text};
pub use ron_file::{from_ron, from_versioned_ron, stated_version, to_ron};
pub use text::{printable, text_cell, unmarked_cell, utf8_or_windows_1252};
pub use wording::{counted, listed, quoted};
pub use write::{OutputFile, write_atomically, write_output};
