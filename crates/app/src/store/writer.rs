//! The queue of files to write, and the rules that keep two windows from destroying each other's work.
//!
//! Several windows or tabs may share one storage. Each remembers what a file held when it last read
//! or wrote it. If the file holds something else at the next write, another window has been there,
//! and the write's [`OnClash`] says what to do.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use cordic35_files::{decode_text, exists, read_bytes};

use super::format::FILE_LIMIT;
use crate::host::Storage;

/// What to do if another window has changed a file since this one saw it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum OnClash {
    /// Write anyway, because the text already has the other's changes.
    Replace,
    /// Write nothing, because the text has none of the user's work.
    GiveWay,
    /// Leave the file, and write to a spare file beside it until [`Writer::stop_diverting`].
    Divert,
    /// Move the other's file to a spare name, and then write.
    MoveTheirsAside,
}

/// A file that is still to be written.
pub(super) struct Draft {
    pub(super) text: String,
    /// Whether the text that is there now must be left as it is, as that of a later release must.
    pub(super) must_stay: Box<dyn Fn(&str) -> bool>,
    pub(super) on_clash: OnClash,
}

/// Its errors are whole messages for the user.
pub(super) struct Writer {
    storage: Rc<dyn Storage>,
    drafts: BTreeMap<PathBuf, Draft>,
    /// What each file held when this window last read or wrote it.
    seen: BTreeMap<PathBuf, Vec<u8>>,
    /// The spare file that takes each diverted file's writes.
    diverted: BTreeMap<PathBuf, PathBuf>,
    /// Other windows' files that were moved aside, of which the user has yet to be told.
    pub(super) moved_aside: Vec<PathBuf>,
}

impl Writer {
    pub(super) fn new(storage: Rc<dyn Storage>) -> Self {
        Self {
            storage,
            drafts: BTreeMap::new(),
            seen: BTreeMap::new(),
            diverted: BTreeMap::new(),
            moved_aside: Vec::new(),
        }
    }

    /// What a file holds, or will once its draft is written. `None` if there is no such file.
    pub(super) fn read(&mut self, path: &Path) -> Result<Option<Vec<u8>>, String> {
        if let Some(draft) = self.drafts.get(path) {
            return Ok(Some(draft.text.clone().into_bytes()));
        }
        let bytes = bytes_at(path)?;
        self.diverted.remove(path);
        self.seen
            .extend(bytes.clone().map(|bytes| (path.to_owned(), bytes)));
        Ok(bytes)
    }

    /// Whether another window has changed a file to which this one has nothing to add.
    pub(super) fn has_newer(&self, path: &Path) -> bool {
        !self.is_unwritten(path)
            && !self.diverted.contains_key(path)
            && matches!(bytes_at(path), Ok(Some(there)) if self.seen.get(path) != Some(&there))
    }

    pub(super) fn queue(&mut self, path: PathBuf, mut draft: Draft) {
        // The draft that this one replaces may have held the user's work.
        if let Some(earlier) = self
            .drafts
            .get(&path)
            .filter(|_| draft.on_clash == OnClash::GiveWay)
        {
            draft.on_clash = earlier.on_clash;
        }
        self.drafts.insert(path, draft);
    }

    pub(super) fn is_unwritten(&self, path: &Path) -> bool {
        self.drafts.contains_key(path)
    }

    /// The spare file to which this window's writes to `path` go, after a clash.
    pub(super) fn diversion(&self, path: &Path) -> Option<&PathBuf> {
        self.diverted.get(path)
    }

    /// Drops the draft of a file, and lets the next write replace what is there now.
    pub(super) fn stop_diverting(&mut self, path: &Path) -> Result<(), String> {
        self.drafts.remove(path);
        self.read(path).map(drop)
    }

    /// Writes every queued file. One that fails stays queued, and its error is returned.
    pub(super) fn flush(&mut self) -> Result<(), String> {
        let mut outcome = Ok(());
        for (path, draft) in std::mem::take(&mut self.drafts) {
            if let Err(error) = self.write(&path, &draft) {
                outcome = Err(error);
                self.drafts.insert(path, draft);
            }
        }
        outcome
    }

    fn write(&mut self, path: &Path, draft: &Draft) -> Result<(), String> {
        let ours = draft.text.as_bytes();
        let in_words = |error: std::io::Error| error.to_string();
        if let Some(spare) = self.diverted.get(path) {
            return self.storage.write(spare, ours).map_err(in_words);
        }
        if let Some(there) = bytes_at(path)? {
            if decode_text("", &there).is_ok_and(|there| (draft.must_stay)(&there)) {
                return Ok(());
            }
            let clashes = there != ours && self.seen.get(path) != Some(&there);
            match draft.on_clash {
                OnClash::GiveWay if clashes => return Ok(()),
                OnClash::Divert if clashes => {
                    let spare = free_name(spare_names(path));
                    self.storage.write(&spare, ours).map_err(in_words)?;
                    self.diverted.insert(path.to_owned(), spare);
                    return Ok(());
                }
                OnClash::MoveTheirsAside if clashes => {
                    let spare = free_name(spare_names(path));
                    self.storage.rename(path, &spare).map_err(in_words)?;
                    self.moved_aside.push(spare);
                }
                _ => {}
            }
        }
        self.storage.write(path, ours).map_err(in_words)?;
        self.seen.insert(path.to_owned(), ours.to_vec());
        Ok(())
    }
}

/// `NAME.other-1.ron`, `NAME.other-2.ron` and so on, for the versions of a file that clashed.
pub(super) fn spare_names(path: &Path) -> impl Iterator<Item = PathBuf> {
    (1..).map(|number| path.with_extension(format!("other-{number}.ron")))
}

/// The first of endless `names` that no file has.
pub(super) fn free_name(mut names: impl Iterator<Item = PathBuf>) -> PathBuf {
    names.find(|name| !exists(name)).expect("some name is free")
}

/// A file that cannot be read may be sound, so it is neither moved aside nor replaced.
fn bytes_at(path: &Path) -> Result<Option<Vec<u8>>, String> {
    let bytes = exists(path).then(|| read_bytes(path, FILE_LIMIT));
    bytes.transpose().map_err(|error| error.to_string())
}
