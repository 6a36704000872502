//! One function key's work, as the machine did it and as the library does.

use cordic35_algorithms::Step;
use cordic35_algorithms::decimal::{Function, Number};
use cordic35_chipset::{Address, State};

use crate::Probes;

/// More steps than any algorithm takes; microcode that loops for ever adds no more.
const MOST_STEPS: usize = 1000;

/// The same step of the machine and of the library. One that has finished has `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComparedStep {
    /// Read from the registers.
    pub machine: Option<Step>,
    /// The word time at whose start the registers held it.
    pub word: Option<u64>,
    /// The library's step.
    pub library: Option<Step>,
}

impl ComparedStep {
    /// Whether both have the step, and the library has every value that was read.
    pub fn agrees(&self) -> bool {
        let Some((machine, library)) = self.machine.zip(self.library) else {
            return false;
        };
        let values = [
            (machine.x, library.x),
            (machine.y, library.y),
            (machine.z, library.z),
        ];
        (machine.stage, machine.shift) == (library.stage, library.shift)
            && (machine.digit.is_none() || machine.digit == library.digit)
            && values
                .iter()
                .all(|(read, known)| read.is_none() || read == known)
    }
}

/// A function's steps. Show it each word that the machine runs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Calculation {
    function: Function,
    arguments: (Number, Number),
    steps: Vec<ComparedStep>,
    observed: usize,
}

impl Calculation {
    /// Begins with the state in which the key was read. `None` unless the stack holds numbers.
    pub fn begin(function: Function, state: &State, probes: &Probes) -> Option<Self> {
        let x = Number::from_bcd(state.registers.c.bits())?;
        let y = Number::from_bcd(state.registers.d.bits());
        let y = y.or((!function.takes_y()).then_some(Number::ZERO))?;
        let mut steps = Vec::new();
        // An argument outside the domain just has no steps.
        let _ = function.evaluate(x, y, &mut steps);
        let readable = steps
            .into_iter()
            .filter(|step| probes.read_stage(function, step.stage));
        let steps = readable.map(|step| ComparedStep {
            machine: None,
            word: None,
            library: Some(step),
        });
        Some(Self {
            function,
            arguments: (x, y),
            steps: steps.collect(),
            observed: 0,
        })
    }

    /// Takes word time `word`, which executed the instruction at `address` between two states.
    pub fn observe(&mut self, probes: &Probes, word: u64, address: Address, states: [&State; 2]) {
        let room = MOST_STEPS - self.observed;
        for (step, after) in probes.steps(self.function, address, states).take(room) {
            let row = ComparedStep {
                machine: Some(step),
                word: Some(word + u64::from(after)),
                library: self.steps.get(self.observed).and_then(|row| row.library),
            };
            match self.steps.get_mut(self.observed) {
                Some(place) => *place = row,
                None => self.steps.push(row),
            }
            self.observed += 1;
        }
    }

    /// The function.
    pub fn function(&self) -> Function {
        self.function
    }

    /// The function and its arguments, such as `tan 30` or `2^9`.
    pub fn title(&self) -> String {
        let (x, y) = (self.arguments.0.plain(), self.arguments.1.plain());
        match self.function {
            Function::Power => format!("{x}^{y}"),
            function => format!("{} {x}", function.keys()),
        }
    }

    /// The steps in order.
    pub fn steps(&self) -> &[ComparedStep] {
        &self.steps
    }

    /// The index of the first step in which machine and library differ.
    pub fn first_difference(&self) -> Option<usize> {
        self.steps.iter().position(|step| !step.agrees())
    }
}
