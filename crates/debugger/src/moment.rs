//! The whole machine at one bit time.

use cordic35_calculator::Calculator;
use cordic35_chipset::{Address, BitEngine, Engine, Instruction, Lines, State, Word};

use crate::Time;

/// Something that is shown the lines of each bit time.
pub(crate) type Observer<'a, 'b> = Option<&'a mut (dyn FnMut(Lines) + 'b)>;

/// The chips and the keys queued for them. It also keeps the present instruction's address and
/// the states before it, which the chips do not.
#[derive(Clone, Debug)]
pub struct Moment {
    pub(crate) calculator: Calculator<BitEngine>,
    address: Address,
    /// The states at the start of this word, and of the one before.
    pub(crate) at_word_start: State,
    pub(crate) a_word_earlier: State,
}

impl Moment {
    /// Runs the first word. Until that has fetched an instruction, there is no address to show.
    pub(crate) fn starting(calculator: Calculator<BitEngine>) -> Self {
        let state = calculator.engine().state();
        let mut moment = Self {
            calculator,
            address: Address::default(),
            a_word_earlier: state.clone(),
            at_word_start: state,
        };
        moment.run_to(moment.next_word(), None);
        moment
    }

    /// When this is.
    pub fn time(&self) -> Time {
        let engine = self.calculator.engine();
        Time(Time::of_word(engine.words()).0 + u64::from(engine.bit_time()))
    }

    /// Where the instruction of this word time came from.
    pub fn address(&self) -> Address {
        self.address
    }

    /// The word that executes in this word time.
    pub fn word(&self) -> Word {
        self.at_word_start.instruction
    }

    /// The state. Within a word, the bits before the present one have their new values.
    pub fn state(&self) -> State {
        self.calculator.engine().state()
    }

    /// The state before the instruction that is under way, or else before the last one.
    pub fn earlier_state(&self) -> &State {
        if self.time().bit() == 0 {
            &self.a_word_earlier
        } else {
            &self.at_word_start
        }
    }

    /// The chips and their keyboard.
    pub fn calculator(&self) -> &Calculator<BitEngine> {
        &self.calculator
    }

    /// What [`Moment::word`] means on this board.
    pub fn instruction(&self) -> Instruction {
        self.at_word_start.executing()
    }

    pub(crate) fn previous_instruction(&self) -> Instruction {
        self.a_word_earlier.executing()
    }

    pub(crate) fn next_word(&self) -> Time {
        Time::of_word(self.time().word() + 1)
    }

    /// Runs to `end`, which lies after now and not after the start of the next word.
    pub(crate) fn run_to(&mut self, end: Time, observer: Observer<'_, '_>) {
        let ticks = self.time().0..end.0;
        match observer {
            Some(observe) => ticks.for_each(|_| observe(self.calculator.tick())),
            None if end.bit() == 0 => _ = self.calculator.step_word(),
            None => ticks.for_each(|_| _ = self.calculator.tick()),
        }
        if end.bit() == 0 {
            let state = self.state();
            self.address = state.fetched_from(&self.at_word_start);
            self.a_word_earlier = std::mem::replace(&mut self.at_word_start, state);
        }
    }

    /// At the start of a word: replaces the state.
    pub(crate) fn set_state(&mut self, state: State) {
        self.calculator.engine_mut().set_state(state);
        self.at_word_start = self.state();
    }
}
