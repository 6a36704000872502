//! Turning the arrow: up to a given angle, or down to the axis to measure one.

use std::f64::consts::TAU;

use cordic35_files::listed;

use super::{filling, ideas};
use crate::draft::Draft;
use crate::picture::{Picture, Run, Tip, Turns};
use crate::reading::{Reading, latest};
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::{Unit, arrow_equations, cheap_angle, counted, fraction, shifted_by, times};
use crate::working::{Line, Mark, Sum, Turn, Working, first_difference};

/// The last angle is a quotient of shortened numbers, so it may be this far out without any fault.
const LAST_ANGLE_TOLERANCE: f64 = 1e-9;

/// The arrow, and where it has been.
struct Arrow {
    at: [Value; 2],
    /// The decimal places of its width. Its height has more, by the size of the shift.
    places: i32,
    picture: Turns,
}

impl Arrow {
    fn new(draft: &Draft, at: [Value; 2], rows: &[Reading], target: Option<f64>) -> Self {
        let mut arrow = Self {
            at,
            places: places_in(rows),
            picture: Turns {
                target: target.unwrap_or(0.0),
                target_label: draft.unit.show(target.unwrap_or(0.0), 7),
                path: Vec::new(),
                first: 0,
                shift: 0,
                turn_label: String::new(),
                downwards: target.is_none(),
            },
        };
        arrow.move_to(draft, at, 0);
        arrow
    }

    fn move_to(&mut self, draft: &Draft, at: [Value; 2], shift: u32) {
        self.at = at;
        let label = match (self.picture.downwards, self.picture.path.first()) {
            (false, _) => format!("arrow at {}", draft.unit.show(self.direction(), 4)),
            (true, None) => String::new(),
            (true, Some(Tip { at: [x, y], .. })) => {
                format!(
                    "turned {} so far",
                    draft.unit.show(y.atan2(*x) - self.direction(), 6)
                )
            }
        };
        let at = at.map(Value::to_f64);
        self.picture.path.push(Tip { at, shift, label });
    }

    fn direction(&self) -> f64 {
        let [x, y] = self.at.map(Value::to_f64);
        y.atan2(x).rem_euclid(TAU)
    }

    /// Makes the turns of one size, and returns them as a step with no words yet.
    fn turn(&mut self, draft: &mut Draft, shift: u32, turns: &[&Reading]) -> Step {
        let size = draft.unit.show(cheap_angle(shift), 3);
        self.picture.first = self.picture.path.len() - 1;
        (self.picture.shift, self.picture.turn_label) = (shift, size.clone());
        let title = format!("Turn by {size}, {}", times(turns.len() as u32));
        let mut step = Step::new(Part::Turning, title, Picture::Paper);
        for (number, row) in (1..).zip(turns) {
            let signs = match self.picture.downwards {
                true => ['+', '−'],
                false => ['−', '+'],
            };
            let places = [self.places, self.places + shift as i32];
            let sums = [0, 1].map(|part| {
                let (before, after) = (self.at[part].cut(places[part]), [row.x, row.y][part]);
                let copy = if signs[part] == '+' {
                    after - before
                } else {
                    before - after
                };
                let [before, copy, after] = [before, copy, after].map(|it| it.fixed(places[part]));
                let sign = signs[part];
                Sum {
                    before,
                    sign,
                    copy,
                    after,
                }
            });
            let heading = format!("Turn {number} of {}", turns.len());
            step = step.showing(
                row.word,
                Working::Turn(Turn {
                    heading,
                    shift,
                    sums,
                }),
            );
            self.move_to(draft, [row.x, row.y], shift);
            draft.operations += 1;
        }
        step.picture = Picture::Turns(self.picture.clone());
        step.cheap_because(match shift {
            0 => "This turn needs no shift at all: it is one addition and one subtraction.".into(),
            _ => format!(
                "Each turn takes copies of the width and the height, {}. It adds one and \
                 subtracts the other. Nothing is multiplied.",
                shifted_by(shift)
            ),
        })
    }
}

