//! Logarithm and exponential, by products of the factors 1 + 10^-j.

use super::longhand::begin_rounding;
use super::meggitt::{self, Constant, ONE, PLACES};
use super::number::{Number, shifted};
use super::revision::Revision;
use crate::{Quantity, Rule, Stage, Step, Working};

pub(super) const LN_10: Number = Number::exact(2_302_585_093, 0);

/// ln(1 + 10^-j) as the HP-35 has them, which is not correctly rounded.
pub(super) const LOGARITHMS: [Constant; 6] = [
    Constant {
        units: 693_147_180_553,
        places: 12,
    },
    Constant {
        units: 953_101_798_055,
        places: 13,
    },
    Constant {
        units: 995_033_085_093,
        places: 14,
    },
    Constant {
        units: 999_500_330_850,
        places: 15,
    },
    Constant {
        units: 999_950_000_000,
        places: 16,
    },
    Constant {
        units: 999_995_000_000,
        places: 17,
    },
];

/// For x = m × 10^k with 0.1 <= m < 1: multiplies m up to 1, and subtracts the factors' logarithms.
pub(super) fn ln(x: Number, working: &mut Working) -> Number {
    const SPLIT: Rule = Rule::new("ln_split")
        .x("k", "floor(log({x})) + 1")
        .y("m", "{x} ÷ 10^{k'}");
    const DIGIT: Rule = Rule::new("ln_digit")
        .digit("q", "")
        .x("m", "{m} × (1 + {10^-j})^{q'}")
        .z("r", "1 − {m'}");
    const UNROUNDED: Rule = Rule::new("ln_unrounded").x("v", "{k} × 2.302585093 − {S}");
    const ROUNDED: Rule = Rule::new("logarithm").x("ln x", "round({v})");

    working.phase("The power of ten", "x = m × 10^k, with 0.1 ≤ m < 1.");
    let k = x.exponent + 1;
    let split = Step {
        x: Some(k.into()),
        y: Some(Quantity::decimal(x.signed_mantissa(), -10)),
        ..Step::at(Stage::Value, 0)
    };
    working.record(&SPLIT, split);

    working.phase(
        "Pseudo-division",
        "Multiply m by each factor 1 + 10^-j as often, q, as it stays at most 1. It ends r short of 1.",
    );
    let mut shortfall = ONE - x.fixed(PLACES - k);
    let digits = std::array::from_fn(|decade| {
        let j = decade as i32;
        shortfall *= if j == 0 { 1 } else { 10 };
        let mut digit = 0;
        // If m falls short of 1 by s, then m(1 + 10^-j) falls short by s + s 10^-j - 10^-j.
        while shortfall + shifted(shortfall, -j) >= ONE {
            shortfall += shifted(shortfall, -j) - ONE;
            digit += 1;
        }
        let step = Step {
            digit: Some(digit),
            x: Some(Quantity::decimal(shifted(ONE, j) - shortfall, -PLACES - j)),
            z: Some(Quantity::decimal(shortfall, -PLACES - j)),
            ..Step::at(Stage::Digit, j)
        };
        working.record(&DIGIT, step);
        digit
    });

    working.phase(
        "Pseudo-multiplication",
        "S = r + Σ q × ln(1 + 10^-j), which is −ln m. The logarithms come from a table.",
    );
    let minus_ln_m = meggitt::sum(shortfall, digits, &LOGARITHMS, working);

    working.phase(
        "The multiple of ln 10",
        "ln x = k × ln 10 + ln m, cut at 10 places.",
    );
    let logarithm = i128::from(k) * LN_10.fixed(PLACES) - minus_ln_m;
    let logarithm = shifted(logarithm, 10 - PLACES);
    working.value(&UNROUNDED, Quantity::decimal(logarithm, -10));
    begin_rounding(working);
    working.value(&ROUNDED, Number::rounded(logarithm, -10))
}

