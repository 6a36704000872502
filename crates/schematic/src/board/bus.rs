//! The lines that the chips share, and each chip's pins on them.

use std::ops::RangeInclusive;

use egui::{Rect, pos2};

use super::widgets::{chip, numbered_bit};
use crate::drawing::{Drawing, Font, Ink, TEXT, rect};
use crate::line::Line;
use crate::part::Part;
use crate::sight::Sight;

/// The heights of the first line and of the last.
const TOP: f32 = 238.0;
const BOTTOM: f32 = 307.0;

/// Each line from the top, with its colour and what it carries.
const LINES: [(Line, Ink, &str); 7] = [
    (Line::Sync, Ink::Instruction, "listen to IS now"),
    (Line::Ia, Ink::Address, "the address"),
    (Line::Is, Ink::Instruction, "the instruction"),
    (Line::Ws, Ink::Selected, "this digit is selected"),
    (Line::Carry, Ink::Flag, "adder's carry, one bit late"),
    (Line::Bcd, Ink::Data, "C or storage, one bit late"),
    (Line::Flag, Ink::Flag, "a flag was set (our guess)"),
];

/// The lines that this board has, each with its height. Only the HP-65 has the last.
fn lines_of(sight: &Sight) -> impl Iterator<Item = ((Line, Ink, &'static str), f32)> {
    let count = LINES.len() - usize::from(sight.latest().program.is_none());
    let pitch = (BOTTOM - TOP) / (count - 1) as f32;
    LINES
        .into_iter()
        .zip((0..count).map(move |row| TOP + pitch * row as f32))
}

/// A chip that is wired to the bus.
pub(super) struct BusChip {
    pub(super) part: Part,
    /// What of it is modelled only by its behaviour, in a few words.
    pub(super) caveat: &'static str,
    /// The least width that its insides need.
    pub(super) width: f32,
    /// Where its first pin is, as a share of its width.
    pub(super) pins_at: f32,
    pub(super) drives: &'static [Line],
    pub(super) hears: &'static [Line],
    /// Draws its insides within its box.
    pub(super) insides: fn(&mut Drawing, &Sight, Rect),
}

impl BusChip {
    /// Draws the chip in `area`, with a pin to each of its lines. An arrow shows who is listening.
    pub(super) fn place(&self, drawing: &mut Drawing, sight: &Sight, area: Rect) {
        let edge = if area.top() < TOP {
            area.bottom()
        } else {
            area.top()
        };
        let driven = self.drives.iter().map(|line| (line, false));
        let pins = driven.chain(self.hears.iter().map(|line| (line, true)));
        for (pin, (&line, is_heard)) in pins.enumerate() {
            let Some(((_, ink, _), y)) = lines_of(sight).find(|(each, _)| each.0 == line) else {
                continue;
            };
            let x = area.left() + self.pins_at * area.width() + 18.0 * pin as f32;
            let level = sight.line_level(line);
            drawing.resume(Part::Line(line));
            if is_heard {
                drawing.arrow(&[(x, y), (x, edge)], ink, level);
            } else {
                drawing.wire(&[(x, edge), (x, y)], ink, level);
            }
            drawing.junction(x, y, ink, level);
        }
        chip(drawing, self.part, area, self.caveat);
        (self.insides)(drawing, sight, area);
    }
}

/// The lines run across `span`, and their names start at `left`.
pub(super) fn draw(drawing: &mut Drawing, sight: &Sight, left: f32, span: RangeInclusive<f32>) {
    let (start, end) = span.into_inner();
    for ((line, ink, meaning), y) in lines_of(sight) {
        let (name, level) = (line.name(), sight.line_level(line));
        drawing.begin(Part::Line(line), rect(left, y - 6.0, end - left, 12.0));
        drawing.text(pos2(left + 10.0, y), Font::Value, ink.colour(), name);
        drawing.text(pos2(left + 62.0, y), Font::Label, TEXT, meaning);
        drawing.wire(&[(start - 38.0, y), (end, y)], ink, level);
        numbered_bit(drawing, rect(start - 52.0, y - 5.5, 14.0, 11.0), ink, level);
    }
}
