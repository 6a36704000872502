//! The calculator's window: pixels shows the face, and egui the panels beside it.

mod app;
mod keyboard;
mod machine;
mod panels;
mod screen;

use cordic35_calculator::Setup;
use winit::event_loop::EventLoop;

/// Why there is no window.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WindowError {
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
pub fn run(setup: Setup) -> Result<(), WindowError> {
    let event_loop = EventLoop::new().map_err(WindowError::no_display)?;
    let mut app = app::App::new(setup);
    event_loop
        .run_app(&mut app)
        .map_err(WindowError::no_display)?;
    app.failure.map_or(Ok(()), Err)
}
