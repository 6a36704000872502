//! The arithmetic and register chip: seven loops, and the paths between them.
//!
//! ```text
//!   +--> [ 56 bits, moving right ] --exit--+----> to the adder, or to another register
//!   |                                      |
//!   +----------- return wire -----------gate<---- from the adder, or from another register
//! ```
//!
//! The engine keeps bit n in one place and handles it in bit time n. So in bit time t, bit n is
//! drawn (n - t) mod 56 places from the exit, which is where a real shift register has it.

use cordic35_chipset::{Instruction, Latches, Lines, Register, Registers, Source};
use egui::{Color32, Rect, pos2, vec2};

use super::adder;
use super::bus::BusChip;
use super::widgets::{numbered_bit, seven_segments};
use crate::drawing::{BRIGHT, Drawing, FAINT, Font, INSET, Ink, OUTLINE, TEXT, rect};
use crate::line::Line::{Bcd, Carry, Is, Sync, Ws};
use crate::part::{Part, register_name};
use crate::sight::{Sight, word_select};

const BITS: u8 = Lines::BITS_PER_WORD;
const BIT_PITCH: f32 = 12.0;
const ROW_PITCH: f32 = 36.0;
const ROW_HEIGHT: f32 = 27.0;
/// Where the bits of a register begin and end, and where its gate is.
const ENTRY: f32 = 82.0;
const EXIT: f32 = ENTRY + BIT_PITCH * BITS as f32;
const GATE: f32 = EXIT + 12.0;
/// How brightly a path is drawn that the instruction has chosen, while WS keeps it shut.
const SHUT: f32 = 0.1;
const ROLES: [&str; 7] = ["work", "work", "(X)", "(Y)", "(Z)", "(T)", "store"];

pub(super) const CHIP: BusChip = BusChip {
    part: Part::Arithmetic,
    caveat: "correction, decoder: real insides not shown",
    width: 1044.0,
    pins_at: 0.34,
    drives: &[Carry, Bcd],
    hears: &[Sync, Is, Ws, Bcd],
    insides,
};

/// The heights of the registers' rows.
#[derive(Clone, Copy)]
struct Rows {
    top: f32,
}

impl Rows {
    fn top_of(self, register: usize) -> f32 {
        self.top + ROW_PITCH * register as f32
    }

    /// The height of a register's bits, and so of its entry and its exit.
    fn exit(self, register: usize) -> f32 {
        self.top_of(register) + 21.0
    }

    fn return_wire(self, register: usize) -> f32 {
        self.top_of(register) + 31.5
    }
}

fn insides(drawing: &mut Drawing, sight: &Sight, area: Rect) {
    let rows = Rows {
        top: area.top() + 44.0,
    };
    let hint = "Each loop moves right, one place in every bit time. The white bar marks where its number ends.";
    drawing.text(area.min + vec2(196.0, 15.0), Font::Label, FAINT, hint);
    digit_numbers(drawing, sight, rows.top - 9.0);
    for register in 0..Registers::NAMES.len() {
        bits_of(drawing, sight, rows, register);
    }
    let adder_area = Rect::from_min_max(
        pos2(836.0, area.top() + 28.0),
        pos2(area.right() - 10.0, area.top() + 212.0),
    );
    let pins = adder::draw(drawing, sight, adder_area, [rows.exit(0), rows.exit(1)]);
    drawing.begin(
        Part::Gates,
        Rect::from_x_y_ranges(EXIT + 2.0..=832.0, rows.top..=area.bottom() - 4.0),
    );
    operand_paths(drawing, sight, rows, &pins);
    for register in 0..Registers::NAMES.len() {
        paths_into(drawing, sight, rows, register, &pins);
    }
    decoder(
        drawing,
        sight,
        rect(836.0, area.top() + 220.0, adder_area.width(), 76.0),
    );
}

/// How many places from the exit a bit is. Activity is drawn with the registers at rest.
fn place_of(bit: u8, sight: &Sight) -> u8 {
    let now = sight.bit_time().unwrap_or(0);
    (bit + BITS - now) % BITS
}

fn left_of(place: u8) -> f32 {
    EXIT - BIT_PITCH * f32::from(place + 1)
}

/// The boxes that a digit takes: one, or two while some of its bits have come round to the entry.
fn digit_boxes(digit: u8, sight: &Sight, top: f32, height: f32) -> Vec<Rect> {
    let (lowest, highest) = (place_of(4 * digit, sight), place_of(4 * digit + 3, sight));
    let spans = if lowest < highest {
        vec![(highest, lowest)]
    } else {
        vec![(highest, 0), (BITS - 1, lowest)]
    };
    let span = |(left, right)| {
        Rect::from_x_y_ranges(
            left_of(left) + 0.8..=left_of(right) + BIT_PITCH - 0.8,
            top..=top + height,
        )
    };
    spans.into_iter().map(span).collect()
}

