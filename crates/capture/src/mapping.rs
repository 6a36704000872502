//! A line, and the channel that a user says it is on.

use std::str::FromStr;

use crate::line::Line;

/// `DA=tb.DD[0]`: a line, and the channel that carries it. `!` before the channel inverts it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapping {
    pub(crate) line: Line,
    pub(crate) channel: String,
    pub(crate) inverted: bool,
}

impl Mapping {
    pub(crate) fn new(line: Line, channel: &str) -> Result<Self, String> {
        let channel = channel.trim();
        let upright = channel.strip_prefix('!').unwrap_or(channel);
        if upright.is_empty() {
            return Err(format!("{line} is given no channel"));
        }
        Ok(Self {
            line,
            channel: upright.to_owned(),
            inverted: upright != channel,
        })
    }
}

impl FromStr for Mapping {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (line, channel) = text
            .split_once('=')
            .ok_or("expected LINE=CHANNEL, such as IS=D3 or DA=tb.DD[0]")?;
        Self::new(line.parse()?, channel)
    }
}
