//! The turning hexagon, drawn with the 16-bit routine.

use std::time::Duration;

use cordic35_algorithms::int16;
use egui::{Sense, Ui};

use crate::drawing::Ink;
use crate::drawing::vector::Plane;

const FRAME: Duration = Duration::from_millis(33);
const RADIUS: i16 = 1000;

#[derive(Default)]
pub(super) struct Hexagon {
    angle: u16,
    turning: bool,
    /// When the next move falls due, on egui's clock.
    due: f64,
}

impl Hexagon {
    pub(super) fn ui(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.checkbox(&mut self.turning, "Turn");
            ui.monospace(format!("{} units", self.angle));
        });
        let side = ui.available_size().min_elem().max(60.0);
        let plane = Plane::new(ui, side, Sense::hover(), "Turning hexagon");
        let corners = int16::hexagon(RADIUS, self.angle)
            .map(|corner| [corner.x, corner.y].map(|part| f64::from(part) / f64::from(RADIUS)));
        plane.polygon(&corners, Ink::Pink.on(ui.visuals()));
        if self.turning && ui.is_rect_visible(plane.response.rect) {
            let now = ui.input(|input| input.time);
            if now >= self.due {
                self.angle = self.angle.wrapping_add(int16::HEXAGON_STEP);
                self.due = (self.due + FRAME.as_secs_f64()).max(now);
            }
            ui.ctx().request_repaint_after(FRAME);
        }
    }
}
