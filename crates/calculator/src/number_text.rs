//! The one reader of numbers as people write them, for scripts, tables, options and text boxes.

use std::fmt;
use std::str::FromStr;

use cordic35_algorithms::decimal::Number;

use crate::spelling::{Form, plain, shown};

/// Narrow and no-break spaces, which stand between groups of digits.
pub(crate) const GROUPING_SPACES: [char; 3] = ['\u{a0}', '\u{2009}', '\u{202f}'];
/// More than rounding to ten digits needs, and fewer than overflow an `i128`.
const DIGITS_KEPT: usize = 20;

/// Why text is not a number that a calculator can hold. Each variant has the text, quoted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// It has something other than a sign, digits, separators and an exponent.
    #[error("{0} is not a number such as 0.5 or 3.3e-4")]
    NotANumber(String),
    /// Its separators make no sense, as in `1.2.3`.
    #[error("{0} is not one number")]
    Malformed(String),
    /// It is like `1,234`. The other fields are its two readings.
    #[error("{0} could be {1} or {2}; write it with a point, or with no comma")]
    Ambiguous(String, String, String),
    /// It is too large or too small.
    #[error("{0} is out of range: sizes go from 1e-99 to 9.999999999e99")]
    OutOfRange(String),
}

/// Reads a number in any form that [`NumberText`] takes, and rounds it to ten digits.
pub fn read_number(text: &str) -> Result<Number, NumberError> {
    text.parse::<NumberText>()?.unambiguous()?.value()
}

/// A written number, taken apart. It prints in the form that Rust reads.
///
/// It is read from `-0,125`, `1,234.5`, `1'234`, `3.3E-04`, `6.02×10²³`, or `3.3-04` as a display
/// has it. A lone point or comma is taken as the decimal mark; see [`NumberText::may_be_grouped`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NumberText {
    /// Whether it has a minus sign.
    pub negative: bool,
    /// The digits before the decimal mark, with any grouping taken out.
    pub whole: String,
    /// The decimal mark: a point or a comma.
    pub mark: Option<char>,
    /// The digits after the decimal mark.
    pub fraction: String,
    /// The power of ten.
    pub exponent: Option<i32>,
}

impl NumberText {
    /// Whether it is like `1,234` or `1.234`, which is a thousand times larger in some countries.
    pub fn may_be_grouped(&self) -> bool {
        let opens_group = (1..=3).contains(&self.whole.len()) && !self.whole.starts_with('0');
        opens_group && self.fraction.len() == 3 && self.exponent.is_none()
    }

    /// Refuses a number like `1,234`. A point is the calculator's own mark, and leaves no doubt.
    pub fn unambiguous(self) -> Result<Self, NumberError> {
        if self.mark != Some(',') || !self.may_be_grouped() {
            return Ok(self);
        }
        let decimal = self.to_string();
        let [written, grouped] = [",", ""].map(|mark| decimal.replace('.', mark));
        Err(NumberError::Ambiguous(shown(&written), grouped, decimal))
    }

    /// The value, rounded to ten digits.
    pub fn value(&self) -> Result<Number, NumberError> {
        let digits = format!("{}{}", self.whole, self.fraction);
        let digits = digits.trim_start_matches('0');
        let (kept, dropped) = digits.split_at(digits.len().min(DIGITS_KEPT));
        let shift = dropped.len() as i32 - self.fraction.len() as i32;
        let power = self.exponent.unwrap_or(0).saturating_add(shift);
        let size = Number::new(kept.parse().unwrap_or(0), power)
            .ok_or_else(|| NumberError::OutOfRange(shown(&self.to_string())))?;
        Ok(if self.negative { -size } else { size })
    }

    /// `None` if the text does not even look like a number.
    pub(crate) fn recognise(text: &str) -> Option<Result<Self, NumberError>> {
        let tidy = tidy(text.trim());
        let unsigned = tidy.strip_prefix(['-', '+']).unwrap_or(&tidy);
        let (mantissa, exponent) = split_exponent(unsigned)?;
        let is_numeric = |c: char| c.is_ascii_digit() || c.is_whitespace() || ".,'".contains(c);
        if !mantissa.chars().all(is_numeric) || !mantissa.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        // A mark that comes twice groups digits, as in 1.234.567.
        let last_mark = mantissa.chars().rfind(|mark| matches!(mark, '.' | ','));
        let mark = last_mark.filter(|&mark| mantissa.matches(mark).count() == 1);
        let parts = mark.and_then(|mark| mantissa.split_once(mark));
        let (whole, fraction) = parts.unwrap_or((mantissa, ""));
        let digits = whole_digits(whole).zip(fraction_digits(fraction));
        let number = digits.map(|(whole, fraction)| Self {
            negative: tidy.starts_with('-'),
            whole,
            mark,
            fraction,
            exponent,
        });
        Some(number.ok_or_else(|| NumberError::Malformed(shown(text))))
    }
}

