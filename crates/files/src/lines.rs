//! Text as a stream of lines, in constant memory.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Chain, Cursor, Read};
use std::ops::Range;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use crate::{InputError, SizeLimit, input_name, open_input, utf8_or_windows_1252};

/// DOS editors end a file with this.
const END_OF_FILE_MARK: u8 = 0x1a;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// How much is asked of the source at a time.
const READ_BYTES: usize = 1 << 15;

/// One line, without its ending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// Counted from 1.
    pub number: usize,
    /// Bytes that were not valid in the file's encoding stand as U+FFFD.
    pub text: String,
}

/// One line with its place, for a reader that has to change the file with a [`Patcher`](crate::Patcher).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SavedLine {
    /// Counted from 1.
    pub number: usize,
    /// Where `bytes` starts in the file. UTF-16 is counted as the UTF-8 that it is turned into.
    pub offset: u64,
    /// As in the file, but for UTF-16, and without the line's ending or a byte-order mark.
    pub bytes: Vec<u8>,
    is_utf8: bool,
}

impl SavedLine {
    /// Read as UTF-8, or else as Windows-1252.
    pub fn text(&self) -> Cow<'_, str> {
        utf8_or_windows_1252(&self.bytes)
    }

    /// The file's offset of the byte at `index` in [`SavedLine::text`].
    pub fn offset_of(&self, index: usize) -> u64 {
        let characters = || {
            self.text()
                .char_indices()
                .take_while(|(at, _)| *at < index)
                .count()
        };
        self.offset + if self.is_utf8 { index } else { characters() } as u64
    }
}

/// A source whose first bytes have been read to tell its encoding, and put back.
type Reopened<R> = Chain<Cursor<Vec<u8>>, R>;

enum Decoder<R> {
    Bytes(Reopened<R>),
    Utf16(Box<DecodeReaderBytes<Reopened<R>, Vec<u8>>>),
}

/// Splits UTF-8 or UTF-16 text into lines that end in LF, CRLF or CR, without copying them.
///
/// It is for files with too many lines to afford a `String` for each. [`TextLines`] is the
/// convenient form.
pub struct LineReader<R> {
    name: String,
    decoder: Decoder<R>,
    line_limit: SizeLimit,
    /// Text that has been read. Only the first `filled` bytes are valid.
    buffer: Vec<u8>,
    filled: usize,
    /// How many bytes have been dropped from the front of `buffer`.
    dropped: u64,
    /// The current line in `buffer`, with its ending.
    whole: Range<usize>,
    /// The same without its ending, byte-order marks and end-of-file marks.
    content: Range<usize>,
    number: usize,
    after_carriage_return: bool,
}

impl<R: Read> LineReader<R> {
    /// Reads from `source`, which errors call `name`. A line longer than `line_limit` is an error.
    pub fn new(
        name: impl fmt::Display,
        mut source: R,
        line_limit: SizeLimit,
    ) -> Result<Self, InputError> {
        let mut opening = Vec::new();
        let read = (&mut source).take(2).read_to_end(&mut opening);
        read.map_err(|error| InputError::new(&name, error))?;
        let utf16 = utf16_encoding(&opening);
        let bytes = Cursor::new(opening).chain(source);
        let decoder = match utf16 {
            None => Decoder::Bytes(bytes),
            Some(_) => Decoder::Utf16(Box::new(
                DecodeReaderBytesBuilder::new().encoding(utf16).build(bytes),
            )),
        };
        Ok(Self {
            name: name.to_string(),
            decoder,
            line_limit,
            buffer: Vec::new(),
            filled: 0,
            dropped: 0,
            whole: 0..0,
            content: 0..0,
            number: 0,
            after_carriage_return: false,
        })
    }

    /// What errors call this input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The current line, without its ending.
    pub fn line(&self) -> &[u8] {
        &self.buffer[self.content.clone()]
    }

    /// The current line's number, counted from 1.
    pub const fn number(&self) -> usize {
        self.number
    }

    /// An error on the current line.
    pub fn fault(&self, cause: impl fmt::Display) -> InputError {
        InputError::new(&self.name, cause).at_line(self.number.max(1))
    }

    /// The next `count` bytes of text, or as many as there are. They stay unread, and the current
    /// line is forgotten.
    pub fn peek(&mut self, count: usize) -> Result<&[u8], InputError> {
        while self.unread().len() < count && self.fill()? {}
        let unread = self.unread();
        Ok(&unread[..count.min(unread.len())])
    }

    /// Moves to the next line, and returns whether there is one.
    pub fn advance(&mut self) -> Result<bool, InputError> {
        // The LF of a CRLF may come in a later read than its CR.
        if std::mem::take(&mut self.after_carriage_return) && self.peek(1)? == b"\n" {
            self.whole.end += 1;
        }
        let mut length = 0;
        let ending = loop {
            let unsearched = &self.unread()[length..];
            let end = (unsearched.iter()).position(|byte| matches!(byte, b'\n' | b'\r' | 0));
            length += end.unwrap_or(unsearched.len());
            if length as u64 > self.line_limit.bytes() {
                let limit = self.line_limit;
                return Err(
                    self.next_fault(format!("the line is longer than the limit of {limit}"))
                );
            }
            match self.unread()[length..] {
                [0, ..] => {
                    return Err(self.next_fault("this is not text; save it as UTF-8 or UTF-16"));
                }
                [b'\r', b'\n', ..] => break 2,
                [_, ..] => break 1,
                [] => {}
            }
            match (self.fill()?, length) {
                (true, _) => {}
                (false, 0) => return Ok(false),
                (false, _) => break 0,
            }
        };
        let start = self.whole.end;
        (self.content, self.whole) = (start..start + length, start..start + length + ending);
        self.after_carriage_return = self.buffer[self.whole.end - 1] == b'\r';
        self.number += 1;
        // Files joined with `cat` have byte-order marks in the middle too.
        while self.line().starts_with(BYTE_ORDER_MARK) {
            self.content.start += BYTE_ORDER_MARK.len();
        }
        while self.line().last() == Some(&END_OF_FILE_MARK) {
            self.content.end -= 1;
        }
        Ok(true)
    }

