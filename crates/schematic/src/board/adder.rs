//! The one-bit adder, its carry, and the decimal correction.

use cordic35_chipset::{AdderBit, Instruction, Latches};
use egui::{Align, Rect, pos2, vec2};

use super::widgets::numbered_bit;
use crate::drawing::{BRIGHT, CHIP, Drawing, FAINT, Font, INSET, Ink, OUTLINE, TEXT, rect};
use crate::part::Part;
use crate::sight::{Sight, binary_carry, sign_and_carry, sum_bits};

const CELL: f32 = 18.0;

/// Where the paths from and to the registers meet the adder.
pub(super) struct Pins {
    pub(super) inputs: [(f32, f32); 2],
    pub(super) result: (f32, f32),
}

/// The two inputs are at the heights `inputs`.
pub(super) fn draw(drawing: &mut Drawing, sight: &Sight, area: Rect, inputs: [f32; 2]) -> Pins {
    let passing = sight.adder_bit();
    let busy = match sight.moment() {
        Some(_) => f32::from(passing.is_some()),
        None => sight.level(adds_in_this_word),
    };
    drawing.begin(Part::Adder, area);
    drawing.frame(area, 6.0, INSET, OUTLINE);
    let (title, corner) = (
        area.min + vec2(10.0, 13.0),
        area.right_top() + vec2(-10.0, 13.0),
    );
    drawing.text(title, Font::Label, BRIGHT, "One-bit adder");
    if let Some(sum) = digits_being_added(sight) {
        drawing.aligned(corner, Align::Max, Font::Label, Ink::Selected.colour(), sum);
    }

    let (left, [upper, lower]) = (area.left() + 10.0, inputs);
    let body = Rect::from_x_y_ranges(left + 32.0..=left + 84.0, upper - 10.0..=lower + 10.0);
    drawing.frame(body, 6.0, Ink::Selected.tint(busy), Ink::Selected.at(busy));
    let work = match passing {
        Some(bit) if bit.subtract => "subtract",
        Some(_) => "add",
        None if sight.moment().is_some() => "idle",
        None => "+ −",
    };
    let colour = if busy > 0.0 { BRIGHT } else { FAINT };
    drawing.centred(body.center(), Font::Label, colour, work);
    let operands = [passing.map(|bit| bit.x), passing.map(|bit| bit.y)];
    for (y, value) in inputs.into_iter().zip(operands) {
        cell(drawing, left, y, Ink::Data, value);
        drawing.arrow(&[(left + CELL, y), (body.left(), y)], Ink::Selected, busy);
    }

    let sums = rect(left, body.bottom() + 13.0, area.width() - 20.0, CELL);
    let correction = Rect::from_min_max(
        sums.left_bottom() + vec2(0.0, 12.0),
        area.max - vec2(10.0, 8.0),
    );
    let x = body.center().x;
    drawing.arrow(&[(x, body.bottom()), (x, sums.top())], Ink::Selected, busy);
    drawing.arrow(
        &[(x, sums.bottom()), (x, correction.top())],
        Ink::Selected,
        busy,
    );
    draw_carry(drawing, sight, body, correction, busy);
    draw_sums(drawing, sight, sums, x - CELL / 2.0);
    draw_correction(drawing, passing, correction);
    Pins {
        inputs: inputs.map(|y| (left, y)),
        result: (correction.left(), correction.center().y),
    }
}

fn adds_in_this_word(latches: &Latches) -> bool {
    let instruction = latches.control.instruction;
    instruction.field().is_some() && instruction.sets_carry()
}

/// Such as `digit 12: 7 + 5`.
fn digits_being_added(sight: &Sight) -> Option<String> {
    let latches = sight.moment()?;
    let Instruction::Arithmetic(operation, _) = latches.control.instruction else {
        return None;
    };
    let (sign, _) = sign_and_carry(sight.adder_bit()?);
    let value = |register: Option<usize>| register.map_or(0, |index| sight.leaving_digits[index]);
    let [x, y] = operation.adder_operands().map(value);
    Some(format!("digit {}: {x} {sign} {y}", latches.bit_time / 4))
}

/// A bit whose middle is at the height `y`. It is left empty while it means nothing.
fn cell(drawing: &mut Drawing, x: f32, y: f32, ink: Ink, value: Option<bool>) {
    let cell = rect(x, y - CELL / 2.0, CELL, CELL);
    match value {
        Some(value) => numbered_bit(drawing, cell, ink, value.into()),
        None => drawing.fill(cell, 1.0, CHIP),
    }
}

