//! What the longhand methods share: numbers made fit for paper, and the case of 0.

use crate::draft::Draft;
use crate::picture::{Picture, Run};
use crate::reading::Reading;
use crate::step::{Part, Step};
use crate::value::Value;
use crate::working::Working;

/// So many digits get a step and a picture each. The others share one step.
pub(super) const DIGITS_IN_DETAIL: usize = 3;
/// A longer note would make the digits beside it too small to read.
const LONGEST_NOTE: usize = 16;

/// The digits that a register has for a sum or a product.
pub(super) const REGISTER_DIGITS: i32 = 13;

/// Whether a number can be written out with its point in its real place.
pub(super) fn is_moderate(number: Value) -> bool {
    (-3..=6).contains(&number.exponent())
}

/// The sizes of two operands, to work with on paper. A step says so if they are not the operands.
pub(super) fn on_paper(draft: &mut Draft, operands: [Value; 2]) -> [Value; 2] {
    let sizes = match operands.into_iter().all(is_moderate) {
        true => operands.map(Value::abs),
        false => operands.map(Value::mantissa),
    };
    set_aside(draft, &[(operands[0], sizes[0]), (operands[1], sizes[1])]);
    sizes
}

/// `pairs` are each operand, and the number that stands for it on paper.
pub(super) fn set_aside(draft: &mut Draft, pairs: &[(Value, Value)]) {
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

/// The long form of a note, if there is room for it.
pub(super) fn note(long: String, short: String) -> String {
    if long.chars().count() <= LONGEST_NOTE {
        long
    } else {
        short
    }
}

/// For an operand of 0, which leaves no digits to work on.
pub(super) fn nothing_to_do(draft: &mut Draft, rows: &[Reading]) {
    let equation = format!("{} = 0", draft.question());
    let step = Step::new(Part::Longhand, "Every digit is 0", Picture::Paper)
        .saying("With 0 to work on, there is nothing to add or take off, and every digit of the answer is 0.")
        .cheap_because("The usual steps give this by themselves.")
        .showing(rows[rows.len() - 1].word, Working::Equations(vec![equation]));
    draft.add(step);
}

/// The pieces that the digit with this index stands for.
pub(super) fn piece(index: usize, count: u32, size: Value, left: Value) -> Run {
    Run {
        shift: index as u32,
        count,
        size: size.to_f64(),
        label: size.to_string(),
        left: left.to_f64(),
        left_label: left.to_string(),
    }
}
