//! The boxes in which users name an address and comment on it.

use cordic35_chipset::Address;
use cordic35_debugger::Debugger;
use egui::{Key, TextEdit, Ui};

const LONGEST_NAME: usize = 64;
const LONGEST_COMMENT: usize = 500;

pub(super) struct NoteEditor {
    address: Address,
    name: String,
    comment: String,
    needs_focus: bool,
    fault: Option<String>,
}

impl NoteEditor {
    pub(super) fn new(debugger: &Debugger, address: Address) -> Self {
        let own = debugger.own_symbols();
        Self {
            address,
            name: own.label(address).unwrap_or_default().to_owned(),
            comment: own.comment(address).unwrap_or_default().to_owned(),
            needs_focus: true,
            fault: None,
        }
    }

    /// Draws the boxes, and returns whether they stay open.
    pub(super) fn show(&mut self, ui: &mut Ui, debugger: &mut Debugger) -> bool {
        let (mut save, mut cancel) = (false, ui.input(|input| input.key_pressed(Key::Escape)));
        let mut field = |ui: &mut Ui, title: &str, text: &mut String, limit: usize, spare: f32| {
            let label = ui.add_sized([58.0, 18.0], egui::Label::new(title));
            let edit = TextEdit::singleline(text).char_limit(limit);
            let edit = ui
                .add(edit.desired_width(ui.available_width() - spare))
                .labelled_by(label.id);
            save |= edit.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            edit
        };
        ui.add_space(3.0);
        ui.horizontal(|ui| {
            let name = field(ui, "Name", &mut self.name, LONGEST_NAME, 8.0);
            if std::mem::take(&mut self.needs_focus) {
                name.request_focus();
            }
        });
        // The buttons come last, so that Tab leads from the name to the comment.
        let last = ui.horizontal(|ui| {
            field(ui, "Comment", &mut self.comment, LONGEST_COMMENT, 116.0);
            (ui.button("Save").clicked(), ui.button("Cancel").clicked())
        });
        (save, cancel) = (save | last.inner.0, cancel | last.inner.1);
        match &self.fault {
            Some(fault) => ui.colored_label(ui.visuals().error_fg_color, fault),
            None => ui.weak(format!(
                "For address {}; kept in your symbol file.",
                self.address
            )),
        };
        if save {
            let saved = debugger.annotate(self.address, &self.name, &self.comment);
            self.fault = saved.err().map(|fault| fault.to_string());
            self.needs_focus = true;
        }
        !(cancel || (save && self.fault.is_none()))
    }
}
