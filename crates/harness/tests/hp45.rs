//! What the `hp45` firmware has beyond the tests that every firmware gets.

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_calculator::{Model, Setup, parse_script};
use cordic35_chipset::{Board, Engine, Event};
use cordic35_harness::compare::{Chain, Machine};
use cordic35_probe::{Calculation, Probes};

fn setup() -> Setup {
    Setup::new(None, Model::builtin("hp45")).unwrap()
}

/// So a dump and the firmware can share one model, and one layout of saved state.
#[test]
fn it_fits_the_hp45s_own_board() {
    let setup = setup();
    assert_eq!(setup.image().rom_count(), 8);
    assert_eq!(setup.model().board(), Board::default());
    assert_eq!(setup.model().data_registers(), 10);
}

#[test]
fn pow_is_the_key_that_a_script_means_by_it() {
    let chain = |text: &str| text.parse::<Chain>().unwrap();
    let [hp45, hp35] = [setup(), Setup::bundled()].map(|setup| Machine::new(&setup).unwrap());
    assert_eq!(hp45.with_own_power(chain("pow ln")), chain("y^x ln"));
    assert_eq!(hp35.with_own_power(chain("pow ln")), chain("pow ln"));
}

/// Follows the last of the keys, which must be that of `function`.
fn watched(setup: &Setup, function: Function, script: &str) -> Calculation {
    let (keys, probes) = (
        parse_script(setup.model(), script).unwrap(),
        Probes::of(setup),
    );
    let (&last, earlier) = keys.split_last().unwrap();
    let mut calculator = setup.word_calculator();
    calculator.run_keys(earlier).unwrap();
    calculator.tap(last);
    let mut before = calculator.engine().state();
    while calculator.step_word() != Some(Event::KeyRead) {
        before = calculator.engine().state();
    }
    let mut now = calculator.engine().state();
    let mut calculation = Calculation::begin(function, &now, &probes).unwrap();
    while !calculator.is_waiting() {
        let (word, address) = (calculator.engine().words(), now.fetched_from(&before));
        calculator.step_word();
        before = std::mem::replace(&mut now, calculator.engine().state());
        calculation.observe(&probes, word, address, [&before, &now]);
    }
    calculation
}

#[test]
fn the_steps_agree_in_every_unit_and_on_both_sides_of_the_small_angle_limit() {
    use Function::{ArcCos, ArcSin, ArcTan, Cos, Sin, Tan};
    let setup = setup();
    for mode in ["deg", "rad", "grd"] {
        for function in [Sin, Cos, Tan, ArcSin, ArcCos, ArcTan] {
            for x in [
                "0",
                "1e-99",
                "-9.999999999e-6",
                "1e-5",
                "6e-4",
                "-.7",
                "1",
                "100",
            ] {
                let x = x.parse::<Number>().unwrap().keys();
                let script = format!("{mode} {x} {}", function.keys());
                let calculation = watched(&setup, function, &script);
                assert_eq!(calculation.operands().grads, mode == "grd");
                assert_eq!(calculation.first_difference(), None, "{calculation}");
            }
        }
    }
}
