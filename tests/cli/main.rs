//! The built program, used as a user would.

mod harness;
mod lab;
mod microcode;
