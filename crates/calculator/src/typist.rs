//! A finger that takes each queued step when the microcode is ready for it.
//!
//! It acts only at the start of a word, and only on the engine's events and the word count. So a
//! machine does the same whether it is run by bits, by words or from event to event.

use std::collections::VecDeque;

use cordic35_chipset::{Contacts, Engine, Event, KeyCode};

use crate::Step;
use crate::idle::{IdleWatch, Light, Verdict};
use crate::model::habits::{Activity, Habits};

const NEVER: u64 = u64::MAX;
/// The limit on pressing a key again that a running program has missed. The HP-55 has 49 lines.
const MOST_RETRIES: u8 = 64;

/// Who asked for a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// A script, whose steps wait for a running program to end.
    Script,
    /// Someone at the keyboard, who interrupts a program or a wait.
    Hand,
}

#[derive(Clone, Debug)]
enum Phase {
    /// No contact is closed, and the microcode is still at work.
    Busy(IdleWatch),
    /// The microcode waits for a key.
    Waiting(Light),
    /// The contact is closed, and the microcode has not yet taken the key.
    Offering {
        key: KeyCode,
        /// The word at which it is let go, if it is still unread.
        until: u64,
        /// Pressed at the end of a `wait=`, whether or not the microcode was ready for it.
        after_wait: bool,
    },
    /// The key has been taken. It stays down until word `until`, and for as long as its user holds it.
    Holding { key: KeyCode, until: u64 },
    /// A script's `wait=`.
    Pausing { until: u64 },
}

#[derive(Clone, Debug)]
pub(crate) struct Typist {
    habits: Habits,
    queue: VecDeque<(Step, Source)>,
    /// How many of the queued steps are from [`Source::Hand`].
    by_hand: usize,
    /// The key that the user's finger is on. Queuing another step lets go of it.
    pub(crate) held: Option<KeyCode>,
    phase: Phase,
    /// What was going on when the microcode last looked for a key.
    activity: Option<Activity>,
    /// Whether the running program has come back to an earlier state.
    endless: bool,
    /// A key that was let go unread, until it is known whether it stopped a program.
    unread: Option<KeyCode>,
    retries: u8,
    /// The line of the user's program, as it was when the microcode last looked for a key.
    pub(crate) program_line: Option<u8>,
    /// Whether the microcode has yet to notice that the last key was let go.
    release_unseen: bool,
    last_step: Option<Step>,
    /// The word at which the microcode's time for the last step starts to count.
    step_began: u64,
    acted_in_word: u64,
    /// Whether the last call to act came in the middle of a word, too late for any new input.
    missed_turn: bool,
}

impl Typist {
    pub(crate) fn new(habits: Habits) -> Self {
        Self {
            habits,
            queue: VecDeque::new(),
            by_hand: 0,
            held: None,
            phase: Phase::Busy(IdleWatch::default()),
            activity: None,
            endless: false,
            unread: None,
            retries: 0,
            program_line: None,
            release_unseen: false,
            last_step: None,
            step_began: 0,
            acted_in_word: NEVER,
            missed_turn: false,
        }
    }

    pub(crate) fn push(&mut self, step: Step, source: Source) {
        self.queue.push_back((step, source));
        self.by_hand += usize::from(source == Source::Hand);
        (self.held, self.retries) = (None, 0);
    }

    /// Forgets the queue, and lets go of a key that has not been read.
    pub(crate) fn cancel(&mut self) {
        self.queue.clear();
        (self.by_hand, self.held, self.unread) = (0, None, None);
        match self.phase {
            Phase::Offering { key, .. } => self.phase = Phase::Holding { key, until: 0 },
            Phase::Pausing { .. } => self.phase = Phase::Pausing { until: 0 },
            _ => {}
        }
    }

