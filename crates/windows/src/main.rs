//! The calculator for a double click on Windows: `cordic35-window [--debug] [ROM]`.
//!
//! Windows opens a console for every program that can print, as `cordic35.exe` must. This program
//! has no console, so it reports errors in a message box.
#![windows_subsystem = "windows"]

use std::process::ExitCode;

#[cfg(windows)]
mod window;

#[cfg(windows)]
fn main() -> ExitCode {
    window::open()
}

#[cfg(not(windows))]
fn main() -> ExitCode {
    eprintln!("cordic35-window is for Windows; here, `cordic35` opens the calculator");
    ExitCode::FAILURE
}
