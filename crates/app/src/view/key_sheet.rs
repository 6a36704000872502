//! The F1 sheet: RPN, a worked example, what to type, and what each key does.

use std::ops::RangeInclusive;

use cordic35_calculator::{Key, Model};
use cordic35_panels::{in_plain_text, with_clear_pi};
use egui::text::LayoutJob;
use egui::{
    Align, Color32, Frame, Grid, Label, Layout, RichText, ScrollArea, TextFormat, TextStyle, Ui,
    Vec2, WidgetInfo, WidgetType, vec2,
};

use super::comfort::command_key;
use super::look::{colour, key_cap, legend_font};
use crate::bindings::{Bindings, key_name};
use crate::glossary::{Effect, Function};

pub(super) const RPN: [&str; 2] = [
    "Numbers come first, with ENTER between them: 2 ENTER 3 + gives 5.",
    "A result stays for the next step: 4 × then gives 20.",
];
/// The room for one key and what types it, in points.
const CELL_WIDTH: RangeInclusive<f32> = 40.0..=128.0;
/// In a narrower cell, what to type stands under the key.
const NARROWEST_CELL_IN_ONE_LINE: f32 = 112.0;
/// The room for a key and its shift key, before what they do.
const CAPS_WIDTH: f32 = 104.0;
const CAP: Vec2 = vec2(44.0, 22.0);

/// What moves the mode switch.
pub(super) fn switch_keys(model: &Model) -> String {
    let typed = model.switch_typed().chars().map(key_name);
    typed
        .chain(["←".into(), "→".into()])
        .collect::<Vec<_>>()
        .join("  ")
}

/// Without `bindings` it says nothing of the computer's keyboard.
pub(super) fn show(ui: &mut Ui, model: &Model, bindings: Option<&Bindings>) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.heading("There is no = key");
        ui.label(RPN.join(" "));
        example(ui, model);
        if let Some(bindings) = bindings {
            what_to_type(ui, model, bindings);
        }
        what_each_key_does(ui, model);
    });
}

fn what_each_key_does(ui: &mut Ui, model: &Model) {
    ui.add_space(12.0);
    ui.heading("What each key does");
    ui.label("X is the number in the display. Y, Z and T are the three above it in the stack.");
    ui.add_space(2.0);
    for key in model.keys() {
        let shifted =
            Function::all_shifted(model, key).map(|(shift, function)| (Some(shift), function));
        for (shift, function) in [(None, Function::of(key))].into_iter().chain(shifted) {
            if function.effect == Effect::Types || function.does.is_empty() {
                continue;
            }
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 3.0;
                let left = ui.cursor().left();
                if let Some(shift) = shift {
                    key_cap(ui, &Function::of(shift).printed, model.cap(shift));
                }
                key_cap(ui, &function.printed, model.cap(key));
                ui.add_space((left + CAPS_WIDTH - ui.cursor().left()).max(4.0));
                let sentence =
                    ui.add(Label::new(prose(ui, &function.does, &TextStyle::Body)).wrap());
                let spoken = format!("{}: {}", function.spoken, function.does);
                sentence.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, &spoken));
            });
        }
    }
    for key in model.hidden_keys() {
        ui.label(format!("{}.", how_to_reach(model, key)));
    }
}

/// A hidden key is reached by holding other keys together.
fn how_to_reach(model: &Model, key: &Key) -> String {
    let chord = model
        .chord(key)
        .into_iter()
        .map(|code| model.key_name(code));
    let chord = chord.collect::<Vec<_>>().join(", ").to_uppercase();
    format!("The {}: RCL, and then {chord} held together", key.names[0])
}

fn what_to_type(ui: &mut Ui, model: &Model, bindings: &Bindings) {
    ui.add_space(12.0);
    ui.heading("What to type");
    ui.add_space(2.0);
    controls_without_caps(ui, model, bindings);
    keyboard(ui, model, bindings);
    ui.add_space(8.0);
    let ctrl = command_key(ui.ctx());
    ui.label("The numpad works too. Keys typed during a calculation wait their turn.");
    ui.label(format!("{ctrl}C copies all ten digits of X. {ctrl}V keys in a number, or a script such as 2 enter 3 +."));
    ui.label("F2 opens the CORDIC lab, and F12 the microcode debugger.");
}

fn controls_without_caps(ui: &mut Ui, model: &Model, bindings: &Bindings) {
    if !model.switch().is_empty() {
        let positions = model.switch().iter().map(|position| &*position.legend);
        let positions = positions.collect::<Vec<_>>().join(", ");
        typing(
            ui,
            &format!("The switch ({positions}):"),
            &switch_keys(model),
        );
    }
    for key in model.hidden_keys() {
        let how = format!("The {}: RCL, and then", key.names[0]);
        typing(ui, &how, &bindings.describe(model, key));
    }
}

