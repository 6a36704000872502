//! The new contents of a file, until they are whole.
//!
//! A draft has no name while it is being written. So if the program ends early, by Ctrl-C or in
//! any other way, the system removes the draft and nothing is left behind.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::sharing::when_released;

pub(crate) struct Draft {
    file: File,
    /// The absolute path of the file that it will become.
    target: PathBuf,
}

impl Draft {
    pub(crate) fn new(target: PathBuf) -> io::Result<Self> {
        let folder = folder_of(&target);
        // Reports a missing folder without the name of a temporary file in the message.
        fs::metadata(folder)?;
        let file = tempfile::tempfile_in(folder)?;
        Ok(Self { file, target })
    }

    pub(crate) fn target(&self) -> &Path {
        &self.target
    }

    pub(crate) fn file(&mut self) -> &mut File {
        &mut self.file
    }

    /// Gives the draft a temporary name, and renames it over the target.
    pub(crate) fn put_in_place(mut self) -> io::Result<()> {
        let mut named = self.link().or_else(|_| self.copy())?;
        if let Ok(existing) = fs::metadata(&self.target) {
            fs::set_permissions(&named, existing.permissions())?;
        }
        when_released(|| fs::rename(&named, &self.target))?;
        named.disable_cleanup(true);
        Ok(())
    }

    /// Names the draft without copying it, which most of Linux's file systems allow.
    #[cfg(target_os = "linux")]
    fn link(&self) -> io::Result<TempPath> {
        use std::os::fd::AsRawFd;

        use nix::fcntl::{AT_FDCWD, AtFlags};

        self.file.sync_all()?;
        let draft = PathBuf::from(format!("/proc/self/fd/{}", self.file.as_raw_fd()));
        let linked = tempfile::Builder::new().make_in(folder_of(&self.target), |name| {
            Ok(nix::unistd::linkat(
                AT_FDCWD,
                &draft,
                AT_FDCWD,
                name,
                AtFlags::AT_SYMLINK_FOLLOW,
            )?)
        })?;
        Ok(linked.into_temp_path())
    }

    #[cfg(not(target_os = "linux"))]
    fn link(&self) -> io::Result<TempPath> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// The copy is closed on return, because an open file would block other instances on Windows.
    fn copy(&mut self) -> io::Result<TempPath> {
        // `File::create_new` gives the usual permissions, where a temporary file's are private.
        let mut copy = tempfile::Builder::new()
            .make_in(folder_of(&self.target), |name| File::create_new(name))?;
        self.file.rewind()?;
        io::copy(&mut self.file, copy.as_file_mut())?;
        copy.as_file().sync_all()?;
        Ok(copy.into_temp_path())
    }
}

fn folder_of(target: &Path) -> &Path {
    target.parent().unwrap_or(target)
}
