//! The HP-65's card, and the steps that pass it through the reader.

use cordic35_calculator::{CardAction, Step};
use cordic35_chipset::{Card, State};

pub(crate) const PASS_CARD: Step = Step::Card(CardAction::Pass);
pub(crate) const SWITCH_TO_RUN: Step = Step::Switch(0);

/// Makes `card` the one that the next pass uses, if the machine has a reader.
pub(crate) fn with_card(mut state: State, card: Card) -> State {
    if let Some(unit) = &mut state.program {
        unit.reader.card = card;
    }
    state
}
