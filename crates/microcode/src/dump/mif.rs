//! Altera's memory initialisation files.

use cordic35_chipset::RomImage;

use super::words::{Extent, Words};
use super::{Refusal, number, uncommented};
use crate::error::quoted;

/// The statements that end in `;`, and `BEGIN`, in capitals and each with its first line.
fn statements(text: &str) -> Vec<(usize, String)> {
    let mut statements = Vec::new();
    let (mut first_line, mut pending) = (1, String::new());
    for (line, data) in uncommented(text, &["--"], ("%", "%")) {
        let data = data
            .to_ascii_uppercase()
            .replace("CONTENT", " ")
            .replace("BEGIN", "BEGIN;");
        for piece in data
            .split_inclusive(';')
            .filter(|piece| !piece.trim().is_empty())
        {
            if pending.is_empty() {
                first_line = line;
            }
            pending = pending + " " + piece;
            if let Some(whole) = pending.strip_suffix(';') {
                statements.push((first_line, whole.trim().to_owned()));
                pending.clear();
            }
        }
    }
    if pending.trim() == "END" {
        statements.push((first_line, "END".into()));
    }
    statements
}

fn radix(line: usize, name: &str) -> Result<u32, Refusal> {
    match name.trim() {
        "BIN" => Ok(2),
        "OCT" => Ok(8),
        "DEC" | "UNS" => Ok(10),
        "HEX" => Ok(16),
        other => Err(Refusal::new(
            line,
            format!("{} is not a radix", quoted(other)),
        )),
    }
}

pub(super) fn read(text: &str) -> Result<RomImage, Refusal> {
    let (mut address_radix, mut data_radix, mut extent) = (16, 16, Extent::Marked);
    let (mut words, mut ranges) = (Words::default(), Vec::new());
    let mut statements = statements(text).into_iter();
    loop {
        let Some((line, statement)) = statements.next() else {
            return Err(Refusal::new(
                text.lines().count().max(1),
                "the file is truncated: it has no `END;`",
            ));
        };
        let values = |list: &str| {
            list.split_whitespace()
                .map(|value| number(line, value, data_radix))
                .collect::<Result<Vec<_>, _>>()
        };
        match statement
            .split_once(['=', ':'])
            .map(|(key, value)| (key.trim(), value))
        {
            None if statement == "BEGIN" => {}
            None if statement == "END" => break,
            None => {
                return Err(Refusal::new(
                    line,
                    format!("{} is not `address : word`", quoted(&statement)),
                ));
            }
            Some(("WIDTH", width)) if number(line, width, 10)? >= 10 => {}
            Some(("WIDTH", _)) => {
                return Err(Refusal::new(line, "the width is less than ten bits"));
            }
            Some(("DEPTH", depth)) => extent = Extent::Declared(number(line, depth, 10)?),
            Some(("ADDRESS_RADIX", name)) => address_radix = radix(line, name)?,
            Some(("DATA_RADIX", name)) => data_radix = radix(line, name)?,
            Some((place, list)) => match place.trim_matches(['[', ']']).split_once("..") {
                Some(_) if ranges.len() == RomImage::MAX_WORDS => {
                    return Err(Refusal::new(line, "there are more ranges than addresses"));
                }
                Some((from, to)) => ranges.push((
                    line,
                    number(line, from, address_radix)?..=number(line, to, address_radix)?,
                    values(list)?,
                )),
                None => {
                    let first = number(line, place, address_radix)?;
                    for (index, value) in values(list)?.into_iter().enumerate() {
                        words.put(line, first.saturating_add(index), value)?;
                    }
                }
            },
        }
    }
    if let Some((line, _)) = statements.next() {
        return Err(Refusal::new(line, "there is more after `END;`"));
    }
    // A range is a background, which single words and later ranges cover.
    for (line, range, values) in ranges.into_iter().rev() {
        for (address, &value) in range.zip(values.iter().cycle()) {
            if !words.has(address) {
                words.put(line, address, value)?;
            }
        }
    }
    words.finish(extent)
}
