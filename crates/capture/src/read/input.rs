//! A capture's bytes, which several readers go through at once.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::rc::Rc;

use cordic35_files::{InputError, input_name, is_standard_stream, open_file, open_input};

use super::limits::UNPACKED_LIMIT;

/// How much of a pipe is copied at a time.
const PIPE_BYTES: u64 = 1 << 16;

trait Storage: Read + Seek {}

impl<T: Read + Seek> Storage for T {}

/// A pipe, and the temporary file that it is copied to, as a capture is read more than once.
struct Pipe {
    source: Box<dyn Read>,
    copy: std::fs::File,
}

struct Shared {
    bytes: Box<dyn Storage>,
    /// Of a pipe, as much as has been copied.
    length: u64,
    /// `None` for a file, and once the pipe has ended.
    pipe: Option<Pipe>,
    /// Bytes read in this pass, by all readers.
    done: u64,
    progress: Box<dyn FnMut(u64, u64)>,
}

impl Shared {
    /// Copies a pipe until the byte at `position` is on disk. Nothing is copied before it is asked
    /// for, so a pipe that is refused, as for an endless line, is not read any further.
    fn reach(&mut self, position: u64) -> io::Result<()> {
        while let Some(Pipe { source, copy }) = &mut self.pipe
            && self.length <= position
        {
            if self.length > UNPACKED_LIMIT {
                let limit = UNPACKED_LIMIT >> 30;
                let cause = format!("it is longer than the limit of {limit} GiB");
                return Err(io::Error::other(cause));
            }
            copy.seek(SeekFrom::End(0))?;
            let count = io::copy(&mut source.take(PIPE_BYTES), copy)?;
            self.length += count;
            self.pipe.take_if(|_| count < PIPE_BYTES);
        }
        Ok(())
    }
}

/// A reader with a position of its own. Clones share the file.
#[derive(Clone)]
pub(crate) struct Input {
    pub(crate) name: Rc<str>,
    position: u64,
    shared: Rc<RefCell<Shared>>,
}

impl Input {
    pub(crate) fn open(
        path: &Path,
        progress: impl FnMut(u64, u64) + 'static,
    ) -> Result<Self, InputError> {
        let name = input_name(path);
        if !is_standard_stream(path) && path.is_file() {
            return Self::new(&name, open_file(path)?, progress);
        }
        let source = open_input(path)?;
        let files = tempfile::tempfile().and_then(|copy| Ok((copy.try_clone()?, copy)));
        let (bytes, copy) = files.map_err(|error| InputError::new(&name, error))?;
        let input = Self::new(&name, bytes, progress)?;
        input.shared.borrow_mut().pipe = Some(Pipe { source, copy });
        Ok(input)
    }

    pub(crate) fn new(
        name: &str,
        mut bytes: impl Read + Seek + 'static,
        progress: impl FnMut(u64, u64) + 'static,
    ) -> Result<Self, InputError> {
        let length = bytes.seek(SeekFrom::End(0));
        Ok(Self {
            name: name.into(),
            position: 0,
            shared: Rc::new(RefCell::new(Shared {
                bytes: Box::new(bytes),
                length: length.map_err(|error| InputError::new(name, error))?,
                pipe: None,
                done: 0,
                progress: Box::new(progress),
            })),
        })
    }

    /// Another reader, at `position`.
    pub(super) fn at(&self, position: u64) -> Self {
        Self {
            position,
            ..self.clone()
        }
    }

    pub(super) const fn position(&self) -> u64 {
        self.position
    }

    /// This reads a pipe to its end.
    pub(super) fn length(&self) -> io::Result<u64> {
        let shared = &mut *self.shared.borrow_mut();
        shared.reach(u64::MAX)?;
        Ok(shared.length)
    }

    /// Starts the progress report again from 0.
    pub(super) fn begin_pass(&self) {
        self.shared.borrow_mut().done = 0;
    }

    pub(crate) fn fault(&self, cause: impl Display) -> InputError {
        InputError::new(&self.name, cause)
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let shared = &mut *self.shared.borrow_mut();
        shared.reach(self.position)?;
        shared.bytes.seek(SeekFrom::Start(self.position))?;
        let count = shared.bytes.read(buffer)?;
        self.position += count as u64;
        shared.done += count as u64;
        (shared.progress)(shared.done.min(shared.length), shared.length);
        Ok(count)
    }
}

impl Seek for Input {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.length()?.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
