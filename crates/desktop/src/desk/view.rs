//! One frame: the menus, the calculator, and whatever stands beside it.

use cordic35_algorithms::decimal::Number;
use cordic35_face::Face;
use cordic35_panels::run_controls;
use egui::{Align, CentralPanel, Frame, Layout, Panel, RichText, Ui, UiBuilder};

use super::command::Errand;
use super::dock::Surroundings;
use super::{Command, Desk};
use crate::store::Tab;

const STACK_HEIGHT: f32 = 84.0;
/// The most of the window's width that the calculator takes beside a sheet, and the debugger.
const FACE_SHARES: (f32, f32) = (0.45, 0.235);

impl Desk {
    pub(crate) fn ui(&mut self, ui: &mut Ui) {
        self.stale = false;
        Panel::top("menu").show(ui, |ui| self.menu_bar(ui));
        if self.debugging || self.sheet.is_some() {
            let room = ui.available_size();
            let height = room.y
                - if self.settings.show_stack {
                    STACK_HEIGHT
                } else {
                    0.0
                };
            let share = if self.debugging {
                FACE_SHARES.1
            } else {
                FACE_SHARES.0
            };
            let face_width = (height * Face::SHAPE.0 / Face::SHAPE.1).min(room.x * share);
            let panel = Panel::right("panels")
                .exact_size(room.x - face_width)
                .resizable(false);
            panel
                .frame(Frame::new().fill(ui.visuals().panel_fill))
                .show(ui, |ui| {
                    // In a narrow window the panels are cut off, and do not push the calculator away.
                    let mut within = ui.new_child(UiBuilder::new());
                    within.shrink_clip_rect(ui.max_rect());
                    self.panels(&mut within);
                    ui.take_available_space();
                });
        }
        if self.settings.show_stack {
            Panel::bottom("stack")
                .exact_size(STACK_HEIGHT)
                .resizable(false)
                .show(ui, |ui| self.stack(ui));
        }
        let display = self.display_text();
        let face = |ui: &mut Ui| self.face.ui(ui, &self.machine, &self.bindings, &display);
        if let Some(control) = CentralPanel::default()
            .frame(Frame::NONE)
            .show(ui, face)
            .inner
        {
            self.press(control);
            self.release(control);
        }
        self.browse(ui.ctx());
        self.notices.ui(ui.ctx(), self.face.area);
    }

    fn panels(&mut self, ui: &mut Ui) {
        let debugger = &mut self.machine.debugger;
        let before = (
            debugger.now().time(),
            debugger.revision(),
            debugger.running(),
        );
        if self.debugging {
            Panel::top("run controls").show(ui, |ui| {
                ui.add_space(3.0);
                run_controls(ui, debugger);
                self.dock.timeline.ui(ui, debugger);
            });
        }
        let mut surroundings = Surroundings {
            debugger,
            bindings: &self.bindings,
            faults: self.faults.as_ref(),
            export: None,
        };
        match self.sheet {
            None => self.dock.ui(ui, &mut surroundings),
            Some(tab) => {
                Frame::new().inner_margin(10.0).show(ui, |ui| {
                    ui.horizontal(|ui| {
                        for (tab, shortcut) in [(Tab::Keys, "F1"), (Tab::Lab, "F2")] {
                            ui.selectable_value(
                                &mut self.sheet,
                                Some(tab),
                                format!("{} ({shortcut})", tab.title()),
                            );
                        }
                        ui.selectable_value(&mut self.sheet, None, "Close");
                    });
                    ui.separator();
                    self.dock.panels.show(ui, tab, &mut surroundings);
                });
            }
        }
        let Surroundings {
            debugger, export, ..
        } = surroundings;
        // The panels that were drawn first have not seen what the later ones did.
        self.stale |= before
            != (
                debugger.now().time(),
                debugger.revision(),
                debugger.running(),
            );
        if let Some(words) = export {
            self.obey(Command::Browse(Errand::ExportVcd(words)));
        }
    }

    fn stack(&self, ui: &mut Ui) {
        let registers = self.machine.settled;
        ui.add_space(4.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        for (name, register) in [
            ("T", registers.f),
            ("Z", registers.e),
            ("Y", registers.d),
            ("X", registers.c),
        ] {
            let value =
                Number::from_bcd(register.bits()).map_or_else(|| "no number".into(), Number::plain);
            ui.horizontal(|ui| {
                let name = ui.label(RichText::new(name).monospace().weak());
                let value = RichText::new(value).monospace().size(14.0).strong();
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.label(value).labelled_by(name.id)
                });
            });
        }
    }
}
