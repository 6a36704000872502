//! Moving a user's numbers from one build of the microcode to another.

use cordic35_calculator::{Setup, parse_script};
use cordic35_chipset::{Engine, Registers, State};

/// A state of `setup`'s microcode with the stack and storage of `old`, which another build left.
///
/// The old addresses and flags mean nothing to the new build. So it is switched on afresh and given
/// the numbers, and x⇄y is pressed twice to make it display X. `None` if it cannot do that.
pub fn carry_over(old: State, setup: &Setup) -> Option<State> {
    let mut calculator = setup.word_calculator();
    let mut state = calculator.run_keys(&[]).ok()?.state;
    state.registers = Registers {
        a: state.registers.a,
        b: state.registers.b,
        ..old.registers
    };
    state.data = old.data;
    calculator.engine_mut().set_state(state);
    Some(
        calculator
            .run_keys(&parse_script(setup.model(), "swap swap").ok()?)
            .ok()?
            .state,
    )
}
