//! What the menus and shortcuts do.

use cordic35_calculator::{MachineFiles, Model, SetupError};
use cordic35_face::Control;
use cordic35_microcode::KnownRom;

use super::Desk;
use crate::builtin::files_of_model;
use crate::command::{Command, Errand};
use crate::host::Venue;
use crate::session::known_name;
use crate::sheet::Sheet;
use crate::sound::Click;
use crate::store::Tab;

const MOST_TABLES_OFFERED: usize = 12;

impl Desk {
    /// Whether the user has asked to close the window.
    pub fn wants_to_quit(&self) -> bool {
        self.wants_to_quit
    }

    pub(super) fn obey(&mut self, command: Command) {
        self.run_machine();
        self.view.stale = true;
        let settings = &mut self.preferences.settings;
        match command {
            Command::Open(files) => self.try_to_open(files),
            Command::Model(name) => {
                self.try_to_open(self.with_remembered_dump(files_of_model(name)));
            }
            Command::EndVisit => {
                let ended = self.end_visit();
                self.notices.unless_fault(ended);
            }
            Command::KeepThisState | Command::TakeOtherState => {
                let take_other = command == Command::TakeOtherState;
                let settled =
                    self.session
                        .settle_clash(take_other, &mut self.store, &mut self.notices);
                self.notices.unless_fault(settled);
            }
            Command::Browse(errand) => self.browse(errand),
            Command::Copy => self.copy(),
            Command::CopyLink => self.copy_link(),
            Command::CopyProgramLink => self.copy_program_link(),
            Command::Program(command) => self.obey_program_command(command),
            Command::Paste => {
                if let Some(text) = self.services.clipboard.paste() {
                    self.paste(&text);
                }
            }
            Command::EditBindings => {
                let advice = self.offer_bindings();
                if let Some(advice) = self.notices.unless_fault(advice) {
                    self.notices.advice(advice);
                }
            }
            Command::Speed(speed) => settings.speed = speed,
            Command::Mute => settings.muted ^= true,
            Command::Volume(volume) => settings.volume = volume,
            Command::TryVolume => self.click(Click::KeyDown),
            Command::Slide(positions) => {
                let machine = &self.session.machine;
                let mode = machine.mode().checked_add_signed(positions);
                if let Some(mode) = mode.filter(|&mode| mode < machine.model().switch().len()) {
                    self.tap(Control::Mode(mode));
                }
            }
            Command::Tap(control) => self.tap(control),
            Command::ToggleWelcome => {
                settings.welcome ^= true;
                if settings.welcome {
                    self.show_debugger(false);
                } else {
                    self.notices.remark("Help > Welcome brings it back.");
                }
            }
            Command::PlayExample(example) => {
                let started = self.play_example(example);
                self.notices.unless_fault(started);
            }
            Command::PickDump => {
                if let Some(errand) = self.errand_for_dump() {
                    self.browse(errand);
                }
            }
            Command::GiveUpOnDump => self.view.needs_dump = None,
            Command::TextSize(size) => settings.text_size = size,
            Command::ToggleStack => settings.show_stack ^= true,
            Command::ToggleSheet(sheet) => self.view.toggle_sheet(sheet),
            Command::TogglePanel(tab) => self.view.toggle_panel(tab),
            Command::ToggleDebugger => self.show_debugger(!self.view.is_debugging()),
            Command::ShowMicrocode(time) => {
                self.show_debugger(true);
                self.view.show_panel(Tab::Source);
                self.session.machine.debugger.seek(time);
            }
            Command::ShowChips(time) => {
                self.view.toggle_sheet(Sheet::Chips);
                self.session.machine.debugger.seek(time);
            }
            Command::ShowChipsScene(scene) => {
                let shown = self.show_chips_scene(scene);
                self.notices.unless_fault(shown);
            }
            Command::ShowTourStop(index) => {
                let shown = self.show_tour_stop(index);
                self.notices.unless_fault(shown);
            }
            Command::EndTour => self.view.tour = None,
            Command::ResetLayout => self.view.reset_layout(),
            Command::Quit => self.wants_to_quit = self.services.venue == Venue::Window,
        }
    }

    pub(super) fn try_to_open(&mut self, files: MachineFiles) {
        self.notices.clear();
        match self.open(files.clone()) {
            Ok(()) => {}
            Err(SetupError::NeedsDump(_)) => self.ask_for_dump(files),
            Err(error) => match tables_in(&files) {
                tables if tables.is_empty() => {
                    self.session.refuse(files, &error, &mut self.notices);
                }
                tables => self
                    .notices
                    .question("This file has several tables. Which is the ROM?", tables),
            },
        }
    }

    /// Shows the face of the model that `files` name, and says where to find a dump for it.
    pub(super) fn ask_for_dump(&mut self, files: MachineFiles) {
        let model = files.model.as_deref().map(Model::named_or_loaded);
        let model = model.and_then(|model| self.notices.unless_fault(model));
        self.view.needs_dump = model.map(|model| (files, model));
    }

    /// Picking or dropping a ROM now means this.
    pub(super) fn errand_for_dump(&self) -> Option<Errand> {
        let (files, model) = self.view.needs_dump.as_ref()?;
        Some(Errand::OpenDumpFor(files.clone(), model.name().to_owned()))
    }
}

/// The ways to open source code that has several tables, as `--rom-table` would choose among them.
fn tables_in(files: &MachineFiles) -> Vec<(String, Command)> {
    let table = |number| {
        let mut files = files.clone();
        files.rom_table = Some(number);
        let image = files.load().ok()?.image().clone();
        let what = KnownRom::identify(&image)
            .map_or_else(|| format!("{} words", image.words().len()), known_name);
        Some((format!("Table {number}: {what}"), Command::Open(files)))
    };
    if files.rom.is_none() || files.rom_table.is_some() {
        return Vec::new();
    }
    (1..=MOST_TABLES_OFFERED).filter_map(table).collect()
}
