//! Works out from a CSV file's headings and first rows what each column holds.

use cordic35_files::{InputError, utf8_or_windows_1252};

use super::cells::{Cells, is_comment, is_no_row};
use super::times::{TimeColumn, is_time};
use crate::channel::{Channel, MAX_CHANNELS};
use crate::read::limits::too_many_channels;
use crate::read::stream::{Header, level};
use crate::read::text::Text;
use crate::read::units::{parse_rate, unit_exponent};

/// The most lines before the first row of levels.
const PREAMBLE_LIMIT: usize = 1000;
/// How many rows are looked at.
const SAMPLE_ROWS: usize = 8;
/// Saleae's Logic 1 has at most so many channels to pack into one number.
const PACKED_CHANNELS: usize = 16;

/// Where the levels of a row are.
#[derive(Clone)]
pub(super) enum LevelColumns {
    /// A column for each channel.
    Separate(Vec<usize>),
    /// One column of numbers, whose bit n is channel n.
    Packed { column: usize, radix: u32 },
}

/// Columns that share their times. Most files have just one such group.
#[derive(Clone)]
pub(super) struct Group {
    /// Without one, each row is the next sample.
    pub(super) time: Option<TimeColumn>,
    pub(super) levels: LevelColumns,
}

pub(super) struct Layout {
    pub(super) header: Header,
    pub(super) groups: Vec<Group>,
    pub(super) delimiter: u8,
    /// The number of the line with the first row of levels.
    pub(super) first_line: usize,
    /// The most cells in the headings and the first rows.
    pub(super) widest: usize,
}

/// A cell's level; the inner `None` is an unknown one.
pub(super) fn cell_level(cell: &[u8]) -> Option<Option<bool>> {
    match cell {
        [character] => level(*character),
        _ => None,
    }
}

/// The beginning of a file.
#[derive(Default)]
struct Opening {
    /// From sigrok's `; Channels` comment.
    names: Vec<String>,
    rate: Option<f64>,
    headings: Vec<String>,
    /// The first rows of levels.
    rows: Vec<Vec<String>>,
}

impl Layout {
    pub(super) fn read(mut text: Text) -> Result<Self, InputError> {
        let mut opening = Opening::default();
        let mut cells = loop {
            if !text.advance()? || text.number() > PREAMBLE_LIMIT {
                return Err(not_a_capture(&text));
            }
            if let Some(cells) = opening.read_line(text.line().trim_ascii()) {
                break cells;
            }
        };
        let first_line = text.number();
        let last_line = first_line + PREAMBLE_LIMIT;
        while opening.rows.len() < SAMPLE_ROWS && text.number() < last_line && text.advance()? {
            if !is_no_row(text.line()) {
                cells.split(text.line());
                opening.rows.push(cells.texts());
            }
        }
        let (header, groups) = opening.arrange();
        if header.channels.len() > MAX_CHANNELS {
            return Err(text.fault(too_many_channels()).at_line(first_line));
        } else if header.channels.is_empty() {
            return Err(not_a_capture(&text));
        }
        Ok(Self {
            header,
            groups,
            delimiter: cells.delimiter,
            first_line,
            widest: opening
                .rows
                .iter()
                .map(Vec::len)
                .fold(opening.headings.len(), usize::max),
        })
    }
}

fn not_a_capture(text: &Text) -> InputError {
    let cause = "this is not a DSView .dsl, sigrok .sr or VCD file, nor CSV with a column of 0s and 1s for each channel";
    InputError::new(text.name(), cause)
}

impl Opening {
    /// Takes in a line, and returns its cells if it is the first row of levels.
    fn read_line(&mut self, line: &[u8]) -> Option<Cells> {
        if is_comment(line) {
            self.read_comment(&utf8_or_windows_1252(line));
            return None;
        }
        let mut cells = Cells::new(Cells::delimiter_of(line));
        cells.split(line);
        let row = cells.texts();
        // Headings may be the channels' numbers, but no row of levels counts 0, 1, 2.
        let is_numbering = self.headings.is_empty()
            && (row.ends_with(&self.names) && !self.names.is_empty()
                || row.len() > 2 && (row.iter().zip(0..)).all(|(cell, n)| cell.parse() == Ok(n)));
        let is_level = |cell: &&String| cell_level(cell.as_bytes()).is_some();
        let is_value = |cell: &&String| is_level(cell) || is_time(cell);
        let is_bit = |cell: &&String| ["0", "1"].contains(&cell.as_str());
        let values = row.iter().filter(is_value).count();
        let is_under_headings = row.len() > 1 && row.len() == self.headings.len();
        // A row of levels may have cells of text. A row of units under the headings has no number.
        let is_levels = values == row.len()
            || row.iter().filter(is_bit).count() > 2
            || is_under_headings && row.iter().any(|cell| is_time(cell));
        if row.len() > 1 && is_levels && !is_numbering {
            self.rows.push(row);
            return Some(cells);
        } else if !row.is_empty() && !is_under_headings {
            self.headings = row;
        }
        None
    }

    fn read_comment(&mut self, comment: &str) {
        let Some((key, value)) = comment.split_once(':') else {
            return;
        };
        let key = key.to_lowercase().replace(' ', "");
        let value = value.trim_end_matches([',', ';', '"', '\t']);
        if key.ends_with("samplerate") {
            self.rate = parse_rate(value);
        } else if key.contains("channels(") {
            let names = value.split([',', ';', '\t']);
            self.names = names
                .map(|name| name.trim_matches([' ', '"']).into())
                .collect();
        }
    }

