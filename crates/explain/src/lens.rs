//! Views of a drawing in the plane: the whole of it, or a part under a round magnifier.
//!
//! A figure draws the same scene through both. Magnified a million times, most of a scene lies far
//! beyond what an `f32` can place, so shapes are cut to the glass before they leave `f64`.

use std::f64::consts::TAU;

use egui::{Align2, Color32, Pos2, Vec2, pos2, vec2};

use crate::canvas::Canvas;
use crate::ink::{FAINT, GREY, PAPER, pen};

/// A point of the scene, with y growing upwards.
pub(crate) type Point = [f64; 2];

/// The sides of the polygon that stands for the glass when shapes are cut.
const SIDES: u32 = 40;
/// A smaller gain is not worth a magnifier.
pub(crate) const LEAST_POWER: f64 = 2.0;
/// Pieces that are narrower than this on the canvas get no lines between them.
pub(crate) const NARROWEST_PARTED: f64 = 2.5;
/// How much of the glass's radius the thing that is looked at should span.
const SPAN_IN_RADII: f64 = 1.45;

pub(crate) fn polar(radius: f64, angle: f64) -> Point {
    [radius * angle.cos(), radius * angle.sin()]
}

pub(crate) fn distance(from: Point, to: Point) -> f64 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

pub(crate) fn partway(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|part| from[part] + (to[part] - from[part]) * share)
}

/// Where a magnifier's glass lies on the canvas.
#[derive(Clone, Copy)]
pub(crate) struct Glass {
    pub(crate) centre: Pos2,
    pub(crate) radius: f32,
}

impl Glass {
    /// A round power at which a length of the canvas about fills the glass, if it is worth having.
    pub(crate) fn power_for(self, length: f64) -> Option<f64> {
        let most = SPAN_IN_RADII * f64::from(self.radius) / length;
        let decade = 10f64.powf(most.log10().floor());
        let round = [8.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.5, 1.0].map(|digit| digit * decade);
        let power = round.into_iter().find(|power| *power <= most);
        power.filter(|power| power.is_finite() && *power >= LEAST_POWER)
    }
}

pub(crate) struct View<'a> {
    pub(crate) canvas: &'a Canvas,
    /// The scene's point that appears at `centre`.
    focus: Point,
    centre: Pos2,
    /// The canvas's units for each of the scene's.
    pub(crate) scale: f64,
    /// The radius of the glass, for a magnified view.
    radius: Option<f64>,
}

impl<'a> View<'a> {
    pub(crate) fn whole(canvas: &'a Canvas, origin: Pos2, scale: f64) -> Self {
        Self {
            canvas,
            focus: [0.0; 2],
            centre: origin,
            scale,
            radius: None,
        }
    }

    pub(crate) fn is_magnified(&self) -> bool {
        self.radius.is_some()
    }

