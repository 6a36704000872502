//! The Program panel: the steps of the user's program, with the present one marked.

use std::time::Duration;

use cordic35_calculator::{Model, ProgramError, UserProgram};
use cordic35_face::Control;
use egui::{Align2, FontId, ScrollArea, Sense, TextEdit, Ui, Vec2, WidgetInfo, WidgetType, vec2};

use super::face::{LONGEST_KEY_LABEL, LONGEST_TITLE};
use super::look::{AMBER, BRIGHT, CARD, DESK, FAINT, LED, legend_font, plain_button, text};
use super::scene::Scene;
use crate::command::{Command, Errand, ProgramCommand};
use crate::glossary::Function;

const ROW_HEIGHT: f32 = 24.0;
/// Where there is room, the steps stand in several columns of at least this width.
const COLUMN_WIDTH: f32 = 172.0;
/// How often the mark is moved while a program runs. A step takes longer than this.
const MARK_INTERVAL: Duration = Duration::from_millis(50);

#[derive(Default)]
pub(super) struct ProgramPanel {
    /// Reading the steps takes a while, so they are kept with the revision that they were read at,
    /// and with whether the machine was busy then.
    read: Option<((u64, bool), Result<UserProgram, ProgramError>)>,
    /// The step that was marked in the last frame. The list scrolls only when the mark moves.
    marked: Option<usize>,
}

impl ProgramPanel {
    pub(super) fn ui(&mut self, ui: &mut Ui, scene: &mut Scene<'_>) {
        let machine = &scene.session.machine;
        let model = machine.model().clone();
        let Some(capacity) = model.program_steps() else {
            let name = model.name();
            ui.label(format!(
                "The {name} takes no programs. The HP-55 and HP-65 do."
            ));
            return;
        };
        if !machine.pose.switched_on {
            ui.label("The calculator is switched off, and so holds no program.");
            return;
        }
        let version = (machine.debugger.revision(), machine.is_busy());
        self.read.take_if(|(read_at, _)| *read_at != version);
        let (_, program) = self
            .read
            .get_or_insert_with(|| (version, machine.program()));
        if machine.is_busy() {
            ui.ctx().request_repaint_after(MARK_INTERVAL);
        }
        let present = machine.debugger.now().calculator().program_step();
        let has_moved = std::mem::replace(&mut self.marked, present) != present;

        ui.spacing_mut().item_spacing = vec2(6.0, 6.0);
        ui.spacing_mut().button_padding.x = 10.0;
        file_buttons(ui, scene);
        let title = TextEdit::singleline(&mut scene.session.machine.label.title);
        let title = title.hint_text("Title").char_limit(LONGEST_TITLE);
        ui.add(title.desired_width(f32::INFINITY).margin(6.0));
        if model.board().program_store {
            card_keys(ui, &model, scene);
        }
        ui.horizontal_wrapped(|ui| {
            run_buttons(ui, &model, scene);
            if let Ok(program) = program {
                let used = format!("{} of {capacity} steps", program.steps().len());
                ui.label(text(used, 13.0, FAINT));
            }
        });
        match program {
            Ok(program) if program.steps().is_empty() => {
                ui.label("There is no program yet. Key one in, or open, paste or drop a listing.");
            }
            Ok(program) => {
                let scrolled = ScrollArea::vertical().auto_shrink(false);
                scrolled.show(ui, |ui| steps(ui, program, present, has_moved));
            }
            Err(error) => _ = ui.label(format!("The program cannot be read now: {error}.")),
        }
    }
}

fn file_buttons(ui: &mut Ui, scene: &mut Scene<'_>) {
    ui.horizontal_wrapped(|ui| {
        for (words, command) in [
            ("Open…", Command::Browse(Errand::OpenProgram)),
            ("Paste", Command::Paste),
            ("Save…", Command::Browse(Errand::SaveProgram)),
            ("Copy", Command::Program(ProgramCommand::Copy)),
            ("Copy link", Command::CopyProgramLink),
        ] {
            let clicked = ui.add(plain_button(words)).clicked();
            scene.commands.extend(clicked.then_some(command));
        }
    });
}

