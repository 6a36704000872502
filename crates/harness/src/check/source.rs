//! A regression file's bytes, which can be read again and again in constant memory.

use std::fmt;
use std::io::{self, BufWriter, Cursor, Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use cordic35_files::{InputError, Patcher, SavedLine, SizeLimit, TextLines, is_content};
use tempfile::SpooledTempFile;

use crate::OptionNames;

pub(super) const ROW_LIMIT: SizeLimit = SizeLimit::mib(1);
/// Beyond this size a [`Revision`] is kept in a temporary file.
const BYTES_IN_MEMORY: usize = 1 << 20;

trait Bytes: Read + Seek + Send {}
impl<T: Read + Seek + Send> Bytes for T {}

#[derive(Clone)]
pub(super) struct Source {
    pub(super) name: String,
    pub(super) option_names: OptionNames,
    bytes: Arc<Mutex<dyn Bytes>>,
}

/// A reader of a [`Source`] from its start. Several can be in use at once.
pub(super) struct Reader {
    bytes: Arc<Mutex<dyn Bytes>>,
    position: u64,
}

impl Source {
    pub(super) fn new(name: impl fmt::Display, bytes: impl Read + Seek + Send + 'static) -> Self {
        Self {
            name: name.to_string(),
            option_names: OptionNames::default(),
            bytes: Arc::new(Mutex::new(bytes)),
        }
    }

    pub(super) fn in_memory(name: impl fmt::Display, bytes: Vec<u8>) -> Self {
        Self::new(name, Cursor::new(bytes))
    }

    pub(super) fn reader(&self) -> Reader {
        Reader {
            bytes: Arc::clone(&self.bytes),
            position: 0,
        }
    }

    /// All the lines. One that is longer than `limit` is an error.
    pub(super) fn lines(&self, limit: SizeLimit) -> Result<Lines, InputError> {
        TextLines::new(&self.name, self.reader(), limit).map(Lines)
    }

    /// The lines that are neither blank nor comments.
    pub(super) fn content_lines(
        &self,
        limit: SizeLimit,
    ) -> Result<impl Iterator<Item = Result<SavedLine, InputError>>, InputError> {
        let lines = self.lines(limit)?;
        Ok(lines.filter(|line| line.as_ref().map_or(true, |line| is_content(&line.text()))))
    }

    pub(super) fn fault(&self, line: usize, cause: impl fmt::Display) -> InputError {
        InputError::new(&self.name, cause).at_line(line)
    }

    /// Refuses a source that is longer than `limit`.
    pub(super) fn check_size(&self, limit: SizeLimit) -> Result<(), InputError> {
        let mut bytes = self.bytes.lock().unwrap_or_else(PoisonError::into_inner);
        let cause = match bytes.seek(SeekFrom::End(0)) {
            Ok(length) if length <= limit.bytes() => return Ok(()),
            Ok(_) => format!("the file is larger than the limit of {limit}"),
            Err(error) => error.to_string(),
        };
        Err(InputError::new(&self.name, cause))
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut bytes = self.bytes.lock().unwrap_or_else(PoisonError::into_inner);
        bytes.seek(SeekFrom::Start(self.position))?;
        let count = bytes.read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

pub(super) struct Lines(TextLines<'static>);

impl Iterator for Lines {
    type Item = Result<SavedLine, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_saved()
    }
}

/// A new version of a source, in which some parts are replaced, in order.
pub(super) struct Revision<'a> {
    source: &'a Source,
    patcher: Patcher<Reader, BufWriter<SpooledTempFile>>,
    is_changed: bool,
}

impl<'a> Revision<'a> {
    pub(super) fn of(source: &'a Source) -> Result<Self, InputError> {
        let draft = BufWriter::new(SpooledTempFile::new(BYTES_IN_MEMORY));
        let patcher = Patcher::new(source.reader(), draft);
        Ok(Self {
            source,
            patcher: patcher.map_err(|error| cannot_record(source, &error))?,
            is_changed: false,
        })
    }

    pub(super) fn replace(&mut self, span: Range<u64>, text: &str) -> Result<(), InputError> {
        self.is_changed = true;
        (self.patcher.replace(span, text)).map_err(|error| cannot_record(self.source, &error))
    }

    /// The new bytes, and whether they differ from the old.
    pub(super) fn finish(self) -> Result<(SpooledTempFile, bool), InputError> {
        let finish = || {
            let mut draft = self.patcher.finish()?.into_inner()?;
            draft.rewind()?;
            Ok((draft, self.is_changed))
        };
        finish().map_err(|error| cannot_record(self.source, &error))
    }
}

fn cannot_record(source: &Source, error: &io::Error) -> InputError {
    InputError::new(&source.name, format!("cannot record: {error}"))
}
