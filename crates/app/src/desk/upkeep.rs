//! What the desk does by itself: running the machine, following files, and saving.

use std::time::Duration;

use super::Desk;
use crate::machine::Machine;

const BUSY_TICK: Duration = Duration::from_millis(16);
/// A user's program or a timer may run for hours, and each tick of it brings a frame.
const PROGRAM_TICK: Duration = Duration::from_millis(100);
/// The same, while the debugger's panels make each frame cost more.
const PROGRAM_TICK_WITH_PANELS: Duration = Duration::from_millis(400);
const IDLE_TICK: Duration = Duration::from_millis(250);
/// Ticks stay short for this long after the LEDs change, in case they are blinking.
const STAY_BUSY_FOR: Duration = Duration::from_secs(1);
const HOUSEKEEPING: Duration = Duration::from_millis(500);
const SAVE_AGAIN_AFTER: Duration = Duration::from_secs(5);

impl Desk {
    /// Brings the machine and the files up to the present. Returns how soon to call again.
    pub fn tick(&mut self) -> Duration {
        self.run_machine();
        self.go_on_with_example();
        let now = self.services.clock.now();
        if now >= self.schedule.next_housekeeping {
            self.schedule.next_housekeeping = now + HOUSEKEEPING;
            self.follow_files();
            self.follow_other_windows();
            self.session.put_changes_when_due(&mut self.store, now);
            if now >= self.schedule.next_write {
                self.write();
            }
        }
        if self.session.machine.is_behind() {
            Duration::ZERO
        } else if self.session.machine.runs_a_program() {
            match self.view.is_debugging() {
                true => PROGRAM_TICK_WITH_PANELS,
                false => PROGRAM_TICK,
            }
        } else if now < self.schedule.busy_until || self.guide.playing().is_some() {
            BUSY_TICK
        } else {
            IDLE_TICK
        }
    }

    /// Writes whatever has changed, and whatever could not be written before.
    pub fn save(&mut self) {
        self.run_machine();
        self.session.put_changes(&mut self.store);
        self.write();
    }

    /// Why something is not saved, if the last attempt failed.
    pub fn save_failure(&self) -> Option<&str> {
        self.schedule.write_failure.as_deref()
    }

    pub(super) fn run_machine(&mut self) {
        let (settings, debugging) = (&self.preferences.settings, self.view.is_debugging());
        let machine = &mut self.session.machine;
        machine.clock_rate = self.view.chips().clock_rate(&machine.debugger);
        let follows_bits = self.view.chips().follows_bits(&machine.debugger);
        let seen = |machine: &Machine| {
            // The panels follow a waiting machine only every ten seconds.
            let pace = if machine.is_busy() || settings.speed.slowdown() > 1 {
                1
            } else {
                10 * u64::from(machine.model().clock_hz())
            };
            let debugger = &machine.debugger;
            let panels = debugging.then(|| (debugger.now().time().0 / pace, debugger.running()));
            (
                panels,
                follows_bits.then(|| (debugger.now().time(), debugger.running())),
                (settings.show_stack || settings.welcome).then(|| machine.stack()),
                machine.is_busy(),
                machine.shown(),
            )
        };
        let (before, pose) = (seen(machine), machine.pose.clone());
        machine.run(settings.speed);
        self.view.stale |= seen(machine) != before;
        let shows_each_bit = follows_bits && machine.debugger.running().is_some();
        if machine.pose != pose || machine.is_busy() || shows_each_bit {
            self.schedule.busy_until = self.services.clock.now() + STAY_BUSY_FOR;
        }
    }

    /// Makes the machine ready for input that does not come through its keys, such as a paste.
    pub(super) fn prepare_for_input(&mut self) {
        self.run_machine();
        self.follow_other_windows();
        self.stop_example();
    }

    /// Takes up what other windows have saved. It is also called before each key, which would
    /// otherwise act on an older state.
    pub(super) fn follow_other_windows(&mut self) {
        // Taking up a state would drop the history that the debugger is showing.
        let with_state = !self.view.is_debugging();
        self.view.stale |=
            (self.session).take_up_newer(with_state, &mut self.store, &mut self.notices);
    }

    fn follow_files(&mut self) {
        if self.preferences.bindings_were_saved() {
            self.notices.clear();
            self.read_bindings();
        }
        self.view.stale |= self.session.reload_if_saved(&mut self.notices);
        if let Some(files) = self.session.take_unopened_if_saved() {
            self.try_to_open(files);
        }
    }

    fn write(&mut self) {
        self.preferences.settings.layout = self.view.layout();
        self.preferences.put_if_changed(&mut self.store);
        let symbols = self.session.files().symbols.as_deref();
        let writes_symbols = symbols.is_some_and(|path| self.store.is_unwritten(path));
        let failure = self.store.flush().err();
        self.session
            .report_clashes(&mut self.store, &mut self.notices);
        if writes_symbols {
            self.session.machine.debugger.symbol_file_saved();
        }
        if failure.is_some() {
            self.schedule.next_write = self.services.clock.now() + SAVE_AGAIN_AFTER;
        }
        if failure != self.schedule.write_failure {
            let notice = |cause: &String| format!("{cause}. It will be tried again.");
            if let Some(earlier) = &self.schedule.write_failure {
                self.notices.withdraw(&notice(earlier));
            }
            if let Some(cause) = &failure {
                self.notices.fault(notice(cause));
            }
            self.schedule.write_failure = failure;
        }
    }
}
