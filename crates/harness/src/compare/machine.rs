//! Microcode on one side of a comparison.

use std::collections::HashMap;
use std::sync::Arc;

use cordic35_algorithms::Library;
use cordic35_algorithms::decimal::{Function, Number};
use cordic35_calculator::{Calculator, Model, Outcome, Script, Setup, Stall, parse_script};
use cordic35_chipset::{Engine, Event, KeyCode, WordEngine};
use cordic35_probe::{Calculation, Probes, library_for};

use super::CompareError;
use super::arguments::{Case, RADIAN_MODE};
use super::chain::Chain;
use super::reading::Reading;

/// Fills the stack and storage, so that a function which disturbs them shows.
const PRELOAD: &str = "1 sto 2 enter 3 enter 4 enter";
/// Every key that a number may need.
const NUMBER_KEYS: &str = "0123456789 . chs eex";
/// Far longer than any function takes.
const WORDS_WATCHED: usize = 100_000;

/// A calculator with some microcode. Arguments are keyed in, so it needs no labels.
#[derive(Clone, Debug)]
pub struct Machine {
    setup: Arc<Setup>,
    library: &'static Library,
    radians: bool,
    enter: Vec<KeyCode>,
    function_keys: HashMap<Function, Vec<KeyCode>>,
    pub(super) switched_on: Calculator<WordEngine>,
    preloaded: Calculator<WordEngine>,
}

impl Machine {
    /// Fails unless the model has a scientific keyboard, and the microcode answers its keys.
    pub fn new(setup: &Setup) -> Result<Self, CompareError> {
        let (model, library) = (setup.model(), library_for(setup));
        let keys = |script: &str| {
            parse_script(model, script).map_err(|error| {
                CompareError(format!("only a scientific model can be compared: {error}"))
            })
        };
        let mut function_keys = HashMap::new();
        for function in library.functions() {
            // Later models call their y^x key `pow` too, but it takes its arguments the other way round.
            if function != Function::Power || keys("x^y").is_ok() {
                function_keys.insert(function, keys(library.keys(function).unwrap_or_default())?);
            }
        }
        keys(NUMBER_KEYS)?;
        let mut switched_on = setup.word_calculator();
        switched_on.run_keys(&[]).map_err(unusable)?;
        let mut preloaded = switched_on.clone();
        preloaded.run_keys(&keys(PRELOAD)?).map_err(unusable)?;
        Ok(Self {
            setup: Arc::new(setup.clone()),
            library,
            radians: false,
            enter: keys("enter")?,
            function_keys,
            switched_on,
            preloaded,
        })
    }

    /// The same, with angles in radians. Fails if it has no such mode.
    pub fn in_radians(mut self) -> Result<Self, CompareError> {
        let keys = parse_script(self.model(), RADIAN_MODE)
            .map_err(|_| CompareError(format!("the {} has only degrees", self.model().name())))?;
        self.preloaded.run_keys(&keys).map_err(unusable)?;
        Ok(Self {
            radians: true,
            ..self
        })
    }

