//! Telling formats apart by content. Most lines decide, so that a damaged line is reported as
//! damage and does not change the format.

use cordic35_chipset::RomImage;

use super::packing::are_byte_pairs;
use super::plain::lattice_setting;
use super::text::{Digits, data_lines};
use super::words::ROM_SIZE;
use super::{coe, listing, mif, table};
use crate::Format;
use crate::assembler::{is_instruction_line, is_source_line};
use crate::notation::is_name;

/// Starts a comment that names the format, in an export that could be read two ways.
pub(crate) const FORMAT_NOTE: &str = "// rom-format:";
/// Only so many lines, and so many bytes of them, decide the format.
const SAMPLE_LINES: usize = 4096;
const SAMPLE_BYTES: usize = 1 << 17;

/// The format that a first line names.
pub(crate) fn noted_format(text: &str) -> Option<Format> {
    text.lines()
        .next()?
        .strip_prefix(FORMAT_NOTE)?
        .trim()
        .parse()
        .ok()
}

/// Whether the bytes are a raw dump, in which every other one is 0 to 3 unless it is erased.
///
/// Every other byte of UTF-16 text is 0 too, but there the rest are printable.
pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    let bytes = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let count = |test: fn(&u8) -> bool| bytes.iter().filter(|byte| test(byte)).count();
    let has_mark = bytes.starts_with(&[0xff, 0xfe]) || bytes.starts_with(&[0xfe, 0xff]);
    let print = count(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace());
    let is_utf16 = has_mark
        || (count(|byte| matches!(byte, b'\n' | b'\r')) > 0
            && 20 * print > 9 * bytes.len()
            && 20 * count(|&byte| byte == 0) > 9 * bytes.len());
    !is_utf16 && 4 * count(|&byte| byte <= 3 || byte == 0xff) > bytes.len()
}

/// Both raw formats, the likelier first.
pub(crate) fn byte_orders(bytes: &[u8]) -> Vec<Format> {
    let large = |first| {
        (bytes.iter().take(SAMPLE_BYTES).skip(first).step_by(2))
            .filter(|&&byte| byte > 3)
            .count()
    };
    in_order(
        large(1) <= large(0),
        Format::RawLittleEndian,
        Format::RawBigEndian,
    )
}

fn in_order(first_is_likelier: bool, first: Format, second: Format) -> Vec<Format> {
    if first_is_likelier {
        vec![first, second]
    } else {
        vec![second, first]
    }
}

/// The first of `lines`, within the limits of a sample.
fn sample(lines: impl Iterator<Item = impl AsRef<str>>) -> Vec<String> {
    let mut room = SAMPLE_BYTES;
    let mut take = |line: &str| {
        let end = line.floor_char_boundary(room);
        room -= end;
        (end > 0).then(|| line[..end].to_ascii_lowercase())
    };
    lines
        .take(SAMPLE_LINES)
        .map_while(|line| take(line.as_ref()))
        .collect()
}

/// The formats that the text may be in, the likeliest first.
pub(crate) fn text_formats(text: &str) -> Vec<Format> {
    let lines = sample(data_lines(text).map(|(_, data)| data));
    // In microcode `#` starts no comment, so for source and listings the lines are kept whole.
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with(';');
    let whole_lines = sample(text.lines().map(str::trim).filter(is_code));
    let is_setting = |line: &String| {
        line.split_once('=')
            .is_some_and(|(key, _)| matches!(key.trim(), "width" | "depth"))
    };
    let is_numbers = |line: &str| {
        line.chars()
            .all(|c| c.is_ascii_hexdigit() || c.is_whitespace() || "@_,".contains(c))
    };
    let has_brackets = [['{', '}'], ['[', ']'], ['(', ')']]
        .iter()
        .any(|[open, close]| {
            let any_has = |bracket: char| lines.iter().any(|line| line.contains(bracket));
            any_has(*open) && (any_has(*close) || lines.len() == SAMPLE_LINES || any_has('='))
        });
    let is_mif_body = || lines.iter().any(|line| line.starts_with("content")) || !has_brackets;
    if ["depth", "addrradix"]
        .iter()
        .any(|name| lattice_setting(text, name).is_some())
    {
        vec![Format::Lattice]
    } else if lines.iter().any(|line| coe::is_keyword_line(line)) {
        vec![Format::Coe]
    } else if mif::has_header(&whole_lines.join("\n"))
        || lines.iter().any(is_setting) && is_mif_body()
    {
        vec![Format::Mif]
    } else if lines.is_empty() {
        vec![Format::Octal]
    } else if most(&lines, |line| line.starts_with(':')) {
        vec![Format::IntelHex]
    } else if listing::is_listing(&whole_lines.join("\n"), lines.len()) {
        vec![Format::Listing]
    } else if most(&lines, |line| address_and_word(line).is_some()) {
        addressed_formats(&lines)
    } else if !has_brackets && most(&lines, |line| is_numbers(&line.replace("rom", ""))) {
        list_formats(text, &lines)
    } else {
        let may_be_source = whole_lines.iter().any(|line| is_source_line(line));
        Vec::from_iter(code_format(text, &lines, has_brackets, may_be_source))
    }
}

