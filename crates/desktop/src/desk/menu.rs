//! The menu bar.

use cordic35_calculator::MachineFiles;
use egui::{Button, MenuBar, Slider, Ui};

use super::command::Errand;
use super::{Command, Desk};
use crate::machine::Speed;
use crate::sound::Click;
use crate::store::Tab;

const CTRL: &str = if cfg!(target_os = "macos") {
    "Cmd+"
} else {
    "Ctrl+"
};

impl Desk {
    pub(super) fn menu_bar(&mut self, ui: &mut Ui) {
        MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 5.0;
            ui.menu_button("File", |ui| self.file_menu(ui));
            ui.menu_button("Model", |ui| self.model_menu(ui));
            ui.menu_button("Speed", |ui| {
                for (speed, name) in Speed::ALL {
                    ui.radio_value(&mut self.settings.speed, speed, name);
                }
            });
            ui.menu_button("Sound", |ui| self.sound_menu(ui));
            ui.menu_button("View", |ui| self.view_menu(ui));
            if ui.available_width() > 80.0 && !self.debugging {
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                    ui.weak("F1 for help")
                });
            }
        });
    }

    /// A shortcut of one letter is typed with Ctrl.
    fn item(&mut self, ui: &mut Ui, name: &str, shortcut: &str, selected: bool, command: Command) {
        let modifier = if shortcut.len() == 1 { CTRL } else { "" };
        let button = Button::new(name).shortcut_text(format!("{modifier}{shortcut}"));
        if ui.add(button.selected(selected)).clicked() {
            self.obey(command);
        }
    }

    fn file_menu(&mut self, ui: &mut Ui) {
        self.item(
            ui,
            "Open ROM…",
            "O",
            false,
            Command::Browse(Errand::OpenRom),
        );
        for recent in self.settings.recent.clone() {
            let path = recent.machine.rom.clone().unwrap_or_default();
            let name = format!(
                "   {:.30}",
                path.file_name().unwrap_or_default().to_string_lossy()
            );
            let button =
                Button::new(name).selected(recent.machine == *self.machine.debugger.files());
            if ui
                .add(button)
                .on_hover_text(path.display().to_string())
                .clicked()
            {
                self.obey(Command::Open(recent.machine));
            }
        }
        self.item(
            ui,
            "Open symbols…",
            "",
            false,
            Command::Browse(Errand::OpenSymbols),
        );
        self.item(
            ui,
            "Edit the firmware…",
            "",
            false,
            Command::Browse(Errand::CopyFirmware),
        );
        ui.separator();
        self.item(
            ui,
            "Save state…",
            "S",
            false,
            Command::Browse(Errand::SaveState),
        );
        self.item(
            ui,
            "Load state…",
            "L",
            false,
            Command::Browse(Errand::LoadState),
        );
        ui.separator();
        self.item(ui, "Copy", "C", false, Command::Copy);
        self.item(ui, "Paste", "V", false, Command::Paste);
        self.item(ui, "Key bindings…", "", false, Command::EditBindings);
        ui.separator();
        self.item(ui, "Quit", "Q", false, Command::Quit);
    }

    fn model_menu(&mut self, ui: &mut Ui) {
        let is_bundled = self.machine.debugger.files().rom.is_none();
        self.item(
            ui,
            "HP-35, bundled firmware",
            "",
            is_bundled,
            Command::Open(MachineFiles::default()),
        );
        let is_hp45 = self.machine.model().name() == "HP-45";
        self.item(
            ui,
            "HP-45, from your dump",
            "",
            is_hp45,
            Command::Model("hp45"),
        );
        self.item(
            ui,
            "Open a model file…",
            "",
            false,
            Command::Browse(Errand::OpenModel),
        );
    }

    fn sound_menu(&mut self, ui: &mut Ui) {
        self.item(ui, "Mute", "M", self.settings.muted, Command::Mute);
        let volume = Slider::new(&mut self.settings.volume, 0.0..=1.0)
            .show_value(false)
            .text("Volume");
        if ui.add(volume).drag_stopped() {
            self.click(Click::KeyDown);
        }
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        ui.checkbox(&mut self.settings.show_stack, "Stack");
        for (tab, shortcut) in [(Tab::Keys, "F1"), (Tab::Lab, "F2")] {
            let shown = if self.debugging {
                self.dock.has(tab)
            } else {
                self.sheet == Some(tab)
            };
            self.item(ui, tab.title(), shortcut, shown, Command::Toggle(tab));
        }
        self.item(
            ui,
            "Debugger",
            "F12",
            self.debugging,
            Command::ToggleDebugger,
        );
        if self.debugging {
            ui.separator();
            for tab in Tab::ALL
                .into_iter()
                .filter(|tab| !matches!(tab, Tab::Keys | Tab::Lab))
            {
                self.item(
                    ui,
                    tab.title(),
                    "",
                    self.dock.has(tab),
                    Command::Toggle(tab),
                );
            }
            self.item(ui, "Reset the layout", "", false, Command::ResetLayout);
        }
    }
}
