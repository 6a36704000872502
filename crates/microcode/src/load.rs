//! Reading microcode in whatever format it comes.

use std::path::Path;

use cordic35_files::{InputError, decode_text, input_name, read_bytes, read_text};

use crate::assembler::include_nothing;
use crate::dump::{self, Dump, Input};
use crate::{Diagnostic, FILE_LIMIT, Format, LoadError, Program, Remedy, assemble_with};

/// What the content of a file may leave in doubt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoadOptions {
    /// With none, the content decides, and doubt is an error.
    pub format: Option<Format>,
    /// Which of a file's tables to read, or which of several ways to read its numbers. They are
    /// counted from 1, as the error or warning about them lists them.
    pub table: Option<usize>,
}

impl From<Option<Format>> for LoadOptions {
    fn from(format: Option<Format>) -> Self {
        Self {
            format,
            table: None,
        }
    }
}

/// Assembles a file and those that it includes.
pub fn assemble(path: &Path) -> Result<Program, LoadError> {
    load(path, Some(Format::Source))
}

/// Reads a dump or source. With no `format`, the content decides, and doubt is an error.
pub fn load(path: &Path, format: Option<Format>) -> Result<Program, LoadError> {
    load_with(path, format.into())
}

/// As [`load`], with every option. The path `-` is standard input.
pub fn load_with(path: &Path, options: LoadOptions) -> Result<Program, LoadError> {
    let bytes = read_bytes(path, FILE_LIMIT)?;
    load_bytes_with(&input_name(path), &bytes, options, include_from_disk)
}

fn include_from_disk(path: &str) -> Result<String, String> {
    let path = Path::new(path);
    // Reading a pipe or a terminal could wait for ever.
    if path == Path::new("-") || path.exists() && !path.is_file() {
        return Err("it is not a regular file".into());
    }
    read_text(path, FILE_LIMIT).map_err(|error: InputError| error.cause)
}

/// As [`load`], from memory: errors call it `name`, and source can include nothing.
pub fn load_bytes(name: &str, bytes: &[u8], format: Option<Format>) -> Result<Program, LoadError> {
    load_bytes_with(name, bytes, format.into(), include_nothing)
}

/// As [`load_bytes`], with every option, and with `include` as in [`assemble_with`].
pub fn load_bytes_with(
    name: &str,
    bytes: &[u8],
    options: LoadOptions,
    include: impl FnMut(&str) -> Result<String, String>,
) -> Result<Program, LoadError> {
    if bytes.len() as u64 > FILE_LIMIT.bytes() {
        let cause = format!("the file is larger than the limit of {FILE_LIMIT}");
        return Err(InputError::new(name, cause).into());
    }
    let raw = [Format::RawLittleEndian, Format::RawBigEndian];
    let is_raw = (options.format).map_or_else(|| dump::is_binary(bytes), |it| raw.contains(&it));
    let text = if is_raw {
        String::new()
    } else {
        decode_text(name, bytes)?
    };
    let named = options.format.or_else(|| dump::noted_format(&text));
    let formats = match named {
        Some(format) => vec![format],
        None if is_raw => dump::byte_orders(bytes),
        None => dump::text_formats(&text),
    };
    match (formats.as_slice(), options.table) {
        ([Format::Source], None | Some(1)) => assemble_with(name, &text, include),
        ([Format::Source], _) => Err(dump::no_tables(Format::Source)
            .in_file(name, Format::Source)
            .into()),
        _ => {
            let input = Input {
                bytes,
                text: &text,
                is_format_named: named.is_some(),
                choice: options.table,
            };
            let explained = |fault| match dump::hex_dump_refusal(&text) {
                Some((line, cause)) => InputError::new(name, cause).at_line(line).into(),
                None => LoadError::from(fault),
            };
            read_dump(name, &formats, &input).map_err(explained)
        }
    }
}

/// Tries each of `formats`, the likeliest first. All that succeed must give the same words.
fn read_dump(name: &str, formats: &[Format], input: &Input) -> Result<Program, Diagnostic> {
    let mut first_refusal = None;
    let mut taken: Option<(Format, Dump)> = None;
    for &format in formats {
        match (dump::read(format, input), &taken) {
            (Err(refusal), _) => drop(first_refusal.get_or_insert(refusal.in_file(name, format))),
            (Ok(dump), None) => taken = Some((format, dump)),
            (Ok(dump), Some((_, first))) if dump.image == first.image => {}
            (Ok(_), &Some((first, _))) => {
                let remedy = Remedy::EitherFormat(first, format);
                let cause = format!(
                    "the format is ambiguous: this reads both as {} and as {}; {remedy}",
                    first.description(),
                    format.description()
                );
                return Err(Diagnostic::new(InputError::new(name, cause), Some(remedy)));
            }
        }
    }
    let unknown = || {
        let cause = "this is not a ROM dump in a known format, nor microcode source";
        Diagnostic::new(InputError::new(name, cause).at_line(1), None)
    };
    let (format, dump) = taken.ok_or_else(|| first_refusal.unwrap_or_else(unknown))?;
    Ok(dump.into_program(name, format))
}
