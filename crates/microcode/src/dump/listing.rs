//! Assembler listings: lines of address, word and source, perhaps after a line number.

use cordic35_chipset::{Address, Board, RomImage};
use cordic35_files::quoted;

use super::reading::{Reading, Support};
use super::refusal::Refusal;
use super::text::{Digits, number, radix_name};
use super::words::{Dump, Extent, Words};
use crate::assembler::is_instruction_line;
use crate::notation::is_name;
use crate::{Symbols, instruction_text_on};

/// Our own listings have both lines, so that a cut one is noticed.
const TITLE: &str = "; cordic35 listing";
const LAST_LINE: &str = "; end of listing";

/// A line that has a word.
struct Row<'a> {
    address: &'a str,
    word: &'a str,
    source: &'a str,
}

/// How a listing lays out its rows.
#[derive(Clone, Copy)]
struct Style {
    /// Each line starts with its number.
    numbered: bool,
    /// Words are ten bits, with `.` or `0` for a zero.
    binary: bool,
}

/// The first field of `text`, which blanks or a colon end, and the rest.
fn field(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let end = text.find(|c: char| c.is_whitespace() || c == ':');
    let (field, rest) = text.split_at(end.unwrap_or(text.len()));
    (field, rest.strip_prefix(':').unwrap_or(rest))
}

fn is_all(text: &str, test: fn(&u8) -> bool) -> bool {
    !text.is_empty() && text.as_bytes().iter().all(test)
}

fn digits_of(address: &str) -> &str {
    address.trim_start_matches(['L', 'l', '@'])
}

impl Style {
    /// The style that most lines have, and how many have it.
    fn of(text: &str) -> (Self, usize) {
        let styles = [(true, true), (false, true), (true, false), (false, false)];
        let counted = styles.map(|(numbered, binary)| {
            let style = Self { numbered, binary };
            (
                style,
                text.lines().filter_map(|line| style.row(line)).count(),
            )
        });
        // A later style also fits many lines of an earlier one, by taking the wrong fields for
        // address and word. So the first style that fits nearly as many as the best is chosen.
        let most = counted.iter().map(|(_, rows)| *rows).max().unwrap_or(0);
        let chosen = counted.into_iter().find(|(_, rows)| 3 * rows >= 2 * most);
        chosen.unwrap_or(counted[0])
    }

    /// What follows the line's number, if it has one.
    fn body(self, line: &str) -> &str {
        match field(line) {
            (number, rest) if self.numbered && is_all(number, u8::is_ascii_digit) => rest,
            _ => line,
        }
    }

    fn row(self, line: &str) -> Option<Row<'_>> {
        let body = self.body(line);
        let (address, rest) = field(body);
        let (word, rest) = field(rest);
        let is_word = match self.binary {
            true => word.len() == 10 && is_all(word, |byte| b".01".contains(byte)),
            false => (3..=5).contains(&word.len()) && is_all(word, u8::is_ascii_hexdigit),
        };
        let is_address = address.len() >= 3 && is_all(digits_of(address), u8::is_ascii_hexdigit);
        // Between word and source may stand a jump's target, and stars for a change of ROM.
        let rest = (rest.trim_start().strip_prefix("->")).map_or(rest, |target| field(target).1);
        let source = rest.trim_start().trim_start_matches('*').trim();
        (is_word && is_address && self.numbered == (body.len() < line.len())).then_some(Row {
            address,
            word,
            source,
        })
    }
}

/// Whether the text is a listing. `data_lines` is the number of its lines that are not comments.
pub(super) fn is_listing(text: &str, data_lines: usize) -> bool {
    let (style, count) = Style::of(text);
    let rows = || text.lines().filter_map(|line| style.row(line));
    let is_prose = |row: &Row| {
        let mnemonic = field(row.source).0;
        is_name(mnemonic) && !is_all(mnemonic, u8::is_ascii_hexdigit)
    };
    let with_source =
        rows().filter(|row| row.word.contains('.') || is_instruction_line(row.source));
    let with_other_mnemonics = rows().filter(is_prose).count();
    count > 0 && (2 * with_source.count() > count || 2 * with_other_mnemonics > data_lines.max(32))
}

/// The radix in which a column of addresses counts up by one most often, if it mostly does.
fn counting_radix(addresses: &[&str]) -> Option<u32> {
    let steps = |radix| {
        let value = |digits: &str| usize::from_str_radix(digits, radix).ok();
        let follows = |pair: &&[&str]| {
            value(pair[1]).is_some_and(|next| next > 0 && value(pair[0]) == Some(next - 1))
        };
        addresses.windows(2).filter(follows).count()
    };
    // If several count equally well, the last of them is taken.
    let radix = [2, 16, 10, 8]
        .into_iter()
        .max_by_key(|&radix| steps(radix))?;
    (2 * steps(radix) > addresses.len()).then_some(radix)
}

