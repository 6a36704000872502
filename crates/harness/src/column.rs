//! The columns of a table of results.

use std::fmt;
use std::str::FromStr;

use cordic35_calculator::Outcome;
use cordic35_chipset::Register;

/// Something that can be known of a calculator that waits again.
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

    /// The column's heading.
    pub const fn name(self) -> &'static str {
        ["display", "c", "d", "e", "f", "m", "blinking", "words"][self as usize]
    }

    /// The value as a table has it.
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
            };
            value.fmt(f)
        })
    }

    /// Microcode may count its blinks in C, which then holds no result.
    pub(crate) fn is_meaningful(self, outcome: &Outcome) -> bool {
        self != Self::C || !outcome.blinking
    }

    /// Checks a written value, and spells it as [`Column::of`] does.
    pub(crate) fn read(self, text: &str) -> Result<String, String> {
        let (value, form) = match self {
            Self::Display => (
                (text.chars().count() == 15).then(|| text.to_owned()),
                "15 positions, with `_` for a dark one",
            ),
            Self::Blinking => (matches!(text, "0" | "1").then(|| text.to_owned()), "0 or 1"),
            Self::Words => (
                text.parse::<u64>().ok().map(|words| words.to_string()),
                "a whole number",
            ),
            _ => (
                text.parse::<Register>().ok().map(String::from),
                "14 hexadecimal digits",
            ),
        };
        value.ok_or_else(|| format!("{} must be {form}, not \"{text:.40}\"", self.name()))
    }
}

impl FromStr for Column {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL
            .into_iter()
            .find(|column| column.name().eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| format!("the columns are {}", Self::ALL.map(Self::name).join(", ")))
    }
}
