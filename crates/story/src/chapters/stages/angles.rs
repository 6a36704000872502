//! The stages of the trigonometric functions and their inverses.

use std::f64::consts::TAU;

use cordic35_algorithms::decimal::Function as F;

use super::telling::{Known, SUBTRACTING, Telling, told};
use crate::draft::Draft;
use crate::reading::{Reading, latest};
use crate::value::Value;
use crate::wording::{Unit, arrow_equations};

pub(super) fn from_an_angle(draft: &Draft, rows: &[Reading], earlier: &[Reading]) -> Known {
    let (last, unit) = (&rows[rows.len() - 1], draft.unit);
    let angle = unit.label(draft.angle());
    Some(Some(match last.stage.0 {
        "Degrees to radians" | "Grads to radians" => told(
            "Change to radians",
            format!(
                "Inside, the calculator measures angles in radians, because a tiny angle in radians \
                 equals its own slope, which will save work later. A right angle is π/2 radians, \
                 or 1.570796327. It is still the same angle, and we will go on speaking of it in {}.",
                unit.name()
            ),
        ),
        "Range reduction" if last.id == "angle_reduced" => {
            if (0.0..TAU).contains(&(draft.angle().to_f64() / unit.per_radian())) {
                return Some(None);
            }
            let rest = unit.show(last.z.to_f64(), 7);
            let text = format!(
                "A whole circle more or less makes no difference to a direction. So the \
                 calculator works with {rest}, which lies within the first circle."
            );
            told("Whole circles do not count", text)
                .because(SUBTRACTING)
                .showing(format!("{angle} → {rest}"))
        }
        "Range reduction" if last.id == "wide" => {
            if last.x == draft.angle().abs() {
                return Some(None);
            }
            let rest = if unit == Unit::Radians {
                last.x.rounded(10)
            } else {
                last.x
            };
            let rest = unit.label(rest);
            let text = format!(
                "The calculator takes off whole circles and the nearest number of quarter turns, \
                 and is left with {rest}. It works on that small angle, which keeps all its digits."
            );
            let sign = if draft.angle().is_negative() {
                "The minus sign is set aside until the end. "
            } else {
                ""
            };
            let text = format!("{sign}{text}");
            told("Take off quarter turns", text)
                .because(
                    "A quarter turn is easy to put back: it only swaps the width and the height.",
                )
                .showing(format!("{angle} → {rest}"))
        }
        "Quarter turns" => {
            let before = latest(earlier, &["turn"]);
            let is_unturned = before.is_none_or(|turn| (turn.x - last.x).cut(11).is_zero());
            if is_unturned && last.x.to_f64() > last.y.to_f64() && !last.y.is_negative() {
                return Some(None);
            }
            let text = "The arrow points at the small angle that was left. Now it is mirrored if \
                that angle was negative, and given back its quarter turns.";
            told("Put the quarter turns back", text)
                .showing_all(arrow_equations([last.x, last.y]))
                .because("That only swaps the two numbers and changes signs.")
        }
        "The division Y/X" | "The division X/Y" => ratio(draft, last),
        "Sine from tangent" => told(
            "From slope to sine",
            "Take an arrow with this slope that is 1 wide. Its height is the slope, and \
             Pythagoras gives its length. The sine is height ÷ length.",
        ),
        "Cosine from cotangent" => told(
            "From that to the cosine",
            "Take an arrow in this direction that is 1 high. Its width is that quotient, and \
             Pythagoras gives its length. The cosine is width ÷ length.",
        ),
        "Undoing the stretch" => told(
            "Divide by the length",
            "Every turn also stretched the arrow a little, so Pythagoras is used to find its \
             length. The sine is height ÷ length, and the cosine is width ÷ length.",
        ),
        _ => return None,
    }))
}

fn ratio(draft: &Draft, row: &Reading) -> Telling {
    let (title, upper, lower) = match row.stage.0 {
        "The division X/Y" => ("Divide width by height", "width", "height"),
        _ => ("Divide height by width", "height", "width"),
    };
    if row.x.exponent() >= 99 {
        let text = format!(
            "The arrow’s {lower} has come out as exactly 0, and nothing can be divided by 0. In \
             the middle of a function the calculator does not stop for that. It goes on with \
             about the largest number that it has."
        );
        return told(title, text);
    }
    let result = match draft.function {
        F::Tan => "that slope is the tangent",
        _ => "the rest follows from that",
    };
    let mut text =
        format!("The arrow points the right way, so divide its {upper} by its {lower}: {result}.");
    if draft.operations > 0 {
        text += " The turns also made the arrow longer, but that does no harm. Width and height \
            grew in the same proportion, which cancels when they are divided.";
    }
    told(title, text)
        .because("It is one long division, which is itself only shifting and subtracting.")
}

pub(super) fn to_an_angle(draft: &Draft, rows: &[Reading]) -> Known {
    Some(Some(match rows[0].stage.0 {
        "Tangent from sine" => {
            let edge = match draft.x.abs() == Value::ONE {
                true => " Here that means dividing by 0, for which it takes about its largest number.",
                false => "",
            };
            let detour = match draft.function {
                F::ArcCos => " It treats the number as a sine for now, which measures the triangle’s other angle.",
                _ => "",
            };
            let text = format!(
                "The method needs a slope. Pythagoras gives the triangle’s third side, and \
                 dividing by that gives the slope.{edge}{detour}"
            );
            told("Find the slope first", text)
        }
        "The triangle's other side" => told(
            "Find the third side",
            "Pythagoras gives the missing side, √(1 − x²). It is worked out as √((1 + x)(1 − x)), \
             which loses no digits when x is near 1.",
        ),
        "The radius" => told("Find the length", "Pythagoras gives the arrow’s length from its width and height."),
        "The slope" => told(
            "Find the slope",
            "Only the slope matters: height ÷ width, without their signs. If that is more than 1, \
             the arrow is mirrored in the diagonal, so that it is never steeper than half a right angle.",
        )
        .optional(),
        "The complement" => told(
            "Take it from a right angle",
            "That was the triangle’s other angle. The two add up to a right angle, which is \
             1.570796327 radians.",
        )
        .because("It is one subtraction."),
        "Radians to degrees" | "Radians to grads" => {
            let mut text = format!(
                "The stored angles are really in radians, so their total is too. The calculator \
                 converts it to {}.",
                draft.unit.name()
            );
            if latest(rows, &["complement"]).is_some() {
                text += " As this was the triangle’s other angle, it is also taken from a right angle.";
            }
            told(format!("Change to {}", draft.unit.name()), text)
        }
        "Undoing the reflections" => told(
            "Mirror it back",
            "The angle that was measured is that of a mirrored arrow. Taking it from a right angle \
             undoes a mirroring in the diagonal, and from a straight angle one from left to right.",
        )
        .because("Each is one subtraction."),
        _ => return None,
    }))
}
