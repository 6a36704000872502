//! Noticing that files have been saved.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Time of change and length; `None` while the file is missing.
type Stamp = Option<(SystemTime, u64)>;

/// Files to look at from time to time. Editors that save by renaming are noticed too.
#[derive(Clone, Debug, Default)]
pub struct FileWatch(Vec<(PathBuf, Stamp)>);

impl FileWatch {
    /// Watches `path` too.
    pub fn add(&mut self, path: &Path) {
        if self.0.iter().all(|(known, _)| known != path) {
            self.0.push((path.to_owned(), stamp(path)));
        }
    }

    /// Forgets any change to the file at `path` so far.
    pub(crate) fn accept(&mut self, path: &Path) {
        self.0.retain(|(known, _)| known != path);
        self.add(path);
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.iter().map(|(path, _)| path)
    }

    /// Whether any file has changed since this was last asked.
    pub fn changed(&mut self) -> bool {
        let mut changed = false;
        for (path, known) in &mut self.0 {
            let now = stamp(path);
            changed |= std::mem::replace(known, now) != now;
        }
        changed
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
