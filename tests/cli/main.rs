//! The built program, used as a user would.

#[path = "../support/arguments.rs"]
mod arguments;
mod firmware;
mod harness;
mod lab;
mod microcode;
mod run;
#[cfg(all(feature = "window", target_os = "linux"))]
mod window;
