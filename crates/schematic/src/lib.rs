//! The Chips view: a live drawing of the board, bit time by bit time.
//!
//! ```text
//!                                                          +--> ChipsPanel paints it with egui
//! Debugger --> Sight ---------------> draw_board --> Drawing
//!              the chips' latches                    shapes +--> Drawing::to_svg
//! ```
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod board;
mod caption;
mod drawing;
mod line;
mod panel;
mod part;
mod sight;
mod svg;
mod tour;

pub use board::draw_board;
pub use drawing::{Drawing, Ink, Mark, Shape, Text};
pub use line::Line;
pub use panel::{ChipsPanel, Request};
pub use part::Part;
pub use sight::Sight;
pub use tour::{GuidedScene, Tour, TourStop};
