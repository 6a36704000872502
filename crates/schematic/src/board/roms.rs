//! The ROM chips.

use cordic35_chipset::Word;
use cordic35_chipset::timing::{ADDRESS_FIRST, ADDRESS_LAST, INSTRUCTION_FIRST, INSTRUCTION_LAST};
use egui::{Rect, vec2};

use super::bus::BusChip;
use super::widgets::{INSIDES_NOT_SHOWN, Latch, ROW, Traffic, text_colour};
use crate::drawing::{Drawing, Font, Ink, TEXT, rect};
use crate::line::Line::{Ia, Is, Sync, Ws};
use crate::part::Part;
use crate::sight::Sight;

const CHIPS_IN_A_ROW: u8 = 8;

pub(super) const CHIP: BusChip = BusChip {
    part: Part::Roms,
    caveat: INSIDES_NOT_SHOWN,
    width: 232.0,
    pins_at: 0.2,
    drives: &[Is, Ws],
    hears: &[Sync, Ia],
    insides,
};

fn insides(drawing: &mut Drawing, sight: &Sight, area: Rect) {
    let at = |row: f32| area.min + vec2(12.0, 28.0 + ROW * row);
    let count = sight.latest().roms.count;
    let (columns, rows) = (count.min(CHIPS_IN_A_ROW), count.div_ceil(CHIPS_IN_A_ROW));
    let pitch = vec2(
        ((area.width() - 20.0) / f32::from(columns)).min(84.0),
        50.0 / f32::from(rows),
    );
    let width = (pitch.x * f32::from(columns)).max(190.0);
    drawing.begin(
        Part::RomChips,
        rect(at(0.0).x - 4.0, at(0.0).y - 1.0, width + 4.0, 70.0),
    );
    let original = sight.model.roms();
    let label = if count > original && area.width() > 340.0 {
        format!("This microcode fills {count} ROMs; the original filled {original}")
    } else {
        "Only the enabled one answers".to_owned()
    };
    drawing.text(at(0.0) + vec2(0.0, 7.0), Font::Label, TEXT, label);
    for rom in 0..count {
        let place = vec2((rom % CHIPS_IN_A_ROW).into(), (rom / CHIPS_IN_A_ROW).into());
        let tile = Rect::from_min_size(
            at(0.0) + vec2(0.0, 18.0) + place * pitch,
            pitch - vec2(4.0, 4.0),
        );
        let level = sight.level(|latches| latches.roms.enabled == rom);
        drawing.bit(tile, Ink::Instruction, level);
        let name = if pitch.x > 50.0 {
            format!("ROM {rom}")
        } else {
            rom.to_string()
        };
        drawing.centred(tile.center(), Font::Value, text_colour(level, TEXT), name);
    }
    let word = Latch {
        traffic: Traffic::Leaves(INSTRUCTION_FIRST..=INSTRUCTION_LAST),
        ..Latch::new(
            Part::WordOut,
            "Instruction out, on IS",
            Word::BITS as u8,
            Ink::Instruction,
            |latches| latches.roms.outgoing_word.bits().into(),
        )
    };
    let address = Latch {
        traffic: Traffic::Enters(ADDRESS_FIRST..=ADDRESS_LAST),
        ..Latch::new(
            Part::AddressIn,
            "Address in, from IA",
            8,
            Ink::Address,
            |latches| latches.roms.incoming_address.into(),
        )
    };
    word.draw(drawing, sight, at(2.0));
    address.draw(drawing, sight, at(3.0));
}
