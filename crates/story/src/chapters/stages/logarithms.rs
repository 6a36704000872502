//! The stages of the logarithms, and of the inverse hyperbolic functions.

use cordic35_algorithms::decimal::Function as F;

use super::telling::{POINT, Telling, told};
use crate::draft::Draft;
use crate::reading::Reading;
use crate::value::Value;

pub(super) fn logarithm(draft: &Draft, rows: &[Reading]) -> Option<Telling> {
    let (first, last) = (&rows[0], &rows[rows.len() - 1]);
    Some(match (first.stage.0, first.id) {
        (_, "ln_split") => {
            let (places, digits) = (first.x, first.y);
            let text = format!(
                "The calculator first moves the point, to get {digits}, which is under 1. \
                 Each place that it moves is a factor of 10, which it will put back at the end."
            );
            told("Move the point", text).because(POINT).showing(format!(
                "{} = {digits} × 10^{places}",
                digits.scaled(places.to_f64() as i32)
            ))
        }
        ("Splitting off the decades" | "ln(1 + u) for a small u", _) => {
            let start = Value::ONE - last.x;
            let text = format!(
                "Whole factors of 10 are set aside, and what remains is turned upside down if it \
                 is above 1, which only changes its logarithm’s sign. That gives {}. The calculator \
                 keeps only its distance from 1, so as to waste no digits on leading nines.",
                start.in_full()
            );
            told("Get a number just under 1", text)
        }
        ("The multiple of ln 10", "ln_unrounded") => told(
            "Put the tens back",
            "The factors took their number up to 1, whose logarithm is 0. So that number’s \
             logarithm is minus their total. The calculator then adds ln 10, which is \
             2.302585093, for each place that it moved the point.",
        )
        .because("ln 10 is stored too, so this is a few more additions."),
        ("The multiple of ln 10", "wide") => told(
            "Put the tens back",
            "Each factor of 10 that was set aside adds ln 10 to the logarithm’s size.",
        )
        .because("ln 10 is stored too.")
        .optional(),
        ("Change of base", _) => told(
            "Change to base 10",
            "That was a natural logarithm, to the base e. Dividing by ln 10 turns it into one to the base 10.",
        ),
        ("As a logarithm", _) => {
            let formula = match draft.function {
                F::ArcSinh => "asinh x is the logarithm of x + √(x² + 1)",
                F::ArcCosh => "acosh x is the logarithm of x + √(x² − 1)",
                _ => "atanh x is half the logarithm of (1 + x) ÷ (1 − x)",
            };
            let text = format!(
                "{formula}. The calculator works out how far that number is above 1, in a way \
                 that never subtracts two nearly equal numbers and so loses no digits."
            );
            told("Write it as a logarithm", text)
        }
        ("Doubling towards 1", _) => told(
            "Bring the base near 1",
            "A power needs a more exact logarithm than the easy factors give. So the base is \
             doubled, and its point is moved, until it is close to 1. The calculator notes about \
             how many powers of ten that makes, and how far from 1 it ends.",
        )
        .because("Doubling is adding a number to itself, and it loses no digits."),
        ("The logarithm of 1 + u", _) => told(
            "A logarithm near 1",
            "Close to 1, a number’s logarithm is nearly its distance from 1. A short formula gives \
             the small correction, which is the last number here.",
        ),
        ("Three digits of log y", _) => told(
            "A rough logarithm",
            "Put together, these give the base’s logarithm to the base 10. The calculator keeps \
             only its first three digits, since those can be multiplied by the exponent exactly.",
        ),
        ("What those digits leave out", _) => told(
            "What those digits leave out",
            "The rest of the logarithm is kept as a second, small number. Between them, the two \
             hold more digits than one register could.",
        ),
        ("Halving", _) => told(
            "Halve it",
            "The inverse hyperbolic tangent is half of that logarithm.",
        ),
        _ => return None,
    })
}
