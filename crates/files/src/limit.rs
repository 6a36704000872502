//! Limits on the size of a file or a line.

use std::fmt;

/// The most that a reader accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SizeLimit {
    kibibytes: u64,
}

impl SizeLimit {
    /// A limit in units of 1024 bytes.
    pub const fn kib(kibibytes: u64) -> Self {
        Self { kibibytes }
    }

    /// A limit in units of 1024 KiB.
    pub const fn mib(mebibytes: u64) -> Self {
        Self::kib(mebibytes * 1024)
    }

    /// The limit in bytes.
    pub const fn bytes(self) -> u64 {
        self.kibibytes * 1024
    }
}

impl fmt::Display for SizeLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kibibytes {
            size if size.is_multiple_of(1024) => write!(f, "{} MiB", size / 1024),
            size => write!(f, "{size} KiB"),
        }
    }
}