fn is_selected(latches: &Latches, digit: u8) -> bool {
    word_select(latches) >> (4 * digit) & 1 != 0
}

/// The registers on the adder's inputs.
fn operands(latches: &Latches) -> [Option<usize>; 2] {
    match latches.control.instruction {
        Instruction::Arithmetic(operation, _) => operation.adder_operands(),
        _ => [None; 2],
    }
}

/// Whether the instruction reads or writes a register.
fn is_used(latches: &Latches, register: usize) -> bool {
    let instruction = latches.control.instruction;
    let mut sources = instruction.sources().into_iter().enumerate();
    (instruction.sets_carry() && operands(latches).contains(&Some(register)))
        || sources.any(|(to, source)| (to == register) != (source == Source::Register(register)))
}

fn digit_numbers(drawing: &mut Drawing, sight: &Sight, y: f32) {
    drawing.begin(
        Part::Digits,
        Rect::from_x_y_ranges(ENTRY - 40.0..=EXIT, y - 7.0..=y + 7.0),
    );
    drawing.text(pos2(ENTRY - 36.0, y), Font::Small, FAINT, "digit");
    let pointer = sight.steady(|latches| latches.control.pointer);
    for digit in 0..Register::DIGITS {
        let level = sight.level(|latches| is_selected(latches, digit));
        let colour = FAINT.lerp_to_gamma(Ink::Selected.colour(), level);
        for cell in digit_boxes(digit, sight, y - 7.0, 14.0) {
            let has_pointer = pointer == Some(digit) && cell.width() > 30.0;
            let number = if has_pointer {
                format!("P={digit}")
            } else {
                digit.to_string()
            };
            drawing.centred(cell.center(), Font::Numeral, colour, number);
        }
    }
}

fn bits_of(drawing: &mut Drawing, sight: &Sight, rows: Rows, register: usize) {
    let top = rows.top_of(register);
    drawing.begin(
        Part::Register(register),
        Rect::from_x_y_ranges(14.0..=EXIT + 1.0, top - 1.0..=top + 34.0),
    );
    drawing.text(
        pos2(19.0, top + 15.0),
        Font::Title,
        BRIGHT,
        register_name(register),
    );
    drawing.text(pos2(36.0, top + 16.0), Font::Small, FAINT, ROLES[register]);
    let value = |latches: &Latches| latches.arithmetic.registers.all()[register];
    let used = sight.level(|latches| is_used(latches, register));
    for digit in 0..Register::DIGITS {
        // An instruction without a field moves whole registers.
        let selected = used
            * sight.level(|latches| {
                latches.control.instruction.field().is_none() || is_selected(latches, digit)
            });
        let boxes = digit_boxes(digit, sight, top, ROW_HEIGHT);
        for &cell in &boxes {
            let outline = OUTLINE
                .gamma_multiply(0.7)
                .lerp_to_gamma(Ink::Selected.colour(), 0.55 * selected);
            drawing.frame(cell, 3.0, Ink::Selected.tint(0.55 * selected), outline);
        }
        // A digit that is leaving is in two pieces. Its old value is written on the one still to go.
        let numeral = match boxes.len() {
            1 => sight.steady(|each| value(each).digit(digit)),
            _ => Some(sight.leaving_digits[register]),
        };
        if let Some(numeral) = numeral {
            let colour = if numeral == 0 {
                Ink::Idle.colour()
            } else {
                BRIGHT
            };
            drawing.centred(
                pos2(boxes[0].center().x, top + 9.0),
                Font::Value,
                colour,
                format!("{numeral:x}"),
            );
        }
    }
    for (bit, level) in (0..).zip(sight.levels(BITS, |latches| value(latches).bits())) {
        let cell = rect(
            left_of(place_of(bit, sight)) + 2.0,
            rows.exit(register) - 3.5,
            8.0,
            7.0,
        );
        drawing.bit(cell, Ink::Data, level);
    }
    // The seam, where digit 13 ends and digit 0 begins again.
    let seam = left_of(place_of(0, sight)) + BIT_PITCH;
    if seam < EXIT {
        drawing.fill(
            rect(seam - 1.0, top - 1.0, 2.0, ROW_HEIGHT + 2.0),
            0.0,
            TEXT,
        );
    }
}

/// How brightly to draw a path that `is_chosen` says the instruction has chosen.
fn brightness(sight: &Sight, is_chosen: impl Fn(&Latches) -> bool) -> f32 {
    let is_shut = sight
        .moment()
        .is_some_and(|latches| !latches.arithmetic.gates_open);
    sight.level(is_chosen) * if is_shut { SHUT } else { 1.0 }
}

