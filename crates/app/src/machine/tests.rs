//! The machine under a clock that the test moves.

use cordic35_calculator::parse_script;
use cordic35_face::Glow;
use cordic35_microcode::assemble_text;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::mock::MockClock;

fn switched_on(script: &str, speed: Speed) -> (Machine, impl Fn(&mut Machine, u64) + use<>) {
    let clock = Rc::new(MockClock::default());
    let mut machine = Machine::new(clock.clone());
    let keys = parse_script(machine.model(), script).unwrap();
    machine.debugger.tap(&keys).unwrap();
    let wait = move |machine: &mut Machine, microseconds| {
        clock.advance(Duration::from_micros(microseconds));
        machine.run(speed);
    };
    (machine, wait)
}

#[test]
fn it_keeps_time_at_each_speed() {
    for (speed, bits) in [(Speed::Real, 1_403_000), (Speed::Thousandth, 1403)] {
        let (mut machine, wait) = switched_on("", speed);
        let start = machine.debugger.now().time().0;
        (0..5000).for_each(|_| wait(&mut machine, 1403));
        assert_eq!(machine.debugger.now().time().0 - start, bits);
    }
}

#[test]
fn a_long_gap_is_made_up_only_by_a_machine_that_is_at_work() {
    let (mut machine, wait) = switched_on("", Speed::Real);
    wait(&mut machine, 3_600_000_000);
    assert!(machine.debugger.now().time().0 < 3 * 200_000);

    let counter = assemble_text("count.asm", "again: c + 1 -> c[w]\ngo to again").unwrap();
    let setup = Setup::new(Some(counter), Model::builtin("hp55")).unwrap();
    machine.debugger.load(setup);
    machine.start_over();
    let start = machine.debugger.now().time().0;
    for microseconds in [16_667, 60_000_000, 1, 983_332] {
        wait(&mut machine, microseconds);
    }
    assert_eq!(machine.debugger.now().time().0 - start, 61 * 196_000);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

    #[test]
    fn ten_minutes_are_as_many_bit_times_however_they_are_cut_up(
        mut ticks in prop::collection::vec(0..600_000_000_000u64, 0..500),
        most in 1..1_000_000u64,
    ) {
        ticks.sort_unstable();
        let (mut pace, mut bits) = (Pace::starting_at(Duration::ZERO), 0);
        for nanoseconds in ticks.into_iter().chain([600_000_000_000]) {
            pace.advance_to(Duration::from_nanos(nanoseconds), 196_000, Speed::Real);
            bits += pace.take(most);
        }
        prop_assert_eq!(bits + pace.bits_owed(), 600 * 196_000);
    }
}

#[test]
fn the_display_is_dark_while_it_calculates_and_then_steady() {
    let (mut machine, wait) = switched_on("30 sin", Speed::Real);
    (0..20).for_each(|_| wait(&mut machine, 20_000));
    assert_eq!(machine.pose.glow, Glow::default());
    (0..50).for_each(|_| wait(&mut machine, 20_000));
    let glow = machine.pose.glow.clone();
    assert_eq!(
        (machine.shown().text(), glow == Glow::default()),
        (".5".into(), false)
    );
    for microseconds in (16_000..16_100).chain(250_000..250_020) {
        wait(&mut machine, microseconds);
        assert_eq!(machine.pose.glow, glow);
    }
}

#[test]
fn a_result_is_known_as_soon_as_full_speed_has_it() {
    let (mut machine, wait) = switched_on("30 sin", Speed::Full);
    while machine.is_busy() {
        wait(&mut machine, 1);
    }
    assert_eq!(machine.shown().text(), ".5");
}

#[test]
fn an_error_blinks() {
    let (mut machine, wait) = switched_on("0 ln", Speed::Full);
    (0..20).for_each(|_| wait(&mut machine, 20_000));
    let is_dark = |_: &u32| {
        wait(&mut machine, 10_000);
        machine.pose.glow == Glow::default()
    };
    assert!((80..120).contains(&(0..200).filter(is_dark).count()));
}

#[test]
fn a_held_key_keeps_its_contact_closed_even_at_full_speed() {
    let (mut machine, wait) = switched_on("", Speed::Full);
    let seven = machine.model().key_named("7").unwrap();
    machine.press(seven).unwrap();
    (0..50).for_each(|_| wait(&mut machine, 20_000));
    assert_eq!(machine.debugger.now().calculator().key_down(), Some(seven));
    assert!(machine.debugger.now().time().0 < 230_000);
    machine.release(seven);
    wait(&mut machine, 200_000);
    assert_eq!(
        (machine.is_busy(), machine.shown().text()),
        (false, "7.".into())
    );
}
