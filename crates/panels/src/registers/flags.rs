//! The status bits, the pointer and the other flip-flops.

use cordic35_calculator::Model;
use cordic35_chipset::{ProgramUnit, State};
use egui::{Button, DragValue, RichText, TextWrapMode, Ui, vec2};

use crate::drawing::Ink;

/// Copies to `target` the flags in which `edited` differs from `before`. The others are left alone,
/// because an edit applies to the state at the start of the word, which may have other values.
pub(super) fn copy_edits(before: &State, edited: &State, target: &mut State) {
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
    if let (Some(before), Some(edited), Some(target)) =
        (&before.program, &edited.program, &mut target.program)
    {
        let flipped = before.flags ^ edited.flags;
        target.flags = target.flags & !flipped | edited.flags & flipped;
    }
}

/// Draws the flags, and changes `state` as they are clicked. Those that differ from `earlier` are marked.
pub(super) fn show(ui: &mut Ui, state: &mut State, earlier: &State, model: &Model) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for bit in (0..12).rev() {
            let [set, was_set] =
                [state.status, earlier.status].map(|status| status >> bit & 1 != 0);
            state.status ^= u16::from(toggle(ui, format!("s{bit}"), set, was_set) != set) << bit;
        }
        let mut positions = model.switch().iter();
        ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
        if let Some(position) = positions.find(|position| position.status == state.switches) {
            ui.add_space(8.0);
            ui.label(format!("switch at {}", position.name.to_uppercase()));
        }
    });
    ui.add_space(2.0);
    ui.horizontal_wrapped(|ui| {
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
        let rom = if state.board.rom_groups {
            format!("group {}, ROM {}", state.rom / 8, state.rom % 8)
        } else {
            format!("ROM {}", state.rom)
        };
        ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
        ui.label(format!("{rom}   key {:03o}", state.key_buffer));
    });
    if let Some((unit, earlier)) = state.program.as_mut().zip(earlier.program.as_ref()) {
        ui.add_space(2.0);
        ui.horizontal_wrapped(|ui| program_unit(ui, unit, earlier));
    }
}

/// The HP-65's flags, its step buffer and the places of its program.
fn program_unit(ui: &mut Ui, unit: &mut ProgramUnit, earlier: &ProgramUnit) {
    ui.spacing_mut().item_spacing.x = 2.0;
    for bit in (0..8).rev() {
        let [set, was_set] = [unit.flags, earlier.flags].map(|flags| flags >> bit & 1 != 0);
        unit.flags ^= u8::from(toggle(ui, format!("f{bit}"), set, was_set) != set) << bit;
    }
    let store = &unit.store;
    let mut text = format!("buffer {:02o}   step {}", store.buffer, store.main_pointer);
    text.extend(
        store
            .second_pointer
            .map(|step| format!("   subroutine at {step}")),
    );
    ui.add_space(8.0);
    ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
    ui.label(text);
}

/// A button for one flag, in orange if it has just changed. Returns the flag's new value.
fn toggle(ui: &mut Ui, name: String, set: bool, was_set: bool) -> bool {
    let mut text = RichText::new(name).size(11.0);
    if set != was_set {
        text = text.color(Ink::Orange.on(ui.visuals()));
    }
    let button = Button::new(text).selected(set).min_size(vec2(24.0, 18.0));
    set ^ ui.add(button).clicked()
}