    /// Opens a contact or takes the next step if that is due. Call it before running the engine.
    #[inline(always)]
    pub(crate) fn act(&mut self, engine: &mut impl Engine) {
        let now = engine.words();
        self.missed_turn = std::mem::replace(&mut self.acted_in_word, now) == now;
        if self.missed_turn {
            return;
        }
        match &mut self.phase {
            Phase::Busy(watch) => {
                if watch.next_look().is_some_and(|due| now >= due) {
                    watch.look(engine.state().display_on, now);
                }
                // Until it has found no key, the microcode has not noticed the last one's release.
                if let Some(activity) = self.activity
                    && watch.polled_for(now).is_some()
                {
                    self.interrupt(activity, engine);
                }
            }
            Phase::Waiting(_) => self.take_step(0, false, engine),
            &mut Phase::Offering {
                key,
                until,
                after_wait,
            } => {
                if now >= until || (after_wait && self.by_hand > 0) {
                    self.unread = (now >= until).then_some(key);
                    self.phase = Phase::Holding { key, until: now };
                    self.let_go(key, engine);
                }
            }
            &mut Phase::Holding { key, until } if now >= until => self.let_go(key, engine),
            &mut Phase::Pausing { until } => {
                if now >= until && !self.is_too_soon_for_next_key() {
                    self.become_busy(now);
                    self.take_step(0, true, engine);
                } else if self.by_hand > 0 {
                    self.become_busy(now);
                }
            }
            Phase::Holding { .. } => {}
        }
    }

    /// Microcode that has not seen the last key's release would take the next for the same press,
    /// and never read it. A `wait=` is stretched until then.
    fn is_too_soon_for_next_key(&self) -> bool {
        self.release_unseen && matches!(self.queue.front(), Some((Step::Key(_), Source::Script)))
    }

    /// While a program or a timer runs, takes the next step that need not wait for it to end.
    fn interrupt(&mut self, activity: Activity, engine: &mut impl Engine) {
        if activity == Activity::Timer || self.next_is_wait() {
            self.take_step(0, false, engine);
        } else if self.by_hand > 0 {
            let first = self.queue.iter().position(|step| step.1 == Source::Hand);
            self.take_step(first.unwrap_or(0), false, engine);
        }
    }

    fn let_go(&mut self, key: KeyCode, engine: &mut impl Engine) {
        if self.held == Some(key) && self.queue.is_empty() {
            return;
        }
        engine.set_contacts(Contacts::OPEN);
        self.release_unseen = true;
        self.phase = Phase::Busy(IdleWatch::default());
        // A wait counts from the key's release, not from the end of the work that the key began.
        if self.next_is_wait() {
            self.take_step(0, false, engine);
        }
    }

    fn next_is_wait(&self) -> bool {
        matches!(self.queue.front(), Some((Step::Wait(_), _)))
    }

    fn take_step(&mut self, index: usize, after_wait: bool, engine: &mut impl Engine) {
        let Some((step, source)) = self.queue.remove(index) else {
            return;
        };
        self.by_hand -= usize::from(source == Source::Hand);
        (self.last_step, self.unread) = (Some(step), None);
        let now = engine.words();
        self.become_busy(now);
        match step {
            Step::Key(key) => {
                engine.set_contacts(Contacts::from_iter([key]));
                let let_go = self.habits.let_go;
                let until = let_go.map_or(NEVER, |words| now + u64::from(words));
                self.phase = Phase::Offering {
                    key,
                    until,
                    after_wait,
                };
            }
            Step::Switch(status) => engine.set_switches(status),
            Step::Card(action) => action.perform(engine),
            Step::Wait(words) => {
                self.step_began = now + u64::from(words);
                self.phase = Phase::Pausing {
                    until: self.step_began,
                };
            }
        }
    }

    fn become_busy(&mut self, now: u64) {
        self.phase = Phase::Busy(IdleWatch::default());
        (self.step_began, self.endless) = (now, false);
    }

