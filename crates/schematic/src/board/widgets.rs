//! Small things that several chips draw alike.

use std::ops::RangeInclusive;

use cordic35_chipset::Latches;
use egui::{Align, Color32, Pos2, Rect, pos2, vec2};

use crate::drawing::{BACKGROUND, BRIGHT, CHIP, Drawing, FAINT, Font, Ink, OUTLINE, TEXT, rect};
use crate::part::Part;
use crate::sight::Sight;

/// The distance between a latch's bits.
const PITCH: f32 = 15.0;
/// The distance between rows of latches.
pub(super) const ROW: f32 = 37.0;
/// A bit that is brighter than this is light enough to need dark text on it.
pub(super) const LIT: f32 = 0.3;
/// The caveat of a chip that is modelled only by its behaviour.
pub(super) const INSIDES_NOT_SHOWN: &str = "real insides not shown";

/// The colour for text on a bit at this level. On a dark bit it is `unlit`.
pub(super) fn text_colour(level: f32, unlit: Color32) -> Color32 {
    if level > LIT { BACKGROUND } else { unlit }
}

/// A chip's box and name. `caveat` says what of it is modelled only by its behaviour.
pub(super) fn chip(drawing: &mut Drawing, part: Part, area: Rect, caveat: &str) {
    drawing.begin(part, area);
    drawing.frame(area, 8.0, CHIP, OUTLINE);
    drawing.text(
        area.min + vec2(10.0, 14.0),
        Font::Title,
        BRIGHT,
        part.description().0,
    );
    if !caveat.is_empty() {
        let corner = area.right_top() + vec2(-10.0, 15.0);
        drawing.aligned(corner, Align::Max, Font::Small, FAINT, caveat);
    }
}

/// One bit, with its value written on it unless that is changing.
pub(super) fn numbered_bit(drawing: &mut Drawing, cell: Rect, ink: Ink, level: f32) {
    drawing.bit(cell, ink, level);
    if level == 1.0 {
        drawing.centred(cell.center(), Font::Numeral, BACKGROUND, "1");
    } else if level == 0.0 {
        let colour = if ink == Ink::Idle { FAINT } else { TEXT };
        drawing.centred(cell.center(), Font::Numeral, colour, "0");
    }
}

/// How a latch's bits travel, and in which bit times.
pub(super) enum Traffic {
    None,
    /// They leave lowest first. The one that is on the line is ringed.
    Leaves(RangeInclusive<u8>),
    /// They enter at the top. Those that have not come in this word are grey.
    Enters(RangeInclusive<u8>),
}

/// A labelled row of bits, highest on the left.
pub(super) struct Latch {
    pub(super) part: Part,
    pub(super) label: &'static str,
    pub(super) bits: u8,
    pub(super) ink: Ink,
    pub(super) read: fn(&Latches) -> u64,
    /// Writes its value beside it.
    pub(super) format: Option<fn(u64) -> String>,
    pub(super) traffic: Traffic,
}

pub(super) fn octal(value: u64) -> String {
    format!("{value:03o}")
}

impl Latch {
    /// A latch whose bits stay put. An address has its value beside it, in octal.
    pub(super) fn new(
        part: Part,
        label: &'static str,
        bits: u8,
        ink: Ink,
        read: fn(&Latches) -> u64,
    ) -> Self {
        Self {
            part,
            label,
            bits,
            ink,
            read,
            format: (ink == Ink::Address).then_some(octal),
            traffic: Traffic::None,
        }
    }

    /// `at` is its top left corner. Returns where text can follow its bits.
    pub(super) fn draw(&self, drawing: &mut Drawing, sight: &Sight, at: Pos2) -> Pos2 {
        let bits_width = f32::from(self.bits) * PITCH;
        let value_width = if self.format.is_some() { 36.0 } else { 0.0 };
        let width = (bits_width + value_width).max(5.9 * self.label.len() as f32);
        drawing.begin(
            self.part,
            rect(at.x - 4.0, at.y - 1.0, width + 8.0, ROW - 2.0),
        );
        drawing.text(at + vec2(0.0, 7.0), Font::Label, TEXT, self.label);
        let now = sight.bit_time();
        let arrived = match (&self.traffic, now) {
            (Traffic::Enters(times), Some(now)) => {
                now.saturating_sub(*times.start()).min(self.bits)
            }
            _ => self.bits,
        };
        for (bit, level) in (0..).zip(sight.levels(self.bits, self.read)) {
            let from_left = self.bits - 1 - bit;
            let cell = rect(
                at.x + f32::from(from_left) * PITCH,
                at.y + 16.0,
                PITCH - 2.0,
                15.0,
            );
            let ink = if from_left < arrived {
                self.ink
            } else {
                Ink::Idle
            };
            numbered_bit(drawing, cell, ink, level);
            if let Traffic::Leaves(times) = &self.traffic
                && now == Some(times.start() + bit)
            {
                drawing.ring(cell.expand(1.5), 2.0, BRIGHT);
            }
        }
        let after = pos2(at.x + bits_width + 6.0, at.y + 23.5);
        let value = sight.steady(self.read).filter(|_| arrived == self.bits);
        if let (Some(format), Some(value)) = (self.format, value) {
            drawing.text(after, Font::Value, self.ink.colour(), format(value));
        }
        after
    }
}

/// A seven-segment digit with its point. `level` is asked for segments a to g and the point, as 0 to 7.
pub(super) fn seven_segments(drawing: &mut Drawing, area: Rect, level: impl Fn(u8) -> f32) {
    let (width, half, thick) = (area.width(), area.height() / 2.0, area.width() / 4.4);
    let across = |y: f32| {
        rect(
            area.left() + thick,
            area.top() + y - thick / 2.0,
            width - 2.0 * thick,
            thick,
        )
    };
    let down = |x: f32, y: f32| {
        rect(
            area.left() + x,
            area.top() + y + thick / 3.0,
            thick,
            half - thick * 2.0 / 3.0,
        )
    };
    let segments = [
        across(0.0),
        down(width - thick, 0.0),
        down(width - thick, half),
        across(2.0 * half),
        down(0.0, half),
        down(0.0, 0.0),
        across(half),
        Rect::from_center_size(
            area.center() + vec2(0.0, 0.55 * half),
            vec2(1.6 * thick, 1.6 * thick),
        ),
    ];
    for (index, segment) in (0..).zip(segments) {
        drawing.bit(segment, Ink::Led, level(index));
    }
}
