//! Delimited text as rows of cells, each of which knows its place in the file.

use std::collections::VecDeque;
use std::io::{Cursor, SeekFrom};
use std::ops::Range;

use cordic35_files::{InputError, SavedLine, unmarked_cell, utf8_or_windows_1252};

use crate::check::source::{Lines, ROW_LIMIT, Source};

/// A spreadsheet's cell holds up to 253 line breaks.
const MOST_LINES_IN_A_ROW: usize = 256;
const QUOTE: u8 = b'"';

pub(super) struct Row {
    /// The line that it starts on.
    pub(super) line: usize,
    pub(super) cells: Vec<Cell>,
    /// The offset after its last cell.
    pub(super) end: u64,
}

pub(super) struct Cell {
    /// Without padding, quotes, or the mark that keeps it text in a spreadsheet.
    pub(super) text: String,
    /// Where `text` is in the file, so that it can be replaced without touching its quotes or padding.
    pub(super) span: Range<u64>,
    /// Its quote opens at the end of a line, so that `text` starts on a later one.
    starts_below: bool,
}

impl Cell {
    /// The lines of its text below the one on which it opens.
    pub(super) fn later_lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines().skip(usize::from(!self.starts_below))
    }
}

impl Row {
    /// Empty past the row's end.
    pub(super) fn text(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| &cell.text)
    }

    /// The cells that are not empty.
    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        let texts = self.cells.iter().map(|cell| cell.text.as_str());
        texts.filter(|text| !text.is_empty())
    }

    pub(super) fn is_comment(&self) -> bool {
        self.text(0).starts_with('#') && !is_spreadsheet_error(self.text(0))
    }
}

/// What a spreadsheet leaves of a failed formula: `#NAME?`, `#VALUE!`, `#N/A` or `Err:509`.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let is_error_code = |name: &str| {
        name.ends_with(['?', '!'])
            && name.contains(char::is_uppercase)
            && !name.contains(|letter: char| letter.is_lowercase() || letter == ' ')
    };
    text == "#N/A" || text.starts_with("Err:") || text.strip_prefix('#').is_some_and(is_error_code)
}

/// The rows that have anything in them.
pub(super) struct Rows {
    lines: Lines,
    /// Lines that were read in search of a closing quote.
    ahead: VecDeque<SavedLine>,
    parser: csv::Reader<Cursor<Vec<u8>>>,
    delimiter: u8,
}

/// A cell's contents, and where it stands in its row, quotes included.
type Field = (Vec<u8>, Range<usize>);

enum Quoting {
    Closed(Vec<Field>),
    /// The last cell goes on in the next line.
    Open,
    /// A quote is part of some text, as in `"5 inch` or `"about" half`.
    Stray,
}

impl Rows {
    pub(super) fn new(source: &Source, delimiter: u8) -> Result<Self, InputError> {
        let parser = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(Cursor::default());
        Ok(Self {
            lines: source.lines(ROW_LIMIT)?,
            ahead: VecDeque::new(),
            parser,
            delimiter,
        })
    }

    fn next_line(&mut self) -> Result<Option<SavedLine>, InputError> {
        match self.ahead.pop_front() {
            None => self.lines.next().transpose(),
            line => Ok(line),
        }
    }

    /// The parser is given one row at a time. Left to itself, it would let a stray quote swallow
    /// the rows that follow, and they would go unchecked.
    fn read_row(&mut self) -> Result<Option<Row>, InputError> {
        let Some(first) = self.next_line()? else {
            return Ok(None);
        };
        let is_comment = first.bytes.trim_ascii_start().starts_with(b"#");
        let mut text = first.bytes.clone();
        let mut lines = vec![first];
        let mut quoting = self.parse(&text);
        while matches!(quoting, Quoting::Open)
            && !is_comment
            && lines.len() < MOST_LINES_IN_A_ROW
            && (text.len() as u64) < ROW_LIMIT.bytes()
            && let Some(line) = self.next_line()?
        {
            text.push(b'\n');
            text.extend(&line.bytes);
            if line.bytes.contains(&QUOTE) {
                quoting = self.parse(&text);
            }
            lines.push(line);
        }
        let fields = match quoting {
            Quoting::Closed(fields) => fields,
            Quoting::Open | Quoting::Stray => {
                lines
                    .drain(1..)
                    .rev()
                    .for_each(|line| self.ahead.push_front(line));
                text.truncate(lines[0].bytes.len());
                self.split_ignoring_quotes(&text)
            }
        };
        let cell = |(contents, place): Field| {
            let (value, within) = value_of(&contents, &text[place.clone()]);
            let [start, end] =
                [within.start, within.end].map(|at| offset(&lines, place.start + at));
            Cell {
                text: value,
                span: start..end,
                starts_below: (contents.iter())
                    .take_while(|byte| byte.is_ascii_whitespace())
                    .any(|&byte| byte == b'\n'),
            }
        };
        Ok(Some(Row {
            line: lines[0].number,
            cells: fields.into_iter().map(cell).collect(),
            end: offset(&lines, text.len()),
        }))
    }

