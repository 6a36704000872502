//! The list of breakpoints and watches, and the boxes that add to it.

use cordic35_debugger::{BreakpointId, DebugError, Debugger, Stop};
use egui::{Key, RichText, ScrollArea, TextEdit, Ui, WidgetInfo, WidgetType};

use crate::drawing::Ink;

type Add = fn(&mut Debugger, &str) -> Result<BreakpointId, DebugError>;

/// Each box's name, its example, and what it does.
const BOXES: [(&str, &str, Add); 2] = [
    (
        "Break",
        "rotate, 1234, or rotate if p == 3 && c[xs] != 0",
        Debugger::add_breakpoint,
    ),
    ("Watch", "c[x] or s5", Debugger::add_watch),
];

/// The breakpoint panel.
#[derive(Default)]
pub struct BreakpointPanel {
    typed: [String; 2],
    fault: Option<String>,
}

impl BreakpointPanel {
    /// Draws the two boxes, and the list under them.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        for ((name, example, add), typed) in BOXES.into_iter().zip(&mut self.typed) {
            ui.horizontal(|ui| {
                let label = ui.add_sized([42.0, 18.0], egui::Label::new(name));
                let edit = TextEdit::singleline(typed)
                    .hint_text(example)
                    .code_editor()
                    .lock_focus(false);
                let edit = ui
                    .add(edit.desired_width(ui.available_width() - 48.0))
                    .labelled_by(label.id);
                let entered = edit.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
                if (ui.button("Add").clicked() || entered) && !typed.trim().is_empty() {
                    self.fault = add(debugger, typed).err().map(|error| error.to_string());
                    match self.fault {
                        Some(_) => edit.request_focus(),
                        None => typed.clear(),
                    }
                }
            });
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            if let Some(fault) = &self.fault {
                ui.label(
                    RichText::new(fault)
                        .monospace()
                        .color(ui.visuals().error_fg_color),
                );
            }
            ui.separator();
            list(ui, debugger);
        });
    }
}

fn list(ui: &mut Ui, debugger: &mut Debugger) {
    if debugger.breakpoints().is_empty() {
        ui.weak("Type one above, or click in the margin of the source.");
    }
    let (state, stop, mut removed) = (debugger.now().state(), debugger.last_stop(), None);
    for breakpoint in debugger.breakpoints_mut() {
        let id = breakpoint.id();
        ui.horizontal(|ui| {
            let remove = ui.small_button("🗙");
            remove.widget_info(|| {
                WidgetInfo::labeled(WidgetType::Button, true, format!("Remove {}", id.0))
            });
            removed = removed.or(remove.clicked().then_some(id));
            let mut text = RichText::new(format!("{} {breakpoint}", id.0)).monospace();
            if stop == Some(Stop::Breakpoint(id)) {
                text = text.color(Ink::Orange.on(ui.visuals()));
            }
            ui.checkbox(&mut breakpoint.enabled, text);
            if let Some(watched) = breakpoint.watched() {
                ui.monospace(format!("= {}", watched.value(&state)));
            }
        });
    }
    if let Some(id) = removed {
        debugger.remove_breakpoint(id).expect("it was just listed");
    }
}
