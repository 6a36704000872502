//! The data storage chips.

use cordic35_chipset::{Latches, Register};
use egui::{Rect, vec2};

use super::bus::BusChip;
use super::widgets::{INSIDES_NOT_SHOWN, text_colour};
use crate::drawing::{BRIGHT, Drawing, FAINT, Font, Ink, TEXT, rect};
use crate::line::Line::{Bcd, Is, Sync};
use crate::part::Part;
use crate::sight::Sight;

const REGISTERS_IN_A_ROW: usize = 10;

pub(super) const CHIP: BusChip = BusChip {
    part: Part::Storage,
    caveat: INSIDES_NOT_SHOWN,
    width: 224.0,
    pins_at: 0.35,
    drives: &[Bcd],
    hears: &[Sync, Is, Bcd],
    insides,
};

/// The selected register's number and contents, if the address names one.
fn selected(latches: &Latches) -> Option<(usize, Register)> {
    let storage = latches.storage.as_ref()?;
    let address = usize::from(storage.address);
    Some((address, *storage.registers.get(address)?))
}

fn insides(drawing: &mut Drawing, sight: &Sight, area: Rect) {
    let Some(storage) = &sight.latest().storage else {
        return;
    };
    let corner = area.min + vec2(12.0, 28.0);
    let pitch = vec2((area.width() - 22.0) / REGISTERS_IN_A_ROW as f32, 24.0);
    drawing.begin(
        Part::StorageRegisters,
        rect(corner.x - 4.0, corner.y - 1.0, area.width() - 16.0, 146.0),
    );
    let count = format!("{} registers of 56 bits", storage.registers.len());
    drawing.text(corner + vec2(0.0, 7.0), Font::Label, TEXT, count);
    for (index, register) in storage.registers.iter().enumerate() {
        let place = vec2(
            (index % REGISTERS_IN_A_ROW) as f32,
            (index / REGISTERS_IN_A_ROW) as f32,
        );
        let tile = Rect::from_min_size(
            corner + vec2(0.0, 18.0) + place * pitch,
            pitch - vec2(2.0, 3.0),
        );
        let level = sight.level(|latches| selected(latches).is_some_and(|(at, _)| at == index));
        drawing.bit(tile, Ink::Data, level);
        let colour = text_colour(level, if register.bits() == 0 { FAINT } else { BRIGHT });
        drawing.centred(tile.center(), Font::Numeral, colour, index.to_string());
    }
    if let Some(Some((index, register))) = sight.steady(selected) {
        drawing.text(
            corner + vec2(0.0, 118.0),
            Font::Label,
            TEXT,
            format!("Register {index} is selected"),
        );
        drawing.text(
            corner + vec2(0.0, 135.0),
            Font::Value,
            BRIGHT,
            register.to_string(),
        );
    }
}
