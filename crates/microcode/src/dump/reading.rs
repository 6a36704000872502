//! Choosing among the ways in which a file could be meant.
//!
//! A reading is a radix, an order and a packing. Of those that give a whole image:
//!
//! 1. one that the file's own words state is taken;
//! 2. else one that gives a known ROM, or the only one;
//! 3. else one that the digits favour, with a warning that lists the others;
//! 4. else it is a tie, and the file is refused with that list.
//!
//! If the stated or favoured reading has a fault, that is reported: a typing error must not make
//! another reading win.

use std::cmp::Reverse;

use cordic35_chipset::RomImage;
use cordic35_files::quoted;

use super::refusal::Refusal;
use super::words::Dump;
use crate::{Format, KnownRom, Remedy};

const MOST_LISTED: usize = 20;

/// How much speaks for a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Support {
    /// Nothing does.
    Possible,
    /// The statistics of the numbers do, or custom.
    Favoured,
    /// The file's own words do.
    Stated,
}

/// One way to make words of a file's numbers.
pub(super) struct Reading {
    /// The radix, order and packing, as a message names them.
    pub(super) radix: &'static str,
    pub(super) order: &'static str,
    pub(super) packing: &'static str,
    /// That of the least supported of the three.
    pub(super) support: Support,
    pub(super) dump: Result<Dump, Refusal>,
}

impl Reading {
    /// A word to each number, in ascending order and in the radix that the file states.
    pub(super) fn stated(dump: Result<Dump, Refusal>) -> Self {
        Self {
            radix: "as written",
            order: "ascending",
            packing: "a word to each number",
            support: Support::Stated,
            dump,
        }
    }

    pub(super) fn in_radix(self, radix: &'static str, support: Support) -> Self {
        let support = self.support.min(support);
        Self {
            radix,
            support,
            ..self
        }
    }

    pub(super) fn image(&self) -> Option<&RomImage> {
        self.dump.as_ref().ok().map(|dump| &dump.image)
    }

    fn is_known(&self) -> bool {
        self.image().and_then(KnownRom::identify).is_some()
    }

    fn manner(&self) -> String {
        let Self {
            radix,
            order,
            packing,
            ..
        } = self;
        format!("radix {radix}, order {order}, packing {packing}")
    }
}

/// A table, or a whole file, with its readings.
pub(super) struct Candidate {
    pub(super) line: usize,
    /// The code that declares a table.
    pub(super) heading: String,
    /// The number of a table's items.
    pub(super) items: usize,
    /// Whether it is offered only in case the likelier tables of its file are not the ROM.
    pub(super) is_passed_over: bool,
    /// Whether it is the file's other tables, joined as the chips of one set.
    pub(super) is_joined: bool,
    pub(super) best: Reading,
    /// The other readings that give an image, each a different one. Empty if there is no doubt.
    pub(super) others: Vec<Reading>,
}

impl Candidate {
    /// `readings` is not empty. Of equally supported ones the likelier comes first.
    pub(super) fn new(line: usize, mut readings: Vec<Reading>) -> Self {
        readings.sort_by_key(|reading| Reverse(reading.support));
        let mut best = readings.remove(0);
        let mut others: Vec<Reading> = Vec::new();
        for reading in readings.into_iter().filter(|it| it.dump.is_ok()) {
            if !others
                .iter()
                .chain([&best])
                .any(|it| it.image() == reading.image())
            {
                others.push(reading);
            }
        }
        if others.is_empty()
            || best.dump.is_ok() && (best.support == Support::Stated || best.is_known())
        {
            others.clear();
        } else if let Some(known) = others.iter().position(Reading::is_known) {
            best = others.swap_remove(known);
            others.clear();
        } else if best.dump.is_err() && best.support == Support::Possible {
            best = others.remove(0);
        }
        Self {
            line,
            heading: String::new(),
            items: 0,
            is_passed_over: false,
            is_joined: false,
            best,
            others,
        }
    }

