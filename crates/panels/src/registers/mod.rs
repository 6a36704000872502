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

/// The rows of A to M. Those of any storage registers follow them.
const CHIP_ROWS: usize = Registers::NAMES.len();
/// The levels of the stack that are in those registers on every model. The model says where X is.
const STACK_LEVELS: [&str; 7] = ["", "", "", "Y", "Z", "T", ""];
/// The height of all but the registers' rows, in points.
const FIXED_HEIGHT: f32 = 124.0;
/// The least and the greatest height of a row, which grows with the panel.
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

/// What all the rows of one frame are drawn from.
struct Rows<'a> {
    debugger: &'a Debugger,
    state: &'a State,
    /// What A to M hold, while a calculation is under way.
    labels: Option<[Option<String>; 7]>,
    height: f32,
    notes: Notes,
}

impl RegisterPanel {
    /// The height in points that shows everything at full size, storage registers apart.
    pub const HEIGHT: f32 = FIXED_HEIGHT + CHIP_ROWS as f32 * (ROW_HEIGHTS.1 + 1.0);

    /// Draws the panel, and makes any edit that the user has finished.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        let paused = debugger.running().is_none();
        self.editor.take_if(|_| !paused);
        let state = debugger.now().state();
        let (mut typed, mut flags) = (None, state.clone());
        let room = (ui.available_height() - FIXED_HEIGHT) / CHIP_ROWS as f32 - 1.0;
        let height = room.floor().clamp(ROW_HEIGHTS.0, ROW_HEIGHTS.1);
        let notes = Notes::fitting(ui.available_width());
        let rows = Rows {
            labels: debugger.register_labels(),
            debugger,
            state: &state,
            height,
            notes,
        };
        ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            digits::header(ui, state.pointer);
            for row in 0..CHIP_ROWS {
                typed = self.row(ui, &rows, row).or(typed);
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
                typed = self.row(ui, &rows, CHIP_ROWS + row).or(typed);
            }
        });
        if typed.is_some() || flags != state {
            let change = |target: &mut State| {
                flags::copy_edits(&state, &flags, target);
                typed
                    .into_iter()
                    .for_each(|(row, value)| store(target, row, value));
                Ok::<_, std::convert::Infallible>(())
            };
            debugger.edit(change).expect("the change cannot fail");
        }
    }

    /// Draws one register. Returns the row and its new value once one has been typed.
    fn row(&mut self, ui: &mut Ui, rows: &Rows<'_>, row: usize) -> Option<(usize, Register)> {
        let (debugger, state, title) = (rows.debugger, rows.state, rows.title(row));
        let now = debugger.now();
        let value = load(state, row);
        let mut editor = self
            .editor
            .take_if(|(edited, _)| *edited == row)
            .map(|(_, editor)| editor);
        let outcome = if let Some(Editor::Register(editor)) = &mut editor {
            editor.show(ui, &title)
        } else {
            let is_at_the_adder = row < 3;
            let field = now.instruction().field().filter(|_| is_at_the_adder);
            let pointer = match now.time().bit() {
                0 => state.pointer,
                _ => now.earlier_state().pointer,
            };
            let label = (rows.labels.as_ref()).and_then(|labels| labels.get(row)?.clone());
            let digits = DigitRow {
                title: &title,
                value,
                is_named: label.is_some(),
                meaning: (label.or_else(|| display_role(state, row)))
                    .unwrap_or_else(|| register_value(value)),
                earlier: load(now.earlier_state(), row),
                selected: field.map_or(0..0, |field| field.digits(pointer)),
                passing: (is_at_the_adder && now.time().bit() > 0).then_some(now.time().bit() / 4),
                addressed: row == CHIP_ROWS + usize::from(state.data_address),
                editable: debugger.running().is_none(),
            };
            let (area, clicked) = digits.show(ui, rows.height, rows.notes);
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

impl Rows<'_> {
    /// The register's name, and then its level of the stack if it holds that now.
    fn title(&self, row: usize) -> String {
        let Some(name) = Registers::NAMES.get(row) else {
            return format!("R{}", row - CHIP_ROWS);
        };
        let (setup, now) = (self.debugger.setup(), self.debugger.now());
        let is_waiting = now.calculator().is_waiting();
        // At work, the microcode uses the stack's registers for other things.
        let is_at_work = self.labels.is_some() || !(is_waiting || self.state.display_on);
        // While digits are being keyed into an HP-55, X has not yet reached its register.
        let x_is_elsewhere = || {
            is_waiting
                && (setup.x(self.state)).is_some_and(|x| x.register() != load(self.state, row))
        };
        let level = match row == setup.model().x_register() {
            _ if is_at_work => "",
            true if !x_is_elsewhere() => "X",
            _ => STACK_LEVELS[row],
        };
        format!("{}  {level}", name.to_uppercase())
            .trim_end()
            .to_owned()
    }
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
