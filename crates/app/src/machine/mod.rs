//! The calculator, run against the host's clock.

mod card;
mod leds;
mod outlook;
mod pace;
#[cfg(test)]
mod tests;

use std::rc::Rc;
use std::time::Duration;

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::{Decimal, Model, ProgramError, Script, Setup, UserProgram};
use cordic35_chipset::{Engine, KeyCode, Readout, Registers, State};
use cordic35_debugger::{DebugError, Debugger, Direction};
use cordic35_face::{Pose, mode_at};
use cordic35_state::{ProgramLabel, SavedState, Snapshot, carry_over};

pub(crate) use self::card::{PASS_CARD, SWITCH_TO_RUN, with_card};
use self::leds::Leds;
pub(crate) use self::outlook::Outlook;
use self::pace::Pace;
use crate::host::Clock;
use crate::speed::Speed;

/// The most host time that one tick spends at full speed, or searching backwards.
const HURRY: Duration = Duration::from_millis(8);
/// The most host time that one tick spends making up for a gap, so that the window stays responsive.
const CATCHING_UP: Duration = Duration::from_millis(200);
/// The LEDs' brightness is averaged over the last so many bit times of a tick, about 30 ms.
const EXPOSURE_IN_BITS: u64 = 6000;
/// At full speed, the host's clock is read after each burst of so many bit times.
const BITS_PER_BURST: u64 = 2048;
/// Ends a tick at full speed even if the host's clock has not moved, as a browser's may not.
const MOST_BURSTS: u32 = 2048;

/// The emulated calculator and what its face shows. It always runs inside a [`Debugger`], so that
/// its history is already recorded when the panels open.
pub(crate) struct Machine {
    pub(crate) debugger: Debugger,
    pub(crate) pose: Pose,
    /// The title of the user's program, and on the HP-65 what else is written on its card.
    pub(crate) label: ProgramLabel,
    /// Bit times a second, while a view sets the speed in place of the Speed menu.
    pub(crate) clock_rate: Option<u32>,
    /// X, Y, Z and T when the microcode last waited, and the revision that they were read at.
    stack: ([Option<Number>; 4], Option<u64>),
    /// The saved state that the recorded keys began from.
    origin: Option<State>,
    /// The key that the user is holding down.
    finger: Option<KeyCode>,
    leds: Leds,
    pace: Pace,
    clock: Rc<dyn Clock>,
}

/// The keys that a machine has been given, and the saved state that they began from.
pub(crate) struct Recording {
    origin: Option<State>,
    script: Script,
}

impl Machine {
    pub(crate) fn new(clock: Rc<dyn Clock>) -> Self {
        let mut debugger = Debugger::new(Setup::bundled());
        debugger.run_free();
        Self {
            debugger,
            pose: Pose {
                switched_on: true,
                ..Pose::default()
            },
            label: ProgramLabel::default(),
            clock_rate: None,
            stack: Default::default(),
            origin: None,
            finger: None,
            leds: Leds::default(),
            pace: Pace::starting_at(clock.now()),
            clock,
        }
    }

    pub(crate) fn model(&self) -> &Model {
        self.debugger.setup().model()
    }

    /// The last picture that stood on the display.
    pub(crate) fn shown(&self) -> Readout {
        self.leds.shown
    }

    /// X, Y, Z and T as they were when the microcode last waited.
    pub(crate) fn stack(&self) -> [Option<Number>; 4] {
        self.stack.0
    }

    /// The display as plain text, or `off`.
    pub(crate) fn display_text(&self) -> String {
        if self.pose.switched_on {
            self.shown().text()
        } else {
            "off".into()
        }
    }

    /// Switches on, in `state` or as new.
    pub(crate) fn restart(&mut self, state: Option<State>) {
        self.debugger.restart(state.clone());
        (self.origin, self.label) = (state, ProgramLabel::default());
        self.start_over();
    }

    pub(crate) fn resume(&mut self, snapshot: Snapshot) {
        self.restart(Some(snapshot.state));
        self.label = snapshot.label;
    }

    pub(crate) fn saved(&self, outlook: &Outlook) -> SavedState {
        SavedState::new(&self.debugger, outlook.state(), &self.label)
    }

