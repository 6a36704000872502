//! Whole files, up to a stated size.

use std::fmt;
use std::path::Path;

use crate::inputs::read_start;
use crate::mount::read_mounted;
use crate::{InputError, SizeLimit, TextLines, input_name};

/// Reads a file, or standard input for `-`, and refuses it as soon as it exceeds `limit`.
pub fn read_bytes(path: &Path, limit: SizeLimit) -> Result<Vec<u8>, InputError> {
    let bytes = match read_mounted(path) {
        Some(read) => read.map_err(|error| InputError::new(path.display(), error))?,
        None => read_start(path, limit.bytes() + 1)?,
    };
    if bytes.len() as u64 > limit.bytes() {
        let cause = format!("the file is larger than the limit of {limit}");
        return Err(InputError::new(input_name(path), cause));
    }
    Ok(bytes)
}

/// Reads a text file and cleans it as [`decode_text`] does.
pub fn read_text(path: &Path, limit: SizeLimit) -> Result<String, InputError> {
    decode_text(input_name(path), &read_bytes(path, limit)?)
}

/// Turns UTF-8 or UTF-16 into text with no byte-order mark and an LF after every line.
///
/// Bytes of other encodings become U+FFFD: harmless in a comment, and an unknown word elsewhere.
pub fn decode_text(name: impl fmt::Display, bytes: &[u8]) -> Result<String, InputError> {
    let any_length = SizeLimit::kib(bytes.len() as u64);
    let mut text = String::with_capacity(bytes.len());
    for line in TextLines::new(name, bytes, any_length)? {
        text.push_str(&line?.text);
        text.push('\n');
    }
    Ok(text)
}

/// Whether a line is neither blank nor a `#` comment.
pub fn is_content(line: &str) -> bool {
    !matches!(line.trim_start().chars().next(), None | Some('#'))
}
