//! The pictures of the ideas: why a shift and an add make a turn, or a multiplication.

use egui::{Align2, Rect, pos2, vec2};

use crate::canvas::{Canvas, arc, towards};
use crate::ink::{ACCENT, FAINT, GREY, HEIGHT, INK, WIDTH, of_shift, pen, tint};
use crate::lens::{Glass, Point, View, partway};
use crate::player::Progress;

/// The arrow of the worked example, before its turn and after.
const BEFORE: Point = [0.8, 0.6];
const AFTER: Point = [0.74, 0.68];

/// The arrow's triangle, and at its tip a copy that is a tenth the size and turned a right angle.
pub(super) fn one_turn(canvas: &Canvas, size: &str, progress: Progress) {
    let (origin, corner) = ([0.0; 2], [BEFORE[0], AFTER[1]]);
    let [up, across, swing] =
        [(0.1, 0.35), (0.35, 0.55), (0.6, 0.9)].map(|(from, to)| progress.between(from, to));
    let (tip, turn) = (partway(BEFORE, AFTER, swing.into()), of_shift(1));
    let scene = |view: &View<'_>| {
        let foot = [BEFORE[0], 0.0];
        view.fill(&[origin, foot, BEFORE], tint(ACCENT, 0.08));
        view.fill(&[origin, BEFORE, tip], tint(turn, 0.3));
        view.fill(
            &[BEFORE, corner, AFTER],
            ACCENT.gamma_multiply(0.08 * across),
        );
        view.line([origin, foot], 2.4, WIDTH);
        view.line([foot, BEFORE], 2.4, HEIGHT);
        view.arrow([origin, BEFORE], 1.8, GREY);
        view.line([BEFORE, tip], 1.2, turn);
        view.arrow([BEFORE, partway(BEFORE, corner, up.into())], 2.2, WIDTH);
        view.arrow([corner, partway(corner, AFTER, across.into())], 2.2, HEIGHT);
        view.arrow([origin, tip], 2.4, INK);
    };
    let view = View::whole(canvas, pos2(60.0, 270.0), 280.0);
    scene(&view);
    let side = |colour| pen(13.5, colour).bold();
    canvas.text(
        view.at([0.4, -0.01]),
        Align2::CENTER_TOP,
        "width 0.8",
        side(WIDTH),
    );
    canvas.text(
        view.at([0.82, 0.3]),
        Align2::LEFT_BOTTOM,
        "height",
        side(HEIGHT),
    );
    canvas.text(view.at([0.82, 0.3]), Align2::LEFT_TOP, "0.6", side(HEIGHT));
    let text = format!("turned {size}");
    canvas.label(
        view.at([0.46, 0.3]),
        Align2::LEFT_TOP,
        &text,
        pen(13.5, turn).bold().faded(swing),
    );
    canvas.line(
        [view.at([0.5, 0.3]), view.at([0.46, 0.385])],
        0.8,
        turn.gamma_multiply(swing),
    );

    let glass = Glass {
        centre: pos2(90.0, 86.0),
        radius: 82.0,
    };
    view.magnify(glass, ([0.792, 0.64], 3.0), 1.0, |view| {
        scene(view);
        let right_angle = [[-0.008, -0.006], [-0.014, 0.002], [-0.006, 0.008]];
        let marks = right_angle.map(|[x, y]| view.at([BEFORE[0] + x, BEFORE[1] + y]));
        canvas.path(&marks, 1.0, INK.gamma_multiply(swing));
        let small = |colour, opacity| pen(12.0, colour).bold().faded(opacity);
        let beside = view.at(partway(BEFORE, corner, 0.5)) + vec2(6.0, 0.0);
        canvas.text(beside, Align2::LEFT_CENTER, "width ÷ 10", small(WIDTH, up));
        let above = view.at(corner) + vec2(-18.0, -5.0);
        canvas.text(
            above,
            Align2::CENTER_BOTTOM,
            "height ÷ 10",
            small(HEIGHT, across),
        );
    });
}

