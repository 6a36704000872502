//! The last two steps, check and blame, put together.

use std::path::Path;

use cordic35_calculator::Setup;
use cordic35_files::InputError;

use crate::blame::{Failure, judge};
use crate::check::Run;
use crate::options::Options;
use crate::read::Input;
use crate::recording::{Recording, Refusal};

/// The result of a check.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// How many words were compared, up to any failure.
    pub words: u64,
    /// A sentence on how many words and which lines were compared, and why any others were not.
    pub summary: String,
    /// `None` if the recording shows that the machine and our chips agree.
    pub failure: Option<Failure>,
    /// The recording's [notes](Recording::notes).
    pub notes: Vec<String>,
    /// Limits that nearly any pass has, such as that the first word only shows where the program is.
    pub remarks: Vec<String>,
}

impl Verdict {
    /// Opens a file as [`Recording::open`] does, and checks it.
    ///
    /// A sound file whose signals cannot be decoded, as with too few samples or no SYNC, is no error
    /// here: its verdict is "cannot tell".
    pub fn on_file(
        path: &Path,
        options: &Options,
        setup: &Setup,
        progress: impl FnMut(u64, u64) + 'static,
    ) -> Result<Self, InputError> {
        match Recording::read(&Input::open(path, progress)?, options) {
            Ok(recording) => recording.check(setup),
            Err(Refusal::Unreadable(error)) => Err(error),
            Err(Refusal::Undecodable(error)) => Ok(Self {
                words: 0,
                summary: "compared no word".to_owned(),
                failure: Some(Failure::undecodable(&error.cause)),
                notes: Vec::new(),
                remarks: Vec::new(),
            }),
        }
    }
}

impl Recording {
    /// Runs the microcode of `setup` beside the recording.
    ///
    /// Keys, and whatever else the chips held when the capture began, are taken from the capture.
    /// Nothing is compared until it follows from what has been seen.
    pub fn check(&self, setup: &Setup) -> Result<Verdict, InputError> {
        let run = Run::through(self.words.rows(), setup)?;
        let (account, remarks) = match run.first_difference() {
            None => run.coverage.account(self),
            Some(_) => Default::default(),
        };
        Ok(Verdict {
            words: run.coverage.compared,
            summary: run.coverage.summary(self) + &account,
            remarks,
            failure: judge(self, setup, &run)?,
            notes: self.notes().to_vec(),
        })
    }
}
