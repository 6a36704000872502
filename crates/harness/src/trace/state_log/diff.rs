//! The first instruction after which two state logs differ.

use std::collections::BTreeSet;

use cordic35_files::{InputError, counted};
use cordic35_probe::Part;

use super::mapping::RADIXES;
use super::reader::{Log, Row, is_ours};
use super::value::Value;
use crate::marks::contrast;
use crate::trace::align::{Comparison, Stop, Trace};
use crate::trace::input::Input;
use crate::trace::options::{Diff, DiffOptions};

/// The two values of one part, which may or may not agree.
struct Pair<'a> {
    part: Part,
    /// The row that the expected value comes from.
    row: &'a Row,
    expected: Value,
    actual: Value,
}

/// Two logs that have been read up to their first difference.
struct Logs<'a> {
    expected: Log,
    actual: Log,
    options: &'a DiffOptions,
    comparison: Comparison<Row, Part>,
}

pub(in crate::trace) fn diff(
    traces: [Input; 2],
    options: &DiffOptions,
) -> Result<Diff, InputError> {
    let [mut expected, mut actual] = open(traces, options)?;
    let map = options.option_names.map;
    // The word time only pairs the rows.
    let is_shared = |part: &Part| *part != Part::Word && expected.has(*part) && actual.has(*part);
    let parts: BTreeSet<_> = expected
        .parts()
        .chain(actual.parts())
        .filter(is_shared)
        .collect();
    if parts.is_empty() {
        return Err(actual.fault(format!(
            "the logs have no column in common; name its columns with {map}, as in {map} c=reg_c"
        )));
    }
    for _ in 0..options.skip {
        if actual.next_row()?.is_none() {
            break;
        }
    }
    let compare = |expected: &Row, actual: &Row, previous: Option<&Row>| {
        let pairs = pairs(&parts, options, [expected, actual], previous);
        pairs.map(|pair| (pair.part, pair.agrees())).collect()
    };
    let (comparison, stop) = Comparison::run(
        [&mut expected, &mut actual],
        options.context.saturating_add(1),
        compare,
    )?;
    let logs = Logs {
        expected,
        actual,
        options,
        comparison,
    };
    let difference = match stop {
        Stop::Agreed if logs.comparison.compared == 0 => {
            return Err(logs.actual.fault("the logs have no value in common"));
        }
        Stop::Agreed => None,
        Stop::OneEnded([Some(row), _]) => Some(logs.early_end(&logs.actual, &logs.expected, &row)),
        Stop::OneEnded([_, row]) => {
            row.map(|row| logs.early_end(&logs.expected, &logs.actual, &row))
        }
        Stop::WordMissing(word, [expected, actual]) => Some(format!(
            "{}word {word} is missing from one; {map} word=- pairs the rows in their order\n",
            logs.places(&expected, &actual)
        )),
        Stop::Differ([expected, actual]) => logs.difference(&parts, &expected, &actual),
    };
    Ok(Diff {
        compared: logs.summary(),
        difference,
    })
}

/// The column maps apply to a log that is not ours, or to the second if both are ours.
fn open([first, second]: [Input; 2], options: &DiffOptions) -> Result<[Log; 2], InputError> {
    let maps = |is_mapped| if is_mapped { &options.columns[..] } else { &[] };
    let (first_maps, second_maps) = (
        maps(!is_ours(&first)),
        maps(is_ours(&first) || !is_ours(&second)),
    );
    let logs = [
        Log::open(first, first_maps, options.option_names)?,
        Log::open(second, second_maps, options.option_names)?,
    ];
    for map in &options.columns {
        let is_found = |name: &String| {
            let mut columns = logs.iter().filter_map(|log| log.column(map.part));
            columns.any(|found| found.eq_ignore_ascii_case(name))
        };
        if let Some(name) = map.name.as_ref().filter(|name| !is_found(name)) {
            return Err(logs[1].fault(format!(
                "there is no column {name:.40}; those that are not in use are: {}",
                logs[1].unknown.join(" ")
            )));
        }
    }
    Ok(logs)
}

/// The values of each part that both rows have.
///
/// If the actual log holds the state before each instruction, that is the state which the
/// `previous` row of the expected log left.
fn pairs<'a>(
    parts: &BTreeSet<Part>,
    options: &DiffOptions,
    [expected, actual]: [&'a Row; 2],
    previous: Option<&'a Row>,
) -> impl Iterator<Item = Pair<'a>> {
    parts.iter().filter_map(move |&part| {
        let row = if options.before && part.is_state() {
            previous?
        } else {
            expected
        };
        Some(Pair {
            part,
            row,
            expected: row.value(part)?,
            actual: actual.value(part)?,
        })
    })
}

