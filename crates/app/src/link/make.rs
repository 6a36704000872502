//! Making the shortest link that leads to where the machine is.
//!
//! The keys alone do not always do it: the machine may have started from a saved state, or been
//! edited, or had its switch moved. So each candidate is played, and kept only if it arrives.

use cordic35_calculator::{Model, parse_script};
use cordic35_chipset::{KeyCode, State};
use cordic35_debugger::{Debugger, Direction, KeyMark, Motion, Time};
use cordic35_state::{Chips, short_hash};

use super::alike::answer_alike;
use super::fragment::{LATEST_WORD, LONGEST, Link, MOST_KEYS, name_of};
use super::start::Start;
use crate::builtin::DEFAULT_MODEL;
use crate::machine::Outlook;

/// A key goes down at most this long before it is read.
const WORDS_TO_READ_A_KEY: u64 = 2048;
/// How many of the latest CLRs are tried as the place for a link to start.
const CLEARS_TRIED: usize = 3;

impl Link {
    /// A link that loads a listing into a calculator that has just been switched on.
    pub(crate) fn to_program(model: &Model, listing: String) -> Result<Self, String> {
        let link = Self {
            model: Some(builtin_name(model)?),
            program: Some(listing),
            ..Self::default()
        };
        let fits = link.to_string().len() <= LONGEST;
        fits.then_some(link)
            .ok_or_else(|| "its title and labels are too long".into())
    }

    /// A link to the moment at which the debugger is paused, or else to the result of the keys.
    pub(crate) fn to(debugger: &mut Debugger, debugging: bool) -> Result<Self, String> {
        let (setup, now) = (debugger.setup().clone(), debugger.now().time());
        let is_paused = debugger.running().is_none();
        let model = builtin_name(setup.model())?;
        let blank = Self {
            model: Some(model).filter(|model| *model != DEFAULT_MODEL),
            rom: debugger
                .files()
                .rom
                .as_ref()
                .map(|_| name_of(setup.image())),
            debug: debugging && !is_paused,
            ..Self::default()
        };
        let from = |state: &State| Some((Chips::of(state), short_hash(setup.image())));
        let goal = arrival(debugger, is_paused);
        let marks: Vec<_> = debugger
            .key_marks()
            .filter(|mark| mark.time <= now)
            .collect();
        let unread: Vec<_> = debugger
            .now()
            .calculator()
            .unread()
            .filter(|_| !is_paused)
            .collect();
        let keys = Vec::from_iter(marks.iter().map(|mark| mark.key).chain(unread));
        let at = marks.last().map(|mark| Time(now.0 - mark.time.0));
        let keys_from = |first: usize, state| Self {
            keys: script(setup.model(), keys[first..].iter().copied()),
            state,
            at: at.filter(|_| is_paused),
            ..blank.clone()
        };

        let starts = starts_at_clears(setup.model(), &keys).into_iter();
        let mut candidates = Vec::from_iter(starts.map(|first| keys_from(first, None)));
        if keys.len() <= MOST_KEYS {
            debugger.seek(*debugger.recorded().start());
            candidates
                .extend([None, from(&debugger.now().state())].map(|state| keys_from(0, state)));
        }
        if let Some(last) = marks.last() {
            candidates.push(keys_from(
                marks.len() - 1,
                from(&state_before(debugger, last)),
            ));
        }
        // A machine starts by running one word, so this is the state from a word before.
        debugger.seek(Time::of_word(now.word()));
        let earlier = debugger.now().earlier_state().clone();
        debugger.seek(now);
        match (is_paused, debugging) {
            (true, _) => {}
            (false, true) => debugger.start(Motion::Continue, Direction::Forward),
            (false, false) => debugger.run_free(),
        }

        let at_rest = (!is_paused && blank.rom.is_none()).then(|| goal_state(debugger));
        let is_alike = |trial: &Debugger| {
            (at_rest.as_ref()).is_some_and(|state| answer_alike(&setup, state, &goal_state(trial)))
        };
        let arrives = |link: &Self| {
            let mut trial = Debugger::new(setup.clone());
            link.at.is_some() == is_paused
                && link.at.is_none_or(|at| at.word() <= LATEST_WORD)
                && Start::of(link, &setup)
                    .and_then(|start| start.play(&mut trial))
                    .is_ok()
                && (arrival(&trial, is_paused) == goal || is_alike(&trial))
        };
        Ok(candidates
            .into_iter()
            .find(arrives)
            .unwrap_or_else(|| Self {
                state: if is_paused {
                    from(&earlier)
                } else {
                    from(&goal_state(debugger))
                },
                at: is_paused.then_some(Time(now.bit().into())),
                ..blank
            }))
    }
}

fn builtin_name(model: &Model) -> Result<&'static str, &'static str> {
    let found = Model::builtins().find(|(_, builtin)| builtin.name() == model.name());
    found
        .map(|(name, _)| name)
        .ok_or("a link cannot hold a model file")
}

/// Indexes in `keys` from which the earlier ones may make no difference, latest first: just after
/// each of the last few CLRs, and at each.
fn starts_at_clears(model: &Model, keys: &[KeyCode]) -> Vec<usize> {
    let mut names = ["clr", "clear"].into_iter();
    let Some(clear) = names.find_map(|name| parse_script(model, name).ok()) else {
        return Vec::new();
    };
    let clears = (0..keys.len())
        .rev()
        .take(MOST_KEYS)
        .filter(|&index| keys[index..].starts_with(&clear));
    let starts = (clears.take(CLEARS_TRIED)).flat_map(|index| [index + clear.len(), index]);
    starts.filter(|&first| first < keys.len()).collect()
}

fn goal_state(debugger: &Debugger) -> State {
    Outlook::of(debugger.now().calculator()).state().clone()
}

/// What two machines must have in common to be at the same place.
fn arrival(debugger: &Debugger, is_paused: bool) -> State {
    if is_paused {
        // How long a finger stayed on the last key is no part of the calculation.
        let mut state = debugger.now().state();
        (state.key_seen, state.status) = (false, state.status & !1);
        return state;
    }
    let (state, mut numbers) = (goal_state(debugger), State::default());
    (numbers.registers, numbers.data, numbers.switches) =
        (state.registers, state.data, state.switches);
    numbers.program = state.program;
    numbers
}

/// The state just before a key went down.
fn state_before(debugger: &mut Debugger, mark: &KeyMark) -> State {
    let words = mark.time.word();
    for word in (words.saturating_sub(WORDS_TO_READ_A_KEY)..words).rev() {
        debugger.seek(Time::of_word(word));
        if debugger.now().calculator().key_down().is_none() {
            break;
        }
    }
    debugger.now().state()
}

/// Digits stand together, as in `30 tan`.
fn script(model: &Model, keys: impl Iterator<Item = KeyCode>) -> String {
    let is_digit = |name: &str| {
        name.len() == 1
            && name
                .bytes()
                .all(|byte| byte.is_ascii_digit() || byte == b'.')
    };
    let (mut text, mut after_digit) = (String::new(), false);
    for name in keys.map(|key| model.key_name(key)) {
        let joins = std::mem::replace(&mut after_digit, is_digit(&name)) && after_digit;
        if !joins && !text.is_empty() {
            text.push(' ');
        }
        text += &name;
    }
    text
}
