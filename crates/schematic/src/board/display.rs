//! The display drivers, the lines that feed them, and the LEDs.

use cordic35_chipset::Readout;
use egui::{Color32, Rect, pos2, vec2};

use super::widgets::{INSIDES_NOT_SHOWN, chip, seven_segments, text_colour};
use crate::drawing::{Drawing, Font, Ink, TEXT, rect};
use crate::line::Line;
use crate::part::Part;
use crate::sight::{Sight, share};

pub(super) const WIDTH: f32 = 234.0;
const POSITIONS: usize = 15;
const PITCH: f32 = 14.4;
/// How brightly a position is drawn that this scan has already lit.
const AFTERGLOW: f32 = 0.08;

fn is_lit(scan: &Readout, position: usize, segment: u8) -> bool {
    scan.positions()[position].bits() >> segment & 1 != 0
}

/// The lines come from the left, from `decoder_edge`.
pub(super) fn draw(drawing: &mut Drawing, sight: &Sight, area: Rect, decoder_edge: f32) {
    let (leds, drivers) = (
        rect(area.left(), area.top(), WIDTH, 150.0),
        area.with_min_y(area.top() + 168.0),
    );
    for (row, line) in Line::SEGMENTS.into_iter().chain([Line::Start]).enumerate() {
        let y = drivers.bottom() - 84.0 + 15.5 * row as f32;
        drawing.begin(
            Part::Line(line),
            Rect::from_x_y_ranges(decoder_edge..=area.left(), y - 12.0..=y + 3.0),
        );
        drawing.arrow(
            &[(decoder_edge, y), (area.left(), y)],
            Ink::Display,
            sight.line_level(line),
        );
        drawing.text(
            pos2(decoder_edge + 4.0, y - 7.0),
            Font::Numeral,
            Ink::Display.colour(),
            line.name(),
        );
    }
    draw_leds(drawing, sight, leds);
    draw_drivers(drawing, sight, drivers, leds.bottom());
}

/// The share of the whole scans in which a segment was lit.
fn seen(sight: &Sight, position: usize, segment: u8) -> f32 {
    share(&sight.display.whole_scans, |scan| {
        is_lit(scan, position, segment)
    })
}

/// How brightly a segment shines. Those that this scan has already lit shine at `afterglow`.
fn shining(sight: &Sight, position: usize, segment: u8, afterglow: f32) -> f32 {
    let cathode = sight.display.cathodes[position];
    match sight.moment() {
        Some(_) => {
            f32::from(is_lit(&sight.display.scan, position, segment)) * cathode.max(afterglow)
        }
        None => seen(sight, position, segment) * cathode,
    }
}

fn draw_leds(drawing: &mut Drawing, sight: &Sight, leds: Rect) {
    chip(drawing, Part::Leds, leds, "");
    let as_seen = |position, segment| seen(sight, position, segment);
    let lit_now = |position, segment| shining(sight, position, segment, AFTERGLOW);
    led_row(
        drawing,
        Part::AsSeen,
        leds.top() + 26.0,
        leds,
        "What the eye sees",
        as_seen,
    );
    led_row(
        drawing,
        Part::LitNow,
        leds.top() + 87.0,
        leds,
        "What is lit now",
        lit_now,
    );
}

/// The cathodes' wires run up to `leds_edge`.
fn draw_drivers(drawing: &mut Drawing, sight: &Sight, drivers: Rect, leds_edge: f32) {
    let turn = |position: usize| sight.display.cathodes[position];
    chip(drawing, Part::Drivers, drivers, INSIDES_NOT_SHOWN);
    let left = drivers.left() + 9.0;
    drawing.begin(
        Part::Cathodes,
        rect(left - 3.0, drivers.top() + 32.0, WIDTH - 12.0, 40.0),
    );
    drawing.text(
        pos2(left + 1.0, drivers.top() + 41.0),
        Font::Label,
        TEXT,
        "Cathodes: which position",
    );
    for position in 0..POSITIONS {
        let cell = rect(
            left + PITCH * position as f32 + 1.0,
            drivers.top() + 52.0,
            PITCH - 2.0,
            15.0,
        );
        let x = cell.center().x;
        drawing.bit(cell, Ink::Display, turn(position));
        drawing.wire(
            &[(x, drivers.top()), (x, leds_edge)],
            Ink::Display,
            turn(position),
        );
    }
    drawing.begin(
        Part::Anodes,
        rect(left - 3.0, drivers.top() + 78.0, WIDTH - 12.0, 44.0),
    );
    drawing.text(
        pos2(left + 1.0, drivers.top() + 87.0),
        Font::Label,
        TEXT,
        "Anodes: which segments",
    );
    for (segment, name) in (0..).zip("abcdefg".chars()) {
        let lit = |position| shining(sight, position, segment, 0.0);
        let level: f32 = (0..POSITIONS).map(lit).sum();
        let cell = rect(
            left + 1.0 + 22.0 * f32::from(segment),
            drivers.top() + 98.0,
            19.0,
            19.0,
        );
        drawing.bit(cell, Ink::Display, level);
        drawing.centred(cell.center(), Font::Value, text_colour(level, TEXT), name);
    }
}

/// All 15 positions under a label. `level` is asked for each position and segment.
fn led_row(
    drawing: &mut Drawing,
    part: Part,
    top: f32,
    leds: Rect,
    label: &str,
    level: impl Fn(usize, u8) -> f32,
) {
    let window = rect(leds.left() + 7.0, top + 17.0, WIDTH - 14.0, 39.0);
    drawing.begin(part, window.with_min_y(top).expand(2.0));
    drawing.text(
        pos2(window.left() + 3.0, top + 7.0),
        Font::Label,
        TEXT,
        label,
    );
    drawing.fill(window, 4.0, Color32::BLACK);
    for position in 0..POSITIONS {
        let corner = window.min + vec2(3.5 + PITCH * position as f32, 6.5);
        seven_segments(
            drawing,
            Rect::from_min_size(corner, vec2(11.5, 26.0)),
            |segment| level(position, segment),
        );
    }
}
