//! Breakpoints, conditions and watches.

use std::fmt;

use cordic35_calculator::Setup;
use cordic35_chipset::Address;
use cordic35_probe::Expression;

use crate::names::Names;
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
    /// The address of its place in the microcode that is loaded.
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

/// A breakpoint or a watch as text, to be kept until the same microcode runs again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SavedBreakpoint {
    /// What `Debugger::add_breakpoint` or `Debugger::add_watch` would take.
    pub text: String,
    /// Whether it is a watch.
    pub watch: bool,
    /// Whether it stops anything.
    pub enabled: bool,
}

impl Trigger {
    /// Takes `PLACE`, `PLACE if CONDITION`, `if CONDITION`, or a comparison alone.
    pub(crate) fn parse(
        text: &str,
        place: impl Fn(&str) -> Result<Place, DebugError>,
    ) -> Result<Self, DebugError> {
        let spaced = format!(" {} ", text.replace(char::is_whitespace, " "));
        Ok(match spaced.to_ascii_lowercase().find(" if ") {
            Some(at) if spaced[..at].trim().is_empty() => Self::When(spaced[at + 4..].parse()?),
            Some(at) => Self::At(place(spaced[..at].trim())?, Some(spaced[at + 4..].parse()?)),
            None if text.contains(['=', '<', '>', '!', '&', '|', '[']) => Self::When(text.parse()?),
            None => Self::At(place(text.trim())?, None),
        })
    }

    pub(crate) fn restore(saved: &SavedBreakpoint) -> Option<Self> {
        if saved.watch {
            return saved.text.parse().ok().map(Self::Watch);
        }
        Self::parse(&saved.text, |place| {
            Place::restore(place).ok_or_else(|| refused(place))
        })
        .ok()
    }

    fn text(&self) -> String {
        match self {
            Self::At(place, None) => place.to_string(),
            Self::At(place, Some(condition)) => format!("{place} if {condition}"),
            Self::When(condition) => format!("if {condition}"),
            Self::Watch(expression) => expression.to_string(),
        }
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

    pub(crate) fn saved(&self) -> SavedBreakpoint {
        SavedBreakpoint {
            text: self.trigger.text(),
            watch: self.watched().is_some(),
            enabled: self.enabled,
        }
    }

    fn place(&mut self, setup: &Setup, names: &Names) {
        if let Trigger::At(place, _) = &self.trigger {
            self.address = place.address(setup.program(), names.labels(setup));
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
    pub(crate) fn add(
        &mut self,
        trigger: Trigger,
        setup: &Setup,
        names: &Names,
    ) -> &mut Breakpoint {
        self.issued += 1;
        let id = BreakpointId(self.issued);
        let mut breakpoint = Breakpoint {
            id,
            trigger,
            address: None,
            enabled: true,
        };
        breakpoint.place(setup, names);
        self.list.push_mut(breakpoint)
    }

    /// Finds each place in the microcode of `setup`.
    pub(crate) fn place(&mut self, setup: &Setup, names: &Names) {
        self.list
            .iter_mut()
            .for_each(|breakpoint| breakpoint.place(setup, names));
    }

    /// After the labels have changed: keeps each breakpoint at its address under the new name for
    /// that, and tries again to place those whose label was missing.
    pub(crate) fn rename(&mut self, setup: &Setup, names: &Names) {
        for breakpoint in &mut self.list {
            if let (Trigger::At(place, _), Some(address)) =
                (&mut breakpoint.trigger, breakpoint.address)
            {
                *place = Place::of(address, names.labels(setup));
            }
        }
        self.place(setup, names);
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
