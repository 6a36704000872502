//! The last steps: an error or a limit if there was one, and the result beside the true value.

use cordic35_algorithms::decimal::{Function as F, Number};
use cordic35_exact::true_results;

use super::rounding::{DIGITS, after_tenth_digit, common_power, written};
use crate::draft::Draft;
use crate::picture::{Picture, Verdict};
use crate::reading::{Reading, latest};
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::{counted, ordinal};
use crate::working::{Line, Mark, Working, first_difference};

/// How many digits of a true value are shown.
const TRUE_DIGITS: i32 = 13;

pub(super) fn tell(draft: &mut Draft, readings: &[Reading]) {
    let truths = truths(draft);
    let (shown, blinking) = (
        latest(readings, &["shown"]),
        latest(readings, &["blinking"]),
    );
    if let Some(blinking) = blinking {
        refusal(draft, blinking);
    }
    let word = shown.map_or(draft.word(), |row| row.word).max(draft.word());
    let (mut text, lines) = match shown {
        None => (
            "The microcode never lit the display, so there is no answer to check.".into(),
            Vec::new(),
        ),
        Some(_) if blinking.is_some() => (
            match truths[0] {
                Some(truth) => format!(
                    "The display blinks in place of an answer. The true value is {}, but this \
                     method cannot reach it.",
                    truth.rounded(DIGITS)
                ),
                None => {
                    "The display blinks in place of an answer, and rightly: there is no true value."
                        .into()
                }
            },
            Vec::new(),
        ),
        Some(row) => compare_all(draft, row, truths),
    };
    let display = shown.and_then(|row| row.lines.iter().find(|line| line.name == "display"));
    let display = display
        .and_then(|line| line.machine.clone())
        .unwrap_or_default();
    let digits_shown = significant_digits(display.chars());
    if blinking.is_none()
        && shown.is_some_and(|row| !row.z.is_zero() && row.z.digits() > digits_shown as i32)
    {
        text = format!("The display is set to show fewer digits than the calculator has. {text}");
    }
    let is_off = |(row, truth): (&Reading, Value)| {
        let error = row.z - truth.rounded(DIGITS);
        !error.is_zero() && error.exponent() < truth.exponent() - 1
    };
    if let Some(number) = draft.slip {
        text += &format!(" That comes from the digit that was lost in step {number}.");
    } else if blinking.is_none() && shown.zip(truths[0]).is_some_and(is_off) {
        text += " Each step on the way dropped its last digits, and that adds up.";
        if shown.is_some_and(|row| row.z.digits() < DIGITS) {
            text += " (The display leaves off zeros at the end.)";
        }
    }
    let words = word - draft.first_word.min(word);
    let seconds = Value::near(draft.seconds(words), 2);
    text += &format!(" A real calculator takes {seconds} seconds for these {words} instructions.");
    let verdict = Verdict {
        display,
        blinks: blinking.is_some(),
        time_label: format!("{seconds} seconds on a real calculator"),
        times: times(draft, word),
    };
    let title = if blinking.is_some() {
        "No answer"
    } else {
        "How close is it?"
    };
    let step = Step::new(Part::Answer, title, Picture::Verdict(verdict))
        .saying(text)
        .remarking("In short", summary(draft, blinking.is_some()))
        .showing(word, Working::Sheet(lines));
    draft.add(step);
}

fn significant_digits(number: impl Iterator<Item = char>) -> usize {
    let digits = number.filter(char::is_ascii_digit);
    digits.skip_while(|&digit| digit == '0').count()
}

/// The true values of X and Y, where the function leaves a result there and has one.
fn truths(draft: &Draft) -> [Option<Value>; 2] {
    let (mut function, mut operands) = (draft.function, draft.operands);
    // Only y^x is defined for a negative base, which has whole powers.
    if function == F::Power {
        (function, operands.x, operands.y) = (F::YToTheX, operands.y, operands.x);
    }
    let (base, exponent) = draft.base_and_exponent();
    if function == F::YToTheX && base.is_zero() {
        return [(exponent.to_f64() > 0.0).then_some(Value::ZERO), None];
    }
    true_results(function, operands).map(|truth| truth.map(Value::from))
}

