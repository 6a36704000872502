//! Which of a table's numbers are addresses, which are its contents, and which are neither.

use cordic35_chipset::RomImage;

use super::arms::is_arrow;
use super::literal::Radix;
use super::runs::is_separator;
use super::scan::Number;

/// The most numbers in one entry, as in `rom[1][12][9:0] <= #1 10'd494`.
const WIDEST_ENTRY: usize = 6;

type Column<'a> = Vec<&'a Number<'a>>;

/// A table's contents, and their addresses if it gives them.
pub(super) struct Columns<'a> {
    pub(super) contents: Column<'a>,
    pub(super) addresses: Option<Addresses<'a>>,
    /// How many numbers each entry has; 1 for a list, and for rows of any length.
    pub(super) entry_width: usize,
}

pub(super) struct Addresses<'a> {
    /// The address of each item of the contents; -1 where it is not a number.
    pub(super) first: Vec<i64>,
    /// The numbers that those were read from, which may hold further addresses for their entry.
    pub(super) numbers: Column<'a>,
    pub(super) radix: Radix,
}

impl<'a> Columns<'a> {
    /// `stated` is the radix that the table's language gives to digits alone.
    pub(super) fn of(run: &'a [Number<'a>], stated: Option<Radix>) -> Self {
        let entries = (2..=WIDEST_ENTRY).find_map(|width| Self::in_entries(run, width, stated));
        let whole = || Self::listed(run.iter().collect(), 1);
        entries.or_else(|| Self::in_rows(run)).unwrap_or_else(whole)
    }

    fn listed(contents: Column<'a>, entry_width: usize) -> Self {
        Self {
            contents,
            addresses: None,
            entry_width,
        }
    }

    /// Entries of `width` numbers, of which one is the contents.
    fn in_entries(run: &'a [Number<'a>], width: usize, stated: Option<Radix>) -> Option<Self> {
        let gap = |index: usize| run[width + index].gap.as_str();
        let is_plain_list = run[1..=width]
            .iter()
            .all(|number| is_separator(&number.gap));
        if is_plain_list && run[0].line != run[width - 1].line {
            return None;
        }
        let entries = || run.chunks_exact(width);
        let column = |index: usize| Column::from_iter(entries().map(|entry| &entry[index]));
        let all_have =
            |index: usize, test: fn(&str) -> bool| entries().all(|it| test(&it[index].gap));
        let mut kept: Vec<_> = (0..width).collect();
        if !is_plain_list {
            kept.retain(|&at| !is_decoration(&column(at), gap(at), gap(at + 1)));
            // Whatever else is the same in every entry, as in `valid <= 1`, cannot be its word.
            let varying =
                Vec::from_iter(kept.iter().copied().filter(|&at| !is_constant(&column(at))));
            if varying.len() == 2 && varying[0] == kept[0] {
                kept = varying;
            }
        }
        // An arrow in every entry proves that there are addresses, even if they do not count up.
        let is_regular = (0..width).all(|at| entries().skip(1).all(|it| it[at].gap == gap(at)));
        let keyed = |contents: usize, addresses: Addresses<'a>| Self {
            contents: column(contents),
            addresses: Some(addresses),
            entry_width: width,
        };
        match kept[..] {
            [word] if !is_arrow(gap(word + 1)) => Some(Self::listed(column(word), width)),
            // VHDL's `word when address`.
            [word, address]
                if all_have(address, |gap| {
                    gap.trim_start_matches(')')
                        .to_ascii_lowercase()
                        .starts_with("when")
                }) =>
            {
                Some(keyed(word, Addresses::of(column(address), stated, true)?))
            }
            // If an arrow follows every number, the words are names, as in `12: q <= RETURN;`.
            [_, word] if is_arrow(gap(word + 1)) => None,
            [address, word] if is_arrow(gap(address + 1)) => {
                let addresses = Addresses::of(column(address), stated, is_regular)?;
                all_have(address + 1, is_arrow).then(|| keyed(word, addresses))
            }
            [first, second] => match Addresses::of(column(first), stated, false) {
                Some(addresses) => Some(keyed(second, addresses)),
                None if matches!(gap(second), "" | ",") => None,
                None => Some(keyed(first, Addresses::of(column(second), stated, false)?)),
            },
            [rom, offset, word] => {
                let offsets = Addresses::of(column(offset), stated, false)?;
                Some(keyed(word, offsets.in_roms(&column(rom))?))
            }
            _ => None,
        }
    }

    /// Lines that each start with the address of their first item, or with BASIC's line number.
    fn in_rows(run: &'a [Number<'a>]) -> Option<Self> {
        let rows = rows(run)?;
        let contents: Column = rows.iter().flat_map(|row| &row[1..]).collect();
        if rows
            .iter()
            .all(|row| row[1].gap.eq_ignore_ascii_case("data"))
        {
            return Some(Self::listed(contents, 1));
        }
        [8, 10, 16].map(Radix::Fixed).into_iter().find_map(|radix| {
            let starts = rows.iter().map(|row| row[0].literal.value(radix));
            let starts: Vec<_> = starts.collect::<Option<_>>()?;
            let follows = |(pair, row): &(&[i64], &&[Number])| {
                pair[1].saturating_sub(pair[0]) == row.len() as i64 - 1
            };
            let following = starts.windows(2).zip(&rows).filter(follows).count();
            let first = starts.iter().zip(&rows).flat_map(|(&start, row)| {
                (0..row.len() as i64 - 1).map(move |index| start.saturating_add(index))
            });
            (10 * (following + 1) > 9 * rows.len()).then(|| Self {
                addresses: Some(Addresses {
                    first: first.collect(),
                    numbers: Vec::new(),
                    radix,
                }),
                ..Self::listed(contents.clone(), 1)
            })
        })
    }
}

