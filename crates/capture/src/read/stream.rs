//! What every format is read as: a header, and then the changes of level.

use cordic35_files::InputError;

use crate::channel::Channel;

/// What a file says of itself.
#[derive(Clone, Debug, Default)]
pub(crate) struct Header {
    pub(crate) channels: Vec<Channel>,
    /// The name of each signal that is not read as a channel, and why: "is 4 bits wide".
    pub(crate) unread: Vec<(String, String)>,
    /// The unit of [`Change::time`].
    pub(crate) seconds_per_tick: Option<f64>,
    pub(crate) samples_per_second: Option<f64>,
    /// What the reader had to assume.
    pub(crate) notes: Vec<String>,
}

impl Header {
    /// For a file whose times count its samples.
    pub(super) fn sampled(channels: Vec<Channel>, samples_per_second: Option<f64>) -> Self {
        Self {
            channels,
            seconds_per_tick: samples_per_second.map(f64::recip),
            samples_per_second,
            ..Self::default()
        }
    }
}

/// The levels from `time` on; bit n is channel n.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Change {
    /// In ticks from the beginning of the file.
    pub(crate) time: u64,
    pub(crate) high: u64,
    pub(crate) unknown: u64,
}

impl Change {
    /// No channel has a level yet.
    pub(crate) const BEFORE_THE_FILE: Self = Self {
        time: 0,
        high: 0,
        unknown: u64::MAX,
    };

    /// `None` is an unknown level.
    pub(super) fn set(&mut self, channel: usize, level: Option<bool>) {
        let others = !(1 << channel);
        self.high = self.high & others | u64::from(level == Some(true)) << channel;
        self.unknown = self.unknown & others | u64::from(level.is_none()) << channel;
    }
}

/// The level that a character stands for, of Verilog's four values and VHDL's nine. The inner `None`
/// is an unknown level. An undriven line, z, is low, as the real lines are pulled low.
pub(super) const fn level(character: u8) -> Option<Option<bool>> {
    match character.to_ascii_lowercase() {
        b'0' | b'l' | b'z' => Some(Some(false)),
        b'1' | b'h' => Some(Some(true)),
        b'x' | b'u' | b'w' | b'-' => Some(None),
        _ => None,
    }
}

/// A file's changes, in order of time. The last one marks the end, and may change nothing.
pub(crate) trait Changes {
    fn next_change(&mut self) -> Result<Option<Change>, InputError>;

    /// The first value so far on a channel that was no level. Such values are read as unknown, and
    /// refuse the file only if the channel turns out to be needed.
    fn bad_value(&self, _channel: usize) -> Option<InputError> {
        None
    }
}

pub(crate) type Opened = (Header, Box<dyn Changes>);
