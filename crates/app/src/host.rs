//! All that differs between a desktop and a browser. The desktop and web crates each provide it.

use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use cordic35_calculator::MachineFiles;

/// The link that Help > Manual asks egui to open. In the site it is the manual's address, and a
/// window's host finds the manual in its place.
pub const MANUAL_ADDRESS: &str = "manual/index.html";

/// What the program needs of its surroundings.
pub struct Host {
    /// Keeps files between runs.
    pub storage: Rc<dyn Storage>,
    /// Lets the user open and save files.
    pub picker: Box<dyn Picker>,
    /// Passes text to and from other programs.
    pub clipboard: Box<dyn Clipboard>,
    /// Plays the keys' clicks.
    pub speaker: Box<dyn Speaker>,
    /// Paces the machine.
    pub clock: Rc<dyn Clock>,
    /// What the program runs in.
    pub venue: Venue,
}

/// What the program runs in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Venue {
    /// A window, which the program sizes, places and closes.
    Window,
    /// A page, which the program fills. Links start with this address, which has no `#`.
    Page(String),
}

/// What to show first. The default is the calculator as it was last left.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    /// Another machine than the one last in use.
    pub machine: Option<MachineFiles>,
    /// Whether the debugger is open.
    pub with_debugger: bool,
    /// What follows `#` in the page's address, still percent-encoded.
    pub link: Option<String>,
    /// A listing to load into the HP-55 or HP-65.
    pub program: Option<PathBuf>,
}

/// Files by path: the settings, the states, and whatever the user has opened.
///
/// They are read through `cordic35_files`, so storage that is not the system's file system must be
/// mounted there.
pub trait Storage {
    /// Where the settings and key bindings are.
    fn config_folder(&self) -> PathBuf;

    /// Where the states, breakpoints and symbol files are.
    fn data_folder(&self) -> PathBuf;

    /// Replaces a file in one step, making its folder if need be. The error names the path.
    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()>;

    /// Gives a file another name.
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;

    /// Deletes a file.
    fn remove(&self, path: &Path) -> io::Result<()>;
}

/// What a [`Picker`] asks the user.
#[derive(Clone, Copy, Debug)]
pub struct Question<'a> {
    /// Such as "Load a state".
    pub title: &'a str,
    /// The name to offer for a new file or folder; `None` to open what exists.
    pub new_name: Option<&'a str>,
    /// The folder to start in.
    pub folder: Option<&'a Path>,
}

/// Opening and saving the user's own files.
pub trait Picker {
    /// Puts a question, in place of any that is still open.
    fn ask(&mut self, question: Question<'_>);

    /// Called in each frame until it answers, so it may draw a dialog. No paths means cancelled.
    ///
    /// Paths to open are in [`Storage`]. A path to save to is only passed back to this picker.
    fn answer(&mut self, context: &egui::Context) -> Option<Vec<PathBuf>>;

    /// Hands the user a file.
    fn save(&mut self, path: &Path, contents: &[u8]) -> io::Result<()>;

    /// Hands the user a new folder of named texts, and returns where in [`Storage`] they now are.
    fn save_folder(&mut self, path: &Path, files: &[(&str, &str)]) -> io::Result<PathBuf>;
}

/// The system's clipboard.
pub trait Clipboard {
    /// Puts text on it.
    fn copy(&mut self, text: String);

    /// Its text. A host that must wait for it returns `None`, and calls
    /// [`Desk::paste`](crate::Desk::paste) later.
    fn paste(&mut self) -> Option<String>;
}

/// A sound device, or silence if there is none.
pub trait Speaker {
    /// Starts one channel of samples at [`SAMPLE_RATE`](crate::SAMPLE_RATE), and returns at once.
    fn play(&mut self, samples: Vec<f32>);
}

/// The host's time.
pub trait Clock {
    /// The time since some fixed moment. It never goes back.
    fn now(&self) -> Duration;
}
