//! What a script is made of.

use cordic35_chipset::{Card, Engine, KeyCode};

/// One thing to do at the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Press a key, and let it go once it is read.
    Key(KeyCode),
    /// `mode=`: move the switch to the position that holds these status bits set.
    Switch(u16),
    /// `wait=`: let this many word times pass from the last key's release. The next step is then
    /// taken even if a program or a timer is running.
    Wait(u32),
    /// `card`, `card=clip` or `card=new`, on a model with a card reader.
    Card(CardAction),
}

/// What can be done with the magnetic card. A machine starts with one blank card.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CardAction {
    /// Put it through the reader, which reads it in RUN and writes it in W/PRGM.
    Pass,
    /// Clip its corner, which protects it from writing.
    Clip,
    /// Take a blank card in its place.
    Replace,
}

impl CardAction {
    /// Each action, with its word in a script.
    pub(crate) const WORDS: [(Self, &str); 3] = [
        (Self::Pass, "card"),
        (Self::Clip, "card=clip"),
        (Self::Replace, "card=new"),
    ];

    pub(crate) fn word(self) -> &'static str {
        Self::WORDS[self as usize].1
    }

    /// Does it to the card of an engine that is between two words, if that has a card reader.
    pub fn perform(self, engine: &mut impl Engine) {
        let mut state = engine.state();
        let Some(unit) = &mut state.program else {
            return;
        };
        match self {
            Self::Pass => unit.reader.insert(),
            Self::Clip => unit.reader.card.clipped = true,
            Self::Replace => unit.reader.card = Card::default(),
        }
        engine.set_state(state);
    }
}

impl Step {
    /// The key, if the step presses one.
    pub fn key(self) -> Option<KeyCode> {
        match self {
            Self::Key(key) => Some(key),
            _ => None,
        }
    }
}
