//! Telling that microcode waits for a key, without knowing anything about its addresses.

use cordic35_chipset::State;

/// Microcode that keeps polling for this many words is waiting, even if it counts while it does.
const PATIENCE: u64 = 8192;

/// Looks for a repeat among the states in which the microcode found no key (Brent's method).
#[derive(Clone, Debug, Default)]
pub(crate) struct IdleWatch {
    anchor: Option<State>,
    polls: u64,
    first_poll: u64,
    /// Whether the display has been lit anew since the anchor.
    pub(crate) relit: bool,
}

impl IdleWatch {
    /// Takes the state after a fruitless poll, and returns whether the machine is waiting.
    #[inline(always)]
    pub(crate) fn poll(&mut self, state: State, now: u64) -> bool {
        if self.polls == 0 {
            self.first_poll = now;
        }
        if self.anchor.as_ref() == Some(&state) || now - self.first_poll >= PATIENCE {
            return true;
        }
        self.polls += 1;
        if self.polls.is_power_of_two() {
            (self.anchor, self.relit) = (Some(state), false);
        }
        false
    }
}
