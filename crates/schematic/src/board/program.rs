//! The HP-65's program store, flags and card reader.

use cordic35_chipset::{Latches, ProgramUnit};
use egui::{Pos2, Rect, vec2};

use super::bus::BusChip;
use super::widgets::{INSIDES_NOT_SHOWN, LIT, Latch, octal, text_colour};
use crate::drawing::{BRIGHT, Drawing, FAINT, Font, Ink, TEXT, rect};
use crate::line::Line::{Flag, Ia, Is, Sync};
use crate::part::Part;
use crate::sight::Sight;

const STEPS_IN_A_ROW: usize = 10;
const STEP_PITCH: egui::Vec2 = vec2(21.5, 15.0);

pub(super) const CHIP: BusChip = BusChip {
    part: Part::Program,
    caveat: INSIDES_NOT_SHOWN,
    width: 236.0,
    pins_at: 0.58,
    drives: &[Is, Flag],
    hears: &[Sync, Ia, Is],
    insides,
};

fn read(latches: &Latches, value: fn(&ProgramUnit) -> u8) -> u64 {
    latches.program.as_ref().map_or(0, value).into()
}

fn insides(drawing: &mut Drawing, sight: &Sight, area: Rect) {
    let Some(unit) = &sight.latest().program else {
        return;
    };
    let at = |x: f32, y: f32| area.min + vec2(12.0 + x, y);
    steps(drawing, sight, unit, at(0.0, 28.0));
    let buffer = Latch {
        format: Some(octal),
        ..Latch::new(
            Part::ProgramBuffer,
            "Buffer",
            6,
            Ink::Instruction,
            |latches| read(latches, |unit| unit.store.buffer),
        )
    };
    let flags = Latch::new(
        Part::ProgramFlags,
        "Flags, f7 to f0",
        8,
        Ink::Flag,
        |latches| read(latches, |unit| unit.flags),
    );
    buffer.draw(drawing, sight, at(0.0, 222.0));
    flags.draw(drawing, sight, at(0.0, 259.0));

    let reader = Rect::from_min_size(at(134.0, 221.0), vec2(84.0, 72.0));
    drawing.begin(Part::CardReader, reader);
    drawing.text(
        reader.min + vec2(4.0, 8.0),
        Font::Label,
        TEXT,
        "Card reader",
    );
    let level = sight.level(|latches| read(latches, |unit| unit.reader.is_passing().into()) != 0);
    let slot = rect(reader.left() + 4.0, reader.top() + 17.0, 76.0, 52.0);
    drawing.bit(slot, Ink::Data, level);
    let state = if level > LIT { "card passing" } else { "empty" };
    drawing.centred(slot.center(), Font::Small, text_colour(level, FAINT), state);
}

/// The 100 steps' codes, ten to a row, with the pointers.
fn steps(drawing: &mut Drawing, sight: &Sight, unit: &ProgramUnit, corner: Pos2) {
    drawing.begin(
        Part::ProgramSteps,
        rect(corner.x - 4.0, corner.y - 1.0, 222.0, 190.0),
    );
    drawing.text(
        corner + vec2(0.0, 7.0),
        Font::Label,
        TEXT,
        "100 steps of six bits, in octal",
    );
    for (index, &code) in unit.store.steps.codes().iter().enumerate() {
        let (step, row, column) = (
            index as u8 + 1,
            index / STEPS_IN_A_ROW,
            index % STEPS_IN_A_ROW,
        );
        let place = vec2(0.0, 18.0) + vec2(column as f32, row as f32) * STEP_PITCH;
        let tile = Rect::from_min_size(corner + place, STEP_PITCH - vec2(2.0, 2.0));
        let level =
            sight.level(|latches| read(latches, |unit| unit.store.active_pointer()) == step.into());
        drawing.bit(tile, Ink::Instruction, level);
        if code != 0 {
            let colour = text_colour(level, TEXT);
            drawing.centred(tile.center(), Font::Numeral, colour, format!("{code:02o}"));
        }
        if unit.store.second_pointer.is_some() && unit.store.main_pointer == step {
            drawing.ring(tile.expand(1.0), 2.0, BRIGHT);
        }
    }
    let pointers = sight.steady(|latches| {
        let store = &latches.program.as_ref()?.store;
        Some((store.main_pointer, store.second_pointer))
    });
    let text = match pointers.flatten() {
        Some((main, None)) => format!("The pointer is at step {main}"),
        Some((main, Some(second))) => format!("At step {second}, called from step {main}"),
        None => "The pointer is moving".to_owned(),
    };
    drawing.text(
        corner + vec2(0.0, 179.0),
        Font::Label,
        Ink::Instruction.colour(),
        text,
    );
}
