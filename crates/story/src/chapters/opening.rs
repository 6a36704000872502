//! The first step: what was asked, and the plan for answering it.

use cordic35_algorithms::Quantity;
use cordic35_algorithms::decimal::Function as F;
use cordic35_exact::true_results;

use super::curve;
use crate::draft::Draft;
use crate::picture::{Picture, Slope, Square};
use crate::reading::{Reading, latest};
use crate::step::{Part, Step};
use crate::value::Value;
use crate::working::{Line, Working};

const CHIPS: &str = "The calculator’s chips can only add, subtract, and shift digits sideways. They cannot \
    even multiply in one go, and there is no room for a table of answers. A small \
    built-in program, the microcode, does the rest.";

pub(super) fn tell(draft: &mut Draft, readings: &[Reading]) {
    let is_refused = latest(readings, &["blinking"]).is_some();
    let question = draft.question();
    let (picture, meaning, plan, equation) = if draft.takes_an_angle() {
        from_an_angle(draft)
    } else if draft.finds_an_angle() && !is_refused {
        to_an_angle(draft)
    } else {
        let (meaning, plan) = meaning_and_plan(draft);
        (
            picture(draft, is_refused),
            meaning,
            plan,
            format!("{question} = ?"),
        )
    };
    let working = match picture {
        Picture::Paper | Picture::Lengths(_) | Picture::Rectangle(_) => {
            set_out(draft).unwrap_or(Working::Equations(vec![equation]))
        }
        _ => Working::Equations(vec![equation]),
    };
    let text = if is_refused {
        format!("{meaning} But the calculator cannot do this one, and has to notice that.")
    } else {
        format!("{meaning} {plan}")
    };
    let step = Step::new(Part::Question, format!("What is {question}?"), picture)
        .saying(text)
        .remarking("The difficulty", CHIPS)
        .showing(draft.first_word, working);
    draft.add(step);
}

/// The direction of the angle that was keyed in, in radians.
pub(super) fn direction(draft: &Draft) -> f64 {
    let radians = draft.angle().to_f64() / draft.unit.per_radian();
    if radians.abs() < 6.0 {
        return radians;
    }
    // A float cannot take whole circles off a very large angle.
    let mut operands = draft.operands;
    if draft.function == F::Rect {
        operands.x = operands.y;
    }
    let part = |function| true_results(function, operands)[0].map_or(0.0, Quantity::to_f64);
    part(F::Sin)
        .atan2(part(F::Cos))
        .rem_euclid(std::f64::consts::TAU)
}

fn from_an_angle(draft: &Draft) -> (Picture, String, &'static str, String) {
    let (angle, question) = (draft.unit.label(draft.angle()), draft.question());
    let (meaning, equation) = match draft.function {
        F::Tan => (
            "Its tangent is its slope: height ÷ width.",
            "height ÷ width",
        ),
        F::Sin => ("The sine is its height ÷ its length.", "height ÷ length"),
        F::Cos => ("The cosine is its width ÷ its length.", "width ÷ length"),
        _ => (
            "The point lies on it, at the given distance.",
            "(width, height)",
        ),
    };
    let slope = Slope {
        angle: direction(draft),
        angle_label: angle.clone(),
        width: "width".into(),
        height: "height".into(),
        length: match draft.function {
            F::Tan => String::new(),
            F::Rect => draft.x.to_string(),
            _ => "length".into(),
        },
    };
    let plan = "So the calculator will start with an arrow that lies flat, and turn it until it \
        points along this line. The arrow’s width and height then give the answer.";
    (
        Picture::Slope(slope),
        format!("Draw a line at {angle}. {meaning}"),
        plan,
        format!("{question} = {equation}"),
    )
}

fn to_an_angle(draft: &Draft) -> (Picture, String, &'static str, String) {
    let (x, y, given) = (draft.x, draft.y, draft.x.to_f64());
    let (angle, [width, height, length]) = match draft.function {
        F::ArcTan => (given.atan(), [Some(Value::ONE), Some(x), None]),
        F::ArcSin => (
            given.clamp(-1.0, 1.0).asin(),
            [None, Some(x), Some(Value::ONE)],
        ),
        F::ArcCos => (
            given.clamp(-1.0, 1.0).acos(),
            [Some(x), None, Some(Value::ONE)],
        ),
        _ => (y.to_f64().atan2(given), [Some(x), Some(y), None]),
    };
    let sides = [("width", width), ("height", height), ("length", length)];
    let label = |(name, side): (&str, Option<Value>)| side.map(|side| format!("{name} {side}"));
    let known: Vec<_> = sides.into_iter().filter_map(label).collect();
    let [width, height, length] = sides.map(|side| label(side).unwrap_or_default());
    let slope = Slope {
        angle,
        angle_label: "?".into(),
        width,
        height,
        length,
    };
    let plan = "The calculator will turn the arrow down until it lies flat, and add up how far it \
        has turned.";
    (
        Picture::Slope(slope),
        format!(
            "Draw an arrow with {}. At what angle does it point?",
            known.join(" and ")
        ),
        plan,
        format!("{} = ?", draft.question()),
    )
}

