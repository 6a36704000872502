//! What each algorithm makes of one angle.

use cordic35_algorithms::decimal::{self, Number};
use cordic35_algorithms::fixed::{Angle, Error, Point, Precision, Run};
use cordic35_algorithms::{Step, binary, bkm, int16};

use crate::drawing::Ink;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    Binary,
    Decimal,
    Bkm,
    Int16,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Settings {
    pub(super) degrees: f64,
    pub(super) steps: u32,
    pub(super) width: u32,
}

impl Settings {
    /// The angle as the calculator would hold it.
    pub(super) fn keyed_angle(self) -> Number {
        format!("{:.7}", self.degrees)
            .parse()
            .unwrap_or(Number::ZERO)
    }

    /// The distance from a point to the true cosine and sine.
    fn miss(self, [x, y]: [f64; 2]) -> f64 {
        let (sin, cos) = self.degrees.to_radians().sin_cos();
        f64::hypot(x - cos, y - sin)
    }
}

/// One method's work on the chosen angle.
pub(super) struct Trial {
    pub(super) method: Method,
    pub(super) steps: Vec<Step>,
    /// The vector after each step, back in the angle's own quadrant.
    pub(super) trail: Vec<[f64; 2]>,
    pub(super) result: Point,
    pub(super) error: f64,
    /// The error for each step count in turn.
    pub(super) errors: Vec<f64>,
}

impl Method {
    pub(super) const ALL: [Self; 4] = [Self::Binary, Self::Decimal, Self::Bkm, Self::Int16];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Binary => "Binary",
            Self::Decimal => "Decimal",
            Self::Bkm => "BKM",
            Self::Int16 => "16-bit",
        }
    }

    pub(super) fn ink(self) -> Ink {
        match self {
            Self::Binary => Ink::Blue,
            Self::Bkm => Ink::Green,
            Self::Decimal => Ink::Orange,
            Self::Int16 => Ink::Pink,
        }
    }

    pub(super) fn explanation(self) -> &'static str {
        match self {
            Self::Binary => {
                "Each step turns towards the angle by about half as much as the one before."
            }
            Self::Decimal => {
                "The HP-35's way: each angle atan 10⁻ʲ as often as it fits, then the remainder at once."
            }
            Self::Bkm => {
                "Each step multiplies by a complex factor nearer to 1, or leaves the vector alone."
            }
            Self::Int16 => {
                "Binary CORDIC in 16-bit integers: 14 steps, and 65536 angle units to the circle."
            }
        }
    }

    /// Runs one of the binary methods. The decimal one goes through [`decimal_trial`] instead.
    fn run(
        self,
        Settings {
            degrees,
            steps,
            width,
        }: Settings,
    ) -> Result<Run<Point>, Error> {
        let (angle, precision) = (Angle::degrees(degrees)?, Precision::new(steps, width)?);
        match self {
            Self::Bkm => bkm::unit_vector(angle, precision),
            Self::Int16 => {
                let units = (degrees / 360.0 * 65536.0).round().rem_euclid(65536.0) as u16;
                Ok(int16::run(units).map(|Point { x, y }| {
                    let [x, y] = [x, y].map(|word| f64::from(word) / f64::from(int16::ONE));
                    Point { x, y }
                }))
            }
            _ => binary::unit_vector(angle, precision),
        }
    }

    pub(super) fn trial(self, settings: Settings) -> Result<Trial, Error> {
        if self == Self::Decimal {
            return Ok(decimal_trial(settings));
        }
        let miss = |point| settings.miss(point);
        let Run {
            result,
            mut steps,
            end,
            ..
        } = self.run(settings)?;

        // The steps work on the angle folded into one quadrant. Folding changes only signs, so
        // comparing the result with the last step shows which signs the trail needs.
        let unit = if self == Self::Int16 {
            int16::ONE.into()
        } else {
            1.0
        };
        let [x_scale, y_scale] = [(result.x, end.x), (result.y, end.y)].map(|(found, word)| {
            if found * (word as f64) < 0.0 {
                -unit
            } else {
                unit
            }
        });
        let tip = |step: &Step| Some([step.x?.to_f64() / x_scale, step.y?.to_f64() / y_scale]);
        let mut trail: Vec<_> = steps.iter().filter_map(tip).collect();

        let errors = if self == Self::Int16 {
            trail[1..].iter().copied().map(miss).collect()
        } else {
            // The scale factor K depends on the number of steps, so each number needs its own run.
            let result = |steps| Ok(self.run(Settings { steps, ..settings })?.result);
            Precision::STEPS
                .map(|steps| result(steps).map(|Point { x, y }| miss([x, y])))
                .collect::<Result<_, Error>>()?
        };
        let mut result = result;
        if self == Self::Int16 {
            // This routine always takes all its steps, so drop those beyond the chosen number.
            steps.truncate(settings.steps as usize + 1);
            trail.truncate(steps.len());
            let [x, y] = trail[trail.len() - 1];
            result = Point { x, y };
        }
        Ok(Trial {
            method: self,
            steps,
            trail,
            result,
            error: miss([result.x, result.y]),
            errors,
        })
    }
}

/// The HP-35's method. Its turns stretch the vector, so each tip is scaled back to unit length.
fn decimal_trial(settings: Settings) -> Trial {
    let after = |parts, steps: &mut Vec<Step>| {
        let (x, y) = decimal::direction(settings.keyed_angle(), parts, steps);
        let tip = [x.to_f64(), y.to_f64()];
        tip.map(|part| part / tip[0].hypot(tip[1]))
    };
    let mut trail: Vec<_> = (0..=*Precision::STEPS.end())
        .map(|parts| after(parts, &mut Vec::new()))
        .collect();
    let errors = trail[1..].iter().map(|&tip| settings.miss(tip)).collect();
    trail.truncate(settings.steps as usize + 1);
    let mut steps = Vec::new();
    let [x, y] = after(settings.steps, &mut steps);
    Trial {
        method: Method::Decimal,
        steps,
        trail,
        result: Point { x, y },
        error: settings.miss([x, y]),
        errors,
    }
}
