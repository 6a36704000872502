//! The latest function: following it from its key to the display, and what that tells.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use cordic35_algorithms::decimal::Function;
use cordic35_chipset::{Instruction, KeyCode};
use cordic35_probe::{Calculation, SheetStage};

use crate::holdings::Holdings;
use crate::{Debugger, Time};

/// Several times as long as the slowest function.
const LONGEST_CALCULATION_IN_WORDS: u64 = 20_000;

/// A calculation that has been followed to its end.
#[derive(Debug)]
pub(crate) struct Followed {
    /// From the reading of its key to its last step.
    time: Range<Time>,
    calculation: Calculation,
    holdings: Holdings,
    stages: OnceLock<Arc<[SheetStage]>>,
}

impl Debugger {
    /// The latest function with probe points whose key has been read, followed to its end.
    pub fn calculation(&mut self) -> Option<&Calculation> {
        Some(&self.followed()?.calculation)
    }

    /// The [stages](Calculation::stages) of that calculation, laid out only once. Empty if there is none.
    pub fn stages(&mut self) -> Arc<[SheetStage]> {
        self.followed().map_or_else(Arc::default, |followed| {
            let lay_out = || followed.calculation.stages().into();
            Arc::clone(followed.stages.get_or_init(lay_out))
        })
    }

    /// The time that calculation takes. Without one, it is the time from the latest key until a
    /// little after the machine next waits.
    pub fn latest_work(&mut self) -> Option<Range<Time>> {
        let time = self.followed().map(|followed| followed.time.clone());
        time.or_else(|| {
            let key = self.history.keys[self.keys_read().checked_sub(1)?].time;
            Some(key..self.history.waiting_after(key))
        })
    }

    /// What each of A to M holds, in the terms of the calculation that is under way: such as
    /// `X = 0.8879297036` or `Y, shifted`. `None` outside a calculation that has probe points.
    pub fn register_labels(&mut self) -> Option<[Option<String>; 7]> {
        let now = self.now.time();
        let followed = self.followed()?;
        (followed.time.contains(&now)).then(|| followed.holdings.labels(now))
    }

    /// How many of the recorded keys have been read by now.
    fn keys_read(&self) -> usize {
        (self.history.keys).partition_point(|mark| mark.time <= self.now.time())
    }

    fn followed(&mut self) -> Option<&Followed> {
        let read = self.keys_read();
        let latest_key = self.history.keys[read.checked_sub(1)?].time;
        if (self.followed.as_ref()).is_none_or(|(known, _)| *known != latest_key) {
            let earlier = self.followed.take().and_then(|(_, followed)| followed);
            let followed = self.latest_function(read).and_then(|(key_read, function)| {
                let same = earlier.filter(|earlier| earlier.time.start == key_read);
                same.or_else(|| self.follow(key_read, function))
            });
            self.followed = Some((latest_key, followed));
        }
        self.followed.as_ref()?.1.as_ref()
    }

    /// The latest function among the first `read` keys, and when its key was read.
    fn latest_function(&self, read: usize) -> Option<(Time, Function)> {
        let marks = &self.history.keys;
        let keys: Vec<KeyCode> = marks.range(..read).map(|mark| mark.key).collect();
        let (last, function) = self.probes().latest_function(self.setup.model(), &keys)?;
        Some((marks[last].time, function))
    }

    fn follow(&self, key_read: Time, function: Function) -> Option<Followed> {
        let (mut moment, probes) = (self.history.moment_at(key_read), self.probes());
        let mut calculation = Calculation::begin(function, &moment.at_word_start, probes)?;
        let mut holdings =
            Holdings::new(key_read.word(), &moment.at_word_start, function.takes_y());
        for word in key_read.word()..key_read.word() + LONGEST_CALCULATION_IN_WORDS {
            // An error does not blink until its key is let go.
            if let Some(key) = moment
                .calculator
                .held()
                .filter(|_| moment.time() >= self.history.end)
            {
                moment.calculator.release(key);
            }
            let (address, end) = (moment.address(), moment.next_word());
            while moment.time() < end {
                self.history.replay(&mut moment, end, None);
            }
            let states = [&moment.a_word_earlier, &moment.at_word_start];
            calculation.observe(probes, word, address, states);
            holdings.add(
                states[0],
                calculation.readings(probes, word, address, states),
            );
            if moment.calculator.is_waiting() || moment.instruction() == Instruction::KeyJump {
                break;
            }
        }
        let last_step = calculation.steps().last().and_then(|step| step.word);
        Some(Followed {
            time: key_read..last_step.map_or(moment.time(), Time::of_word),
            calculation,
            holdings,
            stages: OnceLock::new(),
        })
    }
}
