//! Telling that microcode waits for a key, without knowing anything about its addresses.

use cordic35_chipset::State;

/// Microcode that keeps polling for this many words is waiting, even if it counts while it does.
const PATIENCE: u64 = 8192;
/// The words between two looks at a display whose dark spells have to be timed.
const LOOK_INTERVAL: u64 = 16;

/// Whether a display that was dark for this many word times has blinked.
///
/// A shorter gap is a refresh, or comes while a key is held, and no eye sees it.
pub const fn is_blink(dark_words: u64) -> bool {
    dark_words >= 100
}

/// What the display does while the microcode waits. Of two that are seen, the later variant counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Light {
    #[default]
    Steady,
    /// It was dark, but too briefly to be seen.
    Refreshed,
    /// It was dark between two polls that are too far apart to tell for how long.
    Untimed,
    Blinking,
}

/// What the polls so far show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Undecided,
    /// The state has been seen before, so nothing will change until a key is pressed.
    Repeats(Light),
    /// It has polled for a long time, in states that all differ.
    Lingers(Light),
}

/// Looks for a repeat among the states in which the microcode found no key (Brent's method).
#[derive(Clone, Debug, Default)]
pub(crate) struct IdleWatch {
    /// The state that later ones are compared with. It moves at polls 1, 2, 4, 8 and so on.
    anchor: Option<State>,
    polls: u64,
    first_poll: u64,
    /// What the display has done since the anchor.
    light: Light,
    last_seen_lit: u64,
    first_seen_dark: Option<u64>,
    /// Set if the polls are too rare to time the dark spells by.
    next_look: Option<u64>,
}

impl IdleWatch {
    /// Records a poll: a test of s0 that found no key.
    #[inline(always)]
    pub(crate) fn poll(&mut self, state: State, now: u64) -> Verdict {
        if self.polls == 0 {
            self.first_poll = now;
        }
        self.look(state.display_on, now);
        let repeats = self.anchor.as_ref() == Some(&state);
        if !repeats && now - self.first_poll < PATIENCE {
            self.polls += 1;
            if self.polls.is_power_of_two() {
                (self.anchor, self.light) = (Some(state), Light::Steady);
            }
            Verdict::Undecided
        } else if self.light == Light::Untimed {
            // Start again, this time looking at the display often enough to time it.
            *self = Self {
                last_seen_lit: now,
                next_look: Some(now),
                ..Self::default()
            };
            Verdict::Undecided
        } else if repeats {
            Verdict::Repeats(self.light)
        } else {
            Verdict::Lingers(self.light)
        }
    }

    /// The words since the microcode first found no key; `None` if it has yet to look.
    pub(crate) fn polled_for(&self, now: u64) -> Option<u64> {
        (self.polls > 0).then(|| now - self.first_poll)
    }

    /// The word at which [`IdleWatch::look`] is due.
    pub(crate) fn next_look(&self) -> Option<u64> {
        self.next_look
    }

    /// Records whether the display is on. It has to be sampled, as the engines have an event for
    /// its lighting but none for its going dark.
    #[inline(always)]
    pub(crate) fn look(&mut self, display_on: bool, now: u64) {
        if display_on {
            (self.last_seen_lit, self.first_seen_dark) = (now, None);
        } else {
            self.first_seen_dark.get_or_insert(now);
        }
        self.next_look = self.next_look.map(|_| now + LOOK_INTERVAL);
    }

    /// Records that the display has lit, and judges the dark spell that this ends.
    pub(crate) fn lit(&mut self, now: u64) {
        let at_least = self.first_seen_dark.map_or(0, |seen| now - seen);
        let at_most = now - self.last_seen_lit;
        let spell = if is_blink(at_least) {
            Light::Blinking
        } else if !is_blink(at_most) || self.next_look.is_some() {
            Light::Refreshed
        } else {
            Light::Untimed
        };
        self.light = self.light.max(spell);
        self.look(true, now);
    }
}
