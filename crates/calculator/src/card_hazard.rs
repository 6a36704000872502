//! The ways in which passing the HP-65's card can do harm.

use cordic35_chipset::Engine;

use crate::calculator::Calculator;
use crate::script::Script;
use crate::step::{CardAction, Step};

const PASS: Step = Step::Card(CardAction::Pass);

/// A wrong time to put a card through the reader. The real machine comes to the same harm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CardHazard {
    /// The program is lost.
    ReadWhileBlinking,
    /// The machine freezes.
    WrittenWhileBlinking,
    /// The program is lost.
    BlankCardRead,
}

impl CardHazard {
    /// Every hazard.
    pub const ALL: &[Self] = &[
        Self::ReadWhileBlinking,
        Self::WrittenWhileBlinking,
        Self::BlankCardRead,
    ];

    /// The first hazard that `script` would meet, found by trying it on a copy of `calculator`.
    pub fn in_script<E: Engine + Clone>(
        calculator: &Calculator<E>,
        script: &Script,
    ) -> Option<Self> {
        if !script.steps().contains(&PASS) {
            return None;
        }
        let mut trial = calculator.clone();
        for part in script.steps().split_inclusive(|&step| step == PASS) {
            let before = part.strip_suffix(&[PASS])?;
            let ready = trial.run_script(&before.iter().copied().collect()).ok()?;
            let is_blank = ready.state.program?.reader.card.steps.is_none();
            let is_read = ready.state.switches == 0;
            match (ready.blinking, is_read) {
                (true, true) => return Some(Self::ReadWhileBlinking),
                (true, false) => return Some(Self::WrittenWhileBlinking),
                (false, true) if is_blank => return Some(Self::BlankCardRead),
                (false, _) => trial.queue(&Script::from_iter([PASS])),
            }
        }
        None
    }

    /// What to tell the user before the card goes through.
    pub fn warning(self) -> &'static str {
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
