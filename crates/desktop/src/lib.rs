//! The native host of `cordic35_app`: a winit window, the file system, the clipboard, the
//! sound card and the web browser.
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod browser;
mod canvas;
mod clipboard;
mod error;
mod event_loop;
mod files;
mod keys;
mod motion;
mod placement;
mod screen;
mod speaker;

use std::path::PathBuf;
use std::rc::Rc;
use std::time::{Duration, Instant};

use cordic35_calculator::MachineFiles;
use winit::event_loop::EventLoop;

use self::clipboard::SystemClipboard;
pub use self::error::WindowError;
use self::files::{Dialog, Disk};
use self::speaker::SoundCard;
use cordic35_app::{Clock, Desk, Host, Launch, Venue};

struct Uptime(Instant);

impl Clock for Uptime {
    fn now(&self) -> Duration {
        self.0.elapsed()
    }
}

/// Opens the calculator, switched on, and returns when its window is closed.
///
/// Without `machine`, the one that was last in use comes back.
pub fn run(machine: Option<MachineFiles>, with_debugger: bool) -> Result<(), WindowError> {
    run_with_program(machine, with_debugger, None)
}

/// Like [`run`], and loads the listing `program`.
pub fn run_with_program(
    machine: Option<MachineFiles>,
    with_debugger: bool,
    program: Option<PathBuf>,
) -> Result<(), WindowError> {
    let clipboard = SystemClipboard::default();
    let host = Host {
        storage: Rc::new(Disk::for_user()),
        picker: Box::new(Dialog::default()),
        clipboard: Box::new(clipboard.clone()),
        speaker: Box::new(SoundCard::default()),
        clock: Rc::new(Uptime(Instant::now())),
        venue: Venue::Window,
    };
    let launch = Launch {
        machine,
        with_debugger,
        link: None,
        program,
    };
    let mut desk = Desk::new(host, launch)?;
    desk.allow_threads();
    keys::find_libraries()?;
    let event_loop = EventLoop::with_user_event()
        .build()
        .map_err(WindowError::no_display)?;
    let mut handler = event_loop::Handler::new(desk, clipboard, event_loop.create_proxy());
    let ran = event_loop
        .run_app(&mut handler)
        .map_err(WindowError::no_display);
    handler.finish().and(ran)
}
