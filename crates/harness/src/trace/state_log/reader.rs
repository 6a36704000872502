//! Logs of the state at each instruction, ours and designs' own.

use std::collections::BTreeMap;
use std::fmt::Display;

use cordic35_files::{InputError, Line};
use cordic35_probe::Part;

use super::layout::{Layout, numbered_cell};
use super::mapping::ColumnMap;
use super::value::Value;
use crate::OptionNames;
use crate::trace::align::Trace;
use crate::trace::input::{Input, Lines, is_comment};

/// A simulator may print up to this many lines before the log begins.
const MOST_OPENING_LINES: usize = 1000;
/// Our own last column, which is not compared.
pub(super) const INSTRUCTION: &str = "instruction";

/// The columns that our own logs start with.
pub(super) const FIRST_PARTS: [Part; 3] = [Part::Word, Part::Address, Part::Opcode];

/// Whether a trace is a state log that we wrote.
pub(in crate::trace) fn is_ours(trace: &Input) -> bool {
    let names = (trace
        .first
        .split(|character: char| !character.is_alphanumeric()))
    .filter(|name| !name.is_empty());
    names
        .take(FIRST_PARTS.len())
        .map(Part::named)
        .eq(FIRST_PARTS.map(Some))
}

/// Where a part is found in a log.
struct Source {
    name: String,
    radix: Option<u32>,
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) instruction: Option<String>,
    /// Each cell's text and value. A cell that holds `-` is left out.
    cells: BTreeMap<Part, (String, Value)>,
}

impl Row {
    /// A part's value, from its own column or from a wider one, as `s3` is found in `status`.
    pub(super) fn value(&self, part: Part) -> Option<Value> {
        if let Some((_, value)) = self.cells.get(&part) {
            return Some(value.clone());
        }
        let (whole, shift) = part.within()?;
        Some(match self.value(whole)? {
            Value::Known(bits) => Value::Known(bits >> shift & ((1 << part.bits()) - 1)),
            undefined @ Value::Undefined(_) => undefined,
        })
    }

    pub(super) fn text(&self, part: Part) -> Option<&str> {
        self.cells.get(&part).map(|(text, _)| text.as_str())
    }
}

pub(super) struct Log {
    pub(super) name: String,
    lines: Lines,
    layout: Layout,
    sources: BTreeMap<Part, Source>,
    /// The names of its columns that mean nothing here.
    pub(super) unknown: Vec<String>,
    /// How many lines were not rows, and the number of the first.
    pub(super) skipped: Option<(u64, usize)>,
    option_names: OptionNames,
}

impl Log {
    pub(super) fn open(
        Input {
            name, mut lines, ..
        }: Input,
        maps: &[ColumnMap],
        option_names: OptionNames,
    ) -> Result<Self, InputError> {
        let mut skipped = None;
        for _ in 0..MOST_OPENING_LINES {
            let Some(line) = lines.next().transpose()? else {
                break;
            };
            let Some((layout, sources)) = recognise(&line.text, maps) else {
                note_skipped(&mut skipped, &line);
                continue;
            };
            let is_used = |name: &String| {
                name == INSTRUCTION || sources.values().any(|source| source.name == *name)
            };
            let unknown = layout
                .names(&line.text)
                .into_iter()
                .filter(|name| !name.is_empty() && !is_used(name))
                .collect();
            if !matches!(layout, Layout::Table { .. }) {
                lines = Box::new(std::iter::once(Ok(line)).chain(lines));
            }
            return Ok(Self {
                name,
                lines,
                layout,
                sources,
                unknown,
                skipped,
                option_names,
            });
        }
        let map = option_names.map;
        let cause = format!(
            "no line names a column of ours, such as `c` or `p`; name its columns with {map}, as in {map} c=reg_c"
        );
        Err(InputError::new(name, cause))
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = Part> {
        self.sources.keys().copied()
    }

    pub(super) fn has(&self, part: Part) -> bool {
        self.sources.contains_key(&part) || part.within().is_some_and(|(whole, _)| self.has(whole))
    }

    /// What the log calls a part.
    pub(super) fn column(&self, part: Part) -> Option<&str> {
        self.sources.get(&part).map(|source| source.name.as_str())
    }

    pub(super) fn fault(&self, cause: impl Display) -> InputError {
        InputError::new(&self.name, cause)
    }
}

impl Trace for Log {
    type Row = Row;

    fn word(row: &Row) -> Option<u64> {
        match row.value(Part::Word)? {
            Value::Known(word) => Some(word),
            Value::Undefined(_) => None,
        }
    }

