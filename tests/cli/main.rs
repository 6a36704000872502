//! The built program, used as a user would.

mod capture;
mod compare;
mod coverage;
mod debug;
mod explain;
mod false_passes;
mod firmware;
mod folder;
mod harness;
mod known_results;
mod lab;
mod microcode;
mod numbers;
mod outputs;
mod plus;
mod releases;
mod run;
mod states;
mod tables;
