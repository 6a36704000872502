//! Whether two calculators at rest differ in anything that their user could find out.

use cordic35_calculator::{Script, Setup};
use cordic35_chipset::State;

/// Between them, these show the display's format, the unit of angles, and every number that our
/// firmwares keep. Those for which a model has no keys are left out.
const QUESTIONS: [&str; 14] = [
    "swap", "1 sin", "lastx", "rcl", "rcl 0", "rcl 1", "rcl 2", "rcl 3", "rcl 4", "rcl 5", "rcl 6",
    "rcl 7", "rcl 8", "rcl 9",
];

/// Our firmwares leave working values in registers that no key reaches, so equal states would be
/// too much to ask. This is not for a dump, which may keep things that no question shows.
pub(super) fn answer_alike(setup: &Setup, one: &State, other: &State) -> bool {
    let stack = |state: &State| state.registers.all()[2..6].to_vec();
    let answer = |state: &State, question: &Script| {
        let outcome = setup.word_calculator_at(state).run_script(question).ok()?;
        Some((outcome.readout, stack(&outcome.state)))
    };
    let mut questions =
        (QUESTIONS.iter()).filter_map(|keys| Script::parse(setup.model(), keys).ok());
    (one.readout(), stack(one)) == (other.readout(), stack(other))
        && questions
            .all(|keys| answer(one, &keys).is_some_and(|first| Some(first) == answer(other, &keys)))
}
