//! Decimal CORDIC: rotations through the angles atan 10^-j. Angles here are in radians.

use super::longhand::begin_rounding;
use super::meggitt::{self, Constant, PLACES};
use super::number::{Number, shifted};
use super::revision::Revision;
use crate::{Quantity, Rule, Stage, Step, Working};

pub(super) const HALF_PI: Number = Number::exact(1_570_796_327, 0);

/// atan 10^-j as the HP-35 has them, which is not correctly rounded.
pub(super) const ANGLES: [Constant; 5] = [
    Constant {
        units: 785_398_163_500,
        places: 12,
    },
    Constant {
        units: 99_668_652_496,
        places: 12,
    },
    Constant {
        units: 99_996_666_866,
        places: 13,
    },
    Constant {
        units: 99_999_966_666,
        places: 14,
    },
    Constant {
        units: 99_999_999_666,
        places: 15,
    },
];

/// X has ten decimal places, and Y has 10 + j in decade j.
struct Vector {
    x: i128,
    y: i128,
}

impl Vector {
    const PLACES: i32 = 10;

    /// (X, Y) becomes (X - Y 10^-j, Y + X 10^-j), or the opposite turn. It also grows a little.
    fn turn(&mut self, j: i32, direction: i8, working: &mut Working) {
        const UP: Rule = Rule::new("turn")
            .x("X", "{X} − {Y} × {10^-j}")
            .y("Y", "{Y} + {X} × {10^-j}");
        const DOWN: Rule = Rule::new("turn")
            .x("X", "{X} + {Y} × {10^-j}")
            .y("Y", "{Y} − {X} × {10^-j}");
        let sense = i128::from(direction);
        (self.x, self.y) = (
            self.x - sense * shifted(self.y, -2 * j),
            self.y + sense * self.x,
        );
        let step = Step {
            digit: Some(direction),
            ..self.step(Stage::Rotation, j)
        };
        working.record(if direction > 0 { &UP } else { &DOWN }, step);
    }

    fn step(&self, stage: Stage, j: i32) -> Step {
        Step {
            x: Some(Quantity::decimal(self.x, -Self::PLACES)),
            y: Some(Quantity::decimal(self.y, -Self::PLACES - j)),
            ..Step::at(stage, j)
        }
    }
}

/// A vector (X, Y) that points at `angle`, which is called θ. Only their ratio means anything.
///
/// It takes only the largest `parts` of the angle. The last part is the remainder.
pub(super) fn vector_at(angle: Number, mut parts: u32, working: &mut Working) -> (Number, Number) {
    const REDUCED: Rule = Rule::new("angle_reduced").z("r", "{θ} mod 6.283185308");
    const DIGIT: Rule = Rule::new("angle_digit")
        .digit("q", "floor({r} ÷ {C})")
        .z("r", "{r} − {q'} × {C}");
    const SEED: Rule = Rule::new("vector_seed").x("X", "1 − 1e-10").y("Y", "{r}");
    const ROUNDED: Rule = Rule::new("vector_rounded")
        .x("X", "round({X})")
        .y("Y", "round(cut({Y}, 10))");

    working.phase(
        "Range reduction",
        "Take whole circles of 2π off θ. The rest, r, is cut at 11 places.",
    );
    let (_, reduced) = meggitt::reduce(angle, 4 * HALF_PI.fixed(PLACES));
    working.record(&REDUCED, meggitt::reduced_step(reduced));

    working.phase(
        "Pseudo-division",
        "Count how often, q, each angle atan 10^-j fits into r. The angles come from a table.",
    );
    let (digits, remainder) = meggitt::divide(reduced, &ANGLES, &DIGIT, working);
    let digits = digits.map(|digit| {
        let taken = parts.min(digit.unsigned_abs().into());
        parts -= taken;
        taken
    });

    working.phase(
        "Pseudo-multiplication",
        "So small an r is its own tangent. Turn the vector (1, r) q times by each angle: \
         X − Y × 10^-j, Y + X × 10^-j. X is cut at 10 places, and Y at 10 + j.",
    );
    let mut vector = Vector {
        x: shifted(1, Vector::PLACES) - 1,
        y: if parts > 0 { remainder / 10 } else { 0 },
    };
    let seed = Step {
        shift: 0,
        ..vector.step(Stage::Value, 4)
    };
    working.record(&SEED, seed);
    for j in (0..5).rev() {
        for _ in 0..digits[j as usize] {
            vector.turn(j, 1, working);
        }
        vector.y /= if j == 0 { 1 } else { 10 };
    }

    working.phase(
        "Rounding",
        "Y is cut at 10 places, as X is. Both are then rounded to ten digits, ties away from zero.",
    );
    let [x, y] = [vector.x, vector.y].map(|part| Number::rounded(part, -Vector::PLACES));
    let rounded = Step {
        x: Some(x.into()),
        y: Some(y.into()),
        ..Step::at(Stage::Value, 0)
    };
    working.record(&ROUNDED, rounded);
    (x, y)
}