    fn parse(&mut self, text: &[u8]) -> Quoting {
        let mut record = csv::ByteRecord::new();
        *self.parser.get_mut() = Cursor::new(text.to_vec());
        let read = (self
            .parser
            .seek_raw(SeekFrom::Start(0), csv::Position::new()))
        .and_then(|()| self.parser.read_byte_record(&mut record));
        if read.is_err() {
            return Quoting::Stray;
        }
        // The parser accepts any quoting and gives no positions. So each cell is encoded again and
        // matched against the text, which finds both its place and any stray quote.
        let (mut fields, mut start) = (Vec::with_capacity(record.len()), 0);
        for contents in &record {
            let rest = text.get(start..).unwrap_or_default();
            let mut length = contents.len();
            if rest.starts_with(&[QUOTE]) {
                let quoted = in_quotes(contents);
                let has_tabbed_rows = self.delimiter == b'\t'
                    && contents.contains(&b'\t')
                    && contents.contains(&b'\n');
                if has_tabbed_rows || !quoted.starts_with(&rest[..rest.len().min(quoted.len())]) {
                    return Quoting::Stray;
                } else if rest.len() < quoted.len() {
                    return Quoting::Open;
                }
                length = quoted.len();
            } else if !rest.starts_with(contents) {
                return Quoting::Stray;
            }
            fields.push((contents.to_vec(), start..start + length));
            start += length + 1;
        }
        Quoting::Closed(fields)
    }

    fn split_ignoring_quotes(&self, text: &[u8]) -> Vec<Field> {
        let mut start = 0;
        let field = |contents: &[u8]| {
            let place = start..start + contents.len();
            start = place.end + 1;
            (contents.to_vec(), place)
        };
        text.split(|&byte| byte == self.delimiter)
            .map(field)
            .collect()
    }
}

impl Iterator for Rows {
    type Item = Result<Row, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.read_row().transpose()? {
                Ok(row) if row.texts().next().is_none() => {}
                row => return Some(row),
            }
        }
    }
}

/// A cell as CSV writes it in quotes, with each quote inside doubled.
fn in_quotes(contents: &[u8]) -> Vec<u8> {
    let mut text = vec![QUOTE];
    for &byte in contents {
        text.extend(std::iter::repeat_n(byte, 1 + usize::from(byte == QUOTE)));
    }
    text.push(QUOTE);
    text
}

/// A cell's value, and where that stands in what was `written`.
fn value_of(contents: &[u8], written: &[u8]) -> (String, Range<usize>) {
    let text = utf8_or_windows_1252(contents);
    // The parser leaves the quotes on a cell that has a space before them.
    let text = text.trim();
    let text = text
        .strip_prefix('"')
        .and_then(|text| text.strip_suffix('"'))
        .unwrap_or(text);
    let value = unmarked_cell(text).trim();
    let is_quoted =
        written.len() > 1 && written.starts_with(&[QUOTE]) && written.ends_with(&[QUOTE]);
    let inside = usize::from(is_quoted)..written.len() - usize::from(is_quoted);
    let place = match value.as_bytes() {
        [] => None,
        value => written
            .windows(value.len())
            .position(|window| window == value),
    };
    (
        value.to_owned(),
        place.map_or(inside, |start| start..start + value.len()),
    )
}

/// The file's offset of the byte at `index` in `lines`, as they read when joined by line feeds.
fn offset(lines: &[SavedLine], mut index: usize) -> u64 {
    let mut offset = 0;
    for line in lines {
        offset = line.offset + index as u64;
        match index.checked_sub(line.bytes.len() + 1) {
            Some(further) => index = further,
            None => break,
        }
    }
    offset
}
