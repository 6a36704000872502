//! The six lines that the chips share, and each chip's pins on them.

use std::ops::RangeInclusive;

use cordic35_chipset::Lines;
use egui::{Rect, pos2};

use super::widgets::{chip, numbered_bit};
use crate::drawing::{Drawing, Font, Ink, TEXT, rect};
use crate::part::Part;
use crate::sight::Sight;

const TOP: f32 = 240.0;
const PITCH: f32 = 13.0;

/// In the order of `Lines::NAMES`.
#[derive(Clone, Copy)]
pub(super) enum BusLine {
    Sync,
    Ia,
    Is,
    Ws,
    Carry,
    Bcd,
}

/// Each line's colour, and what it carries.
const LINES: [(Ink, &str); 6] = [
    (Ink::Instruction, "listen to IS now"),
    (Ink::Address, "the address"),
    (Ink::Instruction, "the instruction"),
    (Ink::Selected, "this digit is selected"),
    (Ink::Flag, "adder's carry, one bit late"),
    (Ink::Data, "C or storage, one bit late"),
];

/// A chip that is wired to the bus.
pub(super) struct BusChip {
    pub(super) part: Part,
    /// What of it is modelled only by its behaviour, in a few words.
    pub(super) caveat: &'static str,
    /// The least width that its insides need.
    pub(super) width: f32,
    /// Where its first pin is, as a share of its width.
    pub(super) pins_at: f32,
    pub(super) drives: &'static [BusLine],
    pub(super) hears: &'static [BusLine],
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
            let line = line as usize;
            let (x, y) = (
                area.left() + self.pins_at * area.width() + 18.0 * pin as f32,
                height_of(line),
            );
            let (ink, level) = (LINES[line].0, sight.lines[line]);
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

fn height_of(line: usize) -> f32 {
    TOP + PITCH * line as f32
}

/// The lines run across `span`, and their names start at `left`.
pub(super) fn draw(drawing: &mut Drawing, sight: &Sight, left: f32, span: RangeInclusive<f32>) {
    let (start, end) = span.into_inner();
    for (line, (ink, meaning)) in LINES.into_iter().enumerate() {
        let (y, level) = (height_of(line), sight.lines[line]);
        drawing.begin(
            Part::Line(line),
            rect(left, y - PITCH / 2.0, end - left, PITCH),
        );
        let name = Lines::NAMES[line];
        drawing.text(pos2(left + 10.0, y), Font::Value, ink.colour(), name);
        drawing.text(pos2(left + 62.0, y), Font::Label, TEXT, meaning);
        drawing.wire(&[(start - 38.0, y), (end, y)], ink, level);
        numbered_bit(drawing, rect(start - 52.0, y - 6.0, 14.0, 12.0), ink, level);
    }
}
