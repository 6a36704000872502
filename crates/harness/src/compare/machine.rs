//! Microcode on one side of a comparison.

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_calculator::{Calculator, Model, Outcome, Setup, Stall, parse_script};
use cordic35_chipset::{Engine, Event, KeyCode, WordEngine};
use cordic35_probe::{Calculation, Probes};

use super::reading::Reading;
use super::{Chain, CompareError};

/// Fills the stack and storage, so that a function which disturbs them shows.
const PRELOAD: &str = "1 sto 2 enter 3 enter 4 enter";
/// Far longer than any function takes.
const WORDS_WATCHED: usize = 100_000;

/// An HP-35 with some microcode. Arguments are keyed in, so it needs no labels.
#[derive(Clone, Debug)]
pub struct Machine {
    pub(super) model: Model,
    pub(super) switched_on: Calculator<WordEngine>,
    preloaded: Calculator<WordEngine>,
}

impl Machine {
    /// Fails unless the model has the HP-35's keys and the microcode answers them.
    pub fn new(setup: &Setup) -> Result<Self, CompareError> {
        let model = setup.model().clone();
        let functions = Function::ALL.iter().map(|function| function.keys());
        for keys in functions.chain(["0123456789. chs eex", PRELOAD]) {
            parse_script(&model, keys)
                .map_err(|error| CompareError(format!("only an HP-35 can be compared: {error}")))?;
        }
        let unusable = |stall: Stall| CompareError(stall.to_string());
        let mut switched_on = setup.word_calculator();
        switched_on.run_keys(&[]).map_err(unusable)?;
        let mut preloaded = switched_on.clone();
        preloaded
            .run_keys(&keys(&model, PRELOAD))
            .map_err(unusable)?;
        Ok(Self {
            model,
            switched_on,
            preloaded,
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
        if calculator
            .run_keys(&keys(&self.model, &chain.entry(x, y)))
            .is_ok()
        {
            for &function in &chain.0 {
                let watched = watch(
                    &mut calculator,
                    &keys(&self.model, function.keys()),
                    function,
                    probes,
                );
                calculations.extend(watched.filter(|_| probes.cover(function)));
            }
        }
        calculations
    }

    /// Keys in `entry`, then each function up to the first that blinks.
    pub(super) fn read(&self, entry: &str, chain: &Chain) -> Reading {
        let mut calculator = self.preloaded.clone();
        let mut press = |script| calculator.run_keys(&keys(&self.model, script));
        let entered = press(entry);
        let apply = |before: Outcome, function: &Function| {
            if before.blinking {
                Ok(before)
            } else {
                press(function.keys())
            }
        };
        entered
            .and_then(|entered| chain.0.iter().try_fold(entered, apply))
            .into()
    }
}

fn keys(model: &Model, script: &str) -> Vec<KeyCode> {
    parse_script(model, script).expect("the model was checked for these keys")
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
