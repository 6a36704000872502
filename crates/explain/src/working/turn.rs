//! One turn of the arrow as two sums, each of which takes a shifted copy of the other's number.

use cordic35_story::working::{Sum, Turn};
use egui::{Align2, lerp, pos2};

use super::digits::{Digits, widths};
use crate::canvas::{Canvas, FIGURE};
use crate::ink::{DIGIT_WIDTH, GREY, HEIGHT, INK, WIDTH, pen};
use crate::player::Progress;

/// The space between the two sums, in which the arrows cross.
const CROSSING: f32 = 62.0;
/// The space for a sum's sign.
const SIGN: f32 = 14.0;
/// The middles of the heading's line, and of a sum's three.
const LINES: [f32; 4] = [15.0, 38.0, 66.0, 90.0];

pub(super) fn draw(canvas: &Canvas, turn: &Turn, beats: usize, progress: Progress) {
    let extent = |sum: &Sum, size| {
        let parts =
            [&sum.before, &sum.copy, &sum.after].map(|it| widths(canvas, it, pen(size, INK)));
        [0, 1].map(|part| parts.iter().map(|widths| widths[part]).fold(0.0, f32::max))
    };
    let natural: f32 = turn.sums.iter().flat_map(|sum| extent(sum, 18.0)).sum();
    let size = 18.0 * ((FIGURE.x - CROSSING - SIGN - 8.0) / natural).min(1.0);
    let extents = [0, 1].map(|index| extent(&turn.sums[index], size));
    let lengths = extents.map(|[whole, fraction]| whole + fraction);
    let start = (FIGURE.x + SIGN - CROSSING - lengths[0] - lengths[1]) / 2.0;
    let lefts = [start, start + lengths[0] + CROSSING];
    let points = [0, 1].map(|index| lefts[index] + extents[index][0]);
    let (carried, summed) = (progress.between(0.05, 0.45), progress.between(0.5, 0.7));

    for (index, sum) in turn.sums.iter().enumerate() {
        let (name, own, other) = [("width", WIDTH, HEIGHT), ("height", HEIGHT, WIDTH)][index];
        let (left, point) = (lefts[index], points[index]);
        canvas.text(
            pos2(left, LINES[0]),
            Align2::LEFT_CENTER,
            name,
            pen(13.0, own).bold(),
        );
        let number = |number, colour, opacity, at, pales_zeros| {
            let pen = pen(size, colour).faded(opacity);
            Digits {
                number,
                pen,
                marks: &[],
                pales_zeros,
            }
            .draw(canvas, at);
        };
        number(&sum.before, own, 1.0, pos2(point, LINES[1]), false);
        // The copy sets out with its digits on those that it is a copy of.
        let source = points[1 - index] - turn.shift as f32 * DIGIT_WIDTH * size;
        let place = pos2(
            lerp(source..=point, carried),
            lerp(LINES[1]..=LINES[2], carried),
        );
        number(&sum.copy, other, carried, place, true);
        let sign = sum.sign.to_string();
        canvas.text(
            pos2(left - 2.0, LINES[2]),
            Align2::RIGHT_CENTER,
            &sign,
            pen(size, INK),
        );
        let rule = LINES[2].midpoint(LINES[3]);
        canvas.line(
            [pos2(left, rule), pos2(left + lengths[index], rule)],
            0.8,
            INK,
        );
        number(&sum.after, own, summed, pos2(point, LINES[3]), false);
    }

    let (left, right) = (lefts[0] + lengths[0] + 5.0, lefts[1] - SIGN - 3.0);
    canvas.arrow(
        [pos2(left, LINES[1] + 3.0), pos2(right, LINES[2] - 2.0)],
        1.1,
        WIDTH,
    );
    canvas.arrow(
        [pos2(right, LINES[1] + 3.0), pos2(left, LINES[2] - 2.0)],
        1.1,
        HEIGHT,
    );
    let shift = match turn.shift {
        0 => "as is".into(),
        places => format!("shift {places}"),
    };
    let middle = left.midpoint(right);
    canvas.text(
        pos2(middle, LINES[1] - 6.0),
        Align2::CENTER_CENTER,
        &shift,
        pen(12.0, INK).bold(),
    );
    // Where there are several turns, the picture's caption says which this is.
    if beats == 1 {
        let corner = pos2(FIGURE.x - 2.0, LINES[0]);
        canvas.text(
            corner,
            Align2::RIGHT_CENTER,
            &turn.heading.to_lowercase(),
            pen(12.0, GREY),
        );
    }
}
