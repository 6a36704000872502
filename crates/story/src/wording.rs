//! Small pieces of English, and angles in the reader's own unit.

use std::f64::consts::PI;

use cordic35_algorithms::Operands;

use crate::value::Value;

/// The unit that the user's angles are in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Degrees,
    Radians,
    Grads,
}

impl Unit {
    pub(crate) const fn of(operands: &Operands) -> Self {
        match (operands.radians, operands.grads) {
            (true, _) => Self::Radians,
            (false, true) => Self::Grads,
            (false, false) => Self::Degrees,
        }
    }

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Degrees => "degrees",
            Self::Radians => "radians",
            Self::Grads => "grads",
        }
    }

    pub(crate) const fn per_radian(self) -> f64 {
        match self {
            Self::Degrees => 180.0 / PI,
            Self::Radians => 1.0,
            Self::Grads => 200.0 / PI,
        }
    }

    /// An angle that is in this unit already.
    pub(crate) fn label(self, angle: Value) -> String {
        match self {
            Self::Degrees => format!("{angle}°"),
            Self::Radians => format!("{angle} rad"),
            Self::Grads => format!("{angle} grad"),
        }
    }

    /// An angle in radians, rounded to so many digits.
    pub(crate) fn show(self, radians: f64, digits: usize) -> String {
        self.label(Value::near(radians * self.per_radian(), digits))
    }
}

/// The size of the turn that a shift of so many places gives, in radians.
pub(crate) fn cheap_angle(shift: u32) -> f64 {
    0.1f64.powi(shift as i32).atan()
}

/// The factor that a shift of so many places gives: 2, 1.1, 1.01 and so on.
pub(crate) fn cheap_factor(shift: u32) -> Value {
    Value::ONE + Value::ONE.scaled(-(shift as i32))
}

/// The natural logarithm of [`cheap_factor`].
pub(crate) fn cheap_logarithm(shift: u32) -> f64 {
    0.1f64.powi(shift as i32).ln_1p()
}

/// `1 turn` or `5 turns`.
pub(crate) fn counted(count: u32, noun: &str) -> String {
    cordic35_files::counted(count.into(), noun)
}

/// `once`, `twice` or `5 times`.
pub(crate) fn times(count: u32) -> String {
    match count {
        1 => "once".into(),
        2 => "twice".into(),
        _ => format!("{count} times"),
    }
}

/// An arrow's width and height, each as an equation.
pub(crate) fn arrow_equations([x, y]: [Value; 2]) -> Vec<String> {
    vec![format!("width = {x}"), format!("height = {y}")]
}

/// Such as `× 10^−5`.
pub(crate) fn times_ten_to(power: i32) -> String {
    format!("× 10^{power}").replace('-', "−")
}

/// `unshifted` or `shifted 2 places`.
pub(crate) fn shifted_by(places: u32) -> String {
    match places {
        0 => "unshifted".into(),
        _ => format!("shifted {}", counted(places, "place")),
    }
}

/// What a shift of so many places leaves of a number: `a tenth`, `a hundredth` and so on.
pub(crate) fn fraction(places: u32) -> String {
    const NAMES: [&str; 7] = [
        "all",
        "a tenth",
        "a hundredth",
        "a thousandth",
        "a ten-thousandth",
        "a hundred-thousandth",
        "a millionth",
    ];
    let name = NAMES.get(places as usize);
    name.map_or_else(|| format!("10^−{places}"), |&name| name.into())
}

/// `first` to `tenth`, and then `11th`.
pub(crate) fn ordinal(number: usize) -> String {
    const NAMES: [&str; 10] = [
        "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth",
        "tenth",
    ];
    let name = NAMES.get(number.wrapping_sub(1));
    name.map_or_else(|| format!("{number}th"), |&name| name.into())
}

/// A formula or a number of the debugger's, with the signs that a book would use.
pub(crate) fn typeset(formula: &str) -> String {
    let mut text = String::new();
    let mut previous = ' ';
    for character in formula.replace("sqrt(", "√(").chars() {
        match character {
            'e' if previous.is_ascii_digit() => text += "×10^",
            '-' => text.push('−'),
            _ => text.push(character),
        }
        previous = character;
    }
    if let Some((before, power)) = text
        .strip_suffix(')')
        .and_then(|rest| rest.split_once("^("))
    {
        text = format!("{before}^{power}");
    }
    while let Some((before, rest)) = text.split_once("abs(") {
        let (inside, after) = rest.split_once(')').unwrap_or((rest, ""));
        text = format!("{before}{}{after}", inside.trim_start_matches('−'));
    }
    if let Some(number) = text
        .strip_prefix("√(")
        .and_then(|rest| rest.strip_suffix(')'))
    {
        return if number.contains('×') {
            text
        } else {
            format!("√{number}")
        };
    }
    // A number with a power of ten is one term, which matters after a division sign.
    let bracketed = |word: &str| match word.contains("×10^") && !word.contains('(') {
        true if formula.contains(' ') => format!("({word})"),
        _ => word.to_owned(),
    };
    Vec::from_iter(text.split(' ').map(bracketed)).join(" ")
}