/// How many decimal places the machine keeps of the arrow's width.
fn places_in(rows: &[Reading]) -> i32 {
    let turns = rows.iter().filter(|row| row.id != "vector_seed");
    let places = turns.map(|row| row.x.places().max(row.y.places() - row.shift as i32));
    places.max().unwrap_or(0).max(10)
}

pub(super) fn up(draft: &mut Draft, rows: &[Reading], earlier: &[Reading]) {
    let turns: Vec<_> = rows.iter().filter(|row| row.id == "turn").collect();
    let sliver = latest(earlier, &["angle_digit", "table_digit"]).map_or(Value::ZERO, |row| row.z);
    let (start, word) = match latest(rows, &["vector_seed"]) {
        Some(seed) => ([seed.x, seed.y], seed.word),
        None => {
            // The first turn added the starting width, shifted, to the height.
            let (first, shift) = (&rows[0], rows[0].shift as i32);
            let added = first.y - sliver.cut(places_in(rows) + shift);
            ([added.scaled(shift), sliver], draft.word())
        }
    };
    let target = draft.runs.first().map_or(0.0, Run::room);
    let mut arrow = Arrow::new(draft, start, rows, Some(target));
    arrow.picture.shift = draft.runs.last().map_or(0, |run| run.shift);
    let picture = Picture::Turns(arrow.picture.clone());
    let mut equations = arrow_equations(arrow.at);
    if draft.unit != Unit::Radians && !sliver.is_zero() {
        let angle = draft.unit.show(sliver.to_f64(), 3);
        equations.insert(0, format!("{angle} = {} radians", sliver.rounded(4)));
    }
    let tilt = match sliver.is_zero() {
        true => "lies flat, as nothing was left over".into(),
        false => format!(
            "is already tilted by the sliver that was left over, {}",
            draft.unit.show(sliver.to_f64(), 3)
        ),
    };
    let next = match turns.is_empty() {
        true => "The recipe has no turns, so that is all.",
        false => {
            "The turns of the recipe come next. Their order makes no difference, and the \
            calculator takes the smallest first."
        }
    };
    let step = Step::new(Part::Turning, "Start with a nearly flat arrow", picture)
        .saying(format!(
            "Now for the arrow. It starts 1 wide, or as good as (nines need one digit less), and {tilt}. {next}"
        ))
        .cheap_because(
            "The tilt is free. For so small an angle, the height is simply the angle in radians, \
             which the calculator already has.",
        )
        .showing(word, Working::Equations(equations));
    draft.add(step);

    let sizes: Vec<_> = turns
        .chunk_by(|one, next| one.shift == next.shift)
        .collect();
    for (index, turns) in sizes.iter().enumerate() {
        let step = arrow.turn(draft, turns[0].shift, turns);
        let (size, target) = (&arrow.picture.turn_label, &arrow.picture.target_label);
        let asked = format!(
            "The recipe asks for {} of {size}.",
            counted(turns.len() as u32, "turn")
        );
        let each = if turns.len() == 1 { "it" } else { "each" };
        let share = fraction(turns[0].shift);
        let how = format!(
            "In {each}, the height gains {share} of the width, and the width loses {share} of the height."
        );
        let outcome = match index + 1 == sizes.len() {
            true => format!("That was the last: the arrow points at {target}."),
            false => format!(
                "The arrow now points at {}, on its way to {target}.",
                draft.unit.show(arrow.direction(), 4)
            ),
        };
        draft.add(step.saying(format!("{asked} {how} {outcome}")));
    }
}

