//! The key matrix, and the order in which control and timing scans it.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::OutOfRange;

/// Each row takes seven bit times, its columns in this order.
const COLUMN_ORDER: [u8; 7] = [0, 1, 3, 6, 5, 2, 4];

/// A crossing of the matrix: 8 × row + column. It prints as three octal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "u8", into = "u8")]
pub struct KeyCode(u8);

impl KeyCode {
    /// `None` unless the row is 0 to 7 and the column is one of the five with an input.
    pub const fn new(code: u8) -> Option<Self> {
        if code < 64 && matches!(code & 7, 0 | 2 | 3 | 4 | 6) {
            Some(Self(code))
        } else {
            None
        }
    }

    /// The ROM offset that `keys -> rom address` jumps to.
    pub const fn code(self) -> u8 {
        self.0
    }

    /// The bit time in which this crossing is scanned.
    pub fn scan_time(self) -> u8 {
        let slot = COLUMN_ORDER
            .iter()
            .take_while(|&&column| column != self.0 & 7)
            .count();
        7 * (self.0 >> 3) + slot as u8
    }
}

impl TryFrom<u8> for KeyCode {
    type Error = OutOfRange;

    fn try_from(code: u8) -> Result<Self, OutOfRange> {
        Self::new(code).ok_or(OutOfRange(
            "a key code is two octal digits, the last 0, 2, 3, 4 or 6",
        ))
    }
}

impl From<KeyCode> for u8 {
    fn from(key: KeyCode) -> Self {
        key.0
    }
}

impl fmt::Display for KeyCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:03o}", self.0)
    }
}

/// The set of closed contacts. Collect it from key codes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Contacts(u64);

impl Contacts {
    /// No key is down.
    pub const OPEN: Self = Self(0);

    /// Whether this key is down.
    pub fn is_closed(self, key: KeyCode) -> bool {
        self.closed_at(key.scan_time())
    }

    /// Whether the crossing that is scanned in `bit_time` is closed.
    pub(crate) const fn closed_at(self, bit_time: u8) -> bool {
        self.0 >> bit_time & 1 != 0
    }

    /// The code of the last closed contact that is scanned in `bit_times`.
    pub(crate) const fn last_in(self, bit_times: std::ops::Range<u8>) -> Option<u8> {
        let closed = self.0 & ((1 << bit_times.end) - (1 << bit_times.start));
        if closed == 0 {
            None
        } else {
            Some(code_scanned_at(closed.ilog2() as u8))
        }
    }
}

impl FromIterator<KeyCode> for Contacts {
    fn from_iter<I: IntoIterator<Item = KeyCode>>(keys: I) -> Self {
        Self(
            keys.into_iter()
                .fold(0, |closed, key| closed | 1 << key.scan_time()),
        )
    }
}

pub(crate) const fn code_scanned_at(bit_time: u8) -> u8 {
    8 * (bit_time / 7) + COLUMN_ORDER[bit_time as usize % 7]
}
