//! A square that grows, strip by strip, towards a given area.

use cordic35_story::picture::Square;
use egui::{Align2, pos2, vec2};

use crate::canvas::{Canvas, FIGURE};
use crate::ink::{INK, RED, of_shift, pen, tint};
use crate::lens::{Glass, NARROWEST_PARTED, View};
use crate::player::Progress;

pub(super) fn draw(canvas: &Canvas, square: &Square, progress: Progress) {
    let (root, height) = (square.area.sqrt(), canvas.area.height());
    let length = height - 50.0;
    // The strips of the third digit are the first that need the magnifier beside the square.
    let left = if square.runs.len() < 3 {
        (FIGURE.x - length) / 2.0
    } else {
        24.0
    };
    let view = View::whole(
        canvas,
        pos2(left, (height + length) / 2.0),
        f64::from(length) / root,
    );
    let count = square.runs.last().map_or(0, |run| run.count);
    let strips = f64::from(progress.between(0.2, 0.8)) * f64::from(count);
    let scene = |view: &View<'_>| scene(view, square, strips);
    scene(&view);

    let (target, type_) = (pen(14.0, RED).bold(), pen(14.0, INK).bold());
    let side: f64 = square
        .runs
        .iter()
        .map(|run| f64::from(run.count) * run.size)
        .sum();
    let Some(run) = square.runs.last() else {
        canvas.text(
            view.at([root / 2.0; 2]),
            Align2::CENTER_CENTER,
            &square.area_label,
            target.sized(22.0),
        );
        canvas.text(
            view.at([root / 2.0, 0.0]) + vec2(0.0, 4.0),
            Align2::CENTER_TOP,
            &square.side_label,
            type_.sized(17.0),
        );
        return;
    };
    let heading = format!("target: {}", square.area_label);
    canvas.text(
        view.at([0.0, root]) - vec2(0.0, 3.0),
        Align2::LEFT_BOTTOM,
        &heading,
        target,
    );
    let ends = [0.0, side].map(|x| view.at([x, 0.0]) + vec2(0.0, 12.0));
    canvas.dimension(ends, &square.side_label, type_);
    if square.runs.len() == 1 {
        return;
    }
    let start = side - f64::from(run.count) * run.size;
    let (radius, span) = (
        (0.5 * height - 14.0).min(74.0),
        (root - start).max(run.size),
    );
    let glass = Glass {
        centre: pos2(FIGURE.x - radius - 4.0, height / 2.0 - 4.0),
        radius,
    };
    let text = format!("+ {} × {}", run.count, run.label);
    let type_ = pen(13.5, of_shift(run.shift)).bold();
    match glass
        .power_for(1.3 * span * view.scale)
        .filter(|_| square.runs.len() >= 3)
    {
        Some(power) => {
            view.magnify(
                glass,
                ([start + span / 2.0; 2], power),
                progress.between(0.0, 0.25),
                scene,
            );
            canvas.label(
                glass.centre - vec2(0.0, radius - 4.0),
                Align2::CENTER_CENTER,
                &text,
                type_,
            );
        }
        None => {
            let beside = view.at([root, root / 2.0]) + vec2(8.0, 0.0);
            canvas.text(beside, Align2::LEFT_CENTER, &text, type_);
        }
    }
}

/// `strips` of the last run are in place.
fn scene(view: &View<'_>, square: &Square, strips: f64) {
    let corners = |side: f64| [[0.0; 2], [side, 0.0], [side; 2], [0.0, side]];
    let root = square.area.sqrt();
    view.fill(&corners(root), tint(RED, 0.1));
    let (mut sides, mut start) = (Vec::new(), 0.0);
    for (index, run) in square.runs.iter().enumerate() {
        let shown = if index + 1 == square.runs.len() {
            strips
        } else {
            run.count.into()
        };
        let side = |strip: u32| (start + shown.min(strip.into()) * run.size, strip, run);
        sides.extend((1..=shown.ceil() as u32).map(side));
        start += shown * run.size;
    }
    // Each square is drawn over the next larger, which leaves that one's strip showing.
    for &(side, strip, run) in sides.iter().rev() {
        let (colour, corners) = (of_shift(run.shift), corners(side));
        view.fill(
            &corners,
            tint(colour, if strip % 2 == 0 { 0.24 } else { 0.34 }),
        );
        if run.size * view.scale > NARROWEST_PARTED {
            view.line([corners[1], corners[2]], 0.8, colour);
            view.line([corners[2], corners[3]], 0.8, colour);
        }
    }
    let outline = corners(root);
    for index in 0..4 {
        view.dashed([outline[index], outline[(index + 1) % 4]], 1.4, RED);
    }
}
