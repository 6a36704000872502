//! The control and timing chip.

use cordic35_chipset::Word;
use cordic35_chipset::timing::{ADDRESS_FIRST, ADDRESS_LAST, INSTRUCTION_FIRST, INSTRUCTION_LAST};
use egui::{Rect, vec2};

use super::bus::BusChip;
use super::widgets::{INSIDES_NOT_SHOWN, Latch, ROW, Traffic, octal};
use crate::drawing::{BRIGHT, Drawing, Font, Ink};
use crate::line::Line::{Carry, Flag, Ia, Is, Sync, Ws};
use crate::part::Part;
use crate::sight::Sight;

/// The most characters of an instruction's text that fit beside its bits.
const LONGEST_TEXT: usize = 25;

pub(super) const CHIP: BusChip = BusChip {
    part: Part::Control,
    caveat: INSIDES_NOT_SHOWN,
    width: 570.0,
    pins_at: 0.76,
    drives: &[Sync, Ia, Ws],
    hears: &[Is, Carry, Flag],
    insides,
};

fn insides(drawing: &mut Drawing, sight: &Sight, area: Rect) {
    let at = |x: f32, row: u8| area.min + vec2(12.0 + x, 28.0 + ROW * f32::from(row));
    // The address leaves from the right, which is the side of the ROMs.
    let middle = 204.0 + (area.width() - CHIP.width) / 2.0;
    let right = area.width() - 184.0;
    let word_bits = Word::BITS as u8;
    let status = Latch::new(Part::Status, "Status bits, s11 to s0", 12, Ink::Flag, |l| {
        l.control.status.into()
    });
    let pointer = Latch {
        format: Some(|pointer| pointer.to_string()),
        ..Latch::new(Part::Pointer, "Pointer P", 4, Ink::Selected, |l| {
            l.control.pointer.into()
        })
    };
    let carry = Latch::new(Part::Carry, "Carry, for a branch", 1, Ink::Flag, |l| {
        l.control.carry.into()
    });
    let key_code = Latch {
        format: Some(octal),
        ..Latch::new(Part::KeyCode, "Key code", 6, Ink::Flag, |l| {
            l.control.key_buffer.into()
        })
    };
    let key_seen = Latch::new(Part::KeySeen, "Key seen", 1, Ink::Flag, |l| {
        l.control.key_seen.into()
    });
    let back = Latch::new(
        Part::ReturnAddress,
        "Return address",
        8,
        Ink::Address,
        |l| l.control.return_offset.into(),
    );
    let next = Latch::new(
        Part::NextAddress,
        "Address to follow",
        8,
        Ink::Address,
        |l| l.control.next_offset.into(),
    );
    let out = Latch {
        traffic: Traffic::Leaves(ADDRESS_FIRST..=ADDRESS_LAST),
        ..Latch::new(
            Part::AddressOut,
            "Address out, on IA",
            8,
            Ink::Address,
            |l| l.control.outgoing_address.into(),
        )
    };
    let arriving = Latch {
        traffic: Traffic::Enters(INSTRUCTION_FIRST..=INSTRUCTION_LAST),
        ..Latch::new(
            Part::Arriving,
            "Next instruction, from IS",
            word_bits,
            Ink::Instruction,
            |l| l.control.arriving.into(),
        )
    };
    let placed = [
        (status, at(0.0, 0)),
        (pointer, at(0.0, 1)),
        (carry, at(90.0, 1)),
        (back, at(middle, 2)),
        (key_code, at(0.0, 3)),
        (key_seen, at(0.0, 2)),
        (arriving, at(middle, 1)),
        (next, at(middle, 3)),
        (out, at(right, 3)),
    ];
    for (latch, corner) in placed {
        latch.draw(drawing, sight, corner);
    }
    let executing = Latch::new(
        Part::Executing,
        "This instruction",
        word_bits,
        Ink::Instruction,
        |l| l.control.word.bits().into(),
    );
    let beside = executing.draw(drawing, sight, at(middle, 0));
    if let Some(text) = &sight.instruction_text {
        let mut shown: String = text.chars().take(LONGEST_TEXT).collect();
        if shown.len() < text.len() {
            shown.pop();
            shown.push('…');
        }
        drawing.text(beside + vec2(2.0, 0.0), Font::Value, BRIGHT, shown);
    }
}
