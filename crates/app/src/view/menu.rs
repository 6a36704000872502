//! The menu bar.

use cordic35_calculator::Model;
use egui::containers::menu::MenuConfig;
use egui::{
    Align, Button, Layout, MenuBar, OpenUrl, RichText, ScrollArea, Slider, Style, TextStyle, Ui,
    WidgetInfo, WidgetType,
};

use super::comfort::{command_key, has_keyboard};
use super::scene::Scene;
use super::welcome::Status;
use crate::builtin::{files_of_model, prefers_dump};
use crate::command::{Command, Errand};
use crate::host::{MANUAL_ADDRESS, Venue};
use crate::sheet::{HOW, Sheet};
use crate::speed::Speed;
use crate::store::{Settings, Tab};

/// The room that the menus' titles need, in points. In less they are lettered smaller.
const TITLES_WIDTH: f32 = 222.0;
/// The room that a remark at the right of the bar needs, in points.
const REMARK_WIDTH: f32 = 72.0;

/// Which views are open, so that their menu items can be marked.
pub(super) struct Ticks {
    pub(super) debugger: bool,
    pub(super) sheet: Option<Sheet>,
    pub(super) panels: Vec<Tab>,
}

/// One open menu.
struct Menu<'a, 'b> {
    ui: &'a mut Ui,
    scene: &'a mut Scene<'b>,
}

impl Menu<'_, '_> {
    /// A shortcut of one letter is typed with Ctrl.
    fn choice(
        &mut self,
        name: &str,
        shortcut: &str,
        selected: bool,
        command: Command,
    ) -> egui::Response {
        let modifier = if shortcut.len() == 1 {
            command_key(self.ui.ctx())
        } else {
            ""
        };
        let mut button = Button::new(name);
        if has_keyboard(self.ui, self.scene.venue) {
            button = button.shortcut_text(format!("{modifier}{shortcut}"));
        }
        let response = self.ui.add(button.selected(selected));
        self.scene
            .commands
            .extend(response.clicked().then_some(command));
        response
    }

    fn item(&mut self, name: &str, shortcut: &str, command: Command) {
        self.choice(name, shortcut, false, command);
    }

    fn is_programmable(&self) -> bool {
        self.scene.session.machine.model().program_steps().is_some()
    }

    fn file(&mut self) {
        self.item("Open ROM…", "O", Command::Browse(Errand::OpenRom));
        for recent in &self.scene.preferences.settings.recent {
            let path = recent.machine.rom.clone().unwrap_or_default();
            let file = path.file_name().unwrap_or_default().to_string_lossy();
            let name = match recent.machine.rom_table {
                Some(table) => format!("   {file:.30}, table {table}"),
                None => format!("   {file:.30}"),
            };
            let is_open = recent.machine == *self.scene.session.files();
            let entry = self.choice(&name, "", is_open, Command::Open(recent.machine.clone()));
            entry.on_hover_text(path.display().to_string());
        }
        self.item("Open symbols…", "", Command::Browse(Errand::OpenSymbols));
        self.item(
            "Edit the firmware…",
            "",
            Command::Browse(Errand::CopyFirmware),
        );
        self.ui.separator();
        if self.is_programmable() {
            self.item("Open program…", "", Command::Browse(Errand::OpenProgram));
            self.item("Save program…", "", Command::Browse(Errand::SaveProgram));
        }
        self.item("Save state…", "S", Command::Browse(Errand::SaveState));
        self.item("Load state…", "L", Command::Browse(Errand::LoadState));
        self.ui.separator();
        self.item("Copy", "C", Command::Copy);
        self.item("Copy link", "", Command::CopyLink);
        self.item("Paste", "V", Command::Paste);
        self.item("Key bindings…", "", Command::EditBindings);
        if *self.scene.venue == Venue::Window {
            self.ui.separator();
            self.item("Quit", "Q", Command::Quit);
        }
    }

    fn model(&mut self) {
        if self.scene.session.is_visit() {
            self.item("Back to my own calculator", "", Command::EndVisit);
            self.ui.separator();
        }
        for (name, model) in Model::builtins() {
            let (session, recent) = (&self.scene.session, &self.scene.preferences.settings.recent);
            let is_open = session.machine.model().name() == model.name() && !session.is_visit();
            let runs_bundled = session.files().rom.is_none();
            let has_dump = recent.iter().any(|recent| recent.model == model.name());
            if model.firmware().is_some() {
                let words = format!("{}, bundled firmware", model.name());
                self.choice(
                    &words,
                    "",
                    is_open && runs_bundled,
                    Command::Open(files_of_model(name)),
                );
            }
            if model.firmware().is_none() || (has_dump && prefers_dump(&model)) {
                let words = format!("{}, from your dump", model.name());
                self.choice(&words, "", is_open && !runs_bundled, Command::Model(name));
            }
        }
        self.ui.separator();
        self.item("Open a model file…", "", Command::Browse(Errand::OpenModel));
    }

    fn speed(&mut self) {
        for (speed, name) in Speed::ALL {
            let is_set = self.scene.preferences.settings.speed == speed;
            self.choice(name, "", is_set, Command::Speed(speed));
        }
    }

