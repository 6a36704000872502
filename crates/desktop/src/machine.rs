//! The calculator, run against the wall clock.

use std::time::{Duration, Instant};

use cordic35_calculator::{Calculator, Model, Setup};
use cordic35_chipset::{BitEngine, DisplayDriver, KeyCode, Readout};
use cordic35_face::{Exposure, Pose};

const BITS_PER_WORD: u32 = 56;
/// Time missed beyond this, as in a suspend, is dropped and not made up in a burst.
const LONGEST_CATCH_UP: Duration = Duration::from_millis(250);

pub(crate) struct Machine {
    setup: Setup,
    calculator: Calculator<BitEngine>,
    driver: DisplayDriver,
    /// The moment that the chips have reached.
    reached: Instant,
    pub(crate) pose: Pose,
    /// The last scan that lit anything.
    pub(crate) shown: Readout,
}

impl Machine {
    pub(crate) fn new(setup: Setup, now: Instant) -> Self {
        Self {
            calculator: setup.bit_calculator(),
            setup,
            driver: DisplayDriver::default(),
            reached: now,
            pose: Pose {
                switched_on: true,
                ..Pose::default()
            },
            shown: Readout::default(),
        }
    }

    pub(crate) fn model(&self) -> &Model {
        self.setup.model()
    }

    /// The machine forgets everything when it is switched off.
    pub(crate) fn flip_switch(&mut self, now: Instant) {
        let switched_on = !self.pose.switched_on;
        *self = Self::new(self.setup.clone(), now);
        self.pose.switched_on = switched_on;
    }

    pub(crate) fn press(&mut self, key: KeyCode) {
        self.calculator.press(key);
        self.pose.pressed = Some(key);
    }

    pub(crate) fn release(&mut self, key: KeyCode) {
        self.calculator.release(key);
        self.pose.pressed.take_if(|pressed| *pressed == key);
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.pose.switched_on && !self.calculator.is_waiting()
    }

    /// Runs the whole words that fit before `now`, and takes the LEDs' glow from their lines.
    pub(crate) fn run_until(&mut self, now: Instant) {
        if !self.pose.switched_on {
            return;
        }
        let word_time = Duration::from_secs(BITS_PER_WORD.into()) / self.model().clock_hz();
        if now - self.reached > LONGEST_CATCH_UP + word_time {
            self.reached = now - LONGEST_CATCH_UP.max(word_time);
        }
        let mut exposure = Exposure::default();
        let mut previous = Readout::default();
        while self.reached + word_time <= now {
            self.reached += word_time;
            let mut scan = Readout::default();
            (0..56).map(|_| self.calculator.tick()).for_each(|lines| {
                if let Some(finished) = self.driver.clock(lines) {
                    scan = finished;
                }
            });
            exposure.add(&scan);
            // The scans at either end of a lit spell are partial.
            if scan == previous && scan != Readout::default() {
                self.shown = scan;
            }
            previous = scan;
        }
        if let Some(glow) = exposure.glow() {
            self.pose.glow = glow;
        }
    }
}

#[cfg(test)]
mod tests {
    use cordic35_chipset::Engine;
    use cordic35_face::Glow;

    use super::*;

    fn switched_on() -> (Machine, impl FnMut(&mut Machine, u64)) {
        let mut now = Instant::now();
        let wait = move |machine: &mut Machine, milliseconds| {
            now += Duration::from_millis(milliseconds);
            machine.run_until(now);
        };
        (Machine::new(Setup::bundled(), now), wait)
    }

    #[test]
    fn it_keeps_time_but_does_not_make_up_a_suspend() {
        let (mut machine, mut wait) = switched_on();
        (0..200).for_each(|_| wait(&mut machine, 7));
        assert_eq!(machine.calculator.engine().words(), 5000);
        wait(&mut machine, 3_600_000);
        assert_eq!(machine.calculator.engine().words(), 5892);
    }

    #[test]
    fn the_display_is_dark_while_it_calculates() {
        let (mut machine, mut wait) = switched_on();
        for name in ["3", "0", "sin"] {
            let key = machine.model().key_named(name).unwrap();
            machine.press(key);
            machine.release(key);
        }
        (0..20).for_each(|_| wait(&mut machine, 20));
        assert_eq!(machine.pose.glow, Glow::default());
        (0..50).for_each(|_| wait(&mut machine, 20));
        assert_ne!(machine.pose.glow, Glow::default());
        assert_eq!(machine.shown.to_string(), "_.5____________");
    }
}
