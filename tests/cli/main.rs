//! The built program, used as a user would.

mod compare;
mod firmware;
mod folder;
mod harness;
mod lab;
mod microcode;
mod run;
#[cfg(all(feature = "window", target_os = "linux"))]
mod window;
