//! A host's files in a real folder, for tests of what a window keeps and watches.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::{Picker, Question, Storage};

/// As a picker it never answers: a test does that with `Rig::answer`.
pub(super) struct Folder(pub(super) PathBuf);

impl Storage for Folder {
    fn config_folder(&self) -> PathBuf {
        self.0.clone()
    }

    fn data_folder(&self) -> PathBuf {
        self.0.clone()
    }

    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        fs::create_dir_all(path.parent().unwrap())?;
        cordic35_files::write_atomically(path, contents)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }
}

impl Picker for Folder {
    fn ask(&mut self, _: Question<'_>) {}

    fn answer(&mut self, _: &egui::Context) -> Option<Vec<PathBuf>> {
        None
    }

    fn save(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.write(path, contents)
    }

    fn save_folder(&mut self, folder: &Path, files: &[(&str, &str)]) -> io::Result<PathBuf> {
        for (name, text) in files {
            self.write(&folder.join(name), text.as_bytes())?;
        }
        Ok(folder.into())
    }
}
