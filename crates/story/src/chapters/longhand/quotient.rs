//! Long division.

use cordic35_algorithms::decimal::Function;

use super::paper::{DIGITS_IN_DETAIL, note, nothing_to_do, on_paper, piece};
use super::staircase::{Digit, digit_title, digits_of, remaining_digits, staircase};
use crate::draft::Draft;
use crate::picture::{Bars, Picture};
use crate::reading::Reading;
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::{counted, times};

/// Each row holds a digit, the quotient of the mantissas so far, and the remainder.
pub(crate) fn quotient(draft: &mut Draft, rows: &[Reading]) {
    let first = if draft.function == Function::Reciprocal {
        Value::ONE
    } else {
        draft.y
    };
    if first.is_zero() || rows.iter().all(|row| row.digit == 0) {
        return nothing_to_do(draft, rows);
    }
    let [dividend, divisor] = on_paper(draft, [first, draft.x]);
    // The machine may have shifted the dividend, so that the first digit is not 0.
    let first_taken = divisor
        .mantissa()
        .times(rows[0].digit)
        .scaled(-(rows[0].shift as i32));
    let scale = dividend.exponent() - (rows[0].z + first_taken).exponent();
    let copy = |digit: &Digit| divisor.scaled(digit.place);
    let mut digits = digits_of(rows, dividend, [scale - divisor.exponent(), scale]);
    for digit in &mut digits {
        let copy = copy(digit);
        digit.places = copy.places();
        digit.note = note(
            format!("{} × {}", digit.digit, copy.in_full()),
            times(digit.digit),
        );
    }
    let lead = format!("{divisor} )");
    let runs = digits.iter().enumerate();
    let runs = Vec::from_iter(runs.map(|(index, it)| piece(index, it.digit, copy(it), it.left)));
    let why = "It never has to guess a digit, as we do. It subtracts until the remainder would go \
        below zero, and counts.";
    for (index, digit) in digits.iter().enumerate().take(DIGITS_IN_DETAIL) {
        let (copy, room) = (copy(digit), digit.room);
        let shift = match (index, digit.place) {
            (0, 0) => format!("Take {divisor} off {room} as often as it will go."),
            (0, place) => format!(
                "Shift {divisor} by {}, to {copy}, so that it fits into {room} fewer than ten times.",
                counted(place.unsigned_abs(), "place")
            ),
            _ => format!("Shift one more place, to {copy}, and try that on the remaining {room}."),
        };
        let outcome = match digit.digit {
            0 => "It does not fit at all.".into(),
            count => format!(
                "It can be taken off {}, which leaves {}.",
                times(count),
                digit.left
            ),
        };
        let bars = Bars {
            label: dividend.to_string(),
            runs: runs[..=index].to_vec(),
            first_new: index,
        };
        let step = Step::new(
            Part::Longhand,
            digit_title(index, digit),
            Picture::Bars(bars),
        )
        .saying(format!(
            "{shift} {outcome} So far the answer is {}.",
            digit.answer
        ))
        .cheap_because(why)
        .showing(digit.word, staircase(&lead, &digits[..=index]));
        draft.add(step);
    }
    remaining_digits(draft, &lead, &digits, why);
}