fn refusal(draft: &mut Draft, blinking: &Reading) {
    let rule = match draft.function {
        F::Divide | F::Reciprocal => {
            "Dividing counts how often one number can be taken off another, and 0 can be taken off for ever."
        }
        F::Sqrt if draft.x.is_zero() => {
            "This 0 carries a minus sign, and the calculator refuses the root of anything with that sign."
        }
        F::Sqrt => "No square has a negative area: any number times itself is 0 or more.",
        F::Ln | F::Log => {
            "Every power of a positive number is above 0. So 0 and the negative numbers have no logarithm."
        }
        F::ArcSin | F::ArcCos => {
            "A side of a right-angled triangle cannot be longer than its longest side, so sines and cosines lie between −1 and 1."
        }
        F::Tan => {
            "The line points straight up or down. It has no width to divide its height by, and so no slope."
        }
        F::Power => {
            "The calculator finds a power through the logarithm of its base, and only numbers above 0 have one."
        }
        _ => "",
    };
    let rule = if rule.is_empty() {
        &blinking.stage.1
    } else {
        rule
    };
    let equation = format!("{}: no result", draft.question());
    let step = Step::new(Part::Finishing, "The calculator refuses", draft.backdrop())
        .saying(rule)
        .cheap_because("Noticing this takes only a test for zero or for a minus sign.")
        .showing(
            blinking.word.max(draft.word()),
            Working::Equations(vec![equation]),
        );
    draft.add(step);
}

fn compare_all(draft: &Draft, shown: &Reading, truths: [Option<Value>; 2]) -> (String, Vec<Line>) {
    let (mut text, mut lines) = match truths[0] {
        Some(truth) => compare(shown.z, truth),
        None => (
            without_a_true_value(draft, shown.z),
            vec![alone(shown.z, "calculator")],
        ),
    };
    if let (Some(truth), F::Polar | F::Rect) = (truths[1], draft.function) {
        let names = if draft.function == F::Polar {
            ["length", "angle"]
        } else {
            ["width", "height"]
        };
        let (second, more) = compare(shown.y, truth);
        text = format!(
            "The {} is on the display. {text} The {} is in Y. {second}",
            names[0], names[1]
        );
        lines.extend(more.into_iter().enumerate().map(|(index, line)| Line {
            ruled: index == 0,
            ..line
        }));
    }
    (text, lines)
}

fn alone(value: Value, name: &str) -> Line {
    let (power, scale) = common_power(value);
    Line::new("", value.scaled(-power).in_full(), format!("{scale}{name}"))
}

/// What the calculator gives for a true value beyond its range, at the large end or the small.
fn at_the_limit(result: Value, is_large: bool) -> &'static str {
    match (
        result.abs() == Value::from(Number::MAX),
        result.is_zero(),
        is_large,
    ) {
        (true, _, true) => " The calculator gives the largest number that it has.",
        (_, true, false) => " The calculator gives 0.",
        (true, _, false) => {
            " It should become 0, but this calculator has a fault, and gives its largest number."
        }
        _ => "",
    }
}

/// For a pole, or a power so far out of range that its digits are not worked out.
fn without_a_true_value(draft: &Draft, result: Value) -> String {
    let (base, exponent) = draft.base_and_exponent();
    let is_small = match draft.function {
        F::Tan => {
            return "There is no true value: the line is upright, and its slope is infinite."
                .into();
        }
        F::Exp => draft.x.is_negative(),
        F::Power | F::YToTheX | F::TenToTheX => {
            (base.abs().to_f64() < 1.0) != exponent.is_negative()
        }
        _ => false,
    };
    let size = if is_small { "small" } else { "large" };
    format!(
        "The true value is far too {size} for the display.{}",
        at_the_limit(result, !is_small)
    )
}

