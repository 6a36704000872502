//! Plain words for the stages that are not methods of their own, by the names that the algorithms
//! give them. A stage that is not listed here is told in its algorithm's own words.

use std::f64::consts::TAU;

use cordic35_algorithms::decimal::Function as F;

use crate::draft::Draft;
use crate::reading::{Reading, latest};
use crate::value::Value;
use crate::wording::{Unit, counted};

const LONGHAND: &str = "Dividing, multiplying and roots are done longhand, as on paper, and that is shifting and adding too.";
const POINT: &str = "Multiplying or dividing by ten only moves the point.";
const SUBTRACTING: &str = "It takes only shifting and subtracting.";

/// What to say of a stage.
pub(super) struct Telling {
    pub(super) title: String,
    pub(super) text: String,
    pub(super) why: &'static str,
    /// To show in place of the rows' own formulas.
    pub(super) equations: Option<Vec<String>>,
    /// Whether to leave the stage out when it changes nothing.
    pub(super) is_optional: bool,
}

fn told(title: impl Into<String>, text: impl Into<String>) -> Telling {
    Telling {
        title: title.into(),
        text: text.into(),
        why: LONGHAND,
        equations: None,
        is_optional: false,
    }
}

impl Telling {
    fn because(self, why: &'static str) -> Self {
        Self { why, ..self }
    }

    fn showing(self, equation: String) -> Self {
        let equations = Some(vec![equation]);
        Self { equations, ..self }
    }

    fn optional(self) -> Self {
        let is_optional = true;
        Self {
            is_optional,
            ..self
        }
    }
}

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

/// `None` for a stage that is unknown, and `Some(None)` for one that is best left out.
type Known = Option<Option<Telling>>;

fn from_an_angle(draft: &Draft, rows: &[Reading], earlier: &[Reading]) -> Known {
    let (last, unit) = (&rows[rows.len() - 1], draft.unit);
    let angle = unit.label(draft.angle());
    Some(Some(match last.stage.0 {
        "Degrees to radians" | "Grads to radians" => told(
            "Change to radians",
            format!(
                "Inside, the calculator measures angles in radians, in which a right angle is \
                 π/2, or 1.570796327. So it first converts. It is still the same angle, and we \
                 will go on speaking of it in {}.",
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
            let equations = Some(vec![
                format!("width = {}", last.x),
                format!("height = {}", last.y),
            ]);
            let telling = told("Put the quarter turns back", text);
            Telling {
                equations,
                ..telling
            }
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
    let text = format!(
        "The arrow points the right way, so divide its {upper} by its {lower}: {result}. The turns \
         also made the arrow longer, but that does no harm. Width and height grew in the same \
         proportion, which cancels when they are divided."
    );
    told(title, text)
        .because("It is one long division, which is itself only shifting and subtracting.")
}

fn to_an_angle(draft: &Draft, rows: &[Reading]) -> Known {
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

fn logarithm(draft: &Draft, rows: &[Reading]) -> Option<Telling> {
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

fn tens_back(tens: i32) -> Telling {
    let places = counted(tens.unsigned_abs(), "place");
    let text =
        format!("The factors of 10 that were set aside come back, and move the point {places}.");
    told("Put the tens back", text).because(POINT)
}

fn power(draft: &Draft, rows: &[Reading], earlier: &[Reading]) -> Known {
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
        ("Range check", _) => told(
            "Out of range",
            "From an exponent of 230.26 up, a power of e has more than 100 digits, or as many \
             zeros after its point. The display cannot show that, so the calculator does not work it out.",
        )
        .because("It only has to look at the exponent’s size.")
        .showing(format!("{} ≥ 230.2585093", last.x)),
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
