//! The register panel: digits, flags, and the adder at work.

mod adder;
mod digits;
mod editor;
mod flags;

use cordic35_chipset::{Register, Registers, State};
use cordic35_debugger::{Debugger, display_role, register_value};
use egui::{ScrollArea, Ui};

use self::digits::{Clicked, DigitRow, Notes};
use self::editor::{DigitEditor, Outcome, RegisterEditor};

/// The model says which register is X.
const TITLES: [&str; 7] = ["A", "B", "C", "D  Y", "E  Z", "F  T", "M"];
/// The height of all but the registers' rows, in points.
const FIXED_HEIGHT: f32 = 124.0;
/// A row is as tall as the panel has room for, within these.
const ROW_HEIGHTS: (f32, f32) = (13.0, 17.0);

/// The register panel. While the machine is paused, everything in it can be changed.
#[derive(Default)]
pub struct RegisterPanel {
    /// What is being typed over, and its row: A to M, then the data registers.
    editor: Option<(usize, Editor)>,
}

enum Editor {
    Register(RegisterEditor),
    Digit(DigitEditor),
}

impl RegisterPanel {
    /// The height in points that shows everything at full size, storage registers apart.
    pub const HEIGHT: f32 = FIXED_HEIGHT + TITLES.len() as f32 * (ROW_HEIGHTS.1 + 1.0);

    /// Draws it.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        let paused = debugger.running().is_none();
        self.editor.take_if(|_| !paused);
        let state = debugger.now().state();
        let (mut typed, mut flags) = (None, state.clone());
        let room = (ui.available_height() - FIXED_HEIGHT) / TITLES.len() as f32 - 1.0;
        let height = room.floor().clamp(ROW_HEIGHTS.0, ROW_HEIGHTS.1);
        let notes = Notes::fitting(ui.available_width());
        ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            digits::header(ui, state.pointer);
            for row in 0..TITLES.len() {
                typed = self
                    .row(ui, debugger, &state, row, (height, notes))
                    .or(typed);
            }
            adder::show(ui, debugger, notes);
            ui.add_space(3.0);
            ui.add_enabled_ui(paused, |ui| {
                // They are for reading too, so they are not greyed out.
                ui.set_opacity(1.0);
                let (earlier, model) = (debugger.now().earlier_state(), debugger.setup().model());
                flags::show(ui, &mut flags, earlier, model);
            });
            for row in 0..state.data.len() {
                typed = self
                    .row(ui, debugger, &state, TITLES.len() + row, (height, notes))
                    .or(typed);
            }
        });
        if typed.is_some() || flags != state {
            let change = |target: &mut State| {
                flags::carry_over(&state, &flags, target);
                typed
                    .into_iter()
                    .for_each(|(row, value)| store(target, row, value));
                Ok::<_, std::convert::Infallible>(())
            };
            debugger.edit(change).expect("the change cannot fail");
        }
    }

    /// Returns the row and its new value once one has been typed.
    fn row(
        &mut self,
        ui: &mut Ui,
        debugger: &Debugger,
        state: &State,
        row: usize,
        (height, notes): (f32, Notes),
    ) -> Option<(usize, Register)> {
        let now = debugger.now();
        let title = match TITLES.get(row) {
            Some(name) if holds_x(debugger, state, row) => format!("{name}  X"),
            Some(&name) => name.to_owned(),
            None => format!("R{}", row - TITLES.len()),
        };
        let value = load(state, row);
        let mut editor = self
            .editor
            .take_if(|(edited, _)| *edited == row)
            .map(|(_, editor)| editor);
        let outcome = if let Some(Editor::Register(editor)) = &mut editor {
            editor.show(ui, &title)
        } else {
            let is_working = row < 3;
            let field = now.instruction().field().filter(|_| is_working);
            let pointer = match now.time().bit() {
                0 => state.pointer,
                _ => now.earlier_state().pointer,
            };
            let digits = DigitRow {
                title: &title,
                value,
                meaning: display_role(state, row).unwrap_or_else(|| register_value(value)),
                earlier: load(now.earlier_state(), row),
                selected: field.map_or(0..0, |field| field.digits(pointer)),
                passing: (is_working && now.time().bit() > 0).then_some(now.time().bit() / 4),
                addressed: row == TITLES.len() + usize::from(state.data_address),
                editable: debugger.running().is_none(),
            };
            let (area, clicked) = digits.show(ui, height, notes);
            match clicked {
                Some(Clicked::Digit(digit)) => {
                    editor = Some(Editor::Digit(DigitEditor::new(digit)));
                }
                Some(Clicked::Register) => {
                    editor = Some(Editor::Register(RegisterEditor::new(value)));
                }
                None => {}
            }
            match &mut editor {
                Some(Editor::Digit(editor)) => editor.show(ui, &title, area, value),
                _ => Outcome {
                    value: None,
                    open: true,
                },
            }
        };
        if let Some(editor) = editor.filter(|_| outcome.open) {
            self.editor = Some((row, editor));
        }
        outcome.value.map(|value| (row, value))
    }
}

/// While digits are being keyed into an HP-55, X has not yet reached its register.
fn holds_x(debugger: &Debugger, state: &State, row: usize) -> bool {
    let setup = debugger.setup();
    let is_elsewhere = || (setup.x(state)).is_some_and(|x| x.register() != load(state, row));
    row == setup.model().x_register()
        && !(debugger.now().calculator().is_waiting() && is_elsewhere())
}

fn load(state: &State, row: usize) -> Register {
    let registers = state
        .registers
        .all()
        .into_iter()
        .chain(state.data.iter().copied());
    registers.into_iter().nth(row).unwrap_or_default()
}

fn store(state: &mut State, row: usize, value: Register) {
    let mut registers = state.registers.all();
    match row.checked_sub(Registers::NAMES.len()) {
        Some(index) => state.data[index] = value,
        None => registers[row] = value,
    }
    state.registers = registers.into();
}
