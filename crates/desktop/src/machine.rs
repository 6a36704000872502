//! The calculator, run against the wall clock.

use std::time::{Duration, Instant};

use cordic35_calculator::{Model, Setup};
use cordic35_chipset::{DisplayDriver, Engine, KeyCode, Lines, Readout, Registers, State};
use cordic35_debugger::{DebugError, Debugger, Direction};
use cordic35_face::{Exposure, Pose};
use serde::{Deserialize, Serialize};

/// A longer gap is taken for a suspend, and is not made up.
const LONGEST_CATCH_UP: Duration = Duration::from_secs(1);
/// What running flat out may take of each frame.
const HURRY: Duration = Duration::from_millis(8);
/// What the eye adds up. Of a longer tick, only this much at its end is watched on the lines.
const EXPOSURE_IN_BITS: u64 = 6000;
/// After unwatched time, the driver needs so many scans to fall into step.
const SCANS_TO_SETTLE: u32 = 2;
const BITS_BETWEEN_LOOKS_AT_THE_CLOCK: u64 = 2048;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Speed {
    Full,
    #[default]
    Real,
    Tenth,
    Hundredth,
    Thousandth,
}

impl Speed {
    pub(crate) const ALL: [(Self, &str); 5] = [
        (Self::Full, "Full speed"),
        (Self::Real, "Real time"),
        (Self::Tenth, "Slow motion, 1/10"),
        (Self::Hundredth, "Slow motion, 1/100"),
        (Self::Thousandth, "Slow motion, 1/1000"),
    ];

    /// At full speed the waiting is still done in real time, so that a blink looks right.
    pub(crate) fn slowdown(self) -> u128 {
        [1, 1, 10, 100, 1000][self as usize]
    }
}

/// It always runs in the debugger, so that the past is there when the panels open.
pub(crate) struct Machine {
    pub(crate) debugger: Debugger,
    pub(crate) pose: Pose,
    /// The last picture that stood on the display.
    pub(crate) shown: Readout,
    /// The registers as they were when the microcode last waited.
    pub(crate) settled: Registers,
    finger: Option<KeyCode>,
    driver: DisplayDriver,
    unsettled_scans: u32,
    last_scan: Readout,
    pub(crate) reached: Instant,
    /// The part of a bit time that is still to run, in millionths of a millionth.
    owed: u128,
}

impl Machine {
    pub(crate) fn new(now: Instant) -> Self {
        let mut debugger = Debugger::new(Setup::bundled());
        debugger.run_free();
        Self {
            debugger,
            pose: Pose {
                switched_on: true,
                ..Pose::default()
            },
            shown: Readout::default(),
            settled: Registers::default(),
            finger: None,
            driver: DisplayDriver::default(),
            unsettled_scans: 0,
            last_scan: Readout::default(),
            reached: now,
            owed: 0,
        }
    }

    pub(crate) fn model(&self) -> &Model {
        self.debugger.setup().model()
    }

    /// Switches on, in `state` or as new.
    pub(crate) fn restart(&mut self, state: Option<State>) {
        self.debugger.restart(state);
        self.pose = Pose {
            switched_on: true,
            ..Pose::default()
        };
        (self.shown, self.settled) = Default::default();
    }

