//! Tables inside source code, and columns of address and word.
//!
//! No language is parsed whole. The steps are:
//!
//! | Module | Finds |
//! |---|---|
//! | `scan`, `arms` | every number, with the code between it and the one before |
//! | `runs` | the long, regular rows of numbers: the tables |
//! | `declaration` | what the code before a table says of its radix, order, type and length |
//! | `columns` | which numbers are addresses, and which are contents |
//! | `bounds` | whether the run is the whole table, and what fills the addresses it leaves out |
//! | `items` | a reading for each radix, order and packing that is still possible |

mod arms;
mod bounds;
mod columns;
mod declaration;
mod items;
mod literal;
mod runs;
mod scan;

use std::cmp::Reverse;

use cordic35_chipset::RomImage;

use self::bounds::Table;
use self::columns::{Columns, hides_addresses};
use self::declaration::{Declaration, language_of};
use self::items::{Declared, radix_by};
use self::runs::is_separator;
use self::scan::{Number, Scan};
use super::packing::{self, Item, are_byte_pairs, is_microcode, large_bytes};
use super::reading::{Candidate, Reading, Support};
use super::refusal::Refusal;
use super::words::Dump;
use crate::KnownRom;

const MOST_TABLES: usize = 64;

/// How likely a table is to be a ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    /// It is faulty, and not like microcode.
    Unlikely,
    /// It has bytes of a fitting number, as a font may have.
    Possible,
    Likely,
}

/// The text's numbers, with the several addresses of an entry folded into one.
fn folded_scan(text: &str) -> Result<Scan<'_>, Refusal> {
    let mut scan = Scan::of(text);
    if let Some(line) = scan.overflow_line {
        return Err(packing::too_many_items(line));
    }
    scan.numbers = arms::fold(scan.numbers, &scan.tail);
    Ok(scan)
}

/// Whether the text has a long row of numbers, and if so whether the first one gives addresses.
pub(super) fn has_addresses(text: &str) -> Option<bool> {
    let Ok(scan) = folded_scan(text) else {
        // Reading it as a table will report the fault.
        return Some(false);
    };
    let run = runs::find(&scan.numbers).into_iter().next()?;
    let run = &scan.numbers[run];
    Some(Columns::of(run, None).addresses.is_some() || hides_addresses(run))
}

/// The file's tables: the likeliest first, then their chips as one set, then less likely ones.
pub(super) fn read(text: &str) -> Result<Vec<Candidate>, Refusal> {
    let scan = folded_scan(text)?;
    let runs = runs::find(&scan.numbers);
    if let Some(run) = runs.get(MOST_TABLES) {
        let cause = format!("the file has more than the limit of {MOST_TABLES} tables");
        return Err(Refusal::new(scan.numbers[run.start].line, cause));
    }
    let (language, mut tables) = (language_of(&scan.code), Vec::new());
    for range in runs {
        let (run, after) = (&scan.numbers[range.clone()], &scan.numbers[range.end..]);
        let declaration = Declaration::of(&scan.code, run[0].place_in_code, language);
        let table = Table {
            before: &scan.numbers[..range.start],
            run,
            after,
            closing: after.first().map_or(&scan.tail, |next| &next.gap),
            columns: Columns::of(run, declaration.leading_zero.map(radix_by)),
        };
        let items = table.columns.contents.len();
        let (readings, contents) = Declared { table, declaration }.readings();
        let candidate = Candidate {
            heading: heading(text, run),
            items,
            ..Candidate::new(run[0].line, readings)
        };
        tables.push((likelihood(&candidate, contents.as_deref()), candidate));
    }
    let Some(best) = tables.iter().map(|(likelihood, _)| *likelihood).max() else {
        let cause = "this looks like source code, but it has no table of numbers as long as a ROM";
        return Err(Refusal::new(1, cause));
    };
    let (mut likeliest, mut passed_over) = (Vec::new(), Vec::new());
    for (likelihood, table) in tables {
        if likelihood == best {
            likeliest.push(table);
        } else if likelihood == Likelihood::Possible {
            passed_over.push(Candidate {
                is_passed_over: true,
                ..table
            });
        }
    }
    if best == Likelihood::Unlikely {
        // The fault of the longest is the one to report.
        likeliest.sort_by_key(|table| Reverse(table.items));
        likeliest.truncate(1);
    }
    likeliest.extend(joined_chips(&likeliest));
    likeliest.extend(passed_over);
    Ok(likeliest)
}

