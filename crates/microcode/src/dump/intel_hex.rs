//! Intel HEX.

use cordic35_chipset::RomImage;

use super::packing::{self, Item, MOST_ITEMS, Packing};
use super::reading::{Reading, Support};
use super::refusal::Refusal;
use super::text::{data_lines, number};
use super::words::Extent;
use crate::Format;

const DATA: u8 = 0;
const END_OF_FILE: u8 = 1;
const SEGMENT_ADDRESS: u8 = 2;
const LINEAR_ADDRESS: u8 = 4;
const START_ADDRESS: [u8; 2] = [3, 5];

struct Record {
    line: usize,
    address: usize,
    kind: u8,
    data: Vec<u8>,
}

pub(super) fn read(text: &str, format: Format) -> Result<Vec<Reading>, Refusal> {
    let records = data_records(text)?;
    // Addresses count words for FPGA tools and bytes for EPROM tools. With the right one, each
    // record ends where the next begins.
    let meeting = |bytes_per_address: usize| {
        let meet = |pair: &&[Record]| {
            pair[0].address + pair[0].data.len() / bytes_per_address == pair[1].address
        };
        records.windows(2).filter(meet).count()
    };
    let counts_bytes = format == Format::IntelHexBytes || meeting(1) >= meeting(2);
    let (format, bytes_per_address) = match counts_bytes {
        true => (Format::IntelHexBytes, 1),
        false => (Format::IntelHex, 2),
    };
    let mut bytes = Vec::new();
    for Record {
        line,
        address,
        data,
        ..
    } in &records
    {
        if bytes.len() > MOST_ITEMS {
            return Err(packing::too_many_items(*line));
        }
        let first = address
            .saturating_mul(bytes_per_address)
            .min(usize::MAX / 2);
        bytes.extend(
            (first..)
                .zip(data)
                .map(|(at, &byte)| Item::new(*line, at, byte.into())),
        );
    }
    packing::move_to_first_page(&mut bytes);
    let [mut high_first, mut low_first] = [Packing::HighByteFirst, Packing::LowByteFirst]
        .map(|packing| packing.read(&bytes, Extent::Marked, Support::Possible));
    // Only an image with no byte above 3 reads both ways. Our own exports must still open.
    if high_first
        .image()
        .is_some_and(|it| text == write_words(it) || text == write_bytes(it))
    {
        high_first.support = Support::Favoured;
    }
    for dump in [&mut high_first.dump, &mut low_first.dump]
        .into_iter()
        .flatten()
    {
        dump.format = Some(format);
    }
    Ok(match packing::large_bytes(&bytes) {
        [even, odd] if even <= odd => vec![high_first, low_first],
        _ => vec![low_first, high_first],
    })
}

/// The records that hold data, in order of address.
fn data_records(text: &str) -> Result<Vec<Record>, Refusal> {
    let (mut records, mut base, mut last_line) = (Vec::new(), 0, 1);
    let mut lines = data_lines(text);
    loop {
        let Some((line, text)) = lines.next() else {
            return Err(Refusal::new(
                last_line,
                "the file is truncated: it has no end-of-file record",
            ));
        };
        let mut record = parse(line, &text)?;
        last_line = line;
        match (record.kind, record.data.as_slice()) {
            (DATA, []) => {}
            (DATA, _) => {
                record.address = record.address.saturating_add(base);
                records.push(record);
            }
            (END_OF_FILE, _) => break,
            (SEGMENT_ADDRESS, &[high, low]) => {
                base = usize::from(u16::from_be_bytes([high, low])) << 4;
            }
            (LINEAR_ADDRESS, &[high, low]) => {
                base = usize::from(u16::from_be_bytes([high, low])) << 16;
            }
            (kind, _) if START_ADDRESS.contains(&kind) => {}
            (kind, _) => {
                let cause = format!("record type {kind:02X} is unknown, or has the wrong length");
                return Err(Refusal::new(line, cause));
            }
        }
    }
    if let Some((line, _)) = lines.next() {
        return Err(Refusal::new(
            line,
            "there is more after the end-of-file record",
        ));
    }
    records.sort_by_key(|record| record.address);
    Ok(records)
}

fn parse(line: usize, text: &str) -> Result<Record, Refusal> {
    let digits = text
        .strip_prefix(':')
        .ok_or_else(|| Refusal::new(line, "a record starts with `:`"))?;
    let (pairs, odd) = digits.as_bytes().as_chunks::<2>();
    let byte = |pair: &[u8; 2]| Ok(number(line, &String::from_utf8_lossy(pair), 16)? as u8);
    let bytes = pairs
        .iter()
        .map(byte)
        .collect::<Result<Vec<_>, Refusal>>()?;
    match bytes.as_slice() {
        &[length, high, low, kind, ref data @ .., stated]
            if odd.is_empty() && data.len() == length.into() =>
        {
            let expected = checksum(&bytes[..bytes.len() - 1]);
            if stated != expected {
                return Err(Refusal::new(
                    line,
                    format!("bad checksum: it is {stated:02X} and should be {expected:02X}"),
                ));
            }
            Ok(Record {
                line,
                address: u16::from_be_bytes([high, low]).into(),
                kind,
                data: data.to_vec(),
            })
        }
        _ => Err(Refusal::new(
            line,
            "the record is truncated, or not of the length that it states",
        )),
    }
}

fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_sub(byte))
}

/// One word a record, at addresses that count words.
pub(crate) fn write_words(image: &RomImage) -> String {
    write(image, 1, 1)
}

/// Eight words a record, at addresses that count bytes.
pub(crate) fn write_bytes(image: &RomImage) -> String {
    write(image, 8, 16)
}

fn write(image: &RomImage, words_per_record: usize, address_step: usize) -> String {
    let addresses = (0..=u16::MAX).step_by(address_step);
    let records = addresses
        .zip(image.words().chunks(words_per_record))
        .map(|(address, words)| {
            let [high, low] = address.to_be_bytes();
            let mut bytes = vec![2 * words.len() as u8, high, low, DATA];
            bytes.extend(words.iter().flat_map(|word| word.bits().to_be_bytes()));
            bytes.push(checksum(&bytes));
            let digits: String = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
            format!(":{digits}\n")
        });
    records.collect::<String>() + ":00000001FF\n"
}