    /// The steps of the user's program, as they will be once the queued keys are done.
    pub(crate) fn program(&self) -> Result<UserProgram, ProgramError> {
        UserProgram::of_state(self.debugger.setup(), self.outlook().state())
    }

    /// The label of the card that sits above the keys, as one does that has been read or written.
    pub(crate) fn card_in_slot(&self) -> Option<&ProgramLabel> {
        let reader = &self.debugger.now().earlier_state().program.as_ref()?.reader;
        (reader.card.steps.is_some() && !reader.is_passing()).then_some(&self.label)
    }

    /// Call after the microcode is reloaded. The debugger then replays the recorded keys from
    /// power-on; if they first began from a saved state, this replays them from its numbers.
    pub(crate) fn replay_from_origin(&mut self) {
        let origin = self.origin.clone();
        if let Some(state) = origin.and_then(|old| carry_over(old, self.debugger.setup())) {
            self.debugger.replay_from(state);
        }
        self.start_over();
    }

    pub(crate) fn recording(&self) -> Recording {
        Recording {
            origin: self.origin.clone(),
            script: self.debugger.typed(),
        }
    }

    /// Starts again as another build of the same microcode did, and presses the same keys.
    pub(crate) fn replay(&mut self, recording: Recording) {
        self.restart(recording.origin);
        self.debugger.type_again(&recording.script);
    }

    /// Resets the face and the pacing, after the debugger has begun a new run.
    fn start_over(&mut self) {
        self.pose = Pose {
            switched_on: true,
            ..Pose::default()
        };
        (self.leds, self.stack) = Default::default();
        self.pace = Pace::starting_at(self.clock.now());
    }

    /// The machine forgets everything when it is switched off, but its mode switch and its card stay put.
    pub(crate) fn flip_power(&mut self) -> Result<(), DebugError> {
        let (switched_on, mode) = (!self.pose.switched_on, self.mode());
        let unit = self.outlook().state().program.clone();
        match unit.map(|unit| unit.reader.card) {
            Some(card) if card.steps.is_some() => {
                let new = self.debugger.setup().word_calculator().engine().state();
                let (state, label) = (with_card(new, card), self.label.clone());
                self.resume(Snapshot { state, label });
            }
            _ => self.restart(None),
        }
        self.pose.switched_on = switched_on;
        self.slide_to(mode)
    }

    /// Where the mode switch stands, counted from the left.
    pub(crate) fn mode(&self) -> usize {
        mode_at(self.model(), self.debugger.now().calculator().switches())
    }

    /// Whether keys calculate, as they do unless the mode switch is set for a program or a timer.
    pub(crate) fn obeys_keys(&self) -> bool {
        self.debugger.now().calculator().switches() == 0
    }

    pub(crate) fn slide_to(&mut self, mode: usize) -> Result<(), DebugError> {
        if mode != self.mode() {
            self.debugger.move_switch(mode)?;
        }
        Ok(())
    }

    pub(crate) fn press(&mut self, key: KeyCode) -> Result<(), DebugError> {
        (self.finger, self.pose.pressed) = (Some(key), Some(key));
        if self.pose.switched_on {
            self.debugger.press(key)
        } else {
            Ok(())
        }
    }

    pub(crate) fn release(&mut self, key: KeyCode) {
        self.debugger.release(key);
        self.finger.take_if(|pressed| *pressed == key);
    }

    /// The latest key that was pressed, whether or not it has been read.
    pub(crate) fn last_key(&self) -> Option<KeyCode> {
        let last_read = || self.debugger.key_marks().next_back().map(|mark| mark.key);
        let unread = self.debugger.now().calculator().unread();
        unread.last().or_else(last_read)
    }

    /// Whether it is at work on a key, a program or a timer, or is searching its past.
    pub(crate) fn is_busy(&self) -> bool {
        match self.debugger.running().filter(|_| self.pose.switched_on) {
            Some(Direction::Forward) => !self.debugger.now().calculator().is_waiting(),
            running => running.is_some(),
        }
    }

    /// Whether a user's program or a timer is running, and no view is following it bit by bit.
    pub(crate) fn runs_a_program(&self) -> bool {
        let calculator = self.debugger.now().calculator();
        self.debugger.running() == Some(Direction::Forward)
            && self.clock_rate.is_none()
            && calculator.is_running()
            && calculator.unread().next().is_none()
    }

