//! From a table's numbers to its readings: each radix, order and packing that they may be in.

use cordic35_chipset::RomImage;

use super::bounds::{Fill, Table};
use super::declaration::{Declaration, LeadingZero, Order};
use super::literal::Radix;
use super::scan::{Link, Number};
use crate::dump::packing::{self, Item, MOST_ITEMS, Width};
use crate::dump::reading::{Reading, Support};
use crate::dump::refusal::Refusal;
use crate::dump::text::{Digits, not_a_number};
use crate::dump::words::{Extent, ROM_SIZE};

/// The radix that a language gives to digits alone.
pub(super) fn radix_by(rule: LeadingZero) -> Radix {
    match rule {
        LeadingZero::Octal => Radix::OctalAfterZero,
        LeadingZero::Decimal => Radix::Fixed(10),
    }
}

fn value(number: &Number, radix: Radix) -> Result<i64, Refusal> {
    number.literal.value(radix).ok_or_else(|| {
        let digits = number.literal.bare().unwrap_or_default();
        not_a_number(number.line, digits, radix.of(digits))
    })
}

/// A table with what its declaration says.
pub(super) struct Declared<'a> {
    pub(super) table: Table<'a>,
    pub(super) declaration: Declaration,
}

impl Declared<'_> {
    /// Every reading, and the contents in the likeliest radix if they are all numbers in it.
    pub(super) fn readings(&self) -> (Vec<Reading>, Option<Vec<Item>>) {
        let radices = self.radices();
        let contents = self.contents(radices[0].0).ok();
        if let Err(fault) = self.table.check() {
            return (vec![Reading::stated(Err(fault))], contents);
        }
        let has_bare = self.bare_digits().next().is_some();
        let mut by_radix = Vec::new();
        for (radix, support) in radices {
            let readings = self.readings_in(radix);
            let fits = readings.iter().any(|reading| reading.dump.is_ok());
            by_radix.push((radix, support, fits, readings));
            if fits && support == Support::Stated {
                break;
            }
        }
        // A radix that alone fits the numbers is no guess, unless another was more to be expected.
        let is_expected = by_radix[0].1 > Support::Possible;
        let is_forced = !is_expected && by_radix.iter().filter(|it| it.2).count() == 1;
        let readings = by_radix
            .into_iter()
            .flat_map(|(radix, support, fits, readings)| {
                let support = if is_forced && fits {
                    Support::Stated
                } else {
                    support
                };
                let name = if has_bare { radix.name() } else { "as written" };
                readings
                    .into_iter()
                    .map(move |it| it.in_radix(name, support))
            });
        (readings.collect(), contents)
    }

    fn bare_digits(&self) -> impl Iterator<Item = &str> {
        self.table
            .columns
            .contents
            .iter()
            .filter_map(|it| it.literal.bare())
    }

    /// The radices that the digits which name none may be in, the likeliest first.
    fn radices(&self) -> Vec<(Radix, Support)> {
        let Table { columns, run, .. } = &self.table;
        let digits = Digits::of(self.bare_digits());
        if !digits.any(|_| true) {
            return vec![(Radix::Fixed(10), Support::Stated)];
        }
        let smallest = digits.smallest_radix();
        let is_padded_to = |width| !digits.any(|it| it.len() != width);
        let has_leading_zeros = digits.any(|it| it.len() > 1 && it.starts_with('0'));
        let is_quoted = columns.contents.iter().any(|it| it.is_quoted);
        let is_code = self.table.is_bracketed() || run.iter().any(|it| it.gap.contains('='));
        // Without a leading zero, every language's rule gives decimal.
        let in_effect = |rule| {
            if has_leading_zeros {
                rule
            } else {
                LeadingZero::Decimal
            }
        };
        let rule = self
            .declaration
            .leading_zero
            .filter(|_| !is_quoted && smallest < 16);

        let likeliest = if digits.percent(|it| it.len() >= 8) > 50 && rule.is_none() {
            Some((Radix::Fixed(2), Support::Stated))
        } else if let Some(rule) = rule {
            Some((radix_by(in_effect(rule)), Support::Stated))
        } else if smallest == 16 {
            Some((Radix::Fixed(16), Support::Stated))
        } else if is_code && !is_quoted && !has_leading_zeros {
            // Every language reads these as decimal.
            Some((Radix::Fixed(10), Support::Stated))
        } else if digits.show_their_radix() {
            let is_mixed = is_code
                && has_leading_zeros
                && smallest == 10
                && !digits.any(|it| it.starts_with('0') && it.contains(['8', '9']));
            let radix = if is_mixed {
                Radix::OctalAfterZero
            } else {
                Radix::Fixed(smallest)
            };
            Some((radix, Support::Favoured))
        } else {
            // Octal addresses and words of four digits each are the custom for these chips.
            let has_octal_addresses =
                (columns.addresses.as_ref()).is_some_and(|it| it.radix == Radix::Fixed(8));
            (has_octal_addresses && is_padded_to(4) && smallest <= 8)
                .then_some((Radix::Fixed(8), Support::Favoured))
        };
        let mut possible = Vec::from([8, 10, 16, 2].map(Radix::Fixed));
        possible
            .extend((is_code && has_leading_zeros && !is_quoted).then_some(Radix::OctalAfterZero));
        possible.retain(|&radix| likeliest.is_none_or(|(likeliest, _)| radix != likeliest));
        let possible = possible.into_iter().map(|radix| (radix, Support::Possible));
        likeliest.into_iter().chain(possible).collect()
    }

    fn readings_in(&self, radix: Radix) -> Vec<Reading> {
        use Support::{Favoured, Possible, Stated};
        let orders: &[_] = match self.declaration.order {
            _ if self.table.columns.addresses.is_some() => &[(false, Stated)],
            Order::Ascending => &[(false, Stated)],
            Order::Descending => &[(true, Stated)],
            Order::Undeclared => &[(false, Favoured), (true, Possible)],
            Order::Unclear => &[(false, Possible), (true, Possible)],
        };
        let mut all = Vec::new();
        for &(is_descending, support) in orders {
            let mut warnings = Vec::new();
            let extent = self
                .table
                .columns
                .addresses
                .as_ref()
                .map_or(Extent::List, |_| Extent::WholeRoms);
            let readings = match self.items(radix, is_descending, &mut warnings) {
                Ok(items) => packing::readings(&items, self.width(radix), extent),
                Err(fault) => vec![Reading::stated(Err(fault))],
            };
            for mut reading in readings {
                reading.support = reading.support.min(support);
                reading.order = if is_descending {
                    "descending"
                } else {
                    "ascending"
                };
                if let Ok(dump) = &mut reading.dump {
                    dump.warnings.extend_from_slice(&warnings);
                }
                all.push(reading);
            }
        }
        all
    }

    fn width(&self, radix: Radix) -> Width {
        let contents = &self.table.columns.contents;
        let wide = contents
            .iter()
            .filter(|it| it.literal.is_wider_than_a_byte(radix));
        match self.declaration.width {
            Width::Byte => Width::Byte,
            _ if 2 * wide.count() > contents.len() => Width::Word,
            declared => declared,
        }
    }

    /// The table's own items, each at every address that it is given for.
    fn contents(&self, radix: Radix) -> Result<Vec<Item>, Refusal> {
        let (columns, mut items) = (&self.table.columns, Vec::new());
        for (position, number) in columns.contents.iter().enumerate() {
            let (line, value) = (number.line, value(number, radix)?);
            let Some(addresses) = &columns.addresses else {
                items.push(Item {
                    line,
                    address: position,
                    value,
                });
                continue;
            };
            let checked = |address: Option<i64>| {
                let address = address.and_then(|address| usize::try_from(address).ok());
                address.ok_or_else(|| {
                    Refusal::new(line, "the address is not a number like the others")
                })
            };
            let mut previous = checked(Some(addresses.first[position]))?;
            items.push(Item {
                line,
                address: previous,
                value,
            });
            let more = addresses
                .numbers
                .get(position)
                .map_or(&[][..], |it| &it.more_addresses);
            for &(link, literal) in more {
                let next = checked(literal.value(addresses.radix))?;
                let range = match link {
                    Link::And => next..=next,
                    Link::Through if next < previous => next..=previous - 1,
                    Link::Through => previous.saturating_add(1)..=next,
                };
                items.extend(range.take(MOST_ITEMS).map(|address| Item {
                    line,
                    address,
                    value,
                }));
                if items.len() > MOST_ITEMS {
                    return Err(packing::too_many_items(line));
                }
                previous = next;
            }
        }
        Ok(items)
    }

    /// The contents, with what the table or its language puts at the addresses that are left out.
    fn items(
        &self,
        radix: Radix,
        is_descending: bool,
        warnings: &mut Vec<Refusal>,
    ) -> Result<Vec<Item>, Refusal> {
        let Self { table, declaration } = self;
        let mut items = self.contents(radix)?;
        let (line, count, is_list) = (
            table.last_line(),
            items.len(),
            table.columns.addresses.is_none(),
        );
        let end = items
            .iter()
            .map(|item| item.address.saturating_add(1))
            .max()
            .unwrap_or(0);
        let declared = declaration
            .length
            .filter(|&length| length <= 2 * RomImage::MAX_WORDS);
        let length =
            declared.unwrap_or(end.min(2 * RomImage::MAX_WORDS).next_multiple_of(ROM_SIZE));
        let refuse = |cause: String| Err(Refusal::new(line, cause));
        let filler = match table.fill() {
            _ if count >= length => None,
            Some(_)
                if is_list
                    && declared.is_none()
                    && (is_descending || end.is_multiple_of(ROM_SIZE)) =>
            {
                return refuse(
                    "`others` fills the table, but its length is not written as a number".into(),
                );
            }
            Some(Fill::Word(number)) if number.is_quoted => {
                Some(value(number, Radix::Fixed(2)).or(value(number, radix))?)
            }
            Some(Fill::Word(number)) => Some(value(
                number,
                declaration.leading_zero.map_or(radix, radix_by),
            )?),
            Some(Fill::DontCare) => Some(0),
            Some(Fill::Unknown) => {
                return refuse(
                    "the word for the addresses that are left out is not a plain number".into(),
                );
            }
            None if declaration.fills_with_zeros && (declared.is_some() || !is_list) => {
                let cause = format!(
                    "the table has {count} of the {length} words declared; the rest are taken as 0"
                );
                warnings.extend(is_list.then(|| Refusal::new(line, cause)));
                Some(0)
            }
            None if is_list && declared.is_some() => {
                return refuse(format!(
                    "the table is truncated: it has {count} of the {length} items declared"
                ));
            }
            None => None,
        };
        if is_list && count > length && declared.is_some() && count.is_multiple_of(ROM_SIZE) {
            return refuse(format!(
                "the table has {count} items, but {length} are declared"
            ));
        }
        if let Some(value) = filler {
            let mut is_given = vec![false; length];
            for item in items.iter().filter(|item| item.address < length) {
                is_given[item.address] = true;
            }
            let left_out = (0..length).filter(|&address| !is_given[address]);
            items.extend(left_out.map(|address| Item {
                line,
                address,
                value,
            }));
        }
        if is_descending {
            items.reverse();
            (0..)
                .zip(&mut items)
                .for_each(|(address, item)| item.address = address);
        }
        if is_list && declaration.is_patched {
            let cause =
                "later code assigns to items of this table; it is read without those changes";
            warnings.push(Refusal::new(line, cause));
        }
        Ok(items)
    }
}
