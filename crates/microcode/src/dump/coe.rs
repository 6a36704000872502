//! Xilinx's coefficient files.

use cordic35_chipset::RomImage;
use cordic35_files::quoted;

use super::packing::{self, Item, MOST_ITEMS, Width};
use super::reading::{Reading, Support};
use super::refusal::Refusal;
use super::text::{number, radix_name};
use super::words::Extent;

const RADIX: [&str; 2] = ["memory_initialization_radix", "radix"];
const VECTOR: [&str; 3] = ["memory_initialization_vector", "memdata", "coefdata"];

/// What follows the `=`, if one of `keywords` stands before it.
fn value_of<'a>(text: &'a str, keywords: &[&str]) -> Option<&'a str> {
    let (key, value) = text.split_once('=')?;
    let is_key = |keyword: &&str| key.trim().eq_ignore_ascii_case(keyword);
    keywords.iter().any(is_key).then_some(value)
}

/// Whether a line starts the data, or gives its radix as only this format does.
pub(super) fn is_keyword_line(line: &str) -> bool {
    value_of(line, &VECTOR)
        .or(value_of(line, &RADIX[..1]))
        .is_some()
}

fn is_comment(line: &str) -> bool {
    let text = line.trim().strip_prefix(';');
    text.is_some_and(|text| !text.is_empty())
}

pub(super) fn read(text: &str) -> Result<Vec<Reading>, Refusal> {
    let (mut items, mut widths) = (Vec::new(), Vec::new());
    let (mut radix, mut in_vector) = (None, false);
    let mut lines = (1..).zip(text.lines());
    // A line that starts with `;` is a comment, unless that is the `;` which ends the vector.
    let last_end = (lines
        .clone()
        .filter(|(_, text)| !is_comment(text) && text.contains(';')))
    .last()
    .map_or(0, |(line, _)| line);
    while let Some((line, mut text)) = lines.next() {
        if line < last_end && is_comment(text) {
            continue;
        }
        // A `;` ends a setting and starts a comment, but people put the vector after it too.
        if let Some(value) = value_of(text, &RADIX) {
            let (value, after) = value.split_once(';').unwrap_or((value, ""));
            radix = match number(line, value, 10)? {
                radix @ (2 | 8 | 10 | 16) => Some(radix as u32),
                _ => return Err(Refusal::new(line, "the radix must be 2, 10 or 16")),
            };
            text = after;
        }
        if let Some(value) = value_of(text, &VECTOR).filter(|_| !in_vector) {
            (text, in_vector) = (value, true);
        } else if !in_vector {
            continue;
        }
        let radix =
            radix.ok_or_else(|| Refusal::new(line, format!("`{}` must come first", RADIX[0])))?;
        let data = text.split(';').next().unwrap_or(text);
        for item in data.split([',', ' ', '\t']).filter(|item| !item.is_empty()) {
            if items.len() == MOST_ITEMS {
                return Err(packing::too_many_items(line));
            }
            items.push(Item::new(line, items.len(), number(line, item, radix)?));
            widths.push(item.len());
        }
        if text.contains(';') {
            let is_data = |text: &str| text.trim_start().starts_with(|c: char| c.is_digit(radix));
            return match lines.find(|(_, text)| is_data(text) && !text.contains('=')) {
                Some((line, more)) => Err(Refusal::new(
                    line,
                    format!(
                        "{} follows the `;` that ends the vector",
                        quoted(more.trim())
                    ),
                )),
                None => {
                    let width = match Width::of_digits(&widths, radix) {
                        Width::Unknown => Width::WideType,
                        width => width,
                    };
                    let readings = packing::readings(&items, width, Extent::Marked).into_iter();
                    Ok(readings
                        .map(|it| it.in_radix(radix_name(radix), Support::Stated))
                        .collect())
                }
            };
        }
    }
    Err(Refusal::new(
        text.lines().count().max(1),
        format!(
            "the file is truncated: it has no `{}` that ends in `;`",
            VECTOR[0]
        ),
    ))
}

pub(crate) fn write(image: &RomImage) -> String {
    let words: Vec<_> = image
        .words()
        .iter()
        .map(|word| format!("{:03X}", word.bits()))
        .collect();
    format!("{}=16;\n{}=\n{};\n", RADIX[0], VECTOR[0], words.join(",\n"))
}