    fn sound(&mut self) {
        let settings = &self.scene.preferences.settings;
        let mut volume = settings.volume;
        self.choice("Mute", "M", settings.muted, Command::Mute);
        let slider = self.ui.add(
            Slider::new(&mut volume, 0.0..=1.0)
                .show_value(false)
                .text("Volume"),
        );
        let commands = &mut self.scene.commands;
        commands.extend(slider.changed().then_some(Command::Volume(volume)));
        commands.extend(slider.drag_stopped().then_some(Command::TryVolume));
    }

    fn view(&mut self, view: &Ticks) {
        self.choice(
            "Stack",
            "",
            self.scene.preferences.settings.show_stack,
            Command::ToggleStack,
        );
        if self.is_programmable() {
            self.sheet(view, Sheet::Program, "");
        }
        self.sheet(view, Sheet::Explain, "");
        self.sheet(view, Sheet::Lab, "F2");
        self.sheet(view, Sheet::Chips, "");
        self.choice("Debugger", "F12", view.debugger, Command::ToggleDebugger);
        if view.debugger {
            self.ui.separator();
            for tab in Tab::OF_THE_DEBUGGER {
                self.choice(
                    tab.title(),
                    "",
                    view.panels.contains(&tab),
                    Command::TogglePanel(tab),
                );
            }
            self.item("Reset the layout", "", Command::ResetLayout);
        }
        self.ui.separator();
        for (size, name) in Settings::TEXT_SIZES {
            let is_set = self.scene.preferences.settings.text_size == size;
            self.choice(name, "", is_set, Command::TextSize(size));
        }
    }

    fn help(&mut self, view: &Ticks) {
        let welcome = self.scene.preferences.settings.welcome;
        self.choice("Welcome", "", welcome, Command::ToggleWelcome);
        self.sheet(view, Sheet::Keys, "F1");
        self.item("Tour of the debugger", "", Command::ShowTourStop(0));
        if self.ui.button("Manual").clicked() {
            self.ui.ctx().open_url(OpenUrl::new_tab(MANUAL_ADDRESS));
        }
        self.sheet(view, Sheet::About, "");
    }

    fn sheet(&mut self, view: &Ticks, sheet: Sheet, shortcut: &str) {
        self.choice(
            sheet.title(),
            shortcut,
            view.sheet == Some(sheet) || sheet.tab().is_some_and(|tab| view.panels.contains(&tab)),
            Command::ToggleSheet(sheet),
        );
    }
}

pub(super) fn bar(ui: &mut Ui, scene: &mut Scene<'_>, view: &Ticks) {
    // Menus have a spacing of their own, which must grow for fingers as the buttons' does.
    let height = ui.spacing().button_padding.y;
    let style = move |style: &mut Style| {
        egui::containers::menu::menu_style(style);
        style.spacing.button_padding.y = height - 1.0;
        style.spacing.button_padding.x = 1.0 + height;
    };
    let bar = MenuBar::new()
        .style(style)
        .config(MenuConfig::new().style(style));
    bar.ui(ui, |ui| {
        let is_narrow = ui.available_width() < 300.0;
        // On a phone, titles with a finger's usual padding would leave no room for "How?".
        let is_phone = ui.available_width() < 440.0;
        let spacing = ui.spacing_mut();
        spacing.item_spacing.x = if is_narrow { 2.0 } else { 5.0 };
        if is_phone {
            spacing.button_padding.x = spacing.button_padding.x.min(3.0);
        }
        let shrink = (ui.available_width() / TITLES_WIDTH).min(1.0);
        let size = TextStyle::Button.resolve(ui.style()).size * shrink;
        let mut menu = |name: &str, fill: &dyn Fn(&mut Menu<'_, '_>)| {
            ui.menu_button(RichText::new(name).size(size), |ui| {
                // A long menu on a low screen scrolls.
                let room = ui.ctx().content_rect().height() - 60.0;
                let scrolled = ScrollArea::vertical()
                    .min_scrolled_height(room)
                    .max_height(room);
                scrolled.show(ui, |ui| fill(&mut Menu { ui, scene }));
            });
        };
        menu("File", &|menu| menu.file());
        menu("Model", &|menu| menu.model());
        menu("Speed", &|menu| menu.speed());
        menu("Sound", &|menu| menu.sound());
        menu("View", &|menu| menu.view(view));
        menu("Help", &|menu| menu.help(view));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if !view.debugger && view.sheet.is_none() {
                offer_to_explain(ui, scene);
            }
            // The window's title says this too, but a phone shows no title.
            if let Some(speed) = scene.preferences.settings.speed.unless_real()
                && ui.available_width() > REMARK_WIDTH
            {
                ui.colored_label(ui.visuals().warn_fg_color, speed);
            }
        });
    });
}

/// With the welcome closed, this keeps Explain one tap away and takes no room from the calculator.
fn offer_to_explain(ui: &mut Ui, scene: &mut Scene<'_>) {
    if scene.preferences.settings.welcome || !Status::of(scene).can_explain {
        return;
    }
    let words = match ui.available_width() {
        150.0.. => HOW,
        48.0.. => "How?",
        16.0.. => "?",
        _ => return,
    };
    let button = ui.button(words);
    button.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, HOW));
    scene.commands.extend(
        button
            .clicked()
            .then_some(Command::ToggleSheet(Sheet::Explain)),
    );
}
