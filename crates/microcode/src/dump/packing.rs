//! How a file's numbers make words: one each, a pair of bytes each, or ten bits of a stream.

use cordic35_chipset::{Board, Word};

use super::reading::{Reading, Support};
use super::refusal::Refusal;
use super::words::{Dump, Extent, ROM_SIZE, Words};

/// The most numbers that a file may hold: the bytes of a large EPROM, or a ROM beside much else.
pub(super) const MOST_ITEMS: usize = 1 << 18;
const BYTES_PER_PACKED_ROM: usize = ROM_SIZE * 10 / 8;

/// One of a file's numbers, at its place among them.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) line: usize,
    pub(super) address: usize,
    pub(super) value: i64,
}

impl Item {
    /// A value too large for an item saturates.
    pub(super) fn new(line: usize, address: usize, value: usize) -> Self {
        let value = value.try_into().unwrap_or(i64::MAX);
        Self {
            line,
            address,
            value,
        }
    }

    /// Java's bytes are signed.
    pub(super) fn is_byte(&self) -> bool {
        (-128..=255).contains(&self.value)
    }

    fn byte(&self) -> Result<usize, Refusal> {
        if !self.is_byte() {
            let cause = format!("{} is too large for a byte", self.value);
            return Err(Refusal::new(self.line, cause));
        }
        Ok(usize::from(self.value as u8))
    }
}

/// What a file says of the size of its items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Width {
    /// They are written with more than eight bits, as `0x005` is, so they are words.
    Word,
    /// Their type is wider than a byte, as `int` is. People keep bytes in such types too.
    WideType,
    Byte,
    Unknown,
}

