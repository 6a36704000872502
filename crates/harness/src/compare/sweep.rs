//! Running many cases on all cores, and gathering them in order.

use std::str::FromStr;

use cordic35_algorithms::decimal::{self, Number};
use cordic35_chipset::KeyCode;
use rand::RngExt;
use rayon::prelude::*;

use super::arguments::{Case, generator};
use super::differences::{Difference, Recipe};
use super::machine::Entered;
use super::reading::{Answer, Reading};
use super::shrink::{shorter_sequences, shrink, simpler_cases};
use super::summary::Trial;
use super::truth::Oracle;
use super::{Arguments, Chain, CompareError, Differences, Machine, Summary};

/// The most cases that one thread takes at a time.
const CHUNK: usize = 256;
/// The chunks for each thread that are in memory at once.
const CHUNKS_IN_A_BATCH: usize = 4;
const KEYS_IN_A_SEQUENCE: usize = 24;

/// `I/N`: every Nth case, starting with the Ith.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    first: u64,
    of: usize,
}

impl Shard {
    /// How many of `count` cases fall to this shard.
    pub fn share(self, count: u64) -> u64 {
        count.saturating_sub(self.first).div_ceil(self.of as u64)
    }
}

impl FromStr for Shard {
    type Err = CompareError;

    fn from_str(text: &str) -> Result<Self, CompareError> {
        let numbers = |(index, of): (&str, &str)| Some((index.parse().ok()?, of.parse().ok()?));
        match text.split_once('/').and_then(numbers) {
            Some((index, of)) if (1..=of).contains(&index) => Ok(Self {
                first: index as u64 - 1,
                of,
            }),
            _ => Err(CompareError(
                "expected I/N with I from 1 to N, such as 2/8".into(),
            )),
        }
    }
}

/// What is held against what. Its results do not depend on the number of threads.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The microcode under test.
    pub actual: Machine,
    /// The microcode that is taken to be right; `None` for the algorithm library.
    pub expected: Option<Machine>,
    /// The part of each sweep to run.
    pub shard: Shard,
    /// How many of the largest differences to keep.
    pub top: usize,
    /// Whether to measure results against true values, which takes most of the time.
    pub true_values: bool,
}

/// A chunk of cases, keyed in on both sides.
struct Cases<'a> {
    each: Vec<Case>,
    actual: Vec<Entered<'a>>,
    expected: Option<Vec<Entered<'a>>>,
}

impl Comparison {
    /// Whole sweeps with true values, keeping ten differences.
    pub fn new(actual: Machine, expected: Option<Machine>) -> Self {
        Self {
            actual,
            expected,
            shard: Shard { first: 0, of: 1 },
            top: 10,
            true_values: true,
        }
    }

    /// Compares the results for each argument. `progress` is told of each chunk of cases done.
    pub fn sweep(&self, chain: &Chain, arguments: &Arguments, progress: impl Fn(u64)) -> Summary {
        let mut summaries = self.sweep_each(std::slice::from_ref(chain), arguments, progress);
        summaries.remove(0)
    }

    /// Sweeps several chains at once, which is quicker: each argument is keyed in only once.
    pub fn sweep_each(
        &self,
        chains: &[Chain],
        arguments: &Arguments,
        progress: impl Fn(u64),
    ) -> Vec<Summary> {
        let summary =
            |chain: &Chain| Summary::new(chain.keys(self.actual.library()), arguments, self.top);
        let mut summaries: Vec<_> = chains.iter().map(summary).collect();
        let trials = |chunk: &[u64]| {
            let arguments = Vec::from_iter(chunk.iter().map(|&index| arguments.get(index)));
            // One for the functions of X alone, and one for those of X and Y.
            let mut cases = [None, None];
            let trials_of = |chain: &Chain| {
                let cases = &mut cases[usize::from(chain.takes_y())];
                self.trials(
                    cases.get_or_insert_with(|| self.cases(chain, &arguments)),
                    chain,
                )
            };
            Vec::from_iter(chains.iter().map(trials_of))
        };
        let gather = |trials: Vec<Vec<Trial>>| {
            for (summary, trials) in summaries.iter_mut().zip(trials) {
                trials.into_iter().for_each(|trial| summary.add(trial));
            }
        };
        self.run(arguments.count(), trials, gather, progress);
        // A range or a single argument is the user's own choice, and is left as it is.
        if arguments.ends().is_none() {
            for (summary, chain) in summaries.iter_mut().zip(chains) {
                (summary.differences).shrink(|found| self.shrunk(chain, found));
            }
        }
        summaries
    }

    /// A simpler case that differs by about as much, and so likely has the same cause.
    fn shrunk(&self, chain: &Chain, found: &Difference) -> Option<Difference> {
        let Recipe::Arguments(case) = found.recipe else {
            return None;
        };
        let difference = |case: &Case| {
            let cases = self.cases(chain, &[(case.x, case.y.unwrap_or(Number::ZERO))]);
            self.trials(&cases, chain).pop()?.difference
        };
        let is_alike = |case: &Case| difference(case).is_some_and(|it| it.band() == found.band());
        difference(&shrink(case, simpler_cases, is_alike))
    }

