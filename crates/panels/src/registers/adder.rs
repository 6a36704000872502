//! The bits of this word time at the serial adder, each under its digit.

use cordic35_chipset::AdderBit;
use cordic35_debugger::Debugger;
use egui::{Align2, FontId, Rect, Sense, Stroke, Ui, WidgetInfo, WidgetType, vec2};

use super::digits::{Notes, cell};
use crate::drawing::Ink;

/// The height of each of the four rows of bits.
const ROW: f32 = 10.0;

pub(super) fn show(ui: &mut Ui, debugger: &Debugger, notes: Notes) {
    ui.add_space(3.0);
    let (whole, response) = ui.allocate_exact_size(notes.size(4.0 * ROW), Sense::hover());
    let (area, place) = notes.split(whole);
    let (bits, now) = (debugger.adder_bits(), debugger.now().time().bit());
    let caption = caption(bits[usize::from(now)], now);
    response
        .widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, caption.replace('\n', " ")));
    let (painter, visuals) = (ui.painter(), ui.visuals());
    let rows = [
        ("x", Ink::Blue),
        ("y", Ink::Blue),
        ("carry", Ink::Green),
        ("sum", Ink::Orange),
    ];
    for (index, (name, ink)) in rows.into_iter().enumerate() {
        let row = Rect::from_min_size(
            area.min + vec2(0.0, index as f32 * ROW),
            vec2(area.width(), ROW),
        );
        painter.text(
            row.left_center(),
            Align2::LEFT_CENTER,
            name,
            FontId::proportional(10.0),
            visuals.weak_text_color(),
        );
        for (time, bit) in (0..).zip(&bits) {
            // The operands are known for the whole word; carries and sums only up to now.
            let is_known = index < 2 || time <= now;
            let colour = match bit.map(|bit| [bit.x, bit.y, bit.carry_in, bit.sum][index]) {
                Some(true) if is_known => ink.on(visuals),
                Some(_) if is_known => ink.on(visuals).gamma_multiply(0.2),
                _ => visuals.extreme_bg_color,
            };
            painter.rect_filled(bit_cell(row, time).shrink2(vec2(0.4, 1.0)), 0.0, colour);
        }
    }
    let passing = bit_cell(area, now).expand(0.5);
    painter.rect_stroke(
        passing,
        0.0,
        Stroke::new(1.0, visuals.strong_text_color()),
        egui::StrokeKind::Middle,
    );
    let caption = match notes {
        Notes::Beside(_) => caption,
        Notes::Below => caption.replace('\n', "; "),
    };
    painter.text(
        place,
        Align2::LEFT_CENTER,
        caption,
        FontId::monospace(10.0),
        visuals.text_color(),
    );
}

/// Where a bit time lies in a row. The lowest bit comes first, so time runs from right to left.
fn bit_cell(row: Rect, time: u8) -> Rect {
    let digit = cell(row, time / 4);
    let right = digit.right() - f32::from(time % 4) * digit.width() / 4.0;
    Rect::from_x_y_ranges(right - digit.width() / 4.0..=right, row.y_range())
}

fn caption(bit: Option<AdderBit>, now: u8) -> String {
    let when = format!("digit {}, T{}", now / 4, now % 4 + 1);
    let Some(bit) = bit else {
        return format!("{when}\nadder idle");
    };
    let [x, y, carry, sum, out] =
        [bit.x, bit.y, bit.carry_in, bit.sum, bit.carry_out].map(u8::from);
    let (sign, name) = if bit.subtract {
        ('-', "borrow")
    } else {
        ('+', "carry")
    };
    let digit = bit
        .digit
        .map_or_else(String::new, |digit| format!(", digit {digit:x}"));
    format!("{when}\n{x} {sign} {y} {sign} {carry} gives {sum}\n{name} {out}{digit}")
}
