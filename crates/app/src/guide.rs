//! What the welcome does for a newcomer: examples that press the keys, and hints on RPN.

use std::collections::VecDeque;
use std::time::Duration;

use cordic35_chipset::KeyCode;

use crate::glossary::Effect;
use crate::machine::Machine;
use crate::tape::Tape;

/// How long an example holds each key down, and then waits before the next.
const BEAT: Duration = Duration::from_millis(280);

pub(crate) const NO_EQUALS_KEY: &str = "There is no = key. To add 2 and 3, press 2 ENTER 3 +";
pub(crate) const NEEDS_TWO_NUMBERS: &str = "Both numbers come first: 2 ENTER 3 + gives 5.";

/// A calculation that the welcome offers to key in.
#[derive(Debug, PartialEq)]
pub(crate) struct Example {
    pub(crate) title: &'static str,
    /// The name of a built-in model. If the user has another open, the example runs as a visit.
    pub(crate) model: &'static str,
    /// A key script.
    pub(crate) keys: &'static str,
}

/// In the order in which they are offered.
pub(crate) const EXAMPLES: &[Example] = &[
    Example {
        title: "The tangent of 30°",
        model: "hp35",
        keys: "30 tan",
    },
    Example {
        title: "(2 + 3) × 4, with no = key",
        model: "hp35",
        keys: "2 enter 3 + 4 *",
    },
    Example {
        title: "The natural logarithm of 7",
        model: "hp35",
        keys: "7 ln",
    },
    Example {
        title: "The first HP-35s’ famous fault",
        model: "hp35-early",
        keys: "2.02 ln exp",
    },
];

/// An example whose keys are being pressed.
struct Playing {
    example: &'static Example,
    keys: VecDeque<KeyCode>,
    /// The key that it is holding down.
    down: Option<KeyCode>,
    /// When it next presses or releases a key, on the host's clock.
    due: Duration,
}

/// What the example that is playing does next.
pub(crate) enum Move {
    Press(KeyCode),
    Release(KeyCode),
}

/// The welcome's state. None of it is saved.
#[derive(Default)]
pub(crate) struct Guide {
    pub(crate) hint: Option<&'static str>,
    /// Whether the present visit is an example's, and not a link's.
    pub(crate) visits_for_example: bool,
    /// The debugger's revision just after a link was played. Any later key changes it.
    pub(crate) link_revision: Option<u64>,
    has_hinted_at_equals: bool,
    playing: Option<Playing>,
}

impl Guide {
    pub(crate) fn play(
        &mut self,
        example: &'static Example,
        keys: VecDeque<KeyCode>,
        now: Duration,
    ) {
        self.hint = None;
        self.playing = Some(Playing {
            example,
            keys,
            down: None,
            due: now + BEAT,
        });
    }

    pub(crate) fn playing(&self) -> Option<&'static Example> {
        self.playing.as_ref().map(|playing| playing.example)
    }

    /// The key that an example is holding down.
    pub(crate) fn key_down(&self) -> Option<KeyCode> {
        self.playing.as_ref()?.down
    }

    /// Ends the example that is playing. Returns the key that must still be released.
    pub(crate) fn stop(&mut self) -> Option<KeyCode> {
        self.playing.take()?.down
    }

    /// The example's next move, if that is due. It presses no key while the machine `is_busy`.
    pub(crate) fn next_move(&mut self, now: Duration, is_busy: bool) -> Option<Move> {
        let playing = self.playing.as_mut().filter(|playing| now >= playing.due)?;
        if let Some(key) = playing.down.take() {
            playing.due = now + BEAT;
            self.playing.take_if(|playing| playing.keys.is_empty());
            return Some(Move::Release(key));
        }
        if is_busy {
            return None;
        }
        (playing.down, playing.due) = (playing.keys.pop_front(), now + BEAT);
        playing.down.map(Move::Press)
    }

    /// Chooses the hint for a key that the user has just pressed, and returns it. `y_was_empty` says
    /// that Y held 0 before the key, and `as_equals` that the key was typed as `=`.
    pub(crate) fn consider_key(
        &mut self,
        machine: &Machine,
        y_was_empty: bool,
        as_equals: bool,
    ) -> Option<&'static str> {
        let tape = Tape::of(&machine.debugger);
        let (last, earlier) = tape.0.split_last()?;
        if last.is_number() {
            return None;
        }
        // A 0 that was entered on purpose is something to work on.
        let y_was_entered = earlier
            .iter()
            .rev()
            .take(3)
            .any(|entry| entry.is(["ENTER↑", "SAVE↑", "x⇄y"]));
        let lacks_y = last.function.effect == Effect::Binary && y_was_empty && !y_was_entered;
        self.hint = if as_equals && !std::mem::replace(&mut self.has_hinted_at_equals, true) {
            Some(NO_EQUALS_KEY)
        } else {
            (lacks_y && machine.obeys_keys()).then_some(NEEDS_TWO_NUMBERS)
        };
        self.hint
    }
}