impl Pair<'_> {
    fn agrees(&self) -> bool {
        self.expected.agrees_with(&self.actual)
    }

    fn spelt(&self) -> [String; 2] {
        [&self.expected, &self.actual].map(|value| value.spelt(self.part))
    }

    /// Names the lowest digit or bit that differs, since digit 0 passes the adder first.
    fn headline(&self) -> String {
        let (part, [expected, actual]) = (self.part, self.spelt());
        let digit = (expected.chars().rev().zip(actual.chars().rev())).position(|(a, b)| a != b);
        match (part, &self.expected, &self.actual, digit) {
            (Part::Status, Value::Known(expected), Value::Known(actual), _) => {
                format!(
                    "status differs, first in s{}",
                    (expected ^ actual).trailing_zeros()
                )
            }
            (.., Some(digit)) if part.is_register() => {
                format!("register {part} differs, first in digit {digit}")
            }
            _ => format!("{part} differs"),
        }
    }
}

impl Logs<'_> {
    fn early_end(&self, shorter: &Log, longer: &Log, next: &Row) -> String {
        let count = counted(self.comparison.pairs, "instruction");
        format!(
            "{} ends after {count}, but {} goes on at line {}\n",
            shorter.name, longer.name, next.line
        )
    }

    fn places(&self, expected: &Row, actual: &Row) -> String {
        format!(
            "--- {}:{}\n+++ {}:{}\n",
            self.expected.name, expected.line, self.actual.name, actual.line
        )
    }

    fn difference(&self, parts: &BTreeSet<Part>, expected: &Row, actual: &Row) -> Option<String> {
        let earlier = &self.comparison.earlier;
        let pairs = pairs(parts, self.options, [expected, actual], earlier.back());
        let mut mismatches: Vec<_> = pairs.filter(|pair| !pair.agrees()).collect();
        // A wrong result of the previous instruction happened first, so it leads the report.
        mismatches.sort_by_key(|pair| pair.row.line);
        let first = mismatches.first()?;
        let mut report = format!(
            "{}{}: {}\n",
            self.places(first.row, actual),
            describe(first.row),
            first.headline()
        );
        for pair in &mismatches {
            let [expected, actual] = pair.spelt();
            report += &contrast(&pair.part.to_string(), &expected, &actual);
        }
        let end = earlier.partition_point(|row| row.line < first.row.line);
        for row in earlier.range(end.saturating_sub(self.options.context)..end) {
            report += &format!("  after {}\n", describe(row));
        }
        Some(report + &self.hint(first, actual).unwrap_or_default())
    }

    /// Advice, if the difference may lie only in how the log is written.
    fn hint(&self, mismatch: &Pair<'_>, actual: &Row) -> Option<String> {
        let (part, names) = (mismatch.part, self.options.option_names);
        let fits = |(_, radix): &&(&str, u32)| {
            let value = actual
                .text(part)
                .and_then(|text| Value::read(part, text, Some(*radix)));
            value.is_some_and(|value| value.agrees_with(&mismatch.expected))
        };
        if let Some((radix, _)) = RADIXES.iter().find(fits).filter(|_| !part.is_register()) {
            let column = self.actual.column(part)?;
            return Some(format!(
                "they would agree here with {} {part}={column}:{radix}\n",
                names.map
            ));
        }
        let is_stale = self
            .comparison
            .earlier
            .back()?
            .value(part)?
            .agrees_with(&mismatch.actual);
        (is_stale && !self.options.before && part.is_state()).then(|| {
            format!("{part} has kept its old value; if the log holds the state before each instruction, give {}\n", names.before)
        })
    }

    fn summary(&self) -> String {
        let comparison = &self.comparison;
        let mut summary = counted(comparison.compared, "word");
        if comparison.compared > 0 {
            summary += &format!(
                ", an instruction each, on {}",
                comparison.column_list(|part| part)
            );
        }
        let is_covered = |part: &Part| {
            let covers = |compared: &Part| {
                compared == part || compared.within().is_some_and(|(whole, _)| whole == *part)
            };
            *part == Part::Word || comparison.columns.keys().any(covers)
        };
        for log in [&self.expected, &self.actual] {
            let left_out = log
                .parts()
                .filter(|part| !is_covered(part))
                .map(|part| part.to_string());
            let left_out: Vec<_> = left_out.chain(log.unknown.iter().cloned()).collect();
            if !left_out.is_empty() {
                summary += &format!("\nnot compared, in {}: {}", log.name, left_out.join(" "));
            }
            if let Some((count, first)) = log.skipped {
                let lines = counted(count, "line");
                summary += &format!(
                    "\nskipped, in {}: {lines} of other text, from line {first}",
                    log.name
                );
            }
        }
        summary + &comparison.rows_left_out()
    }
}

/// "word 12, address 0013, `c + 1 -> c[w]`", or as much of it as the row has.
fn describe(row: &Row) -> String {
    let known = |part: Part| Some(format!("{part} {}", row.value(part)?.spelt(part)));
    let instruction = row.instruction.as_ref().map(|text| format!("`{text}`"));
    let place = known(Part::Word).unwrap_or_else(|| format!("line {}", row.line));
    let pieces = [
        Some(place),
        known(Part::Address),
        instruction.or_else(|| known(Part::Opcode)),
    ];
    pieces.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