    fn next_row(&mut self) -> Result<Option<Row>, InputError> {
        while let Some(line) = self.lines.next().transpose()? {
            if is_comment(&line.text) {
                continue;
            }
            let cells = self.layout.cells(&line.text);
            let text = |name: &str| {
                let named = cells.iter().find(|(known, _)| known == name);
                let named = named.map(|(_, text)| text.clone());
                named.or_else(|| numbered_cell(&line.text, name))
            };
            let mut row = Row {
                line: line.number,
                instruction: text(INSTRUCTION),
                cells: BTreeMap::new(),
            };
            let mut faults = Vec::new();
            for (&part, Source { name, radix }) in &self.sources {
                let text = text(name);
                match text.as_ref().map(|text| (text, Value::read(part, text, *radix))) {
                    Some((text, _)) if text == "-" => {}
                    Some((text, Some(value))) => drop(row.cells.insert(part, (text.clone(), value))),
                    Some((text, None)) => faults.push(format!(
                        "{name:.40} is \"{text:.40}\", which is no number in base {}; give its radix, as in {} {part}={name:.40}:hex",
                        radix.unwrap_or(part.radix()),
                        self.option_names.map
                    )),
                    None => faults.push(format!("the row has no {name:.40}")),
                }
            }
            let mut symbols = line
                .text
                .chars()
                .filter(char::is_ascii_alphanumeric)
                .peekable();
            let is_numbers =
                symbols.peek().is_some() && symbols.all(|digit| digit.is_ascii_hexdigit());
            match faults.first() {
                None => return Ok(Some(row)),
                // A line that lacks most columns is the simulator's message, such as "$finish called".
                Some(_) if 2 * faults.len() > self.sources.len() && !is_numbers => {
                    note_skipped(&mut self.skipped, &line);
                }
                Some(cause) => return Err(self.fault(cause).at_line(line.number)),
            }
        }
        Ok(None)
    }
}

fn note_skipped(skipped: &mut Option<(u64, usize)>, line: &Line) {
    if !is_comment(&line.text) {
        skipped.get_or_insert((0, line.number)).0 += 1;
    }
}

/// The log's layout and columns, if `line` can be its first row or its line of names.
fn recognise(line: &str, maps: &[ColumnMap]) -> Option<(Layout, BTreeMap<Part, Source>)> {
    let numbered = maps.iter().filter_map(|map| {
        let name = map
            .name
            .clone()
            .filter(|name| name.parse::<usize>().is_ok())?;
        Some((
            map.part,
            Source {
                name,
                radix: map.radix,
            },
        ))
    });
    let numbered: Vec<_> = numbered.collect();
    let holds_values = numbered.iter().all(|(part, Source { name, radix })| {
        numbered_cell(line, name).is_some_and(|text| Value::read(*part, &text, *radix).is_some())
    });
    let is_numbered_row = !numbered.is_empty() && holds_values && !is_comment(line);
    let candidates = Layout::candidates(line).into_iter().filter_map(|layout| {
        let names = layout.names(line);
        let sources = sources(&names, maps);
        let is_mapped = maps.iter().any(|map| find(&names, map).is_some());
        let fits = match layout {
            _ if is_comment(line) && sources.len() < names.len().div_ceil(2).max(2) => false,
            // One known name among many is not enough: a sentence may contain the word "a".
            Layout::Table { .. } => {
                !is_numbered_row
                    && (is_mapped || sources.len() >= 2 || 2 * sources.len() >= names.len())
            }
            _ => holds_values,
        };
        (fits && !sources.is_empty()).then_some((layout, sources))
    });
    let best = candidates.max_by_key(|(_, sources)| sources.len());
    // A row of bare values is read as a layout with no pairs; its cells are found by number.
    let (layout, mut sources) =
        best.or_else(|| is_numbered_row.then(|| (Layout::Pairs('='), BTreeMap::new())))?;
    sources.extend(numbered);
    Some((layout, sources))
}

/// The column that a map names. Letter case matters only if two columns differ in nothing else.
fn find<'a>(names: &'a [String], map: &ColumnMap) -> Option<&'a String> {
    let wanted = map
        .name
        .as_ref()
        .filter(|name| name.parse::<usize>().is_err())?;
    let alike = names
        .iter()
        .filter(|name| name.eq_ignore_ascii_case(wanted));
    alike.min_by_key(|&name| name != wanted)
}

/// The column of each part: the one with its name, unless a map chooses another that the log has.
fn sources(names: &[String], maps: &[ColumnMap]) -> BTreeMap<Part, Source> {
    let source = |name: &String, radix| Source {
        name: name.clone(),
        radix,
    };
    let is_mapped = |name: &String| maps.iter().any(|map| find(names, map) == Some(name));
    let mut sources: BTreeMap<_, _> = (names.iter().filter(|name| !is_mapped(name)))
        .filter_map(|name| Some((Part::named(name)?, source(name, None))))
        .collect();
    for map in maps {
        match &map.name {
            None => drop(sources.remove(&map.part)),
            Some(_) => {
                sources.extend(find(names, map).map(|name| (map.part, source(name, map.radix))));
            }
        }
    }
    sources
}
