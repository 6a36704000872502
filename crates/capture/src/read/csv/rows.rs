//! The rows of a CSV file, as changes of level.

use std::collections::BTreeMap;

use cordic35_files::{InputError, quoted, utf8_or_windows_1252};

use super::cells::{Cells, is_no_row};
use super::layout::{Group, Layout, LevelColumns, cell_level};
use crate::read::stream::{Change, Changes};
use crate::read::text::Text;

/// Reads one group of columns from every row.
pub(super) struct Rows {
    text: Text,
    cells: Cells,
    group: Group,
    first_line: usize,
    widest: usize,
    /// Whether the group may end before the file does, as where each channel has its own times.
    may_end_early: bool,
    count: u64,
    last: Option<Change>,
    /// The text after the time in the last row that was split into cells.
    last_levels: Vec<u8>,
    /// The latest row since then that changed nothing but the time. It is split only if the file
    /// ends there, which saves much time in a file with a row for each sample.
    unsplit_row: Vec<u8>,
    bad_values: BTreeMap<usize, InputError>,
}

impl Rows {
    /// `text` is at the beginning of the file.
    pub(super) fn new(text: Text, layout: &Layout, group: &Group) -> Self {
        Self {
            text,
            cells: Cells::new(layout.delimiter),
            group: group.clone(),
            first_line: layout.first_line,
            widest: layout.widest,
            may_end_early: layout.groups.len() > 1,
            count: 0,
            last: None,
            last_levels: Vec::new(),
            unsplit_row: Vec::new(),
            bad_values: BTreeMap::new(),
        }
    }

    fn quoted_cell(&self, column: usize) -> String {
        quoted(&utf8_or_windows_1252(self.cells.get(column)))
    }

    /// The time of the row in `cells`.
    fn time(&self) -> Result<u64, InputError> {
        let Some(time) = self.group.time else {
            return Ok(self.count);
        };
        let ticks = time.read(&utf8_or_windows_1252(self.cells.get(time.column)));
        let ticks = ticks.filter(|&ticks| self.last.is_none_or(|last| last.time <= ticks));
        ticks.ok_or_else(|| {
            let cell = self.quoted_cell(time.column);
            self.text
                .fault(format!("{cell} is not a time after that of the row before"))
        })
    }

    /// The row in `cells`.
    fn change(&mut self) -> Result<Change, InputError> {
        let mut change = Change::default();
        match &self.group.levels {
            LevelColumns::Separate(columns) => {
                for (channel, &column) in columns.iter().enumerate() {
                    let level = cell_level(self.cells.get(column));
                    if level.is_none() && !self.bad_values.contains_key(&channel) {
                        self.bad_values.insert(channel, self.no_level(column));
                    }
                    change.set(channel, level.flatten());
                }
            }
            &LevelColumns::Packed { column, radix } => {
                let cell = String::from_utf8_lossy(self.cells.get(column)).replace(' ', "");
                let digits = cell.strip_prefix(if radix == 2 { "0b" } else { "0x" });
                let number = u16::from_str_radix(digits.unwrap_or(&cell), radix);
                change.high = number.map_err(|_| self.no_level(column))?.into();
            }
        }
        // A remark may follow a row, but a surplus level means that cells have shifted.
        let (count, last) = (self.cells.count, self.cells.count.saturating_sub(1));
        let lacks_time = self.group.time.is_some_and(|time| count <= time.column);
        if lacks_time || count > self.widest && cell_level(self.cells.get(last)).is_some() {
            return Err(self.wrong_width());
        }
        change.time = self.time()?;
        Ok(change)
    }

    fn wrong_width(&self) -> InputError {
        let (found, widest) = (self.cells.count, self.widest);
        self.text.fault(format!("the row has {found} cells where the first have {widest}: the file is truncated or damaged"))
    }

    fn no_level(&self, column: usize) -> InputError {
        if self.cells.count <= column {
            return self.wrong_width();
        }
        let (cell, number) = (self.quoted_cell(column), column + 1);
        self.text
            .fault(format!("{cell} in column {number} is not a level, 0 or 1"))
    }

    /// The change that marks the end of the file.
    fn end(&mut self) -> Result<Option<Change>, InputError> {
        let mut end = self.last;
        if !self.unsplit_row.is_empty() {
            self.cells.split(&std::mem::take(&mut self.unsplit_row));
            end = Some(self.change()?);
        } else if let Some(end) = end.as_mut().filter(|_| self.group.time.is_none()) {
            end.time = self.count;
        }
        self.last = None;
        Ok(end)
    }

    /// Whether the current line differs from the last only in a time in its first column.
    fn repeats_levels(&mut self) -> bool {
        let line = self.text.line();
        let after_time = line.iter().position(|&byte| byte == self.cells.delimiter);
        let levels = &line[after_time.unwrap_or(0)..];
        self.unsplit_row.clear();
        let repeats = levels == self.last_levels && self.last.is_some();
        if repeats {
            self.unsplit_row.extend_from_slice(line);
        } else {
            levels.clone_into(&mut self.last_levels);
        }
        repeats
    }
}

impl Changes for Rows {
    fn next_change(&mut self) -> Result<Option<Change>, InputError> {
        let time_column = self.group.time.map(|time| time.column);
        while self.text.advance()? {
            if self.text.number() < self.first_line
                || is_no_row(self.text.line())
                || time_column == Some(0) && !self.may_end_early && self.repeats_levels()
            {
                continue;
            }
            self.cells.split(self.text.line());
            if self.may_end_early && time_column.is_some_and(|time| self.cells.get(time).is_empty())
            {
                continue;
            }
            self.last = Some(self.change()?);
            self.count += 1 + self.text.skip_copies() as u64;
            return Ok(self.last);
        }
        self.end()
    }

    fn bad_value(&self, channel: usize) -> Option<InputError> {
        self.bad_values.get(&channel).cloned()
    }
}
