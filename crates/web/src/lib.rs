//! The calculator as a web page: the browser's side of `cordic35_app::Host`.
//!
//! eframe draws the desk and gives egui its input. The scripts in `assets/web/app` do what only a
//! page can, and drive a `Program`. For any target but wasm32 this crate is empty.
#![cfg(target_arch = "wasm32")]

mod canvas;
mod fonts;
mod host;
mod program;
mod screen_reader;

pub use self::program::Program;
