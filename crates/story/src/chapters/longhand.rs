//! Sums, products, quotients and roots, set out as on paper.

use cordic35_algorithms::decimal::Function;

use crate::draft::Draft;
use crate::picture::{Bars, Picture, Run, Square};
use crate::reading::{Reading, latest};
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::{counted, ordinal, times, times_ten_to};
use crate::working::{Line, Mark, Working};

/// So many digits get a step and a picture each. The others share one step.
const DIGITS_IN_DETAIL: usize = 3;
/// The most subtractions that a sheet has room for. Earlier ones are left out.
const MOST_SUBTRACTIONS: usize = 11;
/// A longer note would make the digits beside it too small to read.
const LONGEST_NOTE: usize = 16;

/// The digits that a register has for a sum or a product.
const REGISTER_DIGITS: i32 = 13;

/// Whether a number can be written out with its point in its real place.
fn is_moderate(number: Value) -> bool {
    (-3..=6).contains(&number.exponent())
}

/// The sizes of two operands, to work with on paper. A step says so if they are not the operands.
fn on_paper(draft: &mut Draft, operands: [Value; 2]) -> [Value; 2] {
    let sizes = match operands.into_iter().all(is_moderate) {
        true => operands.map(Value::abs),
        false => operands.map(Value::mantissa),
    };
    set_aside(draft, &[(operands[0], sizes[0]), (operands[1], sizes[1])]);
    sizes
}

/// `pairs` are each operand, and the number that stands for it on paper.
fn set_aside(draft: &mut Draft, pairs: &[(Value, Value)]) {
    let changed = pairs.iter().filter(|(operand, size)| operand != size);
    let mut lines: Vec<_> = changed
        .map(|(operand, size)| format!("{operand} → {size}"))
        .collect();
    lines.dedup();
    if lines.is_empty() {
        return;
    }
    let step = Step::new(Part::Preparing, "Work on the digits alone", Picture::Paper)
        .saying(
            "Minus signs and powers of ten make no difference to the digits of the answer. They \
             are set aside, and come back at the end.",
        )
        .cheap_because(
            "The calculator keeps a number’s sign and power of ten apart from its digits anyway.",
        )
        .showing(draft.word(), Working::Equations(lines));
    draft.add(step);
}

fn note(long: String, short: String) -> String {
    if long.chars().count() <= LONGEST_NOTE {
        long
    } else {
        short
    }
}

pub(super) fn sum(draft: &mut Draft, rows: &[Reading]) {
    let (last, total) = (&rows[rows.len() - 1], rows[rows.len() - 1].x);
    let second = if draft.function == Function::Subtract {
        -draft.x
    } else {
        draft.x
    };
    let mut terms = [draft.y, second];
    if (second.abs() - draft.y.abs()).to_f64() > 0.0 {
        terms.reverse();
    }
    let subtracts = terms[0].is_negative() != terms[1].is_negative();
    let [larger, smaller] = match latest(rows, &["aligned"]) {
        Some(aligned) => [aligned.x, aligned.y],
        None => terms.map(|term| term.abs().cut(REGISTER_DIGITS - terms[0].exponent())),
    };
    let power = if is_moderate(larger) {
        0
    } else {
        larger.exponent()
    };
    let [larger, smaller, size] = [larger, smaller, total.abs()].map(|it| it.scaled(-power));
    let places = larger.places().max(smaller.places()).max(size.places());
    let scale = if power == 0 {
        String::new()
    } else {
        times_ten_to(power)
    };
    let lines = vec![
        Line::new("", larger.fixed(places), &scale),
        Line::new(
            if subtracts { "−" } else { "+" },
            smaller.fixed(places),
            &scale,
        )
        .shifted(1),
        Line::new("", size.fixed(places), &scale).under_a_rule(),
    ];
    let mut text = String::from("The smaller number is shifted until the points line up. ");
    if smaller.scaled(power) != terms[1].abs() {
        text +=
            "Some of its digits fall off the end of the register, as they are too small to count. ";
    }
    text += match subtracts {
        true => "Then it is subtracted from the larger, digit by digit from the right.",
        false => "Then the two are added, digit by digit from the right.",
    };
    if total.is_negative() {
        text += " The result takes the minus sign of the larger.";
    }
    let step = Step::new(Part::Longhand, "Line up the points", Picture::Paper)
        .saying(text)
        .cheap_because(
            "One instruction adds or subtracts all the digits of two registers, carries and all.",
        )
        .showing(last.word, Working::Sheet(lines));
    draft.add(step);
}

