//! Finds short cases that a firmware's built-in suite lacks, and prints them for its `suite.ron`.
//!
//! ```sh
//! cargo run --release -p cordic35-harness --example grow_suite -- MODEL [faults]
//! ```
//!
//! From a pool of random cases it picks those that take a branch a way that the suite does not.
//! With `faults`, it also flips each bit of the firmware in turn, and adds a case for each flip that
//! the pool notices and the suite does not. The results are the firmware's own, so check the new
//! suite against the original ROM, where there is one.

use std::error::Error;

use cordic35_calculator::{Calculator, Coverage, Model, Outcome, Script, Setup};
use cordic35_chipset::{Address, RomImage, Word, WordEngine};
use cordic35_harness::check::{Finding, RegressionFile};
use cordic35_harness::compare::Arguments;
use cordic35_harness::{Column, CoverageReport};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ARGUMENTS_A_FUNCTION: u64 = 1500;
const SEQUENCES: usize = 12_000;
const SEED: u64 = 35;

/// A script, what the firmware gives for it, and what it runs on the way.
struct Case {
    keys: String,
    script: Script,
    outcome: Outcome,
    coverage: Coverage,
}

fn main() -> Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let model = arguments.first().and_then(|name| Model::builtin(name));
    let setup = Setup::new(None, Some(model.ok_or("give a built-in model")?))?;
    let firmware = setup.firmware().ok_or("that model has no firmware")?;
    let suite = RegressionFile::built_in_for(firmware);
    let pool = pool(&setup)?;

    let covered = Coverage::default();
    let counting = setup.clone().with_coverage(covered.clone());
    assert!(passes(&suite, &counting), "the suite fails as it is");
    let report = || CoverageReport::new(&setup, &covered, "");
    let mut added = Vec::new();
    for branch in Vec::from_iter(report().one_way_branches()) {
        for way in 0..2 {
            let goes = |case: &&Case| case.coverage.ways(branch)[way];
            if let Some(case) = pool
                .iter()
                .find(goes)
                .filter(|_| !covered.ways(branch)[way])
            {
                counting.word_calculator().run_script(&case.script)?;
                added.push(case);
            }
        }
    }
    if arguments.get(1).is_some_and(|word| word == "faults") {
        add_for_faults(&setup, &suite, &pool, &mut added)?;
    }
    for case in added {
        println!(
            "        (keys: {:?}, {}),",
            case.keys,
            expectations(&case.outcome)
        );
    }
    eprintln!("With these, {}.", report());
    Ok(())
}

fn add_for_faults<'a>(
    setup: &Setup,
    suite: &RegressionFile,
    pool: &'a [Case],
    added: &mut Vec<&'a Case>,
) -> Result<()> {
    let (mut tried, mut unnoticed) = (0, 0);
    for (address, _) in setup.program().origins() {
        for bit in 0..10 {
            tried += 1;
            let faulty = with_fault(setup, address, bit)?;
            let calculator = faulty.word_calculator();
            let notices = |case: &&Case| case.coverage.ran(address) && differs(&calculator, case);
            if passes(suite, &faulty) && !added.iter().any(notices) {
                match pool.iter().find(notices) {
                    Some(case) => added.push(case),
                    None => unnoticed += 1,
                }
            }
        }
    }
    eprintln!("Of {tried} one-bit faults, {unnoticed} change no result in the suite or the pool.");
    Ok(())
}

fn with_fault(setup: &Setup, address: Address, bit: u16) -> Result<Setup> {
    let mut words = setup.image().words().to_vec();
    let word = &mut words[address.linear()];
    *word = Word::new(word.bits() ^ 1 << bit).ok_or("a word has ten bits")?;
    let program = RomImage::new(words)?.into();
    Ok(Setup::new(Some(program), Some(setup.model().clone()))?)
}

/// It stops at the first case that fails.
fn passes(suite: &RegressionFile, setup: &Setup) -> bool {
    let checked = suite.check_each::<Box<dyn Error>>(setup, &[], |finding| match finding {
        Finding::Verdict(verdict) if verdict.failure.is_some() => Err("a case fails".into()),
        _ => Ok(()),
    });
    checked.is_ok()
}

fn differs(calculator: &Calculator<WordEngine>, case: &Case) -> bool {
    let seen = |outcome: &Outcome| {
        let [_, _, c, stack @ ..] = outcome.state.registers.all();
        (
            outcome.readout,
            outcome.blinking,
            (!outcome.blinking).then_some(c),
            stack,
        )
    };
    let outcome = calculator.clone().run_script(&case.script);
    !outcome.is_ok_and(|outcome| seen(&outcome) == seen(&case.outcome))
}

/// All that [`differs`] looks at. C is left out while the display blinks, as it may count the time.
fn expectations(outcome: &Outcome) -> String {
    use Column::{C, D, Display, E, F, M};
    let columns = [Display, C, D, E, F, M].into_iter();
    let columns = columns.filter(|&column| column != C || !outcome.blinking);
    let fields = columns.map(|column| format!("{}: \"{}\", ", column.name(), column.of(outcome)));
    format!(
        "{}blinking: {}",
        String::from_iter(fields),
        outcome.blinking
    )
}

/// Each function on hard arguments, and random keys, with the shortest scripts first.
fn pool(setup: &Setup) -> Result<Vec<Case>> {
    let (model, mut random) = (setup.model(), Pcg64Mcg::seed_from_u64(SEED));
    let library = setup.firmware().ok_or("no firmware")?.library();
    let names = Vec::from_iter(model.keys().map(|key| key.names[0].as_str()));
    let mut keys = |most: usize| {
        let mut pick = |from: usize| random.random_range(0..from);
        // A few favoured keys make long numbers and repeated keys likely.
        let favoured = Vec::from_iter((0..2 + pick(20)).map(|_| names[pick(names.len())]));
        Vec::from_iter((0..=pick(most)).map(|_| favoured[pick(favoured.len())])).join(" ")
    };
    let mut scripts = Vec::from_iter((0..SEQUENCES).map(|_| keys(24)));
    let has_radians = Script::parse(model, "rad").is_ok();
    for function in library.functions() {
        for (index, (x, y)) in Arguments::random(ARGUMENTS_A_FUNCTION, SEED)
            .iter()
            .enumerate()
        {
            let before = match index % 8 {
                0 => "1 sto 2 enter 3 enter 4 enter ",
                1..4 if has_radians => "rad ",
                _ => "",
            };
            let y = function.takes_y().then(|| format!("{} enter ", y.plain()));
            let after = if index % 5 == 0 {
                keys(3)
            } else {
                String::new()
            };
            let key = library.keys(function).unwrap_or_default();
            let script = format!(
                "{before}{}{} {key} {after}",
                y.unwrap_or_default(),
                x.plain()
            );
            scripts.push(script.trim().to_owned());
        }
    }
    scripts.sort_by_key(String::len);
    let run = |keys: String| {
        let (script, coverage) = (Script::parse(model, &keys).ok()?, Coverage::default());
        let mut calculator = setup
            .clone()
            .with_coverage(coverage.clone())
            .word_calculator();
        let outcome = calculator.run_script(&script).ok()?;
        Some(Case {
            keys,
            script,
            outcome,
            coverage,
        })
    };
    // This decodes the firmware once, so that the clones above need not.
    setup.word_calculator();
    Ok(scripts.into_iter().filter_map(run).collect())
}
