//! The stairs of subtractions that a quotient and a root are both worked out on.

use super::paper::DIGITS_IN_DETAIL;
use crate::draft::Draft;
use crate::picture::Picture;
use crate::reading::Reading;
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::ordinal;
use crate::working::{Line, Mark, Working};

/// The most subtractions that a sheet has room for. Earlier ones are left out.
const MOST_SUBTRACTIONS: usize = 11;

/// One digit of a quotient or a root, at the scale of the paper.
pub(super) struct Digit {
    pub(super) word: u64,
    pub(super) digit: u32,
    /// The power of ten that it is worth.
    pub(super) place: i32,
    /// The answer so far.
    pub(super) answer: Value,
    /// What there was to take from, and what is left.
    pub(super) room: Value,
    pub(super) left: Value,
    /// The decimal places of what is taken off, even if that is 0.
    pub(super) places: i32,
    /// How the amount that is taken off comes about.
    pub(super) note: String,
}

/// The digits from the first that is not 0, until nothing is left. `scale` has the powers of ten
/// that take the machine's answer, and its remainder, to the paper.
pub(super) fn digits_of(rows: &[Reading], whole: Value, scale: [i32; 2]) -> Vec<Digit> {
    let (mut digits, mut room) = (Vec::new(), whole);
    for row in rows.iter().skip_while(|row| row.digit == 0) {
        let digit = Digit {
            word: row.word,
            digit: row.digit,
            place: scale[0] - row.shift as i32,
            answer: row.x.scaled(scale[0]),
            room,
            left: row.z.scaled(scale[1]),
            places: 0,
            note: String::new(),
        };
        room = digit.left;
        digits.push(digit);
        if room.is_zero() {
            break;
        }
    }
    digits
}

/// The answer on top, the number that is worked on under a rule, and then the subtractions.
pub(super) fn staircase(lead: &str, digits: &[Digit]) -> Working {
    let last = &digits[digits.len() - 1];
    let answer = last.answer.fixed(-last.place);
    let newest = answer.len() - 1 - last.place.max(0) as usize;
    let places = |digit: &Digit| digit.room.places().max(digit.places);
    let mut lines = vec![
        Line::new("", answer, "").marked(newest..newest + 1, Mark::New),
        Line::new(lead, digits[0].room.fixed(places(&digits[0])), "").under_a_rule(),
    ];
    let first = digits.len().saturating_sub(MOST_SUBTRACTIONS);
    if first > 0 {
        lines.push(Line::new("", "…", ""));
        lines.push(Line::new("", digits[first].room.in_full(), ""));
    }
    for (index, digit) in digits.iter().enumerate().skip(first) {
        let taken = (digit.room - digit.left).fixed(places(digit));
        lines.push(Line::new("−", taken, &digit.note).shifted(index as u32));
        let brought_down = digits.get(index + 1).map_or(0, places).max(places(digit));
        lines.push(Line::new("", digit.left.fixed(brought_down), "").under_a_rule());
    }
    Working::Sheet(lines)
}

/// One step for all the digits that have none of their own.
pub(super) fn remaining_digits(draft: &mut Draft, lead: &str, digits: &[Digit], why: &str) {
    draft.operations += digits.iter().map(|digit| digit.digit).sum::<u32>();
    if digits.len() <= DIGITS_IN_DETAIL {
        return;
    }
    let ending = match digits[digits.len() - 1].left.is_zero() {
        true => "until nothing is left",
        false => "until the register is full",
    };
    let step = Step::new(Part::Longhand, "And so on, digit by digit", Picture::Paper)
        .saying(format!(
            "The same again, one place further to the right each time, {ending}. Every round \
             adds one digit to the answer, and leaves about a tenth as much as before."
        ))
        .cheap_because(why);
    let counts = DIGITS_IN_DETAIL + 1..=digits.len();
    draft.add(counts.fold(step, |step, count| {
        step.showing(digits[count - 1].word, staircase(lead, &digits[..count]))
    }));
}

pub(super) fn digit_title(index: usize, digit: &Digit) -> String {
    format!("The {} digit is {}", ordinal(index + 1), digit.digit)
}
