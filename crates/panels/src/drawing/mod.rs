//! Pictures of an algorithm's steps, for the lab and the algorithm view.

pub(crate) mod convergence;
pub(crate) mod table;
pub(crate) mod vector;

use egui::{Color32, Visuals};

/// Colours for data, which stay apart for colour-blind readers.
#[derive(Clone, Copy)]
pub(crate) enum Ink {
    Blue,
    Orange,
    Green,
    Pink,
}

impl Ink {
    pub(crate) fn on(self, visuals: &Visuals) -> Color32 {
        match (self, visuals.dark_mode) {
            (Self::Blue, true) => Color32::from_rgb(86, 180, 233),
            (Self::Blue, false) => Color32::from_rgb(0, 114, 178),
            (Self::Orange, true) => Color32::from_rgb(240, 170, 50),
            (Self::Orange, false) => Color32::from_rgb(200, 90, 0),
            (Self::Pink, true) => Color32::from_rgb(230, 130, 190),
            (Self::Pink, false) => Color32::from_rgb(170, 60, 130),
            (Self::Green, true) => Color32::from_rgb(70, 200, 150),
            (Self::Green, false) => Color32::from_rgb(0, 130, 95),
        }
    }
}
