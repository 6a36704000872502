//! Paints a drawing with egui.

use egui::emath::TSTransform;
use egui::epaint::TextShape;
use egui::{Align, Align2, Color32, FontId, Painter, Pos2, Rect, Stroke, StrokeKind, vec2};

use crate::drawing::{BRIGHT, CHIP, Drawing, Shape, TEXT, Text};
use crate::part::Part;

/// Text that would be smaller than this, in points, is only a smudge, and is left out.
const SMALLEST_TEXT: f32 = 4.0;
const CARD_WIDTH: f32 = 300.0;

/// Glyphs are made for `text_scale`, and stretched if the drawing is at another. Making them is
/// slow, so the caller keeps that scale as it is until a zoom is over.
pub(super) fn paint(painter: &Painter, drawing: &Drawing, to_screen: TSTransform, text_scale: f32) {
    let scale = to_screen.scaling;
    let visible = to_screen.inverse() * painter.clip_rect();
    let on_screen = |points: &[Pos2]| points.iter().map(|&point| to_screen * point).collect();
    let shapes = drawing.marks().iter().filter_map(|mark| {
        Some(match &mark.shape {
            Shape::Box { rect, .. } | Shape::Bit { rect, .. } if !visible.intersects(*rect) => {
                return None;
            }
            &Shape::Box {
                rect,
                radius,
                fill,
                outline,
            } => {
                let stroke = Stroke::new(
                    if outline == Color32::TRANSPARENT {
                        0.0
                    } else {
                        scale
                    },
                    outline,
                );
                egui::epaint::RectShape::new(
                    to_screen * rect,
                    radius * scale,
                    fill,
                    stroke,
                    StrokeKind::Middle,
                )
                .into()
            }
            &Shape::Bit { rect, ink, level } => {
                egui::Shape::rect_filled(to_screen * rect, 0.0, ink.at(level))
            }
            Shape::Wire { points, ink, level } => {
                let (colour, width) = ink.wire(*level);
                let mut points: Vec<_> = on_screen(points);
                points.dedup();
                egui::Shape::line(points, Stroke::new(width * scale, colour))
            }
            Shape::Triangle { corners, fill } => {
                egui::Shape::convex_polygon(on_screen(corners), *fill, Stroke::NONE)
            }
            Shape::Text(text) if text.font.size() * scale < SMALLEST_TEXT => return None,
            Shape::Text(text) => text_shape(painter, text, to_screen, text_scale).into(),
        })
    });
    // Laying out text needs the context, which `Painter::extend` holds locked.
    painter.extend(shapes.collect::<Vec<_>>());
}

fn text_shape(
    painter: &Painter,
    text: &Text,
    to_screen: TSTransform,
    text_scale: f32,
) -> TextShape {
    let size = (2.0 * text.font.size() * text_scale).round() / 2.0;
    let font = if text.font.is_monospace() {
        FontId::monospace(size)
    } else {
        FontId::proportional(size)
    };
    let galley = painter.layout_no_wrap(text.words.clone(), font, text.colour);
    let stretch = to_screen.scaling / text_scale;
    let anchor = Align2([text.align, Align::Center]);
    let place = anchor.anchor_size(to_screen * text.at, galley.size() * stretch);
    let mut shape = TextShape::new(Pos2::ZERO, galley, text.colour);
    if stretch != 1.0 {
        shape.transform(TSTransform::from_scaling(stretch));
    }
    shape.pos = place.min;
    shape
}

/// A card near `pointer` that says what a part is for.
pub(super) fn card(painter: &Painter, part: Part, pointer: Pos2) {
    let (name, purpose) = part.description();
    let room = painter.clip_rect().shrink(4.0);
    let width = CARD_WIDTH.min(room.width() - 20.0);
    let name = painter.layout(name, FontId::proportional(15.0), BRIGHT, width);
    let purpose = painter.layout(purpose.to_owned(), FontId::proportional(14.0), TEXT, width);
    let size = vec2(
        name.size().x.max(purpose.size().x),
        name.size().y + purpose.size().y,
    ) + vec2(20.0, 20.0);
    let below = pointer.y + 22.0;
    let y = if below + size.y < room.bottom() {
        below
    } else {
        pointer.y - 22.0 - size.y
    };
    let corner = Pos2::new(pointer.x, y).min(room.max - size).max(room.min);
    painter.rect(
        Rect::from_min_size(corner, size),
        6.0,
        CHIP,
        Stroke::new(1.0, TEXT),
        StrokeKind::Inside,
    );
    painter.galley(corner + vec2(10.0, 12.0 + name.size().y), purpose, TEXT);
    painter.galley(corner + vec2(10.0, 8.0), name, BRIGHT);
}
