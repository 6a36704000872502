//! Multiplying by the cheap factors: up to 1 for a logarithm, and up from 1 for a power.

use cordic35_files::listed;

use super::{filling, ideas};
use crate::draft::Draft;
use crate::picture::{HopRun, Hops, Picture, Run};
use crate::reading::{Reading, latest};
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::{cheap_factor, cheap_logarithm, shifted_by, times};
use crate::working::{Line, Mark, Working, first_difference};

/// Each multiplication drops the product's last digits. An error is a fault only if it shows within
/// this many decimal places, plus the size of the shift.
const EXACT_PLACES: i32 = 9;

/// A product's place on the number line.
fn place(product: Value) -> f64 {
    (product - Value::ONE).to_f64()
}

/// A product, with just enough digits to show what a factor of this size does.
fn label(product: Value, shift: u32) -> String {
    match shift as i32 + 4 {
        places if places < product.places() => format!("{}…", product.fixed(places)),
        _ => product.in_full(),
    }
}

fn hop_run(shift: u32, stops: Vec<f64>, ends: [Value; 2]) -> HopRun {
    HopRun {
        shift,
        label: format!("× {}", cheap_factor(shift)),
        stops,
        end_labels: ends.map(|product| label(product, shift)),
    }
}

fn why_cheap(shift: u32) -> String {
    match shift {
        0 => "To double a number, the calculator adds it to itself.".into(),
        _ => format!(
            "To multiply a number by {}, the calculator adds a copy of it, {}.",
            cheap_factor(shift),
            shifted_by(shift)
        ),
    }
}

/// The first two lines of a multiplication by a cheap factor.
fn shift_and_add(product: Value, shift: u32, places: i32) -> Vec<Line> {
    let copy = product.scaled(-(shift as i32));
    vec![
        Line::new("", product.fixed(places), "so far"),
        Line::new("+", copy.fixed(places), shifted_by(shift)).shifted(shift),
    ]
}

/// For a logarithm. Each row holds how far the product is short of 1 after the factors of one size.
pub(super) fn close_on_one(draft: &mut Draft, rows: &[Reading], earlier: &[Reading]) {
    let mut product = match earlier.last() {
        Some(split) if split.id == "ln_split" => split.y,
        Some(shortfall) => Value::ONE - shortfall.x,
        None => draft.x.mantissa().scaled(-1),
    };
    let start = label(product, rows[0].shift + 3);
    let plan =
        format!("The plan: multiply {start} by them until it reaches 1, and count each kind.");
    ideas::cheap_factors(draft, &plan);
    let mut hops = Hops {
        start: (place(product), start),
        target: (0.0, "1".into()),
        runs: Vec::new(),
        overshoot: None,
    };
    let mut begin = 0;
    for end in filling::step_ends(rows.iter().map(|row| row.digit)) {
        let (row, before) = (&rows[end - 1], product);
        product = Value::ONE - row.z;
        // The machine is read once for each size, so the stops between are only drawn, not named.
        let stop = |count: u32| {
            let growth = (f64::from(count) * cheap_logarithm(row.shift)).exp_m1();
            place(before) + before.to_f64() * growth
        };
        let stops = (0..=row.digit).map(stop).collect();
        hops.runs.push(hop_run(row.shift, stops, [before, product]));
        hops.overshoot = Some(stop(row.digit + 1));
        let (factor, from) = (cheap_factor(row.shift), label(before, row.shift));
        let places =
            (before.places() + (row.shift * row.digit.max(1)) as i32).min(row.shift as i32 + 10);
        let mut lines = shift_and_add(before, row.shift, places);
        let (title, text) = if row.digit == 0 {
            let factors = rows[begin..end]
                .iter()
                .map(|row| cheap_factor(row.shift).to_string());
            let factors = listed(factors, "or");
            let passed = before + before.scaled(-(row.shift as i32));
            lines.push(Line::new("", passed.fixed(places), "past 1: not used").under_a_rule());
            (
                format!("× {factor} goes too far"),
                format!(
                    "Multiplying {from} by {factors} would take it past 1, so that is not done."
                ),
            )
        } else {
            if row.digit > 1 {
                lines.push(Line::new("+", "…", format!("and {} more", row.digit - 1)));
            }
            lines.push(Line::new("", product.fixed(places), "").under_a_rule());
            (
                format!("Multiply by {factor}, {}", times(row.digit)),
                format!(
                    "Multiply by {factor} for as long as the result does not pass 1. That works \
                     {}, and takes {from} to {} (so the calculator notes the digit {}).",
                    times(row.digit),
                    label(product, row.shift),
                    row.digit
                ),
            )
        };
        let step = Step::new(Part::Multiplying, title, Picture::Hops(hops.clone()))
            .saying(text)
            .cheap_because(why_cheap(row.shift))
            .showing(row.word, Working::Sheet(lines));
        draft.add(step);
        draft.operations += row.digit;
        begin = end;
    }
    let run = |row: &Reading| filling::logarithms(row.shift, row.digit, row.z.to_f64());
    draft.runs = rows.iter().map(run).collect();
}

/// One multiplication of a power that is being built.
struct Multiplication {
    word: u64,
    shift: u32,
    before: Value,
    after: Value,
}

impl Multiplication {
    fn exact(&self) -> Value {
        self.before + self.before.scaled(-(self.shift as i32))
    }

    fn has_slipped(&self) -> bool {
        let error = self.exact() - self.after;
        !error.cut(EXACT_PLACES + self.shift as i32).is_zero()
    }

