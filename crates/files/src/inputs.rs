//! Opening inputs, and remembering them so that no output replaces one.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::InputError;
use crate::identity::is_same_file;
use crate::sharing::when_released;

/// The files that no output may replace. `None` until [`guard_inputs`] is called.
static GUARDED: Mutex<Option<BTreeSet<PathBuf>>> = Mutex::new(None);
static STANDARD_INPUT: Mutex<StandardInput> = Mutex::new(StandardInput::Unread);

/// How far standard input has been used up.
enum StandardInput {
    Unread,
    Streamed,
    /// Kept, because a symbol file is read once for its labels and again for its probe points.
    ReadWhole(Vec<u8>),
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call an input: its path, or `standard input` for `-`.
pub fn input_name(path: &Path) -> String {
    if is_standard_stream(path) {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

/// From now on, every file that this crate opens for reading is refused as an output.
///
/// A program calls it once as it starts, so that no command has to list what it has read.
pub fn guard_inputs() {
    lock(&GUARDED).get_or_insert_default();
}

/// Counts `path` among the inputs of [`guard_inputs`], without reading it.
pub fn note_input(path: &Path) {
    if let Some(inputs) = lock(&GUARDED).as_mut() {
        // The shell may have connected standard input to a file.
        let file = is_standard_stream(path).then_some(Path::new("/dev/stdin"));
        inputs.insert(file.unwrap_or(path).to_owned());
    }
}

/// Opens a file that the caller has to seek in. `-` has no special meaning here.
pub fn open_file(path: &Path) -> Result<File, InputError> {
    note_input(path);
    if path.is_dir() {
        return Err(InputError::new(
            path.display(),
            "this is a folder, not a file",
        ));
    }
    when_released(|| File::open(path)).map_err(|error| InputError::new(path.display(), error))
}

/// Opens a file, or standard input for `-`, to be read once from start to end.
pub fn open_input(path: &Path) -> Result<Box<dyn Read + Send>, InputError> {
    if !is_standard_stream(path) {
        return Ok(Box::new(open_file(path)?));
    }
    note_input(path);
    let mut state = lock(&STANDARD_INPUT);
    if matches!(*state, StandardInput::ReadWhole(_)) {
        return Err(standard_input_is_taken());
    }
    *state = StandardInput::Streamed;
    Ok(Box::new(io::stdin()))
}

/// The first `count` bytes of a file, or of standard input for `-`.
pub(crate) fn read_start(path: &Path, count: u64) -> Result<Vec<u8>, InputError> {
    let read = |source: &mut dyn Read| {
        let mut bytes = Vec::new();
        match source.take(count).read_to_end(&mut bytes) {
            Ok(_) => Ok(bytes),
            Err(error) => Err(InputError::new(input_name(path), error)),
        }
    };
    if !is_standard_stream(path) {
        return read(&mut open_file(path)?);
    }
    note_input(path);
    let mut state = lock(&STANDARD_INPUT);
    match &*state {
        StandardInput::Streamed => Err(standard_input_is_taken()),
        StandardInput::ReadWhole(bytes) => Ok(bytes.clone()),
        StandardInput::Unread => {
            let bytes = read(&mut io::stdin())?;
            *state = StandardInput::ReadWhole(bytes.clone());
            Ok(bytes)
        }
    }
}

fn standard_input_is_taken() -> InputError {
    InputError::new("standard input", "only one of the files can come from here")
}

/// Whether `path` is one of the inputs of [`guard_inputs`].
pub(crate) fn is_guarded(path: &Path) -> bool {
    (lock(&GUARDED).iter().flatten()).any(|input| is_same_file(input, path))
}
