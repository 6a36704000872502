//! The square root, a digit at a time.

use super::paper::{DIGITS_IN_DETAIL, is_moderate, note, nothing_to_do, piece, set_aside};
use super::staircase::{Digit, digit_title, digits_of, remaining_digits, staircase};
use crate::draft::Draft;
use crate::picture::{Picture, Square};
use crate::reading::Reading;
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::times;

/// Each row holds a digit, the root so far, and the area that is still to fill.
pub(crate) fn root(draft: &mut Draft, rows: &[Reading]) {
    let Some(first) = rows
        .iter()
        .find(|row| row.digit > 0)
        .filter(|_| !draft.x.is_zero())
    else {
        return nothing_to_do(draft, rows);
    };
    let area = match is_moderate(draft.x) {
        true => draft.x,
        false => draft.x.scaled(-2 * draft.x.exponent().div_euclid(2)),
    };
    set_aside(draft, &[(draft.x, area)]);
    // Some microcode is read with the point in its real place, and some after the first digit.
    let scale = area.exponent().div_euclid(2) - first.x.exponent();
    let step_of = |digit: &Digit| Value::ONE.scaled(digit.place);
    let mut digits = digits_of(rows, area, [scale, 2 * scale]);
    for (index, digit) in digits.iter_mut().enumerate() {
        digit.place = area.exponent().div_euclid(2) - index as i32;
        digit.places = -2 * digit.place;
        let growth = step_of(digit).times(digit.digit);
        let strip = format!(
            "{} × {}",
            (digit.answer.times(2) - growth).in_full(),
            growth.in_full()
        );
        digit.note = note(strip, format!("digit {}", digit.digit));
    }
    let runs = digits.iter().enumerate();
    let runs = Vec::from_iter(runs.map(|(index, it)| piece(index, it.digit, step_of(it), it.left)));
    let why = "Nothing is squared. From strip to strip, the area grows by 2 in one decimal place \
        (as in 1, 3, 5, 7), so each costs one small add and one subtraction.";
    for (index, digit) in digits.iter().enumerate().take(DIGITS_IN_DETAIL) {
        let (step, side, left) = (step_of(digit), digit.answer, digit.left);
        let (growth, added) = (step.times(digit.digit), digit.room - left);
        let outcome = match digit.digit {
            0 => format!("Even one such step adds more than the {left} that is left."),
            count if index == 0 => {
                format!("That works {}, and leaves {left} to fill.", times(count))
            }
            count => format!(
                "That works {}. Straightened out, the new border is {} long and {growth} wide, an \
                 area of {added}. The side is now {side}, and {left} is still to fill.",
                times(count),
                side.times(2) - growth
            ),
        };
        let method = match index {
            0 => format!(
                "Grow a square’s side in steps of {step}, while its area stays within {area}."
            ),
            _ => format!(
                "Now grow the side in steps of {step}. Each adds a thin strip along two edges."
            ),
        };
        let square = Square {
            area: area.to_f64(),
            area_label: format!("area {area}"),
            runs: runs[..=index].to_vec(),
            side_label: format!("side {side}"),
        };
        let step = Step::new(
            Part::Longhand,
            digit_title(index, digit),
            Picture::Square(square),
        )
        .saying(format!("{method} {outcome}"))
        .cheap_because(why)
        .showing(digit.word, staircase("√", &digits[..=index]));
        draft.add(step);
    }
    remaining_digits(draft, "√", &digits, why);
}
