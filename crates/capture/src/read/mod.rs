//! Step 1: reads a file of any format as a stream of changes of level.

mod archive;
mod csv;
mod dsview;
mod input;
mod limits;
mod sigrok;
mod stream;
mod text;
mod units;
mod vcd;
mod vcd_header;

use std::io::Read;

use cordic35_files::InputError;

use self::archive::Archive;
pub(crate) use self::input::Input;
pub(crate) use self::stream::{Change, Changes, Header, Opened};

/// How much of a text file is looked at to tell its format.
const OPENING_BYTES: usize = 4096;

/// Starts a pass over a file, whose content tells its format.
///
/// `wanted` names channels that must be among those read, if the file has too many.
pub(crate) fn open(input: &Input, wanted: &[&str]) -> Result<Opened, InputError> {
    input.begin_pass();
    let mut magic = Vec::new();
    let read = input.at(0).take(2).read_to_end(&mut magic);
    read.map_err(|error| input.fault(error))?;
    let (header, changes) = match magic.as_slice() {
        [] => return Err(input.fault("the file is empty")),
        b"PK" => open_archive(input)?,
        _ => open_text(input, wanted)?,
    };
    if header.channels.is_empty() {
        return Err(input.fault("the file has no logic channels"));
    }
    Ok((header, changes))
}

fn open_archive(input: &Input) -> Result<Opened, InputError> {
    let archive = Archive::open(input)?;
    if archive.has("header") {
        dsview::open(&archive)
    } else if archive.has("metadata") {
        sigrok::open(&archive)
    } else {
        Err(input.fault(
            "this ZIP archive is neither a DSView .dsl nor a sigrok .sr file; \
             from Saleae's Logic, export the raw data as CSV",
        ))
    }
}

fn open_text(input: &Input, wanted: &[&str]) -> Result<Opened, InputError> {
    let mut lines = text::open(input)?;
    let opening = lines.peek(OPENING_BYTES)?;
    if opening.contains(&0) {
        return Err(input.fault(
            "this is not a DSView .dsl, sigrok .sr, CSV or VCD file; export it as one of those",
        ));
    }
    // sigrok-cli may print a `META` line before either format.
    let is_vcd = String::from_utf8_lossy(opening)
        .split(['\n', '\r', '\u{feff}'])
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with("META "))
        .is_some_and(|first| first.starts_with('$'));
    if is_vcd {
        vcd::open(lines, wanted)
    } else {
        csv::open(lines, input)
    }
}
