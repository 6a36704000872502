//! Intel HEX.

use cordic35_chipset::RomImage;

use super::words::{Extent, Words};
use super::{Refusal, data_lines, number};

const DATA: u8 = 0;
const END_OF_FILE: u8 = 1;
const BASE_ADDRESS: [u8; 2] = [2, 4];
const START_ADDRESS: [u8; 2] = [3, 5];

struct Record {
    line: usize,
    address: usize,
    kind: u8,
    data: Vec<u8>,
}

pub(super) fn read(text: &str) -> Result<RomImage, Refusal> {
    let (mut records, mut ended, mut last_line) = (Vec::new(), false, 1);
    for (line, text) in data_lines(text) {
        if ended {
            return Err(Refusal::new(
                line,
                "there is more after the end-of-file record",
            ));
        }
        let record = parse(line, &text)?;
        last_line = line;
        match record.kind {
            DATA if record.data.len().is_multiple_of(2) => records.push(record),
            DATA => return Err(Refusal::new(line, "the record ends in half a word")),
            END_OF_FILE => ended = true,
            kind if START_ADDRESS.contains(&kind) => {}
            kind if BASE_ADDRESS.contains(&kind) && record.data == [0, 0] => {}
            kind if BASE_ADDRESS.contains(&kind) => {
                return Err(Refusal::new(line, "the base address must be 0"));
            }
            kind => {
                return Err(Refusal::new(
                    line,
                    format!("record type {kind:02X} is unknown"),
                ));
            }
        }
    }
    // FPGA tools count words and EPROM tools count bytes: only one makes the records meet.
    let counts_bytes = records
        .windows(2)
        .all(|pair| pair[0].address + pair[0].data.len() == pair[1].address);
    let mut words = Words::default();
    for record in &records {
        let first = record.address >> u32::from(counts_bytes);
        for (address, &pair) in (first..).zip(record.data.as_chunks().0) {
            words.put(record.line, address, u16::from_be_bytes(pair).into())?;
        }
    }
    if !ended {
        return Err(Refusal::new(
            last_line,
            "the file is truncated: it has no end-of-file record",
        ));
    }
    words.finish(Extent::Marked)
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
pub(super) fn write(image: &RomImage) -> String {
    let records = image.iter().map(|(address, word)| {
        let ([high, low], [upper, lower]) =
            (u16::from(address).to_be_bytes(), word.bits().to_be_bytes());
        let sum = checksum(&[2, high, low, DATA, upper, lower]);
        format!(
            ":02{:04X}00{:04X}{sum:02X}\n",
            address.linear(),
            word.bits()
        )
    });
    records.collect::<String>() + ":00000001FF\n"
}
