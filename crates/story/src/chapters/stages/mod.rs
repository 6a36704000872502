//! Plain words for the stages that are not methods of their own, by the names that the algorithms
//! give them. A stage that is not listed here is told in its algorithm's own words.

mod angles;
mod logarithms;
mod powers;
mod telling;

use self::angles::{from_an_angle, to_an_angle};
use self::logarithms::logarithm;
use self::powers::power;
pub(super) use self::telling::Telling;
use self::telling::told;
use crate::draft::Draft;
use crate::reading::Reading;

/// `None` if there is nothing worth a step.
pub(super) fn telling(draft: &Draft, rows: &[Reading], earlier: &[Reading]) -> Option<Telling> {
    let (name, own_words) = &rows[0].stage;
    let known = if draft.takes_an_angle() {
        from_an_angle(draft, rows, earlier)
    } else if draft.finds_an_angle() {
        to_an_angle(draft, rows)
    } else {
        (logarithm(draft, rows).map(Some)).or_else(|| power(draft, rows, earlier))
    };
    known.unwrap_or_else(|| {
        Some(match *name {
            "No steps" | "A small angle" => told(
                "Too small to need the method",
                match draft.takes_an_angle() || draft.finds_an_angle() {
                    true => {
                        "So small an angle, in radians, is the same as its slope, in every \
                        digit that the calculator has. No turns are needed."
                    }
                    false => {
                        "So near 0, e^x is 1 + x and the logarithm of 1 + x is x, in every \
                        digit that the calculator has. No factors are needed."
                    }
                },
            )
            .because("There is nothing to do."),
            _ => told(*name, own_words),
        })
    })
}
