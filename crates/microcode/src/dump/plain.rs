//! The formats that are little more than a list of words.

use cordic35_chipset::RomImage;
use cordic35_files::quoted;

use super::packing::{self, Item, MOST_ITEMS, Packing, Width};
use super::reading::{Reading, Support};
use super::refusal::Refusal;
use super::text::{check_last_width, data_lines, number, radix_name};
use super::words::{Dump, Extent, ROM_SIZE, Words};
use crate::{Format, Remedy};

/// Lines of `address:word`.
pub(super) fn addressed(text: &str, format: Format) -> Result<Dump, Refusal> {
    let (mut words, mut widths, mut last_line) = (Words::default(), Vec::new(), 1);
    for (line, data) in data_lines(text) {
        let Some((address, word)) = data.split_once(':') else {
            let cause = format!("{} is truncated or is not `address:word`", quoted(&data));
            return Err(Refusal::new(line, cause));
        };
        let mut address = number(line, address, 8)?;
        let mut radix = 8;
        if format == Format::OctalHex {
            let (rom, offset) = (address / 0o1000, address % 0o1000);
            if offset >= ROM_SIZE {
                let cause = format!("offset {offset:o} is past the end of its ROM");
                return Err(Refusal::new(line, cause));
            }
            (address, radix) = (rom * ROM_SIZE + offset, 16);
        }
        words.put(line, address, number(line, word, radix)?)?;
        widths.push(word.trim().len());
        last_line = line;
    }
    check_last_width(last_line, &widths)?;
    if format == Format::Sparse {
        return words.finish(Extent::Sparse);
    }
    let sparse = Remedy::Format(Format::Sparse);
    match words.finish(Extent::WholeRoms) {
        Err(refusal) if format == Format::Octal && !widths.is_empty() => Err(refusal.advising(
            sparse,
            &format!("; if words are left out on purpose, {sparse}"),
        )),
        dump => dump,
    }
}

/// Numbers in order. Verilog's `@address` and Lattice's `address:`, both hexadecimal, say where the
/// next one goes.
#[derive(Default)]
struct List {
    items: Vec<Item>,
    /// How many digits each item has.
    widths: Vec<usize>,
    has_at_address: bool,
    /// Whether an `@address` leaves the order.
    skips: bool,
}

impl List {
    fn read(text: &str, radix: u32) -> Result<Self, Refusal> {
        let (mut list, mut next) = (Self::default(), 0);
        for (line, data) in data_lines(text) {
            for item in data
                .split_whitespace()
                .flat_map(|item| item.split_inclusive(':'))
            {
                let digits = item.replace('_', "");
                if let Some(address) = digits.strip_prefix('@') {
                    let address = number(line, address, 16)?;
                    list.has_at_address = true;
                    list.skips |= std::mem::replace(&mut next, address) != address;
                } else if let Some(address) = digits.strip_suffix(':') {
                    next = number(line, address, 16)?;
                } else if list.items.len() == MOST_ITEMS {
                    return Err(packing::too_many_items(line));
                } else {
                    list.items
                        .push(Item::new(line, next, number(line, &digits, radix)?));
                    list.widths.push(digits.len());
                    next = next.saturating_add(1);
                }
            }
        }
        check_last_width(list.items.last().map_or(1, |last| last.line), &list.widths)?;
        Ok(list)
    }

    fn extent(&self) -> Extent {
        if self.skips {
            Extent::Skipping
        } else {
            Extent::WholeRoms
        }
    }

    fn is_of_bytes(&self, radix: u32) -> bool {
        let is_byte = |&width: &usize| matches!((radix, width), (16, 2) | (2, 8));
        !self.widths.is_empty() && self.widths.iter().all(is_byte)
    }
}

/// A list of words in `radix`. Unless the format `is_named`, it may also be decimal, or be bytes
/// as `objcopy -O verilog` writes them.
pub(super) fn listed(text: &str, radix: u32, is_named: bool) -> Vec<Reading> {
    let as_words = |list: Result<List, Refusal>| match list {
        Ok(list) => Packing::Words.read(&list.items, list.extent(), Support::Stated),
        Err(fault) => Reading::stated(Err(fault)),
    };
    match List::read(text, radix) {
        Ok(mut list) if !is_named && list.is_of_bytes(radix) => {
            packing::move_to_first_page(&mut list.items);
            let readings = packing::readings(&list.items, Width::Byte, list.extent());
            let in_radix = |it: Reading| it.in_radix(radix_name(radix), Support::Stated);
            readings.into_iter().map(in_radix).collect()
        }
        Ok(list) if !is_named && !list.has_at_address && radix != 2 => {
            let own = as_words(Ok(list)).in_radix(radix_name(radix), Support::Favoured);
            let mut decimal = as_words(List::read(text, 10)).in_radix("decimal", Support::Possible);
            if let Ok(dump) = &mut decimal.dump {
                dump.format = Some(Format::Table);
            }
            vec![own, decimal]
        }
        list => vec![as_words(list)],
    }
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

pub(super) fn lattice(text: &str) -> Result<Vec<Reading>, Refusal> {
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
    let width = match lattice_setting(text, "width") {
        Some((_, "8")) => Width::Byte,
        _ => Width::Word,
    };
    Ok(packing::readings(
        &List::read(text, radix)?.items,
        width,
        extent,
    ))
}

pub(super) fn decimal_bytes(text: &str) -> Result<Dump, Refusal> {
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

pub(super) fn raw(bytes: &[u8], join: fn([u8; 2]) -> u16) -> Result<Dump, Refusal> {
    let read = || {
        // A memory that is larger than the largest image may be filled up with zeros.
        let (image, beyond) = bytes.split_at(bytes.len().min(2 * RomImage::MAX_WORDS));
        let is_filled_up = bytes.len().is_power_of_two() && beyond.iter().all(|&byte| byte == 0);
        let (pairs, odd) = if is_filled_up { image } else { bytes }.as_chunks();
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
