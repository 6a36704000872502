//! The host's traits, each served by one of the page's scripts.

use std::cell::RefCell;
use std::io::{self, Cursor, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use cordic35_app::{
    Clipboard, Clock, Host, Picker, Question, SAMPLE_RATE, Speaker, Storage, Venue,
};
use wasm_bindgen::prelude::*;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// The folder in which `storage.js` keeps the user's files.
const UPLOADS: &str = "/files";

#[wasm_bindgen(raw_module = "./storage.js")]
extern "C" {
    fn read(path: &str) -> Option<Vec<u8>>;
    /// Returns why it failed, if it did.
    fn write(path: &str, contents: &[u8]) -> Option<String>;
    fn remove(path: &str);
    /// Stores one of the user's files, for as long as there is room.
    fn keep(path: &str, contents: &[u8]);
}

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    fn pick();
    fn download(name: &str, contents: &[u8]);
}

#[wasm_bindgen(raw_module = "./clipboard.js")]
extern "C" {
    fn copy(text: &str);
    fn paste();
}

#[wasm_bindgen(raw_module = "./sound.js")]
extern "C" {
    fn play(samples: &[f32], rate: u32);
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds() -> f64;
}

/// Where the page leaves the user's choice of files until the desk asks for it.
pub(crate) type Choice = Rc<RefCell<Option<Vec<PathBuf>>>>;

/// Mounts the browser's storage, and gathers the rest. `address` is the page's, without a `#`.
pub(crate) fn connect(address: String, choice: Choice) -> Host {
    cordic35_files::mount(read_stored);
    Host {
        storage: Rc::new(Browser),
        picker: Box::new(UploadsAndDownloads(choice)),
        clipboard: Box::new(Browser),
        speaker: Box::new(Browser),
        clock: Rc::new(Browser),
        venue: Venue::Page(address),
    }
}

fn read_stored(path: &Path) -> io::Result<Vec<u8>> {
    read(&path.to_string_lossy()).ok_or_else(|| {
        let cause = "the page does not have this file; open or drop it too";
        io::Error::new(io::ErrorKind::NotFound, cause)
    })
}

struct Browser;

impl Storage for Browser {
    fn config_folder(&self) -> PathBuf {
        "/config".into()
    }

    fn data_folder(&self) -> PathBuf {
        "/data".into()
    }

    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        let path = path.to_string_lossy();
        write(&path, contents).map_or(Ok(()), |cause| {
            Err(io::Error::other(format!("cannot write {path}: {cause}")))
        })
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.write(to, &read_stored(from)?)?;
        self.remove(from)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        remove(&path.to_string_lossy());
        Ok(())
    }
}

impl Clipboard for Browser {
    fn copy(&mut self, text: String) {
        copy(&text);
    }

    fn paste(&mut self) -> Option<String> {
        paste();
        None
    }
}

impl Speaker for Browser {
    fn play(&mut self, samples: Vec<f32>) {
        play(&samples, SAMPLE_RATE);
    }
}

impl Clock for Browser {
    fn now(&self) -> Duration {
        Duration::from_secs_f64(milliseconds() / 1000.0)
    }
}

struct UploadsAndDownloads(Choice);

impl Picker for UploadsAndDownloads {
    /// The browser decides where a download goes, so there is nothing to ask before a save.
    fn ask(&mut self, question: Question<'_>) {
        self.0
            .replace(question.new_name.map(|name| vec![name.into()]));
        if question.new_name.is_none() {
            pick();
        }
    }

    fn answer(&mut self, _: &egui::Context) -> Option<Vec<PathBuf>> {
        self.0.take()
    }

    fn save(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        download(&path.to_string_lossy(), contents);
        Ok(())
    }

    /// The texts are also kept as if they were uploads, so that dropping an edited one replaces it.
    fn save_folder(&mut self, path: &Path, files: &[(&str, &str)]) -> io::Result<PathBuf> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, text) in files {
            archive.start_file(name, SimpleFileOptions::default())?;
            archive.write_all(text.as_bytes())?;
            keep(&format!("{UPLOADS}/{name}"), text.as_bytes());
        }
        self.save(&path.with_extension("zip"), archive.finish()?.get_ref())?;
        Ok(UPLOADS.into())
    }
}
