//! Errors against true values, and the accuracy that the operating manual promises.

use std::cell::RefCell;

use astro_float_num::{BigFloat, Consts};
use cordic35_algorithms::Operands;
use cordic35_algorithms::decimal::{Function, Number};
use cordic35_exact::{ARGUMENT_PRECISION, PRECISION, ROUNDING, evaluate, exactly, to_f64, whole};

use super::Chain;

/// A result measured against the true value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Accuracy {
    pub(super) true_value: f64,
    /// In counts of the true value's tenth digit, or of 1's if the true value is 0.
    pub(super) error: f64,
    /// How many counts the result lies beyond the manual's bounds; 0 within them.
    /// `None` for a chain of functions or another calculator, of which the manual says nothing.
    pub(super) excess: Option<f64>,
}

impl Accuracy {
    pub(super) fn is_correctly_rounded(self) -> bool {
        self.error.abs() <= 0.5 + 1e-9
    }
}

/// The manual's promise: the result is the true value for some arguments that are within these
/// counts of the tenth digit of those given, give or take `allowance`.
#[derive(Clone, Copy)]
struct Bounds {
    x_counts: i128,
    y_counts: i128,
    allowance: f64,
}

impl Bounds {
    /// `None` for the functions that are promised to within one count.
    fn of(function: Function) -> Option<Self> {
        use Function::{ArcCos, ArcSin, ArcTan, Cos, Exp, Ln, Log, Power, Sin, Tan};
        let (x_counts, y_counts, allowance) = match function {
            Ln | Log | Exp => (2, 0, 0.0),
            Sin | Cos | Tan | ArcSin | ArcCos | ArcTan => (3, 0, 1e-9),
            Power => (4, 7, 0.0),
            _ => return None,
        };
        Some(Self {
            x_counts,
            y_counts,
            allowance,
        })
    }
}

/// Works out true values. It holds the cache of π and other constants that this needs.
pub(super) struct Oracle(Consts);

