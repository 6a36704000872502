//! A contact that closes at a stated time.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use cordic35_chipset::{Engine, KeyCode, OutOfRange};
use cordic35_probe::Part;

/// `034@150-230`: the key with that octal code is down from word 150 through word 230.
///
/// `s3@150-230` is a switch that sets that status bit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Press {
    contact: Contact,
    words: RangeInclusive<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Contact {
    Key(KeyCode),
    /// The number of the status bit that it sets.
    Switch(u8),
}

impl Contact {
    /// The switches that set these status bits.
    pub(super) fn switches(status: u16) -> impl Iterator<Item = Self> {
        (0..u16::BITS as u8)
            .filter(move |bit| status >> bit & 1 != 0)
            .map(Self::Switch)
    }
}

/// Why text is not a [`Press`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PressError {
    /// It does not have the form `CODE@FROM-TO`.
    #[error("expected an octal key code and two word numbers, such as 034@150-230")]
    Malformed,
    /// The keyboard's matrix has no contact with this code.
    #[error(transparent)]
    NoSuchKey(#[from] OutOfRange),
    /// `TO` is below `FROM`.
    #[error("the press ends before it begins")]
    Backwards,
}

impl Press {
    /// Closes the contacts that `presses` close in the engine's next word, and opens all others.
    pub(crate) fn apply(presses: &[Self], engine: &mut impl Engine) {
        let (word, mut switches) = (engine.words(), 0);
        let closed = presses.iter().filter(|press| press.words.contains(&word));
        let keys = closed.filter_map(|press| match press.contact {
            Contact::Key(key) => Some(key),
            Contact::Switch(bit) => {
                switches |= 1 << bit;
                None
            }
        });
        engine.set_contacts(keys.collect());
        engine.set_switches(switches);
    }

    /// Adds a press, or lengthens the one that ends just before.
    pub(super) fn hold(presses: &mut Vec<Self>, contact: Contact, words: RangeInclusive<u64>) {
        match presses.iter_mut().rfind(|press| press.contact == contact) {
            Some(press) if press.words.end() + 1 == *words.start() => {
                press.words = *press.words.start()..=*words.end();
            }
            _ => presses.push(Self { contact, words }),
        }
    }
}

impl FromStr for Press {
    type Err = PressError;

    fn from_str(text: &str) -> Result<Self, PressError> {
        let parts = || {
            let (code, words) = text.split_once('@')?;
            let (from, to) = words.split_once('-')?;
            Some((code, from.parse().ok()?, to.parse().ok()?))
        };
        let (code, from, to) = parts().ok_or(PressError::Malformed)?;
        let key = u8::from_str_radix(code, 8).map_err(|_| PressError::Malformed);
        let contact = match Part::named(code) {
            Some(Part::StatusBit(bit)) => Contact::Switch(bit),
            _ => Contact::Key(key?.try_into()?),
        };
        if from > to {
            return Err(PressError::Backwards);
        }
        Ok(Self {
            contact,
            words: from..=to,
        })
    }
}

impl fmt::Display for Press {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.contact {
            Contact::Key(key) => write!(f, "{key}")?,
            Contact::Switch(bit) => write!(f, "s{bit}")?,
        }
        write!(f, "@{}-{}", self.words.start(), self.words.end())
    }
}
