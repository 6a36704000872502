//! How every calculation ends: with a number on the display, which may blink.

use cordic35_algorithms::decimal::Number;
use cordic35_algorithms::{Quantity, Refusal, Results, Row, Rule, Stage, Step, Working};
use cordic35_calculator::is_blink;
use cordic35_chipset::{Readout, Register, State};

use crate::point::number_in;

pub(crate) const BLINKING: Rule = Rule::new("blinking").digit("blinking", "");
pub(crate) const SHOWN: Rule = Rule::new("shown").y("Y", "").z("X", "");
pub(crate) const ERROR_STAGE: &str = "Error";

/// The values of the row [`BLINKING`], for no and for yes.
pub(crate) const STEADY: Step = Step {
    digit: Some(0),
    ..BLINKS
};
const BLINKS: Step = Step {
    digit: Some(1),
    ..Step::at(Stage::Value, 0)
};

/// Adds the last stage to the library's working.
pub(crate) fn record(
    working: &mut Working,
    outcome: Result<Results, Refusal>,
    after_error: Number,
) {
    let results = match outcome {
        Ok(results) => {
            let computed = working.rows().last().and_then(|row| row.step.x);
            let is_at_a_limit = [Number::ZERO, Number::MAX, -Number::MAX].contains(&results.x);
            let formula = if is_at_a_limit && computed.is_some_and(|x| x != results.x.into()) {
                "Results from 1e100 up become 9.999999999e99, and those below 1e-99 become 0."
            } else {
                "The digits are laid out, and the display lights."
            };
            working.phase("Display", formula);
            results
        }
        Err(Refusal(rule)) => {
            working.phase(ERROR_STAGE, rule);
            working.record(&BLINKING, BLINKS);
            after_error.into()
        }
    };
    let shown = Step {
        y: results.y.map(Quantity::from),
        z: Some(results.x.into()),
        ..Step::at(Stage::Value, 0)
    };
    working.record(&SHOWN, shown);
}

/// Whether a row is one that [`record`] adds.
pub(crate) fn is_ending(row: &Row) -> bool {
    [BLINKING.id, SHOWN.id].contains(&row.rule.id)
}

/// Something that the display has done.
#[derive(Clone, Copy)]
pub(crate) enum DisplayEvent {
    Lit { x: Register, y: Register },
    Blinked,
}

impl DisplayEvent {
    /// The machine's step for `row`, if that row is about this event.
    pub(crate) fn read(self, row: &Row) -> Option<Step> {
        match self {
            Self::Blinked => (row.rule.id == BLINKING.id).then_some(BLINKS),
            Self::Lit { x, y } => (row.rule.id == SHOWN.id).then(|| Step {
                y: row.step.y.map(|_| number_of(y)),
                z: Some(number_of(x)),
                ..row.step
            }),
        }
    }
}

fn number_of(register: Register) -> Quantity {
    let digits = (0..Register::DIGITS)
        .rev()
        .map(|index| register.digit(index));
    number_in(digits.fold(0, |value, digit| 10 * value + i128::from(digit)))
}

/// Follows the display from a function's key on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct DisplayWatch {
    /// The word time from which it first showed something, and what that was.
    pub(crate) lit: Option<(u64, Readout)>,
    last_lit_word: u64,
    has_blinked: bool,
}

impl DisplayWatch {
    /// Reports the display's first lighting and its first blink, each once, with the word time at
    /// which it first lit.
    pub(crate) fn observe(
        &mut self,
        word: u64,
        [before, after]: [&State; 2],
    ) -> Option<(u64, DisplayEvent)> {
        if !after.display_on {
            return None;
        }
        let dark_for = word.saturating_sub(std::mem::replace(&mut self.last_lit_word, word) + 1);
        match self.lit {
            None if !before.display_on => {
                self.lit = Some((word + 1, after.readout()));
                let (x, y) = (after.registers.c, after.registers.d);
                Some((word + 1, DisplayEvent::Lit { x, y }))
            }
            Some((lit_at, _)) if is_blink(dark_for) && !self.has_blinked => {
                self.has_blinked = true;
                Some((lit_at, DisplayEvent::Blinked))
            }
            _ => None,
        }
    }
}
