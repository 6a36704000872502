//! One expected value: how it may be written, and whether a calculator meets it.

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::Outcome;
use cordic35_chipset::Register;

use super::number::{DecimalMarks, WrittenNumber};
use crate::marks::contrast;
use crate::{Column, OptionNames};

const POSITIONS: usize = 15;
const REGISTER_DIGITS: usize = Register::DIGITS as usize;
/// As `run` prints it after the display.
const BLINKING_SUFFIX: &str = "(blinking)";
/// In the place of a number, these expect the display to blink.
const ERROR_WORDS: [&str; 3] = ["error", "blinking", "flashing"];
const YES: [&str; 6] = ["1", "true", "yes", "wahr", "vrai", "verdadero"];
const NO: [&str; 6] = ["0", "false", "no", "falsch", "faux", "falso"];

/// The result of running a case's keys.
pub(super) struct Actual {
    pub(super) outcome: Outcome,
    /// Not every model keeps X in C.
    pub(super) x: Option<Number>,
}

impl Actual {
    pub(super) fn number(&self, column: Column) -> Option<Number> {
        match column {
            Column::X => self.x,
            _ => column.number(&self.outcome),
        }
    }

    /// The display as it reads, with a remark if it blinks.
    pub(super) fn displayed(&self) -> String {
        with_suffix(&self.outcome.readout.text(), self.outcome.blinking)
    }

    /// The value as recording writes it.
    pub(super) fn written(
        &self,
        column: Column,
        marks: impl FnOnce() -> DecimalMarks,
    ) -> Option<String> {
        match column {
            Column::X if self.outcome.blinking => Some(ERROR_WORDS[0].to_owned()),
            _ if column.is_number() => self.number(column).map(|number| marks().write(number)),
            _ => Some(column.of(&self.outcome).to_string()),
        }
    }
}

pub(super) struct Expectation {
    pub(super) column: Column,
    value: Value,
}

enum Value {
    /// Spelt as [`Column::of`] spells it.
    Exact(String),
    /// The 15 positions, under `display` or `expected`. They match whether or not they blink.
    Positions(String),
    /// The display as it reads.
    Reading {
        text: String,
        blinking: bool,
    },
    Number(Number),
    Error,
}

/// Why a written value cannot be read.
pub(super) struct Unreadable {
    cause: String,
    is_rounded_register: bool,
}

impl Unreadable {
    pub(super) fn explained(self, names: OptionNames) -> String {
        if !self.is_rounded_register {
            return self.cause;
        }
        format!(
            "{}: a spreadsheet took the register for a number and rounded it. \
             Import the column as Text, or start from {}; {} writes it anew",
            self.cause, names.write_csv, names.record
        )
    }
}

impl From<String> for Unreadable {
    fn from(cause: String) -> Self {
        Self {
            cause,
            is_rounded_register: false,
        }
    }
}

impl Expectation {
    /// Reads a written value. `marks` is called only for an ambiguous number, such as `1,234`.
    pub(super) fn read(
        column: Column,
        text: &str,
        marks: impl FnOnce() -> DecimalMarks,
    ) -> Result<Self, Unreadable> {
        let name = column.name();
        let refusal = |form: &str| format!("{name} must be {form}, not \"{text:.40}\"");
        let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
        let value = match column {
            Column::Display | Column::X if is_positions(text) => Value::Positions(text.to_owned()),
            Column::Display | Column::X if is_error_word(text) => Value::Error,
            Column::Display => reading(text).ok_or_else(|| {
                refusal("written as it reads, or as 15 positions with `_` for a dark one")
            })?,
            Column::Blinking if is_among(&YES) => Value::Exact("1".to_owned()),
            Column::Blinking if is_among(&NO) => Value::Exact("0".to_owned()),
            Column::Blinking => return Err(refusal("0 or 1").into()),
            Column::Words => {
                let digits = WrittenNumber::split(text).and_then(|number| number.whole_digits());
                let words = digits.and_then(|digits| digits.parse::<u64>().ok());
                Value::Exact(words.ok_or_else(|| refusal("a whole number"))?.to_string())
            }
            _ if column.is_number() => {
                let number = WrittenNumber::split(text)
                    .ok_or_else(|| refusal("a number such as 0.5 or 3.3E-04"))?;
                Value::Number(
                    number
                        .value(marks)
                        .map_err(|cause| format!("{name}: {cause}"))?,
                )
            }
            _ => Value::Exact(register(text).ok_or_else(|| {
                match WrittenNumber::split(text) {
                    Some(number) if number.is_rounded() => Unreadable {
                        cause: format!("{name} is {text:.40}"),
                        is_rounded_register: true,
                    },
                    Some(_) => (refusal("14 hexadecimal digits")
                        + "; a plain number goes under `expected`")
                        .into(),
                    None => refusal("14 hexadecimal digits").into(),
                }
            })?),
        };
        Ok(Self { column, value })
    }

