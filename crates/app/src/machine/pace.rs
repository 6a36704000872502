//! Turning the host's time into bit times.
//!
//! It is all done in whole numbers and every remainder is kept, so the machine never drifts from
//! the host's clock, however unevenly it is run.

use std::time::Duration;

use crate::speed::Speed;

/// Time is counted in this many parts of a bit time. A nanosecond is then a whole number of parts
/// at any clock rate and speed.
const PARTS_OF_A_BIT: u128 = 1_000_000_000_000;

/// The time that the machine has yet to run.
pub(super) struct Pace {
    reached: Duration,
    parts_owed: u128,
}

impl Pace {
    pub(super) fn starting_at(now: Duration) -> Self {
        Self {
            reached: now,
            parts_owed: 0,
        }
    }

    pub(super) fn advance_to(&mut self, now: Duration, clock_hz: u32, speed: Speed) {
        let elapsed = now.saturating_sub(std::mem::replace(&mut self.reached, now));
        self.parts_owed += elapsed.as_nanos() * u128::from(clock_hz) * 1000 / speed.slowdown();
    }

    pub(super) fn bits_owed(&self) -> u64 {
        (self.parts_owed / PARTS_OF_A_BIT) as u64
    }

    /// Takes up to `most` of the bit times that are owed, and returns how many.
    pub(super) fn take(&mut self, most: u64) -> u64 {
        let bits = self.bits_owed().min(most);
        self.parts_owed -= u128::from(bits) * PARTS_OF_A_BIT;
        bits
    }
}
