//! The typist against a finger that knows nothing of any model, on random scripts.
//!
//! The finger holds each key for long and waits until the whole state repeats, which is slow but
//! plain. Whatever it gets with both short and long holds and gaps, the typist must get too.

use std::collections::HashMap;
use std::path::Path;

use cordic35_calculator::{Model, Script, Setup, Step};
use cordic35_chipset::{Contacts, Engine, Event, Readout, Register, WordEngine};
use libtest_mimic::{Failed, Trial};

use crate::trial;

const SCRIPTS: usize = 100;
/// The words for which a key is held after it is read, and the gap before the next.
const PACES: [(u64, u64); 3] = [(30, 0), (350, 611), (3000, 1777)];
/// A script that takes longer over one step is not compared.
const PATIENCE: u64 = 60_000;
const UNREAD_KEY_HOLD: u64 = 2048;
/// An idle loop repeats within so many words, and a blink or an endless program does not.
const IDLE_PERIOD: u64 = 30;

pub(crate) fn trials() -> Vec<Trial> {
    let roms = [
        ("hp45", "roms/hp45-early.obj"),
        ("hp55", "family/hp55.obj"),
        ("hp70", "family/hp70.rom"),
        ("hp80", "family/hp80.obj"),
    ];
    let for_rom = |(model, rom)| {
        let name = format!("the_typist_agrees_with_a_patient_finger_on_the_{model}");
        trial(&name, move |reference: &Path| {
            compare(&crate::load_dump(reference, rom)?)
        })
    };
    roms.map(for_rom).into()
}

/// The columns of a table.
#[derive(Debug, PartialEq)]
struct Row {
    display: Readout,
    stack_and_m: Vec<Register>,
    idle: bool,
}

struct Finger {
    engine: WordEngine,
    key_read_at: u64,
    /// The words from the last key jump to the first lighting after it.
    words: Option<u64>,
}

impl Finger {
    fn run(&mut self, limit: u64) -> Option<Event> {
        let event = self.engine.run(limit);
        let now = self.engine.words();
        match event {
            Some(Event::KeyRead) => (self.key_read_at, self.words) = (now, None),
            Some(Event::DisplayLit) => self.words = self.words.or(Some(now - self.key_read_at)),
            _ => {}
        }
        event
    }

    /// Lets words pass, but stops early after the event `until`, and returns whether it did.
    fn pass(&mut self, words: u64, until: Option<Event>) -> bool {
        let end = self.engine.words() + words;
        while self.engine.words() < end {
            if self.run(end - self.engine.words()) == until && until.is_some() {
                return true;
            }
        }
        false
    }

    /// Runs until the lit machine tests s0 in a state seen before, and returns the period.
    fn settle(&mut self) -> Option<u64> {
        let (mut seen, end) = (HashMap::new(), self.engine.words() + PATIENCE);
        while self.pass(end - self.engine.words(), Some(Event::NoKeyFound)) {
            let (state, now) = (self.engine.state(), self.engine.words());
            if state.display_on
                && let Some(then) = seen.insert(state, now)
            {
                return Some(now - then);
            }
        }
        None
    }

    fn key_in(
        setup: &Setup,
        script: &Script,
        (hold, gap): (u64, u64),
    ) -> Option<(Row, Option<u64>)> {
        let mut finger = Self {
            engine: setup.word_calculator().engine().clone(),
            key_read_at: 0,
            words: None,
        };
        let mut period = finger.settle()?;
        for &step in script.steps() {
            finger.pass(gap, None);
            if let Step::Switch(status) = step {
                finger.engine.set_switches(status);
            } else {
                finger.engine.set_contacts(Contacts::from_iter(step.key()));
                if finger.pass(UNREAD_KEY_HOLD, Some(Event::KeyRead)) {
                    finger.pass(hold, None);
                }
                finger.engine.set_contacts(Contacts::OPEN);
            }
            period = finger.settle()?;
        }
        let row = Row {
            display: finger.engine.readout(),
            stack_and_m: finger.engine.state().registers.all()[2..].to_vec(),
            idle: period <= IDLE_PERIOD,
        };
        Some((row, finger.words))
    }
}

/// Knuth's linear congruential generator, so that every run has the same scripts.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    /// Keys, shifted keys and numbers.
    fn keys(&mut self, model: &Model, most: usize) -> String {
        let keys: Vec<_> = model.keys().map(|key| key.code).collect();
        let shifts = model.shift_keys();
        let words = (0..self.below(most)).map(|_| {
            let key = model.key_name(keys[self.below(keys.len())]);
            match self.below(4) {
                0 => format!("{}.{} {key}", self.below(30), self.below(100)),
                1 if !shifts.is_empty() => {
                    format!("{} {key}", model.key_name(shifts[self.below(shifts.len())]))
                }
                _ => key,
            }
        });
        words.collect::<Vec<_>>().join(" ")
    }

    fn script(&mut self, model: &Model) -> String {
        let [first, second, third] = [8, 14, 4].map(|most| self.keys(model, most));
        match (model.switch().is_empty(), self.below(6)) {
            (true, _) | (_, 0) => format!("{first} {second} {third}"),
            (_, 1) => format!("{first} mode=prgm {second}"),
            (_, 2) => format!(
                "{first} mode=timer {} mode=run {second}",
                third.replace("rs", "")
            ),
            _ => format!("{first} mode=prgm {second} mode=run bst 3 enter 2 rs {third}"),
        }
    }
}

fn compare(setup: &Setup) -> Result<(), Failed> {
    let (mut dice, mut compared) = (Dice(35), 0);
    for _ in 0..SCRIPTS {
        let text = dice.script(setup.model());
        let script = Script::parse(setup.model(), &text)?;
        let runs = PACES.map(|pace| Finger::key_in(setup, &script, pace));
        let [Some((row, words)), Some(second), Some(third)] = runs else {
            continue;
        };
        if row != second.0 || row != third.0 {
            continue;
        }
        let outcome = setup.word_calculator().run_script(&script);
        let outcome = outcome.map_err(|stall| format!("{text}: {stall}"))?;
        let found = Row {
            display: outcome.readout,
            stack_and_m: outcome.state.registers.all()[2..].to_vec(),
            idle: !outcome.blinking,
        };
        assert_eq!(found, row, "{text}");
        if words.is_some() && words == second.1 && words == third.1 {
            assert_eq!(Some(outcome.words), words, "{text}");
        }
        compared += 1;
    }
    assert!(compared > SCRIPTS * 9 / 10, "only {compared} were compared");
    Ok(())
}
