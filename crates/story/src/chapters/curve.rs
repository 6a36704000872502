//! A function's graph. It is drawn from the host's floats, and no digit of it is shown.

use cordic35_algorithms::decimal::Function as F;

use crate::draft::Draft;
use crate::picture::{Curve, Trace};

const SAMPLES: u32 = 160;
/// A graph is not stretched to values beyond the calculator's range.
const LARGEST: f64 = 1e100;
const BELOW_ZERO: [f64; 2] = [f64::MIN, 0.0];
const OUTSIDE_ONE: &[[f64; 2]] = &[[f64::MIN, -1.0], [1.0, f64::MAX]];

/// How a function is best shown, before the edges move out to take in the argument.
struct Plan {
    label: String,
    value_at: Box<dyn Fn(f64) -> f64>,
    across: [f64; 2],
    up: [f64; 2],
    gaps: &'static [[f64; 2]],
}

impl Plan {
    fn new(
        label: &str,
        value_at: impl Fn(f64) -> f64 + 'static,
        [across, up]: [[f64; 2]; 2],
        gaps: &'static [[f64; 2]],
    ) -> Self {
        Self {
            label: label.into(),
            value_at: Box::new(value_at),
            across,
            up,
            gaps,
        }
    }

    fn of(draft: &Draft) -> Option<Self> {
        const RIGHT: [[f64; 2]; 2] = [[-0.8, 5.0], [-1.6, 2.4]];
        const ABOVE: [[f64; 2]; 2] = [[-2.0, 2.0], [-0.6, 5.0]];
        const AROUND: [[f64; 2]; 2] = [[-2.4, 2.4], [-3.2, 3.2]];
        const FLAT: [[f64; 2]; 2] = [[-2.4, 2.4], [-1.4, 1.4]];
        Some(match draft.function {
            F::Ln => Self::new("ln x", f64::ln, RIGHT, &[BELOW_ZERO]),
            F::Log => Self::new("log x", f64::log10, RIGHT, &[BELOW_ZERO]),
            F::Sqrt => Self::new("√x", f64::sqrt, RIGHT, &[BELOW_ZERO]),
            F::Divide | F::Reciprocal => Self::new("1 ÷ x", f64::recip, AROUND, &[]),
            F::Exp => Self::new("e^x", f64::exp, ABOVE, &[]),
            F::Power | F::YToTheX | F::TenToTheX => {
                let base = Some(draft.base_and_exponent().0).filter(|base| base.to_f64() > 0.0)?;
                let label = format!("{}^x", base.as_term());
                Self::new(&label, move |x| base.to_f64().powf(x), ABOVE, &[])
            }
            F::Sinh => Self::new("sinh x", f64::sinh, AROUND, &[]),
            F::Cosh => Self::new("cosh x", f64::cosh, ABOVE, &[]),
            F::Tanh => Self::new("tanh x", f64::tanh, FLAT, &[]),
            F::ArcSinh => Self::new("asinh x", f64::asinh, AROUND, &[]),
            F::ArcCosh => Self::new("acosh x", f64::acosh, RIGHT, &[[f64::MIN, 1.0]]),
            F::ArcTanh => Self::new("atanh x", f64::atanh, AROUND, OUTSIDE_ONE),
            F::ArcSin => Self::new("arc sin x", f64::asin, AROUND, OUTSIDE_ONE),
            F::ArcCos => Self::new("arc cos x", f64::acos, ABOVE, OUTSIDE_ONE),
            _ => return None,
        })
    }
}

/// `None` for a function that a graph would not explain.
pub(super) fn of(draft: &Draft) -> Option<Curve> {
    let plan = Plan::of(draft)?;
    let argument = match draft.function {
        F::Power => draft.y,
        _ => draft.x,
    };
    let (x, y) = (argument.to_f64(), (plan.value_at)(argument.to_f64()));
    let is_shown = y.abs() < LARGEST || x.abs() < 10.0 || y.is_nan();
    let value = Some(y).filter(|y| y.abs() < LARGEST);
    let across = widened(plan.across, if is_shown { x } else { 0.0 });
    let up = widened(plan.up, value.unwrap_or(0.0));
    let trace = |label: &str, value_at: &dyn Fn(f64) -> f64| Trace {
        label: label.into(),
        pieces: sampled(value_at, across, up, plan.gaps),
    };
    let mut traces = vec![trace(&plan.label, &plan.value_at)];
    if matches!(draft.function, F::Sinh | F::Cosh) {
        traces.extend([trace("e^x", &f64::exp), trace("e^−x", &|x| (-x).exp())]);
    }
    Some(Curve {
        across,
        up,
        traces,
        argument: is_shown.then(|| (x, argument.to_string())),
        value,
        value_label: "?".into(),
        detour: None,
        gaps: plan.gaps.to_vec(),
    })
}

/// Edges that take in `place` with room to spare, and leave the axis room for its labels.
fn widened([low, high]: [f64; 2], place: f64) -> [f64; 2] {
    let [low, high] = [low.min(1.3 * place), high.max(1.3 * place)];
    [low.min(-0.14 * high), high.max(-0.14 * low)]
}

fn sampled(
    value_at: &dyn Fn(f64) -> f64,
    [left, right]: [f64; 2],
    [bottom, top]: [f64; 2],
    gaps: &[[f64; 2]],
) -> Vec<Vec<[f64; 2]>> {
    let (width, height) = (right - left, top - bottom);
    let mut places: Vec<_> = (0..=SAMPLES)
        .map(|index| left + width * f64::from(index) / f64::from(SAMPLES))
        .collect();
    // These functions are steepest beside 0 and beside their gaps.
    for edge in gaps.iter().flatten().chain(&[0.0]) {
        let beside = (8..30).map(|halvings| width / f64::from(1 << halvings));
        places.extend(beside.flat_map(|offset| [edge - offset, *edge, edge + offset]));
    }
    places.retain(|x| (left..=right).contains(x));
    places.sort_by(f64::total_cmp);
    places.dedup();
    let points: Vec<_> = places.into_iter().map(|x| [x, value_at(x)]).collect();
    let pieces = points.split(|[_, y]| !(bottom - height..top + height).contains(y));
    pieces
        .filter(|piece| piece.len() > 1)
        .map(Vec::from)
        .collect()
}
