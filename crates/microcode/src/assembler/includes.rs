//! Finding included files, within limits.

use std::path::{Path, is_separator};

use crate::{FILE_LIMIT, SourceFile};

/// How deep includes, conditions and macros may each nest.
pub(super) const DEEPEST_NESTING: usize = 32;
const MOST_INCLUDES: usize = 1000;

/// Gives the text of the file with this name, or the reason why not.
pub(super) type ReadFile<'a> = &'a mut dyn FnMut(&str) -> Result<String, String>;

pub(super) struct Includes<'a> {
    read: ReadFile<'a>,
    /// The files being read, outermost first.
    pub(super) open_files: Vec<usize>,
    count: usize,
    /// The size of all that was included. A file counts each time that it is.
    bytes: u64,
}

impl<'a> Includes<'a> {
    pub(super) fn new(read: ReadFile<'a>) -> Self {
        Self {
            read,
            open_files: Vec::new(),
            count: 0,
            bytes: 0,
        }
    }

    /// The index in `sources` of the file at `path`, which is read if it is not there yet.
    pub(super) fn find(
        &mut self,
        path: &str,
        sources: &mut Vec<SourceFile>,
    ) -> Result<usize, String> {
        let includer = self.open_files.last();
        let name = beside(includer.map_or("", |&file| &sources[file].name), path);
        let known = sources
            .iter()
            .position(|source| Path::new(&source.name) == Path::new(&name));
        if known.is_some_and(|file| self.open_files.contains(&file))
            || self.open_files.len() > DEEPEST_NESTING
        {
            return Err(format!(
                "the includes form a cycle, or nest more than {DEEPEST_NESTING} deep"
            ));
        }
        self.count += 1;
        self.check_limits()?;
        let file = known.unwrap_or(sources.len());
        if known.is_none() {
            let text = (self.read)(&name)?.into();
            sources.push(SourceFile { name, text });
        }
        self.bytes += sources[file].text.len() as u64;
        self.check_limits().map(|()| file)
    }

    fn check_limits(&self) -> Result<(), String> {
        if self.count > MOST_INCLUDES || self.bytes > FILE_LIMIT.bytes() {
            return Err(format!(
                "the limit is {MOST_INCLUDES} includes, of {FILE_LIMIT} in all"
            ));
        }
        Ok(())
    }
}

/// The name of the file at `path`, which is relative to the folder of `includer`.
///
/// It is joined with `/` on every system, and `folder/../` is dropped where that is safe, so that a
/// file has one name wherever it is assembled.
fn beside(includer: &str, path: &str) -> String {
    let path = path.replace('\\', "/");
    if Path::new(&path).has_root() {
        return path;
    }
    let (mut folder, mut path) = (folder_of(includer), path.as_str());
    while let Some(rest) = path.strip_prefix("../")
        && let Some(last) = folder.strip_suffix(is_separator)
        && !matches!(&last[folder_of(last).len()..], "" | "." | "..")
        && !last.ends_with(':')
        && !Path::new(last).is_symlink()
    {
        (folder, path) = (folder_of(last), rest);
    }
    format!("{folder}{path}")
}

/// A file's folder, ending in its separator; empty if the name has no folder.
fn folder_of(name: &str) -> &str {
    name.rfind(is_separator).map_or("", |end| &name[..=end])
}
