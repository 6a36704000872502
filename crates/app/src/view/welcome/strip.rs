//! The welcome on a phone: a strip under the calculator, or a column beside it.
//!
//! Its parts have fixed places, so that neither they nor the keys move as the text changes.

use egui::{Align, Button, Label, Layout, Rect, Ui, UiBuilder, vec2};

use super::status::Status;
use crate::command::Command;
use crate::guide::EXAMPLES;
use crate::sheet::HOW;
use crate::sheet::Sheet;
use crate::view::look::{
    AMBER, BRIGHT, BUTTON_HEIGHT, CARD, TEXT, legend_font, main_button, plain_button, stack, text,
};
use crate::view::scene::Scene;

pub(super) const HEIGHT: f32 = 120.0;
/// The height of the bar under the opened page.
pub(super) const FOOT_HEIGHT: f32 = BUTTON_HEIGHT + 2.0 * MARGIN;
const MARGIN: f32 = 10.0;
const GAP: f32 = 6.0;
const STACK_WIDTH: f32 = 118.0;
const STACK_HEIGHT: f32 = 56.0;
/// A strip that is narrower than this, as with enlarged text, leaves the stack to the page.
const NARROWEST_WITH_STACK: f32 = 320.0;

/// Under an upright calculator. Returns whether the user has asked for the page.
pub(super) fn row(ui: &mut Ui, scene: &mut Scene<'_>) -> bool {
    let room = inside(ui);
    let (upper, lower) = (
        room.with_max_y(room.bottom() - BUTTON_HEIGHT - GAP),
        room.with_min_y(room.bottom() - BUTTON_HEIGHT),
    );
    let has_stack = room.width() >= NARROWEST_WITH_STACK;
    let divide = room.right() - if has_stack { STACK_WIDTH } else { 74.0 };
    let status = Status::of(scene);
    if has_stack {
        message(&mut part(ui, upper.with_max_x(divide - 14.0)), &status);
        stack(
            &mut part(ui, upper.with_min_x(divide)),
            scene.session.machine.stack(),
            11.0,
        );
    } else {
        message(&mut part(ui, upper), &status);
    }
    buttons(
        ui,
        scene,
        &status,
        [
            lower.with_max_x(divide - GAP - 2.0),
            lower.with_min_x(divide),
        ],
    )
}

/// Beside a calculator on a phone that lies on its side. Returns as [`row`] does.
pub(super) fn column(ui: &mut Ui, scene: &mut Scene<'_>) -> bool {
    let mut room = inside(ui);
    let mut from_bottom = |height: f32| {
        let taken = room.with_min_y(room.bottom() - height);
        room.max.y -= height + GAP;
        taken
    };
    let (lower, upper) = (from_bottom(BUTTON_HEIGHT), from_bottom(BUTTON_HEIGHT));
    if room.height() > 2.5 * STACK_HEIGHT {
        room.max.y -= STACK_HEIGHT + 2.0 * GAP;
        let place = Rect::from_min_size(
            room.left_bottom() + vec2(0.0, GAP),
            vec2(room.width(), STACK_HEIGHT),
        );
        stack(&mut part(ui, place), scene.session.machine.stack(), 11.0);
    }
    let status = Status::of(scene);
    message(&mut part(ui, room), &status);
    buttons(ui, scene, &status, [upper, lower])
}

/// Under the opened page. Returns whether the user has asked for the calculator.
pub(super) fn foot(ui: &mut Ui) -> bool {
    let room = inside(ui);
    button_at(ui, room, plain_button("Back to the calculator"))
}

/// Fills the panel, and returns the room within its margins.
fn inside(ui: &mut Ui) -> Rect {
    ui.painter().rect_filled(ui.max_rect(), 0.0, CARD);
    ui.take_available_space();
    ui.max_rect().shrink(MARGIN)
}

fn part(ui: &mut Ui, place: Rect) -> Ui {
    let mut part = ui.new_child(
        UiBuilder::new()
            .max_rect(place)
            .layout(Layout::top_down(Align::Min)),
    );
    part.shrink_clip_rect(place.expand(2.0));
    part
}

fn button_at(ui: &mut Ui, place: Rect, button: Button<'_>) -> bool {
    part(ui, place)
        .add_sized(place.size(), button.truncate())
        .clicked()
}

fn message(ui: &mut Ui, status: &Status) {
    ui.spacing_mut().item_spacing.y = 3.0;
    if let Some(hint) = status.hint {
        ui.label(text(hint, 14.5, AMBER));
        return;
    }
    let Some(sentence) = status.sentence() else {
        ui.label(text("The HP-35 of 1972", 17.0, BRIGHT));
        ui.label(text(
            "The first scientific pocket calculator, emulated bit by bit.",
            13.0,
            TEXT,
        ));
        return;
    };
    // As many of the keys as fit on a line with the result.
    let result = status
        .result
        .as_ref()
        .map(|result| format!(" → {result}"))
        .unwrap_or_default();
    let font = legend_font(13.5);
    let lines = (1..=status.tape.0.len().min(9)).rev().map(|most| {
        ui.painter()
            .layout_no_wrap(status.tape.text(most) + &result, font.clone(), BRIGHT)
    });
    let lines: Vec<_> = lines.collect();
    let is_tall = ui.available_height() > 2.0 * STACK_HEIGHT;
    let room = ui.available_width() * if is_tall { 2.5 } else { 1.0 };
    if let Some(line) = lines
        .iter()
        .find(|line| line.size().x <= room)
        .or(lines.last())
    {
        ui.add(Label::new(text(line.text(), 13.5, BRIGHT).font(font)).wrap());
    }
    ui.label(text(sentence, 13.0, TEXT));
}

/// The likeliest next step, and then the way to the page. Returns whether that was asked for.
fn buttons(
    ui: &mut Ui,
    scene: &mut Scene<'_>,
    status: &Status,
    [first, second]: [Rect; 2],
) -> bool {
    let example = &EXAMPLES[0];
    if status.can_explain {
        let clicked = button_at(ui, first, main_button(HOW));
        scene
            .commands
            .extend(clicked.then_some(Command::ToggleSheet(Sheet::Explain)));
    } else if status.tape.0.is_empty() && scene.guide.playing().is_none() {
        let clicked = button_at(ui, first, main_button(&format!("Try {}", example.keys)));
        scene
            .commands
            .extend(clicked.then_some(Command::PlayExample(example)));
    } else {
        ui.add_enabled_ui(false, |ui| button_at(ui, first, plain_button(HOW)));
    }
    let words = if second.width() < STACK_WIDTH {
        "More"
    } else {
        "Tell me more"
    };
    button_at(ui, second, plain_button(words))
}
