//! Altera's memory initialisation files.

use std::ops::RangeInclusive;

use cordic35_chipset::{RomImage, Word};
use cordic35_files::quoted;

use super::refusal::Refusal;
use super::text::{number, uncommented};
use super::words::{Dump, ERASED, Extent, Words};

const SETTINGS: [&str; 4] = ["WIDTH", "DEPTH", "ADDRESS_RADIX", "DATA_RADIX"];
const MOST_ENTRIES: usize = 4 * RomImage::MAX_WORDS;

/// Whether the text starts with settings and then `CONTENT BEGIN`, however its lines are broken.
pub(super) fn has_header(text: &str) -> bool {
    let statements = statements(text, 2 * SETTINGS.len());
    let is_setting = |statement: &str| {
        let key = statement.split('=').next().unwrap_or_default();
        SETTINGS.contains(&key.trim())
    };
    let after_settings = statements.iter().position(|(_, it)| !is_setting(it));
    after_settings.is_some_and(|at| at > 0 && statements[at].1 == "BEGIN")
}

/// The first `most` statements, in capitals and each with its first line. A statement is `BEGIN`,
/// or ends in `;`.
fn statements(text: &str, most: usize) -> Vec<(usize, String)> {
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
            pending.extend([" ", piece]);
            if let Some(whole) = pending.strip_suffix(';') {
                statements.push((first_line, whole.trim().to_owned()));
                pending.clear();
            }
            if statements.len() == most {
                return statements;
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

/// What the settings say.
struct Header {
    width: u32,
    depth: Option<usize>,
    address_radix: u32,
    data_radix: u32,
    /// `DEC` is signed, and `UNS` is not.
    signed: bool,
}

impl Header {
    fn value(&self, line: usize, digits: &str) -> Result<usize, Refusal> {
        let Some(magnitude) = digits.strip_prefix('-').filter(|_| self.signed) else {
            return number(line, digits, self.data_radix);
        };
        let modulus = 1_usize << self.width;
        match number(line, magnitude, 10)? {
            magnitude if magnitude <= modulus / 2 => Ok((modulus - magnitude) % modulus),
            _ => Err(Refusal::new(
                line,
                format!("{} does not fit the width", quoted(digits)),
            )),
        }
    }

    /// `address : values`, or `[first..last] : values`, which repeats them.
    fn entry(&self, line: usize, place: &str, list: &str) -> Result<Entry, Refusal> {
        let values =
            (list.split_whitespace().take(MOST_ENTRIES)).map(|digits| self.value(line, digits));
        let values = values.collect::<Result<Vec<_>, _>>()?;
        let address = |digits| number(line, digits, self.address_radix);
        let range = place.trim_matches(['[', ']']).split_once("..");
        let (first, last) = match range {
            _ if values.is_empty() => return Err(Refusal::new(line, "the address has no value")),
            Some((first, last)) => (address(first)?, address(last)?),
            None => (
                address(place)?,
                address(place)?.saturating_add(values.len() - 1),
            ),
        };
        if last < first {
            return Err(Refusal::new(line, "the range ends before it starts"));
        }
        // A memory may be deeper than the largest image, as long as the rest of it is blank.
        let is_blank = values
            .iter()
            .all(|value| [0, 0o1777, ERASED].contains(value));
        let last = if is_blank {
            last.min(RomImage::MAX_WORDS - 1)
        } else {
            last
        };
        Ok(Entry {
            line,
            addresses: first..=last,
            values,
        })
    }
}

struct Entry {
    line: usize,
    addresses: RangeInclusive<usize>,
    values: Vec<usize>,
}

pub(super) fn read(text: &str) -> Result<Dump, Refusal> {
    let mut header = Header {
        width: Word::BITS,
        depth: None,
        address_radix: 16,
        data_radix: 16,
        signed: false,
    };
    let (mut statements, mut entries) =
        (statements(text, 2 * MOST_ENTRIES).into_iter(), Vec::new());
    let last_line = loop {
        let Some((line, statement)) = statements.next() else {
            let last_line = text.lines().count().max(1);
            return Err(Refusal::new(
                last_line,
                "the file is truncated: it has no `END;`",
            ));
        };
        match statement
            .split_once(['=', ':'])
            .map(|(key, value)| (key.trim(), value))
        {
            None if statement == "BEGIN" => {}
            None if statement == "END" => break line,
            None => {
                let cause = format!("{} is not `address : word`", quoted(&statement));
                return Err(Refusal::new(line, cause));
            }
            Some(("WIDTH", width)) => match number(line, width, 10)? {
                ..10 => return Err(Refusal::new(line, "the width is less than ten bits")),
                width => header.width = width.min(30) as u32,
            },
            Some(("DEPTH", depth)) => header.depth = Some(number(line, depth, 10)?),
            Some(("ADDRESS_RADIX", name)) => header.address_radix = radix(line, name)?,
            Some(("DATA_RADIX", name)) => {
                (header.data_radix, header.signed) = (radix(line, name)?, name.trim() == "DEC");
            }
            Some(_) if entries.len() == MOST_ENTRIES => {
                return Err(Refusal::new(
                    line,
                    format!("there are more than {MOST_ENTRIES} entries"),
                ));
            }
            Some((place, list)) => entries.push(header.entry(line, place, list)?),
        }
    };
    if let Some((line, _)) = statements.next() {
        return Err(Refusal::new(line, "there is more after `END;`"));
    }
    let words = last_values(&entries)?;
    let end = words.end();
    let depth = header.depth.unwrap_or(end);
    if end > depth {
        let cause = format!("there are {end} words, but the depth declared is {depth}");
        return Err(Refusal::new(last_line, cause));
    }
    // As in Quartus, words that are not given are 0.
    let warning = words.left_out(last_line, depth);
    let mut dump = words.finish(Extent::Sparse)?;
    dump.warnings.extend(warning);
    Ok(dump)
}

/// Where an address is given several values, the last counts.
fn last_values(entries: &[Entry]) -> Result<Words, Refusal> {
    let (mut words, mut given) = (Words::default(), vec![false; RomImage::MAX_WORDS]);
    for entry in entries.iter().rev() {
        let values = entry.addresses.clone().zip(entry.values.iter().cycle());
        for (address, &value) in values.take(2 * MOST_ENTRIES) {
            if !given
                .get_mut(address)
                .is_some_and(|given| std::mem::replace(given, true))
            {
                words.put(entry.line, address, value)?;
            }
        }
    }
    Ok(words)
}
