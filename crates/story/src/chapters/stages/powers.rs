//! The stages of the powers, and of the hyperbolic functions.

use cordic35_algorithms::decimal::Function as F;

use super::telling::{Known, POINT, SUBTRACTING, Telling, told};
use crate::draft::Draft;
use crate::reading::{Reading, latest};
use crate::wording::counted;

fn tens_back(tens: i32) -> Telling {
    let places = counted(tens.unsigned_abs(), "place");
    let text =
        format!("The factors of 10 that were set aside come back, and move the point {places}.");
    told("Put the tens back", text).because(POINT)
}

pub(super) fn power(draft: &Draft, rows: &[Reading], earlier: &[Reading]) -> Known {
    let (first, last) = (&rows[0], &rows[rows.len() - 1]);
    Some(Some(match (first.stage.0, first.id) {
        ("The exponent", _) if draft.function == F::TenToTheX => told(
            "Change to a power of e",
            "10 is e to the power ln 10, which is 2.302585093. So the answer is e raised to this product.",
        ),
        ("A margin for ties", _) => told(
            "Make up for the dropped digits",
            "Each step dropped its last digits, which leaves the power slightly low. It is raised \
             by 6 parts in a million million, so that a result exactly halfway rounds up, as it should.",
        ),
        ("The exponent", _) => told(
            "Multiply by the exponent",
            "The logarithm of a power is the exponent times the logarithm of the base. That is \
             the first half done: it remains to turn that logarithm back into a number.",
        ),
        ("Range check", _) if last.id == "exp_decades" && last.x.to_f64() <= -200.0 => told(
            "Out of range, at the wrong end",
            "The answer is far too small to show, so it should become 0. This calculator marks that \
             with a power of ten beyond its range, which here comes to −200. But it only knows \
             powers down to −199 as too small, and takes this one for too large.",
        )
        .because("It keeps only two digits of the power of ten, and adds 100.")
        .showing(format!("power of ten = {}", last.x)),
        ("Range check", _) => told(
            "Out of range",
            "From an exponent of 230.26 up, a power of e has more than 100 digits, or as many \
             zeros after its point. The display cannot show that, so the calculator does not work it out.",
        )
        .because("It only has to look at the exponent’s size.")
        .showing(format!("{} ≥ 230.2585093", first.x)),
        ("Range reduction", "exp_decades") if first.x.is_zero() => return Some(None),
        ("Range reduction", _) => {
            let text = "Each ln 10 in the exponent, 2.302585093, is just a factor of 10 in the \
                answer. So those are set aside, and what is left lies between 0 and ln 10.";
            let telling = told("Set the tens aside", text).because(SUBTRACTING).optional();
            match latest(rows, &["exp_decades"]).filter(|_| rows.len() > 1) {
                Some(tens) => {
                    let exponent = latest(earlier, &["exponent"]).map_or(draft.x, |row| row.x);
                    telling.showing(format!("{exponent} = {} × ln 10 + {}", tens.x, last.z))
                }
                None => telling,
            }
        }
        ("The multiple of ln 10", _) => {
            let tens = latest(earlier, &["exp_decades"]).map_or(0.0, |row| row.x.to_f64());
            tens_back(tens as i32).optional()
        }
        ("The power of ten", _) => {
            // The rows are the product, and then the same with its tens.
            let scaled = rows.get(1).filter(|scaled| scaled.x != first.x);
            let Some(scaled) = scaled else {
                return Some(None);
            };
            let tens = scaled.x.exponent() - first.x.exponent();
            tens_back(tens).showing(format!("{} × 10^{tens} = {}", first.x, scaled.x))
        }
        ("Whole decades", _) => told(
            "Change to a power of e",
            "The whole part of a power of ten only says where the point goes. The fraction that \
             is left, times ln 10, is the matching exponent of e.",
        ),
        ("The reciprocal", _) => told("Turn it upside down", "The exponent was negative, so the answer is 1 divided by that power."),
        ("Odd or even", _) => told(
            "Odd or even?",
            "A negative number has only whole powers. An odd power is negative and an even one is \
             positive, so the calculator looks at what is left when twos are taken off the exponent.",
        )
        .because(SUBTRACTING),
        ("Doubling", _) => told("Double it", "The formula needs e^2x, so the number is doubled first.").because("It is added to itself."),
        _ => return hyperbolic(first.stage.0).map(Some),
    }))
}

fn hyperbolic(stage: &str) -> Option<Telling> {
    Some(match stage {
        "The hyperbolic cosine" => told(
            "Average the two powers",
            "e^−x is 1 divided by the power that was just found, and cosh x is halfway between the two.",
        ),
        "The hyperbolic sine" => told(
            "Half the gap between the powers",
            "sinh x is half of e^x − e^−x. For a small x those two are nearly equal, and their \
             difference would lose digits. So the calculator adds how far each lies from 1 instead.",
        ),
        "The hyperbolic tangent" => told(
            "Divide",
            "The calculator has e^2x − 1. Adding 2 gives e^2x + 1, and their quotient is tanh x.",
        ),
        _ => return None,
    })
}
