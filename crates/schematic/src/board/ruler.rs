//! The 56 bit times of a word, with what happens when, and where the present one is.

use cordic35_chipset::Lines;
use cordic35_chipset::timing::{
    ADDRESS_FIRST, ADDRESS_LAST, DECISION, INSTRUCTION_FIRST, INSTRUCTION_LAST, KEY_FLAG,
    STATUS_FIRST,
};
use egui::{Rect, vec2};

use crate::drawing::{BACKGROUND, BRIGHT, Drawing, FAINT, Font, INSET, Ink, TEXT, rect};
use crate::part::Part;
use crate::sight::{Sight, word_select};

const JOBS: [(u8, u8, Ink, &str); 4] = [
    (
        STATUS_FIRST,
        DECISION,
        Ink::Flag,
        "status bits are set and tested",
    ),
    (
        ADDRESS_FIRST,
        ADDRESS_LAST,
        Ink::Address,
        "the address goes out",
    ),
    (KEY_FLAG, KEY_FLAG, Ink::Flag, "s0"),
    (
        INSTRUCTION_FIRST,
        INSTRUCTION_LAST,
        Ink::Instruction,
        "the next instruction comes in",
    ),
];

/// The heading is at the left of `area`, and the bit times run from `start` to its right.
pub(super) fn draw(drawing: &mut Drawing, sight: &Sight, area: Rect, start: f32) {
    drawing.begin(Part::Word, area);
    let now = sight.bit_time();
    let (heading, remark) = match now {
        Some(now) => (
            format!("Bit time {now} of word {}", sight.time.word()),
            "A word is 56 bit times: one instruction",
        ),
        None => (
            "Too quick to follow".to_owned(),
            "Brighter means high more of the time",
        ),
    };
    drawing.text(area.min + vec2(10.0, 10.0), Font::Title, BRIGHT, heading);
    drawing.text(area.min + vec2(10.0, 28.0), Font::Label, FAINT, remark);

    let pitch = (area.right() - start) / f32::from(Lines::BITS_PER_WORD);
    let span = |first: u8, last: u8, y: f32| {
        let width = f32::from(last + 1 - first) * pitch - 2.0;
        rect(
            start + f32::from(first) * pitch,
            area.top() + y,
            width,
            17.0,
        )
    };
    for (first, last, ink, job) in JOBS {
        let is_now = now.is_some_and(|now| (first..=last).contains(&now));
        let (fill, text) = if is_now {
            (ink.colour(), BACKGROUND)
        } else {
            (ink.tint(0.5), ink.colour())
        };
        let band = span(first, last, 0.0);
        drawing.fill(band, 3.0, fill);
        drawing.centred(band.center(), Font::Label, text, job);
    }
    let selected = sight.levels(Lines::BITS_PER_WORD, word_select);
    for (time, level) in (0..).zip(selected) {
        let cell = span(time, time, 20.0);
        let unselected = INSET.lerp_to_gamma(TEXT, 0.08);
        let (fill, text) = if now == Some(time) {
            (BRIGHT, BACKGROUND)
        } else {
            (
                unselected.lerp_to_gamma(Ink::Selected.tint(1.0), level),
                TEXT,
            )
        };
        drawing.fill(cell, 2.0, fill);
        if time % 4 == 0 || now == Some(time) {
            drawing.centred(cell.center(), Font::Numeral, text, time.to_string());
        }
    }
}