/// The keys A to E, each under what the card says of it.
fn card_keys(ui: &mut Ui, model: &Model, scene: &mut Scene<'_>) {
    let labels = &mut scene.session.machine.label.keys;
    let keys = model.rows().first().into_iter().flatten();
    ui.columns(labels.len(), |columns| {
        for ((ui, label), key) in columns.iter_mut().zip(labels).zip(keys) {
            let label = TextEdit::singleline(label).char_limit(LONGEST_KEY_LABEL);
            let label = label.hint_text("Label").margin(vec2(3.0, 6.0));
            let label = ui.add(label.horizontal_align(egui::Align::Center));
            let button = plain_button(&Function::of(key).printed);
            let button = ui.vertical_centered_justified(|ui| ui.add(button)).inner;
            label.labelled_by(button.id);
            let tap = Command::Tap(Control::Key(key.code));
            scene.commands.extend(button.clicked().then_some(tap));
        }
    });
}

/// On a phone the panel hides the keyboard, so it has the keys that run a program.
fn run_buttons(ui: &mut Ui, model: &Model, scene: &mut Scene<'_>) {
    for (words, name) in [("R/S", "rs"), ("SST", "sst")] {
        if let Some(key) = model.key_named(name)
            && ui.add(plain_button(words)).clicked()
        {
            scene.commands.push(Command::Tap(Control::Key(key)));
        }
    }
    let has_card = scene.session.machine.card_in_slot().is_some();
    if has_card && ui.add(plain_button("Read card again")).clicked() {
        let read = Command::Program(ProgramCommand::ReadCardAgain);
        scene.commands.push(read);
    }
}

/// The steps, down each column in turn.
fn steps(ui: &mut Ui, program: &UserProgram, present: Option<usize>, scroll_to_it: bool) {
    let (steps, room) = (program.steps(), ui.available_size());
    let most_columns = ((room.x / COLUMN_WIDTH) as usize).max(1);
    let rows_in_view = ((room.y / ROW_HEIGHT) as usize).max(1);
    let columns = steps.len().div_ceil(rows_in_view).clamp(1, most_columns);
    let rows = steps.len().div_ceil(columns);
    let cell = vec2(room.x / columns as f32, ROW_HEIGHT);
    let (whole, _) = ui.allocate_exact_size(vec2(room.x, cell.y * rows as f32), Sense::hover());
    ui.painter().rect_filled(whole, 6.0, CARD);
    for (index, step) in steps.iter().enumerate() {
        let place = Vec2::from([index / rows, index % rows].map(|count| count as f32));
        let area = egui::Rect::from_min_size(whole.min + place * cell, cell);
        let (number, is_present) = (index + 1, present == Some(index + 1));
        let painter = ui.painter_at(area);
        if is_present {
            painter.rect_filled(area.shrink(1.0), 5.0, AMBER);
            if scroll_to_it {
                ui.scroll_to_rect(area, None);
            }
        }
        let write = |x: f32, align, words: &str, font, ink| {
            let ink = if is_present { DESK } else { ink };
            painter.text(area.left_center() + vec2(x, 0.0), align, words, font, ink);
        };
        let (digits, left, right) = (
            FontId::monospace(13.0),
            Align2::LEFT_CENTER,
            Align2::RIGHT_CENTER,
        );
        write(30.0, right, &format!("{number:02}"), digits.clone(), FAINT);
        write(82.0, right, &step.code, digits, LED);
        write(94.0, left, &step.name, legend_font(14.0), BRIGHT);

        let mark = if is_present { ", present step" } else { "" };
        let spoken = format!("Step {number}: {}{mark}", step.name);
        let response = ui.interact(area, ui.id().with(number), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, &spoken));
    }
}