    /// Draws a magnifier over `focus`, and `scene` in it. It zooms in as `opening` goes to 1.
    pub(crate) fn magnify(
        &self,
        glass: Glass,
        (focus, power): (Point, f64),
        opening: f32,
        scene: impl FnOnce(&View<'_>),
    ) {
        let (canvas, Glass { centre, radius }) = (self.canvas, glass);
        let present = power / power.min(6.0).powf(f64::from(1.0 - opening));
        let (spot, spot_radius) = (self.at(focus), (radius / power as f32).max(4.5));
        let (along, distance) = ((centre - spot).normalized(), centre.distance(spot));
        let lean = ((radius - spot_radius) / distance).clamp(-1.0, 1.0);
        let [left, right] = [-1.0, 1.0]
            .map(|side| along.rot90() * side * (1.0 - lean * lean).sqrt() - along * lean);
        // A pale beam, since lines would be taken for a part of the geometry.
        let beam = [
            spot + left * spot_radius,
            centre + left * radius,
            centre + right * radius,
            spot + right * spot_radius,
        ];
        canvas.fill(&beam, FAINT.gamma_multiply(0.14));
        canvas.ring(spot, spot_radius, 1.1, GREY);
        canvas.disc(centre, radius + 2.2, GREY);
        canvas.disc(centre, radius, Color32::WHITE);
        let (caption, at, type_) = (
            times_larger(power),
            centre + vec2(0.0, radius),
            pen(11.0, PAPER),
        );
        let patch = canvas.place(at, Align2::CENTER_CENTER, &caption, type_);
        canvas.reserve(patch.expand(4.0));
        scene(&View {
            canvas,
            focus,
            centre,
            scale: self.scale * present,
            radius: Some(radius.into()),
        });
        canvas.block(patch.expand2(vec2(6.0, 0.5)), 8.0, GREY, GREY);
        canvas.text(at, Align2::CENTER_CENTER, &caption, type_);
    }

    /// From the centre, in the canvas's units.
    fn offset(&self, [x, y]: Point) -> Point {
        [
            (x - self.focus[0]) * self.scale,
            (self.focus[1] - y) * self.scale,
        ]
    }

    fn placed(&self, [x, y]: Point) -> Pos2 {
        pos2(self.centre.x + x as f32, self.centre.y + y as f32)
    }

    pub(crate) fn at(&self, point: Point) -> Pos2 {
        self.placed(self.offset(point))
    }

    /// Whether a place on the canvas is in view, with so much to spare.
    pub(crate) fn shows(&self, place: Pos2, margin: f32) -> bool {
        (self.radius).is_none_or(|radius| place.distance(self.centre) + margin <= radius as f32)
    }

    /// The part of a line that is in view.
    pub(crate) fn visible(&self, ends: [Point; 2]) -> Option<[Pos2; 2]> {
        let [mut from, mut to] = ends.map(|end| self.offset(end));
        let Some(radius) = self.radius else {
            return Some([self.placed(from), self.placed(to)]);
        };
        // Measuring from the nearer end keeps the digits that matter.
        let is_reversed = to[0].hypot(to[1]) < from[0].hypot(from[1]);
        if is_reversed {
            (from, to) = (to, from);
        }
        let length = distance(from, to);
        let along = [0, 1].map(|part| (to[part] - from[part]) / length);
        let nearest = -(from[0] * along[0] + from[1] * along[1]);
        let miss = from[0] * along[1] - from[1] * along[0];
        let half_chord = (radius * radius - miss * miss).sqrt();
        let reach = [
            (nearest - half_chord).max(0.0),
            (nearest + half_chord).min(length),
        ];
        let point = |reach: f64| self.placed([0, 1].map(|part| from[part] + along[part] * reach));
        let [near, far] = reach.map(point);
        let is_in_view = half_chord > 0.0 && reach[0] < reach[1];
        is_in_view.then_some(if is_reversed {
            [far, near]
        } else {
            [near, far]
        })
    }

    pub(crate) fn line(&self, ends: [Point; 2], width: f32, colour: Color32) {
        if let Some(ends) = self.visible(ends) {
            self.canvas.line(ends, width, colour);
        }
    }

    pub(crate) fn dashed(&self, ends: [Point; 2], width: f32, colour: Color32) {
        if let Some(ends) = self.visible(ends) {
            self.canvas.dashed(&ends, width, colour);
        }
    }

    pub(crate) fn arrow(&self, ends: [Point; 2], width: f32, colour: Color32) {
        match self.visible(ends) {
            Some(shown) if self.shows(self.at(ends[1]), 0.0) => {
                self.canvas.arrow(shown, width, colour);
            }
            _ => self.line(ends, width, colour),
        }
    }

    /// A convex shape.
    pub(crate) fn fill(&self, corners: &[Point], colour: Color32) {
        let mut corners = Vec::from_iter(corners.iter().map(|&corner| self.offset(corner)));
        if let Some(radius) = self.radius {
            for side in 0..SIDES {
                corners = cut(
                    &corners,
                    polar(1.0, TAU * f64::from(side) / f64::from(SIDES)),
                    radius,
                );
            }
        }
        let corners = Vec::from_iter(corners.into_iter().map(|corner| self.placed(corner)));
        self.canvas.fill(&corners, colour);
    }

    /// A small number or word, if it is in view.
    pub(crate) fn mark(&self, point: Point, nudge: Vec2, text: &str, colour: Color32) {
        let place = self.at(point) + nudge;
        if self.shows(place, 7.0) {
            self.canvas
                .text(place, Align2::CENTER_CENTER, text, pen(11.5, colour).bold());
        }
    }
}

/// The part of a convex shape that lies within `limit` along `normal`.
fn cut(corners: &[Point], normal: Point, limit: f64) -> Vec<Point> {
    let beyond = |[x, y]: Point| x * normal[0] + y * normal[1] - limit;
    let mut kept = Vec::new();
    for (index, &corner) in corners.iter().enumerate() {
        let next = corners[(index + 1) % corners.len()];
        let (own, other) = (beyond(corner), beyond(next));
        if own <= 0.0 {
            kept.push(corner);
        }
        if (own <= 0.0) != (other <= 0.0) {
            kept.push(match own.abs() < other.abs() {
                true => partway(corner, next, own / (own - other)),
                false => partway(next, corner, other / (other - own)),
            });
        }
    }
    kept
}

/// A magnifier's caption, for a power with one or two significant digits.
pub(crate) fn times_larger(power: f64) -> String {
    let power = match power {
        ..1e7 => grouped(power.round() as u64),
        _ => format!("{power:.1e}")
            .replace(".0", "")
            .replace('e', "×10^"),
    };
    format!("{power} times larger")
}

/// With commas between the thousands.
fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