/// A sentence on how near `result` is to the truth, and the two under each other.
fn compare(result: Value, truth: Value) -> (String, Vec<Line>) {
    let (right, long) = (
        truth.rounded(DIGITS),
        truth.cut(TRUE_DIGITS - 1 - truth.exponent()),
    );
    let apart = || vec![alone(result, "calculator"), alone(long, "true value")];
    if right.exponent().abs() > 99 {
        let size = if right.exponent() > 0 {
            "large"
        } else {
            "small"
        };
        let limit = at_the_limit(result, right.exponent() > 0);
        return (
            format!("The true value, {right}, is too {size} for the display.{limit}"),
            apart(),
        );
    }
    if result == right && result.is_zero() {
        return ("Every digit is right.".into(), apart());
    }
    if right.is_zero() || result.is_zero() || (result.exponent() - right.exponent()).abs() > 1 {
        let mut lines = apart();
        lines[0] = lines[0].clone().marked(0..usize::MAX, Mark::Wrong);
        return (
            format!(
                "The calculator gives {result}, but the true value is {right}: no digit is right."
            ),
            lines,
        );
    }
    let (power, scale) = common_power(right);
    let (own, rounded, long) = (
        written(result, power, DIGITS),
        written(right, power, DIGITS),
        written(long, power, TRUE_DIGITS),
    );
    let agreeing = own.chars().take(first_difference(&own, &rounded));
    let error = (result - right).scaled(DIGITS - 1 - right.exponent());
    let direction = if error.is_negative() { "low" } else { "high" };
    let text = match significant_digits(agreeing) {
        _ if result == truth => "Every digit is right.".into(),
        _ if result == right => "All ten digits are right: this is the true value, rounded.".into(),
        good => {
            let extent = match good {
                0 => "The digits differ from the first on".into(),
                9 => "The first nine digits are right, and only the last differs".into(),
                _ => format!("The digits differ from the {} on", ordinal(good + 1)),
            };
            match error.exponent() {
                ..3 => format!(
                    "{extent}: the answer is too {direction} by {} in the tenth digit.",
                    error.abs()
                ),
                _ => format!(
                    "{extent}: the answer is too {direction} by {}.",
                    (result - truth).abs().rounded(2)
                ),
            }
        }
    };
    let extra = after_tenth_digit(&long)..usize::MAX;
    let pairs = own.chars().zip(rounded.chars()).enumerate();
    let differing = Vec::from_iter(pairs.filter(|(_, (a, b))| a != b).map(|(index, _)| index));
    let marked = |number, name, mark| {
        let line = Line::new("", number, format!("{scale}{name}"));
        differing
            .iter()
            .fold(line, |line, &index| line.marked(index..index + 1, mark))
    };
    let mut lines = vec![
        marked(own, "calculator", Mark::Wrong),
        Line::new("", long, format!("{scale}true value")).marked(extra, Mark::Extra),
    ];
    if result != right {
        lines.push(marked(rounded, "true, rounded", Mark::New));
    }
    (text, lines)
}

/// The seconds that each part of the story took. The display lights at word time `end`.
fn times(draft: &Draft, end: u64) -> Vec<(&'static str, f64)> {
    let ends = draft.steps.iter().map(|step| (step.part, step.word()));
    let (mut times, mut start) = (Vec::<(&str, f64)>::new(), draft.first_word);
    for (part, word) in ends.chain([(Part::Finishing, end)]) {
        let seconds = draft.seconds(word.saturating_sub(start));
        start = start.max(word);
        match times.iter_mut().find(|(name, _)| *name == part.name()) {
            Some((_, total)) => *total += seconds,
            None if seconds > 0.0 => times.push((part.name(), seconds)),
            None => {}
        }
    }
    times
}

/// The whole method in a sentence or two, to tell a friend.
fn summary(draft: &Draft, is_refused: bool) -> String {
    let count = |noun| counted(draft.operations, noun);
    match draft.function {
        _ if is_refused => "The blinking display is the calculator’s only error message.".into(),
        F::Add | F::Subtract => "Shift until the points line up, and then add or subtract.".into(),
        _ if draft.operations == 0 => {
            "This case needed none of the method’s repeated shifts and adds.".into()
        }
        F::Multiply | F::Square => format!(
            "A product is shifted copies, added up: here, {}.",
            count("addition")
        ),
        F::Divide | F::Reciprocal => format!(
            "A quotient is a count of shifted subtractions: here, {} of them.",
            draft.operations
        ),
        F::Sqrt => format!(
            "A root is a count of the strips that fit into a square: here, {}, each one subtraction.",
            count("strip")
        ),
        _ if draft.takes_an_angle() => format!(
            "Make up the angle from a few stored ones, each of which turns an arrow by shifting \
             and adding. Make those turns (here, {}). Then divide the arrow’s sides.",
            draft.operations
        ),
        _ if draft.finds_an_angle() => format!(
            "Turn the arrow flat with shifts and adds: here, {}. Then add up their stored angles.",
            count("turn")
        ),
        F::Power | F::YToTheX => format!(
            "Find the base’s logarithm, multiply it by the exponent, and turn that back into a \
             number. The easy factors that do the work cost one shift and one add: here, {} in all.",
            count("factor")
        ),
        _ if draft.has(Part::Counting) => format!(
            "Make up the exponent from a few stored logarithms, and multiply their factors. Each \
             is one shift and one add: here, {} in all.",
            count("factor")
        ),
        _ => format!(
            "Multiply up to 1 by factors that cost one shift and one add: here, {} of them. Then \
             add up their stored logarithms.",
            draft.operations
        ),
    }
}
