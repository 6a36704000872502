//! Which channel is which line. Names propose, and content decides.
//!
//! A channel keeps its name's line unless it plainly is another, so that a dead or faulty line is
//! still compared. What the user has set is never overruled.

use std::collections::BTreeMap;

use cordic35_files::{InputError, counted, listed};

use super::display::{MAX_CANDIDATES, Spelling};
use super::looks::Tally;
use crate::channel::describe_channels;
use crate::line::{Line, WORD_START};
use crate::names::Names;
use crate::options::SettingNames;
use crate::read::Header;
use crate::time::{Frames, Timing};

/// The lines that content alone can tell, other than the display's.
const TOLD_BY_CONTENT: [Line; 7] = {
    use Line::*;
    [Sync, Start, Is, Ia, Ws, Carry, Bcd]
};

/// The channel of each line.
pub(crate) struct Wiring {
    pub(crate) channels: BTreeMap<Line, usize>,
    /// What each channel looks like.
    pub(crate) tallies: Vec<Tally>,
    /// Where a name was overruled or doubted, and what was left over.
    pub(crate) notes: Vec<String>,
    /// For the verdict: why each channel that may be a line is not compared.
    pub(crate) left_out: Vec<String>,
}

struct Identifier<'a> {
    header: &'a Header,
    names: &'a Names,
    timing: &'a Timing,
    settings: SettingNames,
    wiring: Wiring,
    knows_instructions: bool,
}

/// The inner error says why the lines cannot be told.
pub(crate) fn identify(
    header: &Header,
    names: &Names,
    timing: &Timing,
    frames: &Frames,
    settings: SettingNames,
) -> Result<Result<Wiring, String>, InputError> {
    let given = Line::all().filter_map(|line| Some((line, names.given(line)?)));
    let mut wiring = Wiring {
        channels: given.collect(),
        tallies: Tally::of_shapes(frames.clone(), header.channels.len())?,
        notes: Vec::new(),
        left_out: Vec::new(),
    };
    wiring.channels.entry(timing.line).or_insert(timing.marker);
    wiring.channels.remove(&Line::Clock);
    wiring
        .channels
        .extend(timing.clock.map(|clock| (Line::Clock, clock)));
    let mut identifier = Identifier {
        header,
        names,
        timing,
        settings,
        wiring,
        knows_instructions: false,
    };
    let mut doubts = Vec::new();
    for line in TOLD_BY_CONTENT {
        doubts.extend(identifier.choose(line).err());
        if let (Line::Is, Some(&is)) = (line, identifier.wiring.channels.get(&Line::Is)) {
            Tally::add_behaviour(&mut identifier.wiring.tallies, frames.clone(), is)?;
            identifier.knows_instructions = true;
        }
    }
    identifier.choose_display(frames)?;
    Line::all()
        .filter(|&line| line != Line::Clock)
        .for_each(|line| identifier.trust_name(line));
    Ok(identifier.finish(doubts))
}

