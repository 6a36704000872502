//! The whole program but for its window: the machine, its settings, and all that is drawn.

mod command;
mod dock;
mod face_view;
mod key_sheet;
mod menu;
mod notices;
#[cfg(test)]
mod tests;
mod upkeep;
mod view;

use std::time::Instant;

use cordic35_calculator::{MachineFiles, SetupError};
use cordic35_debugger::{Direction, FileWatch, Listing, Motion};
use cordic35_face::Control;
use egui_file_dialog::FileDialog;

pub(crate) use self::command::Command;
use self::command::Errand;
use self::dock::Dock;
pub(crate) use self::face_view::FaceView;
use self::notices::Notices;
use crate::bindings::Bindings;
use crate::clipboard;
use crate::machine::Machine;
use crate::sound::{Click, Speaker};
use crate::store::{Settings, Shape, Store, Tab};

/// What only the window can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Copy(String),
    Paste,
    Quit,
}

pub(crate) struct Desk {
    pub(crate) machine: Machine,
    pub(crate) settings: Settings,
    pub(crate) face: FaceView,
    pub(crate) requests: Vec<Request>,
    store: Store,
    bindings: Bindings,
    bindings_watch: FileWatch,
    speaker: Speaker,
    notices: Notices,
    dock: Dock,
    debugging: bool,
    /// The panel beside the calculator while the debugger is closed.
    sheet: Option<Tab>,
    dialog: Option<(Errand, FileDialog)>,
    /// Why the microcode's source did not assemble when it was last read.
    faults: Option<Listing>,
    /// Source that has never assembled, to be opened as soon as it does.
    unopened: Option<(MachineFiles, FileWatch)>,
    /// A copy waits for the keys before it.
    wants_copy: bool,
    /// Whether something other than the face has changed since the last frame.
    stale: bool,
    saved_settings: Settings,
    saved_revision: u64,
    unsaved_since: Option<Instant>,
    housekept: Instant,
    lively_until: Instant,
}

impl Desk {
    /// Fails only if the machine that is `wanted` cannot be built. Other faults become notices.
    pub(crate) fn new(store: Store, wanted: Option<MachineFiles>) -> Result<Self, SetupError> {
        let (now, mut notices) = (Instant::now(), Notices::default());
        let settings = notices
            .unless_fault(store.settings())
            .flatten()
            .unwrap_or_default();
        let mut desk = Self {
            machine: Machine::new(now),
            dock: Dock::new(&settings.layout),
            saved_settings: settings.clone(),
            settings,
            face: FaceView::default(),
            requests: Vec::new(),
            bindings: Bindings::default(),
            bindings_watch: FileWatch::default(),
            store,
            speaker: Speaker::default(),
            notices,
            debugging: false,
            sheet: None,
            dialog: None,
            faults: None,
            unopened: None,
            wants_copy: false,
            stale: true,
            saved_revision: 0,
            unsaved_since: None,
            housekept: now,
            lively_until: now,
        };
        desk.bindings_watch.add(&desk.store.bindings_file());
        if let Some(wanted) = wanted {
            desk.open(desk.with_remembered_dump(wanted))?;
        } else if let Err(error) = desk.open(desk.settings.machine.clone()) {
            desk.resume();
            desk.refuse(desk.settings.machine.clone(), &error);
            desk.notices.advice("The bundled firmware runs instead.");
        }
        Ok(desk)
    }

    /// Changes to another machine, in the state that it was left in.
    fn open(&mut self, files: MachineFiles) -> Result<(), SetupError> {
        self.save();
        self.machine.debugger.open(files.absolute())?;
        self.settings
            .choose(self.machine.debugger.files(), self.machine.model().name());
        self.resume();
        Ok(())
    }

    fn resume(&mut self) {
        let state = self
            .notices
            .unless_fault(self.store.state(&self.machine.debugger));
        self.machine.restart(state.flatten());
        (self.faults, self.unopened) = (None, None);
        self.saved_revision = self.machine.debugger.revision();
        self.read_bindings();
    }

    /// A model that needs a dump gets the one that it last ran.
    fn with_remembered_dump(&self, wanted: MachineFiles) -> MachineFiles {
        let Err(SetupError::NeedsDump(model)) = wanted.load() else {
            return wanted;
        };
        let recent = self
            .settings
            .recent
            .iter()
            .find(|recent| recent.model == model);
        recent.map_or(wanted, |recent| recent.machine.clone())
    }

    fn read_bindings(&mut self) {
        let bindings = self.store.bindings(self.machine.model());
        self.bindings = self.notices.unless_fault(bindings).unwrap_or_default();
    }

    /// Breakpoints count only while the debugger shows.
    pub(crate) fn show_debugger(&mut self, show: bool) {
        (self.debugging, self.sheet) = (show, None);
        if show {
            self.machine
                .debugger
                .start(Motion::Continue, Direction::Forward);
        } else {
            // Left in the past, the calculator would press the recorded keys by itself.
            let debugger = &mut self.machine.debugger;
            debugger.seek(*debugger.recorded().end());
            debugger.run_free();
        }
    }

    pub(crate) fn shape(&self) -> Shape {
        if self.debugging {
            Shape::Debugger
        } else if self.sheet.is_some() || self.dialog.is_some() {
            Shape::Sheet
        } else {
            Shape::Calculator
        }
    }

    /// The title repeats the display, for task bars.
    pub(crate) fn title(&self) -> String {
        format!("{} - cordic35", self.display_text())
    }

    fn display_text(&self) -> String {
        if self.machine.pose.switched_on {
            self.machine.shown.text()
        } else {
            "off".into()
        }
    }

    /// The key that a typed character presses. None does while a dialog is open.
    pub(crate) fn key_typed(&self, character: char) -> Option<Control> {
        let key = self.bindings.key(self.machine.model(), character);
        key.filter(|_| self.dialog.is_none()).map(Control::Key)
    }

    pub(crate) fn press(&mut self, control: Control) {
        if let Control::Key(key) = control {
            self.notices.unless_fault(self.machine.press(key));
            self.click(Click::KeyDown);
        } else {
            self.machine.flip_switch();
            self.click(Click::Switch);
        }
    }

    pub(crate) fn release(&mut self, control: Control) {
        if let Control::Key(key) = control {
            self.machine.release(key);
            self.click(Click::KeyUp);
        }
    }

    fn click(&mut self, click: Click) {
        self.speaker.play(
            click,
            if self.settings.muted {
                0.0
            } else {
                self.settings.volume
            },
        );
    }

    pub(crate) fn paste(&mut self, text: &str) {
        let tapped = clipboard::keys_for(self.machine.model(), text).and_then(|keys| {
            let off = || "The calculator is switched off.".to_owned();
            self.machine
                .pose
                .switched_on
                .then_some(())
                .ok_or_else(off)?;
            self.machine
                .debugger
                .tap(&keys)
                .map_err(|error| error.to_string())
        });
        if let Err(message) = tapped {
            self.notices.remark(message);
        }
    }
}