/// The carry latch, and its next value, which comes from the adder or from the correction.
fn draw_carry(drawing: &mut Drawing, sight: &Sight, body: Rect, correction: Rect, busy: f32) {
    let passing = sight.adder_bit();
    let (x, upper, lower) = (body.right() + 14.0, body.top() + 10.0, body.bottom() - 10.0);
    let held = sight.moment().map(|latches| latches.arithmetic.adder_carry);
    cell(drawing, x, upper, Ink::Flag, held);
    cell(
        drawing,
        x,
        lower,
        Ink::Flag,
        passing.map(|bit| bit.carry_out),
    );
    let name = passing.map_or("carry", |bit| sign_and_carry(bit).1);
    drawing.text(
        pos2(x + CELL + 5.0, upper),
        Font::Label,
        TEXT,
        format!("{name} in"),
    );
    drawing.text(
        pos2(x + CELL + 5.0, lower),
        Font::Label,
        TEXT,
        format!("{name} out"),
    );

    let level = |read: fn(AdderBit) -> bool| passing.map_or(busy, |bit| read(bit).into());
    let middle = x + CELL / 2.0;
    drawing.arrow(
        &[(x, upper), (body.right(), upper)],
        Ink::Flag,
        level(|bit| bit.carry_in),
    );
    drawing.arrow(
        &[(body.right(), lower), (x, lower)],
        Ink::Flag,
        level(binary_carry),
    );
    let upward = [(middle, lower - CELL / 2.0), (middle, upper + CELL / 2.0)];
    drawing.arrow(&upward, Ink::Flag, level(|bit| bit.carry_out));
    let (side, under) = (correction.right() - 5.0, lower + 19.0);
    let decimal = [
        (side, correction.top()),
        (side, under),
        (middle, under),
        (middle, lower + CELL / 2.0),
    ];
    drawing.arrow(
        &decimal,
        Ink::Flag,
        level(|bit| bit.carry_out && !binary_carry(bit)),
    );
}

/// The sum bits that the passing digit has had so far.
fn draw_sums(drawing: &mut Drawing, sight: &Sight, row: Rect, first_cell: f32) {
    drawing.begin(Part::Sum, row.expand(2.0));
    let y = row.center().y;
    drawing.text(pos2(row.left() + 16.0, y), Font::Label, TEXT, "sum");
    let adding = sight
        .moment()
        .filter(|latches| latches.arithmetic.adder.is_some());
    for from_left in 0..4 {
        let made = adding.filter(|latches| from_left <= latches.bit_time % 4);
        let value = made.map(|latches| sum_bits(latches) >> (3 - from_left) & 1 != 0);
        let x = first_cell + (CELL + 2.0) * f32::from(from_left);
        cell(drawing, x, y, Ink::Selected, value);
    }
    if let Some(latches) = adding
        && let Some(bit @ AdderBit { digit: Some(_), .. }) = latches.arithmetic.adder
    {
        // A carry out of the fourth bit is worth 16.
        let overflow = 16 * i32::from(binary_carry(bit));
        let total = i32::from(sum_bits(latches)) + if bit.subtract { -overflow } else { overflow };
        drawing.text(
            pos2(first_cell + 4.0 * CELL + 10.0, y),
            Font::Value,
            BRIGHT,
            format!("={total}"),
        );
    }
}

fn draw_correction(drawing: &mut Drawing, passing: Option<AdderBit>, area: Rect) {
    let corrects = passing.is_some_and(|bit| bit.digit.is_some() && bit.carry_out);
    let verdict = match passing.map(|bit| (bit.digit, bit.subtract)) {
        Some((Some(digit), false)) if corrects => format!("add 6: digit {digit}, carry 1"),
        Some((Some(digit), true)) if corrects => format!("take 6: digit {digit}, borrow 1"),
        Some((Some(digit), _)) => format!("none needed: digit {digit}"),
        Some((None, _)) => "lets three bits pass, then checks".to_owned(),
        None => "keeps digits from 0 to 9".to_owned(),
    };
    drawing.begin(Part::Correction, area);
    let level = f32::from(corrects);
    drawing.frame(
        area,
        5.0,
        Ink::Selected.tint(level),
        Ink::Selected.at(level),
    );
    let (middle, apart) = (area.center(), vec2(0.0, 9.0));
    drawing.centred(middle - apart, Font::Label, TEXT, "Decimal correction");
    let (font, colour) = if corrects {
        (Font::Label, BRIGHT)
    } else {
        (Font::Small, FAINT)
    };
    drawing.centred(middle + apart, font, colour, verdict);
}
