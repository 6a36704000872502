//! e^x, 10^x and the hyperbolic functions. All of them find e^t for a t that is not negative.

use super::briggs::exp_minus_one;
use super::wide::Wide;
use crate::Working;

/// e^300 is far out of range, and a larger power could overflow even a wide exponent.
fn limited(t: Wide) -> Wide {
    const LIMIT: Wide = Wide::cut(300, 0);
    if (t.exponent, t.mantissa) >= (LIMIT.exponent, LIMIT.mantissa) {
        LIMIT
    } else {
        t
    }
}

/// E = 10^`decades` × e^t.
pub(super) fn exponential(t: Wide, decades: i32, working: &mut Working) -> Wide {
    working.phase(
        "Range reduction",
        "The exponent's size, held to 300 at most, is n ln 10 + r. Long division leaves r exact.",
    );
    let t = limited(t);
    let (n, r) = t.whole_periods(Wide::LN_10);
    working.given("t", t);
    working.given("n", n);
    row!(working, "r" = "{t} − {n} × 2.302585092994", r);
    let excess = exp_minus_one(r, working);

    working.phase(
        "The power of ten",
        "Add the 1, and give back the decades that were taken off.",
    );
    let mantissa = row!(working, "1 + U" = "1 + {U}", excess + Wide::ONE);
    working.given("n", decades + n);
    row!(
        working,
        "E" = "{1 + U} × 10^{n}",
        mantissa.scaled(decades + n)
    )
}

pub(super) fn inverted_if(condition: bool, power: Wide, working: &mut Working) -> Wide {
    if !condition {
        return power;
    }
    working.phase("The reciprocal", "The exponent was negative.");
    row!(working, "1 ÷ E" = "1 ÷ {E}", Wide::ONE / power)
}

pub(super) fn exp(x: Wide, working: &mut Working) -> Wide {
    let power = exponential(x.abs(), 0, working);
    inverted_if(x.negative, power, working)
}

/// 10^`power` as whole decades, and the exponent t of e for the rest.
pub(super) fn split_power_of_ten(power: Wide, working: &mut Working) -> (i32, Wide) {
    working.phase(
        "Whole decades",
        "The whole part of a power of ten, held to 300 at most, goes straight to the result's \
         exponent. Its fraction f gives e^(f ln 10).",
    );
    let power = limited(power);
    let (decades, fraction) = power.whole_periods(Wide::ONE);
    working.given("p", power);
    row!(working, "f" = "{p} − floor({p})", fraction);
    let t = row!(
        working,
        "t" = "{f} × 2.302585092994",
        fraction * Wide::LN_10
    );
    (decades, t)
}

pub(super) fn ten_to_the(x: Wide, working: &mut Working) -> Wide {
    let (decades, t) = split_power_of_ten(x.abs(), working);
    let power = exponential(t, decades, working);
    inverted_if(x.negative, power, working)
}

pub(super) fn cosh(x: Wide, working: &mut Working) -> Wide {
    let power = exponential(x.abs(), 0, working);
    working.phase("The hyperbolic cosine", "cosh x = (E + 1 ÷ E) ÷ 2.");
    let reciprocal = row!(working, "1 ÷ E" = "1 ÷ {E}", Wide::ONE / power);
    let sum = row!(working, "sum" = "{E} + {1 ÷ E}", reciprocal + power);
    row!(working, "cosh" = "{sum} ÷ 2", sum / Wide::TWO)
}

/// U = e^t − 1
fn excess(t: Wide, working: &mut Working) -> Wide {
    if t.is_fraction() {
        return exp_minus_one(t, working);
    }
    let power = exponential(t, 0, working);
    row!(working, "U" = "{E} − 1", power - Wide::ONE)
}

pub(super) fn sinh(x: Wide, working: &mut Working) -> Wide {
    let excess = excess(x.abs(), working);
    working.phase(
        "The hyperbolic sine",
        "With U = e^|x| − 1, sinh |x| = (U + U ÷ (U + 1)) ÷ 2. Unlike e^x − e^-x, this never cancels.",
    );
    let power = row!(working, "U + 1" = "{U} + 1", excess + Wide::ONE);
    let quotient = row!(working, "quotient" = "{U} ÷ {U + 1}", excess / power);
    let sum = row!(working, "sum" = "{U} + {quotient}", quotient + excess);
    row!(working, "sinh" = "{sum} ÷ 2", sum / Wide::TWO).negated_if(x.negative)
}

pub(super) fn tanh(x: Wide, working: &mut Working) -> Wide {
    working.phase("Doubling", "The hyperbolic tangent needs U = e^|2x| − 1.");
    let twice = row!(working, "2x" = "2 × {x}", x + x);
    let excess = excess(twice.abs(), working);
    working.phase(
        "The hyperbolic tangent",
        "tanh |x| = U ÷ (U + 2), in which nothing cancels.",
    );
    let divisor = row!(working, "U + 2" = "{U} + 2", excess + Wide::TWO);
    row!(working, "tanh" = "{U} ÷ {U + 2}", excess / divisor).negated_if(x.negative)
}
