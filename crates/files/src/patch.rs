//! Changing parts of a text file, and no other byte of it.

use std::io::{self, BufReader, Chain, Cursor, Read, Write};
use std::ops::Range;

use encoding_rs::{Encoding, UTF_16BE};

use crate::lines::utf16_encoding;

/// Copies text while replacing parts of it. Its encoding, byte-order mark and line ends are kept.
///
/// Positions in the file are given as [`SavedLine::offset`](crate::SavedLine::offset) counts them.
pub struct Patcher<R, W> {
    source: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    out: W,
    utf16: Option<&'static Encoding>,
    offset: u64,
    after_high_surrogate: bool,
}

impl<R: Read, W: Write> Patcher<R, W> {
    /// Starts at the first byte of `source`.
    pub fn new(mut source: R, mut out: W) -> io::Result<Self> {
        let mut opening = Vec::new();
        (&mut source).take(2).read_to_end(&mut opening)?;
        let utf16 = utf16_encoding(&opening);
        // The decoder drops a byte-order mark, so offsets do not count it.
        if matches!(opening[..], [0xff, 0xfe] | [0xfe, 0xff]) {
            out.write_all(&std::mem::take(&mut opening))?;
        }
        Ok(Self {
            source: BufReader::new(Cursor::new(opening).chain(source)),
            out,
            utf16,
            offset: 0,
            after_high_surrogate: false,
        })
    }

    /// Puts `text` in the place of `span`, which must lie after the spans replaced so far.
    ///
    /// In a file that is neither UTF-8 nor UTF-16, only ASCII reads back as it was meant.
    pub fn replace(&mut self, span: Range<u64>, text: &str) -> io::Result<()> {
        self.advance(span.start, true)?;
        self.advance(span.end, false)?;
        match self.utf16 {
            None => self.out.write_all(text.as_bytes()),
            Some(order) => text.encode_utf16().try_for_each(|unit| {
                let unit = if order == UTF_16BE {
                    unit.swap_bytes()
                } else {
                    unit
                };
                self.out.write_all(&unit.to_le_bytes())
            }),
        }
    }

    /// Copies the rest, and gives back the output.
    pub fn finish(mut self) -> io::Result<W> {
        io::copy(&mut self.source, &mut self.out)?;
        Ok(self.out)
    }

    /// Reads on to the offset `to`, and copies or drops what it passes.
    fn advance(&mut self, to: u64, copies: bool) -> io::Result<()> {
        let out: &mut dyn Write = if copies {
            &mut self.out
        } else {
            &mut io::sink()
        };
        if self.utf16.is_none() {
            let wanted = to.saturating_sub(self.offset);
            self.offset += io::copy(&mut (&mut self.source).take(wanted), out)?;
        }
        while self.offset < to {
            let mut bytes = [0; 2];
            self.source.read_exact(&mut bytes)?;
            out.write_all(&bytes)?;
            let unit = if self.utf16 == Some(UTF_16BE) {
                u16::from_be_bytes(bytes)
            } else {
                u16::from_le_bytes(bytes)
            };
            // Offsets count UTF-8 bytes: three for a lone surrogate (U+FFFD), and four for a pair.
            self.offset += match unit {
                0..0x80 => 1,
                0x80..0x800 => 2,
                0xdc00..0xe000 if self.after_high_surrogate => 1,
                _ => 3,
            };
            self.after_high_surrogate = (0xd800..0xdc00).contains(&unit);
        }
        if self.offset == to {
            Ok(())
        } else {
            Err(io::Error::other("the file changed while it was being read"))
        }
    }
}
