//! A line at an angle, over its right-angled triangle.

use cordic35_story::picture::Slope;
use egui::{Align2, Pos2, Rect, pos2, vec2};

use crate::canvas::{Canvas, arc, towards};
use crate::ink::{ACCENT, FAINT, GREY, HEIGHT, INK, RED, WIDTH, pen, tint};
use crate::player::Progress;

const ARC_RADIUS: f32 = 46.0;

pub(super) fn draw(canvas: &Canvas, slope: &Slope, progress: Progress) {
    let direction = towards(slope.angle);
    let side = pen(14.5, HEIGHT).bold();
    // A height's name goes above its number, so that the two need little room beside the triangle.
    let height_lines = Vec::from_iter(slope.height.splitn(2, ' '));
    let beside = height_lines
        .iter()
        .map(|line| canvas.measure(line, side).x)
        .fold(0.0, f32::max)
        + 12.0;
    let mut room = canvas.area.shrink2(vec2(12.0, 30.0));
    if direction.x < 0.0 {
        room.min.x += beside;
    } else {
        room.max.x -= beside;
    }
    let mut bounds = Rect::from_points(&[Pos2::ZERO, direction.to_pos2(), pos2(0.3, 0.0)]);
    if slope.angle.abs() > 1.6 {
        bounds = bounds.union(Rect::from_center_size(Pos2::ZERO, vec2(0.5, 0.5)));
    }
    let length = (room.size() / bounds.size()).min_elem();
    let origin = room.center() - bounds.center().to_vec2() * length;
    let (tip, foot) = (
        origin + direction * length,
        origin + vec2(direction.x * length, 0.0),
    );

    let sides = progress.between(0.5, 0.9);
    canvas.fill(&[origin, foot, tip], tint(ACCENT, 0.08 * sides));
    canvas.line(
        [
            pos2(4.0, origin.y),
            pos2(canvas.area.right() - 4.0, origin.y),
        ],
        1.0,
        FAINT,
    );
    canvas.line([origin, foot], 3.0, WIDTH.gamma_multiply(sides));
    canvas.line([foot, tip], 3.0, HEIGHT.gamma_multiply(sides));
    let corner = vec2(-direction.x.signum(), direction.y.signum()) * 10.0;
    if (direction * length).abs().min_elem() > 24.0 {
        let square = [
            foot + vec2(corner.x, 0.0),
            foot + corner,
            foot + vec2(0.0, corner.y),
        ];
        canvas.path(&square, 1.0, GREY.gamma_multiply(sides));
    }
    let angle = slope.angle * f64::from(progress.between(0.0, 0.5));
    canvas.path(&arc(origin, ARC_RADIUS, [0.0, angle]), 1.6, RED);
    canvas.arrow([origin, origin + towards(angle) * length], 2.4, INK);

    let away = direction.y.signum();
    let (middle, type_) = (slope.angle / 2.0, pen(16.0, RED).bold());
    if (0.3..1.0).contains(&slope.angle.abs()) {
        let place = origin + vec2(ARC_RADIUS + 8.0, 14.0 * away);
        canvas.label(place, Align2::LEFT_CENTER, &slope.angle_label, type_);
    } else if slope.angle.abs() > 0.3 {
        canvas.label_beyond(
            origin + towards(middle) * (ARC_RADIUS + 6.0),
            towards(middle),
            &slope.angle_label,
            type_,
        );
    } else {
        canvas.label_beyond(
            origin + direction * ARC_RADIUS,
            vec2(0.0, away),
            &slope.angle_label,
            type_,
        );
    }
    let under = origin.lerp(foot, 0.5);
    canvas.label_beyond(
        under,
        vec2(0.0, -away),
        &slope.width,
        pen(side.size, WIDTH).bold().faded(sides),
    );
    let anchor = if direction.x < 0.0 {
        Align2::RIGHT_CENTER
    } else {
        Align2::LEFT_CENTER
    };
    for (index, line) in height_lines.iter().enumerate() {
        let down = (index as f32 - (height_lines.len() - 1) as f32 / 2.0) * 19.0;
        let place = foot.lerp(tip, 0.5) + vec2(7.0 * direction.x.signum(), down);
        canvas.label(place, anchor, line, side.faded(sides));
    }
    let outward = vec2(
        -direction.y.abs() * direction.x.signum(),
        direction.x.abs() * away,
    );
    let place = origin.lerp(tip, 0.6) + outward * 6.0;
    canvas.label_beyond(
        place,
        outward,
        &slope.length,
        pen(side.size, INK).bold().faded(sides),
    );
}
