//! What one side of a comparison gives, and how two sides differ.

use std::fmt;

use cordic35_algorithms::decimal::Number;
use cordic35_algorithms::{Refusal, Results};
use cordic35_calculator::{Outcome, Setup, Stall};
use cordic35_chipset::{Register, Registers};

use crate::Column;
use crate::marks::contrast;

/// What is in X afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    Number(Number),
    Blinking,
    Malformed(Register),
    Stalled,
}

/// One side's result. A machine's also has its display and registers.
pub(super) struct Reading {
    pub(super) answer: Answer,
    /// What the library puts in Y, for a function with two results.
    second_result: Option<Number>,
    outcome: Option<Outcome>,
}

impl From<Register> for Answer {
    fn from(register: Register) -> Self {
        Number::from_bcd(register.bits()).map_or(Self::Malformed(register), Self::Number)
    }
}

impl From<Result<Results, Refusal>> for Reading {
    fn from(result: Result<Results, Refusal>) -> Self {
        Self {
            answer: result.map_or(Answer::Blinking, |results| Answer::Number(results.x)),
            second_result: result.ok().and_then(|results| results.y),
            outcome: None,
        }
    }
}

impl Reading {
    pub(super) fn of_machine(setup: &Setup, result: Result<Outcome, Stall>) -> Self {
        let answer = match &result {
            Err(_) => Answer::Stalled,
            Ok(outcome) if outcome.blinking => Answer::Blinking,
            Ok(Outcome { state, .. }) => match setup.x(state) {
                Some(x) => x.register().into(),
                None => Answer::Malformed(state.registers.all()[setup.model().x_register()]),
            },
        };
        Self {
            answer,
            second_result: None,
            outcome: result.ok(),
        }
    }

    /// Indented lines that show the first thing to differ. A stall agrees with nothing.
    pub(super) fn contrast(&self, expected: &Self) -> Option<String> {
        if self.answer != expected.answer || self.answer == Answer::Stalled {
            let [expected, actual] = [expected, self].map(|reading| reading.answer.to_string());
            return Some(contrast("result", &expected, &actual));
        }
        if let Some(y) = expected.second_result {
            let actual = Answer::from(self.outcome.as_ref()?.state.registers.d);
            let differs = actual != Answer::Number(y);
            return differs.then(|| contrast("Y", &y.to_string(), &actual.to_string()));
        }
        let outcomes = [expected.outcome.as_ref()?, self.outcome.as_ref()?];
        let visible = |outcome: &Outcome| {
            let Registers { d, e, f, m, .. } = outcome.state.registers;
            (outcome.readout, d, e, f, m)
        };
        if visible(outcomes[0]) == visible(outcomes[1]) {
            return None;
        }
        [Column::Display, Column::D, Column::E, Column::F, Column::M]
            .into_iter()
            .find_map(|column| {
                let [expected, actual] = outcomes.map(|outcome| column.of(outcome).to_string());
                (expected != actual).then(|| contrast(column.name(), &expected, &actual))
            })
    }

    /// How far the answers are apart, in counts of the expected one's tenth digit.
    pub(super) fn gap(&self, expected: &Self) -> Option<f64> {
        let (Answer::Number(actual), Answer::Number(expected)) = (self.answer, expected.answer)
        else {
            return None;
        };
        let ((units, power), (expected_units, expected_power)) = (actual.parts(), expected.parts());
        Some((units as f64 * 10f64.powi(power - expected_power) - expected_units as f64).abs())
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Blinking => f.write_str("a blinking display"),
            Self::Malformed(register) => write!(f, "{register}, which is no number"),
            Self::Stalled => f.write_str("none: the microcode did not come back to the keyboard"),
        }
    }
}
