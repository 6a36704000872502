//! The display with its answer, and where the real machine's time went.

use cordic35_story::picture::Verdict;
use egui::{Align2, Color32, Pos2, Rect, pos2, vec2};

use crate::canvas::{Canvas, FIGURE};
use crate::ink::{ACCENT, FAINT, GREY, INK, pen, tint};
use crate::player::Progress;

pub(super) const DISPLAY_HEIGHT: f32 = 92.0;
pub(super) const TIMES_HEIGHT: f32 = 172.0;

const WINDOW: Color32 = Color32::from_rgb(44, 14, 16);
const LED: Color32 = Color32::from_rgb(255, 84, 64);

pub(super) fn display(canvas: &Canvas, verdict: &Verdict) {
    let window = Rect::from_min_max(pos2(24.0, 14.0), pos2(FIGURE.x - 24.0, 70.0));
    canvas.block(window, 8.0, WINDOW, WINDOW);
    for (position, character) in verdict.display.chars().enumerate() {
        led(
            canvas,
            window.left_center() + vec2(16.0 + 19.2 * position as f32, 0.0),
            character,
        );
    }
    let caption = if verdict.blinks {
        "the display, which blinks"
    } else {
        "the display"
    };
    canvas.text(
        window.center_bottom() + vec2(0.0, 3.0),
        Align2::CENTER_TOP,
        caption,
        pen(12.0, GREY),
    );
}

/// One position of the display. `middle` is the left end of its middle segment.
fn led(canvas: &Canvas, middle: Pos2, character: char) {
    /// The ends of segments a to g, in half heights from `middle`.
    const SEGMENTS: [[(f32, f32); 2]; 7] = [
        [(0.0, -1.0), (1.0, -1.0)],
        [(1.0, -1.0), (1.0, 0.0)],
        [(1.0, 0.0), (1.0, 1.0)],
        [(0.0, 1.0), (1.0, 1.0)],
        [(0.0, 0.0), (0.0, 1.0)],
        [(0.0, -1.0), (0.0, 0.0)],
        [(0.0, 0.0), (1.0, 0.0)],
    ];
    const DIGITS: [&str; 10] = [
        "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
    ];
    let at = |(x, y): (f32, f32)| middle + vec2(x - 0.1 * y, y) * 11.5;
    let lit = match character {
        '.' => return canvas.disc(at((0.5, 0.8)), 2.2, LED),
        '-' => "g",
        _ => character
            .to_digit(10)
            .map_or("", |digit| DIGITS[digit as usize]),
    };
    for segment in lit.bytes() {
        let [from, to] = SEGMENTS[usize::from(segment - b'a')].map(at);
        canvas.line([from.lerp(to, 0.08), to.lerp(from, 0.08)], 2.2, LED);
    }
}

/// A bar for each part of the work, each starting where the one before ends.
pub(super) fn times(canvas: &Canvas, verdict: &Verdict, progress: Progress) {
    const BARS: [f32; 2] = [118.0, FIGURE.x - 70.0];
    canvas.line([pos2(24.0, 1.0), pos2(FIGURE.x - 24.0, 1.0)], 0.8, FAINT);
    canvas.text(
        pos2(24.0, 8.0),
        Align2::LEFT_TOP,
        &verdict.time_label,
        pen(15.0, INK).bold(),
    );
    let total: f64 = verdict.times.iter().map(|(_, seconds)| seconds).sum();
    let pitch = ((TIMES_HEIGHT - 42.0) / verdict.times.len() as f32).min(26.0);
    let x = |seconds: f64| egui::lerp(BARS[0]..=BARS[1], (seconds / total) as f32);
    let (now, mut start) = (total * f64::from(progress.within), 0.0);
    for (index, (name, seconds)) in verdict.times.iter().enumerate() {
        let y = 36.0 + (index as f32 + 0.5) * pitch;
        canvas.text(pos2(24.0, y), Align2::LEFT_CENTER, name, pen(13.0, INK));
        let bar = |end: f64| {
            Rect::from_x_y_ranges(x(start)..=x(end).max(x(start) + 1.0), y - 6.0..=y + 6.0)
        };
        canvas.line([pos2(BARS[0], y), pos2(BARS[1], y)], 0.6, tint(FAINT, 0.5));
        if now > start {
            canvas.block(
                bar(now.min(start + seconds)),
                1.0,
                tint(ACCENT, 0.75),
                tint(ACCENT, 0.75),
            );
        }
        canvas.text(
            pos2(FIGURE.x - 24.0, y),
            Align2::RIGHT_CENTER,
            &format!("{seconds:.2} s"),
            pen(13.0, GREY),
        );
        start += seconds;
    }
}
