//! The F1 sheet.

use cordic35_calculator::{Key, Model};
use cordic35_panels::LEGEND_FONT;
use egui::{Color32, FontFamily, FontId, Frame, Grid, RichText, ScrollArea, Ui, vec2};

use crate::bindings::Bindings;

pub(super) const RPN: [&str; 3] = [
    "Numbers come first, with ENTER between them: 2 ENTER 3 + gives 5.",
    "A result stays for the next step: 4 × then gives 20.",
    "A function acts at once on the number shown: 30 sin gives .5, in degrees.",
];

/// A key's lettering in plain text.
pub(super) fn legend(key: &Key) -> String {
    key.legend
        .replace("^y", "ʸ")
        .replace("^x", "ˣ")
        .replace("^2", "²")
}

pub(super) fn show(ui: &mut Ui, model: &Model, bindings: &Bindings) {
    ScrollArea::both().auto_shrink(false).show(ui, |ui| {
        ui.heading("There is no = key");
        RPN.into_iter().for_each(|line| _ = ui.label(line));
        ui.add_space(14.0);
        ui.heading("What to type");
        ui.add_space(4.0);
        Grid::new("keys")
            .spacing([12.0, 12.0])
            .min_col_width(92.0)
            .show(ui, |ui| {
                for row in model.rows() {
                    for key in row {
                        ui.horizontal(|ui| {
                            cap(ui, model, key);
                            ui.label(RichText::new(bindings.describe(model, key)).strong());
                        });
                    }
                    ui.end_row();
                }
            });
        ui.add_space(14.0);
        ui.label("The numpad works too. Keys typed during a calculation wait their turn.");
        ui.label("Ctrl+C copies the display. Ctrl+V keys in a number, or a script such as 30 sin.");
        ui.label("F2 opens the CORDIC lab, and F12 the microcode debugger.");
    });
}

fn cap(ui: &mut Ui, model: &Model, key: &Key) {
    let (cap, colour) = (model.cap(key), |[red, green, blue]: [u8; 3]| {
        Color32::from_rgb(red, green, blue)
    });
    let frame = Frame::new()
        .fill(colour(cap.face))
        .stroke((1.0, Color32::from_gray(70)))
        .corner_radius(4.0);
    frame.show(ui, |ui| {
        let text = RichText::new(legend(key))
            .color(colour(cap.legend))
            .font(FontId::new(12.0, FontFamily::Name(LEGEND_FONT.into())));
        ui.add_sized(
            vec2(if key.wide { 70.0 } else { 44.0 }, 24.0),
            egui::Label::new(text),
        );
    });
}
