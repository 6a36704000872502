//! Legends, as outlines from the embedded font.

use tiny_skia::{Color, PathBuilder, Transform};
use ttf_parser::OutlineBuilder;

use crate::layout::Area;
use crate::painter::Painter;

/// Places one glyph's outline, which the font gives with Y upwards.
struct Pen {
    path: PathBuilder,
    x: f32,
    baseline: f32,
    scale: f32,
}

impl Pen {
    fn at(&self, x: f32, y: f32) -> (f32, f32) {
        (self.x + x * self.scale, self.baseline - y * self.scale)
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.at(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.at(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.at(x1, y1), self.at(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2), (x, y)) = (self.at(x1, y1), self.at(x2, y2), self.at(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}

/// Centres `text` in `area`, shrinking it if it is too wide. What follows `^` is raised.
pub(crate) fn draw(painter: &mut Painter, text: &str, area: Area, size: f32, colour: Color) {
    let font =
        ttf_parser::Face::parse(dejavu::sans::bold(), 0).expect("the embedded font is valid");
    let mut pen = Pen {
        path: PathBuilder::new(),
        x: 0.0,
        baseline: 0.0,
        scale: size / f32::from(font.units_per_em()),
    };
    for character in text.chars() {
        if character == '^' {
            (pen.baseline, pen.scale) = (-0.36 * size, 0.72 * pen.scale);
        } else if let Some(glyph) = font.glyph_index(character) {
            font.outline_glyph(glyph, &mut pen);
            pen.x += pen.scale * f32::from(font.glyph_hor_advance(glyph).unwrap_or(0));
        }
    }
    let fit = (area.width / pen.x).min(1.0);
    let place = Transform::from_scale(fit, fit).post_translate(
        area.centre_x() - fit * pen.x / 2.0,
        area.y + area.height / 2.0 + 0.36 * size * fit,
    );
    painter.fill(
        pen.path.finish().and_then(|path| path.transform(place)),
        colour,
        colour,
    );
}
