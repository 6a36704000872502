//! The arguments of a sweep. Each follows from its index alone, so the work divides in any way.

use std::fmt;

use cordic35_algorithms::Operands;
use cordic35_algorithms::decimal::Number;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::CompareError;
use super::hard_arguments::hard_number;

/// The key that chooses radians.
pub(super) const RADIAN_MODE: &str = "rad";

/// The arguments of one case. It prints as the keys that enter them from power-on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Case {
    pub(super) x: Number,
    /// `None` for a function of X alone.
    pub(super) y: Option<Number>,
    pub(super) radians: bool,
}

impl Case {
    pub(super) fn operands(self) -> Operands {
        Operands::new(self.x, self.y.unwrap_or(Number::ZERO)).in_radians(self.radians)
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.radians {
            write!(f, "{RADIAN_MODE} ")?;
        }
        if let Some(y) = self.y {
            write!(f, "{} enter ", y.keys())?;
        }
        f.write_str(&self.x.keys())
    }
}

/// The values that X, and Y where it is used, run through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arguments {
    count: u64,
    spread: Spread,
    y: Option<Number>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Spread {
    One(Number),
    /// In units of 10^`power`, so that no rounding builds up.
    Range {
        from: i128,
        step: i128,
        power: i32,
    },
    Random {
        seed: u64,
    },
}

impl Arguments {
    /// Just `x`.
    pub fn one(x: Number) -> Self {
        Self {
            count: 1,
            spread: Spread::One(x),
            y: None,
        }
    }

    /// From `from` up to and including `to`.
    pub fn range(from: Number, to: Number, step: Number) -> Result<Self, CompareError> {
        if step.to_f64() <= 0.0 || to.to_f64() < from.to_f64() {
            let cause = "a range needs a step above 0, and must not end below its start";
            return Err(CompareError(cause.into()));
        }
        let parts = [from, to, step].map(Number::parts);
        let powers = parts
            .iter()
            .filter(|(units, _)| *units != 0)
            .map(|part| part.1);
        let power = powers.min().unwrap_or(0);
        let scaled = |(units, own): (i128, i32)| match units {
            0 => Some(0),
            _ => units.checked_mul(10i128.checked_pow(own.abs_diff(power))?),
        };
        let range = || {
            let [from, to, step] = parts.map(scaled);
            let (from, step) = (from?, step?);
            let count = u64::try_from(to?.checked_sub(from)? / step + 1).ok()?;
            Some(Self {
                count,
                spread: Spread::Range { from, step, power },
                y: None,
            })
        };
        range().ok_or_else(|| {
            CompareError("the range's ends and step are too far apart in size".into())
        })
    }

    /// Seeded arguments over the whole exponent range. Every fourth is one at which faults hide.
    pub fn random(count: u64, seed: u64) -> Self {
        Self {
            count,
            spread: Spread::Random { seed },
            y: None,
        }
    }

    /// Fixes Y, which is otherwise random along with X, or else 0.
    #[must_use]
    pub fn with_y(self, y: Number) -> Self {
        Self { y: Some(y), ..self }
    }

    /// How many there are.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Each X with its Y.
    pub fn iter(&self) -> impl Iterator<Item = (Number, Number)> {
        (0..self.count).map(|index| self.get(index))
    }

    /// The least and greatest X; `None` for random arguments.
    pub(super) fn ends(&self) -> Option<[f64; 2]> {
        let is_random = matches!(self.spread, Spread::Random { .. });
        (!is_random).then(|| [0, self.count - 1].map(|index| self.get(index).0.to_f64()))
    }

    /// X and Y.
    pub(super) fn get(&self, index: u64) -> (Number, Number) {
        let (x, y) = match self.spread {
            Spread::One(x) => (x, Number::ZERO),
            Spread::Range { from, step, power } => {
                // Only a value too near zero can be out of range, as both ends are within it.
                let x = Number::new(from + step * i128::from(index), power);
                (x.unwrap_or(Number::ZERO), Number::ZERO)
            }
            Spread::Random { seed } => {
                let mut random = generator(seed, index);
                let draw = if index % 4 == 3 {
                    hard_number
                } else {
                    random_number
                };
                (draw(&mut random), draw(&mut random))
            }
        };
        (x, self.y.unwrap_or(y))
    }
}

/// A generator for one case, so that its numbers do not depend on the cases before it.
pub(super) fn generator(seed: u64, index: u64) -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(index))
}

/// Draws an argument, favouring those with few digits, and the neighbours of round angles and the like.
fn random_number(random: &mut Pcg64Mcg) -> Number {
    const BOUNDARIES: [i64; 12] = [
        1_000_000_000,
        9_999_999_999,
        9_000_000_000,
        4_500_000_000,
        1_800_000_000,
        3_600_000_000,
        2_700_000_000,
        2_302_585_093,
        6_931_471_806,
        7_030_975_114,
        9_950_330_850,
        7_071_067_812,
    ];
    let any = random.random_range(1_000_000_000..10_000_000_000i64);
    let scale = 10i64.pow(random.random_range(0..10));
    let boundary = BOUNDARIES[random.random_range(0..BOUNDARIES.len())];
    let mantissa = match random.random_range(0..40) {
        0 => 0,
        1..6 => any / scale * scale,
        6..10 => boundary + any % scale,
        10..14 => boundary - any % scale,
        _ => any,
    };
    let reach = [1, 3, 14, 99][random.random_range(0..4)];
    let power = random.random_range(-reach..=reach) - 9;
    let magnitude = Number::new(mantissa.into(), power).unwrap_or(Number::MAX);
    if random.random_ratio(1, 3) {
        -magnitude
    } else {
        magnitude
    }
}
