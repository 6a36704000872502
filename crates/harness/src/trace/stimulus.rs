//! What is done to the keyboard during a trace.

use std::io;

use cordic35_calculator::{Calculator, CardAction, Script, Setup, Stall, Step};
use cordic35_chipset::{Engine, KeyCode, WordEngine};

use super::press::{Contact, Press};

/// Which contacts close when, from power-on, and for how long the chips run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stimulus {
    pub(super) presses: Vec<Press>,
    pub(super) words: u64,
    /// What is done with the HP-65's card, each before the word with that number.
    cards: Vec<(u64, CardAction)>,
    stall: Option<Stall>,
}

impl Stimulus {
    /// Presses at stated times.
    pub fn timed(presses: Vec<Press>, words: u64) -> Self {
        Self {
            presses,
            cards: Vec::new(),
            words,
            stall: None,
        }
    }

    /// As [`Stimulus::of_script`], for keys alone.
    #[deprecated(note = "use `of_script`")]
    pub fn scripted(setup: &Setup, keys: &[KeyCode], words: Option<u64>) -> Self {
        Self::of_script(setup, &Script::from(keys), words)
    }

    /// Presses each key when the microcode is ready for it. Without `words`, the run ends when
    /// the microcode waits after the last key, or is found to have stalled.
    pub fn of_script(setup: &Setup, script: &Script, words: Option<u64>) -> Self {
        let mut calculator = setup.word_calculator();
        let (mut presses, mut cards) = (Vec::new(), Vec::new());
        let mut stall = calculator.run_keys(&[]).err();
        // Each step runs until the microcode waits again. A script with a `wait=` runs in one piece,
        // because its microcode may be busy from one step to the next.
        let steps = script.steps();
        let has_waits = steps.iter().any(|step| matches!(step, Step::Wait(_)));
        for stretch in steps.chunks(if has_waits { steps.len() } else { 1 }) {
            if stall.is_some() {
                break;
            }
            let stretch: Script = stretch.iter().copied().collect();
            // The fast run finds where the stretch ends; a copy repeats it word by word for the presses.
            let mut replay = calculator.clone();
            replay.queue(&stretch);
            stall = calculator.run_script(&stretch).err();
            note_presses(
                replay,
                calculator.engine().words(),
                &mut presses,
                &mut cards,
            );
        }
        let (end, switches) = (
            calculator.engine().words(),
            calculator.engine().state().switches,
        );
        if let Some(last) = words.filter(|&words| words > end).map(|words| words - 1) {
            // Switches stay closed for the words that are left after the script.
            Contact::switches(switches)
                .for_each(|switch| Press::hold(&mut presses, switch, end..=last));
        }
        Self {
            presses,
            cards,
            words: words.unwrap_or(end),
            stall: stall.filter(|_| words.is_none()),
        }
    }

    /// Why the run ends early, if it does.
    pub fn stall(&self) -> Option<Stall> {
        self.stall
    }

    /// Calls `run_word` once for each word, with the contacts set.
    pub(super) fn drive<E: Engine>(
        &self,
        mut engine: E,
        mut run_word: impl FnMut(&mut E) -> io::Result<()>,
    ) -> io::Result<()> {
        (0..self.words).try_for_each(|word| {
            for (_, action) in self.cards.iter().filter(|(due, _)| *due == word) {
                action.perform(&mut engine);
            }
            Press::apply(&self.presses, &mut engine);
            run_word(&mut engine)
        })
    }
}

/// Runs up to the word `end`, and writes down which contacts were closed in each word, and what
/// was done with the card.
fn note_presses(
    mut calculator: Calculator<WordEngine>,
    end: u64,
    presses: &mut Vec<Press>,
    cards: &mut Vec<(u64, CardAction)>,
) {
    for word in calculator.engine().words()..end {
        let next = calculator.pending().next();
        let steps_left = matches!(next, Some(Step::Card(_))).then(|| calculator.pending().count());
        calculator.step_word();
        if let Some(Step::Card(action)) = next
            && steps_left != Some(calculator.pending().count())
        {
            cards.push((word, action));
        }
        let key = calculator.key_down().map(Contact::Key);
        for contact in Contact::switches(calculator.engine().state().switches).chain(key) {
            Press::hold(presses, contact, word..=word);
        }
    }
}