    /// How many words may run after [`Typist::act`] before it is due again, if no event comes.
    #[inline(always)]
    pub(crate) fn words_until_due(&self, now: u64) -> u64 {
        let due = match self.phase {
            _ if self.missed_turn => now,
            Phase::Busy(ref watch) => watch.next_look().unwrap_or(NEVER),
            Phase::Waiting(_) => NEVER,
            Phase::Holding { until, .. } if until <= now => NEVER,
            Phase::Pausing { .. } if self.by_hand > 0 => now,
            Phase::Offering {
                after_wait: true, ..
            } if self.by_hand > 0 => now,
            Phase::Offering { until, .. }
            | Phase::Holding { until, .. }
            | Phase::Pausing { until } => until,
        };
        due.saturating_sub(now).max(1)
    }

    #[inline(always)]
    pub(crate) fn observe(&mut self, event: Event, engine: &impl Engine) {
        let now = engine.words();
        self.release_unseen &= event != Event::NoKeyFound;
        match (&mut self.phase, event) {
            (&mut Phase::Offering { key, .. }, Event::KeyRead) => {
                let until = now + u64::from(self.habits.hold);
                self.phase = Phase::Holding { key, until };
            }
            (Phase::Busy(watch), Event::DisplayLit) => watch.lit(now),
            (Phase::Busy(watch), Event::NoKeyFound) => {
                let state = engine.state();
                let activity = self.habits.activity(&state);
                self.program_line = self.habits.program_line(&state);
                if std::mem::replace(&mut self.activity, activity) != activity {
                    *watch = IdleWatch::default();
                }
                match (watch.poll(state, now), activity) {
                    (Verdict::Repeats(light) | Verdict::Lingers(light), None)
                    | (Verdict::Repeats(light @ Light::Steady), _) => {
                        (self.phase, self.activity) = (Phase::Waiting(light), None);
                    }
                    (Verdict::Repeats(_), Some(Activity::Program)) => self.endless = true,
                    _ => {}
                }
                if let Some(key) = self.unread.take() {
                    self.press_again_if_missed(key);
                }
            }
            _ => {}
        }
    }

    /// Presses a key again that was meant to stop a program but did not. A program looks for keys
    /// only between its steps, and one slow step can last longer than the press.
    #[cold]
    fn press_again_if_missed(&mut self, key: KeyCode) {
        if self.activity == Some(Activity::Program) && self.retries < MOST_RETRIES {
            self.queue.push_front((Step::Key(key), Source::Hand));
            self.by_hand += 1;
            self.retries += 1;
        } else {
            self.retries = 0;
        }
    }

    /// What the display does, if every step is done and the microcode waits.
    #[inline(always)]
    pub(crate) fn settled(&self) -> Option<Light> {
        match self.phase {
            Phase::Waiting(light) if self.queue.is_empty() => Some(light),
            _ => None,
        }
    }

    /// For how many words a timer has run on since the last step. `None` if steps remain, or none runs.
    pub(crate) fn timer_left_running(&self, now: u64) -> Option<u64> {
        match (&self.phase, self.activity) {
            (Phase::Busy(watch), Some(Activity::Timer)) if self.queue.is_empty() => {
                watch.polled_for(now)
            }
            _ => None,
        }
    }

    /// Whether a program runs that cannot end, with no queued step that would stop it.
    pub(crate) fn is_stuck(&self) -> bool {
        self.endless && self.by_hand == 0 && !self.next_is_wait()
    }

    pub(crate) fn activity(&self) -> Option<Activity> {
        self.activity
    }

    pub(crate) fn is_pausing(&self) -> bool {
        matches!(self.phase, Phase::Pausing { .. })
    }

    pub(crate) fn step_began(&self) -> u64 {
        self.step_began
    }

    pub(crate) fn last_step(&self) -> Option<Step> {
        self.last_step
    }

    pub(crate) fn queued(&self) -> impl DoubleEndedIterator<Item = Step> {
        self.queue.iter().map(|&(step, _)| step)
    }

    pub(crate) fn key_down(&self) -> Option<KeyCode> {
        match self.phase {
            Phase::Offering { key, .. } | Phase::Holding { key, .. } => Some(key),
            _ => None,
        }
    }

    pub(crate) fn offered_key(&self) -> Option<KeyCode> {
        match self.phase {
            Phase::Offering { key, .. } => Some(key),
            _ => None,
        }
    }
}