    fn heading(&self, column: usize) -> String {
        let heading = self.headings.get(column);
        heading.map_or(String::new(), |heading| heading.to_lowercase())
    }

    fn cells(&self, column: usize) -> Vec<&str> {
        let cells = self.rows.iter().filter_map(|row| row.get(column));
        cells
            .map(String::as_str)
            .filter(|cell| !cell.is_empty())
            .collect()
    }

    fn holds_levels(&self, column: usize) -> bool {
        let cells = self.cells(column);
        let levels = cells
            .iter()
            .filter(|cell| cell_level(cell.as_bytes()).is_some());
        // sigrok heads an analogue channel with its unit.
        let is_analogue = self.heading(column) == "v";
        2 * levels.count() > cells.len() && !is_analogue
    }

    /// The unit in a heading such as `Time [s]`, as a power of ten.
    fn unit(&self, column: usize) -> Option<i32> {
        let heading = self.heading(column);
        heading
            .split(|c: char| !c.is_alphabetic())
            .find_map(unit_exponent)
    }

    fn is_headed_as_time(&self, column: usize) -> bool {
        let heading = self.heading(column);
        let is_named = heading.starts_with("time")
            || heading.starts_with("sample")
            || heading.ends_with("seconds");
        // `timer` may as well be a channel.
        is_named && (column == 0 || self.unit(column).is_some() || !self.holds_levels(column))
    }

    fn time_column(&self, column: usize) -> TimeColumn {
        TimeColumn::new(
            column,
            &self.cells(column),
            self.unit(column),
            self.rate.is_some(),
        )
    }

    /// The column of times: by its heading, or else the first or last, if its numbers go up.
    fn find_time(&self, width: usize) -> Option<TimeColumn> {
        let headed = (0..width).filter(|&column| self.is_headed_as_time(column));
        let headed = headed.map(|column| self.time_column(column));
        let counts_up = |time: &TimeColumn| {
            let ticks = self
                .cells(time.column)
                .into_iter()
                .map(|cell| time.read(cell));
            let ticks: Option<Vec<_>> = ticks.collect();
            let has_level_heading = ["v", "logic"].contains(&self.heading(time.column).as_str());
            ticks.is_some_and(|ticks| ticks.is_sorted() && ticks.first() < ticks.last())
                && !self.holds_levels(time.column)
                && !has_level_heading
        };
        headed
            .min_by_key(|time| time.seconds_per_tick.is_none())
            .or_else(|| {
                [0, width - 1]
                    .map(|column| self.time_column(column))
                    .into_iter()
                    .find(counts_up)
            })
    }

    /// The radix of a column headed `Data[Hex]`, in which Saleae's Logic 1 packs all channels.
    fn packed_radix(&self, column: usize) -> Option<u32> {
        let radices = [("[hex", 16), ("[dec", 10), ("[bin", 2)];
        let heading = self.heading(column);
        let found = radices.into_iter().find(|(mark, _)| heading.contains(mark));
        found.map(|(_, radix)| radix)
    }

    /// The name of the channel in a column, which is the `nth` that is not the time.
    fn name(&self, column: usize, nth: usize) -> String {
        let heading = self.headings.get(column);
        let heading = heading.filter(|name| !["logic", "V"].contains(&name.as_str()));
        let name = heading.or(self.names.get(nth)).cloned();
        name.unwrap_or_else(|| nth.to_string())
    }

    fn arrange(&self) -> (Header, Vec<Group>) {
        // The first row may end in an empty cell, under a heading.
        let headed = self.headings.iter().rposition(|name| !name.is_empty());
        let widest = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let width = self.rows[0]
            .len()
            .max(headed.map_or(0, |last| widest.min(last + 1)));
        let mut header = Header::sampled(Vec::new(), self.rate);
        let pairs = (0..width).step_by(2);
        let has_time_for_each = width >= 4
            && width.is_multiple_of(2)
            && pairs.clone().all(|column| self.is_headed_as_time(column));
        let mut groups = Vec::new();
        if has_time_for_each {
            let time = self.time_column(0);
            for column in pairs {
                header
                    .channels
                    .push(Channel::named(&self.name(column + 1, column / 2)));
                groups.push(Group {
                    time: Some(time.moved_to(column)),
                    levels: LevelColumns::Separate(vec![column + 1]),
                });
            }
        } else {
            let time = self.find_time(width);
            let others = (0..width).filter(|&column| time.is_none_or(|time| time.column != column));
            let levels = self.find_levels(&others.collect::<Vec<_>>(), &mut header);
            groups.push(Group { time, levels });
        }
        if let Some(time) = groups[0].time {
            header.seconds_per_tick = time.seconds_per_tick.or(header.seconds_per_tick);
        }
        (header, groups)
    }

    /// Makes a channel of each of `columns` that holds levels.
    fn find_levels(&self, columns: &[usize], header: &mut Header) -> LevelColumns {
        if let &[column] = columns
            && let Some(radix) = self.packed_radix(column)
        {
            let numbers = (0..PACKED_CHANNELS).map(|number| Channel::named(&number.to_string()));
            header.channels.extend(numbers);
            return LevelColumns::Packed { column, radix };
        }
        let mut found = Vec::new();
        for (nth, &column) in columns.iter().enumerate() {
            let name = self.name(column, nth);
            if self.holds_levels(column) {
                found.push(column);
                header.channels.push(Channel::named(&name));
            } else {
                header
                    .unread
                    .push((name, "is not a column of 0s and 1s".to_owned()));
            }
        }
        LevelColumns::Separate(found)
    }
}
