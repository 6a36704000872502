//! Adding and subtracting.

use cordic35_algorithms::decimal::Function;

use super::paper::{REGISTER_DIGITS, is_moderate};
use crate::draft::Draft;
use crate::picture::Picture;
use crate::reading::{Reading, latest};
use crate::step::{Part, Step};
use crate::wording::times_ten_to;
use crate::working::{Line, Working};

pub(crate) fn sum(draft: &mut Draft, rows: &[Reading]) {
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
