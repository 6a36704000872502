//! The calculator's window: the face, the menus and the panels.
//!
//! `app` and `screen` deal with winit and the GPU. All else is the `desk`, which needs no window.
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod app;
mod bindings;
mod clipboard;
mod desk;
mod keyboard;
mod machine;
mod screen;
mod sound;
mod store;

use cordic35_calculator::{MachineFiles, SetupError};
use winit::event_loop::EventLoop;

use self::desk::Desk;
use self::store::Store;

/// Why there is no window.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WindowError {
    /// The machine that was asked for cannot be built.
    #[error(transparent)]
    Machine(#[from] SetupError),
    /// No display server could be reached.
    #[error(
        "cannot open a window: {0}\nIt needs an X11 or Wayland display and libxkbcommon. Without one, try `cordic35 run 30 sin`."
    )]
    NoDisplay(String),
    /// Nothing can draw into the window.
    #[error(
        "cannot draw the window: {0}\nInstall a Vulkan or OpenGL driver (on Debian, mesa-vulkan-drivers), or try `cordic35 run 30 sin`."
    )]
    NoGraphics(String),
}

impl WindowError {
    /// winit puts the place in its own source before the cause.
    fn no_display(error: impl std::fmt::Display) -> Self {
        let text = error.to_string();
        Self::NoDisplay(text.rsplit(": ").next().unwrap_or_default().to_owned())
    }

    fn no_graphics(error: impl std::fmt::Display) -> Self {
        Self::NoGraphics(error.to_string())
    }
}

/// Opens the calculator, switched on, and returns when its window is closed.
///
/// Without `machine`, the one that was last in use comes back.
pub fn run(machine: Option<MachineFiles>, with_debugger: bool) -> Result<(), WindowError> {
    let mut desk = Desk::new(Store::for_user(), machine)?;
    desk.show_debugger(with_debugger);
    let event_loop = EventLoop::with_user_event()
        .build()
        .map_err(WindowError::no_display)?;
    let mut app = app::App::new(desk, event_loop.create_proxy());
    let ran = event_loop
        .run_app(&mut app)
        .map_err(WindowError::no_display);
    app.finish().and(ran)
}
