//! Putting a program into a machine and reading it back, both through the keyboard and the display.
//!
//! All of it happens on a copy of the machine, so a failure loses nothing.

use cordic35_chipset::{Card, Engine, KeyCode, State, WordEngine};

use super::codes::Codes;
use super::program::{ProgramError, UserProgram};
use crate::calculator::Calculator;
use crate::model::Model;
use crate::script::Script;
use crate::setup::Setup;
use crate::step::Step;

/// A machine that is still busy after this many word times is running a program or a timer.
const PATIENCE: u64 = 50_000;

impl UserProgram {
    /// The program that a machine holds, found by stepping through it.
    pub fn of_state(setup: &Setup, state: &State) -> Result<Self, ProgramError> {
        let codes = codes_of(setup.model())?;
        let steps = step_through(&codes, &mut at_rest(setup, state)?)?;
        Ok(Self {
            steps: codes.describe(steps),
            ..Self::default()
        })
    }

    /// The keys that replace a waiting machine's program by this one, and leave it in RUN at the top.
    pub fn script(&self, model: &Model) -> Result<Script, ProgramError> {
        let codes = codes_of(model)?;
        let memory = codes.memory;
        let mut script = [
            steps_of(model, &memory.open),
            steps_of(model, &memory.clear),
        ]
        .concat();
        let places = if memory.clear.is_empty() {
            memory.steps.into()
        } else {
            self.steps.len()
        };
        let own = self.steps.iter().map(|step| &step.keys);
        let mut before: &[KeyCode] = &[];
        for keys in own.chain(std::iter::repeat(&codes.empty)).take(places) {
            if !before.is_empty() && would_join(&codes, before, keys[0]) {
                script.extend(steps_of(model, &memory.separate));
            }
            script.extend(keys.iter().copied().map(Step::Key));
            before = keys;
        }
        Ok(script
            .into_iter()
            .chain(steps_of(model, &memory.close))
            .collect())
    }

    /// The machine with this program keyed in and checked, in RUN at the top. Its numbers are kept.
    pub fn load(&self, setup: &Setup, state: &State) -> Result<State, ProgramError> {
        let codes = codes_of(setup.model())?;
        let mut calculator = at_rest(setup, state)?;
        let loaded = calculator.run_script(&self.script(setup.model())?)?.state;
        let stored = step_through(&codes, &mut calculator)?;
        let wanted = |index: usize| {
            self.steps
                .get(index)
                .map_or(&codes.empty, |step| &step.keys)
        };
        let wrong =
            (0..stored.len().max(self.steps.len())).find(|&at| stored.get(at) != Some(wanted(at)));
        wrong.map_or(Ok(loaded), |index| Err(ProgramError::NotStored(index + 1)))
    }

    /// A magnetic card that holds this program.
    pub fn card(&self, setup: &Setup) -> Result<Card, ProgramError> {
        let loaded = self.load(setup, &setup.word_calculator().engine().state())?;
        let no_reader = || ProgramError::NoCardReader(setup.model().name().to_owned());
        Ok(Card {
            steps: Some(loaded.program.ok_or_else(no_reader)?.store.steps),
            clipped: false,
        })
    }
}

fn codes_of(model: &Model) -> Result<Codes<'_>, ProgramError> {
    Codes::of(model).ok_or_else(|| ProgramError::NotProgrammable(model.name().to_owned()))
}

fn steps_of(model: &Model, script: &str) -> Vec<Step> {
    let script = Script::parse(model, script).expect("a model's scripts are checked when it loads");
    script.steps().to_vec()
}

/// Whether `next`, pressed straight after the step `before`, would merge with it or edit the program.
fn would_join(codes: &Codes<'_>, before: &[KeyCode], next: KeyCode) -> bool {
    let merges = codes
        .split(&[before, &[next]].concat())
        .is_ok_and(|steps| steps.len() == 1);
    let is_shifted = codes.shift_after(&[before.to_vec()]).is_some();
    merges || (is_shifted && codes.model.key_named("clx") == Some(next))
}

/// A copy of the machine that waits for a key, with any program, timer or blinking stopped.
fn at_rest(setup: &Setup, state: &State) -> Result<Calculator<WordEngine>, ProgramError> {
    let mut calculator = setup.word_calculator_at(state);
    if !calculator.settles_within(PATIENCE)
        && let Some(stop) = setup.model().key_named("rs")
    {
        calculator.press(stop);
        calculator.release(stop);
    }
    // The key that ends a blink does nothing else.
    if calculator.run_keys(&[])?.blinking {
        calculator.run_keys(setup.model().key_named("enter").as_slice())?;
    }
    Ok(calculator)
}

/// Presses SST through the whole memory, and reads each step's code from the display.
fn step_through(
    codes: &Codes<'_>,
    calculator: &mut Calculator<WordEngine>,
) -> Result<Vec<Vec<KeyCode>>, ProgramError> {
    let model = codes.model;
    calculator.run_script(&steps_of(model, &codes.memory.open).into_iter().collect())?;
    let read = |number: usize| {
        let shown = calculator
            .run_keys(model.key_named("sst").as_slice())?
            .readout
            .text();
        // The HP-55 puts the line and a point first. The HP-65 has dashes around a full memory's steps.
        let code = shown
            .split_once('.')
            .map_or(shown.trim_matches('-'), |(_, code)| code);
        let keys: Option<Vec<_>> = code
            .split_whitespace()
            .map(|word| codes.keys_of(word))
            .collect();
        let keys = keys
            .map(|keys| keys.concat())
            .filter(|keys| !keys.is_empty());
        keys.ok_or(ProgramError::UnknownStep(number, shown))
    };
    (1..=codes.memory.steps.into()).map(read).collect()
}