    /// Passes over exact copies of the current line, as far as they are in memory, and counts them.
    pub fn skip_copies(&mut self) -> usize {
        let (from, later) = (&self.buffer[self.whole.start..], self.unread());
        let blocks = from.chunks_exact(8).zip(later.chunks_exact(8));
        let mut same = 8 * blocks.take_while(|(a, b)| a == b).count();
        let bytes = from[same..].iter().zip(&later[same..]);
        same += bytes.take_while(|(a, b)| a == b).count();
        let copies = same.checked_div(self.whole.len()).unwrap_or(0);
        let skipped = copies * self.whole.len();
        self.whole = self.whole.start + skipped..self.whole.end + skipped;
        self.number += copies;
        copies
    }

    fn unread(&self) -> &[u8] {
        &self.buffer[self.whole.end..self.filled]
    }

    fn next_fault(&self, cause: impl fmt::Display) -> InputError {
        InputError::new(&self.name, cause).at_line(self.number + 1)
    }

    /// Drops what has been read, and reads once, so that a line from a pipe is never kept waiting
    /// for later ones. Returns whether there was more.
    fn fill(&mut self) -> Result<bool, InputError> {
        let read = self.whole.end;
        if read > 0 {
            self.buffer.copy_within(read..self.filled, 0);
        }
        (self.filled, self.dropped) = (self.filled - read, self.dropped + read as u64);
        (self.whole, self.content) = (0..0, 0..0);
        if self.buffer.len() < self.filled + READ_BYTES {
            self.buffer.resize(self.filled + READ_BYTES, 0);
        }
        loop {
            let room = &mut self.buffer[self.filled..];
            let count = match &mut self.decoder {
                Decoder::Bytes(source) => source.read(room),
                Decoder::Utf16(source) => source.read(room),
            };
            match count {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(self.next_fault(error)),
                Ok(count) => {
                    self.filled += count;
                    return Ok(count > 0);
                }
            }
        }
    }
}

/// The lines of UTF-8 or UTF-16 text, ended by LF, CRLF or CR. It ends after the first error.
pub struct TextLines<'a> {
    reader: LineReader<Box<dyn Read + Send + 'a>>,
    allows_code_page: bool,
    failed: bool,
}

impl<'a> TextLines<'a> {
    /// Opens a file, or standard input for `-`. A line longer than `line_limit` is an error.
    pub fn open(path: &Path, line_limit: SizeLimit) -> Result<Self, InputError> {
        Self::new(input_name(path), open_input(path)?, line_limit)
    }

    /// Reads from `source`, which errors call `name`.
    pub fn new(
        name: impl fmt::Display,
        source: impl Read + Send + 'a,
        line_limit: SizeLimit,
    ) -> Result<Self, InputError> {
        Ok(Self {
            reader: LineReader::new(name, Box::new(source) as _, line_limit)?,
            allows_code_page: false,
            failed: false,
        })
    }

    /// Reads a line that is not UTF-8 as Windows-1252, instead of putting U+FFFD into it.
    #[must_use]
    pub fn or_windows_1252(mut self) -> Self {
        self.allows_code_page = true;
        self
    }

    /// What errors call this input.
    pub fn name(&self) -> &str {
        self.reader.name()
    }

    /// The next line as it was saved.
    pub fn next_saved(&mut self) -> Option<Result<SavedLine, InputError>> {
        if self.failed {
            return None;
        }
        let reader = &mut self.reader;
        let found = reader.advance();
        self.failed = found.is_err();
        let saved = |found: bool| {
            found.then(|| SavedLine {
                number: reader.number,
                offset: reader.dropped + reader.content.start as u64,
                bytes: reader.line().to_vec(),
                is_utf8: str::from_utf8(reader.line()).is_ok(),
            })
        };
        found.map(saved).transpose()
    }
}

impl Iterator for TextLines<'_> {
    type Item = Result<Line, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.next_saved()?.map(|line| {
            Line {
                number: line.number,
                text: if self.allows_code_page {
                    line.text()
                } else {
                    String::from_utf8_lossy(&line.bytes)
                }
                .into_owned(),
            }
        }))
    }
}

/// Without a mark, UTF-16 shows itself by the zero byte of its first character.
pub(crate) fn utf16_encoding(opening: &[u8]) -> Option<&'static Encoding> {
    match opening {
        [0xff, 0xfe] | [1..=0x7f, 0] => Some(UTF_16LE),
        [0xfe, 0xff] | [0, 1..=0x7f] => Some(UTF_16BE),
        _ => None,
    }
}