    /// The mathematics that its microcode should follow.
    pub fn library(&self) -> &'static Library {
        self.library
    }

    /// The chain with `pow` as y^x, if that is what its key of this name does, as on the HP-45.
    pub fn with_own_power(&self, mut chain: Chain) -> Chain {
        let pow = parse_script(self.model(), Function::Power.keys()).ok();
        if pow.is_some() && pow.as_ref() == self.function_keys.get(&Function::YToTheX) {
            let powers = chain
                .0
                .iter_mut()
                .filter(|function| **function == Function::Power);
            powers.for_each(|function| *function = Function::YToTheX);
        }
        chain
    }

    /// Fails if it has no key for a function of the chain.
    pub fn check(&self, chain: &Chain) -> Result<(), CompareError> {
        let is_missing = |function: &&Function| !self.function_keys.contains_key(function);
        chain.0.iter().find(is_missing).map_or(Ok(()), |function| {
            let (model, function) = (self.model().name(), function.keys());
            Err(CompareError(format!(
                "the {model} has no function {function}"
            )))
        })
    }

    /// The steps of each function of the chain that `probes` cover, beside the library's.
    pub fn calculations(
        &self,
        probes: &Probes,
        chain: &Chain,
        x: Number,
        y: Number,
    ) -> Vec<Calculation> {
        let mut calculator = self.preloaded.clone();
        let mut calculations = Vec::new();
        if (calculator.run_keys(&self.entry_keys(self.case(chain, x, y)))).is_err() {
            return calculations;
        }
        for &function in &chain.0 {
            let watched = watch(&mut calculator, self.keys_of(function), function, probes);
            calculations.extend(watched.filter(|_| probes.cover(function)));
            // As in a sweep, an error ends the chain.
            if !calculator
                .run_keys(&[])
                .is_ok_and(|outcome| !outcome.blinking)
            {
                break;
            }
        }
        calculations
    }

    pub(super) fn model(&self) -> &Model {
        self.setup.model()
    }

    /// The case that gives a chain these arguments.
    pub(super) fn case(&self, chain: &Chain, x: Number, y: Number) -> Case {
        Case {
            x,
            y: chain.takes_y().then_some(y),
            radians: self.radians,
        }
    }

    /// What the user would see, with X read from wherever this model keeps it.
    pub(super) fn reading(&self, result: Result<Outcome, Stall>) -> Reading {
        Reading::of_machine(&self.setup, result)
    }

    /// Keys in each case on a calculator of its own. Where cases start with the same keys, those
    /// are run once and the calculator is copied.
    pub(super) fn enter_each(&self, cases: &[Case]) -> Vec<Entered<'_>> {
        let mut typed = Vec::from_iter(cases.iter().map(|&case| self.entry_keys(case)).zip(0..));
        typed.sort_unstable();
        let mut entered = Vec::with_capacity(typed.len());
        self.enter_rest(&self.preloaded, &typed, 0, &mut entered);
        entered.sort_by_cached_key(|(index, _)| *index);
        entered.into_iter().map(|(_, entered)| entered).collect()
    }

    /// `typed` holds each case's keys and index, sorted. All of them start with the same `done`
    /// keys, which `from` has already run.
    fn enter_rest<'a>(
        &'a self,
        from: &Calculator<WordEngine>,
        typed: &[(Vec<KeyCode>, usize)],
        done: usize,
        entered: &mut Vec<(usize, Entered<'a>)>,
    ) {
        let share_next_key = |one: &[KeyCode], other: &[KeyCode]| {
            one.len().min(other.len()) > done + 1 && one[done] == other[done]
        };
        for group in typed.chunk_by(|one, other| share_next_key(&one.0, &other.0)) {
            if let [(keys, _), _, ..] = group
                && let mut calculator = from.clone()
                && calculator.run_keys(&keys[done..=done]).is_ok()
            {
                self.enter_rest(&calculator, group, done + 1, entered);
                continue;
            }
            for (keys, index) in group {
                let mut calculator = from.clone();
                let outcome = calculator.run_keys(&keys[done..]);
                entered.push((
                    *index,
                    Entered {
                        machine: self,
                        calculator,
                        outcome,
                    },
                ));
            }
        }
    }

    fn keys_of(&self, function: Function) -> &[KeyCode] {
        self.function_keys.get(&function).map_or(&[], Vec::as_slice)
    }

    /// The keys that put a case's arguments on the stack.
    fn entry_keys(&self, case: Case) -> Vec<KeyCode> {
        let mut keys = Vec::with_capacity(32);
        for (number, then) in [(case.y, &self.enter[..]), (Some(case.x), &[])] {
            if let Some(number) = number {
                let script = Script::of_number(self.model(), number);
                let script = script.expect("the model was found to have every key of a number");
                keys.extend(script.steps().iter().filter_map(|step| step.key()));
                keys.extend(then);
            }
        }
        keys
    }
}

/// A machine with its arguments keyed in, from which any number of functions can start.
pub(super) struct Entered<'a> {
    machine: &'a Machine,
    calculator: Calculator<WordEngine>,
    outcome: Result<Outcome, Stall>,
}

impl Entered<'_> {
    /// Keys in each function, up to the first that blinks.
    pub(super) fn read(&self, chain: &Chain) -> Reading {
        let mut calculator = self.calculator.clone();
        let apply = |before: Outcome, &function: &Function| {
            if before.blinking {
                Ok(before)
            } else {
                calculator.run_keys(self.machine.keys_of(function))
            }
        };
        let entered = self.outcome.clone();
        (self.machine).reading(entered.and_then(|entered| chain.0.iter().try_fold(entered, apply)))
    }
}

fn unusable(stall: Stall) -> CompareError {
    CompareError(stall.to_string())
}

/// Presses a function's keys, and follows the last one word by word.
fn watch(
    calculator: &mut Calculator<WordEngine>,
    keys: &[KeyCode],
    function: Function,
    probes: &Probes,
) -> Option<Calculation> {
    let (&last, prefix) = keys.split_last()?;
    calculator.run_keys(prefix).ok()?;
    calculator.tap(last);
    let (mut before, mut calculation) = (calculator.engine().state(), None);
    for _ in 0..WORDS_WATCHED {
        let (word, event) = (calculator.engine().words(), calculator.step_word());
        let after = calculator.engine().state();
        let fetched = after.fetched_from(&before);
        if let Some((calculation, address)) = &mut calculation {
            Calculation::observe(calculation, probes, word, *address, [&before, &after]);
            *address = fetched;
        } else if event == Some(Event::KeyRead) {
            calculation = Some((Calculation::begin(function, &after, probes)?, fetched));
        }
        before = after;
        if calculator.is_waiting() {
            break;
        }
    }
    calculation.map(|(calculation, _)| calculation)
}
