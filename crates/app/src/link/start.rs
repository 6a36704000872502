//! Playing a link's calculation.

use cordic35_calculator::{ProgramError, Script, Setup, UserProgram};
use cordic35_chipset::{Engine, State};
use cordic35_debugger::{Debugger, Time};
use cordic35_state::{ProgramLabel, carry_over, short_hash};

use super::fragment::{LATEST_WORD, Link, MOST_KEYS};
use crate::machine::with_card;

const WORDS_BETWEEN_CHECKS: u64 = 64;
/// How far past the moment the calculation is recorded, so that the timeline has its end.
const WORDS_RECORDED_AHEAD: u64 = 20_000;

/// A link, made ready for one machine.
pub(crate) struct Start {
    state: Option<State>,
    script: Script,
    at: Option<Time>,
    pub(crate) label: ProgramLabel,
}

impl Start {
    pub(crate) fn of(link: &Link, setup: &Setup) -> Result<Self, String> {
        let script = Script::parse(setup.model(), &link.keys).map_err(|error| error.to_string())?;
        if script.steps().len() > MOST_KEYS {
            return Err(format!("it has more than the limit of {MOST_KEYS} keys"));
        }
        let mut state = match &link.state {
            None => None,
            Some((chips, hash)) if *hash == short_hash(setup.image()) => {
                Some(chips.on(setup.model()))
            }
            Some((chips, _)) => {
                let carried = carry_over(chips.on(setup.model()), setup);
                Some(carried.ok_or("its state is for other microcode")?)
            }
        };
        let mut label = ProgramLabel::default();
        if let Some(listing) = &link.program {
            let program = UserProgram::read(setup.model(), "its program", listing);
            let program = program.map_err(|error| error.to_string())?;
            state = Some(loaded(&program, setup, state).map_err(|error| error.to_string())?);
            label = ProgramLabel::of(&program);
        }
        Ok(Self {
            state,
            script,
            at: link.at,
            label,
        })
    }

    /// Restarts the machine with the keys queued. If the link has `at`, runs to there and pauses.
    pub(crate) fn play(&self, debugger: &mut Debugger) -> Result<(), String> {
        debugger.restart(self.state.clone());
        debugger
            .type_script(&self.script)
            .map_err(|error| error.to_string())?;
        let Some(at) = self.at else {
            return Ok(());
        };
        debugger.run_free();
        let has_keys = |debugger: &Debugger| debugger.now().calculator().pending().next().is_some();
        if !run_while(debugger, 2 * LATEST_WORD, has_keys) {
            return Err("its keys take too long".into());
        }
        let is_at_work = |debugger: &Debugger| !debugger.now().calculator().is_waiting();
        run_while(debugger, WORDS_RECORDED_AHEAD, is_at_work);
        let last_key = debugger.key_marks().next_back();
        let origin = last_key.map_or(*debugger.recorded().start(), |mark| mark.time);
        debugger.seek(Time(origin.0 + at.0));
        Ok(())
    }
}

/// `state`, or a new machine, with `program` in it, and on the HP-65 with its card in the slot.
fn loaded(
    program: &UserProgram,
    setup: &Setup,
    state: Option<State>,
) -> Result<State, ProgramError> {
    let state = state.unwrap_or_else(|| setup.word_calculator().engine().state());
    let state = program.load(setup, &state)?;
    if state.program.is_none() {
        return Ok(state);
    }
    Ok(with_card(state, program.card(setup)?))
}

/// Runs for as long as `condition` holds. Returns false if it still does after so many words.
fn run_while(debugger: &mut Debugger, words: u64, condition: impl Fn(&Debugger) -> bool) -> bool {
    for _ in 0..words / WORDS_BETWEEN_CHECKS {
        if !condition(debugger) {
            return true;
        }
        debugger.advance(Time::of_word(WORDS_BETWEEN_CHECKS).0, None);
    }
    false
}
