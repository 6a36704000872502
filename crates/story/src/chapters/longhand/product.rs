//! Long multiplication.

use cordic35_algorithms::decimal::Function;

use super::paper::{DIGITS_IN_DETAIL, REGISTER_DIGITS, note, nothing_to_do, on_paper, piece};
use crate::draft::Draft;
use crate::picture::{Bars, Picture};
use crate::reading::Reading;
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::times;
use crate::working::{Line, Mark, Working};

/// Each row holds one digit of the multiplier, lowest first, and the product of the mantissas so far.
pub(crate) fn product(draft: &mut Draft, rows: &[Reading]) {
    let first = if draft.function == Function::Square {
        draft.x
    } else {
        draft.y
    };
    let digits: Vec<_> = rows.iter().filter(|row| row.digit > 0).collect();
    if first.is_zero() || digits.is_empty() {
        return nothing_to_do(draft, rows);
    }
    let [number, multiplier] = on_paper(draft, [first, draft.x]);
    let place = |row: &Reading| multiplier.exponent() - row.shift as i32;
    let sheet = |count: usize| {
        let (text, row) = (multiplier.in_full(), digits[count - 1]);
        let point = text.find('.').unwrap_or(text.len()) as i32;
        let column = (point - place(row) - i32::from(place(row) >= 0)).max(0) as usize;
        let mut lines = vec![
            Line::new("", number.in_full(), ""),
            Line::new("×", text, "").marked(column..column + 1, Mark::New),
        ];
        for (index, row) in digits[..count].iter().enumerate() {
            let copy = number.scaled(place(row));
            let note = note(
                format!("{} × {}", row.digit, copy.in_full()),
                times(row.digit),
            );
            let sign = if index == 0 { "" } else { "+" };
            let line = Line::new(sign, copy.times(row.digit).fixed(copy.places()), note);
            let line = line.shifted(index as u32);
            lines.push(if index == 0 {
                line.under_a_rule()
            } else {
                line
            });
        }
        let total = row.x.scaled(number.exponent() + multiplier.exponent());
        lines.push(Line::new("", total.in_full(), "total").under_a_rule());
        Working::Sheet(lines)
    };
    let why = "There is no times table. A digit says how many times to add, and its place says how far to shift.";
    for (index, row) in digits.iter().enumerate().take(DIGITS_IN_DETAIL) {
        let copy = number.scaled(place(row));
        let run = piece(index, row.digit, copy, Value::ZERO);
        let bars = Bars {
            label: copy.times(row.digit).to_string(),
            runs: vec![run],
            first_new: 0,
        };
        let which = if index == 0 {
            "Start from the right, and skip any zeros. The first"
        } else {
            "The next"
        };
        let shifted = match place(row) {
            0 => format!("It is in the units’ place, so {number} is added as it is,"),
            _ => format!("To suit its place, {number} is shifted to {copy}, and added"),
        };
        let title = format!("Add {copy}, {}", times(row.digit));
        let step = Step::new(Part::Longhand, title, Picture::Bars(bars))
            .saying(format!(
                "{which} digit of {multiplier} is {}. {shifted} {}.",
                row.digit,
                times(row.digit)
            ))
            .cheap_because(why)
            .showing(row.word, sheet(index + 1));
        draft.add(step);
    }
    if digits.len() > DIGITS_IN_DETAIL {
        let mut text = String::from("Each of the other digits adds its own row in the same way.");
        if number.digits() + multiplier.digits() > REGISTER_DIGITS {
            text += " The register has no room for so long a total, so its last digits drop off.";
        }
        let step = Step::new(Part::Longhand, "And so on, digit by digit", Picture::Paper)
            .saying(text)
            .cheap_because(why);
        let later = digits.iter().enumerate().skip(DIGITS_IN_DETAIL);
        draft.add(later.fold(step, |step, (index, row)| {
            step.showing(row.word, sheet(index + 1))
        }));
    }
    draft.operations += digits.iter().map(|row| row.digit).sum::<u32>();
}
