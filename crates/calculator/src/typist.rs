//! A finger that presses each queued key when the microcode is ready for it.

use std::collections::VecDeque;

use cordic35_chipset::{Contacts, Engine, Event, KeyCode};

use crate::idle::IdleWatch;

#[derive(Clone, Debug)]
enum Phase {
    /// No contact is closed, and the microcode is still at work.
    Busy(IdleWatch),
    /// The microcode waits for a key.
    Waiting { blinking: bool },
    /// The contact is closed, and the microcode has not yet taken the key.
    Offering(KeyCode),
    /// The key has been taken, but its user still holds it.
    Holding(KeyCode),
}

#[derive(Clone, Debug)]
pub(crate) struct Typist {
    pub(crate) queue: VecDeque<KeyCode>,
    /// The key that the user's finger is on. It is always the latest in the queue.
    pub(crate) held: Option<KeyCode>,
    phase: Phase,
}

impl Typist {
    pub(crate) fn new() -> Self {
        Self {
            queue: VecDeque::new(),
            held: None,
            phase: Phase::Busy(IdleWatch::default()),
        }
    }

    /// Opens or closes a contact if that is due. Call it before running the engine.
    pub(crate) fn act(&mut self, engine: &mut impl Engine) {
        match self.phase {
            Phase::Waiting { .. } => {
                if let Some(key) = self.queue.pop_front() {
                    engine.set_contacts(Contacts::from_iter([key]));
                    self.phase = Phase::Offering(key);
                }
            }
            Phase::Holding(key) if self.held != Some(key) || !self.queue.is_empty() => {
                engine.set_contacts(Contacts::OPEN);
                self.phase = Phase::Busy(IdleWatch::default());
            }
            _ => {}
        }
    }

    #[inline(always)]
    pub(crate) fn observe(&mut self, event: Event, engine: &impl Engine) {
        match (&mut self.phase, event) {
            (Phase::Offering(key), Event::KeyRead) => self.phase = Phase::Holding(*key),
            (Phase::Busy(watch), Event::DisplayLit) => watch.relit = true,
            (Phase::Busy(watch), Event::NoKeyFound) => {
                let waiting = watch.poll(engine.state(), engine.words());
                if waiting {
                    self.phase = Phase::Waiting {
                        blinking: watch.relit,
                    };
                }
            }
            _ => {}
        }
    }

    /// Once every key is done and the microcode waits: whether the display blinks.
    pub(crate) fn settled(&self) -> Option<bool> {
        match self.phase {
            Phase::Waiting { blinking } if self.queue.is_empty() => Some(blinking),
            _ => None,
        }
    }

    pub(crate) fn key_down(&self) -> Option<KeyCode> {
        match self.phase {
            Phase::Offering(key) | Phase::Holding(key) => Some(key),
            _ => None,
        }
    }

    pub(crate) fn offered_key(&self) -> Option<KeyCode> {
        match self.phase {
            Phase::Offering(key) => Some(key),
            _ => None,
        }
    }
}