/// The line and cause for refusing a binary file that a tool such as `xxd` has turned into text.
///
/// It is for text that could not be read: the reader of any format would give a misleading cause.
pub(crate) fn hex_dump_refusal(text: &str) -> Option<(usize, &'static str)> {
    let is_hex = |word: &str| word.bytes().all(|byte| byte.is_ascii_hexdigit());
    // One word may be padded to 32 bits, but has at most four hexadecimal digits that are not padding.
    let is_unseparated = |line: &str| {
        if line.bytes().all(|byte| matches!(byte, b'0' | b'1')) {
            return line.len() > 32;
        }
        is_hex(line) && line.len() >= 8 && line.trim_start_matches('0').len() > 4
    };
    // An offset, six or more groups of digits, and then the same bytes as characters.
    let has_text_column = |line: &str| {
        let words = line.split_whitespace().map(|it| it.trim_end_matches(':'));
        words.take_while(|word| is_hex(word)).count() > 6 && line.contains('.')
    };
    // A ROM's many rows of zeros count once.
    let mut lines = sample(data_lines(text).map(|(_, data)| data));
    lines.sort_unstable();
    lines.dedup();
    let cause = if most(&lines, is_unseparated) {
        "the numbers run together with nothing between them, as `xxd -p` writes bytes; \
         give the binary file itself, which `xxd -r -p` makes of this one"
    } else if most(&lines, has_text_column) {
        "the bytes have a column of text beside them, as `xxd` and `hexdump -C` write; \
         give the binary file itself"
    } else {
        return None;
    };
    Some((data_lines(text).next()?.0, cause))
}

/// Whether at least half of the lines pass the test.
fn most(lines: &[String], test: impl Fn(&str) -> bool) -> bool {
    2 * lines.iter().filter(|line| test(line)).count() >= lines.len().max(1)
}

/// The halves of `0012:0756`.
fn address_and_word(line: &str) -> Option<(&str, &str)> {
    let (address, word) = line.split_once(':')?;
    let (address, word) = (address.trim(), word.trim());
    let is_address = address.starts_with(|c: char| c.is_ascii_digit())
        && address.chars().all(|c| c.is_ascii_hexdigit());
    (is_address && word.chars().all(|c| c.is_ascii_alphanumeric())).then_some((address, word))
}

/// For lines of `address:word`.
fn addressed_formats(lines: &[String]) -> Vec<Format> {
    let is_octal_hex = |(address, word): (&str, &str)| address.len() == 5 && word.len() < 4;
    let is_octal =
        |line: &&String| !line.contains(|c: char| c.is_ascii_alphanumeric() && !c.is_digit(8));
    let is_binary = |(_, word): (&str, &str)| word.len() >= 8;
    if most(lines, |line| {
        address_and_word(line).is_some_and(is_octal_hex)
    }) {
        vec![Format::OctalHex, Format::Octal]
    } else if 10 * lines.iter().filter(|line| !is_octal(line)).count() > lines.len().max(64)
        || most(lines, |line| address_and_word(line).is_some_and(is_binary))
    {
        vec![Format::Columns]
    } else {
        vec![Format::Octal]
    }
}