impl FromStr for NumberText {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        Self::recognise(text).unwrap_or_else(|| Err(NumberError::NotANumber(shown(text))))
    }
}

impl fmt::Display for NumberText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.negative { "-" } else { "" };
        let point = if self.mark.is_some() { "." } else { "" };
        write!(f, "{sign}{}{point}{}", self.whole, self.fraction)?;
        self.exponent.map_or(Ok(()), |power| write!(f, "e{power}"))
    }
}

/// The text in ASCII, with `'` for the signs that only group digits and one `^` before what is raised.
fn tidy(text: &str) -> String {
    let (mut tidy, mut is_raised) = (String::with_capacity(text.len()), false);
    for character in text.chars() {
        match (character, plain(character)) {
            _ if character == '’' || GROUPING_SPACES.contains(&character) => tidy.push('\''),
            ('·' | '⋅' | 'x' | 'X', _) => tidy.push('*'),
            ('E' | 'ᴇ', _) => tidy.push('e'),
            (_, Some(Form::Level(level))) => tidy.push(level),
            (_, Some(Form::Raised(raised))) => {
                tidy.extend((!std::mem::replace(&mut is_raised, true)).then_some('^'));
                tidy.push(raised);
            }
            (_, None) => tidy.push(character),
        }
    }
    tidy
}

/// Takes off `e-12`, `*10^-12` or a display's exponent. `None` if something else follows an `e` or `*`.
fn split_exponent(text: &str) -> Option<(&str, Option<i32>)> {
    let Some(at) = text.find(['e', '*']) else {
        return Some(split_displayed_exponent(text).unwrap_or((text, None)));
    };
    let (mantissa, rest) = text.split_at(at);
    let rest = rest.replace([' ', '\'', '(', ')', '{', '}'], "");
    let signed = rest.strip_prefix('e').or(rest.strip_prefix("*10^"))?;
    let digits = signed.strip_prefix(['-', '+']).unwrap_or(signed);
    // One too long for an integer is out of range whatever its value.
    let size = digits.parse().unwrap_or(i32::MAX);
    let exponent = if signed.starts_with('-') { -size } else { size };
    let mantissa = mantissa.trim_end_matches([' ', '\'']);
    (!digits.is_empty() && is_digits(digits)).then_some((mantissa, Some(exponent)))
}

/// A display always has a point, and then a space or a minus before two digits of exponent.
fn split_displayed_exponent(text: &str) -> Option<(&str, Option<i32>)> {
    let (mantissa, exponent) = text.split_at(text.rfind([' ', '-'])?);
    let mantissa = mantissa.trim_end_matches(' ');
    let (_, fraction) = mantissa.rsplit_once(['.', ','])?;
    let fits = is_digits(fraction) && exponent.len() == 3 && is_digits(&exponent[1..]);
    fits.then(|| (mantissa, exponent.trim_start().parse().ok()))
}

/// Takes out one kind of separator between groups of three digits.
fn whole_digits(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(whole.to_owned());
    };
    let (first, rest) = whole.split_once(separator)?;
    let is_group = |group: &str| group.len() == 3 && is_digits(group);
    let is_grouped = (1..=3).contains(&first.len()) && rest.split(separator).all(is_group);
    (is_grouped && " .,'".contains(separator)).then(|| whole.replace(separator, ""))
}

/// Takes out the spaces between groups of three or five digits, as tables of constants have them.
fn fraction_digits(fraction: &str) -> Option<String> {
    let groups = Vec::from_iter(fraction.split([' ', '\'']));
    let (last, full) = groups.split_last()?;
    let have_size = |size| full.iter().all(|group| group.len() == size) && !last.is_empty();
    let is_regular = full.is_empty() || have_size(3) || have_size(5);
    Some(groups.concat()).filter(|digits| is_regular && is_digits(digits))
}

pub(crate) fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
