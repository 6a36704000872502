//! Breakpoints, conditions and watches.

use std::fmt;

use cordic35_chipset::Address;
use cordic35_microcode::Program;
use cordic35_probe::Expression;

use crate::place::Place;
use crate::{DebugError, Moment, refused};

/// A breakpoint's number, which is never given out twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BreakpointId(pub u32);

/// A reason to stop between two instructions. It prints as what it waits for.
#[derive(Clone, Debug)]
pub struct Breakpoint {
    id: BreakpointId,
    trigger: Trigger,
    /// Where its place is in the present microcode.
    address: Option<Address>,
    /// Whether it stops anything.
    pub enabled: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Trigger {
    At(Place, Option<Expression>),
    /// The condition becomes true.
    When(Expression),
    /// The value changes.
    Watch(Expression),
}

impl Trigger {
    /// Takes `PLACE`, `PLACE if CONDITION`, `if CONDITION`, or a comparison alone.
    pub(crate) fn parse(text: &str, program: &Program) -> Result<Self, DebugError> {
        let spaced = format!(" {} ", text.replace(char::is_whitespace, " "));
        Ok(match spaced.to_ascii_lowercase().find(" if ") {
            Some(at) if spaced[..at].trim().is_empty() => Self::When(spaced[at + 4..].parse()?),
            Some(at) => Self::At(
                Place::parse(&spaced[..at], program)?,
                Some(spaced[at + 4..].parse()?),
            ),
            None if text.contains(['=', '<', '>', '!', '&', '|', '[']) => Self::When(text.parse()?),
            None => Self::At(Place::parse(text, program)?, None),
        })
    }
}

impl Breakpoint {
    /// Its number.
    pub fn id(&self) -> BreakpointId {
        self.id
    }

    /// Where it is; `None` for a condition, a watch, or a label that the microcode has lost.
    pub fn address(&self) -> Option<Address> {
        self.address
    }

    /// The expression whose value it watches.
    pub fn watched(&self) -> Option<&Expression> {
        match &self.trigger {
            Trigger::Watch(expression) => Some(expression),
            _ => None,
        }
    }

    fn fires(&self, moment: &Moment) -> bool {
        let (now, before) = (&moment.at_word_start, &moment.a_word_earlier);
        match &self.trigger {
            Trigger::At(_, condition) => {
                self.address == Some(moment.address())
                    && condition
                        .as_ref()
                        .is_none_or(|condition| condition.holds(now))
            }
            Trigger::When(condition) => condition.holds(now) && !condition.holds(before),
            Trigger::Watch(expression) => expression.value(now) != expression.value(before),
        }
    }
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.trigger {
            Trigger::At(place, condition) => {
                write!(f, "at {place}")?;
                match (place, self.address) {
                    (_, None) => write!(f, " (not in this microcode)")?,
                    (Place::Labelled(..), Some(address)) => write!(f, " ({address})")?,
                    _ => {}
                }
                condition
                    .iter()
                    .try_for_each(|condition| write!(f, " if {condition}"))
            }
            Trigger::When(condition) => write!(f, "when {condition}"),
            Trigger::Watch(expression) => write!(f, "when {expression} changes"),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Breakpoints {
    pub(crate) list: Vec<Breakpoint>,
    issued: u32,
}

impl Breakpoints {
    pub(crate) fn add(&mut self, trigger: Trigger, program: &Program) -> BreakpointId {
        self.issued += 1;
        let id = BreakpointId(self.issued);
        self.list.push(Breakpoint {
            id,
            trigger,
            address: None,
            enabled: true,
        });
        self.place(program);
        id
    }

    pub(crate) fn remove(&mut self, id: BreakpointId) -> Result<(), DebugError> {
        let index = self.list.iter().position(|breakpoint| breakpoint.id == id);
        self.list
            .remove(index.ok_or_else(|| refused(format!("there is no breakpoint {}", id.0)))?);
        Ok(())
    }

    /// Finds each place in `program`.
    pub(crate) fn place(&mut self, program: &Program) {
        for breakpoint in &mut self.list {
            if let Trigger::At(place, _) = &breakpoint.trigger {
                breakpoint.address = place.address(program);
            }
        }
    }

    /// The first that stops the machine at `moment`, which is the start of a word.
    pub(crate) fn hit(&self, moment: &Moment) -> Option<BreakpointId> {
        let hit = self
            .list
            .iter()
            .find(|breakpoint| breakpoint.enabled && breakpoint.fires(moment));
        hit.map(Breakpoint::id)
    }
}
