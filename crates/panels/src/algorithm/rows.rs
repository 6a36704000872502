//! The machine's values, each with the library's under it.

use cordic35_algorithms::Quantity;
use egui::{Button, Grid, RichText, ScrollArea, Ui};

use super::{Calculation, CalculationKind, ComparedStep};
use crate::drawing::Ink;

/// Returns the row that was clicked. `follow` scrolls the present step into view.
pub(super) fn show(ui: &mut Ui, calculation: &Calculation<'_>, follow: bool) -> Option<usize> {
    let headings = match calculation.kind {
        CalculationKind::Rotation | CalculationKind::Vectoring => ["X", "Y", "angle"],
        CalculationKind::Logarithm | CalculationKind::Exponential => {
            ["product", "", "remainder or sum"]
        }
        CalculationKind::Root => ["root", "", "remainder"],
    };
    ui.horizontal(|ui| {
        ui.strong("machine");
        ui.colored_label(Ink::Green.on(ui.visuals()), "library agrees");
        ui.colored_label(ui.visuals().error_fg_color, "library differs");
    });
    let mut clicked = None;
    ScrollArea::both().auto_shrink(false).show(ui, |ui| {
        Grid::new("compared steps")
            .striped(true)
            .spacing([14.0, 4.0])
            .show(ui, |ui| {
                for heading in ["step"].into_iter().chain(headings) {
                    ui.strong(heading);
                }
                ui.end_row();
                for (index, step) in calculation.steps.iter().enumerate() {
                    let present = index + 1 == calculation.reached;
                    let button = ui.add(Button::selectable(present, name(index, step)));
                    if present && follow {
                        ui.scroll_to_rect(button.rect.expand2(egui::vec2(0.0, 8.0)), None);
                    }
                    let ComparedStep { machine, library } = *step;
                    let library = library.map_or([None; 3], |step| [step.x, step.y, step.z]);
                    let mut hit = button.clicked();
                    for values in [machine.x, machine.y, machine.z].into_iter().zip(library) {
                        hit |= cell(ui, values, index < calculation.reached);
                    }
                    if hit {
                        clicked = Some(index);
                    }
                    ui.end_row();
                }
            });
    });
    clicked
}

fn name(index: usize, ComparedStep { machine, library }: &ComparedStep) -> String {
    let mut name = format!("{}  {} j={}", index + 1, machine.stage, machine.shift);
    if let Some(digit) = machine.digit {
        name += &format!(": {digit}");
        if let Some(other) = library
            .and_then(|step| step.digit)
            .filter(|&other| other != digit)
        {
            name += &format!(" (library {other})");
        }
    }
    name
}

/// Returns whether the cell was clicked.
fn cell(
    ui: &mut Ui,
    (machine, library): (Option<Quantity>, Option<Quantity>),
    reached: bool,
) -> bool {
    let (agreeing, differing) = (Ink::Green.on(ui.visuals()), ui.visuals().error_fg_color);
    let lines = [
        machine.map(|value| (value.to_string(), ui.visuals().strong_text_color())),
        library.map(|value| {
            if library == machine {
                (value.to_string(), agreeing)
            } else {
                (format!("{value} ≠"), differing)
            }
        }),
    ];
    let column = ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut clicked = false;
        for (text, colour) in lines.into_iter().flatten() {
            let colour = if reached {
                colour
            } else {
                colour.gamma_multiply(0.4)
            };
            let label = egui::Label::new(RichText::new(text).monospace().size(11.0).color(colour));
            clicked |= ui
                .add(label.extend().selectable(false).sense(egui::Sense::click()))
                .clicked();
        }
        clicked
    });
    column.inner
}