    /// Whether it has lost time still to make up.
    pub(crate) fn is_behind(&self) -> bool {
        self.pace.bits_owed() > 0
    }

    /// Runs as a plain calculator. Left in the past, it would press the recorded keys by itself.
    pub(crate) fn run_on_from_the_latest_moment(&mut self) {
        self.debugger.seek(*self.debugger.recorded().end());
        self.debugger.run_free();
    }

    pub(crate) fn outlook(&self) -> Outlook {
        Outlook::of(self.debugger.now().calculator())
    }

    /// Runs the bit times that fit before the present, and takes the LEDs' glow from their lines.
    pub(crate) fn run(&mut self, speed: Speed) {
        let began = self.clock.now();
        let speed = self.clock_rate.map_or(speed, |_| Speed::Real);
        let clock_hz = self.clock_rate.unwrap_or(self.model().clock_hz());
        self.pace.advance_to(began, clock_hz, speed);
        self.pose.pressed = self.finger;
        if !self.pose.switched_on {
            self.pace.take(u64::MAX);
            return;
        }
        let before = self.debugger.now().time();
        for _ in 0..MOST_BURSTS {
            if !self.may_hurry(speed) || self.clock.now() >= began + HURRY {
                break;
            }
            self.debugger.advance(BITS_PER_BURST, None);
        }
        self.catch_up(began + CATCHING_UP);
        let skipped = self.debugger.now().time() != before;
        if skipped {
            self.leds.lose_step();
        }
        let bits = self.pace.take(EXPOSURE_IN_BITS);
        self.debugger
            .advance(bits, Some(&mut |lines| self.leds.watch(lines)));
        self.update_face(skipped);
    }

    /// Runs the bit times that are owed without watching the LEDs, but leaves the last exposure.
    fn catch_up(&mut self, deadline: Duration) {
        let second = u64::from(self.model().clock_hz());
        while self.pace.bits_owed() > EXPOSURE_IN_BITS && self.clock.now() < deadline {
            // A timer needs every bit time of a long gap. An idle machine can skip all but a second.
            if !self.is_busy() {
                self.pace.take(self.pace.bits_owed().saturating_sub(second));
            }
            let unwatched = self.pace.bits_owed().saturating_sub(EXPOSURE_IN_BITS);
            self.debugger
                .advance(self.pace.take(unwatched.min(second)), None);
        }
    }

    /// Brings the pose and the stack up to date. `skipped` says that some time ran unwatched.
    fn update_face(&mut self, skipped: bool) {
        let calculator = self.debugger.now().calculator();
        if skipped && calculator.engine().state().display_on {
            // What was watched since may be too short for two whole scans.
            self.leds.shown = calculator.engine().readout();
        }
        if self.debugger.running() != Some(Direction::Forward) {
            // A stopped clock would leave one digit lit; the whole scan tells more.
            self.leds.add_whole_scan(calculator.engine().readout());
            self.pose.pressed = (self.finger)
                .or(calculator.key_down())
                .or(calculator.unread().next());
        }
        if let Some(glow) = self.leds.take_glow() {
            self.pose.glow = glow;
        }
        if !calculator.is_waiting() {
            self.stack.1 = None;
        } else if self.stack.1 != Some(self.debugger.revision()) {
            self.stack = (self.read_stack(), Some(self.debugger.revision()));
        }
    }

    fn read_stack(&self) -> [Option<Number>; 4] {
        let outlook = self.outlook();
        let x = self
            .debugger
            .setup()
            .x(outlook.state())
            .map(Decimal::register);
        let Registers { d, e, f, .. } = outlook.state().registers;
        [x, Some(d), Some(e), Some(f)].map(|register| Number::from_bcd(register?.bits()))
    }

    /// Whether to run as fast as the host can, and not by its clock.
    fn may_hurry(&self, speed: Speed) -> bool {
        let now = self.debugger.now();
        let calculator = now.calculator();
        // A key that is held keeps the microcode in a loop with the display lit.
        let under_finger = || {
            calculator.held().is_some()
                && calculator.unread().next().is_none()
                && now.state().display_on
        };
        self.debugger.running() == Some(Direction::Backward)
            || (speed == Speed::Full
                && self.is_busy()
                && !calculator.is_running()
                && !under_finger())
    }
}
