//! Looking ahead to where the machine comes to rest.

use cordic35_calculator::Calculator;
use cordic35_chipset::{BitEngine, Engine, Event, State};

/// Over five seconds, which is longer than any one function takes.
const WORDS_TO_REST: u64 = 20_000;

/// The machine once the keys that are queued have been done.
pub(crate) enum Outlook {
    /// It waits for a key, in this state.
    Rests(State),
    /// A program or a timer goes on from this state.
    RunsOn(State),
}

impl Outlook {
    pub(crate) fn of(calculator: &Calculator<BitEngine>) -> Self {
        let mut ahead = calculator.clone();
        if let Some(key) = ahead.held() {
            ahead.release(key);
        }
        // A state has its meaning only between two words.
        ahead.step_word();
        if ahead.is_waiting() {
            // An idle loop may move numbers about. They are in their places when it looks for a key.
            (0..WORDS_TO_REST).find(|_| ahead.step_word() == Some(Event::NoKeyFound));
        }
        let mut last_taken = ahead.engine().state();
        let (mut pending, mut patience) = (ahead.pending().count(), WORDS_TO_REST);
        while !ahead.is_waiting() {
            if patience == 0 || (pending == 0 && ahead.is_running() && ahead.key_down().is_none()) {
                return Self::RunsOn(last_taken);
            }
            let was_down = ahead.key_down();
            ahead.step_word();
            patience -= 1;
            if ahead.key_down() != was_down {
                (pending, patience) = (ahead.pending().count(), WORDS_TO_REST);
                last_taken = ahead.engine().state();
            }
        }
        Self::Rests(ahead.engine().state())
    }

    pub(crate) fn state(&self) -> &State {
        let (Self::Rests(state) | Self::RunsOn(state)) = self;
        state
    }
}
