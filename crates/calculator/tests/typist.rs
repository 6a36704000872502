//! The typist on microcode that runs programs, keeps time and refreshes its display.

use cordic35_calculator::{Calculator, Firmware, Model, Outcome, Script, Setup, Stall};
use cordic35_chipset::{BitEngine, Engine};
use cordic35_microcode::assemble_text;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const MODEL: &str = include_str!("model-v2.ron");

fn machine(model: &str) -> Setup {
    let program = assemble_text("stopwatch", include_str!("stopwatch.asm")).unwrap();
    Setup::new(Some(program), Some(Model::from_ron("m", model).unwrap())).unwrap()
}

/// Runs a script on both engines, which must agree.
fn run(setup: &Setup, script: &str) -> Result<Outcome, Stall> {
    let script = Script::parse(setup.model(), script).unwrap();
    let outcome = setup.word_calculator().run_script(&script);
    assert_eq!(outcome, setup.bit_calculator().run_script(&script));
    outcome
}

fn count_after(script: &str) -> Result<u64, Stall> {
    let outcome = run(&machine(MODEL), script)?;
    assert!(!outcome.blinking);
    Ok(outcome.state.registers.c.to_string().parse().unwrap())
}

#[test]
fn a_key_is_held_for_a_second_key_jump() {
    assert_eq!(count_after("twice twice"), Ok(2));
    let hasty = machine(&MODEL.replace("hold: 30", "hold: 0"));
    assert_eq!(run(&hasty, "twice").unwrap().state.registers.c.bits(), 0);
}

#[test]
fn no_wait_is_too_short_for_the_next_key() {
    for firmware in Firmware::all() {
        let setup = Setup::new(None, Model::builtin(firmware.model_name())).unwrap();
        for (first, second) in [("5", "chs"), ("5", "5"), ("2 sqrt", "chs")] {
            let shown = |keys: String| run(&setup, &keys).map(|outcome| outcome.readout);
            let expected = shown(format!("{first} {second}"));
            for wait in [0, 1, 40, 82, 130, 300] {
                assert_eq!(
                    shown(format!("{first} wait={wait} {second}")),
                    expected,
                    "{wait}"
                );
            }
        }
    }
}

#[test]
fn a_script_waits_for_a_long_program_to_end() {
    assert_eq!(count_after("go count"), Ok(10_001));
}

#[test]
fn an_endless_program_is_reported_and_a_key_after_a_wait_stops_it() {
    assert_eq!(count_after("loop"), Err(Stall::KeepsRunning));
    assert_eq!(count_after("loop count"), Err(Stall::KeepsRunning));
    // The first key is swallowed, and must be let go for the second to be read.
    assert_eq!(count_after("loop wait=20000 count count"), Ok(1));
}

#[test]
fn a_program_that_is_deaf_to_keys_is_still_reported() {
    let source =
        "1 -> s1\nagain: display toggle\n if s0 = 0\n then go to again\n 0 -> s0\n go to again";
    let program = assemble_text("deaf", source).unwrap();
    let setup = Setup::new(Some(program), Some(Model::from_ron("m", MODEL).unwrap())).unwrap();
    let script = Script::parse(setup.model(), "wait=0 count").unwrap();
    assert_eq!(
        setup.word_calculator().run_script(&script),
        Err(Stall::KeepsRunning)
    );
}

#[test]
fn a_timer_runs_for_as_many_words_as_the_script_waits() {
    assert_eq!(count_after("watch"), Err(Stall::TimerRuns));
    for ending in ["", "watch"] {
        let after = |words| count_after(&format!("watch wait={words} {ending}")).unwrap();
        // Its loop takes five words.
        assert_eq!(after(21_000) - after(1000), 4000);
    }
    assert!(count_after("watch watch").unwrap() < 5);
}

#[test]
fn the_switch_sets_its_bits_in_its_turn() {
    let setup = machine(MODEL);
    assert_eq!(run(&setup, "count mode=UP").unwrap().state.switches, 0x808);
    let mut calculator = setup.word_calculator();
    calculator.slide(0x808);
    assert_eq!(
        (calculator.switches(), calculator.engine().state().switches),
        (0x808, 0)
    );
    assert_eq!(calculator.run_keys(&[]).unwrap().state.status, 0x808);
}

