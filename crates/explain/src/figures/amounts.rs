//! The two numbers of a sum, a quotient or a product, drawn to scale.

use egui::{Align2, Rect, pos2, vec2};

use crate::canvas::Canvas;
use crate::ink::{ACCENT, HEIGHT, RED, WIDTH, pen, tint};
use crate::player::Progress;

pub(super) fn lengths(canvas: &Canvas, amounts: &[(f64, String); 2], progress: Progress) {
    let (longest, room) = (amounts[0].0.max(amounts[1].0), canvas.area.width() - 24.0);
    for (((amount, label), colour), top) in amounts.iter().zip([WIDTH, HEIGHT]).zip([76.0, 166.0]) {
        let length = room * (amount / longest) as f32 * progress.between(0.0, 0.6);
        let bar = Rect::from_min_size(pos2(12.0, top), vec2(length, 46.0));
        canvas.block(bar, 0.0, tint(colour, 0.25), colour);
        canvas.text(
            bar.left_top() - vec2(0.0, 2.0),
            Align2::LEFT_BOTTOM,
            label,
            pen(19.0, colour).bold(),
        );
    }
}

pub(super) fn rectangle(canvas: &Canvas, sides: &[(f64, String); 2], progress: Progress) {
    let [(height, height_label), (width, width_label)] = sides;
    let longest = height.max(*width);
    let shape = vec2((width / longest) as f32, (height / longest) as f32);
    let room = canvas.area.size() - vec2(40.0, 70.0);
    let area = Rect::from_center_size(canvas.area.center(), shape * (room / shape).min_elem());
    let filled = area.with_max_x(area.left() + area.width() * progress.between(0.0, 0.7));
    canvas.block(filled, 0.0, tint(ACCENT, 0.1), tint(ACCENT, 0.3));
    canvas.line([area.left_bottom(), area.right_bottom()], 3.0, WIDTH);
    canvas.line([area.left_bottom(), area.left_top()], 3.0, HEIGHT);
    let side = |colour| pen(16.0, colour).bold();
    canvas.text(
        area.center_bottom() + vec2(0.0, 4.0),
        Align2::CENTER_TOP,
        &format!("{width_label} wide"),
        side(WIDTH),
    );
    canvas.text(
        area.left_top() - vec2(0.0, 3.0),
        Align2::LEFT_BOTTOM,
        &format!("{height_label} high"),
        side(HEIGHT),
    );
    canvas.label(
        area.center(),
        Align2::CENTER_CENTER,
        "area ?",
        pen(18.0, RED).bold(),
    );
}
