//! The one-bit adder, its carry, and the decimal correction.

use cordic35_chipset::{AdderBit, Latches};
use egui::{Rect, pos2, vec2};

use super::widgets::numbered_bit;
use crate::drawing::{BRIGHT, CHIP, Drawing, FAINT, Font, INSET, Ink, OUTLINE, TEXT, rect};
use crate::part::Part;
use crate::sight::{Sight, sum_bits};

const CELL: f32 = 18.0;

/// Where the paths from and to the registers meet the adder.
pub(super) struct Pins {
    pub(super) inputs: [(f32, f32); 2],
    pub(super) result: (f32, f32),
}

/// The two inputs are at the heights `input_heights`.
pub(super) fn draw(
    drawing: &mut Drawing,
    sight: &Sight,
    area: Rect,
    input_heights: [f32; 2],
) -> Pins {
    let passing = sight.moment().and_then(|latches| latches.arithmetic.adder);
    let busy = match sight.moment() {
        Some(_) => f32::from(passing.is_some()),
        None => sight.level(adds_in_this_word),
    };
    drawing.begin(Part::Adder, area);
    drawing.frame(area, 6.0, INSET, OUTLINE);
    drawing.text(
        area.min + vec2(10.0, 13.0),
        Font::Label,
        BRIGHT,
        "One-bit adder",
    );

    let [upper, lower] = input_heights;
    let body = Rect::from_x_y_ranges(
        area.left() + 44.0..=area.left() + 92.0,
        upper - 10.0..=lower + 10.0,
    );
    drawing.frame(body, 6.0, Ink::Selected.tint(busy), Ink::Selected.at(busy));
    let (sign, carry) = match passing {
        Some(bit) if bit.subtract => ("subtract", "borrow"),
        Some(_) => ("add", "carry"),
        None if sight.moment().is_some() => ("idle", "carry"),
        None => ("+ −", "carry"),
    };
    drawing.centred(
        body.center(),
        Font::Label,
        if busy > 0.0 { BRIGHT } else { FAINT },
        sign,
    );

    let cell = |drawing: &mut Drawing, x: f32, y: f32, ink, value: Option<bool>| {
        let cell = rect(x, y - CELL / 2.0, CELL, CELL);
        match value {
            Some(value) => numbered_bit(drawing, cell, ink, value.into()),
            None => drawing.fill(cell, 1.0, CHIP),
        }
    };
    let (input_x, carry_x) = (area.left() + 10.0, body.right() + 18.0);
    for (y, value) in [
        (upper, passing.map(|bit| bit.x)),
        (lower, passing.map(|bit| bit.y)),
    ] {
        cell(drawing, input_x, y, Ink::Data, value);
        drawing.arrow(
            &[(input_x + CELL, y), (body.left(), y)],
            Ink::Selected,
            busy,
        );
    }
    let held = sight.moment().map(|latches| latches.arithmetic.adder_carry);
    cell(drawing, carry_x, upper, Ink::Flag, held);
    cell(
        drawing,
        carry_x,
        lower,
        Ink::Flag,
        passing.map(|bit| bit.carry_out),
    );
    let middle = carry_x + CELL / 2.0;
    drawing.arrow(&[(carry_x, upper), (body.right(), upper)], Ink::Flag, busy);
    drawing.arrow(&[(body.right(), lower), (carry_x, lower)], Ink::Flag, busy);
    drawing.arrow(
        &[(middle, lower - CELL / 2.0), (middle, upper + CELL / 2.0)],
        Ink::Flag,
        busy,
    );
    drawing.text(
        pos2(carry_x + CELL + 5.0, upper),
        Font::Label,
        TEXT,
        format!("{carry} in"),
    );
    drawing.text(
        pos2(carry_x + CELL + 5.0, lower),
        Font::Label,
        TEXT,
        format!("{carry} out"),
    );

    let sums = pos2(body.center().x - CELL / 2.0, body.bottom() + 13.0);
    let correction = Rect::from_min_max(
        pos2(input_x, sums.y + CELL + 12.0),
        area.max - vec2(10.0, 8.0),
    );
    drawing.arrow(
        &[(body.center().x, body.bottom()), (body.center().x, sums.y)],
        Ink::Selected,
        busy,
    );
    let below = sums.x + 2.0 * CELL + 3.0;
    drawing.arrow(
        &[(below, sums.y + CELL), (below, correction.top())],
        Ink::Selected,
        busy,
    );
    draw_sums(
        drawing,
        sight,
        rect(input_x, sums.y, correction.width(), CELL),
        sums.x,
    );
    draw_correction(drawing, sight, correction);
    Pins {
        inputs: input_heights.map(|y| (input_x, y)),
        result: (correction.left(), correction.center().y),
    }
}

fn adds_in_this_word(latches: &Latches) -> bool {
    let instruction = latches.control.instruction;
    instruction.field().is_some() && instruction.sets_carry()
}

fn draw_sums(drawing: &mut Drawing, sight: &Sight, row: Rect, first_cell: f32) {
    drawing.begin(Part::Sum, row.expand(2.0));
    drawing.text(
        row.left_center() + vec2(16.0, 0.0),
        Font::Label,
        TEXT,
        "sum",
    );
    let adding = sight
        .moment()
        .filter(|latches| latches.arithmetic.adder.is_some());
    let of_this_digit = adding.map_or(0, |latches| latches.bit_time % 4 + 1);
    for (bit, level) in (0..).zip(sight.levels(4, |latches| sum_bits(latches).into())) {
        let from_left: u8 = 3 - bit;
        let ink = if from_left < of_this_digit {
            Ink::Selected
        } else {
            Ink::Idle
        };
        let x = first_cell + (CELL + 2.0) * f32::from(from_left);
        let cell = rect(x, row.top(), CELL, CELL);
        match sight.moment() {
            Some(_) => numbered_bit(drawing, cell, ink, level),
            None => drawing.fill(cell, 1.0, CHIP),
        }
    }
    if let Some(latches) = adding.filter(|_| of_this_digit == 4) {
        let at = pos2(first_cell + 4.0 * CELL + 13.0, row.center().y);
        drawing.text(at, Font::Value, BRIGHT, format!("= {}", sum_bits(latches)));
    }
}

fn draw_correction(drawing: &mut Drawing, sight: &Sight, area: Rect) {
    let latches = sight.moment();
    let passing = latches.and_then(|latches| latches.arithmetic.adder);
    let (verdict, corrects) = match passing {
        Some(AdderBit {
            digit: Some(digit),
            carry_out,
            subtract,
            ..
        }) => match (carry_out, subtract) {
            (false, _) => (format!("none needed: digit {digit}"), false),
            (true, false) => (format!("add 6: digit {digit}, carry 1"), true),
            (true, true) => (format!("take 6: digit {digit}, borrow 1"), true),
        },
        Some(_) => ("waits for the fourth bit".to_owned(), false),
        None => ("keeps digits from 0 to 9".to_owned(), false),
    };
    drawing.begin(Part::Correction, area);
    let level = f32::from(corrects);
    drawing.frame(
        area,
        5.0,
        Ink::Selected.tint(level),
        Ink::Selected.at(level),
    );
    drawing.centred(
        area.center() - vec2(0.0, 9.0),
        Font::Label,
        TEXT,
        "Decimal correction",
    );
    let colour = if corrects { BRIGHT } else { FAINT };
    drawing.centred(area.center() + vec2(0.0, 9.0), Font::Label, colour, verdict);
}
