//! The columns of a table of results.

use std::fmt;
use std::str::FromStr;

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::Outcome;

/// A value that can be read from a calculator once it has finished its keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// The 15 positions.
    Display,
    /// The stack's X.
    C,
    /// The stack's Y.
    D,
    /// The stack's Z.
    E,
    /// The stack's T.
    F,
    /// The storage register.
    M,
    /// Whether the display blinks.
    Blinking,
    /// The word times that the last key took.
    Words,
    /// X as a plain number, headed `expected`.
    X,
    /// Y as a plain number.
    Y,
    /// Z as a plain number.
    Z,
    /// T as a plain number.
    T,
}

impl Column {
    /// In the order of a full table.
    pub const ALL: [Self; 8] = [
        Self::Display,
        Self::C,
        Self::D,
        Self::E,
        Self::F,
        Self::M,
        Self::Blinking,
        Self::Words,
    ];

    /// The columns of plain numbers, which users add and `run` does not write.
    const NUMBERS: [Self; 4] = [Self::X, Self::Y, Self::Z, Self::T];

    /// The column's heading.
    pub const fn name(self) -> &'static str {
        [
            "display", "c", "d", "e", "f", "m", "blinking", "words", "expected", "y", "z", "t",
        ][self as usize]
    }

    /// The value as a table has it. `X` is read from register C, which is not X on every model.
    pub fn of(self, outcome: &Outcome) -> impl fmt::Display {
        let registers = &outcome.state.registers;
        fmt::from_fn(move |f| {
            let value: &dyn fmt::Display = match self {
                Self::Display => &outcome.readout,
                Self::C => &registers.c,
                Self::D => &registers.d,
                Self::E => &registers.e,
                Self::F => &registers.f,
                Self::M => &registers.m,
                Self::Blinking => &u8::from(outcome.blinking),
                Self::Words => &outcome.words,
                Self::X | Self::Y | Self::Z | Self::T => &self
                    .number(outcome)
                    .map_or_else(|| "-".to_owned(), Number::plain),
            };
            value.fmt(f)
        })
    }

    /// Whether the value is worth recording. While the display blinks, C may hold only a counter.
    pub(crate) fn is_meaningful(self, outcome: &Outcome) -> bool {
        self != Self::C || !outcome.blinking
    }

    pub(crate) fn is_number(self) -> bool {
        Self::NUMBERS.contains(&self)
    }

    /// The number in the register of a stack level.
    pub(crate) fn number(self, outcome: &Outcome) -> Option<Number> {
        let registers = &outcome.state.registers;
        let level = Self::NUMBERS.iter().position(|&level| level == self)?;
        Number::from_bcd([registers.c, registers.d, registers.e, registers.f][level].bits())
    }
}

impl FromStr for Column {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let columns = || Self::ALL.into_iter().chain(Self::NUMBERS);
        let is_named = |known: &str| known.eq_ignore_ascii_case(name.trim());
        let found = columns()
            .find(|column| is_named(column.name()))
            .or(is_named("x").then_some(Self::X));
        found.ok_or_else(|| {
            format!(
                "the columns are {}",
                columns().map(Self::name).collect::<Vec<_>>().join(", ")
            )
        })
    }
}
