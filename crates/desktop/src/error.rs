//! Why there is no window, with advice that fits the system.

use std::env::consts::OS;
use std::fmt::Display;

use cordic35_calculator::SetupError;

/// Why there is no window, or why it ended badly.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WindowError {
    /// The machine that was asked for cannot be built.
    #[error(transparent)]
    Machine(#[from] SetupError),
    /// No display could be reached.
    #[error("cannot open a window: {0}\n{advice} Without one, try `cordic35 run 30 sin`.", advice = display_advice(OS))]
    NoDisplay(String),
    /// A library that reads the keyboard's layout is not installed.
    #[error(
        "cannot open a window: {0} is missing\nInstall the package of that name (on Debian, libxkbcommon-x11-0 brings all that is needed), or try `cordic35 run 30 sin`."
    )]
    NoLibrary(&'static str),
    /// Nothing can draw into the window.
    #[error("cannot draw the window: {0}\n{advice}, or try `cordic35 run 30 sin`.", advice = graphics_advice(OS))]
    NoGraphics(String),
    /// The last attempt to save, as the window closed, failed too.
    #[error("{0}. The latest changes are not saved.")]
    NotSaved(String),
}

impl WindowError {
    /// Drops the file and line of winit's own source, with which its messages begin.
    pub(crate) fn no_display(error: impl Display) -> Self {
        let text = error.to_string();
        Self::NoDisplay(text.rsplit(": ").next().unwrap_or_default().to_owned())
    }

    pub(crate) fn no_graphics(error: impl Display) -> Self {
        Self::NoGraphics(error.to_string())
    }
}

fn display_advice(system: &str) -> &'static str {
    match system {
        "windows" | "macos" => "It needs a desktop that you are logged in to.",
        _ => "It needs an X11 or Wayland display.",
    }
}

fn graphics_advice(system: &str) -> &'static str {
    match system {
        "windows" => {
            "Update the graphics driver, which must have Direct3D 12, Vulkan or OpenGL 3.3"
        }
        "macos" => "Use a Mac whose graphics have Metal",
        _ => "Install a Vulkan or OpenGL driver (on Debian, mesa-vulkan-drivers)",
    }
}
