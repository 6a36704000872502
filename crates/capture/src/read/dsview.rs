//! `DSView`'s `.dsl`: for each channel, blocks with a bit for each sample, the earliest lowest.

use cordic35_files::InputError;

use super::archive::{Archive, Joined};
use super::stream::{Change, Changes, Header, Opened};

/// How much of each channel is unpacked at a time. It holds a whole number of groups.
const BUFFER_BYTES: usize = 1 << 16;
/// A channel's last block may be padded, but by far less than this.
const MAX_SURPLUS_BYTES: u64 = 16 << 20;
/// Samples are searched for changes in groups of this many.
const GROUP: u64 = u64::BITS as u64;

pub(super) fn open(archive: &Archive) -> Result<Opened, InputError> {
    let fault = |cause: String| archive.input.fault(cause);
    let settings = archive.settings("header")?;
    let (numbers, channels) = settings.probes().map_err(fault)?;
    let total = settings.number("total samples");
    let total = total.ok_or_else(|| fault("its header has no `total samples`".into()))?;
    if archive.has("data") || settings.get("device mode").is_some_and(|mode| mode != "0") {
        let cause = "this is not a logic capture in DSView's format 2 or later; export it as CSV";
        return Err(fault(cause.into()));
    }
    let prefixes: Vec<_> = numbers
        .iter()
        .map(|number| format!("L-{number}/"))
        .collect();
    let block_numbers = || prefixes.iter().flat_map(|prefix| archive.numbers(prefix));
    // DSView saves a range between two cursors with the `total samples` of the whole capture.
    // Such a file has all the blocks that it states, and its channels are of one length.
    let has_all_blocks = settings.number("total blocks").is_some_and(|blocks| {
        blocks.checked_mul(prefixes.len() as u64) == Some(block_numbers().count() as u64)
    });
    let first_block = block_numbers().min().filter(|_| has_all_blocks);
    let all_blocks = prefixes
        .iter()
        .map(|prefix| archive.numbered(prefix, first_block.unwrap_or(0)))
        .collect::<Result<Vec<_>, _>>()?;
    let is_range = has_all_blocks
        && all_blocks
            .iter()
            .all(|blocks| blocks.size == all_blocks[0].size);
    let mut tracks = Vec::new();
    for (blocks, channel) in all_blocks.into_iter().zip(&channels) {
        if blocks.size < total / 8 && !is_range {
            return Err(fault(format!(
                "the archive is truncated: channel {} has {} of its {total} samples",
                channel.name(),
                8 * blocks.size
            )));
        }
        if blocks.size.saturating_sub(total / 8) > MAX_SURPLUS_BYTES {
            return Err(fault(format!(
                "channel {} holds far more than its {total} samples: the archive is damaged, or a ZIP bomb",
                channel.name()
            )));
        }
        tracks.push(Track {
            blocks,
            buffer: Vec::new(),
            group: 0,
        });
    }
    let held = tracks.iter().map(|track| 8 * track.blocks.size).min();
    let held = held.unwrap_or(0);
    let mut header = Header::sampled(channels, settings.rate());
    if held / 8 < total / 8 {
        header.notes.push(format!(
            "it holds {held} of {total} samples, and is read as a range saved between cursors"
        ));
    }
    let samples = Samples {
        total: total.min(held),
        tracks,
        loaded: 0,
        changing: 0,
        ended: false,
    };
    Ok((header, Box::new(samples)))
}

struct Track {
    blocks: Joined,
    buffer: Vec<u8>,
    /// The current group of samples, the earliest in bit 0.
    group: u64,
}

struct Samples {
    tracks: Vec<Track>,
    total: u64,
    /// Samples up to the end of the current group.
    loaded: u64,
    /// The samples of the group at which a change has yet to be reported.
    changing: u64,
    ended: bool,
}

impl Samples {
    fn load_group(&mut self) -> Result<(), InputError> {
        let at = (self.loaded / 8) as usize % BUFFER_BYTES;
        self.changing = u64::from(self.loaded == 0);
        for track in &mut self.tracks {
            if at == 0 {
                track.blocks.refill(&mut track.buffer, BUFFER_BYTES)?;
                track.buffer.resize(BUFFER_BYTES, 0);
            }
            let bytes = track.buffer[at..].first_chunk();
            let group = bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes));
            self.changing |= group ^ (group << 1 | track.group >> (GROUP - 1));
            track.group = group;
        }
        self.changing &= u64::MAX >> GROUP.saturating_sub(self.total - self.loaded);
        self.loaded += GROUP;
        Ok(())
    }

    fn change(&self, time: u64, sample: u64) -> Change {
        let tracks = self.tracks.iter().rev();
        let high = tracks.fold(0, |high, track| {
            high << 1 | track.group >> (sample % GROUP) & 1
        });
        Change {
            time,
            high,
            unknown: 0,
        }
    }
}

impl Changes for Samples {
    fn next_change(&mut self) -> Result<Option<Change>, InputError> {
        while self.changing == 0 && self.loaded < self.total {
            self.load_group()?;
        }
        if self.changing != 0 {
            let time = self.loaded - GROUP + u64::from(self.changing.trailing_zeros());
            self.changing &= self.changing - 1;
            return Ok(Some(self.change(time, time)));
        }
        if std::mem::replace(&mut self.ended, true) || self.total == 0 {
            return Ok(None);
        }
        for track in &mut self.tracks {
            track.blocks.verify_rest()?;
        }
        Ok(Some(self.change(self.total, self.total - 1)))
    }
}
