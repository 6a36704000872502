//! Decimal CORDIC: rotations through the angles atan 10^-j. Angles here are in radians.

use super::meggitt::{self, Constant, PLACES};
use super::number::{Number, shifted};
use crate::{Quantity, Stage, Step};

pub(super) const HALF_PI: Number = Number::exact(1_570_796_327, 0);

/// atan 10^-j as the HP-35 has them, which is not correctly rounded.
const ANGLES: [Constant; 5] = [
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
    fn turn(&mut self, j: i32, direction: i8, steps: &mut Vec<Step>) {
        let sense = i128::from(direction);
        (self.x, self.y) = (
            self.x - sense * shifted(self.y, -2 * j),
            self.y + sense * self.x,
        );
        steps.push(Step {
            digit: Some(direction),
            ..self.step(Stage::Rotation, j)
        });
    }

    fn step(&self, stage: Stage, j: i32) -> Step {
        Step {
            x: Some(Quantity::decimal(self.x, -Self::PLACES)),
            y: Some(Quantity::decimal(self.y, -Self::PLACES - j)),
            ..Step::at(stage, j)
        }
    }
}

/// A vector (X, Y) that points at `angle`. Only the ratio of the two means anything.
///
/// It takes only the largest `parts` of the angle. The last part is the remainder.
pub(super) fn vector_at(angle: Number, mut parts: u32, steps: &mut Vec<Step>) -> (Number, Number) {
    let (_, reduced) = meggitt::reduce(angle, 4 * HALF_PI.fixed(PLACES));
    let (digits, remainder) = meggitt::divide(reduced, &ANGLES, steps);
    let digits = digits.map(|digit| {
        let taken = parts.min(digit.unsigned_abs().into());
        parts -= taken;
        taken
    });
    // So small an angle is its own tangent. X starts one unit short of 1.
    let mut vector = Vector {
        x: shifted(1, Vector::PLACES) - 1,
        y: if parts > 0 { remainder } else { 0 },
    };
    for j in (0..5).rev() {
        vector.y /= 10;
        for _ in 0..digits[j as usize] {
            vector.turn(j, 1, steps);
        }
    }
    (
        Number::rounded(vector.x, -Vector::PLACES),
        Number::rounded(vector.y, -Vector::PLACES),
    )
}

/// Turns (1, |tangent|) down to the X axis, and adds up the angles that this took.
pub(super) fn angle_of(tangent: Number, steps: &mut Vec<Step>) -> Number {
    let places = Vector::PLACES - tangent.exponent.max(0);
    let mut vector = Vector {
        x: Number::ONE.fixed(places),
        y: tangent.abs().fixed(places),
    };
    steps.push(vector.step(Stage::Start, 0));
    let digits = std::array::from_fn(|decade| {
        let j = decade as i32;
        vector.y *= if j == 0 { 1 } else { 10 };
        let mut digit = 0;
        while vector.y >= vector.x {
            vector.turn(j, -1, steps);
            digit += 1;
        }
        steps.push(Step {
            digit: Some(digit),
            ..vector.step(Stage::Digit, j)
        });
        digit
    });
    // The last angle is Y / X, each less its last three digits, rounded to nine places.
    let last_angle = (shifted(vector.y / 1000, 10) / (vector.x / 1000) + 5) / 10;
    let angle = meggitt::sum(last_angle * 100, digits, &ANGLES, steps);
    Number::rounded(if tangent.negative { -angle } else { angle }, -PLACES)
}
