//! Breaking an angle or an exponent into stored pieces, and adding such pieces up.

use cordic35_algorithms::decimal::Function;
use cordic35_files::listed;

use super::ideas;
use crate::draft::Draft;
use crate::picture::{Bars, Fan, Picture, Run};
use crate::reading::Reading;
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::{cheap_angle, cheap_factor, cheap_logarithm, times};
use crate::working::Working;

const COUNTING: [&str; 3] = [
    "The calculator only subtracts the stored number again and again, and counts. When the result \
     would go below zero, it stops.",
    "It is subtracting and counting again. Each size is about a tenth of the one before, so no \
     count goes above 9.",
    "Each size costs only a few subtractions, and leaves a gap about ten times smaller.",
];

/// A run of stored angles.
pub(super) fn angles(draft: &Draft, shift: u32, count: u32, left: f64) -> Run {
    let size = cheap_angle(shift);
    Run {
        shift,
        count,
        size,
        label: draft.unit.show(size, 3),
        left,
        left_label: draft.unit.show(left, 3),
    }
}

/// A run of stored logarithms.
pub(super) fn logarithms(shift: u32, count: u32, left: f64) -> Run {
    Run {
        shift,
        count,
        size: cheap_logarithm(shift),
        label: format!("ln {}", cheap_factor(shift)),
        left,
        left_label: Value::near(left, 4).to_string(),
    }
}

/// Where each step ends, among runs with these counts. Sizes that do not fit share a step.
pub(super) fn step_ends(counts: impl Iterator<Item = u32>) -> Vec<usize> {
    let counts: Vec<_> = counts.collect();
    let goes_on = |end: usize| counts[end - 1] == 0 && counts.get(end) == Some(&0);
    (1..=counts.len()).filter(|&end| !goes_on(end)).collect()
}

pub(super) fn angle(draft: &mut Draft, rows: &[Reading], later: &[Reading]) {
    let run = |row: &Reading| angles(draft, row.shift, row.digit, row.z.to_f64());
    let runs: Vec<_> = rows.iter().map(run).collect();
    let whole = draft.unit.show(runs[0].room(), 7);
    let plan = format!("The plan: first make up {whole} from them, and then make those turns.");
    ideas::cheap_turns(draft, &plan);
    let picture = |runs: &[Run], _| {
        let (label, runs) = (whole.clone(), runs.to_vec());
        Picture::Fan(Fan { label, runs })
    };
    count(draft, rows, &runs, &whole, picture);

    let turns: u32 = runs.iter().map(|run| run.count).sum();
    let left = &runs[runs.len() - 1].left_label;
    let text = match later.iter().any(|row| row.id == "turn") {
        true => format!(
            "So {whole} is {turns} of the cheap turns, and a sliver of {left}. (Each bar is what \
             the one above left over, magnified.) No arrow has moved yet: the calculator has only \
             noted how many turns of each size it needs."
        ),
        false => format!("{whole} is smaller than any stored angle, so no turns are needed."),
    };
    let digits: Vec<_> = runs.iter().map(|run| run.count.to_string()).collect();
    let bars = Bars {
        label: whole.clone(),
        runs: runs.clone(),
        first_new: 0,
    };
    let step = Step::new(
        Part::Counting,
        format!("The recipe for {whole}"),
        Picture::Bars(bars),
    )
    .saying(text)
    .cheap_because(format!(
        "All that it has to remember is the counts: {}.",
        digits.join("\u{a0}")
    ))
    .showing(draft.word(), recipe(&whole, &runs, ""));
    draft.add(step);
    draft.runs = runs;
}

pub(super) fn exponent(draft: &mut Draft, rows: &[Reading]) {
    let run = |row: &Reading| logarithms(row.shift, row.digit, row.z.to_f64());
    let runs: Vec<_> = rows.iter().map(run).collect();
    let whole = Value::near(runs[0].room(), 10).to_string();
    let plan = format!("The plan: make up {whole} from them, and then multiply their factors.");
    ideas::cheap_factors(draft, &plan);
    let picture = |runs: &[Run], first_new| {
        Picture::Bars(Bars {
            label: whole.clone(),
            runs: runs.to_vec(),
            first_new,
        })
    };
    count(draft, rows, &runs, &whole, picture);
    draft.runs = runs;
}

