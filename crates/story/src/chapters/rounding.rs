//! The last rounding, and the guard digits that it takes off.

use crate::draft::Draft;
use crate::picture::{Picture, Rounding};
use crate::reading::Reading;
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::times_ten_to;
use crate::working::{Line, Mark, Working};

/// The digits that a result has.
pub(super) const DIGITS: i32 = 10;

/// The power of ten to write beside numbers of about this size, and a note that says so.
pub(super) fn common_power(size: Value) -> (i32, String) {
    match size.exponent() {
        -4..DIGITS => (0, String::new()),
        power => (power, format!("{}, ", times_ten_to(power))),
    }
}

/// `value` with so many significant digits, and without the `power` of ten that stands beside it.
pub(super) fn written(value: Value, power: i32, digits: i32) -> String {
    let scaled = value.scaled(-power);
    scaled.fixed(digits - 1 - value.exponent() + power)
}

/// The index of the character after a number's tenth significant digit.
pub(super) fn after_tenth_digit(number: &str) -> usize {
    let significant = number
        .chars()
        .enumerate()
        .skip_while(|(_, it)| !('1'..='9').contains(it));
    let mut digits = significant.filter(|(_, character)| character.is_ascii_digit());
    digits
        .nth(DIGITS as usize - 1)
        .map_or(usize::MAX, |(index, _)| index + 1)
}

/// The latest value that rounds to `result`, once it has the result's sign and power of ten.
fn unrounded(result: Value, earlier: &[Reading]) -> Option<Value> {
    let count = Value::ONE.scaled(result.exponent() + 1 - DIGITS);
    let values = earlier.iter().rev().flat_map(|row| [row.x, row.z]);
    let scalings =
        |value: Value| [0, 1].map(|carry| value.mantissa().scaled(result.exponent() - carry));
    let is_near = |size: &Value| !(count - (*size - result.abs()).abs()).is_negative();
    let size = values.flat_map(scalings).find(is_near)?;
    Some(if result.is_negative() { -size } else { size })
}

pub(super) fn tell(draft: &mut Draft, rows: &[Reading], earlier: &[Reading]) {
    for row in rows.iter().filter(|row| !row.x.is_zero()) {
        let Some(before) = unrounded(row.x, earlier) else {
            continue;
        };
        // Microcode that rounds only here has carried guard digits all the way.
        let has_guard_digits = row.id == "rounded";
        if before == row.x && !(has_guard_digits && draft.has(Part::Idea)) {
            continue;
        }
        let digits = before
            .digits()
            .max(if has_guard_digits { DIGITS + 3 } else { DIGITS });
        let (power, scale) = common_power(row.x);
        let (long, short) = (
            written(before, power, digits),
            written(row.x, power, DIGITS),
        );
        let extra = after_tenth_digit(&long)..usize::MAX;
        let lines = vec![
            Line::new("", long, format!("{scale}worked out")).marked(extra, Mark::Extra),
            Line::new("→", short, format!("{scale}rounded")),
        ];
        let goes_up = (row.x.abs() - before.abs()).to_f64() > 0.0;
        let outcome = match goes_up {
            true => "half a unit of the tenth digit or more, so that digit goes up by one",
            false => "less than half a unit of the tenth digit, so that digit stays",
        };

        let (title, text) = if has_guard_digits {
            let text = format!(
                "This calculator works with 13 digits, and shows ten. The small errors of each \
                 step stay in the extra ones, its guard digits, and it rounds only now. They come \
                 to {outcome}."
            );
            ("Round off the guard digits", text)
        } else if digits > DIGITS {
            let text =
                format!("The display has room for ten digits. What lies beyond them is {outcome}.");
            ("Round to ten digits", text)
        } else {
            let text = format!("The display has ten digits. The remainder is worth {outcome}.");
            ("Round to ten digits", text)
        };
        let unit = before.exponent() + 1 - DIGITS;
        let lower = before.abs().cut(-unit);
        let share = match earlier.last().filter(|last| last.id == "quotient_digit") {
            // Here no eleventh digit is read, but the remainder says what it is.
            Some(last) => last.z.scaled(last.shift as i32).to_f64() / draft.x.mantissa().to_f64(),
            None => (before.abs() - lower).scaled(-unit).to_f64(),
        };
        let rounding = Rounding {
            neighbours: [lower, lower + Value::ONE.scaled(unit)]
                .map(|it| written(it, power, DIGITS)),
            share: share.clamp(0.0, 1.0),
            goes_up,
        };
        let step = Step::new(Part::Finishing, title, Picture::Rounding(rounding))
            .saying(text)
            .cheap_because("Rounding looks at one digit, and adds 1 or does not.")
            .showing(row.word, Working::Sheet(lines));
        draft.add(step);
    }
}
