//! The welcome: what this is, examples, the stack, and what the last key did.
//!
//! It is a page beside the calculator where there is room. On a phone it is a strip, which opens
//! into that page.

mod page;
mod status;
mod strip;

use egui::{CentralPanel, Frame, Panel, Ui, Vec2, vec2};

pub(super) use self::status::Status;
use super::face::width_beside_a_page;
use super::look::{DESK, desk_panel};
use super::scene::Scene;

/// The least room in which the page stands beside the calculator, in points.
const ROOM_FOR_THE_PAGE: Vec2 = vec2(700.0, 440.0);
/// In a window with a side shorter than this, only the calculator fits.
const SHORTEST_SIDE: f32 = 170.0;

#[derive(Default)]
pub(super) struct Welcome {
    /// Whether the strip has been opened into the page.
    is_open: bool,
}

impl Welcome {
    /// Takes its part of `ui`. Returns whether it has left the rest for the calculator.
    pub(super) fn ui(&mut self, ui: &mut Ui, scene: &mut Scene<'_>) -> bool {
        let room = ui.available_size();
        if room.x >= ROOM_FOR_THE_PAGE.x && room.y >= ROOM_FOR_THE_PAGE.y {
            let face = width_beside_a_page(room);
            // The pair stands in the middle of a wide screen.
            let margin = ((room.x - face - page::WIDEST) / 2.0).max(0.0).floor();
            if margin > 0.0 {
                desk_panel(Panel::left("welcome margin"), margin)
                    .show(ui, Ui::take_available_space);
            }
            desk_panel(Panel::right("welcome"), room.x - face - margin).show(ui, |ui| {
                page::show(ui, scene, true);
            });
        } else if self.is_open {
            let commands = scene.commands.len();
            desk_panel(Panel::bottom("welcome foot"), strip::FOOT_HEIGHT)
                .show(ui, |ui| self.is_open &= !strip::foot(ui));
            CentralPanel::default()
                .frame(Frame::new().fill(DESK))
                .show(ui, |ui| page::show(ui, scene, false));
            // Whatever was chosen, the user now wants to see the calculator or another view.
            self.is_open &= scene.commands.len() == commands;
            return false;
        } else if room.min_elem() < SHORTEST_SIDE {
            // The calculator needs all the room.
        } else if room.x > 1.3 * room.y {
            let width = (room.x * 0.25).clamp(160.0, 220.0).round();
            desk_panel(Panel::right("welcome column"), width)
                .show(ui, |ui| self.is_open = strip::column(ui, scene));
        } else {
            desk_panel(Panel::bottom("welcome strip"), strip::HEIGHT)
                .show(ui, |ui| self.is_open = strip::row(ui, scene));
        }
        true
    }
}
