//! The debugger's and the CORDIC lab's egui panels. Each draws into a `Ui`, and knows no window.
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod algorithm;
mod analyser;
mod breakpoints;
mod controls;
mod drawing;
mod lab;
mod lettering;
mod registers;
mod source;
mod style;
mod timeline;

pub use algorithm::AlgorithmPanel;
pub use analyser::AnalyserPanel;
pub use breakpoints::BreakpointPanel;
pub use controls::{motion_button, pressed_keys, run_controls};
pub use lab::LabPanel;
pub use lettering::{in_plain_text, with_clear_pi};
pub use registers::RegisterPanel;
pub use source::SourcePanel;
pub use style::{LEGEND_FONT, install_style, install_style_with_signs};
pub use timeline::Timeline;
