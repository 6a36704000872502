//! What the stored formats have in common: RON text with a version.

use std::path::Path;

use cordic35_files::{InputError, SizeLimit, from_versioned_ron, stated_version, to_ron};
use cordic35_state::SavedState;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) const FILE_LIMIT: SizeLimit = SizeLimit::mib(4);

/// A file that the application both writes and reads.
pub(crate) trait Stored: Serialize + DeserializeOwned {
    const VERSION: u32;

    fn parse(path: &Path, text: &str) -> Result<Self, InputError> {
        from_versioned_ron(path.display(), text, Self::VERSION)
    }

    fn text(&self) -> String {
        to_ron(self).expect("plain data, with no path that is not Unicode")
    }

    /// Whether `text` is of a later version than this release can read.
    fn is_newer(text: &str) -> bool {
        is_later_than(text, Self::VERSION)
    }
}

/// Whether `text` states a version above `newest`.
pub(super) fn is_later_than(text: &str, newest: u32) -> bool {
    stated_version(text).is_some_and(|version| version > newest)
}

impl Stored for SavedState {
    const VERSION: u32 = Self::VERSION;
}
