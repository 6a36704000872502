//! A contact that closes at a stated time.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use cordic35_chipset::{Contacts, KeyCode, OutOfRange};

/// `034@150-230`: the key with that octal code is down from word 150 through word 230.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Press {
    pub(super) key: KeyCode,
    pub(super) words: RangeInclusive<u64>,
}

/// Why text is not a [`Press`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PressError {
    /// It does not have the form `CODE@FROM-TO`.
    #[error("expected an octal key code and two word numbers, such as 034@150-230")]
    Malformed,
    /// The matrix has no such crossing.
    #[error(transparent)]
    NoSuchKey(#[from] OutOfRange),
    /// `TO` is below `FROM`.
    #[error("the press ends before it begins")]
    Backwards,
}

impl Press {
    /// The contacts that `presses` close during `word`.
    pub(crate) fn contacts(presses: &[Self], word: u64) -> Contacts {
        presses
            .iter()
            .filter(|press| press.words.contains(&word))
            .map(|press| press.key)
            .collect()
    }
}

impl FromStr for Press {
    type Err = PressError;

    fn from_str(text: &str) -> Result<Self, PressError> {
        let numbers = || {
            let (code, words) = text.split_once('@')?;
            let (from, to) = words.split_once('-')?;
            Some((
                u8::from_str_radix(code, 8).ok()?,
                from.parse().ok()?,
                to.parse().ok()?,
            ))
        };
        let (code, from, to) = numbers().ok_or(PressError::Malformed)?;
        if from > to {
            return Err(PressError::Backwards);
        }
        Ok(Self {
            key: code.try_into()?,
            words: from..=to,
        })
    }
}

impl fmt::Display for Press {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}@{}-{}",
            self.key,
            self.words.start(),
            self.words.end()
        )
    }
}
