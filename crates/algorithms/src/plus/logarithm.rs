//! The logarithms, and the inverse hyperbolic functions, which are logarithms too.

use super::briggs::log_of_shortfall;
use super::wide::{UNIT, Wide};
use crate::{Refusal, Working};

/// The size of a logarithm, as k ln 10 + L. Neither term is negative, so nothing cancels.
struct Logarithm {
    /// k
    decades: Wide,
    /// L
    rest: Wide,
    negative: bool,
}

impl Logarithm {
    /// Of a number above 0.
    fn of(z: Wide, working: &mut Working) -> Self {
        let negative = z.is_fraction();
        // A power of ten keeps m = 1 on either side, so that its L is exactly 0.
        let (decades, shortfall) = if negative && z.mantissa != UNIT {
            working.phase(
                "Splitting off the decades",
                "The number is m ÷ 10^k, with m below 1, so its logarithm is −(k ln 10 + L). \
                 L = −ln(1 − s), for the shortfall s = 1 − m.",
            );
            let decades = row!(working, "k" = "", Wide::cut((-z.exponent - 1).into(), 0));
            let m = z.scaled(-z.exponent - 1);
            working.given("m", m);
            (decades, row!(working, "s" = "1 − {m}", Wide::ONE - m))
        } else {
            working.phase(
                "Splitting off the decades",
                "The number is k decades from its mantissa m, so its logarithm's size is k ln 10 + L. \
                 L = ln m = −ln(1 − s), for the shortfall s = (m − 1) ÷ m.",
            );
            let decades = row!(working, "k" = "", Wide::cut(z.exponent.abs().into(), 0));
            let m = z.scaled(-z.exponent);
            working.given("m", m);
            let excess = row!(working, "u" = "{m} − 1", m - Wide::ONE);
            (decades, shortfall_from_excess(excess, working))
        };
        Self {
            decades,
            rest: log_of_shortfall(shortfall, working),
            negative,
        }
    }

    /// Of 1 + u, for a u that is not negative.
    fn of_one_plus(u: Wide, working: &mut Working) -> Self {
        if !u.is_fraction() {
            return Self::of(row!(working, "1 + u" = "1 + {u}", u + Wide::ONE), working);
        }
        working.phase(
            "ln(1 + u) for a small u",
            "There are no decades k to split off. L = −ln(1 − s), for the shortfall \
             s = u ÷ (1 + u), which keeps all of u's digits.",
        );
        let decades = row!(working, "k" = "", Wide::ZERO);
        let shortfall = shortfall_from_excess(u, working);
        Self {
            decades,
            rest: log_of_shortfall(shortfall, working),
            negative: false,
        }
    }

    fn natural(&self, working: &mut Working) -> Wide {
        working.phase("The multiple of ln 10", "k ln 10 + L, cut to 13 digits.");
        let multiple = self.decades * Wide::LN_10;
        row!(working, "k ln 10" = "{k} × 2.302585092994", multiple);
        row!(working, "ln" = "{k ln 10} + {L}", multiple + self.rest).negated_if(self.negative)
    }
}

fn shortfall_from_excess(u: Wide, working: &mut Working) -> Wide {
    let sum = row!(working, "1 + u" = "1 + {u}", u + Wide::ONE);
    row!(working, "s" = "{u} ÷ {1 + u}", u / sum)
}

fn of_argument(x: Wide, working: &mut Working) -> Result<Logarithm, Refusal> {
    if x.negative || x.is_zero() {
        return Err(Refusal("a logarithm needs x above 0"));
    }
    Ok(Logarithm::of(x, working))
}

pub(super) fn ln(x: Wide, working: &mut Working) -> Result<Wide, Refusal> {
    Ok(of_argument(x, working)?.natural(working))
}

pub(super) fn log(x: Wide, working: &mut Working) -> Result<Wide, Refusal> {
    let logarithm = of_argument(x, working)?;
    working.phase(
        "Change of base",
        "k + L ÷ ln 10. The decades are added last, so that a power of ten comes out exact.",
    );
    let fraction = logarithm.rest / Wide::LN_10;
    row!(working, "fraction" = "{L} ÷ 2.302585092994", fraction);
    let size = row!(
        working,
        "log" = "{k} + {fraction}",
        fraction + logarithm.decades
    );
    Ok(size.negated_if(logarithm.negative))
}

pub(super) fn asinh(x: Wide, working: &mut Working) -> Wide {
    working.phase(
        "As a logarithm",
        "asinh |x| = ln(1 + u), with u = |x| + x² ÷ (1 + √(1 + x²)).",
    );
    let square = row!(working, "x²" = "{x} × {x}", x * x);
    let sum = row!(working, "1 + x²" = "1 + {x²}", square + Wide::ONE);
    let root = row!(working, "root" = "sqrt({1 + x²})", sum.root());
    let divisor = row!(working, "1 + root" = "1 + {root}", root + Wide::ONE);
    let quotient = row!(working, "quotient" = "{x²} ÷ {1 + root}", square / divisor);
    let u = row!(working, "u" = "abs({x}) + {quotient}", x.abs() + quotient);
    let size = Logarithm::of_one_plus(u, working).natural(working);
    size.negated_if(x.negative)
}

pub(super) fn acosh(x: Wide, working: &mut Working) -> Result<Wide, Refusal> {
    working.phase(
        "As a logarithm",
        "acosh x = ln(1 + u), with u = d + √(d (d + 2)) and d = x − 1.",
    );
    let d = row!(working, "d" = "{x} − 1", x - Wide::ONE);
    if d.negative {
        return Err(Refusal("a hyperbolic cosine must be at least 1"));
    }
    let sum = row!(working, "d + 2" = "{d} + 2", d + Wide::TWO);
    let product = row!(working, "x² − 1" = "{d} × {d + 2}", sum * d);
    let root = row!(working, "root" = "sqrt({x² − 1})", product.root());
    let u = row!(working, "u" = "{d} + {root}", root + d);
    Ok(Logarithm::of_one_plus(u, working).natural(working))
}

pub(super) fn atanh(x: Wide, working: &mut Working) -> Result<Wide, Refusal> {
    working.phase(
        "As a logarithm",
        "atanh |x| = ln(1 + u) ÷ 2, with u = 2 |x| ÷ (1 − |x|).",
    );
    let d = row!(working, "d" = "1 − abs({x})", Wide::ONE - x.abs());
    if d.negative || d.is_zero() {
        return Err(Refusal(
            "a hyperbolic tangent must lie strictly between −1 and 1",
        ));
    }
    let quotient = row!(working, "quotient" = "abs({x}) ÷ {d}", x.abs() / d);
    let u = row!(working, "u" = "2 × {quotient}", quotient + quotient);
    let twice = Logarithm::of_one_plus(u, working).natural(working);
    working.phase("Halving", "atanh |x| is half of that logarithm.");
    Ok(row!(working, "atanh" = "{ln} ÷ 2", twice / Wide::TWO).negated_if(x.negative))
}