/// A reading for each radix that the words may be in.
pub(super) fn read(text: &str) -> Vec<Reading> {
    let (style, _) = Style::of(text);
    let rows = text.lines().filter_map(|line| style.row(line));
    // One row more than the largest image has is enough for the refusal.
    let rows: Vec<_> = rows.take(RomImage::MAX_WORDS + 1).collect();
    let in_radix = |radix| Reading::stated(read_in(text, style, &rows, radix));
    if style.binary {
        return vec![in_radix(2)];
    }
    let digits = Digits::of(rows.iter().map(|row| row.word));
    let smallest = digits.smallest_radix().max(8);
    // Listings of these chips are octal by custom, and then have four digits to a word.
    let is_clear = digits.show_their_radix() || smallest == 8 && !digits.any(|word| word.len() < 4);
    let reading = |radix| {
        let is_favoured = radix == smallest && is_clear;
        let support = if is_favoured {
            Support::Favoured
        } else {
            Support::Possible
        };
        in_radix(radix).in_radix(radix_name(radix), support)
    };
    [8, 10, 16]
        .into_iter()
        .filter(|&radix| radix >= smallest)
        .map(reading)
        .collect()
}

fn read_in(text: &str, style: Style, rows: &[Row], word_radix: u32) -> Result<Dump, Refusal> {
    let addresses: Vec<_> = rows.iter().map(|row| digits_of(row.address)).collect();
    let address_radix = counting_radix(&addresses).unwrap_or(8);
    // `L01234` may be ROM 01 and offset 234. If so, no offset is above 377.
    let names_rom = |row: &Row| {
        let offset_fits =
            usize::from_str_radix(digits_of(row.address), 8).map_or(true, |at| at & 0o400 == 0);
        row.address.len() >= 5 && offset_fits
    };
    let by_rom = address_radix == 8 && rows.iter().all(names_rom);
    // Where no address is above 255, they are offsets, and start again with each ROM.
    let is_offset = |digits: &&str| u8::from_str_radix(digits, address_radix).is_ok();
    let has_offsets = addresses.iter().all(is_offset);
    let last_line = text.lines().count().max(1);
    if text.starts_with(TITLE) && !text.contains(LAST_LINE) {
        return Err(Refusal::new(
            last_line,
            "the file is truncated: its last line is missing",
        ));
    }
    let (mut words, mut symbols, mut labels) = (Words::default(), Symbols::default(), Vec::new());
    // The address that the next row should have; `None` after a directive that may move it.
    let mut expected = Some(0);
    let mut rom_start = 0;
    for (line, text) in (1..).zip(text.lines()) {
        let row = style.row(text);
        let source = row.as_ref().map_or(style.body(text), |row| row.source);
        let Some(row) = row else {
            refuse_damaged_row(style, line, source)?;
            let moves = |name: &str| field(source).0.eq_ignore_ascii_case(name);
            expected = expected.filter(|_| !moves(".org") && !moves(".rom"));
            if moves(".rom") && has_offsets {
                let digits = field(field(source).1).0;
                let rom = match digits.strip_prefix('@') {
                    Some(octal) => number(line, octal, 8),
                    None => number(line, digits, 10),
                };
                rom_start = rom?.min(RomImage::MAX_ROMS) * RomImage::WORDS_PER_ROM;
            }
            let code = source.split(';').next().unwrap_or(source).trim_end();
            labels.extend(label_of(source).filter(|_| code.ends_with(':')));
            continue;
        };
        let mut linear = number(line, digits_of(row.address), address_radix)?;
        if by_rom {
            linear = linear / 0o1000 * RomImage::WORDS_PER_ROM + linear % 0o1000;
        }
        if has_offsets {
            if linear == 0 && expected == Some(rom_start + RomImage::WORDS_PER_ROM) {
                rom_start += RomImage::WORDS_PER_ROM;
            }
            linear += rom_start;
        }
        words.put(
            line,
            linear,
            number(line, &row.word.replace('.', "0"), word_radix)?,
        )?;
        if let Some(expected) = expected.filter(|&expected| linear > expected)
            && !linear.is_multiple_of(RomImage::WORDS_PER_ROM)
        {
            let cause = format!("words are missing from address {expected:04o} up to {linear:04o}");
            return Err(Refusal::new(line, cause));
        }
        expected = Some(linear + 1);
        for label in labels.drain(..).chain(label_of(source)) {
            let address = Address::from_linear(linear).unwrap_or_default();
            symbols.insert_renaming(label.to_owned(), address);
        }
    }
    Ok(Dump {
        symbols,
        ..words.finish(Extent::Sparse)?
    })
}

fn label_of(source: &str) -> Option<&str> {
    Some(source.split_once(':')?.0.trim()).filter(|label| is_name(label))
}

/// A row whose bits were mistyped or cut must not pass for a heading.
fn refuse_damaged_row(style: Style, line: usize, body: &str) -> Result<(), Refusal> {
    let (address, rest) = field(body);
    let (word, _) = field(rest);
    let looks_binary = 2 * word.matches(['.', '0', '1']).count() > word.len();
    if style.binary
        && looks_binary
        && address.len() >= 4
        && is_all(digits_of(address), u8::is_ascii_digit)
        && !is_instruction_line(rest)
    {
        let cause = format!(
            "{} is truncated, or is not a word of ten bits",
            quoted(word)
        );
        return Err(Refusal::new(line, cause));
    }
    Ok(())
}

pub(crate) fn write(image: &RomImage, board: Board) -> String {
    let rows = image.iter().map(|(address, word)| {
        format!(
            "L{:02o}{:03o}:  {}  {}\n",
            address.rom(),
            address.offset(),
            format!("{:010b}", word.bits()).replace('0', "."),
            instruction_text_on(board, word, address, &Symbols::default())
        )
    });
    format!("{TITLE}\n{}{LAST_LINE}\n", rows.collect::<String>())
}
