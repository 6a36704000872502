//! Why the methods work. These steps come before a method's first use, and take the machine no time.

use crate::draft::Draft;
use crate::picture::Picture;
use crate::step::{Part, Step};
use crate::value::Value;
use crate::wording::{cheap_angle, cheap_factor, cheap_logarithm, counted};
use crate::working::{Sum, Turn, Working};

/// How many of the stored angles or logarithms a table shows.
const ROWS: u32 = 5;

/// Two steps: one cheap turn, and then the whole kit. `plan` says what the kit is used for.
pub(super) fn cheap_turns(draft: &mut Draft, plan: &str) {
    let (word, unit) = (draft.word(), draft.unit);
    let sizes: Vec<_> = (0..ROWS)
        .map(|shift| unit.show(cheap_angle(shift), 3))
        .collect();
    let sum = |before: &str, sign, copy: &str, after: &str| Sum {
        before: before.into(),
        sign,
        copy: copy.into(),
        after: after.into(),
    };
    let example = Turn {
        heading: "For example".into(),
        shift: 1,
        sums: [
            sum("0.80", '−', "0.06", "0.74"),
            sum("0.60", '+', "0.08", "0.68"),
        ],
    };
    let picture = Picture::CheapTurn(sizes[1].clone());
    draft.add(
        Step::new(Part::Idea, "A turn from a shift and an add", picture)
            .saying(format!(
                "Take any arrow. Add a tenth of its width to its height, and take a tenth of its \
                 height off its width. That move is a small copy of the arrow’s own triangle, \
                 turned on its side. So it is at right angles to the arrow, and a tenth as long. \
                 The turn is always {}, the angle whose tangent is 0.1.",
                sizes[1]
            ))
            .cheap_because(
                "A tenth of a number is the same digits, shifted one place. (The arrow also grows \
                 a little, which will do no harm.)",
            )
            .showing(word, Working::Turn(example)),
    );

    let row = |(shift, size): (u32, &String)| {
        let step = Value::ONE.scaled(-(shift as i32)).to_string();
        ([counted(shift, "place"), step, size.clone()], Some(shift))
    };
    let rows = (0..).zip(&sizes).map(row).collect();
    let text = format!(
        "Shift two places, for a hundredth, and the turn is only {}. Do not shift at all, and it \
         is {}. The calculator has these few angles stored. {plan}",
        sizes[2], sizes[0]
    );
    draft.add(
        Step::new(
            Part::Idea,
            "A kit of cheap turns",
            Picture::CheapAngles(sizes),
        )
        .saying(text)
        .cheap_because(
            "Like coins that can pay any price, a handful of stored angles can make up any \
                 angle. This is CORDIC: COordinate Rotation DIgital Computer.",
        )
        .showing(
            word,
            Working::Table(["Shift by", "Move sideways", "Turn"], rows),
        ),
    );
}

/// One step, unless the story has had it. `plan` says what the factors are used for.
pub(super) fn cheap_factors(draft: &mut Draft, plan: &str) {
    if draft.has(Part::Idea) {
        return;
    }
    let row = |shift| {
        let logarithm = Value::near(cheap_logarithm(shift), 5).to_string();
        (
            [
                counted(shift, "place"),
                cheap_factor(shift).to_string(),
                logarithm,
            ],
            Some(shift),
        )
    };
    let table = Working::Table(
        ["Shift by", "Factor", "Its logarithm"],
        (0..ROWS).map(row).collect(),
    );
    let step = Step::new(Part::Idea, "A kit of cheap factors", Picture::CheapFactors)
        .saying(format!(
            "Adding a number to itself multiplies it by 2. Adding a tenth of it multiplies by 1.1, \
             and a hundredth by 1.01. These factors’ natural logarithms, ln, are stored. {plan}"
        ))
        .cheap_because(
            "A tenth is the same digits, shifted one place. So each factor is one shift and one add.",
        )
        .showing(draft.word(), table);
    draft.add(step);
}
