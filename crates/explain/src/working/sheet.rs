//! Numbers under each other, as on paper.

use cordic35_story::working::{Line, Working};
use cordic35_story::{Part, Step};
use egui::{Align2, pos2};

use super::digits::{Digits, widths};
use crate::canvas::{Canvas, FIGURE};
use crate::ink::{DIGIT_WIDTH, GREY, INK, Pen, of_shift, pen};
use crate::player::Progress;

/// The size at which a sheet is measured, before it is scaled to fit.
const TRIAL_SIZE: f32 = 16.0;
/// A note's type, and the spaces beside the digits, as shares of the digits' size.
const NOTE: f32 = 0.84;
const LEAD_SPACE: f32 = 0.35;
const NOTE_SPACE: f32 = 0.9;

/// The columns of a sheet, which stay put while its lines come and go.
struct Columns {
    size: f32,
    pitch: f32,
    top: f32,
    /// The left edge of the digits, their points, and their right edge.
    digits: [f32; 3],
}

impl Columns {
    fn of(canvas: &Canvas, step: &Step) -> Self {
        let mut sheets = step.beats.iter().filter_map(|beat| match &beat.working {
            Working::Sheet(lines) => Some(lines),
            _ => None,
        });
        // A sheet only grows, so its last state has the longest lines.
        let lines = sheets.next_back().map_or(&[][..], Vec::as_slice);
        let trial = pen(TRIAL_SIZE, INK);
        let widest =
            |width: &dyn Fn(&Line) -> f32| lines.iter().map(width).fold(0.0, f32::max) / TRIAL_SIZE;
        let lead = widest(&|line| canvas.measure(&line.lead, trial).x) + LEAD_SPACE;
        let [whole, fraction] =
            [0, 1].map(|part| widest(&|line| widths(canvas, &line.number, trial)[part]));
        let note = widest(&|line| canvas.measure(&line.note, trial).x) * NOTE;
        let width = lead + whole + fraction + if note > 0.0 { NOTE_SPACE + note } else { 0.0 };
        let (count, height) = (lines.len() as f32, canvas.area.height() - 8.0);
        let largest: f32 = match height {
            300.0.. => 30.0,
            _ if step.part == Part::Question => 28.0,
            _ => 20.0,
        };
        let size = largest
            .min((FIGURE.x - 10.0) / width)
            .min(height / count / 1.18);
        let pitch = (1.5 * size).min(height / count);
        let left = (FIGURE.x - width * size) / 2.0 + lead * size;
        Self {
            size,
            pitch,
            top: canvas.area.center().y - pitch * count / 2.0,
            digits: [0.0, whole, whole + fraction].map(|width| left + width * size),
        }
    }
}

pub(super) fn draw(canvas: &Canvas, step: &Step, lines: &[Line], progress: Progress) {
    let Columns {
        size,
        pitch,
        top,
        digits: [left, point, right],
    } = Columns::of(canvas, step);
    // The last shifted copy slides into its place, and then what follows from it appears.
    let moving = lines.iter().rposition(|line| line.shift.is_some());
    for (index, line) in lines.iter().enumerate() {
        let y = top + (index as f32 + 0.5) * pitch;
        let (opacity, slide) = match moving {
            Some(moving) if index == moving => (
                progress.between(0.0, 0.2),
                1.0 - progress.between(0.15, 0.55),
            ),
            Some(moving) if index > moving => (progress.between(0.55, 0.8), 0.0),
            _ => (1.0, 0.0),
        };
        let places = if step.part == Part::Longhand {
            1
        } else {
            line.shift.unwrap_or(0)
        };
        let type_: Pen = pen(size, line.shift.map_or(INK, of_shift)).faded(opacity);
        let rule = y - pitch / 2.0;
        let lead = line.lead.trim_end_matches([')', '√']);
        let edge = left - 0.15 * size;
        if line.ruled {
            let is_whole = lead != line.lead || step.part != Part::Longhand;
            let end = if is_whole {
                right
            } else {
                point + widths(canvas, &line.number, type_)[1]
            };
            canvas.line(
                [pos2(edge, rule), pos2(end, rule)],
                0.8,
                INK.gamma_multiply(opacity),
            );
        }
        // A root sign or a division bracket is drawn, so that it meets its rule.
        let bracket: &[(f32, f32)] = match line.lead.chars().last() {
            Some('√') => &[(0.0, 0.0), (-0.3, 0.9), (-0.5, 0.5), (-0.65, 0.6)],
            Some(')') => &[
                (0.0, 0.0),
                (-0.1, 0.0),
                (0.0, 0.25),
                (0.03, 0.47),
                (0.0, 0.7),
                (-0.12, 0.95),
            ],
            _ => &[],
        };
        let bracket = bracket
            .iter()
            .map(|(x, y)| pos2(edge + x * size, rule + y * pitch));
        canvas.path(&Vec::from_iter(bracket), 1.0, INK);
        canvas.text(
            pos2(left - LEAD_SPACE * size, y),
            Align2::RIGHT_CENTER,
            lead,
            type_,
        );
        let digits = Digits {
            number: &line.number,
            pen: type_,
            marks: &line.marks,
            pales_zeros: line.shift.is_some() || step.part == Part::Longhand && index > 1,
        };
        digits.draw(
            canvas,
            pos2(point - slide * places as f32 * DIGIT_WIDTH * size, y),
        );
        let note = pen(NOTE * size, line.shift.map_or(GREY, of_shift)).faded(opacity);
        canvas.text(
            pos2(right + NOTE_SPACE * size, y),
            Align2::LEFT_CENTER,
            &line.note,
            note,
        );
    }
}
