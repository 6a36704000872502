//! The whole welcome, as a page.

use cordic35_calculator::{Model, parse_script};
use egui::{
    Align, Button, CursorIcon, FontId, Frame, Layout, Margin, RichText, ScrollArea, Sense, Shape,
    Ui, UiBuilder, WidgetInfo, WidgetType, vec2,
};

use super::status::Status;
use crate::command::Command;
use crate::guide::{EXAMPLES, Example};
use crate::sheet::HOW;
use crate::sheet::Sheet;
use crate::tape::{Entry, Tape};
use crate::view::key_sheet::RPN;
use crate::view::look::{
    AMBER, BRIGHT, CARD, CARD_IN_USE, FAINT, LED, TEXT, card, confined, key_cap, main_button,
    paragraph, plain_button, stack, text,
};
use crate::view::scene::Scene;

/// A title on the first line, and then two sentences. The site's first HTML has them too.
const WORDS: &str = include_str!("words.txt");
/// With its margins the page is at most this wide, so that its lines are easy to read.
pub(super) const WIDEST: f32 = 680.0;
/// In less width than this, what would stand side by side stands one under the other.
const NARROW: f32 = 480.0;
/// About the page's height, by which it is centred beside the calculator.
const USUAL_HEIGHT: f32 = 600.0;
const STACK_WIDTH: f32 = 180.0;
const MOST_ENTRIES_SHOWN: usize = 9;

/// A page that is not `beside_calculator` leaves the latest keys to the strip that it opens from.
pub(super) fn show(ui: &mut Ui, scene: &mut Scene<'_>, beside_calculator: bool) {
    let width = ui.available_width().min(WIDEST);
    let side = if width < NARROW { 18 } else { 36 };
    let spare = if width < NARROW {
        0.0
    } else {
        ui.available_height() - USUAL_HEIGHT
    };
    let top = (spare / 2.0).max(16.0).round();
    confined(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.set_max_width(width);
            ui.add_space(top);
            Frame::new()
                .inner_margin(Margin::symmetric(side, 0))
                .show(ui, |ui| contents(ui, scene, beside_calculator));
            ui.add_space(14.0);
        });
    });
}

fn contents(ui: &mut Ui, scene: &mut Scene<'_>, with_keys: bool) {
    let is_narrow = ui.available_width() < NARROW;
    ui.spacing_mut().item_spacing = vec2(8.0, 8.0);
    ui.spacing_mut().button_padding = vec2(14.0, 4.0);
    let (title, sentences) = WORDS.trim().split_once('\n').unwrap_or_default();
    ui.label(text(
        title.trim(),
        if is_narrow { 24.0 } else { 30.0 },
        BRIGHT,
    ));
    ui.label(paragraph(sentences, if is_narrow { 15.0 } else { 16.0 }));
    ui.add_space(8.0);
    caption(ui, "Try one, and watch the keys");
    for example in EXAMPLES {
        if example_row(ui, example, scene.guide.playing() == Some(example)) {
            scene.commands.push(Command::PlayExample(example));
        }
    }
    ui.add_space(8.0);
    let status = Status::of(scene);
    card().show(ui, |ui| {
        ui.set_width(ui.available_width());
        let numbers = scene.session.machine.stack();
        let stack = |ui: &mut Ui| {
            caption(ui, "The stack");
            stack(ui, numbers, if is_narrow { 14.0 } else { 16.0 });
        };
        if is_narrow || !with_keys {
            if with_keys {
                latest_keys(ui, &status, scene);
            }
            ui.vertical(stack);
            return;
        }
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(ui.available_width() - STACK_WIDTH - 24.0);
                // What it says changes with each key, and the rest of the page must keep still.
                ui.set_min_height(126.0);
                latest_keys(ui, &status, scene);
            });
            ui.add_space(16.0);
            ui.vertical(stack);
        });
    });
    ui.add_space(4.0);
    further(ui, scene);
}

fn caption(ui: &mut Ui, words: &str) {
    ui.label(text(words, 13.0, AMBER));
}

