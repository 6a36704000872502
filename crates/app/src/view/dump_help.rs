//! A model that has no firmware of ours: its face, and where to find a dump of its ROMs.

use cordic35_calculator::Model;
use egui::{CentralPanel, Frame, Hyperlink, Panel, RichText, ScrollArea, Ui, vec2};

use super::face::{FaceView, width_beside_a_page};
use super::look::{
    AMBER, BRIGHT, DESK, FAINT, card, confined, desk_panel, main_button, paragraph, plain_button,
    text,
};
use super::scene::Scene;
use crate::command::Command;
use crate::host::Venue;

/// A public project that has a dump of a model's ROMs.
struct Source {
    model: &'static str,
    /// Its owner and name on GitHub.
    project: &'static str,
    file: &'static str,
    /// A commit in which the file is known to be the right one.
    commit: &'static str,
    note: &'static str,
}

const FROM_A_PATENT: &str = "It was typed in from Hewlett-Packard's patent.";

#[rustfmt::skip]
const SOURCES: &[Source] = &[
    Source { model: "HP-55", project: "mbamac/nonpareil", file: "ROMs/55.obj", commit: "4217291", note: FROM_A_PATENT },
    Source { model: "HP-65", project: "brouhaha/nonpareil", file: "ncd/65/65.asm", commit: "c347bc1", note: "" },
    Source { model: "HP-70", project: "brouhaha/nonpareil", file: "ncd/70/70.rom", commit: "c347bc1", note: "" },
    Source {
        model: "HP-80", project: "mbamac/nonpareil", file: "ROMs/80.obj", commit: "4217291",
        note: "Other copies of 80.obj may have one wrong word, which breaks the calendar.",
    },
];

/// Takes all of `ui`. `face` is a picture only: its keys do nothing.
pub(super) fn show(ui: &mut Ui, face: &mut FaceView, model: &Model, scene: &mut Scene<'_>) {
    let room = ui.available_size();
    let beside = width_beside_a_page(room);
    let panel = if room.x > room.y {
        let width = beside + (room.x - beside - 680.0).max(0.0) / 2.0;
        desk_panel(Panel::left("face without a dump"), width)
    } else {
        let height = (room.y - 420.0).max(room.y * 0.35);
        desk_panel(Panel::top("face above the help"), height)
    };
    panel.show(ui, |ui| {
        face.draw_switched_off(ui, model);
        ui.take_available_space();
    });
    CentralPanel::default()
        .frame(Frame::new().fill(DESK).inner_margin(18.0))
        .show(ui, |ui| {
            confined(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    ui.set_max_width(ui.available_width().min(560.0));
                    ui.add_space(((ui.available_height() - 440.0) / 2.0).max(0.0));
                    advice(ui, model, scene);
                });
            });
        });
}

fn advice(ui: &mut Ui, model: &Model, scene: &mut Scene<'_>) {
    ui.spacing_mut().item_spacing = vec2(8.0, 10.0);
    ui.spacing_mut().button_padding = vec2(14.0, 4.0);
    ui.label(text(
        format!("The {:.40} needs a dump of its ROMs", model.name()),
        22.0,
        BRIGHT,
    ));
    let source = SOURCES.iter().find(|source| source.model == model.name());
    let why = match source {
        Some(_) => {
            "Its microcode is Hewlett-Packard's, so cordic35 cannot include it. Download this file and open it here. It stays on your device, and is remembered."
        }
        None => {
            "This model has no bundled firmware. Open a dump of its ROMs, or microcode source for it."
        }
    };
    ui.label(paragraph(why, 15.0));
    if let Some(source) = source {
        card().show(ui, |ui| where_to_find(ui, source, scene.venue));
    }
    ui.horizontal_wrapped(|ui| {
        for (button, command) in [
            (main_button("Open the dump…"), Command::PickDump),
            (plain_button("Not now"), Command::GiveUpOnDump),
        ] {
            scene
                .commands
                .extend(ui.add(button).clicked().then_some(command));
        }
    });
}

fn where_to_find(ui: &mut Ui, source: &Source, venue: &Venue) {
    ui.set_width(ui.available_width());
    ui.spacing_mut().item_spacing.y = 6.0;
    ui.label(text(
        format!("In the public project {} on GitHub", source.project),
        13.5,
        AMBER,
    ));
    ui.label(
        RichText::new(source.file)
            .monospace()
            .size(18.0)
            .color(BRIGHT),
    );
    if !source.note.is_empty() {
        ui.label(text(source.note, 13.5, FAINT));
    }
    let address = format!(
        "https://github.com/{}/blob/{}/{}",
        source.project, source.commit, source.file
    );
    if *venue == Venue::Window {
        ui.label(text(&address, 13.0, FAINT));
        if ui.add(plain_button("Copy the address")).clicked() {
            ui.copy_text(address);
        }
    } else {
        let words = RichText::new("Go to the file, and choose Download raw file")
            .size(14.5)
            .underline();
        ui.add(Hyperlink::from_label_and_url(words, address).open_in_new_tab(true));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_model_without_firmware_has_a_source() {
        for (name, model) in Model::builtins().filter(|(_, model)| model.firmware().is_none()) {
            assert!(
                SOURCES.iter().any(|source| source.model == model.name()),
                "{name}"
            );
        }
    }
}
