//! ROM dumps: recognising, reading and writing them.

mod detect;
mod intel_hex;
mod mif;
mod plain;
mod words;
mod write;

use cordic35_chipset::RomImage;
use cordic35_files::InputError;

pub(crate) use detect::{byte_orders, is_binary, text_formats};
pub use write::export;

use crate::Format;
use crate::error::quoted;

/// Why a dump cannot be read in some format.
pub(crate) struct Refusal {
    /// Raw files have no lines.
    line: Option<usize>,
    cause: String,
}

impl Refusal {
    fn new(line: usize, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
        }
    }

    pub(crate) fn in_file(self, name: &str, format: Format) -> InputError {
        let mut error = InputError::new(name, format!("{} (read as {format})", self.cause));
        error.line = self.line;
        error
    }
}

/// Raw formats are read from `bytes` and the others from `text`.
pub(crate) fn read(format: Format, bytes: &[u8], text: &str) -> Result<RomImage, Refusal> {
    match format {
        Format::Octal | Format::Sparse | Format::OctalHex => plain::addressed(text, format),
        Format::OctalLines => plain::listed(text, 8),
        Format::Readmemh => plain::listed(text, 16),
        Format::Readmemb => plain::listed(text, 2),
        Format::IntelHex => intel_hex::read(text),
        Format::Mif => mif::read(text),
        Format::Lattice => plain::lattice(text),
        Format::DecimalBytes => plain::decimal_bytes(text),
        Format::RawLittleEndian => plain::raw(bytes, u16::from_le_bytes),
        Format::RawBigEndian => plain::raw(bytes, u16::from_be_bytes),
        Format::Source => Err(Refusal::new(1, "source is not a dump")),
    }
}

/// The lines that hold more than `#`, `;`, `//` and `/* */` comments, with their numbers.
fn data_lines(text: &str) -> impl Iterator<Item = (usize, String)> {
    uncommented(text, &["#", ";", "//"], ("/*", "*/"))
}

fn uncommented<'a>(
    text: &'a str,
    to_end_of_line: &'a [&str],
    (open, close): (&'a str, &'a str),
) -> impl Iterator<Item = (usize, String)> {
    let mut in_block = false;
    (1..)
        .zip(text.lines())
        .filter_map(move |(number, mut rest)| {
            let mut data = String::new();
            while let Some(next) = rest.chars().next() {
                if let Some(after) = rest.strip_prefix(if in_block { close } else { open }) {
                    (in_block, rest) = (!in_block, after);
                    data.push(' ');
                    continue;
                } else if !in_block && to_end_of_line.iter().any(|mark| rest.starts_with(mark)) {
                    break;
                }
                data.extend((!in_block).then_some(next));
                rest = &rest[next.len_utf8()..];
            }
            let data = data.trim();
            (!data.is_empty()).then(|| (number, data.to_owned()))
        })
}

/// A number too large for `usize` is too large for anything here, and saturates.
fn number(line: usize, digits: &str, radix: u32) -> Result<usize, Refusal> {
    let digits = digits.trim();
    if digits.is_empty() {
        return Err(Refusal::new(
            line,
            "a number is missing: the line is truncated",
        ));
    } else if !digits.chars().all(|c| c.is_digit(radix)) {
        let base = match radix {
            2 => "a binary",
            8 => "an octal",
            10 => "a decimal",
            _ => "a hexadecimal",
        };
        return Err(Refusal::new(
            line,
            format!("{} is not {base} number", quoted(digits)),
        ));
    }
    Ok(usize::from_str_radix(digits, radix).unwrap_or(usize::MAX))
}