#[test]
fn a_finger_interrupts_what_a_script_left_running() {
    let setup = machine(MODEL);
    let key = setup.model().key_named("f").unwrap();
    for (script, count) in [
        ("loop count", 1),
        ("loop wait=1000000000 count", 1),
        ("loop", 0),
    ] {
        let mut calculator = setup.word_calculator();
        calculator.queue(&Script::parse(setup.model(), script).unwrap());
        (0..3000).for_each(|_| _ = calculator.step_word());
        assert!(calculator.is_running() && !calculator.is_waiting());
        calculator.press(key);
        calculator.release(key);
        (0..1000).for_each(|_| _ = calculator.step_word());
        assert!(
            calculator.is_waiting() && !calculator.is_running(),
            "{script}"
        );
        assert_eq!(calculator.engine().state().registers.c.bits(), count);
    }
}

#[test]
fn cancelling_frees_the_keyboard_after_a_stall() {
    let setup = machine(MODEL);
    let parse = |script| Script::parse(setup.model(), script).unwrap();
    let mut calculator = setup.word_calculator();
    assert!(calculator.run_script(&parse("loop three")).is_err());
    calculator.cancel();
    let outcome = calculator.run_script(&parse("wait=0 f count")).unwrap();
    assert_eq!(outcome.state.registers.c.bits(), 1);
}

/// Whether microcode blinks that is lit and dark for so many words, and looks for a key only once
/// in each pass.
fn blinks(lit: usize, dark: usize, polls_in_the_dark: bool) -> bool {
    let delay = |name: &str, words: usize| match words / 50 {
        0 => String::new(),
        calls => format!("{name}: {}", "jsb fifty\n".repeat(calls)),
    };
    let poll = "if s0 = 0\n then go to on\n keys -> rom address\non:";
    let (early, late) = if polls_in_the_dark {
        ("", poll)
    } else {
        (poll, "")
    };
    let source = format!(
        "pass: display toggle\n{}{early} display off\n{late} no operation\n{} go to pass
         fifty: 0 -> p\nless: p - 1 -> p\n if p # 0\n then go to less\n return",
        delay("lit", lit),
        delay("dark", dark)
    );
    let setup = Setup::new(Some(assemble_text("test", &source).unwrap()), None).unwrap();
    let outcome = run(&setup, "").unwrap();
    assert!(outcome.state.display_on);
    outcome.blinking
}

#[test]
fn only_a_display_that_stays_dark_for_long_blinks() {
    for polls_in_the_dark in [false, true] {
        for lit in [0, 50, 600, 3000] {
            for (dark, expected) in [(0, false), (50, false), (200, true), (800, true)] {
                let case = format!("lit {lit}, dark {dark}, {polls_in_the_dark}");
                assert_eq!(blinks(lit, dark, polls_in_the_dark), expected, "{case}");
            }
        }
    }
}

/// Runs `bits` bit times, in the largest strides that `stride` allows: 0 bits, 1 words, 2 events.
fn advance(calculator: &mut Calculator<BitEngine>, bits: u64, stride: u8) {
    let time = |engine: &BitEngine| 56 * engine.words() + u64::from(engine.bit_time());
    let end = time(calculator.engine()) + bits;
    while time(calculator.engine()) < end {
        match (stride, end / 56 - calculator.engine().words()) {
            (0, _) | (_, 0) => _ = calculator.tick(),
            (1, _) => _ = calculator.step_word(),
            (_, words) => _ = calculator.run(words),
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

    #[test]
    fn it_does_the_same_however_the_machine_is_stepped(
        inputs in proptest::collection::vec((0..10usize, 1..9000u64), 1..12),
    ) {
        let setup = machine(MODEL);
        let scripts = ["count", "twice", "loop", "watch", "wait=70 go", "mode=up count"];
        let key = setup.model().key_named("watch").unwrap();
        let mut copies = [0, 1, 2].map(|_| setup.bit_calculator());
        for (input, bits) in inputs {
            for (stride, calculator) in (0..).zip(&mut copies) {
                match input {
                    6 => calculator.press(key),
                    7 => calculator.release(key),
                    8 => calculator.slide(0),
                    9 => calculator.cancel(),
                    _ => calculator.queue(&Script::parse(setup.model(), scripts[input]).unwrap()),
                }
                advance(calculator, bits, stride);
            }
            for other in &copies[1..] {
                prop_assert!(copies[0].engine() == other.engine());
                prop_assert!(copies[0].pending().eq(other.pending()));
            }
        }
    }
}
