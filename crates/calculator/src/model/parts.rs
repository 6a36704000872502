//! The parts of a model that front ends draw.

use cordic35_chipset::KeyCode;
use serde::{Deserialize, Deserializer};

/// Red, green and blue.
pub type Colour = [u8; 3];

/// The colours of one kind of key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Cap {
    /// The plastic.
    pub face: Colour,
    /// The lettering.
    pub legend: Colour,
}

/// One key.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Key {
    /// Its crossing in the matrix.
    pub code: KeyCode,
    /// What key scripts call it; the first is the usual name.
    pub names: Vec<String>,
    /// Its lettering. What follows `^` is raised.
    #[serde(default)]
    pub legend: String,
    /// The lettering above it, for its shifted function.
    #[serde(default)]
    pub shifted: String,
    /// The lettering above it on the right, for its function after the second shift key.
    /// If it starts with `^`, it is raised directly after `shifted`.
    #[serde(default)]
    pub second_shifted: String,
    /// On a model with a card reader: the lettering above it, which a card in the slot covers.
    #[serde(default)]
    pub under_card: String,
    /// Whether the shifted legends are two units, printed as one legend such as in⇄mm.
    #[serde(default)]
    pub converts: bool,
    /// How many keys `shifted` stands over, from this one to the right.
    #[serde(default = "one")]
    pub span: u8,
    /// The characters that press it from the computer's keyboard.
    #[serde(default)]
    pub typed: String,
    /// Whether it takes two keys' room.
    #[serde(default)]
    pub wide: bool,
    #[serde(default)]
    pub(crate) cap: String,
    #[serde(default)]
    pub(crate) shifted_names: Vec<String>,
    #[serde(default)]
    pub(crate) second_shifted_names: Vec<String>,
    /// Names for its function after the third shift key, which inverts the first one's.
    #[serde(default)]
    pub(crate) inverse_names: Vec<String>,
    #[serde(default)]
    pub(crate) chord: Vec<String>,
}

impl Key {
    /// The names of its functions after each shift key, in the order of the model's shift keys.
    pub(crate) fn names_by_shift(&self) -> [&[String]; 3] {
        [
            &self.shifted_names,
            &self.second_shifted_names,
            &self.inverse_names,
        ]
    }
}

fn one() -> u8 {
    1
}

/// One position of the mode switch.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SwitchPosition {
    /// What follows `mode=` in a script.
    pub name: String,
    /// Its lettering.
    pub legend: String,
    /// Bit n is 1 if it holds status bit sn set. The switch starts where this is 0.
    #[serde(default, rename = "sets", deserialize_with = "status_mask")]
    pub status: u16,
    /// False where digit keys do something else, as in a program's steps or a timer's splits.
    #[serde(default = "yes")]
    pub(crate) enters_numbers: bool,
}

fn yes() -> bool {
    true
}

/// Reads a list of status bits, such as `[3, 11]`, as a mask.
pub(super) fn status_mask<'de, D: Deserializer<'de>>(source: D) -> Result<u16, D::Error> {
    let add = |mask: u16, bit: u8| match bit {
        0..=11 => Ok(mask | 1 << bit),
        _ => Err(serde::de::Error::custom("status bits are 0 to 11")),
    };
    Vec::deserialize(source)?.into_iter().try_fold(0, add)
}

/// A worked example. Its steps follow one another, from power-on.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Example {
    /// The problem that it solves.
    pub title: String,
    /// What to press, in order.
    pub steps: Vec<ExampleStep>,
}

/// One line of an [`Example`].
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ExampleStep {
    /// A key script.
    pub keys: String,
    /// The display afterwards, as plain text.
    pub shows: String,
    /// What the keys did.
    #[serde(default)]
    pub note: String,
}