pub(super) fn down(draft: &mut Draft, rows: &[Reading], earlier: &[Reading]) {
    let start = match latest(rows, &["vector_start"]) {
        Some(start) => [start.x, start.y],
        None => [
            Value::ONE,
            earlier.last().map_or(draft.x, |slope| slope.x).abs(),
        ],
    };
    let plan = "The plan: turn the arrow down by them, with the add and the subtract swapped, \
        and count the turns.";
    ideas::cheap_turns(draft, plan);
    let mut arrow = Arrow::new(draft, start, rows, None);
    let counts: Vec<_> = rows.iter().filter(|row| row.id == "turn_count").collect();
    let mut begin = 0;
    draft.runs.clear();
    for end in filling::step_ends(counts.iter().map(|row| row.digit)) {
        let (sizes, count) = (&counts[begin..end], counts[end - 1]);
        let of_this_size = |row: &&Reading| row.id == "turn" && row.shift == count.shift;
        let turns: Vec<_> = rows.iter().filter(of_this_size).collect();
        let mut step = arrow.turn(draft, count.shift, &turns);
        for size in sizes {
            let run = filling::angles(draft, size.shift, size.digit, arrow.direction());
            draft.runs.push(run);
        }
        let size = &arrow.picture.turn_label;
        if turns.is_empty() {
            let labels = Vec::from_iter(draft.runs[begin..].iter().map(|run| run.label.clone()));
            step.title = format!("{size} is too far");
            step = step
                .saying(format!(
                    "A turn of {} would take the arrow below the flat line, so the count for \
                     {} is 0.",
                    listed(&labels, "or"),
                    if labels.len() == 1 { "it" } else { "each" }
                ))
                .cheap_because(
                    "The calculator need not know the arrow’s angle. One subtraction tells it \
                     whether the height would go below zero.",
                )
                .showing(count.word, Working::Equations(arrow_equations(arrow.at)));
        } else {
            step = step.saying(format!(
                "Turn the arrow down by {size} for as long as its height stays at or above zero. \
                 That works {}, so the calculator notes the digit {}. The arrow’s height is \
                 down to about {}.",
                times(turns.len() as u32),
                count.digit,
                arrow.at[1].rounded(3)
            ));
        }
        draft.add(step);
        begin = end;
    }
}

/// The angle that is left when the smallest turn no longer fits.
pub(super) fn last_angle(draft: &mut Draft, row: &Reading, earlier: &[Reading]) {
    let Some(arrow) = latest(earlier, &["turn_count"]) else {
        return;
    };
    let (found, slope) = (row.x, arrow.y.to_f64() / arrow.x.to_f64());
    if let Some(last) = draft.runs.pop() {
        let run = filling::angles(draft, last.shift, last.count, found.to_f64());
        draft.runs.push(run);
    }
    let mut picture = draft
        .steps
        .last()
        .map_or(Picture::Paper, |step| step.picture.clone());
    if let Picture::Turns(turns) = &mut picture {
        turns.first = turns.path.len() - 1;
        turns.turn_label.clear();
    }
    let sliver = draft.unit.show(found.to_f64(), 3);
    if (found.to_f64() - slope).abs() <= LAST_ANGLE_TOLERANCE {
        let equation = format!("{} ÷ {} = {found}", arrow.y, arrow.x);
        let step = Step::new(Part::Adding, "The last sliver", picture)
            .saying(format!(
                "The arrow is all but flat. So small an angle, in radians, is the same as its \
                 slope, height ÷ width. That gives the last {sliver}."
            ))
            .cheap_because("One division takes the place of all the smaller sizes of turn.")
            .showing(row.word, Working::Equations(vec![equation]));
        return draft.add(step);
    }
    let [right, kept] = [Value::near(slope, 7), found].map(|angle| angle.fixed(13));
    let first = first_difference(&right, &kept);
    let lines = vec![
        Line::new("", right, "height ÷ width").marked(first..first + 1, Mark::Wrong),
        Line::new("", kept, "what it keeps").marked(first..first + 1, Mark::Wrong),
    ];
    let is_overflow =
        Value::near(slope - found.to_f64(), 3) == Value::ONE.scaled(-(arrow.shift as i32));
    let cause = match is_overflow {
        true => {
            "This quotient should be smaller than the smallest turn. Here it has just reached \
            that size, and its first digit is dropped."
        }
        false => "The division does not keep all the digits of its quotient in their places.",
    };
    let step = Step::new(Part::Adding, "A digit is lost", picture)
        .saying(format!(
            "The last sliver of angle is the arrow’s slope, height ÷ width, which is {}. But the \
             calculator keeps {sliver}. The answer will be out by the difference.",
            draft.unit.show(slope, 3)
        ))
        .remarking("What went wrong", cause)
        .showing(row.word, Working::Sheet(lines));
    draft.add_slip(step);
}