impl<'a> Addresses<'a> {
    /// Reads a column as addresses, if it counts or `is_certain` to hold them.
    fn of(numbers: Column<'a>, stated: Option<Radix>, is_certain: bool) -> Option<Self> {
        let stated = match numbers.iter().any(|number| number.is_quoted) {
            // VHDL's `when "000000101" =>`.
            true => (numbers[0].literal.is_bit_string()).then_some(Radix::Fixed(2)),
            false => stated,
        };
        let read = |radix| {
            let value = |number: &&Number| number.literal.value(radix).unwrap_or(-1);
            Vec::from_iter(numbers.iter().map(value))
        };
        // If several count equally well, the last of them is taken.
        let radices = stated.map_or(Vec::from([2, 16, 8, 10].map(Radix::Fixed)), |it| vec![it]);
        let radix = radices
            .into_iter()
            .max_by_key(|&radix| steps_of_one(&read(radix)))?;
        let mut first = read(radix);
        let is_plain = |number: &&Number| number.literal.is_plain_decimal();
        if 2 * steps_of_one(&first) <= first.len() {
            let radix = stated.or(numbers.iter().all(is_plain).then_some(Radix::Fixed(10)))?;
            let first = read(radix);
            return is_certain.then_some(Self {
                first,
                numbers,
                radix,
            });
        }
        // Octal `01377` may be ROM 1 and offset 377. Then the addresses are complete only as that.
        let by_rom = Vec::from_iter(first.iter().map(|at| at / 0o1000 * 0o400 + at % 0o1000));
        if radix == Radix::Fixed(8) && stated.is_none() && first.iter().all(|at| at & 0o400 == 0) {
            first = by_rom;
        }
        Some(Self {
            first,
            numbers,
            radix,
        })
    }

