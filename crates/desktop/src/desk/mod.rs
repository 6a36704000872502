//! The whole program but for its window: the machine, its settings, and all that is drawn.

mod command;
mod dock;
mod face_view;
mod key_sheet;
mod menu;
mod notices;
#[cfg(test)]
mod tests;
mod view;

use std::time::{Duration, Instant};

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

const BUSY_TICK: Duration = Duration::from_millis(16);
const IDLE_TICK: Duration = Duration::from_millis(250);
/// The LEDs are watched closely for this long after they change, in case they are blinking.
const VIGIL: Duration = Duration::from_secs(1);
const HOUSEKEEPING: Duration = Duration::from_millis(500);
/// A change is saved when the machine rests, or after this long if it does not.
const LONGEST_UNSAVED: Duration = Duration::from_secs(2);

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
            desk.notices
                .fault(format!("{error}\nThe bundled firmware runs instead."));
            desk.resume();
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
        (self.faults, self.saved_revision) = (None, self.machine.debugger.revision());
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
            self.machine.debugger.run_free();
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

    /// Brings the machine and the files up to `now`. Returns how soon to call again.
    pub(crate) fn tick(&mut self, now: Instant) -> Duration {
        let seen = |desk: &Self| {
            let debugger = &desk.machine.debugger;
            // The panels follow a waiting machine only every ten seconds.
            let pace = if desk.machine.is_busy() || desk.settings.speed.slowdown() > 1 {
                1
            } else {
                10 * u64::from(debugger.setup().model().clock_hz())
            };
            let panels = desk
                .debugging
                .then(|| (debugger.now().time().0 / pace, debugger.running()));
            (
                panels,
                desk.settings.show_stack.then_some(desk.machine.settled),
                desk.machine.shown,
            )
        };
        let (before, pose) = (seen(self), self.machine.pose.clone());
        self.machine.run_until(now, self.settings.speed);
        self.stale |= seen(self) != before;
        if self.machine.pose != pose || self.machine.is_busy() {
            self.lively_until = now + VIGIL;
        }
        if self.wants_copy && (!self.machine.is_busy() || self.settings.speed.slowdown() > 10) {
            self.wants_copy = false;
            match clipboard::number_shown(&self.machine.shown.to_string()) {
                Some(number) => self.requests.push(Request::Copy(number)),
                None => self.notices.remark("The display shows no number."),
            }
        }
        if now >= self.housekept + HOUSEKEEPING {
            self.housekept = now;
            self.keep_house(now);
        }
        if now < self.lively_until {
            BUSY_TICK
        } else {
            IDLE_TICK
        }
    }

    pub(crate) fn needs_frame(&self) -> bool {
        self.stale || self.notices.are_new() || !self.face.shows(&self.machine.pose)
    }

    fn keep_house(&mut self, now: Instant) {
        if self.bindings_watch.changed() {
            self.notices.clear();
            self.read_bindings();
            self.stale = true;
        }
        if let Some(reloaded) = self.machine.debugger.reload_if_saved() {
            self.notices.clear();
            match reloaded {
                Ok(()) => {
                    self.machine.restart(None);
                    self.faults = None;
                    self.notices
                        .remark("The microcode has changed, and starts again.");
                }
                Err(error) => self.refuse_microcode(&error),
            }
        }
        let changed = self.machine.debugger.revision() != self.saved_revision;
        let overdue = changed && now >= *self.unsaved_since.get_or_insert(now) + LONGEST_UNSAVED;
        if overdue || !changed || !self.machine.is_busy() {
            self.save();
        }
    }

    fn refuse_microcode(&mut self, error: &SetupError) {
        self.faults = match error {
            SetupError::Microcode(faults) => Some(Listing::of_faults(faults)),
            _ => None,
        };
        self.notices.fault(error);
    }

    /// Writes whatever has changed.
    pub(crate) fn save(&mut self) {
        self.settings.layout = self.dock.layout();
        if self.settings != self.saved_settings {
            self.notices
                .unless_fault(self.store.save_settings(&self.settings));
            self.saved_settings = self.settings.clone();
        }
        let debugger = &self.machine.debugger;
        if debugger.revision() != self.saved_revision {
            self.notices.unless_fault(
                self.store
                    .save_state(debugger, self.machine.resting_state()),
            );
            (self.saved_revision, self.unsaved_since) = (debugger.revision(), None);
        }
    }
}
