//! The few kinds of shape that the artwork is made of.

use cordic35_calculator::Colour;
use tiny_skia::{
    Color, FillRule, GradientStop, LineCap, LinearGradient, Paint, Path, PathBuilder, PixmapMut,
    Point, Shader, SpreadMode, Stroke, Transform,
};

use crate::layout::Area;

pub(crate) fn opaque([red, green, blue]: Colour) -> Color {
    Color::from_rgba8(red, green, blue, 255)
}

/// Lightens or darkens a colour: mixes in white for a positive amount, and black for a negative one.
pub(crate) fn lit(colour: Colour, amount: f32) -> Color {
    let towards = if amount > 0.0 { 255.0 } else { 0.0 };
    opaque(
        colour.map(|level| (f32::from(level) + (towards - f32::from(level)) * amount.abs()) as u8),
    )
}

/// A polygon whose corners are rounded off.
pub(crate) fn rounded(corners: &[(f32, f32)], radius: f32) -> Option<Path> {
    let mut path = PathBuilder::new();
    for (index, &(x, y)) in corners.iter().enumerate() {
        let towards = |step: usize| {
            let (to_x, to_y) = corners[(index + step) % corners.len()];
            let share = (radius / (to_x - x).hypot(to_y - y)).min(0.5);
            (x + (to_x - x) * share, y + (to_y - y) * share)
        };
        let (entry, exit) = (towards(corners.len() - 1), towards(1));
        if index == 0 {
            path.move_to(entry.0, entry.1);
        } else {
            path.line_to(entry.0, entry.1);
        }
        path.quad_to(x, y, exit.0, exit.1);
    }
    path.close();
    path.finish()
}

pub(crate) struct Painter<'a> {
    pixels: PixmapMut<'a>,
    transform: Transform,
}

impl<'a> Painter<'a> {
    pub(crate) fn new(pixels: PixmapMut<'a>, transform: Transform) -> Self {
        Self { pixels, transform }
    }

    pub(crate) fn clear(&mut self, colour: Color) {
        self.pixels.fill(colour);
    }

    /// Fills a shape, its colour running from `top` to `bottom`.
    pub(crate) fn fill(&mut self, shape: Option<Path>, top: Color, bottom: Color) {
        let Some(shape) = shape else { return };
        let [start, end] =
            [shape.bounds().top(), shape.bounds().bottom()].map(|y| Point::from_xy(0.0, y));
        let stops = vec![GradientStop::new(0.0, top), GradientStop::new(1.0, bottom)];
        let gradient = (top != bottom).then(|| {
            LinearGradient::new(start, end, stops, SpreadMode::Pad, Transform::identity())
        });
        let paint = Paint {
            shader: gradient.flatten().unwrap_or(Shader::SolidColor(top)),
            ..Paint::default()
        };
        self.pixels
            .fill_path(&shape, &paint, FillRule::Winding, self.transform, None);
    }

    /// Fills a rounded rectangle, its colour running from `top` to `bottom`.
    pub(crate) fn slab(&mut self, area: Area, radius: f32, top: Color, bottom: Color) {
        let (left, upper, right, lower) =
            (area.x, area.y, area.x + area.width, area.y + area.height);
        self.fill(
            rounded(
                &[(left, upper), (right, upper), (right, lower), (left, lower)],
                radius,
            ),
            top,
            bottom,
        );
    }

    pub(crate) fn line(&mut self, from: (f32, f32), to: (f32, f32), width: f32, colour: Color) {
        let mut path = PathBuilder::new();
        path.move_to(from.0, from.1);
        path.line_to(to.0, to.1);
        let paint = Paint {
            shader: Shader::SolidColor(colour),
            ..Paint::default()
        };
        let stroke = Stroke {
            width,
            line_cap: LineCap::Round,
            ..Stroke::default()
        };
        if let Some(path) = path.finish() {
            self.pixels
                .stroke_path(&path, &paint, &stroke, self.transform, None);
        }
    }
}