    fn places(&self) -> i32 {
        self.after.places().max(self.shift as i32 + 12)
    }
}

/// For a power of e. Each row holds the product after one multiplication.
pub(super) fn build_power(draft: &mut Draft, rows: &[Reading], earlier: &[Reading]) {
    let sliver = latest(earlier, &["exp_digit", "table_digit"]).map_or(Value::ZERO, |row| row.z);
    let start = latest(rows, &["exp_seed"]).map_or(Value::ONE + sliver, |seed| seed.x);
    let mut product = start;
    let multiplication = |row: &Reading| {
        // Some microcode keeps only the product's excess over 1.
        let after = if row.id == "factor" {
            Value::ONE + row.x
        } else {
            row.x
        };
        Multiplication {
            word: row.word,
            shift: row.shift,
            before: std::mem::replace(&mut product, after),
            after,
        }
    };
    let all = Vec::from_iter(
        rows.iter()
            .filter(|row| row.id != "exp_seed")
            .map(multiplication),
    );
    let exponent = draft.runs.first().map_or(0.0, Run::room);
    let smallest = draft.runs.last().map_or(0, |run| run.shift);
    let mut hops = Hops {
        start: (0.0, "1".into()),
        target: (exponent.exp_m1(), "the power".into()),
        runs: vec![hop_run(
            smallest + 1,
            vec![0.0, place(start)],
            [Value::ONE, start],
        )],
        overshoot: None,
    };
    hops.runs[0].label = "the last gap".into();
    let word = latest(rows, &["exp_seed"]).map_or(draft.word(), |seed| seed.word);
    let equation = format!("1 + {} = {}", start - Value::ONE, start.in_full());
    let step = Step::new(
        Part::Multiplying,
        "Start just above 1",
        Picture::Hops(hops.clone()),
    )
    .saying(
        "Each stored logarithm that was taken off the exponent stands for its factor in the \
             power. The calculator now multiplies those factors together, smallest first, \
             starting from 1 plus the gap that was left.",
    )
    .cheap_because("The start is free: for so small a gap, e to that power is just 1 + the gap.")
    .showing(word, Working::Equations(vec![equation]));
    draft.add(step);

    let go_together = |one: &Multiplication, next: &Multiplication| {
        one.shift == next.shift && !one.has_slipped() && !next.has_slipped()
    };
    for alike in all.chunk_by(go_together) {
        let (first, last) = (&alike[0], &alike[alike.len() - 1]);
        let stops = [first.before]
            .into_iter()
            .chain(alike.iter().map(|one| one.after));
        let run = hop_run(
            first.shift,
            stops.map(place).collect(),
            [first.before, last.after],
        );
        hops.runs.push(run);
        draft.operations += alike.len() as u32;
        let picture = Picture::Hops(hops.clone());
        if first.has_slipped() {
            draft.add_slip(lost_digit(first, picture));
        } else {
            draft.add(multiplications(alike, picture));
        }
    }
}

fn multiplications(alike: &[Multiplication], picture: Picture) -> Step {
    let (shift, count) = (alike[0].shift, alike.len() as u32);
    let (factor, reached) = (
        cheap_factor(shift),
        label(alike[alike.len() - 1].after, shift),
    );
    let title = format!("Multiply by {factor}, {}", times(count));
    let step = Step::new(Part::Multiplying, title, picture)
        .saying(
            format!(
                "ln {factor} was taken off the exponent, so {factor} is a factor of the power. \
             Multiplying by it {} brings the product to {reached}",
                times(count)
            ) + if reached.ends_with('…') { "" } else { "." },
        )
        .cheap_because(why_cheap(shift));
    let places = alike.iter().map(Multiplication::places).max().unwrap_or(0);
    (1..).zip(alike).fold(step, |step, (number, one)| {
        let mut lines = shift_and_add(one.before, shift, places);
        let note = format!("{number} of {count}");
        lines.push(Line::new("", one.after.fixed(places), note).under_a_rule());
        step.showing(one.word, Working::Sheet(lines))
    })
}

/// A multiplication whose result is not the sum that it should be.
fn lost_digit(slip: &Multiplication, picture: Picture) -> Step {
    let (shift, places) = (slip.shift, slip.places());
    let [right, kept] = [slip.exact(), slip.after].map(|product| product.fixed(places));
    let first = first_difference(&right, &kept);
    let mut lines = shift_and_add(slip.before, shift, places);
    let marked = |line: Line| line.marked(first..first + 1, Mark::Wrong);
    lines.push(marked(
        Line::new("", &right, "the right sum").under_a_rule(),
    ));
    lines.push(marked(Line::new("", &kept, "what it keeps")));
    let lost = (slip.exact() - slip.after).rounded(3);
    let is_overflow = lost == Value::ONE.scaled(1 - shift as i32) && shift > 0;
    let cause = match is_overflow {
        true => format!(
            "To save room, the register holds only the digits below {lost}, since the product \
             should still be under {limit} here. But tiny errors in the stored logarithms have \
             pushed it just over. The carry has nowhere to go, and a whole factor of {limit} \
             vanishes.",
            limit = Value::ONE + lost
        ),
        false => format!("The register is out by {lost}, and every later step builds on it."),
    };
    Step::new(Part::Multiplying, "A digit is lost", picture)
        .saying(format!(
            "One more multiplication by {} should give {}. The calculator gets {} instead.",
            cheap_factor(shift),
            right.trim_end_matches('0'),
            slip.after.in_full()
        ))
        .remarking("What went wrong", cause)
        .showing(slip.word, Working::Sheet(lines))
}