    fn cases(&self, chain: &Chain, arguments: &[(Number, Number)]) -> Cases<'_> {
        let case = |&(x, y): &(Number, Number)| self.actual.case(chain, x, y);
        let each = Vec::from_iter(arguments.iter().map(case));
        Cases {
            actual: self.actual.enter_each(&each),
            expected: (self.expected.as_ref()).map(|machine| machine.enter_each(&each)),
            each,
        }
    }

    /// One side runs all the cases before the other does, which keeps its microcode in the cache.
    fn trials(&self, cases: &Cases<'_>, chain: &Chain) -> Vec<Trial> {
        let read =
            |side: &[Entered<'_>]| Vec::from_iter(side.iter().map(|entered| entered.read(chain)));
        let actual = read(&cases.actual);
        let predict = |case: &Case| {
            chain
                .evaluate(self.actual.library(), case.operands())
                .into()
        };
        let expected = match &cases.expected {
            Some(side) => read(side),
            None => cases.each.iter().map(predict).collect(),
        };
        let trial = |(&case, (actual, expected))| self.trial(case, chain, actual, expected);
        cases
            .each
            .iter()
            .zip(actual.iter().zip(&expected))
            .map(trial)
            .collect()
    }

    fn trial(&self, case: Case, chain: &Chain, actual: &Reading, expected: &Reading) -> Trial {
        let accuracy = match actual.answer {
            Answer::Number(result) if self.true_values => {
                // The operating manual speaks only of the HP-35.
                let has_bounds = decimal::LIBRARY.is_for_same_calculator(self.actual.library());
                Oracle::with(|oracle| oracle.accuracy(chain, case.operands(), has_bounds, result))
            }
            _ => None,
        };
        let difference = actual.contrast(expected).map(|contrast| {
            let gap = actual.gap(expected);
            Difference {
                recipe: Recipe::Arguments(case),
                keys: format!("{case} {}", chain.keys(self.actual.library())),
                contrast,
                gap,
                weight: gap.unwrap_or(f64::INFINITY),
            }
        });
        Trial {
            case,
            answer: actual.answer,
            accuracy,
            difference,
        }
    }

    /// Compares two machines after each key of seeded random sequences, from power-on.
    pub fn key_sequences(
        &self,
        count: u64,
        seed: u64,
        progress: impl Fn(u64),
    ) -> Result<Differences, CompareError> {
        let no_rom = || CompareError("key sequences need a second ROM".into());
        let machines = [&self.actual, self.expected.as_ref().ok_or_else(no_rom)?];
        let mut differences = Differences::new(self.top);
        let trials = |chunk: &[u64]| {
            Vec::from_iter(
                chunk
                    .iter()
                    .map(|&index| key_sequence(machines, seed, index)),
            )
        };
        let gather = |cases: Vec<_>| cases.into_iter().for_each(|case| differences.add(case));
        self.run(count, trials, gather, progress);
        differences.shrink(|found| {
            let Recipe::Keys(keys) = &found.recipe else {
                return None;
            };
            let differs = |keys: &Vec<KeyCode>| first_difference(machines, keys).is_some();
            let shortest = shrink(keys.clone(), |keys| shorter_sequences(keys), differs);
            first_difference(machines, &shortest)
        });
        Ok(differences)
    }

    /// Runs `trials` on chunks of this shard's indices in parallel, and gathers the results in order.
    fn run<T: Send>(
        &self,
        count: u64,
        trials: impl Fn(&[u64]) -> T + Sync,
        mut gather: impl FnMut(T),
        progress: impl Fn(u64),
    ) {
        let mut indices = (self.shard.first..count).step_by(self.shard.of).peekable();
        let chunks = CHUNKS_IN_A_BATCH * rayon::current_num_threads();
        while indices.peek().is_some() {
            let batch: Vec<u64> = indices.by_ref().take(chunks * CHUNK).collect();
            let chunk = batch.len().div_ceil(chunks);
            let results: Vec<T> = batch.par_chunks(chunk).map(&trials).collect();
            progress(batch.len() as u64);
            results.into_iter().for_each(&mut gather);
        }
    }
}

/// Presses random keys on both machines until they differ. Shorter sequences are listed first.
fn key_sequence(machines: [&Machine; 2], seed: u64, index: u64) -> Option<Difference> {
    let mut random = generator(seed, index);
    let keys: Vec<_> = machines[0].model().keys().collect();
    // A few favoured keys make long numbers and repeated keys likely.
    let favoured: Vec<_> = (0..random.random_range(2..36))
        .map(|_| keys[random.random_range(0..keys.len())])
        .collect();
    let draw = |_| favoured[random.random_range(0..favoured.len())].code;
    first_difference(machines, &Vec::from_iter((0..KEYS_IN_A_SEQUENCE).map(draw)))
}

/// Presses `keys` on both machines, from power-on, until they differ.
fn first_difference(machines: [&Machine; 2], keys: &[KeyCode]) -> Option<Difference> {
    let mut calculators = machines.map(|machine| machine.switched_on.clone());
    keys.iter().enumerate().find_map(|(index, &key)| {
        let [actual, expected] =
            [0, 1].map(|side| machines[side].reading(calculators[side].run_keys(&[key])));
        let contrast = actual.contrast(&expected)?;
        let pressed = &keys[..=index];
        let names = pressed.iter().map(|&key| machines[0].model().key_name(key));
        Some(Difference {
            recipe: Recipe::Keys(pressed.to_vec()),
            contrast,
            keys: Vec::from_iter(names).join(" "),
            gap: None,
            weight: -(pressed.len() as f64),
        })
    })
}