fn operand_paths(drawing: &mut Drawing, sight: &Sight, rows: Rows, pins: &adder::Pins) {
    for (input, pin) in pins.inputs.into_iter().enumerate() {
        let lane = 806.0 + 10.0 * input as f32;
        for register in 0..3 {
            let level = brightness(sight, |latches| operands(latches)[input] == Some(register));
            if level > 0.0 {
                let y = rows.exit(register);
                drawing.resume(Part::PathToAdder(register));
                drawing.arrow(
                    &[(EXIT, y), (lane, y), (lane, pin.1), pin],
                    Ink::Selected,
                    level,
                );
            }
        }
    }
}

/// A register's loop, and every other path that feeds it.
fn paths_into(
    drawing: &mut Drawing,
    sight: &Sight,
    rows: Rows,
    register: usize,
    pins: &adder::Pins,
) {
    let source_of = |latches: &Latches| latches.control.instruction.sources()[register];
    let (exit, back) = (rows.exit(register), rows.return_wire(register));
    let return_wire = [
        (GATE, back),
        (ENTRY - 12.0, back),
        (ENTRY - 12.0, exit),
        (ENTRY, exit),
    ];
    let diverted = brightness(sight, |latches| {
        source_of(latches) != Source::Register(register)
    });
    drawing.resume(Part::Gates);
    if diverted < 1.0 {
        drawing.arrow(
            &[&[(EXIT, exit), (GATE, exit)], &return_wire[..]].concat(),
            Ink::Idle,
            0.4,
        );
    }
    drawing.resume(Part::PathInto(register));
    if diverted > SHUT {
        drawing.arrow(&return_wire, Ink::Selected, diverted);
    }
    let mut drawn = vec![Source::Register(register)];
    for source in sight.samples().iter().map(source_of) {
        if drawn.contains(&source) {
            continue;
        }
        drawn.push(source);
        let level = brightness(sight, |latches| source_of(latches) == source);
        let (from, lane) = match source {
            // Paths that one instruction opens together each get a lane of their own.
            Source::Register(from) => (
                (EXIT, rows.exit(from)),
                GATE + 14.0 + 9.0 * (register % 5) as f32,
            ),
            Source::Adder => (pins.result, GATE + 24.0),
            _ if sight.steady(source_of).is_some() => {
                let tag = rect(GATE + 14.0, exit - 6.0, 50.0, 23.0);
                if matches!(source, Source::ShiftLeft | Source::ShiftRight) {
                    drawing.wire(&[(EXIT, exit), (tag.left(), exit)], Ink::Selected, level);
                }
                drawing.arrow(&[(tag.left(), back), (GATE, back)], Ink::Selected, level);
                drawing.frame(tag, 4.0, INSET, Ink::Selected.at(level));
                drawing.centred(tag.center(), Font::Small, BRIGHT, name_of(source));
                continue;
            }
            _ => continue,
        };
        drawing.arrow(
            &[from, (lane, from.1), (lane, back), (GATE, back)],
            Ink::Selected,
            level,
        );
    }
}

/// A few letters for a source that has no place of its own in the drawing.
fn name_of(source: Source) -> String {
    match source {
        Source::Constant(digit) => format!("digit {digit}"),
        Source::ShiftLeft => "4 later".into(),
        Source::ShiftRight => "4 sooner".into(),
        Source::Is => "IS".into(),
        _ => "BCD".into(),
    }
}

fn decoder(drawing: &mut Drawing, sight: &Sight, area: Rect) {
    drawing.begin(Part::Decoder, area);
    drawing.frame(area, 6.0, INSET, OUTLINE);
    drawing.text(
        area.min + vec2(10.0, 13.0),
        Font::Label,
        BRIGHT,
        "Display decoder",
    );
    drawing.text(
        area.min + vec2(10.0, 33.0),
        Font::Small,
        FAINT,
        "reads A, masked by B",
    );
    let on = sight.level(|latches| latches.arithmetic.display_on);
    numbered_bit(
        drawing,
        rect(area.left() + 10.0, area.top() + 49.0, 15.0, 15.0),
        Ink::Display,
        on,
    );
    drawing.text(area.min + vec2(32.0, 56.5), Font::Label, TEXT, "display on");
    let window = rect(area.right() - 44.0, area.top() + 12.0, 36.0, 52.0);
    drawing.fill(window, 4.0, Color32::BLACK);
    seven_segments(drawing, window.shrink2(vec2(9.0, 9.0)), |segment| {
        sight.display.glyph[usize::from(segment)]
    });
}
