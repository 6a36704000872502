//! The version and the licences.

use egui::{RichText, ScrollArea, Ui};

/// Each file's name and text.
const LICENCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/licences.rs"));

pub(super) fn show(ui: &mut Ui) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.heading(concat!("cordic35 ", env!("CARGO_PKG_VERSION")));
        ui.label("A cycle-accurate emulator of the HP-35 and the calculators built on its chips.");
        ui.label("It is not affiliated with HP, and holds none of Hewlett-Packard's microcode.");
        ui.add_space(12.0);
        ui.heading("Licences");
        ui.label(
            "cordic35 is free software, under the MIT licence or the Apache licence 2.0, as you \
             choose. The other notices here are those of its fonts. Those of the Rust crates that \
             it is built from come with each package, and are in licences.txt beside the web page.",
        );
        ui.add_space(4.0);
        for (name, text) in LICENCES {
            ui.collapsing(name.trim_end_matches(".txt"), |ui| {
                ui.label(RichText::new(*text).monospace().size(11.0));
            });
        }
    });
}