    /// The text of one of its readings in a list of choices.
    fn entry(&self, reading: &Reading) -> String {
        let mut entry = format!("line {}, ", self.line);
        if !self.heading.is_empty() {
            entry += &format!("{}, ", quoted(&self.heading));
        }
        entry += &match reading.image() {
            Some(image) => format!("{} words", image.words().len()),
            None if self.items > 0 => format!("{} words, with a fault", self.items),
            None => "with a fault".into(),
        };
        if self.is_joined {
            entry += ", those above as one set";
        } else if !self.others.is_empty() {
            entry += &format!(", {}", reading.manner());
        }
        match reading.image().and_then(KnownRom::nearest) {
            Some(set) => format!("{entry}: {set}"),
            None => entry,
        }
    }
}

/// Takes the reading numbered `choice`, or else the best one of the only likely candidate.
///
/// The candidates' best readings are numbered first, from 1, and then their other readings.
pub(super) fn choose(
    mut candidates: Vec<Candidate>,
    format: Format,
    choice: Option<usize>,
) -> Result<Dump, Refusal> {
    let bests = candidates.iter().map(|it| (it, &it.best));
    let others = (candidates.iter()).flat_map(|it| it.others.iter().map(move |other| (it, other)));
    let numbered: Vec<_> = bests.chain(others).collect();
    let (line, count) = (candidates[0].line, numbered.len());
    let offer = |refusal: Refusal, which: &str| {
        let entries = (1..).zip(&numbered).take(MOST_LISTED);
        let list: String = entries
            .map(|(number, (candidate, reading))| {
                format!("\n  {number}: {}", candidate.entry(reading))
            })
            .collect();
        let advice = format!("; choose {which} {}{list}", Remedy::Table);
        refusal.advising(Remedy::Table, &advice)
    };
    let tables = candidates.iter().filter(|it| !it.is_passed_over).count();
    let Candidate { best, others, .. } = &candidates[0];
    let warning = match (choice, &best.dump) {
        (Some(number), _) if (1..=count).contains(&number) => None,
        (Some(_), _) if count == 1 && format != Format::Table => return Err(no_tables(format)),
        (Some(number), _) => {
            let cause = format!("there is no table {number}");
            return Err(offer(Refusal::new(line, cause), "one of these"));
        }
        (None, _) if tables > 1 => {
            let cause = format!("there are {tables} ROM tables");
            return Err(offer(Refusal::new(line, cause), "one"));
        }
        (None, _) if count == 1 || best.is_known() => None,
        (None, Err(fault)) => return Err(offer(fault.clone(), "another reading")),
        (None, Ok(_)) if others.is_empty() => {
            let cause = "the table that looks most like microcode was taken, which is a guess";
            Some(offer(Refusal::new(line, cause), "another"))
        }
        (None, Ok(_)) if best.support == Support::Possible => {
            let cause = "the file does not say which radix, order and packing its numbers have, and several fit equally well";
            return Err(offer(Refusal::new(line, cause), "one"));
        }
        (None, Ok(_)) => {
            let cause = format!("this reading is a guess: {}", best.manner());
            Some(offer(
                Refusal::new(line, cause),
                "another, or confirm this one,",
            ))
        }
    };
    let others: Vec<_> = (candidates.iter_mut())
        .flat_map(|it| std::mem::take(&mut it.others))
        .collect();
    let mut readings = Vec::from_iter(candidates.into_iter().map(|it| it.best).chain(others));
    let mut dump = readings.swap_remove(choice.unwrap_or(1) - 1).dump?;
    dump.warnings.extend(warning);
    Ok(dump)
}

/// The refusal of a table's number for a file that has only one reading.
pub(crate) fn no_tables(format: Format) -> Refusal {
    let (remedy, what) = (Remedy::NoTable, format.description());
    let cause = format!("{remedy} chooses among tables in source code, but this is {what}");
    Refusal {
        line: None,
        cause,
        remedy: Some(remedy),
    }
}
