//! What every story must do, whatever the microcode and the keys.
//!
//! The story crate's tests hold the firmwares to this, and the reference tests the original ROMs.

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::{Script, Setup};
use cordic35_debugger::{Debugger, Direction, Motion};
use cordic35_probe::library_of;
use cordic35_story::picture::Picture;
use cordic35_story::working::{Line, Working};
use cordic35_story::{Part, Step, Story};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Keys for Y and for X, at the edges of the functions' domains and of the range.
const SPECIAL_ARGUMENTS: [[&str; 2]; 15] = [
    ["0", "0"],
    ["2", "0"],
    ["0", "2"],
    ["2", "1"],
    ["2 chs", "3"],
    ["1", "1 chs"],
    ["3", "90"],
    ["45", "45"],
    ["2 chs", ".5"],
    ["7", "180 chs"],
    ["1", "eex chs 99"],
    ["eex 99", "9.999999999 eex 99"],
    ["1", ".9999999999"],
    ["eex chs 60", "eex 60 chs"],
    ["100", "230"],
];

/// The debugger's words, and what a float or a missing value would leave in the text.
const NOT_FOR_LEARNERS: [&str; 10] = [
    "library", "j", "agree", "pseudo", "mantissa", "nan", "inf", "floor", "cut", "abs",
];

pub(crate) fn story_of(setup: &Setup, keys: &str) -> Option<Story> {
    let mut debugger = Debugger::new(setup.clone());
    let script = Script::parse(setup.model(), keys).unwrap();
    debugger.type_script(&script).unwrap();
    debugger.go(Motion::Continue, Direction::Forward);
    Story::of(debugger.calculation()?, setup.model().clock_hz())
}

/// Whether `PROPTEST_CASES` asks for a longer run than the usual quick one.
fn is_thorough() -> bool {
    std::env::var_os("PROPTEST_CASES").is_some()
}

pub(crate) fn check_special_arguments(setup: &Setup) {
    let library = library_of(setup.model());
    // In a quick run, each function takes a share of the arguments.
    let shares = if is_thorough() { 1 } else { 5 };
    for (index, function) in library
        .functions()
        .filter_map(|it| library.keys(it))
        .enumerate()
    {
        for [y, x] in SPECIAL_ARGUMENTS
            .iter()
            .skip(index % shares)
            .step_by(shares)
        {
            check_story(setup, &format!("{y} enter {x} {function}"));
        }
    }
}

pub(crate) fn check_random_arguments(setup: &Setup) {
    let number = || {
        let exponent = prop_oneof![4 => -3..3, 1 => -99..100];
        let digits = (-9_999_999_999i128..=9_999_999_999, 0..10u32, exponent);
        digits.prop_map(|(units, zeros, exponent)| {
            let units = units - units % 10i128.pow(zeros);
            Number::new(units, exponent - 9)
                .unwrap_or(Number::ZERO)
                .keys()
        })
    };
    let library = library_of(setup.model());
    let functions = Vec::from_iter(library.functions().filter_map(|it| library.keys(it)));
    let modes = ["", "rad", "grd"].into_iter();
    let modes = Vec::from_iter(modes.filter(|mode| Script::parse(setup.model(), mode).is_ok()));
    let [functions, modes] = [functions, modes].map(prop::sample::select);
    let mut config = Config::default();
    config.cases = if is_thorough() { config.cases } else { 40 };
    (config.rng_seed, config.failure_persistence) = (RngSeed::Fixed(35), None);
    config.max_shrink_iters = 0;
    let cases = (modes, number(), number(), functions);
    let outcome = TestRunner::new(config).run(&cases, |(mode, y, x, function)| {
        check_story(setup, &format!("{mode} {y} enter {x} {function}"));
        Ok(())
    });
    outcome.unwrap();
}

fn check_story(setup: &Setup, keys: &str) {
    let case = format!("{} {keys}", setup.model().name());
    let story = story_of(setup, keys).unwrap_or_else(|| panic!("{case}: no story"));
    let case = format!("{case}\n{story}");
    let parts = Vec::from_iter(story.steps.iter().map(|step| step.part));
    assert!(
        matches!(parts[..], [Part::Question, .., Part::Answer]),
        "{case}"
    );
    assert!(story.steps.len() <= 40, "{case}");

    let text = story.to_string().to_lowercase();
    let mut words = text.split(|character: char| !character.is_alphabetic());
    assert_eq!(
        words.find(|word| NOT_FOR_LEARNERS.contains(word)),
        None,
        "{case}"
    );
    let beats = story.steps.iter().flat_map(|step| &step.beats);
    assert!(beats.map(|beat| beat.word).is_sorted(), "{case}");
    for step in &story.steps {
        let has_words = !step.text.is_empty() && !step.aside.text.is_empty();
        assert!(
            has_words && !step.beats.is_empty(),
            "{}: {case}",
            step.title
        );
        assert!(adds_up(step), "{}: {case}", step.title);
        let picture = format!("{:?}", step.picture);
        assert!(
            !picture.contains("NaN") && !picture.contains(" inf"),
            "{picture}: {case}"
        );
    }

    // The last picture shows what a plain run of the same keys does.
    let script = Script::parse(setup.model(), keys).unwrap();
    let outcome = setup.word_calculator().run_script(&script).unwrap();
    let Picture::Verdict(verdict) = &story.steps[story.steps.len() - 1].picture else {
        panic!("{case}")
    };
    assert_eq!(verdict.blinks, outcome.blinking, "{case}");
    let shown = outcome.readout.text().replace(' ', "");
    assert!(
        verdict.blinks || verdict.display.replace(' ', "") == shown,
        "{case}"
    );
}

fn number(text: &str) -> Option<f64> {
    text.replace('−', "-").parse().ok()
}

/// Whether a reader who checks the step's sums with a pencil finds them right.
fn adds_up(step: &Step) -> bool {
    let is_near = |one: f64, other: f64, size: f64| (one - other).abs() <= 2e-10 * size.abs();
    let sheet_adds_up = |lines: &[Line]| {
        let [first, second, total] = lines else {
            return true;
        };
        let sign = match (second.lead.as_str(), first.lead.as_str()) {
            // The last two of several terms do not make the total.
            _ if !total.ruled || first.shift.is_some() => return true,
            ("+", _) => 1.0,
            ("−", _) => -1.0,
            _ => return true,
        };
        match [first, second, total].map(|line| number(&line.number)) {
            [Some(a), Some(b), Some(sum)] => is_near(a + sign * b, sum, a.abs() + b.abs()),
            _ => true,
        }
    };
    step.beats.iter().all(|beat| match &beat.working {
        Working::Sheet(lines) => lines.windows(3).all(sheet_adds_up),
        Working::Turn(turn) => (0..2).all(|part| {
            let (own, other) = (&turn.sums[part], &turn.sums[1 - part]);
            let copied = number(&other.before).unwrap() / 10f64.powi(turn.shift as i32);
            is_near(number(&own.copy).unwrap(), copied, 1.0)
        }),
        _ => true,
    })
}
