//! One probe point, as a file gives it, and the step that it reads.

use std::fmt;
use std::str::FromStr;

use cordic35_algorithms::{Quantity, Row, Stage, Step};
use cordic35_chipset::{Address, State};
use serde::{Deserialize, Deserializer, de};

use crate::Expression;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Point {
    /// The label of its instruction.
    pub(crate) at: String,
    #[serde(skip)]
    pub(crate) address: Address,
    /// Whether it reads the state after that instruction, and not before.
    #[serde(default)]
    pub(crate) after: bool,
    when: Option<Formula>,
    /// For a point in a shared subroutine: it applies only if the last row read was one of these.
    #[serde(default)]
    pub(crate) follows: Vec<String>,
    pub(crate) row: Option<String>,
    /// Version 1's way to say what is read: the next step of this kind.
    pub(crate) stage: Option<Parsed<Stage>>,
    /// It reads nothing, but its passes are counted as the digit of its row.
    #[serde(default)]
    pub(crate) counts: bool,
    decade: Option<Formula>,
    digit: Option<Formula>,
    x: Option<Value>,
    y: Option<Value>,
    z: Option<Value>,
}

impl Point {
    /// Whether it reads rows like this one.
    pub(crate) fn reads(&self, row: &Row) -> bool {
        match (&self.row, &self.stage) {
            (Some(id), _) => id == row.rule.id,
            (None, stage) => stage
                .as_ref()
                .is_some_and(|stage| stage.0 == row.step.stage),
        }
    }

    /// Whether it applies in this state, after a row with this id.
    pub(crate) fn applies(&self, state: &State, latest: &str) -> bool {
        (self.follows.is_empty() || self.follows.iter().any(|id| id == latest))
            && self.when.as_ref().is_none_or(|when| when.0.holds(state))
    }

    /// The expressions for the digits of the step's digit, x, y and z.
    pub(crate) fn expressions(&self) -> [Option<&Expression>; 4] {
        let [x, y, z] = [&self.x, &self.y, &self.z].map(|value| {
            let (Value::Number(digits) | Value::Scaled(digits, _)) = value.as_ref()?;
            Some(&digits.0)
        });
        [self.digit.as_ref().map(|digit| &digit.0), x, y, z]
    }

    /// The values that it reads, as a step of this kind.
    pub(crate) fn step(&self, stage: Stage, state: &State) -> Step {
        let whole = |formula: &Option<Formula>| Some(formula.as_ref()?.0.value(state));
        let quantity = |value: &Option<Value>| Some(value.as_ref()?.read(state));
        Step {
            stage,
            shift: whole(&self.decade).unwrap_or(0).clamp(0, 99) as u32,
            digit: whole(&self.digit).map(|digit| digit.clamp(-99, 99) as i8),
            x: quantity(&self.x),
            y: quantity(&self.y),
            z: quantity(&self.z),
        }
    }
}

#[derive(Clone, Debug)]
enum Value {
    /// Fourteen digits in the calculator's number form.
    Number(Formula),
    /// Digits, and how many of them are decimal places.
    Scaled(Formula, Formula),
}

impl Value {
    fn read(&self, state: &State) -> Quantity {
        match self {
            Self::Number(register) => number_in(register.0.value(state)),
            Self::Scaled(digits, places) => {
                let places = places.0.value(state).clamp(-9999, 9999);
                Quantity::decimal(digits.0.value(state), -places as i32)
            }
        }
    }
}

/// Reads a register's digits as sign, mantissa and exponent, without the display's limits on range.
pub(crate) fn number_in(digits: i128) -> Quantity {
    let sign = if digits >= 10i128.pow(13) { -1 } else { 1 };
    let exponent = (digits % 1000 + 500) % 1000 - 500;
    Quantity::decimal(sign * (digits / 1000 % 10i128.pow(10)), exponent as i32 - 9)
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ValueVisitor)
    }
}

struct ValueVisitor;

impl<'de> de::Visitor<'de> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a register such as "c", or digits and places such as ("a", "12")"#)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Value, E> {
        text.parse()
            .map(Parsed)
            .map(Value::Number)
            .map_err(E::custom)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut parts: A) -> Result<Value, A::Error> {
        let digits = parts.next_element()?;
        let pair = digits.zip(parts.next_element()?);
        let (digits, places) = pair.ok_or_else(|| de::Error::invalid_length(1, &self))?;
        Ok(Value::Scaled(digits, places))
    }
}

pub(crate) type Formula = Parsed<Expression>;

/// A value that a file gives as a string.
#[derive(Clone, Debug)]
pub(crate) struct Parsed<T>(pub(crate) T);

impl<'de, T: FromStr<Err: fmt::Display>> Deserialize<'de> for Parsed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map(Self).map_err(de::Error::custom)
    }
}
