//! Two HP-45s that get the same keys, and are compared after each.

use std::error::Error;
use std::fmt;

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::{Calculator, Model, Outcome, Setup, Stall, parse_script};
use cordic35_chipset::{Engine, KeyCode, Register, Registers, RomImage, State, WordEngine};

use super::cases;

/// The original, and then the firmware.
type Calculators = [Calculator<WordEngine>; 2];

/// How many of a kind's differences are shrunk and shown.
const EXAMPLES: usize = 3;

pub(crate) struct Pair {
    model: Model,
    switched_on: Calculators,
}

/// The outcome of one kind of case.
pub(crate) struct Tally {
    name: String,
    cases: u64,
    pub(crate) differences: u64,
    examples: Vec<String>,
}

impl Pair {
    pub(crate) fn new(original: RomImage) -> Result<Self, Box<dyn Error>> {
        let setup = Setup::new(None, Model::builtin("hp45"))?;
        let power_on = State::power_on(setup.model().board(), setup.model().data_registers());
        let original = Calculator::new(WordEngine::new(original, power_on));
        let mut switched_on = [original, setup.word_calculator()];
        for calculator in &mut switched_on {
            calculator.run_keys(&[])?;
        }
        let model = setup.model().clone();
        Ok(Self { model, switched_on })
    }

    /// Compares the sequences with the seeds from 0 up, each from power-on.
    pub(crate) fn sequences(&self, count: u64) -> Tally {
        let mut tally = Tally::new("key sequences", count);
        for pieces in (0..count).map(cases::sequence) {
            if self.difference_in(&pieces).is_some() {
                tally.add(|| self.shrunk(pieces));
            }
        }
        tally
    }

    /// Compares a function on a random stack and random storage, in a random display mode.
    ///
    /// The numbers are put straight into the registers, as typing them would take most of the time.
    pub(crate) fn arguments(&self, function: &str, count: u64) -> Tally {
        let mut tally = Tally::new(function, count);
        let keys = self.parse(function);
        for seed in 0..count {
            let random = &mut cases::random(seed);
            let numbers: [Number; 13] = std::array::from_fn(|_| cases::number(random));
            let mode = cases::display_mode(random);
            let (mut calculators, mode_keys) = (self.switched_on.clone(), self.parse(&mode));
            for calculator in &mut calculators {
                let state = filled(calculator.engine().state(), &numbers);
                calculator.engine_mut().set_state(state);
                // This also brings the display up to date with X.
                calculator.run_keys(&mode_keys).expect("a mode can be set");
            }
            if let Some(difference) = first_difference(&mut calculators, &keys) {
                tally.add(|| format!("{} {mode} {function}{difference}", entry(&numbers)));
            }
        }
        tally
    }

    fn parse(&self, keys: &str) -> Vec<KeyCode> {
        parse_script(&self.model, keys).expect("the cases use the HP-45's names")
    }

    fn difference_in(&self, pieces: &[String]) -> Option<String> {
        let keys = self.parse(&pieces.join(" "));
        first_difference(&mut self.switched_on.clone(), &keys)
    }

    /// Drops every piece that the difference does not need, and describes what is left.
    fn shrunk(&self, mut pieces: Vec<String>) -> String {
        let without = |pieces: &[String], index| [&pieces[..index], &pieces[index + 1..]].concat();
        while let Some(shorter) = (0..pieces.len())
            .map(|index| without(&pieces, index))
            .find(|shorter| self.difference_in(shorter).is_some())
        {
            pieces = shorter;
        }
        pieces.join(" ") + &self.difference_in(&pieces).unwrap_or_default()
    }
}

/// Puts the numbers into registers 1 to 9, and then into T, Z, Y and X.
fn filled(mut state: State, numbers: &[Number; 13]) -> State {
    let Registers { c, d, e, f, .. } = &mut state.registers;
    for (register, number) in state.data[1..].iter_mut().chain([f, e, d, c]).zip(numbers) {
        *register = Register::new(number.to_bcd());
    }
    state
}

/// The keys that do what [`filled`] does.
fn entry(numbers: &[Number; 13]) -> String {
    let (stored, stack) = numbers.split_at(9);
    let store = |(register, number): (u8, &Number)| format!("{} sto {register} ", number.keys());
    let stack = Vec::from_iter(stack.iter().map(|number| number.keys()));
    String::from_iter((1..).zip(stored).map(store)) + &stack.join(" enter ")
}

/// Both sides after the first key that sets them apart. A stall agrees with nothing.
fn first_difference(calculators: &mut Calculators, keys: &[KeyCode]) -> Option<String> {
    keys.iter().find_map(|&key| {
        let [original, firmware] = calculators.each_mut().map(|side| side.run_keys(&[key]));
        let agree =
            matches!((&original, &firmware), (Ok(one), Ok(other)) if seen(one) == seen(other));
        (!agree).then(|| {
            let [original, firmware] = [original, firmware].map(described);
            format!("\n    original  {original}\n    firmware  {firmware}")
        })
    })
}

/// All that a user can find out: the display, the stack, the modes in M, and the storage.
fn seen(outcome: &Outcome) -> impl PartialEq {
    let Registers { c, d, e, f, m, .. } = outcome.state.registers;
    let display = (outcome.readout, outcome.blinking);
    (display, [c, d, e, f, m], &outcome.state.data)
}

fn described(outcome: Result<Outcome, Stall>) -> String {
    let describe = |outcome: Outcome| {
        let Registers { c, d, e, f, m, .. } = outcome.state.registers;
        let blinking = if outcome.blinking { " blinking" } else { "" };
        let storage = String::from_iter(outcome.state.data.iter().map(|each| format!(" {each}")));
        let readout = outcome.readout;
        format!("{readout}{blinking}, stack {c} {d} {e} {f}, M {m}, storage{storage}")
    };
    outcome.map_or_else(|stall| stall.to_string(), describe)
}

impl Tally {
    fn new(name: &str, cases: u64) -> Self {
        Self {
            name: name.to_owned(),
            cases,
            differences: 0,
            examples: Vec::new(),
        }
    }

    fn add(&mut self, describe: impl FnOnce() -> String) {
        self.differences += 1;
        if self.examples.len() < EXAMPLES {
            self.examples.push(describe());
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, cases) = (&self.name, self.cases);
        write!(f, "{name}: {cases} compared, {} differ", self.differences)?;
        (self.examples.iter()).try_for_each(|example| write!(f, "\n  {example}"))
    }
}
