//! An amount filled with pieces. Each row is the gap of the row above, magnified to full width.

use cordic35_story::picture::{Bars, Run};
use egui::{Align2, Rect, pos2, vec2};

use crate::canvas::{Canvas, FIGURE};
use crate::ink::{FAINT, GREY, INK, RED, of_shift, pen, piece_fill, tint};
use crate::player::Progress;

const EDGES: [f32; 2] = [6.0, FIGURE.x - 6.0];
/// The height that the whole amount's label takes.
const HEADING: f32 = 26.0;

pub(super) fn draw(canvas: &Canvas, bars: &Bars, progress: Progress) {
    let (count, room) = (bars.runs.len() as f32, canvas.area.height() - HEADING - 4.0);
    let pitch = (room / count).min(96.0);
    let top = HEADING + (room - pitch * count) / 2.0;
    let size = (0.36 * pitch).clamp(10.5, 15.0);
    let thickness = (pitch - 1.45 * size).min(0.55 * pitch);

    let ends = EDGES.map(|x| pos2(x, top - 11.0));
    canvas.dimension(ends, &format!(" {} ", bars.label), pen(15.0, INK).bold());

    let new_rows = (bars.runs.len() - bars.first_new) as f32;
    let mut gap_above: Option<Rect> = None;
    for (index, run) in bars.runs.iter().enumerate() {
        let turn = index as f32 - bars.first_new as f32;
        let grown = (progress.between(0.0, 0.9) * new_rows - turn).clamp(0.0, 1.0);
        if grown == 0.0 && turn > 0.0 {
            break;
        }
        let bar_top = top + index as f32 * pitch;
        let bar = Rect::from_x_y_ranges(EDGES[0]..=EDGES[1], bar_top..=bar_top + thickness);
        if let Some(gap) = gap_above {
            let corners = [
                gap.left_bottom(),
                gap.right_bottom(),
                bar.right_top(),
                bar.left_top(),
            ];
            canvas.fill(&corners, RED.gamma_multiply(0.05));
            canvas.line([corners[0], corners[3]], 0.6, tint(RED, 0.35));
        }
        gap_above = Some(row(canvas, run, bar, size, grown));
    }
}

/// Returns the gap that the run leaves in its bar.
fn row(canvas: &Canvas, run: &Run, bar: Rect, size: f32, grown: f32) -> Rect {
    let colour = of_shift(run.shift);
    let width = match run.count {
        0 => 0.0,
        _ => bar.width() * (run.size / run.room()) as f32,
    };
    canvas.block(
        bar,
        0.0,
        tint(RED, if run.room() > 0.0 { 0.1 } else { 0.0 }),
        FAINT,
    );
    let shown = (grown * run.count as f32 + 1e-3).floor() as u32;
    let mut gap = bar;
    for piece in 0..shown {
        let block;
        (block, gap) = gap.split_left_right_at_x((gap.left() + width).min(bar.right()));
        canvas.block(block, 0.0, piece_fill(colour, piece), colour);
        canvas.text(
            block.center(),
            Align2::CENTER_CENTER,
            &(piece + 1).to_string(),
            pen(size - 1.5, colour).bold(),
        );
    }
    let left = format!("left: {}", run.left_label);
    let (small, under) = (
        pen(size - 1.0, RED).faded(grown),
        bar.left_bottom() + vec2(0.0, 0.5),
    );
    if run.count == 0 {
        let text = format!("0 × {}: too big", run.label);
        canvas.text(
            bar.center(),
            Align2::CENTER_CENTER,
            &text,
            pen(size - 1.0, GREY),
        );
        return gap;
    }
    let text = format!("{} × {}", run.count, run.label);
    canvas.text(under, Align2::LEFT_TOP, &text, pen(size, colour).bold());
    if canvas.measure(&left, small).x + 6.0 < gap.width() {
        canvas.text(gap.center(), Align2::CENTER_CENTER, &left, small);
    } else if run.left > 0.0 {
        canvas.text(pos2(bar.right(), under.y), Align2::RIGHT_TOP, &left, small);
    }
    gap
}