/// Returns whether it was clicked.
fn example_row(ui: &mut Ui, example: &Example, is_playing: bool) -> bool {
    let Some(model) = Model::builtin(example.model) else {
        return false;
    };
    let tape = Tape::of_keys(
        &model,
        &parse_script(&model, example.keys).unwrap_or_default(),
    );
    let is_narrow = ui.available_width() < NARROW;
    let size = vec2(ui.available_width(), if is_narrow { 68.0 } else { 46.0 });
    let (area, response) = ui.allocate_exact_size(size, Sense::click());
    let label = format!("{}: press {}", example.title, example.keys);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, &label));

    let is_in_use = is_playing || response.hovered() || response.has_focus();
    let painter = ui.painter();
    painter.rect_filled(area, 10.0, if is_in_use { CARD_IN_USE } else { CARD });
    let play = [vec2(17.0, -6.5), vec2(28.0, 0.0), vec2(17.0, 6.5)]
        .map(|corner| area.left_center() + corner);
    painter.add(Shape::convex_polygon(
        play.into(),
        AMBER,
        egui::Stroke::NONE,
    ));
    let title = painter.layout_no_wrap(example.title.into(), FontId::proportional(15.5), BRIGHT);
    let first_line = if is_narrow { 18.0 } else { size.y / 2.0 };
    painter.galley(
        area.min + vec2(42.0, first_line - title.size().y / 2.0),
        title,
        BRIGHT,
    );

    let mut caps: Vec<_> = tape.0.iter().flat_map(|entry| &entry.caps).collect();
    let (place, layout) = if is_narrow {
        (
            area.with_min_x(area.left() + 42.0)
                .with_min_y(area.top() + 26.0),
            Layout::left_to_right(Align::Center),
        )
    } else {
        caps.reverse();
        (
            area.shrink2(vec2(12.0, 0.0)),
            Layout::right_to_left(Align::Center),
        )
    };
    let mut row = ui.new_child(UiBuilder::new().max_rect(place).layout(layout));
    row.shrink_clip_rect(area);
    row.spacing_mut().item_spacing.x = 4.0;
    for (legend, cap) in caps {
        key_cap(&mut row, legend, *cap);
    }
    response.on_hover_cursor(CursorIcon::PointingHand).clicked()
}

/// The latest keys, what they gave, and what the last one does.
fn latest_keys(ui: &mut Ui, status: &Status, scene: &mut Scene<'_>) {
    caption(
        ui,
        if status.is_from_link {
            "From a link"
        } else {
            "Your keys"
        },
    );
    let Some(sentence) = status.sentence() else {
        let advice = format!(
            "Press any key of the calculator, and this says what it does. {}",
            RPN[0]
        );
        ui.label(paragraph(advice, 14.5));
        return;
    };
    let entries = &status.tape.0;
    let shown: &[Entry] = &entries[entries.len().saturating_sub(MOST_ENTRIES_SHOWN)..];
    let row = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        ui.set_row_height(26.0);
        if shown.len() < entries.len() {
            ui.label(text("…", 14.5, FAINT));
        }
        for (legend, cap) in shown.iter().flat_map(|entry| &entry.caps) {
            key_cap(ui, legend, *cap);
        }
        if let Some(result) = &status.result {
            ui.add(
                egui::Label::new(
                    RichText::new(format!(" → {result}"))
                        .monospace()
                        .size(16.0)
                        .color(LED),
                )
                .extend(),
            );
        }
    });
    let keys = ui.interact(row.response.rect, ui.id().with("keys"), Sense::hover());
    keys.widget_info(|| {
        WidgetInfo::labeled(
            WidgetType::Label,
            true,
            status.tape.text(MOST_ENTRIES_SHOWN),
        )
    });
    ui.label(
        status
            .hint
            .map_or(text(&sentence, 14.5, TEXT), |hint| text(hint, 14.5, AMBER)),
    );
    if status.can_explain && ui.add(main_button(HOW)).clicked() {
        scene.commands.push(Command::ToggleSheet(Sheet::Explain));
    }
}

/// Where to go from here.
fn further(ui: &mut Ui, scene: &mut Scene<'_>) {
    let is_visit = scene.session.is_visit();
    let mut offer = |ui: &mut Ui, button: Button<'_>, command| {
        let clicked = ui
            .add(button.wrap_mode(egui::TextWrapMode::Extend))
            .clicked();
        scene.commands.extend(clicked.then_some(command));
    };
    ui.horizontal_wrapped(|ui| {
        offer(
            ui,
            plain_button("Open the case: watch the chips"),
            Command::ToggleSheet(Sheet::Chips),
        );
        offer(
            ui,
            plain_button("What each key does"),
            Command::ToggleSheet(Sheet::Keys),
        );
        if is_visit {
            offer(
                ui,
                plain_button("Back to my own calculator"),
                Command::EndVisit,
            );
        }
    });
    let close = text(
        "Close this for good: I only want the calculator",
        13.5,
        FAINT,
    )
    .underline();
    ui.spacing_mut().button_padding.x = 0.0;
    offer(
        ui,
        Button::new(close).frame(false).min_size(vec2(0.0, 30.0)),
        Command::ToggleWelcome,
    );
}
