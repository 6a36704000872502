//! Typing over a whole register, or over its digits one at a time.

use cordic35_calculator::read_number;
use cordic35_chipset::Register;
use egui::{
    Align, Align2, FontId, Key, Margin, Rect, Stroke, StrokeKind, TextEdit, Ui, UiBuilder,
    WidgetInfo,
};

use super::digits::{TITLE_WIDTH, cell};
use crate::drawing::Ink;

/// The result of one frame of editing.
pub(super) struct Outcome {
    /// The register's new value.
    pub(super) value: Option<Register>,
    /// Whether the editor stays open.
    pub(super) open: bool,
}

/// A text box for 14 digits or a number.
pub(super) struct RegisterEditor {
    text: String,
    needs_focus: bool,
    refused: bool,
}

impl RegisterEditor {
    pub(super) fn new(value: Register) -> Self {
        Self {
            text: value.to_string(),
            needs_focus: true,
            refused: false,
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, title: &str) -> Outcome {
        let edit = ui.horizontal(|ui| {
            let label = ui.add_sized([TITLE_WIDTH - 8.0, 18.0], egui::Label::new(title));
            let edit = TextEdit::singleline(&mut self.text)
                .code_editor()
                .desired_width(150.0);
            let edit = ui.add(edit).labelled_by(label.id);
            let colour = if self.refused {
                ui.visuals().error_fg_color
            } else {
                ui.visuals().weak_text_color()
            };
            ui.colored_label(colour, "14 digits, or a number such as -1.5e3");
            edit
        });
        let entered = edit.inner.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let text = self.text.trim();
        let number = || Some(Register::new(read_number(text).ok()?.to_bcd()));
        let value = text.parse().ok().or_else(number).filter(|_| entered);
        self.refused |= entered && value.is_none();
        let again = std::mem::take(&mut self.needs_focus) || (entered && value.is_none());
        if again {
            edit.inner.request_focus();
        }
        Outcome {
            value,
            open: again || !edit.inner.lost_focus(),
        }
    }
}

/// A cursor on one digit. Typing replaces the digit and moves right, and the arrow keys move it.
pub(super) struct DigitEditor {
    digit: u8,
    needs_focus: bool,
}

impl DigitEditor {
    pub(super) fn new(digit: u8) -> Self {
        Self {
            digit,
            needs_focus: true,
        }
    }

    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        title: &str,
        row: Rect,
        before: Register,
    ) -> Outcome {
        // An empty text box over the cell takes the keys, and brings up a phone's keyboard.
        let (mut typed, covered) = (String::new(), self.digit);
        let place = cell(row, covered);
        let edit = TextEdit::singleline(&mut typed)
            .id(ui.id().with("digit editor"))
            .margin(Margin::ZERO)
            .horizontal_align(Align::Center);
        let edit = ui
            .new_child(UiBuilder::new().max_rect(place))
            .add_sized(place.size(), edit);
        let name = format!("New digit of {title}");
        edit.widget_info(|| WidgetInfo {
            label: Some(name.clone()),
            ..WidgetInfo::text_edit(true, "", "", "")
        });
        let (mut value, mut open) = (before, self.needs_focus || !edit.lost_focus());
        if std::mem::take(&mut self.needs_focus) {
            edit.request_focus();
        }
        for digit in typed.chars().filter_map(|character| character.to_digit(16)) {
            value = value.with_digit(self.digit, digit as u8);
            if self.digit == 0 {
                open = false;
                break;
            }
            self.digit -= 1;
        }
        if ui.input(|input| input.key_pressed(Key::ArrowLeft)) {
            self.digit = (self.digit + 1).min(Register::DIGITS - 1);
        } else if ui.input(|input| input.key_pressed(Key::ArrowRight)) {
            self.digit = self.digit.saturating_sub(1);
        }
        let (painter, visuals) = (ui.painter(), ui.visuals());
        let text = format!("{:x}", value.digit(covered));
        let orange = Ink::Orange.on(visuals);
        painter.rect(
            place,
            2.0,
            visuals.extreme_bg_color,
            Stroke::new(1.5, orange),
            StrokeKind::Middle,
        );
        painter.text(
            place.center(),
            Align2::CENTER_CENTER,
            text,
            FontId::monospace(13.0),
            orange,
        );
        if covered != self.digit {
            ui.request_repaint();
        }
        Outcome {
            value: (value != before).then_some(value),
            open,
        }
    }
}
