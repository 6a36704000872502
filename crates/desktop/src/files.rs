//! The file system, and a dialog on it that is drawn in the window.

use std::path::{Path, PathBuf};
use std::{fs, io};

use cordic35_files::write_atomically;
use directories::ProjectDirs;
use egui::{Align2, Context, vec2};
use egui_file_dialog::{DialogState, FileDialog};

use cordic35_app::{Picker, Question, Storage};

pub(crate) struct Disk {
    config: PathBuf,
    data: PathBuf,
    cache: PathBuf,
}

impl Disk {
    pub(crate) fn for_user() -> Self {
        match ProjectDirs::from("", "", "cordic35") {
            Some(folders) => Self {
                config: folders.config_dir().into(),
                data: folders.data_dir().into(),
                cache: folders.cache_dir().into(),
            },
            // A user with no home still gets a calculator.
            None => Self::within(Path::new(".cordic35")),
        }
    }

    fn within(folder: &Path) -> Self {
        Self {
            config: folder.into(),
            data: folder.into(),
            cache: folder.into(),
        }
    }

    /// Where files go that can be made again.
    pub(crate) fn cache_folder(&self) -> &Path {
        &self.cache
    }
}

impl Storage for Disk {
    fn config_folder(&self) -> PathBuf {
        self.config.clone()
    }

    fn data_folder(&self) -> PathBuf {
        self.data.clone()
    }

    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        create(path, contents)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }
}

#[derive(Default)]
pub(crate) struct Dialog(Option<FileDialog>);

impl Picker for Dialog {
    fn ask(&mut self, question: Question<'_>) {
        let mut dialog = FileDialog::new()
            .title(question.title)
            .anchor(Align2::CENTER_CENTER, [0.0; 2])
            .default_file_name(question.new_name.unwrap_or_default());
        if let Some(folder) = question.folder {
            dialog = dialog.initial_directory(folder.into());
        }
        if question.new_name.is_some() {
            dialog.save_file();
        } else {
            dialog.pick_file();
        }
        self.0 = Some(dialog);
    }

    fn answer(&mut self, context: &Context) -> Option<Vec<PathBuf>> {
        let dialog = self.0.as_mut()?;
        // The window widens for the dialog, but only after its first frame.
        dialog.config_mut().min_size =
            vec2(680.0, 420.0).min(context.content_rect().size() - vec2(30.0, 60.0));
        let picked = match dialog.update(context).state() {
            DialogState::Open => return None,
            DialogState::Picked(path) => vec![path.clone()],
            _ => Vec::new(),
        };
        self.0 = None;
        Some(picked)
    }

    fn save(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        write_atomically(path, contents)
    }

    /// Writes none of the files if any of them exists already.
    fn save_folder(&mut self, folder: &Path, files: &[(&str, &str)]) -> io::Result<PathBuf> {
        let mut paths = files.iter().map(|(name, _)| folder.join(name));
        if let Some(taken) = paths.find(|path| path.exists()) {
            let cause = format!("{} exists already; choose another folder", taken.display());
            return Err(io::Error::new(io::ErrorKind::AlreadyExists, cause));
        }
        for (name, text) in files {
            create(&folder.join(name), text.as_bytes())?;
        }
        Ok(folder.to_owned())
    }
}

fn create(path: &Path, contents: &[u8]) -> io::Result<()> {
    // If this fails, so does the write, which names its path.
    let _ = path.parent().map(fs::create_dir_all);
    write_atomically(path, contents)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_is_saved_whole_or_not_at_all() {
        let home = tempfile::tempdir().unwrap();
        let (folder, mut dialog) = (home.path().join("new"), Dialog::default());
        dialog.save_folder(&folder, &[("deep/b", "old")]).unwrap();
        let refused = dialog.save_folder(&folder, &[("a", "new"), ("deep/b", "new")]);
        assert_eq!(refused.unwrap_err().kind(), io::ErrorKind::AlreadyExists);
        assert_eq!(fs::read_to_string(folder.join("deep/b")).unwrap(), "old");
        assert!(!folder.join("a").exists());
    }
}
