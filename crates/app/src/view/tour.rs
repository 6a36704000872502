//! The tour's card, and the frame round the panel that it talks about.

use egui::{
    Align, Frame, Id, LayerId, Layout, Order, Panel, Rect, ScrollArea, StrokeKind, Ui, accesskit,
};

use super::look::{AMBER, BRIGHT, CARD, FAINT, main_button, paragraph, plain_button, text};
use super::scene::Scene;
use crate::command::Command;
use crate::tour::{STOPS, Tour};

/// The height of the card above the calculator, in points.
pub(super) const HEIGHT: f32 = 316.0;

/// Draws the card across the top of `ui`.
pub(super) fn show(ui: &mut Ui, tour: &Tour, height: f32, scene: &mut Scene<'_>) {
    let card = Panel::top("tour").exact_size(height).resizable(false);
    let frame = Frame::new().fill(CARD).inner_margin(10.0);
    card.frame(frame).show(ui, |ui| {
        Panel::bottom("tour buttons")
            .frame(Frame::NONE)
            .show_separator_line(false)
            .show(ui, |ui| scene.commands.extend(buttons(ui, tour.index)));
        // Each stop has a scroll position of its own, so a new one starts at its top.
        let words = ScrollArea::vertical().id_salt(tour.index);
        words
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show(ui, |ui| {
                let stop = tour.stop();
                let title = ui.horizontal_wrapped(|ui| {
                    let title = ui.label(text(stop.title, 17.0, BRIGHT));
                    ui.label(text(
                        format!("{} of {}", tour.index + 1, STOPS.len()),
                        12.0,
                        FAINT,
                    ));
                    title.id
                });
                ui.ctx().accesskit_node_builder(title.inner, |node| {
                    node.set_live(accesskit::Live::Polite);
                });
                ui.spacing_mut().item_spacing.y = 6.0;
                for words in stop.words.split("\n\n") {
                    ui.label(paragraph(words, 13.5));
                }
                ui.label(paragraph(stop.to_try, 13.5).color(AMBER));
            });
    });
}

fn buttons(ui: &mut Ui, index: usize) -> Option<Command> {
    let mut chosen = None;
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding.x = (ui.available_width() / 24.0).min(14.0);
        let mut offer = |ui: &mut Ui, enabled, button, command| {
            if ui.add_enabled(enabled, button).clicked() {
                chosen = Some(command);
            }
        };
        let back = Command::ShowTourStop(index.saturating_sub(1));
        offer(ui, index > 0, plain_button("Back"), back);
        if index + 1 < STOPS.len() {
            offer(
                ui,
                true,
                main_button("Next"),
                Command::ShowTourStop(index + 1),
            );
        } else {
            offer(ui, true, main_button("My calculator"), Command::EndVisit);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            offer(ui, true, plain_button("Close"), Command::EndTour);
        });
    });
    chosen
}

/// Draws a frame round `area`, over whatever is drawn there.
pub(super) fn point_at(ui: &Ui, area: Rect) {
    let layer = LayerId::new(Order::Middle, Id::new("tour frame"));
    let (painter, frame) = (ui.ctx().layer_painter(layer), area.expand(3.0));
    painter.rect_stroke(frame, 4.0, (2.0, AMBER), StrokeKind::Middle);
}
