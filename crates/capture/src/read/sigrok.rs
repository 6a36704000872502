//! sigrok's `.sr`: chunks of samples, each a few bytes with a bit for each channel.

use cordic35_files::InputError;

use super::archive::{Archive, Joined};
use super::stream::{Change, Changes, Header, Opened};

const BUFFER_SAMPLES: usize = 1 << 16;
const MAX_SAMPLE_BYTES: usize = 64;
/// How much is read to tell which bits of a sample are in use.
const SURVEY_BYTES: usize = 16 << 20;

pub(super) fn open(archive: &Archive) -> Result<Opened, InputError> {
    let fault = |cause: &str| archive.input.fault(cause);
    let settings = archive.settings("metadata")?;
    let (numbers, channels) = settings.probes().map_err(|cause| fault(&cause))?;
    if channels.is_empty() {
        return Err(fault("the file has no logic channels"));
    }
    let width = settings.get("unitsize").and_then(|text| text.parse().ok());
    let width = width
        .filter(|width| (1..=MAX_SAMPLE_BYTES).contains(width))
        .ok_or_else(|| fault("the archive is damaged: it has no valid `unitsize`"))?;
    let stem = settings.get("capturefile").unwrap_or("logic-1");
    let open_chunks = || {
        if archive.has(stem) {
            Ok(archive.whole(stem))
        } else {
            archive.numbered(&format!("{stem}-"), 1)
        }
    };
    let chunks = open_chunks()?;
    if !chunks.size.is_multiple_of(width as u64) {
        return Err(fault("the archive is truncated: it ends within a sample"));
    }
    let mut header = Header::sampled(Vec::new(), settings.rate());
    let mut bits: Vec<_> = numbers
        .iter()
        .map(|number| number.wrapping_sub(1))
        .collect();
    if is_packed(open_chunks()?, width, &bits)? {
        bits = (0..bits.len()).collect();
        let note = "its probes' numbers have gaps, but their bits do not, as in DSView's export; they are read in order";
        header.notes.push(note.to_owned());
    }
    // sigrok names every probe of the device, even those that a sample has no room for.
    for (&bit, channel) in bits.iter().zip(channels) {
        if bit < 8 * width {
            header.channels.push(channel);
        } else {
            let why = "has no samples in the file".to_owned();
            header.unread.push((channel.name().to_owned(), why));
        }
    }
    bits.retain(|&bit| bit < 8 * width);
    let samples = Samples {
        chunks,
        width,
        bits,
        buffer: Vec::new(),
        position: 0,
        time: 0,
        last: None,
    };
    Ok((header, Box::new(samples)))
}

/// Whether the probes' bits lie side by side although their numbers, `bits`, have gaps. They do if
/// a bit in a gap is in use, and no bit beyond the count of probes is.
fn is_packed(mut chunks: Joined, width: usize, bits: &[usize]) -> Result<bool, InputError> {
    let mut gaps = (0..bits.len().min(8 * width)).filter(|bit| !bits.contains(bit));
    if gaps.clone().next().is_none() {
        return Ok(false);
    }
    let (mut bytes, mut used) = (Vec::new(), vec![0; width]);
    chunks.refill(&mut bytes, SURVEY_BYTES)?;
    for (index, byte) in bytes.into_iter().enumerate() {
        used[index % width] |= byte;
    }
    let is_used = |bit: usize| used[bit / 8] >> (bit % 8) & 1 != 0;
    Ok(gaps.any(is_used) && !(bits.len()..8 * width).any(is_used))
}

struct Samples {
    chunks: Joined,
    /// Bytes in a sample.
    width: usize,
    /// Each channel's bit in a sample.
    bits: Vec<usize>,
    buffer: Vec<u8>,
    position: usize,
    /// The number of the sample at `position`.
    time: u64,
    last: Option<Change>,
}

impl Changes for Samples {
    fn next_change(&mut self) -> Result<Option<Change>, InputError> {
        if self.position == self.buffer.len() {
            self.chunks
                .refill(&mut self.buffer, BUFFER_SAMPLES * self.width)?;
            self.position = 0;
        }
        let rest = &self.buffer[self.position..];
        let Some((sample, later)) = rest.split_at_checked(self.width) else {
            let time = self.time;
            return Ok(self.last.take().map(|last| Change { time, ..last }));
        };
        let level = |bit: usize| u64::from(sample[bit / 8] >> (bit % 8) & 1);
        self.last = Some(Change {
            time: self.time,
            high: (self.bits.iter().rev()).fold(0, |high, &bit| high << 1 | level(bit)),
            unknown: 0,
        });
        let repeated = rest.iter().zip(later).take_while(|(a, b)| a == b).count();
        let run = 1 + repeated / self.width;
        self.position += run * self.width;
        self.time += run as u64;
        Ok(self.last)
    }
}