/// Turns (1, |t|) down to the X axis, and adds up the angles that this took.
pub(super) fn angle_of(t: Number, revision: Revision, working: &mut Working) -> Number {
    const START: Rule = Rule::new("vector_start")
        .x("X", "1 ÷ {scale}")
        .y("Y", "abs({t}) ÷ {scale}");
    const COUNT: Rule = Rule::new("turn_count").digit("q", "");
    const ABOVE: Rule = Rule::new("angle").x("θ", "round({S})");
    const BELOW: Rule = Rule::new("angle").x("θ", "−round({S})");

    working.phase(
        "Pseudo-division",
        "Turn the vector (1, |t|) down by each angle atan 10^-j as often, q, as Y stays at or above 0: \
         X + Y × 10^-j, Y − X × 10^-j. It starts scaled to below 10, and cut at 10 places.",
    );
    let scale = t.exponent.max(0);
    let mut vector = Vector {
        x: Number::ONE.fixed(Vector::PLACES - scale),
        y: t.abs().fixed(Vector::PLACES - scale),
    };
    working.given("scale", Quantity::decimal(1, scale));
    working.record(&START, vector.step(Stage::Start, 0));
    let digits = std::array::from_fn(|decade| {
        let j = decade as i32;
        vector.y *= if j == 0 { 1 } else { 10 };
        let mut digit = 0;
        while vector.y >= vector.x {
            vector.turn(j, -1, working);
            digit += 1;
        }
        let step = Step {
            digit: Some(digit),
            ..vector.step(Stage::Digit, j)
        };
        working.record(&COUNT, step);
        digit
    });

    let last_angle = last_angle(&vector, revision, working);

    working.phase(
        "Pseudo-multiplication",
        "S = r + Σ q × atan 10^-j, in radians. The angles come from a table.",
    );
    let angle = meggitt::sum(last_angle * 100, digits, &ANGLES, working);
    begin_rounding(working);
    if t.negative {
        working.value(&BELOW, Number::rounded(-angle, -PLACES))
    } else {
        working.value(&ABOVE, Number::rounded(angle, -PLACES))
    }
}

/// The angle that the vector still has after its smallest turns, in units of 1e-13.
fn last_angle(vector: &Vector, revision: Revision, working: &mut Working) -> i128 {
    const LATE: Rule = Rule::new("last_angle").x("r", "cut({Y}, 11) ÷ cut({X}, 7)");
    const EARLY: Rule = Rule::new("last_angle").x("r", "cut({Y}, 12) ÷ cut({X}, 7)");
    const DIGIT_LOST: Rule = Rule::new("last_angle").x("r", "cut({Y}, 12) ÷ cut({X}, 7) − 0.0001");
    /// 0.0001, at the quotient's 14 places. Y/X is below it, but cutting X can lift the quotient to it.
    const SMALLEST_TURN: i128 = 10i128.pow(10);

    // Y has 14 places here, and X has 10.
    let quotient =
        |y_places| shifted(shifted(vector.y, y_places - 14), 21 - y_places) / shifted(vector.x, -3);
    let (rule, quotient, method) = match revision {
        Revision::Late => (
            &LATE,
            quotient(11),
            "The angle that is left, r, is so small that it equals its tangent. \
             Y is cut at 11 places and X at 7, and r is rounded at 13.",
        ),
        Revision::Early => (
            if quotient(12) < SMALLEST_TURN {
                &EARLY
            } else {
                &DIGIT_LOST
            },
            quotient(12) % SMALLEST_TURN,
            "The angle that is left, r, is so small that it equals its tangent. \
             Y is cut at 12 places and X at 7, and r is rounded at 13. \
             If the quotient reaches 0.0001, the early ROM loses that much.",
        ),
    };
    working.phase("The division Y/X", method);
    let angle = (quotient + 5) / 10;
    working.value(rule, Quantity::decimal(angle, -13));
    angle
}
