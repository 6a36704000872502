//! Where an angle and its magnifier stand, so that neither covers the other.

use egui::{Align2, Pos2, pos2, vec2};

use crate::canvas::{Canvas, FIGURE, towards};
use crate::ink::{FAINT, RED, pen};
use crate::lens::{Glass, View, polar};

/// The height of a picture that has an angle in it.
pub(super) const HEIGHT: f32 = 294.0;

/// How much longer than the drawing the target's line is, to keep its label clear.
const OVERHANG: f32 = 1.16;

pub(super) struct Stage {
    pub(super) origin: Pos2,
    /// How far the drawing may reach from there.
    pub(super) radius: f64,
    pub(super) glass: Glass,
    /// The magnifier's power, if it is needed.
    pub(super) power: Option<f64>,
}

impl Stage {
    /// For a drawing that reaches from the axis round to `angle`. What matters in it now spans
    /// `detail`, as a share of its radius.
    pub(super) fn new(angle: f64, detail: f64) -> Self {
        let (origin, radius, centre, glass) = match angle.to_degrees() {
            ..48.0 => (pos2(8.0, 272.0), 282.0, pos2(80.0, 78.0), 75.0),
            ..92.0 => (pos2(40.0, 272.0), 205.0, pos2(282.0, 78.0), 74.0),
            _ => (pos2(124.0, 166.0), 92.0, pos2(290.0, 72.0), 67.0),
        };
        let glass = Glass {
            centre,
            radius: glass,
        };
        let power = glass.power_for(detail * radius);
        // With no magnifier beside it, a whole circle can have the whole picture.
        let (origin, radius) = match power {
            None if angle.to_degrees() >= 92.0 => (pos2(FIGURE.x / 2.0, HEIGHT / 2.0), 118.0),
            _ => (origin, radius),
        };
        Self {
            origin,
            radius,
            glass,
            power,
        }
    }
}

/// The flat line and the dashed target, to a little beyond `reach`.
pub(super) fn guides(view: &View<'_>, target: f64, reach: f64) {
    let far = if view.is_magnified() {
        2.0
    } else {
        OVERHANG.into()
    } * reach;
    view.line([[0.0; 2], [far, 0.0]], 1.0, FAINT);
    view.dashed([polar(far, target), [0.0; 2]], 1.6, RED);
}

/// Names the target, at the end of its line.
pub(super) fn name_target(canvas: &Canvas, stage: &Stage, target: f64, label: &str) {
    let end = stage.origin + towards(target) * OVERHANG * stage.radius as f32;
    let (text, type_) = (format!("target {label}"), pen(14.0, RED).bold());
    let (at, anchor) = match target.sin() {
        -0.5..0.04 if target.cos() > 0.0 => (end + vec2(20.0, 1.0), Align2::RIGHT_TOP),
        ..0.0 => (end + vec2(0.0, 2.0), Align2::CENTER_TOP),
        0.2..0.6 if target.cos() > 0.0 => (end + vec2(16.0, -4.0), Align2::CENTER_BOTTOM),
        _ => (end - vec2(0.0, 2.0), Align2::CENTER_BOTTOM),
    };
    canvas.label(at, anchor, &text, type_);
}
