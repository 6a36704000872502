//! What the typist has to know of a model's microcode.

use cordic35_chipset::{Register, State};
use serde::Deserialize;

use super::parts::status_mask;

/// How a model's microcode treats keys. The default suits microcode
/// that reads every key once and then comes to rest, as the HP-35's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Habits {
    /// Words for which a key stays down after it is read, for microcode that reads it twice.
    pub(crate) hold: u16,
    /// Words after which an unread key is let go, for microcode that swallows some keys.
    pub(crate) let_go: Option<u16>,
    /// Whether zeros before a number's first digit or point take none of the ten places.
    pub(crate) skips_leading_zeros: bool,
    program_runs: Option<Pattern>,
    timer_runs: Option<Pattern>,
    program_line: Option<LineDigits>,
}

/// Where microcode that keeps a program in its storage registers has the present line's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
struct LineDigits {
    register: RegisterName,
    tens: u8,
    units: u8,
}

/// Work that goes on while the microcode looks for keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Activity {
    /// It may end by itself, and any key stops it.
    Program,
    /// It never ends by itself, and takes keys as it goes.
    Timer,
}

impl Habits {
    /// What is going on, from the state in which the microcode has just tested s0.
    #[inline]
    pub(crate) fn activity(&self, state: &State) -> Option<Activity> {
        let fits = |pattern: &Option<Pattern>| pattern.is_some_and(|it| it.fits(state));
        if fits(&self.timer_runs) {
            Some(Activity::Timer)
        } else {
            fits(&self.program_runs).then_some(Activity::Program)
        }
    }

    /// The program's present line, from the state in which the microcode has just tested s0.
    #[inline]
    pub(crate) fn program_line(&self, state: &State) -> Option<u8> {
        let line = self.program_line?;
        let bits = line.register.of(state).bits();
        let digit = |place: u8| Some((bits.checked_shr(4 * u32::from(place))? & 0xf) as u8);
        Some(10 * digit(line.tens)? + digit(line.units)?)
    }

    /// Whether the display is laid out for the timer, be that running or stopped.
    pub(crate) fn shows_timer(&self, state: &State) -> bool {
        (self.timer_runs).is_some_and(|timer| timer.digits.mask != 0 && timer.digits_fit(state))
    }
}

/// In the order of [`cordic35_chipset::Registers::all`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum RegisterName {
    A,
    B,
    #[default]
    C,
    D,
    E,
    F,
    M,
}

impl RegisterName {
    pub(crate) fn of(self, state: &State) -> Register {
        state.registers.all()[self as usize]
    }
}

/// Recognises a mode of the microcode by some digits of one register and some status bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Pattern {
    register: RegisterName,
    digits: Digits,
    #[serde(deserialize_with = "status_mask")]
    set: u16,
    #[serde(deserialize_with = "status_mask")]
    clear: u16,
}

impl Pattern {
    fn fits(self, state: &State) -> bool {
        state.status & (self.set | self.clear) == self.set && self.digits_fit(state)
    }

    fn digits_fit(self, state: &State) -> bool {
        self.register.of(state).bits() & self.digits.mask == self.digits.value
    }
}

/// Written as 14 characters, digit 13 first, with `?` for any digit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
struct Digits {
    mask: u64,
    value: u64,
}

impl TryFrom<String> for Digits {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let value = text.replace('?', "0").parse::<Register>();
        let value = value.map_err(|_| "digits must be 14 characters, each a digit or ?")?;
        let add = |mask: u64, digit| mask << 4 | if digit == '?' { 0 } else { 0xf };
        Ok(Self {
            mask: text.chars().fold(0, add),
            value: value.bits(),
        })
    }
}
