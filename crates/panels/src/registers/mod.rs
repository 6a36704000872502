//! The register panel: digits, flags, and the adder at work.

mod adder;
mod digits;

use cordic35_algorithms::decimal::Number;
use cordic35_chipset::{Instruction, Register, Registers, State};
use cordic35_debugger::Debugger;
use egui::{Button, DragValue, Key, RichText, ScrollArea, TextEdit, Ui, vec2};

use self::digits::DigitRow;
use crate::drawing::Ink;

const TITLES: [&str; 7] = ["A", "B", "C  X", "D  Y", "E  Z", "F  T", "M"];

/// The register panel. While the machine is paused, everything in it can be changed.
#[derive(Default)]
pub struct RegisterPanel {
    editor: Option<Editor>,
}

/// A register that is being typed over.
struct Editor {
    /// A to M, then the data registers.
    row: usize,
    text: String,
    needs_focus: bool,
    refused: bool,
}

impl RegisterPanel {
    /// Draws it.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        let paused = debugger.running().is_none();
        self.editor.take_if(|_| !paused);
        let state = debugger.now().state();
        let (mut typed, mut flags) = (None, state.clone());
        ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            digits::header(ui, state.pointer);
            for row in 0..TITLES.len() {
                typed = self.row(ui, debugger, &state, row).or(typed);
            }
            adder::show(ui, debugger);
            ui.add_space(3.0);
            ui.add_enabled_ui(paused, |ui| {
                // They are for reading too, so they are not greyed out.
                ui.set_opacity(1.0);
                flag_editors(ui, &mut flags, debugger.now().earlier_state());
            });
            for row in 0..state.data.len() {
                typed = self.row(ui, debugger, &state, TITLES.len() + row).or(typed);
            }
        });
        if typed.is_some() || flags != state {
            let change = |target: &mut State| {
                carry_over(&state, &flags, target);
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
    ) -> Option<(usize, Register)> {
        let now = debugger.now();
        let title = TITLES.get(row).map_or_else(
            || format!("R{}", row - TITLES.len()),
            |&title| title.to_owned(),
        );
        let Some(editor) = self.editor.as_mut().filter(|editor| editor.row == row) else {
            let is_working = row < 3;
            let field = Instruction::decode(now.word())
                .field()
                .filter(|_| is_working);
            let pointer = if now.time().bit() == 0 {
                state.pointer
            } else {
                now.earlier_state().pointer
            };
            let value = load(state, row);
            let digits = DigitRow {
                title: &title,
                value,
                earlier: load(now.earlier_state(), row),
                selected: field.map_or(0..0, |field| field.digits(pointer)),
                passing: (is_working && now.time().bit() > 0).then_some(now.time().bit() / 4),
                addressed: row == TITLES.len() + usize::from(state.data_address),
            };
            let response = digits.show(ui);
            if debugger.running().is_none() && response.on_hover_text("Click to change").clicked() {
                self.editor = Some(Editor {
                    row,
                    text: value.to_string(),
                    needs_focus: true,
                    refused: false,
                });
            }
            return None;
        };
        let typed = editor.show(ui, &title)?;
        self.editor = None;
        typed.map(|value| (row, value))
    }
}

impl Editor {
    /// `Some` when it closes, with the value if there is one.
    fn show(&mut self, ui: &mut Ui, title: &str) -> Option<Option<Register>> {
        let edit = ui.horizontal(|ui| {
            let label = ui.add_sized([digits::TITLE_WIDTH - 8.0, 18.0], egui::Label::new(title));
            let edit = TextEdit::singleline(&mut self.text)
                .code_editor()
                .desired_width(150.0);
            let edit = ui.add(edit).labelled_by(label.id);
            let colour = if self.refused {
                ui.visuals().error_fg_color
            } else {
                ui.visuals().weak_text_color()
            };
            ui.colored_label(colour, "14 digits, or a number such as -1.5e3");
            edit
        });
        let entered = edit.inner.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let text = self.text.trim();
        let number = || {
            text.parse::<Number>()
                .ok()
                .map(|number| Register::new(number.to_bcd()))
        };
        let value = text.parse().ok().or_else(number).filter(|_| entered);
        self.refused |= entered && value.is_none();
        if std::mem::take(&mut self.needs_focus) || (entered && value.is_none()) {
            edit.inner.request_focus();
            return None;
        }
        edit.inner.lost_focus().then_some(value)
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

/// Copies just the flags that were edited, as `target` may be from earlier in the word.
fn carry_over(before: &State, edited: &State, target: &mut State) {
    fn copy<T: PartialEq>(before: &T, edited: T, target: &mut T) {
        if *before != edited {
            *target = edited;
        }
    }
    copy(&before.pointer, edited.pointer, &mut target.pointer);
    copy(
        &before.return_offset,
        edited.return_offset,
        &mut target.return_offset,
    );
    copy(&before.carry, edited.carry, &mut target.carry);
    copy(
        &before.display_on,
        edited.display_on,
        &mut target.display_on,
    );
    let flipped = before.status ^ edited.status;
    target.status = target.status & !flipped | edited.status & flipped;
}

fn flag_editors(ui: &mut Ui, state: &mut State, earlier: &State) {
    let toggle = |ui: &mut Ui, name: String, set: bool, was_set: bool| {
        let mut text = RichText::new(name).size(11.0);
        if set != was_set {
            text = text.color(Ink::Orange.on(ui.visuals()));
        }
        set ^ ui
            .add(Button::new(text).selected(set).min_size(vec2(24.0, 18.0)))
            .clicked()
    };
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for bit in (0..12).rev() {
            let [set, was_set] =
                [state.status, earlier.status].map(|status| status >> bit & 1 != 0);
            state.status ^= u16::from(toggle(ui, format!("s{bit}"), set, was_set) != set) << bit;
        }
    });
    ui.add_space(2.0);
    ui.horizontal(|ui| {
        let label = ui.label("P");
        ui.add(
            DragValue::new(&mut state.pointer)
                .range(0..=15)
                .update_while_editing(false),
        )
        .labelled_by(label.id);
        let label = ui.label("return");
        ui.add(
            DragValue::new(&mut state.return_offset)
                .octal(3, false)
                .update_while_editing(false),
        )
        .labelled_by(label.id);
        state.carry = toggle(ui, "carry".into(), state.carry, earlier.carry);
        state.display_on = toggle(ui, "display".into(), state.display_on, earlier.display_on);
        ui.label(format!("ROM {}   key {:03o}", state.rom, state.key_buffer));
    });
}
