//! What is kept between runs, in the platform's directories.
//!
//! Every write is atomic, so of two instances the later one wins and neither sees half a file.

mod layout;
mod settings;
mod state;

use std::fs;
use std::path::{Path, PathBuf};

use cordic35_calculator::Model;
use cordic35_chipset::State;
use cordic35_debugger::Debugger;
use cordic35_files::{
    InputError, SizeLimit, from_versioned_ron, read_text, stated_version, to_ron, write_atomically,
};
use directories::ProjectDirs;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use self::layout::{Layout, Tab};
pub(crate) use self::settings::{Settings, Shape};
pub(crate) use self::state::SavedState;
use crate::bindings::Bindings;

const FILE_LIMIT: SizeLimit = SizeLimit::mib(1);

/// A format that is written here.
pub(crate) trait Stored: Serialize + DeserializeOwned {
    const VERSION: u32;

    fn read(path: &Path) -> Result<Self, InputError> {
        from_versioned_ron(path.display(), &read_text(path, FILE_LIMIT)?, Self::VERSION)
    }

    fn write(&self, path: &Path) -> Result<(), String> {
        let text =
            to_ron(self).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        create(path, &text)
    }
}

/// Errors are messages for the user.
#[derive(Clone)]
pub(crate) struct Store {
    config: PathBuf,
    data: PathBuf,
}

impl Store {
    pub(crate) fn for_user() -> Self {
        match ProjectDirs::from("", "", "cordic35") {
            Some(folders) => Self {
                config: folders.config_dir().into(),
                data: folders.data_dir().into(),
            },
            // A user with no home still gets a calculator.
            None => Self::within(Path::new(".cordic35")),
        }
    }

    pub(crate) fn within(folder: &Path) -> Self {
        Self {
            config: folder.into(),
            data: folder.into(),
        }
    }

    pub(crate) fn settings(&self) -> Result<Option<Settings>, String> {
        Ok(recover(&self.settings_file())?.map(Settings::within_bounds))
    }

    /// Does nothing if the file is from a newer version.
    pub(crate) fn save_settings(&self, settings: &Settings) -> Result<(), String> {
        let path = self.settings_file();
        if is_newer::<Settings>(&path) {
            Ok(())
        } else {
            settings.write(&path)
        }
    }

    /// Each model and ROM has a state of its own.
    pub(crate) fn state(&self, machine: &Debugger) -> Result<Option<State>, String> {
        let path = self.state_file(machine);
        let refusal = |cause| format!("{}: {cause}. It is left as it is.", path.display());
        recover::<SavedState>(&path)?
            .map(|saved| saved.state_for(machine).map_err(refusal))
            .transpose()
    }

    /// Does nothing if the file is from a newer version, or for another ROM.
    pub(crate) fn save_state(&self, machine: &Debugger, state: State) -> Result<(), String> {
        let path = self.state_file(machine);
        let is_foreign = SavedState::read(&path).is_ok_and(|saved| !saved.suits(machine));
        if is_foreign || is_newer::<SavedState>(&path) {
            return Ok(());
        }
        SavedState::new(machine, state).write(&path)
    }

    pub(crate) fn bindings_file(&self) -> PathBuf {
        self.config.join("keys.ron")
    }

    /// The user writes this file, so a faulty one stays where it is.
    pub(crate) fn bindings(&self, model: &Model) -> Result<Bindings, InputError> {
        let path = self.bindings_file();
        if !path.exists() {
            return Ok(Bindings::default());
        }
        Bindings::parse(
            &path.display().to_string(),
            &read_text(&path, FILE_LIMIT)?,
            model,
        )
    }

    pub(crate) fn offer_bindings_file(&self, model: &Model) -> Result<(), String> {
        let path = self.bindings_file();
        if path.exists() {
            Ok(())
        } else {
            create(&path, &Bindings::template(model))
        }
    }

    fn settings_file(&self) -> PathBuf {
        self.config.join("settings.ron")
    }

    fn state_file(&self, machine: &Debugger) -> PathBuf {
        self.data.join(SavedState::file_name(machine))
    }
}

fn create(path: &Path, text: &str) -> Result<(), String> {
    // If this fails, so does the write, which names its path.
    let _ = path.parent().map(fs::create_dir_all);
    write_atomically(path, text.as_bytes()).map_err(|error| error.to_string())
}

fn is_newer<T: Stored>(path: &Path) -> bool {
    let text = read_text(path, FILE_LIMIT).unwrap_or_default();
    stated_version(&text).is_some_and(|version| version > T::VERSION)
}

/// Reads a file if it is there. A damaged one is moved aside, under a name that is free.
fn recover<T: Stored>(path: &Path) -> Result<Option<T>, String> {
    let error = match T::read(path) {
        Ok(stored) => return Ok(Some(stored)),
        Err(_) if !path.exists() => return Ok(None),
        Err(error) => error,
    };
    if is_newer::<T>(path) {
        return Err(format!(
            "{error}. It is left as it is, and nothing is saved in its place."
        ));
    }
    let mut names = (1..).map(|number| path.with_extension(format!("ron.damaged-{number}")));
    let aside = names
        .find(|name| !name.exists())
        .expect("some number is free");
    Err(match fs::rename(path, &aside) {
        Ok(()) => format!("{error}. The damaged file is kept as {}.", aside.display()),
        Err(cause) => format!("{error}. The damaged file cannot be moved aside: {cause}."),
    })
}