    /// The machine forgets everything when it is switched off.
    pub(crate) fn flip_switch(&mut self) {
        let switched_on = !self.pose.switched_on;
        self.restart(None);
        self.pose.switched_on = switched_on;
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

    /// Whether it is at work on a key, or searching its past.
    pub(crate) fn is_busy(&self) -> bool {
        match self.debugger.running().filter(|_| self.pose.switched_on) {
            Some(Direction::Forward) => !self.debugger.now().calculator().is_waiting(),
            running => running.is_some(),
        }
    }

    /// The state once every queued key is done, which is the one to save.
    pub(crate) fn resting_state(&self) -> State {
        let mut calculator = self.debugger.now().calculator().clone();
        calculator
            .held()
            .into_iter()
            .for_each(|key| calculator.release(key));
        calculator.step_word();
        // Microcode that never comes to rest is saved wherever it has got to.
        let _ = calculator.run_keys(&[]);
        calculator.engine().state()
    }

    /// Runs the bit times that fit before `now`, and takes the LEDs' glow from their lines.
    pub(crate) fn run_until(&mut self, now: Instant, speed: Speed) {
        const UNIT: u128 = 1_000_000_000_000;
        let elapsed = now.saturating_duration_since(std::mem::replace(&mut self.reached, now));
        self.pose.pressed = self.finger;
        if !self.pose.switched_on {
            return;
        }
        if elapsed <= LONGEST_CATCH_UP {
            self.owed +=
                elapsed.as_nanos() * u128::from(self.model().clock_hz()) * 1000 / speed.slowdown();
        }
        let bits = (self.owed / UNIT) as u64;
        self.owed %= UNIT;

        let began = Instant::now();
        let before = self.debugger.now().time();
        while self.may_hurry(speed) && began.elapsed() < HURRY {
            self.debugger.advance(BITS_BETWEEN_LOOKS_AT_THE_CLOCK, None);
        }
        self.debugger
            .advance(bits.saturating_sub(EXPOSURE_IN_BITS), None);
        let skipped = self.debugger.now().time() != before;
        if skipped {
            self.unsettled_scans = SCANS_TO_SETTLE;
        }
        let mut exposure = Exposure::default();
        let mut watch = |lines: Lines| {
            let Some(scan) = self.driver.clock(lines) else {
                return;
            };
            if let Some(fewer) = self.unsettled_scans.checked_sub(1) {
                self.unsettled_scans = fewer;
                return;
            }
            exposure.add(&scan);
            // The scans at either end of a lit spell are partial.
            if std::mem::replace(&mut self.last_scan, scan) == scan && scan != Readout::default() {
                self.shown = scan;
            }
        };
        self.debugger
            .advance(bits.min(EXPOSURE_IN_BITS), Some(&mut watch));

        let calculator = self.debugger.now().calculator();
        if skipped && calculator.engine().state().display_on {
            // What was watched since may be too short for two whole scans.
            self.shown = calculator.engine().readout();
        }
        if self.debugger.running() != Some(Direction::Forward) {
            // A stopped clock would leave one digit lit; the whole scan tells more.
            self.shown = calculator.engine().readout();
            exposure.add(&self.shown);
            self.pose.pressed = self
                .finger
                .or(calculator.key_down())
                .or(calculator.unread().next());
        }
        if let Some(glow) = exposure.glow() {
            self.pose.glow = glow;
        }
        if calculator.is_waiting() {
            self.settled = calculator.engine().state().registers;
        }
    }

    fn may_hurry(&self, speed: Speed) -> bool {
        let now = self.debugger.now();
        // A key that is held keeps the microcode in a loop with the display lit.
        let under_finger = || {
            now.calculator().held().is_some()
                && now.calculator().unread().next().is_none()
                && now.state().display_on
        };
        self.debugger.running() == Some(Direction::Backward)
            || (speed == Speed::Full && self.is_busy() && !under_finger())
    }
}

#[cfg(test)]
mod tests {
    use cordic35_calculator::parse_script;
    use cordic35_face::Glow;

    use super::*;

    fn switched_on(script: &str, speed: Speed) -> (Machine, impl FnMut(&mut Machine, u64) + use<>) {
        let mut now = Instant::now();
        let mut machine = Machine::new(now);
        machine
            .debugger
            .tap(&parse_script(machine.model(), script).unwrap())
            .unwrap();
        let wait = move |machine: &mut Machine, microseconds| {
            now += Duration::from_micros(microseconds);
            machine.run_until(now, speed);
        };
        (machine, wait)
    }

    #[test]
    fn it_keeps_time_at_each_speed_but_does_not_make_up_a_suspend() {
        for (speed, bits) in [(Speed::Real, 1_403_000), (Speed::Thousandth, 1403)] {
            let (mut machine, mut wait) = switched_on("", speed);
            let start = machine.debugger.now().time().0;
            (0..5000).for_each(|_| wait(&mut machine, 1403));
            wait(&mut machine, 3_600_000_000);
            assert_eq!(machine.debugger.now().time().0 - start, bits);
        }
    }

    #[test]
    fn the_display_is_dark_while_it_calculates_and_then_steady() {
        let (mut machine, mut wait) = switched_on("30 sin", Speed::Real);
        (0..20).for_each(|_| wait(&mut machine, 20_000));
        assert_eq!(machine.pose.glow, Glow::default());
        (0..50).for_each(|_| wait(&mut machine, 20_000));
        let glow = machine.pose.glow.clone();
        assert_eq!(
            (machine.shown.text(), glow == Glow::default()),
            (".5".into(), false)
        );
        for microseconds in (16_000..16_100).chain(250_000..250_020) {
            wait(&mut machine, microseconds);
            assert_eq!(machine.pose.glow, glow);
        }
    }

    #[test]
    fn a_result_is_known_as_soon_as_full_speed_has_it() {
        let (mut machine, mut wait) = switched_on("30 sin", Speed::Full);
        while machine.is_busy() {
            wait(&mut machine, 1);
        }
        assert_eq!(machine.shown.text(), ".5");
    }

    #[test]
    fn an_error_blinks() {
        let (mut machine, mut wait) = switched_on("0 ln", Speed::Full);
        (0..20).for_each(|_| wait(&mut machine, 20_000));
        let is_dark = |_: &u32| {
            wait(&mut machine, 10_000);
            machine.pose.glow == Glow::default()
        };
        assert!((80..120).contains(&(0..200).filter(is_dark).count()));
    }

    #[test]
    fn a_held_key_keeps_its_contact_closed_even_at_full_speed() {
        let (mut machine, mut wait) = switched_on("", Speed::Full);
        let seven = machine.model().key_named("7").unwrap();
        machine.press(seven).unwrap();
        (0..50).for_each(|_| wait(&mut machine, 20_000));
        assert_eq!(machine.debugger.now().calculator().key_down(), Some(seven));
        assert!(machine.debugger.now().time().0 < 230_000);
        machine.release(seven);
        wait(&mut machine, 200_000);
        assert_eq!(
            (machine.is_busy(), machine.shown.text()),
            (false, "7.".into())
        );
    }
}
