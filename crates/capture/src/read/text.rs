//! The lines of a CSV or VCD file, which may be gzipped.

use std::io::{self, BufReader, Read};

use cordic35_files::{InputError, LineReader};
use flate2::bufread::MultiGzDecoder;

use super::input::Input;
use super::limits::{LINE_LIMIT, bomb};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

pub(super) type Text = LineReader<Box<dyn Read>>;

/// Reads from the beginning of the file.
pub(super) fn open(input: &Input) -> Result<Text, InputError> {
    let mut magic = [0; 2];
    let is_gzipped = input.at(0).read_exact(&mut magic).is_ok() && magic == GZIP_MAGIC;
    let bytes: Box<dyn Read> = if is_gzipped {
        Box::new(Gunzipped {
            decoder: MultiGzDecoder::new(BufReader::new(input.at(0))),
            unpacked: 0,
        })
    } else {
        Box::new(input.at(0))
    };
    LineReader::new(&input.name, bytes, LINE_LIMIT)
}

struct Gunzipped {
    decoder: MultiGzDecoder<BufReader<Input>>,
    unpacked: u64,
}

impl Read for Gunzipped {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| {
            io::Error::other(format!(
                "the gzip archive is truncated or damaged ({error})"
            ))
        })?;
        self.unpacked += count as u64;
        let packed = self.decoder.get_ref();
        match bomb(
            packed.get_ref().position() - packed.buffer().len() as u64,
            self.unpacked,
        ) {
            Some(cause) => Err(io::Error::other(cause)),
            None => Ok(count),
        }
    }
}
