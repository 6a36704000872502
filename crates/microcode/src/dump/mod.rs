//! ROM dumps: recognising, reading and writing them.
//!
//! `detect` names the formats that a file may be in. Each format's reader gives every way in which
//! the file could be meant, and `reading` takes one of them, with a warning if that is a guess.

pub(crate) mod coe;
mod detect;
pub(crate) mod intel_hex;
pub(crate) mod listing;
mod mif;
mod packing;
mod plain;
mod reading;
mod refusal;
pub(crate) mod table;
mod text;
mod words;

pub(crate) use self::detect::{
    FORMAT_NOTE, byte_orders, hex_dump_refusal, is_binary, noted_format, text_formats,
};
pub(crate) use self::reading::no_tables;
use self::reading::{Candidate, Reading};
use self::refusal::Refusal;
pub(crate) use self::words::Dump;
use crate::Format;

/// A file, and what its user has said about it.
pub(crate) struct Input<'a> {
    pub(crate) bytes: &'a [u8],
    /// The bytes as text; empty for a raw file.
    pub(crate) text: &'a str,
    /// Whether the format was named, and not recognised by content.
    pub(crate) is_format_named: bool,
    /// Which of several tables or readings to take, counted from 1.
    pub(crate) choice: Option<usize>,
}

pub(crate) fn read(format: Format, input: &Input) -> Result<Dump, Refusal> {
    let Input { bytes, text, .. } = *input;
    let only = |dump| vec![Reading::stated(dump)];
    let listed = |radix| plain::listed(text, radix, input.is_format_named);
    let readings = match format {
        Format::Table | Format::Columns => {
            return reading::choose(table::read(text)?, format, input.choice);
        }
        Format::Octal | Format::Sparse | Format::OctalHex => only(plain::addressed(text, format)),
        Format::OctalLines => listed(8),
        Format::Readmemh => listed(16),
        Format::Readmemb => listed(2),
        Format::Lattice => plain::lattice(text)?,
        Format::DecimalBytes => only(plain::decimal_bytes(text)),
        Format::RawLittleEndian => only(plain::raw(bytes, u16::from_le_bytes)),
        Format::RawBigEndian => only(plain::raw(bytes, u16::from_be_bytes)),
        Format::Coe => coe::read(text)?,
        Format::IntelHex | Format::IntelHexBytes => intel_hex::read(text, format)?,
        Format::Mif => only(mif::read(text)),
        Format::Listing => listing::read(text),
        Format::Source => return Err(Refusal::new(1, "source is not a dump")),
    };
    reading::choose(vec![Candidate::new(1, readings)], format, input.choice)
}
