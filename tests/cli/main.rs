//! The built program, used as a user would.

mod compare;
mod debug;
mod firmware;
mod folder;
mod harness;
mod lab;
mod microcode;
mod run;
