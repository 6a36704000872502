//! Telling formats apart by content. Most lines decide, so that a damaged line is reported as
//! damage and does not change the format.

use super::data_lines;
use super::plain::lattice_setting;
use crate::Format;
use crate::assembler::is_source_line;

/// Starts a comment that names the format, in an export that could be read two ways.
pub(super) const FORMAT_NOTE: &str = "// rom-format:";

/// Every other byte of a raw dump is 0 to 3. That is so of UTF-16 too, whose others are print.
pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    let count = |test: fn(&u8) -> bool| bytes.iter().filter(|byte| test(byte)).count();
    let has_mark = bytes.starts_with(&[0xff, 0xfe]) || bytes.starts_with(&[0xfe, 0xff]);
    let print = count(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace());
    let is_utf16 = has_mark
        || (count(|byte| matches!(byte, b'\n' | b'\r')) > 0
            && 20 * print > 9 * bytes.len()
            && 20 * count(|&byte| byte == 0) > 9 * bytes.len());
    !is_utf16 && 4 * count(|&byte| byte <= 3) > bytes.len()
}

/// Both raw formats, the likelier first.
pub(crate) fn byte_orders(bytes: &[u8]) -> Vec<Format> {
    let large = |first| {
        bytes
            .iter()
            .skip(first)
            .step_by(2)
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

/// The formats that the text may be in, the likeliest first.
pub(crate) fn text_formats(text: &str) -> Vec<Format> {
    const SAMPLE: usize = 4096;
    if let Some(format) = text
        .lines()
        .next()
        .and_then(|line| line.strip_prefix(FORMAT_NOTE)?.trim().parse().ok())
    {
        return vec![format];
    }
    let lines: Vec<_> = data_lines(text)
        .take(SAMPLE)
        .map(|(_, data)| data.to_ascii_lowercase())
        .collect();
    let most = |test: &dyn Fn(&str) -> bool| {
        2 * lines.iter().filter(|line| test(line)).count() >= lines.len().max(1)
    };
    let is_setting = |line: &String| {
        line.split_once('=')
            .is_some_and(|(key, _)| matches!(key.trim(), "width" | "depth"))
    };
    let is_address =
        |text: &str| !text.is_empty() && text.trim().bytes().all(|byte| byte.is_ascii_digit());
    let is_numbers = |line: &str| {
        line.chars()
            .all(|c| c.is_ascii_hexdigit() || c.is_whitespace() || "@_,".contains(c))
    };
    if ["depth", "addrradix"]
        .iter()
        .any(|name| lattice_setting(text, name).is_some())
    {
        vec![Format::Lattice]
    } else if lines.iter().any(is_setting) {
        vec![Format::Mif]
    } else if lines.is_empty() {
        vec![Format::Octal]
    } else if most(&|line| line.starts_with(':')) {
        vec![Format::IntelHex]
    } else if most(&|line| {
        line.split_once(':')
            .is_some_and(|(address, _)| is_address(address))
    }) {
        if most(&|line| {
            line.split_once(':')
                .is_some_and(|(address, word)| address.trim().len() == 5 && word.trim().len() < 4)
        }) {
            vec![Format::OctalHex, Format::Octal]
        } else {
            vec![Format::Octal]
        }
    } else if most(&|line| is_numbers(&line.replace("rom", ""))) {
        list_formats(&lines)
    } else if text.lines().any(is_source_line)
        || most(&|line| {
            line.split_once(':')
                .is_some_and(|(label, _)| crate::assembler::is_name(label))
        })
    {
        vec![Format::Source]
    } else {
        Vec::new()
    }
}

fn list_formats(lines: &[String]) -> Vec<Format> {
    let items = lines
        .iter()
        .flat_map(|line| line.split(|c: char| c.is_whitespace() || c == ','));
    let items: Vec<_> = items
        .filter(|item| !item.is_empty() && !item.starts_with('@'))
        .collect();
    let percent = |test: fn(&str) -> bool| {
        100 * items.iter().filter(|item| test(item)).count() / items.len().max(1)
    };
    let has_letters = percent(|item| item.contains(char::is_alphabetic)) > 10;
    if percent(|item| item.len() >= 8) > 50 {
        vec![Format::Readmemb]
    } else if !has_letters && percent(|item| matches!(item, "0" | "1" | "2" | "3")) >= 40 {
        vec![Format::DecimalBytes, Format::OctalLines, Format::Readmemh]
    } else {
        in_order(
            has_letters || percent(|item| item.len() == 3) > 90,
            Format::Readmemh,
            Format::OctalLines,
        )
    }
}
