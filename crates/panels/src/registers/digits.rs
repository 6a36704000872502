//! A register as 14 cells.

use std::ops::Range;

use cordic35_chipset::{Field, Register};
use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align2, FontId, Pos2, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, WidgetType, vec2,
};

use crate::drawing::Ink;

pub(super) const TITLE_WIDTH: f32 = 40.0;
const CELL: f32 = 20.0;
/// The gap between the sign, the mantissa, the exponent's sign and its digits.
const GAP: f32 = 4.0;
/// The least room for a note beside the digits. With less, notes go below them.
const NARROWEST_NOTE: f32 = 108.0;
/// The sizes of a note's letters, of which the largest that fits is used.
const NOTE_SIZES: [f32; 3] = [11.0, 10.0, 9.0];
/// The width of a row's title and digits.
const DIGITS_WIDTH: f32 = TITLE_WIDTH + Register::DIGITS as f32 * CELL + 3.0 * GAP;
const NOTE_LINE: f32 = 13.0;

/// Where the text that explains a row of digits goes.
#[derive(Clone, Copy)]
pub(super) enum Notes {
    /// In a row of this width.
    Beside(f32),
    Below,
}

impl Notes {
    /// The place that suits a panel of this width.
    pub(super) fn fitting(width: f32) -> Self {
        if width < DIGITS_WIDTH + NARROWEST_NOTE {
            Self::Below
        } else {
            Self::Beside(width)
        }
    }

    /// The size of a row whose digits have this height.
    pub(super) fn size(self, height: f32) -> Vec2 {
        match self {
            Self::Beside(width) => vec2(width, height),
            Self::Below => vec2(DIGITS_WIDTH, height + NOTE_LINE),
        }
    }

    /// Splits such a row into the digits' part and the left centre of the text.
    pub(super) fn split(self, row: Rect) -> (Rect, Pos2) {
        match self {
            Self::Beside(_) => (row, cell(row, 0).right_center() + vec2(8.0, 0.0)),
            Self::Below => (
                row.with_max_y(row.bottom() - NOTE_LINE),
                row.left_bottom() + vec2(TITLE_WIDTH, -NOTE_LINE / 2.0),
            ),
        }
    }
}

/// Where a digit lies in a row.
pub(super) fn cell(row: Rect, digit: u8) -> Rect {
    let gaps = [13, 3, 2]
        .into_iter()
        .filter(|&lowest| digit < lowest)
        .count();
    let left = row.left() + TITLE_WIDTH + f32::from(13 - digit) * CELL + gaps as f32 * GAP;
    Rect::from_x_y_ranges(left..=left + CELL - 1.0, row.y_range())
}

/// The fields' names over the digits' numbers, with the pointer's digit marked.
pub(super) fn header(ui: &mut Ui, pointer: u8) {
    let (rect, _) = ui.allocate_exact_size(vec2(DIGITS_WIDTH, 26.0), Sense::hover());
    let (names, numbers) = rect.split_top_bottom_at_fraction(0.5);
    let (painter, weak) = (ui.painter(), ui.visuals().weak_text_color());
    for (field, name) in [
        (Field::Sign, "s"),
        (Field::Mantissa, "mantissa"),
        (Field::Exponent, "exponent"),
    ] {
        let shown = field.digits(pointer);
        let span = cell(names, shown.end - 1).union(cell(names, shown.start));
        painter.text(
            span.center(),
            Align2::CENTER_CENTER,
            name,
            FontId::proportional(10.5),
            weak,
        );
        painter.hline(span.x_range(), span.bottom(), Stroke::new(1.0, weak));
    }
    for digit in 0..Register::DIGITS {
        let (text, colour) = if digit == pointer {
            ("P".to_owned(), Ink::Blue.on(ui.visuals()))
        } else {
            (digit.to_string(), weak)
        };
        let size = if digit == pointer { 12.0 } else { 9.0 };
        painter.text(
            cell(numbers, digit).center() + vec2(0.0, 1.0),
            Align2::CENTER_CENTER,
            text,
            FontId::monospace(size),
            colour,
        );
    }
}

