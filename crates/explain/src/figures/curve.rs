//! A function's graph, with the question marked on it.

use cordic35_story::picture::Curve;
use egui::{Align2, Pos2, Rect, pos2, remap, vec2};

use crate::canvas::Canvas;
use crate::ink::{ACCENT, FAINT, GREY, HEIGHT, INK, RED, of_shift, pen, tint};
use crate::player::Progress;

pub(super) fn draw(canvas: &Canvas, curve: &Curve, progress: Progress) {
    let frame = canvas.area.shrink2(vec2(6.0, 4.0));
    let ([left, right], [bottom, top]) = (curve.across, curve.up);
    let at = |[x, y]: [f64; 2]| {
        let x = remap(
            x.clamp(left, right),
            left..=right,
            frame.left().into()..=frame.right().into(),
        );
        let y = remap(y, bottom..=top, frame.bottom().into()..=frame.top().into());
        pos2(x as f32, y as f32)
    };
    for &[from, to] in &curve.gaps {
        let band = Rect::from_two_pos(at([from, bottom]), at([to, top]));
        canvas.block(band, 0.0, tint(FAINT, 0.2), tint(FAINT, 0.2));
        if band.width() > 40.0 {
            canvas.text(
                band.center_bottom() - vec2(0.0, 18.0),
                Align2::CENTER_BOTTOM,
                "no",
                pen(12.0, GREY),
            );
            canvas.text(
                band.center_bottom() - vec2(0.0, 4.0),
                Align2::CENTER_BOTTOM,
                "value",
                pen(12.0, GREY),
            );
        }
    }
    let origin = at([0.0; 2]);
    canvas.arrow([at([left, 0.0]), at([right, 0.0])], 1.0, GREY);
    canvas.arrow([at([0.0, bottom]), at([0.0, top])], 1.0, GREY);
    canvas.text(
        at([right, 0.0]) + vec2(0.0, 4.0),
        Align2::RIGHT_TOP,
        "x",
        pen(13.0, GREY),
    );
    let ticks = [
        ([1.0, 0.0], vec2(0.0, 4.0), Align2::LEFT_TOP),
        ([0.0, 1.0], vec2(-4.0, 0.0), Align2::RIGHT_CENTER),
    ];
    for (one, outward, anchor) in ticks {
        if at(one).distance(origin) > 12.0 {
            canvas.line([at(one), at(one) + outward], 1.0, GREY);
            canvas.text(at(one) + outward * 1.4, anchor, "1", pen(12.0, GREY));
        }
    }
    for (index, trace) in curve.traces.iter().enumerate().rev() {
        let (colour, width) = [(ACCENT, 2.4), (of_shift(1), 1.2), (HEIGHT, 1.2)][index.min(2)];
        for piece in &trace.pieces {
            let mut points = Vec::from_iter(piece.iter().map(|&point| at(point)));
            points.dedup_by(|next, kept| next.distance(*kept) < 0.5);
            canvas.path(&points, width, colour);
        }
        let points = trace.pieces.iter().flatten().map(|&point| at(point));
        let mut inside = points.filter(|point| frame.shrink(22.0).contains(*point));
        // The function is named at its right-hand end, and what it is made from at their upper ends.
        let place = match index {
            0 => inside
                .next_back()
                .map(|end| (end + vec2(4.0, 6.0), Align2::LEFT_TOP)),
            1 => inside
                .next_back()
                .map(|end| (end - vec2(6.0, 0.0), Align2::RIGHT_CENTER)),
            _ => inside
                .next()
                .map(|end| (end + vec2(6.0, 0.0), Align2::LEFT_CENTER)),
        };
        if let Some((place, anchor)) = place {
            canvas.label(place, anchor, &trace.label, pen(15.0, colour).bold());
        }
    }
    if let Some(([x, y], [across, up])) = &curve.detour {
        let (colour, path) = (of_shift(1), [at([*x, 0.0]), at([*x, *y]), at([0.0, *y])]);
        canvas.dashed(&path, 1.2, colour);
        canvas.disc(path[1], 3.5, colour);
        canvas.label(
            path[0] + vec2(3.0, -3.0),
            Align2::RIGHT_BOTTOM,
            across,
            pen(13.5, colour).bold(),
        );
        canvas.label(
            path[1] + vec2(7.0, 2.0),
            Align2::LEFT_TOP,
            up,
            pen(13.5, colour).bold(),
        );
    }
    if let Some((x, label)) = &curve.argument {
        let ends = curve.value.map(|y| [at([*x, y]), at([0.0, y])]);
        question(
            canvas,
            at([*x, 0.0]),
            ends,
            [label, &curve.value_label],
            progress,
        );
    }
}

/// From the argument's place on the axis to the curve, and across to the other axis.
fn question(
    canvas: &Canvas,
    foot: Pos2,
    ends: Option<[Pos2; 2]>,
    [label, value]: [&str; 2],
    progress: Progress,
) {
    let (up, across) = (progress.between(0.0, 0.45), progress.between(0.45, 0.9));
    let [point, answer] = ends.unwrap_or([pos2(foot.x, 4.0); 2]);
    canvas.dashed(&[foot, foot.lerp(point, up)], 1.4, RED);
    canvas.disc(foot, 3.5, INK);
    let away = vec2(0.0, if point.y > foot.y + 1.0 { -1.0 } else { 1.0 });
    canvas.label_beyond(foot, away, label, pen(15.0, INK).bold());
    if ends.is_some() {
        canvas.dashed(&[point, point.lerp(answer, across)], 1.4, RED);
        canvas.disc(point, 4.0 * up, RED);
        let away = vec2(if point.x < answer.x { 1.0 } else { -1.0 }, 0.0);
        canvas.label_beyond(
            answer + away * 2.0,
            away,
            value,
            pen(if value == "?" { 20.0 } else { 14.0 }, RED)
                .bold()
                .faded(across),
        );
    }
}