/// Microcode source, or another language's with a table in it.
fn code_format(
    text: &str,
    lines: &[String],
    has_brackets: bool,
    may_be_source: bool,
) -> Option<Format> {
    let instructions = lines
        .iter()
        .filter(|line| is_instruction_line(line))
        .count();
    let is_our_directive = |line: &String| {
        let first = line.split_whitespace().next();
        first.is_some_and(|first| [".arch", ".rom", ".macro", ".rept"].contains(&first))
    };
    let is_label = |line: &str| {
        line.split_once(':')
            .is_some_and(|(label, _)| is_name(label))
    };
    let is_other_code = |line: &&String| line.ends_with(['{', '}', ',', '(']);
    let other_code = lines.iter().filter(is_other_code).count();
    if 4 * instructions > lines.len() && instructions >= other_code
        || instructions > 0 && lines.iter().any(is_our_directive)
    {
        Some(Format::Source)
    } else if let Some(has_addresses) = table::has_addresses(text) {
        Some(if has_addresses && !has_brackets {
            Format::Columns
        } else {
            Format::Table
        })
    } else if has_brackets && other_code > instructions {
        Some(Format::Table)
    } else {
        (may_be_source || most(lines, is_label)).then_some(Format::Source)
    }
}

/// For text that is nothing but numbers. A list that does not have the shape of one of the named
/// formats goes to the reader of tables, which weighs every radix and packing.
fn list_formats(text: &str, lines: &[String]) -> Vec<Format> {
    let all = lines
        .iter()
        .flat_map(|line| line.split(|c: char| c.is_whitespace() || c == ','));
    let (addresses, mut items): (Vec<_>, Vec<_>) = all
        .filter(|item| !item.is_empty())
        .partition(|item| item.starts_with('@'));
    let has_headings = items.contains(&"rom");
    // `ROM 1` is a heading, and its number is no item.
    let mut previous = "";
    items.retain(|item| std::mem::replace(&mut previous, item) != "rom" && *item != "rom");
    let nearly_all_have =
        |width| 10 * items.iter().filter(|it| it.len() == width).count() > 9 * items.len();
    let digits = Digits::of(items.iter().copied());
    let radix = digits.smallest_radix();
    let has_commas = most(lines, |line| line.contains(','));
    let is_bits =
        2 * items.iter().filter(|item| item.len() >= 8).count() > items.len() && radix < 16;

    // In pairs of bytes, the numbers above 3 are all in even places, or all in odd ones.
    let large @ [even, odd] = [0, 1].map(|first| {
        let is_large = |item: &&&str| !matches!(**item, "0" | "1" | "2" | "3");
        items.iter().skip(first).step_by(2).filter(is_large).count()
    });
    // Our exports of more than four ROMs have 32 bytes to a line, and no note of their format.
    let is_like_our_export = items.len() > 8 * ROM_SIZE && items.len() == 32 * lines.len();
    let is_decimal_bytes = radix < 16
        && (has_headings && odd > even
            || are_byte_pairs(large) && odd > even && radix == 10
            || even == 0
                && !has_commas
                && (items.len() > RomImage::MAX_WORDS || is_like_our_export));

    if !addresses.is_empty() && !has_commas {
        match is_bits {
            true => vec![Format::Readmemb],
            false if radix == 8 && nearly_all_have(4) => vec![Format::Readmemh, Format::OctalLines],
            false => vec![Format::Readmemh],
        }
    } else if table::has_addresses(text) == Some(true) {
        vec![Format::Columns]
    } else if is_decimal_bytes {
        vec![Format::DecimalBytes]
    } else if has_commas || items.len() >= ROM_SIZE && (nearly_all_have(2) || nearly_all_have(8)) {
        vec![Format::Table]
    } else if is_bits {
        vec![Format::Readmemb]
    } else if radix == 16
        || nearly_all_have(3) && (radix < 10 || digits.percent(|it| it > "3ff") < 10)
    {
        vec![Format::Readmemh, Format::OctalLines]
    } else if items.len() < 64
        || radix <= 8 && (nearly_all_have(4) || digits.show_their_radix() && !are_byte_pairs(large))
    {
        vec![Format::OctalLines, Format::Readmemh]
    } else {
        vec![Format::Table]
    }
}
