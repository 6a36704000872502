//! A value on the number line, going to the nearer of its two neighbours.

use cordic35_story::picture::Rounding;
use egui::{Align2, Rect, lerp, pos2, vec2};

use crate::canvas::{Canvas, FIGURE};
use crate::ink::{ACCENT, FAINT, GREY, INK, pen, tint};
use crate::player::Progress;

pub(super) fn draw(canvas: &Canvas, rounding: &Rounding, progress: Progress) {
    const Y: f32 = 170.0;
    let at = |share: f32| pos2(lerp(52.0..=FIGURE.x - 52.0, share), Y);
    let (value, chosen) = (at(rounding.share as f32), f32::from(rounding.goes_up));
    let half = Rect::from_two_pos(at(0.5) - vec2(0.0, 14.0), at(chosen));
    canvas.block(half, 0.0, tint(ACCENT, 0.12), tint(ACCENT, 0.12));
    canvas.line([at(-0.15), at(1.15)], 1.2, GREY);
    for tenth in 0..=10 {
        let (place, is_main) = (at(tenth as f32 / 10.0), tenth % 5 == 0);
        let (reach, colour) = if is_main { (14.0, INK) } else { (5.0, FAINT) };
        canvas.line(
            [place - vec2(0.0, reach), place + vec2(0.0, 5.0)],
            1.2,
            colour,
        );
    }
    canvas.text(
        at(0.5) + vec2(0.0, 9.0),
        Align2::CENTER_TOP,
        "halfway",
        pen(12.5, GREY),
    );
    for (share, neighbour) in [0.0, 1.0].into_iter().zip(&rounding.neighbours) {
        let type_ = if share == chosen {
            pen(15.0, ACCENT).bold()
        } else {
            pen(15.0, GREY)
        };
        canvas.text(
            at(share) + vec2(0.0, 8.0),
            Align2::CENTER_TOP,
            neighbour,
            canvas.fitted(neighbour, type_, 140.0),
        );
    }
    let top = value - vec2(0.0, 84.0);
    canvas.text(
        top,
        Align2::CENTER_BOTTOM,
        "worked out",
        pen(14.0, INK).bold(),
    );
    canvas.arrow([top + vec2(0.0, 3.0), value - vec2(0.0, 4.0)], 1.4, INK);
    canvas.disc(value, 3.5, INK);
    let (moved, above) = (
        value.lerp(at(chosen), progress.between(0.2, 0.8)),
        vec2(0.0, 26.0),
    );
    canvas.arrow([value - above, moved - above], 2.0, ACCENT);
    canvas.disc(moved, 5.0, ACCENT);
}
