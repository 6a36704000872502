//! The sign on the face of a calculator that the debugger has stopped.

use cordic35_debugger::{Direction, Motion, Stop};
use egui::{Align2, Area, Button, Color32, Frame, Margin, Order, Rect, Ui, vec2};

use super::look::{AMBER, DESK, text};
use crate::machine::Machine;

/// Draws the sign across the upper edge of the `display`, clear of its digits, if the machine is paused.
pub(super) fn show(ui: &Ui, display: Rect, machine: &mut Machine) {
    let debugger = &mut machine.debugger;
    if debugger.running().is_some() || !machine.pose.switched_on {
        return;
    }
    let state = match debugger.last_stop() {
        Some(Stop::Breakpoint(_)) => "At a breakpoint",
        _ => "Paused",
    };
    let sign = Frame::new()
        .fill(AMBER)
        .corner_radius(8.0)
        .inner_margin(Margin::symmetric(8, 3));
    let contents = |ui: &mut Ui| {
        ui.spacing_mut().button_padding = vec2(8.0, 3.0);
        ui.label(text(format!("⏸ {state}"), 14.0, DESK));
        let button = Button::new(text("▶ Go on", 14.0, Color32::WHITE)).fill(DESK);
        if ui.add(button.corner_radius(6.0)).clicked() {
            debugger.start(Motion::Continue, Direction::Forward);
        }
    };
    Area::new("paused".into())
        .order(Order::Middle)
        .fade_in(false)
        .pivot(Align2::CENTER_BOTTOM)
        .fixed_pos(display.center_top() + vec2(0.0, 0.28 * display.height()))
        .show(ui.ctx(), |ui| sign.show(ui, |ui| ui.horizontal(contents)));
}
