//! The ordinary operations before and after a method, such as a change of units.

use std::f64::consts::TAU;

use cordic35_algorithms::decimal::Function;

use super::stages::{self, Telling};
use crate::draft::Draft;
use crate::picture::{Curve, Picture, Slope};
use crate::reading::{Reading, latest};
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::typeset;
use crate::working::Working;

/// Formulas with these words are for checking the machine, and would not help a learner.
const CHECKERS_WORDS: [&str; 4] = ["floor", "round", "cut", "mod"];

/// `rows` are all of one stage.
pub(super) fn tell(draft: &mut Draft, rows: &[Reading], earlier: &[Reading]) {
    let last = &rows[rows.len() - 1];
    // A method's last value, restated in another form, is no step of its own.
    let is_restated = earlier.last().is_some_and(|row| row.stage == last.stage);
    if is_restated || last.id == "mantissas" {
        return;
    }
    let Some(telling) = stages::telling(draft, rows, earlier) else {
        return;
    };
    let Telling {
        title,
        text,
        heading,
        why,
        equations: own,
        is_optional,
    } = telling;
    let mut equations = own.unwrap_or_else(|| rows.iter().flat_map(equations).collect());
    if is_optional && equations.iter().all(|equation| changes_nothing(equation)) {
        return;
    }
    if equations.is_empty() {
        equations.push(format!("so far: {}", last.x));
    }
    let has_begun = draft.has(Part::Idea) || draft.has(Part::Longhand);
    let part = if has_begun {
        Part::Finishing
    } else {
        Part::Preparing
    };
    let step = Step::new(part, title, picture(draft, rows, earlier))
        .saying(text)
        .remarking(heading, why)
        .showing(last.word, Working::Equations(equations));
    draft.add(step);
}

fn equations(row: &Reading) -> impl Iterator<Item = String> {
    row.lines.iter().filter_map(|line| {
        let is_plain = !CHECKERS_WORDS
            .iter()
            .any(|word| line.formula.contains(word));
        let value = line
            .machine
            .as_ref()
            .filter(|_| is_plain && !line.formula.is_empty())?;
        Some(format!("{} = {}", typeset(&line.formula), typeset(value)))
    })
}

/// Whether an equation's result is one of its own numbers, as when 0 is added.
fn changes_nothing(equation: &str) -> bool {
    let (formula, value) = equation.rsplit_once(" = ").unwrap_or_default();
    formula.split(' ').any(|word| word == value)
}

/// The arrow as the turns left it, if they are done. Otherwise the question's picture.
fn picture(draft: &Draft, rows: &[Reading], earlier: &[Reading]) -> Picture {
    const ARROWS: [&str; 4] = ["vector_seed", "turn", "vector_rounded", "quarters_turned"];
    let arrow = latest(rows, &ARROWS).or(latest(earlier, &ARROWS));
    let mut picture = draft.backdrop();
    if let Some(arrow) = arrow.filter(|_| draft.takes_an_angle()) {
        let angle = arrow.y.to_f64().atan2(arrow.x.to_f64()).rem_euclid(TAU);
        let side = |name, side: Value| format!("{name} {}", side.rounded(10));
        // For a sine or a cosine, some microcode first scales the arrow so that one side is 1.
        let root = latest(rows, &["root"]).zip(latest(earlier, &["tangent"]));
        let unit = |side: Value| {
            if side.is_negative() {
                -Value::ONE
            } else {
                Value::ONE
            }
        };
        let (width, height) = match (root, draft.function) {
            (Some((_, ratio)), Function::Sin) => (unit(arrow.x), ratio.x),
            (Some((_, ratio)), _) => (ratio.x, unit(arrow.y)),
            (None, _) => (arrow.x, arrow.y),
        };
        picture = Picture::Slope(Slope {
            angle,
            angle_label: draft.unit.show(angle, 7),
            width: side("width", width),
            height: side("height", height),
            length: root.map_or(String::new(), |(root, _)| side("length", root.x.rounded(4))),
        });
    } else if let (Picture::Slope(slope), true) = (&mut picture, draft.has(Part::Adding)) {
        slope.angle_label = draft.unit.show(slope.angle, 4);
    } else if let Picture::Curve(curve) = &mut picture {
        annotate(curve, draft, rows, earlier);
    }
    if let (Picture::Slope(slope), Some(radians)) = (&mut picture, latest(rows, &["radians"])) {
        slope.angle_label += &format!(" = {} radians", radians.x.rounded(4));
    }
    picture
}

/// Adds to the question's graph what is known by now.
fn annotate(curve: &mut Curve, draft: &Draft, rows: &[Reading], earlier: &[Reading]) {
    let found = rows[rows.len() - 1].x;
    let is_the_answer = |value: f64| (found.to_f64() - value).abs() < 1e-6 * value.abs();
    if draft.has(Part::Idea) && curve.value.is_some_and(is_the_answer) {
        curve.value_label = found.rounded(4).to_string();
    }
    let split = latest(rows, &["ln_split"]).or(latest(earlier, &["ln_split"]));
    if let Some(split) = split.filter(|split| draft.function == Function::Ln && !split.x.is_zero())
    {
        let (number, total) = (split.y, latest(earlier, &["table_sum"]));
        let logarithm = total.map_or(String::new(), |total| (-total.z).rounded(4).to_string());
        let point = [number.to_f64(), number.to_f64().ln()];
        curve.detour = Some((point, [number.rounded(4).to_string(), logarithm]));
    }
}