/// For an operand of 0, which leaves no digits to work on.
fn nothing_to_do(draft: &mut Draft, rows: &[Reading]) {
    let equation = format!("{} = 0", draft.question());
    let step = Step::new(Part::Longhand, "Every digit is 0", Picture::Paper)
        .saying("With 0 to work on, there is nothing to add or take off, and every digit of the answer is 0.")
        .cheap_because("The usual steps give this by themselves.")
        .showing(rows[rows.len() - 1].word, Working::Equations(vec![equation]));
    draft.add(step);
}

/// Each row holds one digit of the multiplier, lowest first, and the product of the mantissas so far.
pub(super) fn product(draft: &mut Draft, rows: &[Reading]) {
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

fn piece(index: usize, count: u32, size: Value, left: Value) -> Run {
    Run {
        shift: index as u32,
        count,
        size: size.to_f64(),
        label: size.to_string(),
        left: left.to_f64(),
        left_label: left.to_string(),
    }
}

/// One digit of a quotient or a root, at the scale of the paper.
struct Digit {
    word: u64,
    digit: u32,
    /// The power of ten that it is worth.
    place: i32,
    /// The answer so far.
    answer: Value,
    /// What there was to take from, and what is left.
    room: Value,
    left: Value,
    /// How the amount that is taken off comes about.
    note: String,
}

/// The digits from the first that is not 0, until nothing is left.
fn digits_of(
    rows: &[Reading],
    whole: Value,
    scale: [i32; 2],
    note: impl Fn(&Digit) -> String,
) -> Vec<Digit> {
    let (mut digits, mut room) = (Vec::new(), whole);
    for row in rows.iter().skip_while(|row| row.digit == 0) {
        let mut digit = Digit {
            word: row.word,
            digit: row.digit,
            place: scale[0] - row.shift as i32,
            answer: row.x.scaled(scale[0]),
            room,
            left: row.z.scaled(scale[1]),
            note: String::new(),
        };
        (digit.note, room) = (note(&digit), digit.left);
        digits.push(digit);
        if room.is_zero() {
            break;
        }
    }
    digits
}

/// The answer on top, the number that is worked on under a rule, and then the subtractions.
fn staircase(lead: &str, digits: &[Digit]) -> Working {
    let last = &digits[digits.len() - 1];
    let answer = last.answer.fixed(-last.place);
    let newest = answer.len() - 1 - last.place.max(0) as usize;
    let places = |digit: &Digit| digit.room.places().max(digit.left.places());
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
fn remaining_digits(draft: &mut Draft, lead: &str, digits: &[Digit], why: &str) {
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

fn digit_title(index: usize, digit: &Digit) -> String {
    format!("The {} digit is {}", ordinal(index + 1), digit.digit)
}

/// Each row holds a digit, the quotient of the mantissas so far, and the remainder.
pub(super) fn quotient(draft: &mut Draft, rows: &[Reading]) {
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
    let digits = digits_of(
        rows,
        dividend,
        [scale - divisor.exponent(), scale],
        |digit| {
            note(
                format!("{} × {}", digit.digit, copy(digit).in_full()),
                times(digit.digit),
            )
        },
    );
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

/// Each row holds a digit, the root so far, and the area that is still to fill.
pub(super) fn root(draft: &mut Draft, rows: &[Reading]) {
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
    let mut digits = digits_of(rows, area, [scale, 2 * scale], |_| String::new());
    for (index, digit) in digits.iter_mut().enumerate() {
        digit.place = area.exponent().div_euclid(2) - index as i32;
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
        let outcome = match digit.digit {
            0 => format!("Even one such strip is more than the {left} that is left."),
            count => format!(
                "That works {}, and adds an area of {}. The side is now {side}, and {left} is \
                 still to fill.",
                times(count),
                digit.room - left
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