impl Identifier<'_> {
    fn name(&self, channel: usize) -> &str {
        self.header.channels[channel].name()
    }

    fn depth(&self, channel: usize) -> usize {
        self.header.channels[channel].depth()
    }

    /// Whether the file is a simulator's dump, which has many signals that are none of the lines.
    fn is_dump(&self) -> bool {
        self.timing.samples_per_bit().is_none()
    }

    fn likeness(&self, channel: usize) -> Option<Line> {
        self.wiring.tallies[channel].likeness(self.knows_instructions)
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        let is_free = |channel: &usize| !self.wiring.channels.values().any(|used| used == channel);
        (0..self.header.channels.len()).filter(is_free)
    }

    /// The free channels that have the line's name, the outermost first.
    fn named(&self, line: Line) -> impl Iterator<Item = usize> {
        self.free()
            .filter(move |&channel| self.names.named_line(channel) == Some(line))
    }

    /// Whether a channel is named CARRY or BCD, and behaves accordingly. These two have no shape of
    /// their own, and can be told apart only in a busy capture, so their names count for more.
    fn earns_its_name(&self, channel: usize) -> bool {
        let (tally, named) = (
            &self.wiring.tallies[channel],
            self.names.named_line(channel),
        );
        self.knows_instructions
            && tally.stuck().is_none()
            && self.depth(channel) <= self.depth(self.timing.marker)
            && named.is_some_and(|line| tally.behaves_as(line))
    }

    /// Whether a channel's name is too good to be overruled by a likeness to `line`.
    fn keeps_another_name(&self, channel: usize, line: Line) -> bool {
        let named = self
            .names
            .named_line(channel)
            .filter(|&named| named != line);
        let Some(named) = named.filter(|named| !self.wiring.channels.contains_key(named)) else {
            return false;
        };
        // BCD looks like WS while C holds one run of digits, but it changes only when C does.
        if line == Line::Ws && named == Line::Bcd {
            return self.earns_its_name(channel) && self.named(line).next().is_none();
        }
        // A faulty line can look like anything, so a weak likeness overrules no name while the
        // line has a channel of its own name.
        matches!(line, Line::Carry | Line::Bcd)
            && (self.earns_its_name(channel)
                || Line::DISPLAY.contains(&named) && self.named(line).next().is_none()
                || self
                    .named(line)
                    .any(|own| self.wiring.tallies[own].behaves_as(line)))
    }

    /// Takes the channel that looks like the line. The error is a doubt between several.
    fn choose(&mut self, line: Line) -> Result<(), String> {
        if self.wiring.channels.contains_key(&line) {
            return Ok(());
        }
        let alike: Vec<_> = self
            .free()
            .filter(|&channel| self.likeness(channel) == Some(line))
            .filter(|&channel| !self.keeps_another_name(channel, line))
            // BCD looks like START for as long as C holds only its highest bit.
            .filter(|&channel| {
                line != Line::Start
                    || self.names.named_line(channel) == Some(line)
                    || self.wiring.tallies[channel].keeps_to(WORD_START)
            })
            .collect();
        // A port of the right name that misbehaves is a fault to be reported, even if a signal
        // deeper in the design looks right.
        let is_outermost = |channel| {
            let is_deeper = |&other: &usize| self.depth(other) > self.depth(channel);
            !alike.is_empty() && alike.iter().all(is_deeper)
        };
        let by_name = self.named(line).find(|&channel| {
            alike.contains(&channel) || is_outermost(channel) || self.earns_its_name(channel)
        });
        let tally = |&channel: &usize| {
            (
                self.wiring.tallies[channel].content,
                self.wiring.tallies[channel].active,
            )
        };
        let chosen = match (by_name, alike.first()) {
            (Some(channel), _) => channel,
            (None, Some(first)) if alike.iter().all(|other| tally(other) == tally(first)) => *first,
            (None, Some(_)) => {
                let names = listed(alike.iter().map(|&channel| self.name(channel)), "or");
                return Err(format!("{line} could be {names}"));
            }
            (None, None) => return Ok(()),
        };
        self.wiring.channels.insert(line, chosen);
        Ok(())
    }

    fn choose_display(&mut self, frames: &Frames) -> Result<(), InputError> {
        let given = Line::DISPLAY.map(|line| self.names.given(line));
        if !given.contains(&None) {
            return Ok(());
        }
        let named: Vec<_> = (Line::DISPLAY.into_iter().zip(given))
            .filter_map(|(line, given)| given.or_else(|| self.named(line).next()))
            .collect();
        let others = self.free().filter(|channel| {
            let tally = &self.wiring.tallies[*channel];
            !named.contains(channel) && tally.active > 0 && tally.stuck().is_none()
        });
        let candidates: Vec<_> = named
            .iter()
            .copied()
            .chain(others)
            .take(MAX_CANDIDATES)
            .collect();
        if candidates.len() < Line::DISPLAY.len() {
            return Ok(());
        }
        let spelling = Spelling::read(frames.clone(), candidates)?;
        if named.len() == Line::DISPLAY.len() && spelling.is_legible(&named) {
            return Ok(());
        }
        let mut orders = Vec::new();
        spelling.orders(&mut Vec::new(), &mut orders);
        orders.retain(|order| {
            let mut pairs = given.iter().zip(order);
            pairs.all(|(given, &channel)| given.is_none_or(|given| given == channel))
        });
        let content =
            |order: &[usize; 5]| order.map(|channel| self.wiring.tallies[channel].content);
        if let Some(&first) = orders.first()
            && orders.iter().all(|order| content(order) == content(&first))
        {
            self.wiring
                .channels
                .extend(Line::DISPLAY.into_iter().zip(first));
        }
        Ok(())
    }

    /// Gives a line that content has not found to the channel of its name, unless that is a second
    /// probe on another line.
    fn trust_name(&mut self, line: Line) {
        let is_other_line = |channel: usize| {
            let shape = self.wiring.tallies[channel].shape();
            !self.is_dump() && matches!(shape, Some(Line::Sync | Line::Is | Line::Ia))
        };
        let channel = self.named(line).find(|&channel| !is_other_line(channel));
        let Some(channel) = channel.filter(|_| !self.wiring.channels.contains_key(&line)) else {
            return;
        };
        // Inside a design, `carry` and `data` are more often registers than these lines.
        if matches!(line, Line::Carry | Line::Bcd)
            && self.depth(channel) > self.depth(self.timing.marker)
        {
            let (name, mapping) = (self.name(channel), self.settings.mapping);
            let note =
                format!("{name} is not like {line}; {mapping} {line}={name} takes it for that");
            self.wiring.notes.push(note);
        } else {
            self.wiring.channels.insert(line, channel);
        }
    }

    fn describe(&self, channel: usize) -> String {
        match self.wiring.channels.get(&Line::Clock) {
            Some(&clock) if clock == channel => "a clock".to_owned(),
            _ => self.wiring.tallies[channel].describe(self.knows_instructions),
        }
    }

    fn finish(mut self, mut doubts: Vec<String>) -> Result<Wiring, String> {
        let timing = self.timing;
        // A marker that is not called so may be any steady pulse, unless other lines make sense by it.
        let is_called_so = self.names.called(timing.marker) == Some(timing.line);
        let is_told = |(&line, &channel): (&Line, &usize)| {
            let is_by_content = self.wiring.tallies[channel].shape() == Some(line)
                || Line::DISPLAY.contains(&line) && self.names.named_line(channel) != Some(line);
            Line::BUS.contains(&line)
                && channel != timing.marker
                && (is_called_so || is_by_content || timing.line == Line::Sync)
        };
        let has_only_marker = is_called_so
            && self
                .free()
                .all(|channel| self.wiring.tallies[channel].stuck().is_some());
        if !self.wiring.channels.iter().any(is_told) && !has_only_marker {
            let marker = self.name(timing.marker);
            doubts.push(if is_called_so {
                format!("{marker} is {}, but no other line is recognised", timing.line)
            } else {
                format!("no channel is surely SYNC or START, and taking {marker} for {} makes sense of no other", timing.line)
            });
        }
        if !doubts.is_empty() {
            let looks = (0..self.header.channels.len()).map(|channel| self.describe(channel));
            return Err(format!(
                "the lines cannot be told: {}. Set them with {} LINE=CHANNEL. The channels:\n{}",
                doubts.join("; "),
                self.settings.mapping,
                describe_channels(&self.header.channels, looks)
            ));
        }
        let notes = self.notes();
        self.wiring.notes.extend(notes);
        self.wiring.left_out = self.left_out();
        Ok(self.wiring)
    }

    /// A clause for each signal that is named like a bus line and is not compared.
    fn left_out(&self) -> Vec<String> {
        let channels = &self.wiring.channels;
        let is_bus_line = |line: &Line| Line::BUS.contains(line);
        let (mut clauses, mut inner) = (Vec::new(), 0);
        for channel in self.free() {
            let Some(line) = self.names.named_line(channel).filter(is_bus_line) else {
                continue;
            };
            let why = match channels.get(&line) {
                Some(&used) if self.depth(channel) > self.depth(used) => {
                    inner += 1;
                    continue;
                }
                Some(&used) => format!("{line} is read from {}", self.name(used)),
                None if self.depth(channel) > self.depth(self.timing.marker) => {
                    format!("it is inside the design, and not like {line}")
                }
                None => format!("it is not like {line}: {}", self.describe(channel)),
            };
            clauses.push(format!("{} is not compared, as {why}", self.name(channel)));
        }
        clauses.extend(self.silent_namesakes());
        for (name, why) in &self.header.unread {
            let line = Line::suggested_by(name).filter(is_bus_line);
            // A mapping may have reached into a vector.
            let is_read = channels
                .values()
                .any(|&used| self.name(used).starts_with(name));
            if line.is_some_and(|line| !channels.contains_key(&line)) && !is_read {
                clauses.push(format!("{name} is not compared, as it {why}"));
            }
        }
        if inner > 0 {
            let signals = counted(inner, "signal");
            clauses.push(format!(
                "the outermost of each name is compared, and not {signals} inside the design"
            ));
        }
        let lacks_line = TOLD_BY_CONTENT
            .iter()
            .any(|line| !line.is_marker() && !channels.contains_key(line));
        let unknown: Vec<_> = self
            .unused()
            .filter(|&channel| self.names.named_line(channel).is_none())
            .collect();
        if lacks_line && !unknown.is_empty() {
            let names = listed(unknown.iter().map(|&channel| self.name(channel)), "or");
            clauses.push(format!(
                "no line is recognised on the active channel {names}"
            ));
        }
        clauses
    }

    /// A clause for each silent channel whose name only mentions a line that was not found. Nothing
    /// else would show that it is a dead probe.
    fn silent_namesakes(&self) -> impl Iterator<Item = String> {
        self.free().filter_map(|channel| {
            let (name, mapping) = (self.name(channel), self.settings.mapping);
            let level = self.wiring.tallies[channel].stuck()?;
            let mut missing = TOLD_BY_CONTENT.into_iter().filter(|line| {
                !line.is_marker() && !self.wiring.channels.contains_key(line)
            });
            let line = missing.find(|line| line.is_mentioned_in(name.rsplit('.').next().unwrap_or(name)))?;
            let is_port = self.depth(channel) <= self.depth(self.timing.marker);
            (is_port && self.names.named_line(channel).is_none()).then(|| {
                format!("{name} is not compared, as it is always {level}; if it is {line}, give {mapping} {line}={name}")
            })
        })
    }

    /// The channels of a recording that carry something, and that no line has taken.
    fn unused(&self) -> impl Iterator<Item = usize> {
        self.free().filter(|&channel| {
            self.names.named_line(channel) != Some(Line::Clock)
                && self.wiring.tallies[channel].stuck().is_none()
                && !(self.is_dump() && self.depth(channel) > 0)
        })
    }

    fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for (&line, &channel) in &self.wiring.channels {
            let (name, shape) = (self.name(channel), self.wiring.tallies[channel].shape());
            let named = self
                .names
                .named_line(channel)
                .filter(|&named| named != line);
            let partner = named.and_then(|named| self.wiring.channels.get(&named));
            let is_swapped =
                partner.is_some_and(|&partner| self.names.named_line(partner) == Some(line));
            let has_shape = matches!(
                line,
                Line::Sync | Line::Start | Line::Is | Line::Ia | Line::Ws
            );
            notes.extend(match (self.names.given(line), named) {
                (None, Some(named)) if is_swapped => (line < named).then(|| {
                    format!(
                        "{line} and {named} are labelled the wrong way round; they are read swapped"
                    )
                }),
                (None, Some(_)) => Some(format!(
                    "the channel labelled {name} carries {line}, and is read as that"
                )),
                _ if !has_shape || shape == Some(line) => None,
                _ if line == Line::Ws && self.wiring.tallies[channel].active == 0 => None,
                _ => Some(format!(
                    "{name} is read as {line}, but is not like it: {}",
                    self.describe(channel)
                )),
            });
        }
        if let Some(given) = self
            .names
            .given(Line::Clock)
            .filter(|given| self.wiring.channels.get(&Line::Clock) != Some(given))
        {
            notes.push(format!(
                "{} does not pulse once in every bit time, so it is not used as the clock",
                self.name(given)
            ));
        }
        for channel in self.unused() {
            notes.push(format!(
                "channel {} is not used: {}",
                self.name(channel),
                self.describe(channel)
            ));
        }
        notes
    }
}
