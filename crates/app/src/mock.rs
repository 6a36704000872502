//! Parts of a host for tests.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use crate::{Clipboard, Clock, Host, Picker, Question, Speaker, Storage, Venue};

/// A page that keeps its files in `memory`, and opens and saves them there without asking.
pub(crate) fn page(memory: &Memory, clipboard: &MockClipboard, clock: &Rc<MockClock>) -> Host {
    Host {
        storage: Rc::new(memory.clone()),
        picker: Box::new(memory.clone()),
        clipboard: Box::new(clipboard.clone()),
        speaker: Box::new(Silence),
        clock: clock.clone(),
        venue: Venue::Page(String::new()),
    }
}

#[derive(Default)]
pub(crate) struct MockClock(Cell<Duration>);

impl MockClock {
    pub(crate) fn advance(&self, by: Duration) {
        self.0.set(self.0.get() + by);
    }
}

impl Clock for MockClock {
    fn now(&self) -> Duration {
        self.0.get()
    }
}

#[derive(Clone, Default)]
pub(crate) struct MockClipboard(pub(crate) Rc<RefCell<String>>);

impl Clipboard for MockClipboard {
    fn copy(&mut self, text: String) {
        self.0.replace(text);
    }

    fn paste(&mut self) -> Option<String> {
        Some(self.0.borrow().clone())
    }
}

struct Silence;

impl Speaker for Silence {
    fn play(&mut self, _: Vec<f32>) {}
}

/// Files in memory, as a page has them. Downloads are kept under their bare names.
#[derive(Clone, Default)]
pub(crate) struct Memory(pub(crate) Rc<RefCell<BTreeMap<PathBuf, Vec<u8>>>>);

impl Memory {
    /// From now on, this thread reads no other files.
    pub(crate) fn mounted() -> Self {
        let memory = Self::default();
        let files = Rc::clone(&memory.0);
        cordic35_files::mount(move |path| {
            files
                .borrow()
                .get(path)
                .cloned()
                .ok_or(io::ErrorKind::NotFound.into())
        });
        memory
    }

    pub(crate) fn text(&self, path: &str) -> String {
        String::from_utf8(self.0.borrow()[Path::new(path)].clone()).unwrap()
    }

    pub(crate) fn upload(&self, name: &str, text: &str) -> PathBuf {
        let path = Path::new("/files").join(name);
        self.write(&path, text.as_bytes()).unwrap();
        path
    }
}

impl Storage for Memory {
    fn config_folder(&self) -> PathBuf {
        "/config".into()
    }

    fn data_folder(&self) -> PathBuf {
        "/data".into()
    }

    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.0.borrow_mut().insert(path.into(), contents.into());
        Ok(())
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let contents = self.0.borrow_mut().remove(from);
        self.write(to, &contents.ok_or(io::ErrorKind::NotFound)?)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.0.borrow_mut().remove(path);
        Ok(())
    }
}

impl Picker for Memory {
    fn ask(&mut self, _: Question<'_>) {}

    fn answer(&mut self, _: &egui::Context) -> Option<Vec<PathBuf>> {
        None
    }

    fn save(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.write(path, contents)
    }

    fn save_folder(&mut self, _: &Path, files: &[(&str, &str)]) -> io::Result<PathBuf> {
        for (name, text) in files {
            self.upload(name, text);
        }
        Ok("/files".into())
    }
}