fn meaning_and_plan(draft: &Draft) -> (String, &'static str) {
    const LOGARITHM: &str = "When numbers multiply, their logarithms add. So the calculator will \
        break its number into a few easy factors, whose logarithms it knows, and add those.";
    const POWER: &str = "When exponents add, powers multiply. So the calculator will break the \
        exponent into a few pieces whose powers are easy factors, and multiply those.";
    const HYPERBOLIC: &str = "So the calculator first needs a power of e, which it builds from a \
        few easy factors.";
    const DIVISION: &str = "The calculator finds it as you would on paper, by long division: one \
        digit at a time, by counting subtractions.";
    let (x, y) = (draft.x, draft.y);
    let (term, question) = (x.as_term(), draft.question());
    let inverse = |name| format!("This is the number whose {name} is {x}.");
    match draft.function {
        F::Add | F::Subtract => (
            "Adding and subtracting are what the chips do best.".into(),
            "The only work is to line the digits up first, as you would on paper.",
        ),
        F::Multiply | F::Square => (
            "Multiplying is repeated adding.".into(),
            "The calculator does it as you would on paper, by long multiplication: one row for \
             each digit, and each row shifted one place from the last.",
        ),
        F::Divide => (
            format!("This is the number that gives {y} when multiplied by {x}."),
            DIVISION,
        ),
        F::Reciprocal => (
            format!("This is the number that gives 1 when multiplied by {x}."),
            DIVISION,
        ),
        F::Sqrt => (
            format!("This is the side of a square whose area is {x}."),
            "The calculator grows a square from nothing, one digit of its side at a time, and \
             keeps count of the area that is still to fill.",
        ),
        F::Ln => (
            format!("This is the power to which e, 2.718…, must be raised to give {x}."),
            LOGARITHM,
        ),
        F::Log => (
            format!("This is the power to which 10 must be raised to give {x}."),
            LOGARITHM,
        ),
        F::Exp => (
            format!("This is the number e, 2.718…, raised to the power {x}."),
            POWER,
        ),
        F::TenToTheX => (
            "A power of 10 can be written as a power of e, 2.718….".into(),
            POWER,
        ),
        F::Power | F::YToTheX => (
            format!("{question} is a power of e, 2.718…, whose exponent comes from a logarithm."),
            "So there are two halves: the calculator finds the logarithm of the base, and then \
             builds that power of e from a few easy factors.",
        ),
        F::Sinh => (
            format!("The hyperbolic sine of {term} is half the gap between e^x and e^−x there."),
            HYPERBOLIC,
        ),
        F::Cosh => (
            format!("The hyperbolic cosine of {term} is halfway between e^x and e^−x there."),
            HYPERBOLIC,
        ),
        F::Tanh => (
            "The hyperbolic tangent is (e^2x − 1) ÷ (e^2x + 1).".into(),
            HYPERBOLIC,
        ),
        F::ArcSinh | F::ArcCosh | F::ArcTanh => (
            inverse(draft.function.keys().trim_start_matches('a')),
            "The hyperbolic functions are made of powers of e, so their inverses are logarithms. \
             The calculator finds a logarithm by breaking a number into easy factors.",
        ),
        F::ArcSin => (format!("This is the angle whose sine is {x}."), ""),
        F::ArcCos => (format!("This is the angle whose cosine is {x}."), ""),
        _ => (
            format!("The calculator was asked for {question}."),
            "These are its steps.",
        ),
    }
}

fn picture(draft: &Draft, is_refused: bool) -> Picture {
    match draft.function {
        F::Sqrt if !is_refused && !draft.x.is_zero() => Picture::Square(Square {
            area: draft.x.to_f64().abs(),
            area_label: format!("area {}", draft.x),
            runs: Vec::new(),
            side_label: "side ?".into(),
        }),
        F::Add | F::Subtract => to_scale([draft.y, draft.x], Picture::Lengths),
        F::Divide if !is_refused => to_scale([draft.y, draft.x], Picture::Lengths),
        F::Reciprocal if !is_refused => to_scale([Value::ONE, draft.x], Picture::Lengths),
        F::Multiply => to_scale([draft.y, draft.x], Picture::Rectangle),
        F::Square => to_scale([draft.x, draft.x], Picture::Rectangle),
        _ => curve::of(draft).map_or(Picture::Paper, Picture::Curve),
    }
}

/// A picture of two numbers, if both are positive and neither would be too small to see.
fn to_scale(numbers: [Value; 2], picture: fn([(f64, String); 2]) -> Picture) -> Picture {
    let [first, second] = numbers.map(Value::to_f64);
    if first.min(second) > first.max(second).abs() / 50.0 {
        picture(numbers.map(|number| (number.to_f64(), number.to_string())))
    } else {
        Picture::Paper
    }
}

/// The problem as it would be set out on paper, if its numbers are short enough for that.
fn set_out(draft: &Draft) -> Option<Working> {
    let (x, y) = (draft.x, draft.y);
    if [x, y].iter().any(|number| number.to_string().contains('^')) {
        return None;
    }
    let under = |first: Value, sign| {
        vec![
            Line::new("", first.in_full(), ""),
            Line::new(sign, x.in_full(), ""),
            Line::new("", "?", "").under_a_rule(),
        ]
    };
    let into = |dividend: Value| {
        vec![
            Line::new("", "?", ""),
            Line::new(&format!("{x} )"), dividend.in_full(), "").under_a_rule(),
        ]
    };
    Some(Working::Sheet(match draft.function {
        F::Add => under(y, "+"),
        F::Subtract => under(y, "−"),
        F::Multiply => under(y, "×"),
        F::Square => under(x, "×"),
        F::Divide => into(y),
        F::Reciprocal => into(Value::ONE),
        _ => return None,
    }))
}
