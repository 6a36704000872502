//! Stories of real runs, on each firmware.

mod rules;

use cordic35_calculator::{Model, Script, Setup};
use cordic35_debugger::{Debugger, Direction, Motion, Time};
use cordic35_story::picture::Picture;
use cordic35_story::working::Working;
use cordic35_story::{Part, Story};

use self::rules::{check_random_arguments, check_special_arguments, story_of};

fn setup(model: &str) -> Setup {
    Setup::new(None, Some(Model::named_or_loaded(model.as_ref()).unwrap())).unwrap()
}

fn firmwares() -> impl Iterator<Item = Setup> {
    Model::builtins().filter_map(|(_, model)| Setup::new(None, Some(model)).ok())
}

/// The story as one line.
fn text(model: &str, keys: &str) -> String {
    let story = story_of(&setup(model), keys).unwrap();
    Vec::from_iter(story.to_string().split_whitespace()).join(" ")
}

#[test]
fn each_method_tells_its_central_facts() {
    let cases: &[(&str, &str, &[&str])] = &[
        (
            "hp35",
            "30 tan",
            &[
                "30° = 5 × 5.71° + 2 × 0.573° + 5 × 0.0573° + 2 × 0.00573° +",
                "Turn by 5.71°, 5 times",
                "the arrow points at 30°.",
                "0.5773502690 calculator",
                "0.5773502691896 true value",
                "too low by 2 in the tenth digit",
                "those turns (here, 14)",
            ],
        ),
        ("hp35", "30 chs sin", &["−30° → 330°", "From slope to sine"]),
        (
            "hp35",
            ".7 arc tan",
            &["6 × 5.71° + 1 × 0.573°", "34.99202°"],
        ),
        (
            "hp35",
            "7 ln",
            &["7 = 0.7 × 10^1", "Multiply by 1.1, 3 times", "0.9317"],
        ),
        (
            "hp35",
            "1 exp",
            &["1 = 1 × ln 2 + 3 × ln 1.1", "All ten digits are right"],
        ),
        (
            "hp35",
            "2 sqrt",
            &["− 0.96 2.4 × 0.4", "− 0.0281 2.81 × 0.01"],
        ),
        (
            "hp35",
            "13 enter 17 /",
            &["17 ) 13.0 − 11.9 7 × 1.7", "goes up by one"],
        ),
        (
            "hp35",
            "12 enter 34 *",
            &["48 4 × 12 + 360 3 × 120", "Every digit is right"],
        ),
        (
            "hp35",
            "1 enter 8 -",
            &["minus sign", "Every digit is right"],
        ),
        ("hp35", "0 ln", &["no logarithm", "there is no true value"]),
        (
            "hp35",
            "3 enter 2 chs pow",
            &["The true value is", "cannot reach it"],
        ),
        ("hp35", "89 enter 1 + tan", &["its slope is infinite"]),
        (
            "hp35",
            "300 exp",
            &["Out of range", "too large for the display"],
        ),
        ("plus", "1 sinh", &["hyperbolic sine", "guard digits"]),
        ("plus", "rad .8 tan", &["0.785 rad fits once"]),
        (
            "hp45",
            "grd 60 tan",
            &["50 grad fits once", "set to show fewer digits"],
        ),
        ("plus", "4 enter 3 polar", &["The angle is in Y"]),
    ];
    for (model, keys, facts) in cases {
        let text = text(model, keys);
        for fact in *facts {
            assert!(text.contains(fact), "{model} {keys}: no {fact:?} in {text}");
        }
    }
}

#[test]
fn each_turn_is_at_the_moment_that_the_registers_hold_it() {
    let mut debugger = Debugger::new(Setup::bundled());
    let keys = Script::parse(debugger.setup().model(), "30 tan").unwrap();
    debugger.type_script(&keys).unwrap();
    debugger.go(Motion::Continue, Direction::Forward);
    let story = Story::of(debugger.calculation().unwrap(), 200_000).unwrap();
    let beats = story.steps.iter().filter(|step| step.part == Part::Turning);
    let mut turns = 0;
    for beat in beats.flat_map(|step| &step.beats) {
        if let Working::Turn(turn) = &beat.working {
            debugger.seek(Time::of_word(beat.word));
            let register = debugger.now().state().registers.a.to_string();
            assert!(
                register.ends_with(&turn.sums[0].after.replace('.', "")),
                "{register}"
            );
            turns += 1;
        }
    }
    assert_eq!(turns, 14);
}

#[test]
fn the_time_is_that_of_the_clock() {
    let story = story_of(&Setup::bundled(), "30 tan").unwrap();
    let (first, last) = (&story.steps[0], story.steps.last().unwrap());
    let Picture::Verdict(verdict) = &last.picture else {
        panic!("{last:?}")
    };
    let seconds: f64 = verdict.times.iter().map(|(_, seconds)| seconds).sum();
    assert!((seconds - (last.word() - first.word()) as f64 * 280e-6).abs() < 1e-9);
}

#[test]
fn only_the_early_firmware_is_shown_going_wrong() {
    for (keys, step) in [
        ("2.02 ln exp", "A digit is lost"),
        (".0002 arc tan", "A digit is lost"),
        ("2291 chs exp", "Out of range, at the wrong end"),
    ] {
        assert!(text("hp35-early", keys).contains(step), "{keys}");
        assert!(!text("hp35", keys).contains(step), "{keys}");
    }
}

#[test]
fn keys_that_work_nothing_out_have_no_story() {
    assert_eq!(story_of(&setup("hp35"), "5 enter"), None);
    assert_eq!(story_of(&setup("hp45"), "5 sto + 1"), None);
}

#[test]
fn every_function_has_a_story_for_special_arguments() {
    firmwares().for_each(|setup| check_special_arguments(&setup));
}

#[test]
fn every_function_has_a_story_for_any_argument() {
    firmwares().for_each(|setup| check_random_arguments(&setup));
}