    /// Whether it says that the display blinks.
    pub(super) fn expects_blinking(&self) -> bool {
        match &self.value {
            Value::Exact(text) => self.column == Column::Blinking && text == "1",
            Value::Reading { blinking, .. } => *blinking,
            Value::Error => true,
            Value::Positions(_) | Value::Number(_) => false,
        }
    }

    /// Indented lines that show how `actual` differs, if it does.
    ///
    /// A blinking display means an error. So it matches neither a number for X nor a display
    /// written as it reads, unless the case says elsewhere that it `may_blink`.
    pub(super) fn mismatch(&self, actual: &Actual, may_blink: bool) -> Option<String> {
        let Outcome {
            readout, blinking, ..
        } = &actual.outcome;
        let (expected, found) = match &self.value {
            Value::Exact(text) => (text.clone(), self.column.of(&actual.outcome).to_string()),
            Value::Positions(text) => (text.clone(), readout.to_string()),
            Value::Reading {
                text,
                blinking: must_blink,
            } => {
                let blinks_rightly = if *must_blink {
                    *blinking
                } else {
                    may_blink || !blinking
                };
                if blinks_rightly && reads_as(text, &readout.text()) {
                    return None;
                }
                (with_suffix(text, *must_blink), actual.displayed())
            }
            Value::Error if *blinking => return None,
            Value::Error => (ERROR_WORDS[0].to_owned(), actual.displayed()),
            Value::Number(number) if self.column == Column::X && *blinking && !may_blink => {
                (number.plain(), actual.displayed())
            }
            Value::Number(number) => match actual.number(self.column) {
                Some(found) if found.parts() == number.parts() => return None,
                Some(found) => (number.to_string(), found.to_string()),
                None => (number.to_string(), "no number".to_owned()),
            },
        };
        let name = if self.column == Column::X {
            "x"
        } else {
            self.column.name()
        };
        (expected != found).then(|| contrast(name, &expected, &found))
    }
}

fn with_suffix(display: &str, blinking: bool) -> String {
    if blinking {
        format!("{display} {BLINKING_SUFFIX}")
    } else {
        display.to_owned()
    }
}

/// Whether text gives each of the 15 positions, a dark one among them.
pub(super) fn is_positions(text: &str) -> bool {
    text.contains('_') && text.chars().count() == POSITIONS
}

/// Whether a cell has a display as it reads, and not as its 15 positions.
pub(super) fn is_as_it_reads(text: &str) -> bool {
    !text.is_empty() && !is_positions(text)
}

/// Whether a cell says that the result is an error.
pub(super) fn is_error_word(text: &str) -> bool {
    ERROR_WORDS
        .iter()
        .any(|word| word.eq_ignore_ascii_case(text))
}

/// The number in a cell that is not compared, such as `0,5`, `~0.7` or `0.7 (rounded)`.
pub(super) fn loose_number(cell: &str) -> Option<Number> {
    let cell = cell.trim_start_matches(['~', '≈', '=', ' ']);
    let value = |text: &str| {
        let marks = || DecimalMarks {
            semicolons: true,
            ..DecimalMarks::default()
        };
        match Expectation::read(Column::X, text.trim_end_matches(['*', '°', '…']), marks)
            .ok()?
            .value
        {
            Value::Number(number) => Some(number),
            _ => None,
        }
    };
    value(cell).or_else(|| value(cell.split_once(['(', '['])?.0.trim_end()))
}

fn reading(text: &str) -> Option<Value> {
    let lit = text.strip_suffix(BLINKING_SUFFIX);
    let shown = lit.unwrap_or(text).trim().replace(['−', '–'], "-");
    let can_be_shown = |character| matches!(character, '0'..='9' | '.' | '-' | ' ' | '?');
    let is_readable = shown.chars().all(can_be_shown) || WrittenNumber::split(&shown).is_some();
    (is_readable && !shown.is_empty()).then(|| Value::Reading {
        text: shown,
        blinking: lit.is_some(),
    })
}

/// Whether `written` is the display `shown`. A spreadsheet turns `.5` into `0.5` and `2.00` into `2`,
/// so a number in such a form is compared by its value.
fn reads_as(written: &str, shown: &str) -> bool {
    let tidied = |text: &str| {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        text.replace(" -", "-").replace(',', ".")
    };
    let value = |number: WrittenNumber| number.decimal_value().map(Number::parts);
    let respelt = WrittenNumber::split(written)
        .filter(WrittenNumber::is_respelt)
        .and_then(value);
    tidied(written) == tidied(shown)
        || respelt.is_some() && respelt == WrittenNumber::split(shown).and_then(value)
}

/// A register's 14 digits, with the leading zeros put back that a spreadsheet took off.
fn register(text: &str) -> Option<String> {
    if let Ok(register) = text.parse::<Register>() {
        return Some(register.into());
    }
    let digits = WrittenNumber::split(text)?.whole_digits()?;
    (digits.len() <= REGISTER_DIGITS).then(|| format!("{digits:0>REGISTER_DIGITS$}"))
}
