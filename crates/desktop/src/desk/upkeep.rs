//! What the desk does by itself: running the machine, following files, and saving.

use std::path::Path;
use std::time::{Duration, Instant};

use cordic35_calculator::{MachineFiles, SetupError};
use cordic35_debugger::{FileWatch, Listing};

use super::{Command, Desk, Request};
use crate::clipboard;

const BUSY_TICK: Duration = Duration::from_millis(16);
const IDLE_TICK: Duration = Duration::from_millis(250);
/// The LEDs are watched closely for this long after they change, in case they are blinking.
const VIGIL: Duration = Duration::from_secs(1);
const HOUSEKEEPING: Duration = Duration::from_millis(500);
/// A change is saved when the machine rests, or after this long if it does not.
const LONGEST_UNSAVED: Duration = Duration::from_secs(2);

impl Desk {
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
                Err(error) => self.refuse(self.machine.debugger.files().clone(), &error),
            }
        }
        if let Some((files, _)) = self.unopened.take_if(|(_, watch)| watch.changed()) {
            self.obey(Command::Open(files));
        }
        let changed = self.machine.debugger.revision() != self.saved_revision;
        let overdue = changed && now >= *self.unsaved_since.get_or_insert(now) + LONGEST_UNSAVED;
        if overdue || !changed || !self.machine.is_busy() {
            self.save();
        }
    }

    /// Reports why `files` did not open. Faults in source are also shown in place, and followed.
    pub(super) fn refuse(&mut self, files: MachineFiles, error: &SetupError) {
        self.notices.fault(error);
        let SetupError::Microcode(faults) = error else {
            return;
        };
        if faults
            .diagnostics()
            .iter()
            .all(|fault| fault.source_line.is_none())
        {
            return;
        }
        self.faults = Some(Listing::of_faults(faults));
        if files != *self.machine.debugger.files() {
            let mut watch = FileWatch::default();
            files.paths().for_each(|path| watch.add(path));
            faults
                .diagnostics()
                .iter()
                .for_each(|fault| watch.add(Path::new(&fault.error.file)));
            self.unopened = Some((files, watch));
        }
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
