//! The table of steps.

use cordic35_algorithms::{Quantity, Stage, Step};
use egui::{Grid, RichText, ScrollArea, Ui};

/// Lists `steps`, with `decimals` places in each value.
pub(crate) fn show(ui: &mut Ui, steps: &[Step], decimals: usize) {
    let number = |value: Option<Quantity>| {
        value.map_or_else(String::new, |value| {
            format!("{:+.decimals$}", value.to_f64())
        })
    };
    ScrollArea::both()
        .id_salt("steps")
        .auto_shrink(false)
        .show(ui, |ui| {
            Grid::new("steps")
                .striped(true)
                .min_col_width(16.0)
                .show(ui, |ui| {
                    for heading in ["shift", "digit", "X", "Y", "remaining"] {
                        ui.strong(heading);
                    }
                    ui.end_row();
                    for step in steps {
                        let shift = if step.stage == Stage::Start {
                            step.stage.to_string()
                        } else {
                            step.shift.to_string()
                        };
                        let digit = step
                            .digit
                            .map_or_else(String::new, |digit| format!("{digit:+}"));
                        for cell in [shift, digit, number(step.x), number(step.y), number(step.z)] {
                            ui.label(RichText::new(cell).monospace().size(11.0));
                        }
                        ui.end_row();
                    }
                });
        });
}
