//! Replacing a file so that a crash leaves the old contents or the new, never a mixture.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::draft::Draft;
use crate::identity::{Claim, STANDARD_OUTPUT, is_same_file};
use crate::inputs::{is_guarded, is_standard_stream};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes `contents` beside `path` and renames it into place. Errors name the path.
///
/// A symbolic link is followed and the file's permissions are kept. A read-only file is refused.
/// A device, a pipe or an open descriptor such as `/dev/stdout` is simply written to.
pub fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    OutputFile::rewrite(path)?.finish_with(contents)
}

/// Writes `contents` to an [`OutputFile`], which may not be one of `inputs` either.
pub fn write_output<'a>(
    path: &Path,
    contents: &[u8],
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> io::Result<()> {
    if (inputs.into_iter()).any(|input| is_same_file(input, path)) {
        return Err(is_an_input(path));
    }
    OutputFile::create(path)?.finish_with(contents)
}

/// A buffered output of any length. The old file stays as it was until [`OutputFile::finish`].
pub struct OutputFile {
    path: PathBuf,
    writer: BufWriter<Sink>,
    /// Held by a command's output, and not by a file that is being rewritten.
    claim: Option<Claim>,
}

enum Sink {
    Stream(Box<dyn Write + Send>),
    Draft(Draft),
}

impl OutputFile {
    /// Starts a command's output, as [`write_atomically`] would write it. `-` is standard output.
    ///
    /// An input of [`guard_inputs`](crate::guard_inputs) is refused, now and again at the finish.
    /// So is a file to which another unfinished output goes, or standard output or error.
    pub fn create(path: &Path) -> io::Result<Self> {
        let (sink, claim) = if is_standard_stream(path) {
            (
                Sink::Stream(Box::new(io::stdout())),
                Claim::stream(STANDARD_OUTPUT.as_ref()),
            )
        } else if is_guarded(path) {
            return Err(is_an_input(path));
        } else {
            let sink = Sink::open(path).map_err(|error| cannot_write(path, &error))?;
            let claim = match &sink {
                Sink::Stream(_) => Claim::stream(path),
                Sink::Draft(draft) => Claim::file(draft.target()),
            };
            (sink, claim)
        };
        let claim = claim.map_err(|error| cannot_write(path, &error))?;
        Ok(Self::new(path, sink, Some(claim)))
    }

    /// Starts a new version of a file that is meant to be replaced, though it may have been read.
    pub fn rewrite(path: &Path) -> io::Result<Self> {
        let sink = Sink::open(path).map_err(|error| cannot_write(path, &error))?;
        Ok(Self::new(path, sink, None))
    }

    fn new(path: &Path, sink: Sink, claim: Option<Claim>) -> Self {
        Self {
            path: path.to_owned(),
            writer: BufWriter::new(sink),
            claim,
        }
    }

    /// Whether finishing will replace an existing file, and not make one or write to a stream.
    pub fn replaces_a_file(&self) -> bool {
        matches!(self.writer.get_ref(), Sink::Draft(draft) if draft.target().exists())
    }

    /// Puts the file in its place.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        let (Sink::Draft(draft), _) = self.writer.into_parts() else {
            return Ok(());
        };
        if self.claim.is_some() && is_guarded(draft.target()) {
            return Err(is_an_input(&self.path));
        }
        draft
            .put_in_place()
            .map_err(|error| cannot_write(&self.path, &error))
    }

    fn finish_with(mut self, contents: &[u8]) -> io::Result<()> {
        self.write_all(contents)?;
        self.finish()
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        (self.writer.write(bytes)).map_err(|error| cannot_write(&self.path, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        (self.writer.flush()).map_err(|error| cannot_write(&self.path, &error))
    }
}

impl Sink {
    fn open(path: &Path) -> io::Result<Self> {
        let mut target = std::path::absolute(path)?;
        // Windows spells NUL and its other devices like this, and gives no metadata for them.
        if target.to_string_lossy().starts_with(r"\\.\") && target.file_name().is_none() {
            return Ok(Self::Stream(Box::new(
                File::options().write(true).open(&target)?,
            )));
        }
        for _ in 0..MOST_LINKS {
            if let Some(descriptor) = descriptor(&target) {
                return Ok(Self::Stream(match descriptor {
                    1 => Box::new(io::stdout()),
                    2 => Box::new(io::stderr()),
                    _ => Box::new(File::options().append(true).open(&target)?),
                }));
            }
            match fs::read_link(&target) {
                Ok(link) => target = target.with_file_name("").join(link),
                Err(_) => return Self::open_resolved(target),
            }
        }
        Err(io::Error::other("its symbolic links go round in a circle"))
    }

    /// `target` is absolute, and not a symbolic link.
    fn open_resolved(target: PathBuf) -> io::Result<Self> {
        if let Ok(existing) = fs::metadata(&target) {
            if !existing.is_file() {
                return Ok(Self::Stream(Box::new(File::create(&target)?)));
            }
            // A rename would ignore the file's own permissions, so they are checked here.
            if existing.permissions().readonly() {
                let cause = "the file is read-only";
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, cause));
            }
            if cfg!(unix) {
                File::options().write(true).open(&target)?;
            }
        }
        Draft::new(target).map(Self::Draft)
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::Draft(draft) => draft.file(),
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

/// The N of `/dev/fd/N`. Such a path may lead to a log that the shell appends to, so it is never replaced.
fn descriptor(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = path.parent()?.canonicalize().ok()?;
    let lists_descriptors =
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
    lists_descriptors.then_some(number)
}

fn is_an_input(path: &Path) -> io::Error {
    let cause = format!("{} is an input; write to another file", path.display());
    io::Error::new(io::ErrorKind::InvalidInput, cause)
}

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    let name = if is_standard_stream(path) {
        "to standard output".to_owned()
    } else {
        path.display().to_string()
    };
    io::Error::new(error.kind(), format!("cannot write {name}: {error}"))
}
