//! A story while it is being written: what was asked, and what the chapters hand on to each other.

use cordic35_algorithms::Operands;
use cordic35_algorithms::decimal::Function;
use cordic35_chipset::Lines;
use cordic35_probe::Calculation;

use crate::picture::{Picture, Run};
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::Unit;

pub(crate) struct Draft {
    pub(crate) function: Function,
    pub(crate) operands: Operands,
    pub(crate) x: Value,
    pub(crate) y: Value,
    pub(crate) unit: Unit,
    pub(crate) clock_hz: u32,
    /// The word time in which the function's key was read.
    pub(crate) first_word: u64,
    pub(crate) steps: Vec<Step>,
    /// The stored angles or logarithms that were last counted.
    pub(crate) runs: Vec<Run>,
    /// How many turns or factors the machine has applied.
    pub(crate) operations: u32,
    /// The number of a step in which the machine departed from the mathematics.
    pub(crate) slip: Option<usize>,
}

impl Draft {
    pub(crate) fn new(calculation: &Calculation, clock_hz: u32) -> Self {
        let operands = calculation.operands();
        let mut stages = calculation.stages().into_iter();
        Self {
            function: calculation.function(),
            operands,
            x: operands.x.into(),
            y: operands.y.into(),
            unit: Unit::of(&operands),
            clock_hz,
            first_word: stages
                .find_map(|stage| stage.words)
                .map_or(0, |words| words.start),
            steps: Vec::new(),
            runs: Vec::new(),
            operations: 0,
            slip: None,
        }
    }

    pub(crate) fn add(&mut self, step: Step) {
        self.steps.push(step);
    }

    /// Adds a step in which the machine departs from the mathematics.
    pub(crate) fn add_slip(&mut self, step: Step) {
        self.add(step);
        self.slip.get_or_insert(self.steps.len());
    }

    /// The word time that the story has reached.
    pub(crate) fn word(&self) -> u64 {
        self.steps.last().map_or(self.first_word, Step::word)
    }

    pub(crate) fn seconds(&self, words: u64) -> f64 {
        words as f64 * f64::from(Lines::BITS_PER_WORD) / f64::from(self.clock_hz)
    }

    pub(crate) fn has(&self, part: Part) -> bool {
        self.steps.iter().any(|step| step.part == part)
    }

    /// The question's picture, for steps that have none of their own.
    pub(crate) fn backdrop(&self) -> Picture {
        let first = self.steps.first();
        first.map_or(Picture::Paper, |step| step.picture.clone())
    }

    /// Whether the function goes from an angle to a direction.
    pub(crate) const fn takes_an_angle(&self) -> bool {
        use Function::{Cos, Rect, Sin, Tan};
        matches!(self.function, Sin | Cos | Tan | Rect)
    }

    /// Whether it goes from a direction to an angle.
    pub(crate) const fn finds_an_angle(&self) -> bool {
        use Function::{ArcCos, ArcSin, ArcTan, Polar};
        matches!(self.function, ArcSin | ArcCos | ArcTan | Polar)
    }

    /// The angle that was keyed in, for a function that takes one.
    pub(crate) fn angle(&self) -> Value {
        if self.function == Function::Rect {
            self.y
        } else {
            self.x
        }
    }

    /// A power's base and exponent.
    pub(crate) fn base_and_exponent(&self) -> (Value, Value) {
        match self.function {
            Function::Power => (self.x, self.y),
            Function::TenToTheX => (Value::ONE.scaled(1), self.x),
            _ => (self.y, self.x),
        }
    }

    /// Such as `tan 30°` or `13 ÷ 17`.
    pub(crate) fn question(&self) -> String {
        use Function as F;
        let (x, y) = (self.x, self.y);
        let (term, angle) = (x.as_term(), self.unit.label(self.angle()));
        let first = if y.to_string().contains('×') {
            y.as_term()
        } else {
            y.to_string()
        };
        // A power of ten cannot be raised a second time.
        let raised = |base: &str, exponent: Value| match exponent.to_string() {
            text if text.contains('^') => format!("{base} to the power {text}"),
            text => format!("{base}^{text}"),
        };
        match self.function {
            F::Add => format!("{first} + {term}"),
            F::Subtract => format!("{first} − {term}"),
            F::Multiply => format!("{first} × {term}"),
            F::Divide => format!("{first} ÷ {term}"),
            F::Reciprocal => format!("1 ÷ {term}"),
            F::Square => format!("{term}²"),
            F::Sqrt => format!("√{term}"),
            F::Exp => raised("e", x),
            F::Power | F::YToTheX | F::TenToTheX => {
                let (base, exponent) = self.base_and_exponent();
                raised(&base.as_term(), exponent)
            }
            F::Sin | F::Cos | F::Tan => format!("{} {angle}", self.function.keys()),
            F::Polar => format!("({x}, {y}) in polar form"),
            F::Rect => format!("the point {x} away at {angle}"),
            function => format!("{} {term}", function.keys()),
        }
    }
}
