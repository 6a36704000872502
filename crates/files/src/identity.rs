//! Telling whether two paths are one file, however they are spelt.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fs, io};

pub(crate) const STANDARD_OUTPUT: &str = "/dev/stdout";
const STANDARD_ERROR: &str = "/dev/stderr";

/// Where the unfinished outputs go.
static CLAIMED: Mutex<Vec<Identity>> = Mutex::new(Vec::new());

#[derive(Clone, PartialEq)]
enum Identity {
    /// The device and inode, which hard links share too.
    #[cfg(unix)]
    Inode(u64, u64),
    /// For a file that does not exist yet, or on a system without inodes.
    CanonicalPath(PathBuf),
}

impl Identity {
    fn of(path: &Path) -> Self {
        #[cfg(unix)]
        if let Ok(file) = fs::metadata(path) {
            use std::os::unix::fs::MetadataExt;
            return Self::Inode(file.dev(), file.ino());
        }
        let in_its_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
        let canonical = fs::canonicalize(path).ok().or_else(in_its_folder);
        let canonical = canonical.unwrap_or_else(|| path.to_owned());
        let ignores_case = cfg!(any(windows, target_os = "macos"));
        Self::CanonicalPath(if ignores_case {
            canonical.as_os_str().to_ascii_lowercase().into()
        } else {
            canonical
        })
    }
}

/// Whether two paths lead to one regular file. Devices do not count, as they hold nothing to lose.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    first.is_file() && Identity::of(first) == Identity::of(second)
}

/// Keeps other outputs away from one destination, until it is dropped.
pub(crate) struct Claim(Option<Identity>);

impl Claim {
    /// For a file that will be replaced. What the shell redirects into it would then be lost.
    pub(crate) fn file(path: &Path) -> io::Result<Self> {
        for (stream, name) in [(STANDARD_OUTPUT, "output"), (STANDARD_ERROR, "error")] {
            if is_same_file(path, stream.as_ref()) {
                return Err(io::Error::other(format!("standard {name} goes there too")));
            }
        }
        Self::new(Identity::of(path))
    }

    /// For a pipe, a device or an open descriptor. Any number of outputs may be thrown away.
    pub(crate) fn stream(path: &Path) -> io::Result<Self> {
        let identity = Identity::of(path);
        let null_device = if cfg!(windows) { "NUL" } else { "/dev/null" };
        if identity == Identity::of(null_device.as_ref()) {
            return Ok(Self(None));
        }
        Self::new(identity)
    }

    fn new(identity: Identity) -> io::Result<Self> {
        let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
        if claimed.contains(&identity) {
            return Err(io::Error::other("two outputs cannot both go to one file"));
        }
        claimed.push(identity.clone());
        Ok(Self(Some(identity)))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
        claimed.retain(|identity| Some(identity) != self.0.as_ref());
    }
}
