//! Replacing a file so that a crash leaves the old contents or the new, never a mixture.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Writes `contents` beside `path` and renames it into place. Errors name the path.
///
/// A symbolic link is followed and the file's permissions are kept. A device or a pipe, such as
/// `/dev/stdout`, is simply written to.
pub fn write_atomically(path: &Path, contents: &[u8]) -> io::Result<()> {
    replace(path, contents).map_err(|error| {
        io::Error::new(
            error.kind(),
            format!("cannot write {}: {}", path.display(), error.kind()),
        )
    })
}

/// [`write_atomically`], but it refuses to replace one of `inputs`, which would be lost.
pub fn write_output<'a>(
    path: &Path,
    contents: &[u8],
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> io::Result<()> {
    if let Ok(target) = path.canonicalize()
        && (inputs.into_iter()).any(|input| input.canonicalize().is_ok_and(|input| input == target))
    {
        let cause = format!("{} is an input; write to another file", path.display());
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    write_atomically(path, contents)
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing
        .as_ref()
        .is_some_and(|existing| !existing.is_file())
    {
        return fs::write(path, contents);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    // `File::create_new` gives the usual permissions, where a temporary file's are private.
    let mut draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.write_all(contents)?;
    draft.as_file().sync_all()?;
    draft.persist(&target)?;
    Ok(())
}