/// A step for each size. `picture` takes the runs so far, and the index of the first new one.
fn count(
    draft: &mut Draft,
    rows: &[Reading],
    runs: &[Run],
    whole: &str,
    picture: impl Fn(&[Run], usize) -> Picture,
) {
    let mut start = 0;
    for (index, end) in step_ends(runs.iter().map(|run| run.count))
        .into_iter()
        .enumerate()
    {
        let run = &runs[end - 1];
        let is_untouched = runs[..start].iter().all(|run| run.count == 0);
        let room = match is_untouched {
            true => whole.to_owned(),
            false => format!("the remaining {}", runs[start - 1].left_label),
        };
        let size = match draft.takes_an_angle() {
            true => run.label.clone(),
            false => format!(
                "{}, which is {},",
                run.label,
                Value::near(run.size, 4.max(run.shift as usize + 1).min(10))
            ),
        };
        let opening = match start {
            0 => "Start with the largest piece.",
            _ => "Now the next size down.",
        };
        let (title, text) = if run.count > 0 {
            let (fits, left) = (times(run.count), &run.left_label);
            (
                format!("{} fits {fits}", run.label),
                format!("{opening} {size} fits {fits} into {room}, and leaves a gap of {left}."),
            )
        } else if run.left == 0.0 {
            (
                "Nothing is left".into(),
                "There is no gap to fill, so the smaller sizes are not used.".into(),
            )
        } else if end - start == 1 {
            (
                format!("{} is too big", run.label),
                format!("{opening} {size} does not fit into {room}, so it is not used."),
            )
        } else {
            let sizes = Vec::from_iter(runs[start..end].iter().map(|run| run.label.clone()));
            (
                format!("Even {} is too big", run.label),
                format!(
                    "{} are each too big for {room}, so they are not used.",
                    listed(&sizes, "and")
                ),
            )
        };
        // This is where a reader with a pencil would first find the last digit out.
        let is_second_size = runs[..start].iter().filter(|run| run.count > 0).count() == 1;
        let caution = match is_second_size && run.count > 0 {
            true => " (These numbers are rounded for the page. The calculator’s are longer.)",
            false => "",
        };
        let text = text + caution;
        let step = Step::new(Part::Counting, title, picture(&runs[..end], start))
            .saying(text)
            .cheap_because(COUNTING[index.min(COUNTING.len() - 1)])
            .showing(rows[end - 1].word, recipe(whole, &runs[..end], " to go"));
        draft.add(step);
        start = end;
    }
}

/// Such as `30° = 5 × 5.71° + 1.45°`, with `ending` after what is left.
fn recipe(whole: &str, runs: &[Run], ending: &str) -> Working {
    let is_empty = runs.iter().all(|run| run.count == 0);
    let used = runs
        .iter()
        .filter(|run| run.count > 0)
        .chain(runs.last().filter(|_| is_empty));
    let mut terms = vec![(whole.to_owned(), None)];
    for run in used {
        let sign = if terms.len() == 1 { '=' } else { '+' };
        terms.push((
            format!("{sign} {} × {}", run.count, run.label),
            Some(run.shift),
        ));
    }
    terms.extend(
        runs.last()
            .map(|run| (format!("+ {}{ending}", run.left_label), None)),
    );
    Working::Recipe(terms)
}

/// The sum of the pieces that were counted. `rows` hold the running total, smallest piece first.
pub(super) fn add_up(draft: &mut Draft, rows: &[Reading]) {
    let last = &rows[rows.len() - 1];
    let mut runs = std::mem::take(&mut draft.runs);
    if runs.is_empty() {
        return;
    }
    let total = last.z;
    let (title, whole, text) = if draft.finds_an_angle() {
        let whole = draft.unit.show(total.to_f64(), 7);
        let text = format!(
            "The arrow now lies flat, so it must have started at the angle that it was turned \
             through. Add up the stored angle for every turn, and the last sliver: {whole}."
        );
        let is_below = if draft.function == Function::Polar {
            draft.y
        } else {
            draft.x
        }
        .is_negative();
        let sign = match is_below && draft.function != Function::ArcCos {
            true => " The arrow was really below the flat line, so the answer gets a minus sign.",
            false => "",
        };
        ("Add up the turns", whole, text + sign)
    } else {
        let whole = total.rounded(10).to_string();
        let text = format!(
            "Add up the stored logarithm of every factor that was used. The last tiny gap is added \
             as it is, because the logarithm of a factor so near 1 is just its excess over 1. The \
             total, {whole}, is the logarithm of all those factors together."
        );
        ("Add up the logarithms", whole, text)
    };
    // What a size leaves is the machine's total of all the smaller ones.
    for run in &mut runs {
        if let Some(smaller) = rows.iter().find(|row| row.shift == run.shift + 1) {
            *run = match draft.finds_an_angle() {
                true => angles(draft, run.shift, run.count, smaller.z.to_f64()),
                false => logarithms(run.shift, run.count, smaller.z.to_f64()),
            };
        }
    }
    let working = recipe(&whole, &runs, "");
    let bars = Bars {
        label: whole,
        runs,
        first_new: 0,
    };
    let step = Step::new(Part::Adding, title, Picture::Bars(bars))
        .saying(text)
        .cheap_because("It is one addition of a stored number for each piece, and nothing else.")
        .showing(last.word, working);
    draft.add(step);
}
