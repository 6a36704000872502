//! Writing a set of new files: all of them, or none.

use std::path::{Path, PathBuf};
use std::{fs, io};

#[cfg(unix)]
use nix::sys::signal::{SigSet, SigmaskHow};

use crate::write::{cannot_write, write_atomically};

/// Writes files that do not exist yet, and makes their folders. On a failure it leaves none of them.
///
/// On Unix, Ctrl-C takes effect only afterwards, provided that the program has no other thread.
pub fn write_new_files(files: &[(PathBuf, &[u8])]) -> io::Result<()> {
    let is_taken = |path: &Path| path.symlink_metadata().is_ok();
    if let Some((taken, _)) = files.iter().find(|(path, _)| is_taken(path)) {
        let cause = format!("{} exists already; choose another folder", taken.display());
        return Err(io::Error::new(io::ErrorKind::AlreadyExists, cause));
    }
    #[cfg(unix)]
    let _uninterrupted = DeferredSignals::new()?;
    let mut made = Vec::new();
    let written = files.iter().try_for_each(|(path, contents)| {
        let folders: Vec<_> = path.ancestors().skip(1).collect();
        for folder in folders.into_iter().rev() {
            if !folder.as_os_str().is_empty() && !folder.exists() {
                fs::create_dir(folder).map_err(|error| cannot_write(path, &error))?;
                made.push(folder);
            }
        }
        write_atomically(path, contents).map(|()| made.push(path))
    });
    if written.is_err() {
        for path in made.into_iter().rev() {
            // The first error is the one to report.
            let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
        }
    }
    written
}

/// Holds back this thread's signals until it is dropped. It keeps the signal mask to restore.
#[cfg(unix)]
struct DeferredSignals(SigSet);

#[cfg(unix)]
impl DeferredSignals {
    fn new() -> io::Result<Self> {
        Ok(Self(SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK)?))
    }
}

#[cfg(unix)]
impl Drop for DeferredSignals {
    fn drop(&mut self) {
        // A mask that was in force before cannot be refused.
        let _ = self.0.thread_set_mask();
    }
}
