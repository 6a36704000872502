//! A number set so that its point falls at a given place, with some digits picked out.

use std::ops::Range;

use cordic35_story::working::Mark;
use egui::text::LayoutJob;
use egui::{Align2, Color32, Pos2, vec2};

use crate::canvas::Canvas;
use crate::ink::{ACCENT, FAINT, GREY, Pen, RED, tint};

/// The width of a number before its point, and from its point on.
pub(super) fn widths(canvas: &Canvas, number: &str, pen: Pen) -> [f32; 2] {
    let (whole, fraction) = number.split_at(number.find('.').unwrap_or(number.len()));
    [whole, fraction].map(|part| canvas.measure(part, pen).x)
}

pub(super) struct Digits<'a> {
    pub(super) number: &'a str,
    pub(super) pen: Pen,
    pub(super) marks: &'a [(Range<usize>, Mark)],
    /// Whether leading zeros are pale, which shows how far the digits have been shifted.
    pub(super) pales_zeros: bool,
}

impl Digits<'_> {
    /// `point` is the left edge of the point, halfway up the line.
    pub(super) fn draw(&self, canvas: &Canvas, point: Pos2) {
        let is_leading = |character: &char| matches!(character, '0' | '.');
        let zeros = self.number.chars().take_while(is_leading).count();
        let has_digits = zeros < self.number.chars().count();
        let opacity = f32::from(self.pen.colour.a()) / 255.0;
        let mut job = LayoutJob::default();
        for (index, character) in self.number.chars().enumerate() {
            let mark = self.marks.iter().find(|(range, _)| range.contains(&index));
            let colours = match mark.map(|(_, mark)| mark) {
                Some(Mark::New) => Some((ACCENT, tint(ACCENT, 0.16))),
                Some(Mark::Extra) => Some((GREY, tint(FAINT, 0.35))),
                Some(Mark::Wrong) => Some((RED, tint(RED, 0.16))),
                None if self.pales_zeros && has_digits && index < zeros => {
                    Some((FAINT, Color32::TRANSPARENT))
                }
                None => None,
            };
            let mut format = canvas.scaled(self.pen).format();
            if let Some((ink, paper)) = colours {
                [format.color, format.background] =
                    [ink, paper].map(|it| it.gamma_multiply(opacity));
                format.expand_bg = 0.0;
            }
            job.append(character.encode_utf8(&mut [0; 4]), 0.0, format);
        }
        let [whole, _] = widths(canvas, self.number, self.pen);
        canvas.job(point - vec2(whole, 0.0), Align2::LEFT_CENTER, job);
    }
}
