//! Volder's binary CORDIC (1959): step i turns the vector by ±atan 2^-i.
//!
//! The loop reaches ±90°. Anything further round is first moved by 180°, and the result moved
//! back. In the steps, `z` is in radians. The angle and K tables are those of
//! [`Coordinates::Circular`](crate::unified::Coordinates::table).

use crate::fixed::exact::{self, QUARTER_PI, Split};
use crate::fixed::{Angle, Error, Point, Precision, Run};
use crate::walther::Coordinates::Circular;
use crate::walther::Mode;

/// A point as its distance and direction from the origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Polar {
    /// The distance.
    pub radius: f64,
    /// The direction, from -π to π to within the loop's error.
    pub radians: f64,
}

/// The cosine and sine of `angle`, by rotation from (K, 0).
///
/// ```
/// use cordic35_algorithms::binary;
/// use cordic35_algorithms::fixed::{Angle, Precision};
///
/// let run = binary::unit_vector(Angle::degrees(30.0)?, Precision::new(40, 64)?)?;
/// assert_eq!(format!("{:.10}", run.result.y), "0.5000000000");
/// # Ok::<(), cordic35_algorithms::fixed::Error>(())
/// ```
pub fn unit_vector(angle: Angle, precision: Precision) -> Result<Run<Point>, Error> {
    rotate(exact::ONE, 0, angle, precision)
}

/// The point at `radius` in the direction `angle`, by rotation.
pub fn to_rectangular(
    radius: f64,
    angle: Angle,
    precision: Precision,
) -> Result<Run<Point>, Error> {
    let radius = Split::of(radius)?;
    rotate(radius.mantissa * 2, radius.exponent - 1, angle, precision)
}

fn rotate(
    length: i128,
    exponent: i32,
    angle: Angle,
    precision: Precision,
) -> Result<Run<Point>, Error> {
    let (half_turns, rest) = angle.fold(1);
    let x = exact::multiply(length, Circular.scale(precision.steps()));
    let run = Circular.run(Mode::Rotation, [x, 0, rest], precision);
    let sign = if half_turns == 0 { 1 } else { -1 };
    let [x, y] =
        [run.end.x, run.end.y].map(|word| exact::to_float(sign * precision.widen(word), exponent));
    let point = Point { x: x?, y: y? };
    Ok(run.map(|()| point))
}

/// The polar form of `point`, by vectoring. The origin is given the angle 0.
pub fn to_polar(point: Point, precision: Precision) -> Result<Run<Polar>, Error> {
    let (x, y) = (Split::of(point.x)?, Split::of(point.y)?);
    let exponent = x.exponent.max(y.exponent);
    let (sign, half_turns) = match (x.mantissa < 0, y.mantissa < 0) {
        (false, _) => (1, 0),
        (true, false) => (-1, 1),
        (true, true) => (-1, -1),
    };
    let start = [sign * x.aligned(exponent), sign * y.aligned(exponent), 0];
    let run = Circular.run(Mode::Vectoring, start, precision);
    let radius = exact::multiply(
        precision.widen(run.end.x),
        Circular.scale(precision.steps()),
    );
    let angle = if radius == 0 {
        0
    } else {
        precision.widen(run.end.z) + half_turns * 4 * QUARTER_PI
    };
    let polar = Polar {
        radius: exact::to_float(radius, exponent)?,
        radians: exact::to_float(angle, 0)?,
    };
    Ok(run.map(|()| polar))
}
