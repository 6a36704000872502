//! The built program, used as a user would.

mod lab;
mod microcode;
