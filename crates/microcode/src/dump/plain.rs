//! The formats that are little more than a list of words.

use cordic35_chipset::RomImage;

use super::words::{Extent, Words};
use super::{Refusal, data_lines, number};
use crate::Format;
use crate::error::quoted;

/// Notices a file cut in the middle of its last word, which is then narrower than all the others.
#[derive(Default)]
struct Widths(Vec<(usize, usize)>);

impl Widths {
    fn read(&mut self, line: usize, digits: &str, radix: u32) -> Result<usize, Refusal> {
        self.0.push((line, digits.trim().len()));
        number(line, digits, radix)
    }

    fn check(&self) -> Result<(), Refusal> {
        match self.0.as_slice() {
            [(_, usual), others @ .., (line, last)]
                if last < usual
                    && !others.is_empty()
                    && others.iter().all(|(_, width)| width == usual) =>
            {
                Err(Refusal::new(
                    *line,
                    format!("the file is truncated: its last word has {last} of {usual} digits"),
                ))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn addressed(text: &str, format: Format) -> Result<RomImage, Refusal> {
    let (mut words, mut widths) = (Words::default(), Widths::default());
    for (line, data) in data_lines(text) {
        let (address, word) = data.split_once(':').ok_or_else(|| {
            Refusal::new(
                line,
                format!("{} is truncated or is not `address:word`", quoted(&data)),
            )
        })?;
        let mut address = number(line, address, 8)?;
        let mut radix = 8;
        if format == Format::OctalHex {
            let (rom, offset) = (address / 0o1000, address % 0o1000);
            if offset >= RomImage::WORDS_PER_ROM {
                return Err(Refusal::new(
                    line,
                    format!("offset {offset:o} is past the end of its ROM"),
                ));
            }
            (address, radix) = (rom * RomImage::WORDS_PER_ROM + offset, 16);
        }
        words.put(line, address, widths.read(line, word, radix)?)?;
    }
    widths.check()?;
    if format == Format::Sparse {
        return words.finish(Extent::Sparse);
    }
    words.finish(Extent::WholeRoms).map_err(|mut refusal| {
        if format == Format::Octal && !widths.0.is_empty() {
            refusal.cause += "; if words are left out on purpose, give --rom-format sparse";
        }
        refusal
    })
}

pub(super) fn listed(text: &str, radix: u32) -> Result<RomImage, Refusal> {
    list(text, radix)?.finish(Extent::WholeRoms)
}

/// Words in order. Verilog's `@address` and Lattice's `address:`, both hexadecimal, move on.
fn list(text: &str, radix: u32) -> Result<Words, Refusal> {
    let (mut words, mut widths, mut next) = (Words::default(), Widths::default(), 0);
    for (line, data) in data_lines(text) {
        for item in data
            .split_whitespace()
            .flat_map(|item| item.split_inclusive(':'))
        {
            if let Some(address) = item.strip_prefix('@').or(item.strip_suffix(':')) {
                next = number(line, address, 16)?;
            } else {
                words.put(
                    line,
                    next,
                    widths.read(line, &item.replace('_', ""), radix)?,
                )?;
                next += 1;
            }
        }
    }
    widths.check()?;
    Ok(words)
}

/// The value of a `#Name=value` line, and its line.
pub(super) fn lattice_setting<'a>(text: &'a str, name: &str) -> Option<(usize, &'a str)> {
    (1..).zip(text.lines()).find_map(|(line, text)| {
        let (key, value) = text.trim().strip_prefix('#')?.split_once('=')?;
        key.trim()
            .eq_ignore_ascii_case(name)
            .then_some((line, value.trim()))
    })
}

pub(super) fn lattice(text: &str) -> Result<RomImage, Refusal> {
    let (line, format) = lattice_setting(text, "format").unwrap_or((1, "hex"));
    let radix = match format.to_ascii_lowercase().as_str() {
        "hex" | "addrhex" => 16,
        "bin" => 2,
        _ => return Err(Refusal::new(line, "the format must be Hex, AddrHex or Bin")),
    };
    let extent = match lattice_setting(text, "depth") {
        Some((line, depth)) => Extent::Declared(number(line, depth, 10)?),
        None => Extent::WholeRoms,
    };
    list(text, radix)?.finish(extent)
}

pub(super) fn decimal_bytes(text: &str) -> Result<RomImage, Refusal> {
    let (mut words, mut next, mut high_byte) = (Words::default(), 0, None);
    for (line, data) in data_lines(text) {
        let mut items = data
            .split(|c: char| c.is_whitespace() || c == ',')
            .filter(|item| !item.is_empty());
        while let Some(item) = items.next() {
            if item.eq_ignore_ascii_case("rom") {
                items.next();
                continue;
            }
            let byte = u8::try_from(number(line, item, 10)?).map_err(|_| {
                Refusal::new(line, format!("{} is too large for a byte", quoted(item)))
            })?;
            match high_byte.take() {
                None => high_byte = Some((line, byte)),
                Some((line, high)) => {
                    words.put(line, next, u16::from_be_bytes([high, byte]).into())?;
                    next += 1;
                }
            }
        }
    }
    match high_byte {
        Some((line, _)) => Err(Refusal::new(
            line,
            "the file is truncated: its last word has no low byte",
        )),
        None => words.finish(Extent::WholeRoms),
    }
}

pub(super) fn raw(bytes: &[u8], join: fn([u8; 2]) -> u16) -> Result<RomImage, Refusal> {
    let read = || {
        let (pairs, odd) = bytes.as_chunks();
        let mut words = Words::default();
        for (address, &pair) in pairs.iter().enumerate() {
            words.put(1, address, join(pair).into())?;
        }
        if !odd.is_empty() {
            return Err(Refusal::new(
                1,
                "the file is truncated: it ends in half a word",
            ));
        }
        words.finish(Extent::WholeRoms)
    };
    read().map_err(|refusal| Refusal {
        line: None,
        ..refusal
    })
}
