//! The words of a capture, kept in a temporary file so that they can be gone through again.

use std::io::{self, BufWriter, Read, Write};

use cordic35_files::InputError;
use tempfile::SpooledTempFile;

use crate::line::Levels;
use crate::read::Input;

/// The most words in one capture: about 50 minutes of a real calculator.
const WORD_LIMIT: u64 = 10_000_000;
/// A smaller spool stays in memory.
const MEMORY_BYTES: usize = 8 << 20;
const NUMBER_BYTES: usize = size_of::<u64>();

/// One word of every channel.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    /// Counted from the first word of the file, and through silences.
    pub(crate) number: u64,
    /// Whether it is the first word, or the first after the marks broke off.
    pub(crate) after_break: bool,
    /// Whether it lies partly before the first mark or after the last, so that its bit times are
    /// worked out from the word beside it.
    pub(crate) extrapolated: bool,
    /// Bit n is set if channel n has a pulse that is off its bit time, or cut short.
    pub(crate) flawed: u64,
    pub(crate) levels: Vec<Levels>,
}

pub(super) struct SpoolWriter {
    /// The capture's name, for errors.
    name: String,
    file: BufWriter<SpooledTempFile>,
    channels: usize,
    frames: u64,
}

impl SpoolWriter {
    pub(super) fn new(name: &str, channels: usize) -> Self {
        Self {
            name: name.to_owned(),
            file: BufWriter::with_capacity(1 << 16, SpooledTempFile::new(MEMORY_BYTES)),
            channels,
            frames: 0,
        }
    }

    pub(super) fn write(&mut self, frame: &Frame) -> Result<(), InputError> {
        self.frames += 1;
        if frame.number >= WORD_LIMIT {
            let cause = format!("the capture is longer than the limit of {WORD_LIMIT} words");
            return Err(InputError::new(&self.name, cause));
        }
        let head =
            frame.number << 2 | u64::from(frame.after_break) << 1 | u64::from(frame.extrapolated);
        let levels = frame
            .levels
            .iter()
            .flat_map(|levels| [levels.high, levels.known]);
        let mut numbers = [head, frame.flawed].into_iter().chain(levels);
        let written = numbers.try_for_each(|number| self.file.write_all(&number.to_le_bytes()));
        written.map_err(|error| unusable(&self.name, &error))
    }

    pub(super) fn finish(self) -> Result<Frames, InputError> {
        let file = self.file.into_inner();
        let file = file.map_err(|error| unusable(&self.name, error.error()))?;
        Ok(Frames {
            input: Input::new(&self.name, file, |_, _| ())?,
            frame_bytes: NUMBER_BYTES * (2 + 2 * self.channels),
            left: self.frames,
            buffer: Vec::new(),
            position: 0,
        })
    }
}

fn unusable(name: &str, error: &io::Error) -> InputError {
    InputError::new(
        name,
        format!("cannot keep its words in a temporary file: {error}"),
    )
}

/// The frames from some point on. A clone reads on from the same point.
#[derive(Clone)]
pub(crate) struct Frames {
    input: Input,
    frame_bytes: usize,
    left: u64,
    buffer: Vec<u8>,
    position: usize,
}

impl Iterator for Frames {
    type Item = Result<Frame, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.position == self.buffer.len() {
            let frames = self.left.min(64);
            self.left -= frames;
            self.buffer.resize(frames as usize * self.frame_bytes, 0);
            self.position = 0;
            if let Err(error) = self.input.read_exact(&mut self.buffer) {
                return Some(Err(unusable(&self.input.name, &error)));
            }
        }
        let bytes = self
            .buffer
            .get(self.position..self.position + self.frame_bytes)?;
        self.position += self.frame_bytes;
        let ([head, flawed], levels) = bytes.as_chunks::<NUMBER_BYTES>().0.split_first_chunk()?;
        let head = u64::from_le_bytes(*head);
        let levels = levels.as_chunks().0.iter();
        Some(Ok(Frame {
            number: head >> 2,
            after_break: head & 2 != 0,
            extrapolated: head & 1 != 0,
            flawed: u64::from_le_bytes(*flawed),
            levels: levels
                .map(|&[high, known]| {
                    Levels::new(u64::from_le_bytes(high), u64::from_le_bytes(known))
                })
                .collect(),
        }))
    }
}
