//! The cells of one line of CSV.

use cordic35_files::utf8_or_windows_1252;
use csv_core::ReaderBuilder;

/// Splits one line into its cells.
pub(super) struct Cells {
    parser: csv_core::Reader,
    pub(super) delimiter: u8,
    bytes: Vec<u8>,
    ends: Vec<usize>,
    pub(super) count: usize,
}

impl Cells {
    pub(super) fn delimiter_of(line: &[u8]) -> u8 {
        let delimiter = b"\t;".iter().copied().find(|byte| line.contains(byte));
        delimiter.unwrap_or(b',')
    }

    pub(super) fn new(delimiter: u8) -> Self {
        Self {
            parser: ReaderBuilder::new().delimiter(delimiter).build(),
            delimiter,
            bytes: Vec::new(),
            ends: Vec::new(),
            count: 0,
        }
    }

    pub(super) fn split(&mut self, line: &[u8]) {
        if self.bytes.len() <= line.len() {
            self.bytes.resize(line.len() + 1, 0);
            self.ends.resize(line.len() + 2, 0);
        }
        // Nearly all lines have no quotes, and are split several times as fast without the parser.
        let mut has_quotes = false;
        let (mut written, mut count) = (0, 0);
        for &byte in line {
            has_quotes |= byte == b'"';
            if byte == self.delimiter {
                self.ends[count] = written;
                count += 1;
            } else {
                self.bytes[written] = byte;
                written += 1;
            }
        }
        self.ends[count] = written;
        self.count = if has_quotes {
            self.parse(line)
        } else {
            count + 1
        };
        // Spreadsheets pad rows with empty cells.
        while self.count > 0 && self.get(self.count - 1).is_empty() {
            self.count -= 1;
        }
    }

    /// Returns the number of cells.
    fn parse(&mut self, line: &[u8]) -> usize {
        let (_, _, written, mut count) =
            (self.parser).read_record(line, &mut self.bytes, &mut self.ends);
        // Empty input tells the parser that the line has ended.
        let (bytes, ends) = (&mut self.bytes[written..], &mut self.ends[count..]);
        count += self.parser.read_record(&[], bytes, ends).3;
        self.parser.reset();
        count
    }

    /// A cell past the end of the row is empty.
    pub(super) fn get(&self, index: usize) -> &[u8] {
        if index >= self.count {
            return &[];
        }
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.bytes[start..self.ends[index]].trim_ascii()
    }

    pub(super) fn texts(&self) -> Vec<String> {
        let cells = (0..self.count).map(|index| utf8_or_windows_1252(self.get(index)));
        cells.map(String::from).collect()
    }
}

/// Whether a line holds no row: a comment, sigrok-cli's `META`, or nothing but delimiters.
pub(super) fn is_no_row(line: &[u8]) -> bool {
    is_comment(line)
        || line
            .iter()
            .all(|byte| matches!(byte, b' ' | b'\t' | b',' | b';' | b'"'))
}

pub(super) fn is_comment(line: &[u8]) -> bool {
    matches!(line, [b';' | b'#', ..] | [b'"', b';', ..]) || line.starts_with(b"META ")
}