/// An example's keys are a script, in which `mode=prgm` moves the switch.
fn keys_in_words(model: &Model, script: &str) -> String {
    let text = model
        .switch()
        .iter()
        .fold(in_plain_text(script), |text, position| {
            let words = format!("switch to {},", position.legend);
            text.replace(&format!("mode={}", position.name), &words)
        });
    text.trim_end_matches(',').to_owned()
}

fn example(ui: &mut Ui, model: &Model) {
    let Some(example) = model.example() else {
        return;
    };
    ui.add_space(12.0);
    ui.label(prose(ui, &example.title, &TextStyle::Heading));
    ui.add_space(2.0);
    let widest = (ui.available_width() - 120.0) * 0.6;
    let grid = Grid::new("example")
        .num_columns(3)
        .striped(true)
        .spacing([16.0, 3.0]);
    grid.max_col_width(widest).show(ui, |ui| {
        for step in &example.steps {
            let keys = RichText::new(keys_in_words(model, &step.keys));
            ui.label(keys.font(legend_font(12.5)).strong());
            ui.add(
                Label::new(
                    RichText::new(&step.shows)
                        .monospace()
                        .color(ui.visuals().error_fg_color),
                )
                .extend(),
            );
            ui.add(Label::new(prose(ui, &step.note, &TextStyle::Body)).wrap());
            ui.end_row();
        }
    });
}

/// The keys in their own rows, each with what types it.
fn keyboard(ui: &mut Ui, model: &Model, bindings: &Bindings) {
    let places = |key: &Key| if key.wide { 2.0 } else { 1.0 };
    let in_row = |row: &Vec<Key>| row.iter().map(places).sum::<f32>();
    let columns = model.rows().iter().map(in_row).fold(1.0, f32::max);
    let cell = (ui.available_width() / columns).clamp(*CELL_WIDTH.start(), *CELL_WIDTH.end());
    let layout = if cell < NARROWEST_CELL_IN_ONE_LINE {
        Layout::top_down(Align::Min)
    } else {
        Layout::left_to_right(Align::Center)
    };
    let is_shifted = |key: &Key| !key.shifted.is_empty() || !key.second_shifted.is_empty();
    for row in model.rows() {
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing = vec2(0.0, 1.0);
            for key in row {
                ui.vertical(|ui| {
                    let width = cell * places(key);
                    ui.set_width(width);
                    if row.iter().any(is_shifted) {
                        shifted_legends(ui, model, key);
                    }
                    ui.allocate_ui_with_layout(vec2(width, CAP.y), layout, |ui| {
                        ui.spacing_mut().item_spacing.x = 7.0;
                        cap(ui, model, key);
                        let typed = RichText::new(bindings.describe(model, key));
                        ui.add(Label::new(typed.strong()).truncate());
                    });
                });
            }
        });
        ui.add_space(2.0);
    }
}

fn shifted_legends(ui: &mut Ui, model: &Model, key: &Key) {
    let first = model.shifted_legend_colour();
    let second = model.second_shifted_legend_colour().unwrap_or(first);
    let between = if key.converts {
        "⇄"
    } else if key.shifted.is_empty() || key.second_shifted.starts_with('^') {
        ""
    } else {
        "  "
    };
    let mut job = LayoutJob::default();
    for (markup, ink) in [
        (&*key.shifted, first),
        (between, first),
        (&key.second_shifted, second),
    ] {
        let format = TextFormat::simple(legend_font(10.5), colour(ink));
        job.append(&in_plain_text(markup), 0.0, format);
    }
    job.first_row_min_height = 13.0;
    ui.add(Label::new(job).truncate());
}

fn cap(ui: &mut Ui, model: &Model, key: &Key) {
    let cap = model.cap(key);
    let frame = Frame::new()
        .fill(colour(cap.face))
        .stroke((1.0, Color32::from_gray(70)))
        .corner_radius(4.0);
    frame.show(ui, |ui| {
        let text = RichText::new(in_plain_text(&key.legend))
            .color(colour(cap.legend))
            .font(legend_font(12.5));
        let size = if key.wide { CAP + vec2(30.0, 0.0) } else { CAP };
        ui.add_sized(size, Label::new(text).extend());
    });
}

/// Text in egui's font, but for π.
fn prose(ui: &Ui, text: &str, style: &TextStyle) -> LayoutJob {
    let (font, ink) = (style.resolve(ui.style()), ui.visuals().text_color());
    with_clear_pi(text, &font, &legend_font(font.size), ink)
}

fn typing(ui: &mut Ui, what: &str, typed: &str) {
    ui.horizontal_wrapped(|ui| {
        ui.label(what);
        ui.label(RichText::new(typed).strong());
    });
}