impl Oracle {
    /// Lends this thread's oracle, which keeps the constants that it has worked out.
    pub(super) fn with<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        thread_local! {
            static ORACLE: RefCell<Oracle> =
                RefCell::new(Oracle(Consts::new().expect("there is memory for the constants")));
        }
        ORACLE.with_borrow_mut(work)
    }

    /// `None` if there is no true value within the calculator's range.
    pub(super) fn accuracy(
        &mut self,
        chain: &Chain,
        Operands { x, y, radians, .. }: Operands,
        has_bounds: bool,
        result: Number,
    ) -> Option<Accuracy> {
        let (exact_x, exact_y) = (self.moved(x, 0), self.moved(y, 0));
        let truth = chain.0.iter().try_fold(exact_x, |x, &function| {
            evaluate(function, [&x, &exact_y], radians, &mut self.0)
        })?;
        let true_value = to_f64(&truth);
        if !truth.is_zero() && !(0.999_999_999_99e-99..1e100).contains(&true_value.abs()) {
            return None;
        }
        let decade = if truth.is_zero() {
            0.0
        } else {
            (true_value.abs().log10() + 1e-13).floor()
        };
        let count = 10f64.powf(decade - 9.0);
        let error = to_f64(&self.moved(result, 0).sub(&truth, PRECISION, ROUNDING)) / count;
        let mut accuracy = Accuracy {
            true_value,
            error,
            excess: None,
        };
        if let (true, &[function]) = (has_bounds, &chain.0[..]) {
            accuracy.excess = Some(match Bounds::of(function) {
                _ if accuracy.is_correctly_rounded() => 0.0,
                Some(bounds) => self.distance_from(bounds, function, [x, y], result) / count,
                None if error.abs() <= 1.0 + 1e-9 => 0.0,
                None => error.abs() - 1.0,
            });
        }
        Some(accuracy)
    }

    /// How far the result is from the rounded true values of all arguments within the bounds.
    fn distance_from(
        &mut self,
        bounds: Bounds,
        function: Function,
        [x, y]: [Number; 2],
        result: Number,
    ) -> f64 {
        use Function::{ArcCos, ArcSin, Cos, Sin, Tan};
        let Bounds {
            x_counts,
            y_counts,
            allowance,
        } = bounds;
        let (low, high) = (self.moved(x, -x_counts), self.moved(x, x_counts));
        let mut xs = vec![low.clone(), high.clone()];
        if matches!(function, Sin | Cos | Tan) {
            // The extremes and poles lie at right angles.
            let first = low.div(&whole(90), ARGUMENT_PRECISION, ROUNDING).ceil();
            let right_angle = |n| {
                first.add(&whole(n), ARGUMENT_PRECISION, ROUNDING).mul(
                    &whole(90),
                    ARGUMENT_PRECISION,
                    ROUNDING,
                )
            };
            xs.extend((0..4).map(right_angle).filter(|angle| *angle <= high));
        } else if matches!(function, ArcSin | ArcCos) {
            xs = xs
                .iter()
                .map(|x| x.min(&whole(1)).max(&whole(-1)))
                .collect();
        }
        let mut ys = vec![self.moved(y, -y_counts), self.moved(y, y_counts)];
        ys.dedup();
        let rounding = if result.to_f64() == 0.0 {
            0.0
        } else {
            0.5 * 10f64.powi(result.parts().1)
        };
        let (result, slack) = (self.moved(result, 0), rounding + allowance);
        let (mut lowest, mut highest) = (f64::INFINITY, f64::NEG_INFINITY);
        for (x, y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
            // Only the tangent has a pole here, and around it takes every large value.
            let Some(value) = evaluate(function, [x, y], false, &mut self.0) else {
                return 0.0;
            };
            let offset = to_f64(&value.sub(&result, PRECISION, ROUNDING));
            (lowest, highest) = (lowest.min(offset), highest.max(offset));
        }
        (lowest.max(-highest) - slack).max(0.0)
    }

    /// `number` exactly, with `counts` added to its tenth digit.
    fn moved(&mut self, number: Number, counts: i128) -> BigFloat {
        exactly(number, counts, &mut self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::{Operands, Oracle};

    #[test]
    fn errors_and_bounds_match_known_values() {
        // Function, X, a claimed result, its error in counts, and whether the manual allows that.
        let cases = [
            ("sqrt", "2", "1.414213562", -0.373, true),
            ("sqrt", "2", "1.414213564", 1.627, false),
            ("ln", "2", "0.6931471815", 9.401, true),
            ("ln", "2", "0.6931471817", 11.401, false),
            ("ln", "1", "0", 0.0, true),
            ("log", "1000", "3", 0.0, true),
            ("exp", "1", "2.718281828", -0.459, true),
            ("pow", "2", "8.000000001", 1.0, true),
            ("sin", "30", "0.5000000020", 20.0, false),
            ("sin", "1e99", "-0.9848077530", 0.122, true),
            ("sin", "-180", "0", 0.0, true),
            ("cos", "1e20", "0.1736481787", 10.331, true),
            ("tan", "-45", "-1", 0.0, true),
            ("asin", "1", "89.99999999", -1.0, true),
            ("acos", "1", "0", 0.0, true),
            ("atan", "1", "45.00000100", 100.0, false),
        ];
        for (function, x, result, error, allowed) in cases {
            let [x, y, result] = [x, "3", result].map(|number| number.parse().unwrap());
            let accuracy = Oracle::with(|oracle| {
                oracle.accuracy(
                    &function.parse().unwrap(),
                    Operands::new(x, y),
                    true,
                    result,
                )
            })
            .unwrap();
            assert!(
                (accuracy.error - error).abs() < 0.002,
                "{function} {x}: {accuracy:?}"
            );
            assert_eq!(accuracy.excess == Some(0.0), allowed, "{function} {x}");
        }
    }

    #[test]
    fn the_functions_that_the_hp35_lacks_match_the_hosts() {
        let (x, y) = (0.75f64, 2.5f64);
        let cases = [
            ("square", x * x),
            ("10^x", 10f64.powf(x)),
            ("y^x", y.powf(x)),
            ("sin", x.sin()),
            ("acos", x.acos()),
            ("sinh", x.sinh()),
            ("cosh", x.cosh()),
            ("tanh", x.tanh()),
            ("asinh", x.asinh()),
            ("cosh acosh", x),
            ("atanh", x.atanh()),
            ("polar", x.hypot(y)),
            ("rect", x * y.cos()),
        ];
        let [x, y] = [x, y].map(|number| number.to_string().parse().unwrap());
        for (chain, expected) in cases {
            let operands = Operands::new(x, y).in_radians(true);
            let accuracy =
                Oracle::with(|oracle| oracle.accuracy(&chain.parse().unwrap(), operands, false, x));
            assert!(
                (accuracy.unwrap().true_value - expected).abs() < 1e-13,
                "{chain}"
            );
        }
    }
}
