//! Reading microcode in whatever format it comes.

use std::path::Path;

use cordic35_chipset::RomImage;
use cordic35_files::{InputError, decode_text, read_bytes};

use crate::{FILE_LIMIT, Format, LoadError, Program, assembler, dump};

/// Reads a dump or source. With no `format`, the content decides, and doubt is an error.
pub fn load(path: &Path, format: Option<Format>) -> Result<Program, LoadError> {
    let bytes = read_bytes(path, FILE_LIMIT)?;
    read(
        &path.display().to_string(),
        &bytes,
        format,
        assembler::assemble_on_disk,
    )
}

/// As [`load`], from memory: errors call it `name`, and source can include nothing.
pub fn load_bytes(name: &str, bytes: &[u8], format: Option<Format>) -> Result<Program, LoadError> {
    read(name, bytes, format, assembler::assemble_text)
}

fn read(
    name: &str,
    bytes: &[u8],
    format: Option<Format>,
    assemble: fn(&str, &str) -> Result<Program, LoadError>,
) -> Result<Program, LoadError> {
    let raw = [Format::RawLittleEndian, Format::RawBigEndian];
    let is_raw = format.map_or_else(|| dump::is_binary(bytes), |format| raw.contains(&format));
    let text = if is_raw {
        String::new()
    } else {
        decode_text(name, bytes)?
    };
    let candidates = match format {
        Some(format) => vec![format],
        None if is_raw => dump::byte_orders(bytes),
        None => dump::text_formats(&text),
    };
    if candidates == [Format::Source] {
        return assemble(name, &text);
    }
    let mut first_refusal = None;
    let mut readings: Vec<(Format, RomImage)> = Vec::new();
    for format in candidates {
        match dump::read(format, bytes, &text) {
            Ok(image) if readings.iter().any(|(_, other)| *other == image) => {}
            Ok(image) => readings.push((format, image)),
            Err(refusal) => drop(first_refusal.get_or_insert(refusal.in_file(name, format))),
        }
    }
    let error = match readings.as_slice() {
        [(format, image)] => {
            return Ok(Program {
                format: *format,
                ..image.clone().into()
            });
        }
        [] => first_refusal.unwrap_or_else(|| {
            InputError::new(
                name,
                "this is not a ROM dump in a known format, nor microcode source",
            )
            .at_line(1)
        }),
        [(one, _), (other, _), ..] => InputError::new(
            name,
            format!(
                "the format is ambiguous: this reads both as {} and as {}; give --rom-format {one} or --rom-format {other}",
                one.description(),
                other.description()
            ),
        ),
    };
    Err(error.into())
}
