//! The panel beside the calculator.

use cordic35_calculator::Model;
use cordic35_panels::LabPanel;
use egui::{Grid, RichText, ScrollArea, Ui};

use crate::keyboard::key_name;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sheet {
    Keys,
    Lab,
}

#[derive(Default)]
pub(crate) struct Panels {
    pub(crate) open: Option<Sheet>,
    lab: LabPanel,
}

impl Panels {
    /// The room that a panel asks for, in points.
    pub(crate) const WIDTH: f32 = 620.0;

    pub(crate) fn toggle(&mut self, sheet: Sheet) {
        self.open = (self.open != Some(sheet)).then_some(sheet);
    }

    /// Fills the window to the right of the face.
    pub(crate) fn ui(&mut self, ui: &mut Ui, model: &Model, face_width: f32) {
        let Some(sheet) = self.open else { return };
        let width = (ui.available_width() - face_width).max(1.0);
        egui::Panel::right("panel")
            .exact_size(width)
            .resizable(false)
            .show(ui, |ui| {
                ui.add_space(6.0);
                ui.horizontal(|ui| {
                    ui.selectable_value(&mut self.open, Some(Sheet::Keys), "Keys (F1)");
                    ui.selectable_value(&mut self.open, Some(Sheet::Lab), "CORDIC lab (F2)");
                    ui.selectable_value(&mut self.open, None, "Close");
                });
                ui.separator();
                match sheet {
                    Sheet::Keys => drop(
                        ScrollArea::vertical()
                            .auto_shrink(false)
                            .show(ui, |ui| key_sheet(ui, model)),
                    ),
                    Sheet::Lab => self.lab.ui(ui),
                }
            });
    }
}

fn key_sheet(ui: &mut Ui, model: &Model) {
    ui.heading("Numbers first, then the operation");
    ui.label("Enter separates two numbers: 2 Enter 3 + gives 5.");
    ui.label("A result stays for the next step: 4 * then gives 20.");
    ui.label("Functions act at once on the number shown: 30 S gives the sine of 30 degrees.");
    ui.add_space(14.0);
    ui.heading("What to type");
    Grid::new("keys")
        .striped(true)
        .spacing([22.0, 10.0])
        .show(ui, |ui| {
            for row in model.rows() {
                for key in row {
                    let typed: Vec<_> = key.typed.chars().map(key_name).collect();
                    ui.vertical(|ui| {
                        ui.set_min_width(92.0);
                        ui.label(&key.names[0]);
                        ui.label(RichText::new(typed.join("  ")).strong().size(15.0));
                    });
                }
                ui.end_row();
            }
        });
}