/// One register's row.
pub(super) struct DigitRow<'a> {
    pub(super) title: &'a str,
    pub(super) value: Register,
    /// What the value means, written beside it.
    pub(super) meaning: String,
    /// Whether that is a name from the algorithm, and not just the digits read as a number.
    pub(super) is_named: bool,
    /// The value before the latest instruction. Digits that differ from it are marked.
    pub(super) earlier: Register,
    /// The digits that the present instruction selects.
    pub(super) selected: Range<u8>,
    /// The digit that is at the adder.
    pub(super) passing: Option<u8>,
    /// Whether it is the selected data register.
    pub(super) addressed: bool,
    pub(super) editable: bool,
}

pub(super) enum Clicked {
    Digit(u8),
    Register,
}

impl DigitRow<'_> {
    /// Draws the row. Returns where its digits are, and what was clicked.
    pub(super) fn show(&self, ui: &mut Ui, height: f32, notes: Notes) -> (Rect, Option<Clicked>) {
        let (whole, response) = ui.allocate_exact_size(notes.size(height), Sense::click());
        let (row, place) = notes.split(whole);
        let name = self.title.split(' ').next().unwrap_or_default();
        response.widget_info(|| {
            let mut spoken = format!("{name} = {}", self.value);
            if self.is_named {
                spoken += &format!(": {}", self.meaning);
            }
            WidgetInfo::labeled(WidgetType::Button, true, spoken)
        });
        if !ui.is_rect_visible(whole) {
            return (
                row,
                (self.editable && response.clicked()).then_some(Clicked::Register),
            );
        }
        let (painter, visuals) = (ui.painter(), ui.visuals());
        let (blue, strong) = (Ink::Blue.on(visuals), visuals.strong_text_color());
        let title_colour = if self.addressed {
            blue
        } else {
            visuals.text_color()
        };
        painter.text(
            row.left_center(),
            Align2::LEFT_CENTER,
            self.title,
            FontId::monospace(12.0),
            title_colour,
        );
        for index in 0..Register::DIGITS {
            let (cell, digit) = (cell(row, index), self.value.digit(index));
            let fill = if self.selected.contains(&index) {
                blue.gamma_multiply(0.3)
            } else {
                visuals.extreme_bg_color
            };
            painter.rect_filled(cell, 2.0, fill);
            if self.passing == Some(index) {
                painter.rect_stroke(cell, 2.0, Stroke::new(1.0, strong), StrokeKind::Inside);
            }
            let colour = if digit == self.earlier.digit(index) {
                strong
            } else {
                Ink::Orange.on(visuals)
            };
            painter.text(
                cell.center(),
                Align2::CENTER_CENTER,
                format!("{digit:x}"),
                FontId::monospace(13.0),
                colour,
            );
        }
        let is_cut = self.write_meaning(ui, place, whole.right() - place.x);
        if !self.editable {
            return (row, None);
        }
        let under_pointer = response.hover_pos().or(response.interact_pointer_pos());
        let digit = under_pointer.and_then(|at| {
            (0..Register::DIGITS).find(|&digit| cell(row, digit).expand(0.5).contains(at))
        });
        let (clicked, hint) = match digit {
            Some(digit) => (Clicked::Digit(digit), "Click, and type over this digit"),
            None if is_cut => (Clicked::Register, self.meaning.as_str()),
            None => (Clicked::Register, "Click to change the whole register"),
        };
        (
            row,
            response.on_hover_text(hint).clicked().then_some(clicked),
        )
    }

    /// Writes the note from `place` on, within `room`. Returns whether its end had to be cut off.
    fn write_meaning(&self, ui: &Ui, place: Pos2, room: f32) -> bool {
        let colour = match self.is_named {
            true => Ink::Green.on(ui.visuals()),
            false => ui.visuals().text_color(),
        };
        let lay_out = |size: f32, width: f32| {
            // The display's digits and mask must line up, so they need the fixed-width font.
            let font = match self.is_named {
                true => FontId::proportional(size + 1.0),
                false => FontId::monospace(size),
            };
            let mut job = LayoutJob::simple_singleline(self.meaning.clone(), font, colour);
            job.wrap = TextWrapping::truncate_at_width(width);
            ui.painter().layout_job(job)
        };
        let mut whole = NOTE_SIZES.iter().map(|&size| lay_out(size, f32::INFINITY));
        let fitting = whole.find(|text| text.size().x <= room);
        let text = fitting.unwrap_or_else(|| lay_out(NOTE_SIZES[2], room));
        let is_cut = text.elided;
        (ui.painter()).galley(place - vec2(0.0, text.size().y / 2.0), text, colour);
        is_cut
    }
}