impl Width {
    /// `Word` if most numbers are written with more digits than a byte needs. `digits` has the
    /// count for each number.
    pub(super) fn of_digits(digits: &[usize], radix: u32) -> Self {
        let is_wide = |&&count: &&usize| matches!((radix, count), (2, 9..) | (16, 3..));
        match 2 * digits.iter().filter(is_wide).count() > digits.len() {
            true => Self::Word,
            false => Self::Unknown,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Packing {
    Words,
    HighByteFirst,
    LowByteFirst,
    /// Words end to end in bytes, each starting from its lowest bit.
    LowBitFirst,
    HighBitFirst,
}

impl Packing {
    pub(super) fn read(self, items: &[Item], extent: Extent, support: Support) -> Reading {
        let packing = match self {
            Self::Words => "a word to each number",
            Self::HighByteFirst => "byte pairs with the high byte first",
            Self::LowByteFirst => "byte pairs with the low byte first",
            Self::LowBitFirst => "ten bits end to end with the lowest first",
            Self::HighBitFirst => "ten bits end to end with the highest first",
        };
        // A declared depth counts the items.
        let extent = match extent {
            Extent::Declared(depth) if self != Self::Words && depth == items.len() => {
                Extent::WholeRoms
            }
            _ => extent,
        };
        Reading {
            packing,
            support,
            ..Reading::stated(self.unpack(items).and_then(|words| words.finish(extent)))
        }
    }

    fn unpack(self, items: &[Item]) -> Result<Words, Refusal> {
        let mut words = Words::default();
        if self == Self::Words {
            for &Item {
                line,
                address,
                value,
            } in items
            {
                let negative = |_| Refusal::new(line, format!("{value} is negative"));
                let bits = u64::try_from(value).map_err(negative)?;
                words.put(line, address, bits.try_into().unwrap_or(usize::MAX))?;
            }
            return Ok(words);
        }
        let bytes = in_order_of_address(items)?;
        if matches!(self, Self::HighByteFirst | Self::LowByteFirst) {
            for pair in bytes.chunk_by(|one, next| one.address / 2 == next.address / 2) {
                let (high, low) = match pair {
                    [first, second] if self == Self::HighByteFirst => (first, second),
                    [first, second] => (second, first),
                    _ => {
                        let cause = format!("byte {:04X} is only half a word", pair[0].address);
                        return Err(Refusal::new(pair[0].line, cause));
                    }
                };
                words.put(
                    pair[0].line,
                    high.address / 2,
                    high.byte()? << 8 | low.byte()?,
                )?;
            }
            return Ok(words);
        }
        if let Some(last) = bytes.last().filter(|last| last.address + 1 != bytes.len()) {
            let cause = "the addresses of the bytes do not count up from 0";
            return Err(Refusal::new(last.line, cause));
        }
        for address in 0..bytes.len() * 8 / 10 {
            let (at, shift) = (10 * address / 8, 10 * address % 8);
            let (one, next) = (bytes[at].byte()?, bytes[at + 1].byte()?);
            let bits = match self {
                Self::LowBitFirst => (next << 8 | one) >> shift,
                _ => (one << 8 | next) >> (6 - shift),
            };
            words.put(bytes[at].line, address, bits & 0o1777)?;
        }
        Ok(words)
    }
}

pub(super) fn too_many_items(line: usize) -> Refusal {
    let cause = format!("the file has more than the limit of {MOST_ITEMS} numbers");
    Refusal::new(line, cause)
}

/// Moves bytes that are placed high in a memory down by whole pages of 8 KiB, the size of the
/// largest image.
pub(super) fn move_to_first_page(bytes: &mut [Item]) {
    let lowest = bytes.iter().map(|byte| byte.address).min().unwrap_or(0);
    for byte in bytes {
        byte.address -= lowest & !0x1fff;
    }
}

fn in_order_of_address(items: &[Item]) -> Result<Vec<Item>, Refusal> {
    let mut items = items.to_vec();
    items.sort_by_key(|item| item.address);
    match items
        .windows(2)
        .find(|pair| pair[0].address == pair[1].address)
    {
        Some([first, again]) => {
            let (address, first) = (first.address, first.line);
            let cause = format!("byte {address:04X} is given twice, first on line {first}");
            Err(Refusal::new(again.line, cause))
        }
        _ => Ok(items),
    }
}

/// How many of the items at even and at odd addresses are too large for a word's high byte, which
/// is at most 3. Erased words do not count.
pub(super) fn large_bytes(items: &[Item]) -> [usize; 2] {
    let mut large = [0, 0];
    let is_erased = |pair: &&[Item]| pair.iter().all(|item| matches!(item.value, 0xff | -1));
    for item in items.chunks(2).filter(|pair| !is_erased(pair)).flatten() {
        large[item.address % 2] += usize::from(!(0..=3).contains(&item.value));
    }
    large
}

/// Whether the large items stand so regularly in every other place that they must be low bytes.
pub(super) fn are_byte_pairs([even, odd]: [usize; 2]) -> bool {
    even.max(odd) >= 8 && 20 * even.min(odd) <= even.max(odd)
}

/// Every packing that `items` may be in.
pub(super) fn readings(items: &[Item], width: Width, extent: Extent) -> Vec<Reading> {
    use Support::{Favoured, Possible, Stated};
    let read = |packing: Packing, support| packing.read(items, extent, support);
    let large @ [even, odd] = large_bytes(items);
    // A few may be typing errors, which must be reported and not change the packing.
    let too_large = items.iter().filter(|item| !item.is_byte()).count();
    if width == Width::Word
        || items.is_empty()
        || items.len() == ROM_SIZE
        || 100 * too_large > even + odd
    {
        return vec![read(Packing::Words, Stated)];
    }
    let [pairs, swapped] = match even <= odd {
        true => [Packing::HighByteFirst, Packing::LowByteFirst],
        false => [Packing::LowByteFirst, Packing::HighByteFirst],
    };
    let may_be_pairs = even.min(odd) == 0;
    let may_be_stream = items.len().is_multiple_of(BYTES_PER_PACKED_ROM);
    // A few large bytes show the order of pairs, but only if the items can be nothing but pairs.
    let are_only_pairs = width == Width::Byte && may_be_pairs && !may_be_stream;
    if are_byte_pairs(large) || are_only_pairs && even != odd {
        return vec![read(pairs, Favoured), read(Packing::Words, Possible)];
    } else if width == Width::WideType && !may_be_stream {
        return vec![read(Packing::Words, Stated)];
    }
    let mut packings = vec![Packing::Words];
    if may_be_pairs {
        packings.extend([pairs, swapped]);
    }
    if may_be_stream {
        packings.extend([Packing::LowBitFirst, Packing::HighBitFirst]);
    }
    let mut readings: Vec<_> = packings.into_iter().map(|it| read(it, Possible)).collect();
    if let Ok(Dump { warnings, .. }) = &mut readings[0].dump
        && too_large == 0
        && width != Width::WideType
    {
        let cause = "this table of bytes does not look like microcode; it may be a font, or half of each word";
        warnings.push(Refusal::new(items[0].line, cause));
    }
    let is_like_microcode = |at: &usize| {
        let words = readings[*at].image().map_or(&[][..], |image| image.words());
        // Among fewer different words, a wrong unpacking could pass by chance.
        is_microcode(words.iter().map(|word| word.bits().into()), 64)
    };
    match Vec::from_iter((0..readings.len()).filter(is_like_microcode))[..] {
        _ if readings.len() == 1 => readings[0].support = Stated,
        [only] => readings[only].support = Favoured,
        _ => {}
    }
    readings
}

/// Whether there are `fewest` different words or more, and an assembler could write nearly all.
///
/// One random word in nine is a second code for some instruction, which no assembler writes. So
/// this tells microcode from a font, and from bits that were unpacked the wrong way.
pub(super) fn is_microcode(words: impl Iterator<Item = i64>, fewest: usize) -> bool {
    let mut distinct = Vec::from_iter(words);
    distinct.sort_unstable();
    distinct.dedup();
    let is_usual = |&&bits: &&i64| {
        let word = u16::try_from(bits).ok().and_then(Word::new);
        word.is_some_and(|word| Board::HP55.decode(word).encode() == word)
    };
    let usual = distinct.iter().filter(is_usual).count();
    usual >= fewest && usual > 30 * (distinct.len() - usual)
}
