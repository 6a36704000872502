//! The HP-65's card, and the ways in which passing one can do harm.

use cordic35_calculator::{CardAction, Script, Setup, Step};
use cordic35_chipset::{Card, Engine, State};

pub(crate) const PASS_CARD: Step = Step::Card(CardAction::Pass);
pub(crate) const SWITCH_TO_RUN: Step = Step::Switch(0);

/// What the real machine does too, if a card is put through it at the wrong time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CardHazard {
    ReadWhileBlinking,
    WrittenWhileBlinking,
    BlankCardRead,
}

impl CardHazard {
    pub(crate) const ALL: [Self; 3] = [
        Self::ReadWhileBlinking,
        Self::WrittenWhileBlinking,
        Self::BlankCardRead,
    ];

    /// The first one that `script` would meet, found by trying it on a copy of the machine.
    pub(crate) fn in_script(setup: &Setup, state: &State, script: &Script) -> Option<Self> {
        let mut trial = setup.word_calculator();
        trial.engine_mut().set_state(state.clone());
        for part in script.steps().split_inclusive(|&step| step == PASS_CARD) {
            let before = part.strip_suffix(&[PASS_CARD])?;
            let ready = trial.run_script(&before.iter().copied().collect()).ok()?;
            let is_blank = ready.state.program?.reader.card.steps.is_none();
            match (ready.blinking, ready.state.switches == 0) {
                (true, true) => return Some(Self::ReadWhileBlinking),
                (true, false) => return Some(Self::WrittenWhileBlinking),
                (false, true) if is_blank => return Some(Self::BlankCardRead),
                (false, _) => trial.queue(&Script::from_iter([PASS_CARD])),
            }
        }
        None
    }

    pub(crate) fn warning(self) -> &'static str {
        match self {
            Self::ReadWhileBlinking => {
                "If a card is read while the display blinks, the calculator loses its program, as the real one does. Any key stops the blinking."
            }
            Self::WrittenWhileBlinking => {
                "If a card is written while the display blinks, the calculator freezes until it is switched off, as the real one does. Any key stops the blinking."
            }
            Self::BlankCardRead => {
                "If a blank card is read, the calculator loses its program, as the real one does."
            }
        }
    }
}

/// Makes `card` the one that the next pass uses, if the machine has a reader.
pub(crate) fn with_card(mut state: State, card: Card) -> State {
    if let Some(unit) = &mut state.program {
        unit.reader.card = card;
    }
    state
}