/// Sideways moves of 1, a tenth and a hundredth, from the tip of an arrow of length 1.
pub(super) fn angles(canvas: &Canvas, sizes: &[String], progress: Progress) {
    let length = (canvas.area.height() - 36.0).min(212.0);
    let origin = pos2(8.0, canvas.area.bottom() - 26.0);
    let tip = origin + vec2(length, 0.0);
    for (shift, size) in (0..3).zip(sizes) {
        let grown = progress.between(0.25 * shift as f32, 0.25 * shift as f32 + 0.4);
        let (colour, rise) = (of_shift(shift), grown * 0.1f32.powi(shift as i32));
        let top = tip - vec2(0.0, rise * length);
        canvas.fill(
            &[origin, tip, top],
            tint(colour, 0.14 + 0.16 * shift as f32),
        );
        canvas.line([origin, top], 1.4, colour);
        canvas.line([tip, top], 2.6, colour);
        let step = ["1 up", "0.1 up", "0.01 up"][shift as usize];
        let beside = tip + vec2(7.0, -[0.5 * length, 0.1 * length, 0.0][shift as usize]);
        canvas.text(
            beside,
            Align2::LEFT_CENTER,
            &format!("{step}: "),
            pen(13.0, colour).faded(grown),
        );
        let after = beside
            + vec2(
                canvas.measure(&format!("{step}: "), pen(13.0, colour)).x,
                0.0,
            );
        canvas.label(
            after,
            Align2::LEFT_CENTER,
            size,
            pen(13.0, colour).bold().faded(grown),
        );
        if shift == 0 {
            let angle = f64::from(rise).atan();
            canvas.path(&arc(origin, 62.0, [0.0, angle]), 1.2, colour);
            canvas.text(
                origin + towards(0.45) * 68.0,
                Align2::LEFT_CENTER,
                size,
                pen(15.0, colour).bold().faded(grown),
            );
        }
    }
    canvas.arrow([origin + vec2(0.0, 1.0), tip + vec2(0.0, 1.0)], 1.8, INK);
    canvas.text(
        origin + vec2(length / 2.0, 5.0),
        Align2::CENTER_TOP,
        "an arrow of length 1",
        pen(13.0, INK),
    );
}

/// A number as a bar, with all of itself added, then a tenth, then a hundredth.
pub(super) fn factors(canvas: &Canvas, progress: Progress) {
    const LENGTH: f32 = 168.0;
    let rows = [
        ("+ itself", "× 2"),
        ("+ a tenth of it", "× 1.1"),
        ("+ a hundredth of it", "× 1.01"),
    ];
    let pitch = canvas.area.height() / 3.0;
    for (shift, (added, factor)) in (0..).zip(rows) {
        let (colour, top) = (of_shift(shift), (shift as f32 + 0.4) * pitch);
        let bar = Rect::from_min_size(pos2(12.0, top), vec2(LENGTH, 30.0));
        canvas.block(bar, 0.0, tint(FAINT, 0.3), GREY);
        canvas.text(
            bar.center(),
            Align2::CENTER_CENTER,
            "a number",
            pen(14.0, INK),
        );
        let moved = progress.between(0.25 * shift as f32, 0.25 * shift as f32 + 0.45);
        let width = LENGTH * egui::lerp(1.0..=0.1f32.powi(shift as i32), moved);
        let copy = Rect::from_min_size(bar.min + vec2(LENGTH * moved, 0.0), vec2(width, 30.0));
        canvas.block(
            copy,
            0.0,
            colour.gamma_multiply(0.35 * moved),
            colour.gamma_multiply(moved),
        );
        let type_ = pen(14.0, colour).faded(moved);
        match shift {
            0 => canvas.text(copy.center(), Align2::CENTER_CENTER, added, type_),
            _ => canvas.text(
                copy.right_center() + vec2(7.0, 0.0),
                Align2::LEFT_CENTER,
                added,
                type_,
            ),
        };
        canvas.text(
            bar.left_top() - vec2(0.0, 2.0),
            Align2::LEFT_BOTTOM,
            factor,
            pen(17.0, colour).bold(),
        );
    }
}