/// For u = k ln 10 + r: breaks r into logarithms of factors, and multiplies the factors.
pub(super) fn exp(u: Number, revision: Revision, working: &mut Working) -> Number {
    const DECADES: Rule = Rule::new("exp_decades").x("k", "floor({u} ÷ 2.302585093)");
    const ONE_MORE: Rule = Rule::new("exp_decades").x("k", "floor({u} ÷ 2.302585093) − 1");
    const REDUCED: Rule = Rule::new("exp_reduced").z("r", "{u} − {k} × 2.302585093");
    const DIGIT: Rule = Rule::new("exp_digit")
        .digit("q", "floor({r} ÷ {C})")
        .z("r", "{r} − {q'} × {C}");
    const SEED: Rule = Rule::new("exp_seed").x("P", "1 + {r}");
    const FACTOR: Rule = Rule::new("exp_factor").x("P", "{P} × (1 + {10^-j})");
    const CARRY_LOST: Rule = Rule::new("exp_factor").x("P", "{P} × (1 + {10^-j}) − 10 × {10^-j}");
    const UNROUNDED: Rule = Rule::new("exp_unrounded").x("v", "{P} × 10^{k}");
    const ROUNDED: Rule = Rule::new("result").x("result", "round({v})");

    if u.exponent >= 3 || u.abs().fixed(PLACES) >= 100 * LN_10.fixed(PLACES) {
        return out_of_range(u, revision, working);
    }
    working.phase(
        "Range reduction",
        "Take off k multiples of ln 10, so that the result is 10^k × e^r. r is cut at 11 places.",
    );
    let (k, r) = meggitt::reduce(u, LN_10.fixed(PLACES));
    // A negative u that is a whole multiple, as in 10^-20, leaves all of ln 10 as r.
    let is_multiple = r == LN_10.fixed(PLACES) && (k < -1 || u.is_zero());
    working.value(if is_multiple { &ONE_MORE } else { &DECADES }, k);
    working.record(&REDUCED, meggitt::reduced_step(r));

    working.phase(
        "Pseudo-division",
        "Count how often, q, each ln(1 + 10^-j) fits into r. The logarithms come from a table.",
    );
    let (digits, remainder) = meggitt::divide(r, &LOGARITHMS, &DIGIT, working);

    // The product is carried as its excess over 1.
    let (mut excess, method) = match revision {
        Revision::Early => (
            remainder,
            "So small an r has e^r = 1 + r. Multiply that q times by each 1 + 10^-j. \
             If P − 1 reaches 10 × 10^-j, the early ROM loses that much.",
        ),
        Revision::Late => (
            remainder - remainder % 10_000_000,
            "So small an r has e^r = 1 + r, which the late ROM cuts at 10 places. Multiply that q times by each 1 + 10^-j.",
        ),
    };
    working.phase("Pseudo-multiplication", method);
    let product = |excess, j| Quantity::decimal(shifted(ONE, j) + excess, -PLACES - j);
    working.value(&SEED, product(excess, 5));
    for j in (0..6).rev() {
        for _ in 0..digits[j as usize] {
            excess += shifted(excess, -j) + ONE;
            let loses_carry = revision == Revision::Early && excess >= 10 * ONE;
            if loses_carry {
                excess -= 10 * ONE;
            }
            let step = Step {
                x: Some(product(excess, j)),
                ..Step::at(Stage::Factor, j)
            };
            working.record(if loses_carry { &CARRY_LOST } else { &FACTOR }, step);
        }
        excess /= if j == 0 { 1 } else { 10 };
    }

    working.phase(
        "The multiple of ln 10",
        "The k multiples come back as the exponent: v = P × 10^k. P is cut at 12 places.",
    );
    working.value(&UNROUNDED, Quantity::decimal(ONE + excess, k - PLACES));
    begin_rounding(working);
    working.value(&ROUNDED, Number::rounded(ONE + excess, k - PLACES))
}

/// e^u for a u so large that the result overflows or underflows.
fn out_of_range(u: Number, revision: Revision, working: &mut Working) -> Number {
    const SIZE: Rule = Rule::new("exp_size").x("size", "abs({u})");
    const ABOVE: Rule =
        Rule::new("exp_decades").x("k", "100 + floor({size} ÷ {scale} ÷ 2.302585093)");
    const BELOW: Rule =
        Rule::new("exp_decades").x("k", "−101 − floor({size} ÷ {scale} ÷ 2.302585093)");
    /// The early ROM takes an exponent for too small only down to this, and a lower one for too large.
    const LOWEST_UNDERFLOW: i32 = -199;

    let method = match revision {
        Revision::Early => {
            "From 100 × ln 10 = 230.2585093 up in size, the result's exponent k needs three digits. \
             The first two are kept, with 100 added. The early ROM takes k = −200 for an overflow."
        }
        Revision::Late => {
            "From 100 × ln 10 = 230.2585093 up in size, the result's exponent needs three digits."
        }
    };
    working.phase("Range check", method);
    working.value(&SIZE, u.abs());
    let mut underflows = u.negative;
    if revision == Revision::Early {
        // Scaled to this exponent, u holds ln 10 from 10 to 99 times.
        let exponent = if u.mantissa >= LN_10.mantissa { 1 } else { 2 };
        let (k, _) = meggitt::reduce(Number { exponent, ..u }, LN_10.fixed(PLACES));
        working.given("scale", Quantity::decimal(1, u.exponent - exponent));
        if u.negative {
            underflows = working.value(&BELOW, k - 100) >= LOWEST_UNDERFLOW;
        } else {
            working.value(&ABOVE, k + 100);
        }
    }
    Number::exact(Number::ONE.mantissa, if underflows { -1000 } else { 1000 })
}
