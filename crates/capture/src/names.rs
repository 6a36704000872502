//! What the channels' names, and the user, say that they are.

use std::collections::BTreeMap;

use cordic35_files::listed;

use crate::channel::{Channel, answers_to};
use crate::line::Line;
use crate::mapping::Mapping;
use crate::options::Options;

/// The lines that the channels are said to be, before their content is looked at.
pub(crate) struct Names {
    /// The channels that a mapping or the preset sets.
    given: BTreeMap<Line, usize>,
    /// What each channel's own names suggest.
    named: Vec<Option<Line>>,
    /// Bit n is set if channel n is to be inverted.
    pub(crate) inverted: u64,
}

impl Names {
    pub(crate) fn new(
        channels: &[Channel],
        options: &Options,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        let named = |channel: &Channel| {
            channel
                .names
                .iter()
                .find_map(|name| Line::suggested_by(name))
        };
        let mut names = Self {
            given: BTreeMap::new(),
            named: channels.iter().map(named).collect(),
            inverted: 0,
        };
        for mapping in &options.mappings {
            let Mapping {
                line,
                channel: wanted,
                ..
            } = mapping;
            let channel = find(channels, wanted)?.ok_or_else(|| {
                let all = listed(channels.iter().map(Channel::name), "and");
                format!("no channel is called {wanted:.80}; the channels are {all}")
            })?;
            if names.given(*line).is_some_and(|given| given != channel) {
                return Err(format!("{line} is mapped twice"));
            }
            names.give(mapping, channel);
        }
        let mut absent = Vec::new();
        for mapping in &options.preset.channels {
            match find(channels, &mapping.channel) {
                _ if names.given(mapping.line).is_some() => {}
                Ok(Some(channel)) if names.given_line(channel).is_some() => {}
                Ok(Some(channel)) => names.give(mapping, channel),
                Ok(None) => absent.push(&mapping.channel),
                Err(doubt) => return Err(doubt),
            }
        }
        if !absent.is_empty() {
            notes.push(format!(
                "the file lacks the preset's {}",
                listed(absent, "and")
            ));
        }
        Ok(names)
    }

    fn give(&mut self, mapping: &Mapping, channel: usize) {
        self.given.insert(mapping.line, channel);
        self.inverted |= u64::from(mapping.inverted) << channel;
    }

    pub(crate) fn given(&self, line: Line) -> Option<usize> {
        self.given.get(&line).copied()
    }

    pub(crate) fn given_line(&self, channel: usize) -> Option<Line> {
        let given = self.given.iter().find(|&(_, &given)| given == channel);
        given.map(|(&line, _)| line)
    }

    pub(crate) fn named_line(&self, channel: usize) -> Option<Line> {
        self.named[channel]
    }

    /// The line that a channel is mapped to, or else named like.
    pub(crate) fn called(&self, channel: usize) -> Option<Line> {
        self.given_line(channel).or(self.named_line(channel))
    }
}

/// The channel called `wanted`. Among several, the outermost wins, and then one whose letters have
/// the same case.
fn find(channels: &[Channel], wanted: &str) -> Result<Option<usize>, String> {
    let mut answers: Vec<_> = (channels.iter().enumerate())
        .filter_map(|(index, channel)| {
            let name = channel.names.iter().find(|name| answers_to(name, wanted))?;
            Some((
                (name.matches('.').count(), !name.ends_with(wanted)),
                index,
                name,
            ))
        })
        .collect();
    answers.sort();
    match answers.as_slice() {
        [(rank, _, one), (next_rank, _, other), ..] if rank == next_rank => Err(format!(
            "{wanted:.80} could be {one} or {other}; give a name or path that only one channel has"
        )),
        answers => Ok(answers.first().map(|&(_, index, _)| index)),
    }
}

/// The shortest name by which a mapping reaches a channel: `IS` for `la.IS`.
pub(crate) fn shortest_name(channels: &[Channel], channel: usize) -> &str {
    let path = channels[channel].name();
    let end = path.rsplit('.').next().unwrap_or(path);
    if find(channels, end) == Ok(Some(channel)) {
        end
    } else {
        path
    }
}