    /// Takes these for offsets, each in the ROM that `roms` gives.
    fn in_roms(mut self, roms: &[&Number]) -> Option<Self> {
        let fits = |rom: &&Number| rom.literal.value(self.radix).is_some();
        let radix = if roms.iter().all(fits) {
            self.radix
        } else {
            Radix::Fixed(10)
        };
        let entries = self.first.iter_mut().zip(roms).zip(&self.numbers);
        for ((offset, rom), number) in entries {
            let rom = rom.literal.value(radix)?;
            if !(0..RomImage::MAX_ROMS as i64).contains(&rom)
                || !(0..256).contains(offset)
                || !number.more_addresses.is_empty()
            {
                return None;
            }
            *offset += 256 * rom;
        }
        Some(self)
    }
}

/// How often a column goes on by one, up or down. Every address in any order counts as always.
fn steps_of_one(values: &[i64]) -> usize {
    let steps_of = |step: i64| {
        let follows = |pair: &&[i64]| pair[0].checked_add(step) == Some(pair[1]);
        values.windows(2).filter(follows).count()
    };
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    match sorted.into_iter().eq(0..values.len() as i64) {
        true => values.len(),
        false => steps_of(1).max(steps_of(-1)),
    }
}

fn is_constant(column: &[&Number]) -> bool {
    let value = |number: &&Number| number.literal.value(Radix::Fixed(16));
    column.iter().all(|it| value(it) == value(&column[0]))
}

/// Whether a column is a delay (`#1`), part of a range of bits (`[9:0]`) or a word's width
/// (`to_unsigned(5, 10)`). `before` and `after` are the code around it.
fn is_decoration(column: &[&Number], before: &str, after: &str) -> bool {
    let is_range_mark = |gap| matches!(gap, ":" | "downto");
    let is_width = matches!(
        column[0].literal.value(Radix::Fixed(10)),
        Some(10 | 12 | 16)
    ) && (before == "," && after.starts_with(')')
        || before.ends_with('(') && after == ","
        || before.ends_with('<'));
    let is_bit_index = before.ends_with(['[', '(']) && is_range_mark(after)
        || is_range_mark(before) && after.starts_with([']', ')']);
    (is_width || is_bit_index || before.ends_with('#')) && is_constant(column)
}

/// The numbers of each line, if there are several lines and each has several numbers.
fn rows<'a>(run: &'a [Number<'a>]) -> Option<Vec<&'a [Number<'a>]>> {
    let mut rows: Vec<_> = run.chunk_by(|one, next| one.line == next.line).collect();
    // `od` ends its output with an address alone.
    rows.pop_if(|last| last.len() == 1);
    (rows.len() >= 4 && rows.iter().all(|row| row.len() >= 2)).then_some(rows)
}

/// Whether a run that was taken for a plain list has addresses, which must not become words.
pub(super) fn hides_addresses(run: &[Number]) -> bool {
    let has_code = |width: usize| run[1..=width].iter().any(|it| !is_separator(&it.gap));
    let counts = |width: usize, first: usize| {
        let column = Vec::from_iter(run[first..].iter().step_by(width));
        // High bytes may count too, but only as far as 3.
        Addresses::of(column, None, false).is_some_and(|it| it.first.iter().any(|&at| at > 3))
    };
    // With a width of 1, only the addresses were seen, as in `12: q <= JSB(start);`.
    let has_counting_column = (1..=2 * WIDEST_ENTRY)
        .any(|width| has_code(width) && (0..width).any(|first| counts(width, first)));
    // Rows may start with their own number, or with an address that counts bytes.
    let rises_evenly = |rows: &[&[Number]], index: usize| {
        [8, 10, 16].map(Radix::Fixed).into_iter().any(|radix| {
            let value = |row: &[Number]| row[index].literal.value(radix);
            let step = |pair: &[&[Number]]| value(pair[1])?.checked_sub(value(pair[0])?);
            step(rows) > Some(0) && rows.windows(2).all(|pair| step(pair) == step(rows))
        })
    };
    has_counting_column
        || run[1..].iter().any(|number| is_arrow(&number.gap))
        || rows(run).is_some_and(|rows| {
            rows.len() >= 8 && rises_evenly(&rows, 0) && !rises_evenly(&rows, 1)
        })
}