/// `contents` is `None` if a number is mistyped.
fn likelihood(table: &Candidate, contents: Option<&[Item]>) -> Likelihood {
    let Some(contents) = contents else {
        return Likelihood::Likely;
    };
    let image = table.best.image();
    let words = image.map_or(&[][..], RomImage::words);
    if is_microcode(words.iter().map(|word| word.bits().into()), 1)
        || 2 * contents.len() >= RomImage::WORDS_PER_ROM
            && (is_microcode(contents.iter().map(|item| item.value), 1)
                || are_byte_pairs(large_bytes(contents)))
        || image.is_some() && !contents.iter().all(Item::is_byte)
    {
        Likelihood::Likely
    } else if image.is_some() {
        Likelihood::Possible
    } else {
        Likelihood::Unlikely
    }
}

/// The nearest line at or above a table's first number that names something and is not an entry.
fn heading(text: &str, run: &[Number]) -> String {
    let line = run[0].line;
    let mut lines: Vec<_> = text
        .lines()
        .take(line)
        .skip(line.saturating_sub(4))
        .collect();
    if !is_separator(&run[1].gap) || !lines.last().is_some_and(|own| own.contains('=')) {
        lines.pop();
    }
    let is_code = |line: &&str| {
        line.trim_start_matches('(')
            .starts_with(char::is_alphabetic)
    };
    let heading = lines
        .iter()
        .rev()
        .take(3)
        .map(|line| line.trim())
        .find(is_code);
    let name = heading.and_then(|line| line.split(['=', '{']).next());
    name.unwrap_or("").trim_end_matches([' ', ':']).to_owned()
}

/// One more table to choose, where a file has one for each chip, as `rom0`, `rom1` and `rom2`.
fn joined_chips(tables: &[Candidate]) -> Option<Candidate> {
    let chips = tables.iter().map(|table| {
        let is_certain = table.others.is_empty() || table.best.support > Support::Possible;
        (table.best.image()).filter(|chip| chip.rom_count() == 1 && is_certain)
    });
    let chips: Vec<_> = chips.collect::<Option<_>>().filter(|_| tables.len() > 1)?;
    let image = RomImage::new(
        chips
            .iter()
            .flat_map(|chip| chip.words())
            .copied()
            .collect(),
    )
    .ok()?;
    let is_numbered = |(number, table): (usize, &Candidate)| {
        let mut names = table
            .heading
            .split(|c: char| !c.is_alphanumeric() && c != '_');
        names.any(|name| {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            !stem.is_empty() && name[stem.len()..].parse() == Ok(number)
        })
    };
    let is_known =
        KnownRom::nearest(&image).is_some_and(|set| set.differing.len() + 1 < chips.len());
    (is_known || tables.iter().enumerate().all(is_numbered)).then(|| Candidate {
        is_joined: true,
        ..Candidate::new(tables[0].line, vec![Reading::stated(Ok(Dump::from(image)))])
    })
}

/// An array in C.
pub(crate) fn write(image: &RomImage) -> String {
    let rows = image.words().chunks(8).map(|row| {
        let words: Vec<_> = row
            .iter()
            .map(|word| format!("0x{:03x},", word.bits()))
            .collect();
        format!("    {}\n", words.join(" "))
    });
    let (length, rows) = (image.words().len(), rows.collect::<String>());
    format!("const unsigned short rom[{length}] = {{\n{rows}}};\n")
}
