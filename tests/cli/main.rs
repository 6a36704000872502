//! The built program, used as a user would.

mod harness;
mod lab;
mod microcode;
#[cfg(all(feature = "window", target_os = "linux"))]
mod window;
