//! The HP-35's function keys, each put together from the rounded operations.

use super::arithmetic::{product, quotient, sum};
use super::briggs::{LOGARITHMS, exp, ln};
use super::cordic::{ANGLES, HALF_PI, angle_of, vector_at};
use super::formulas::{ByZero, common_logarithm, from_vector, tangent_from_sine};
use super::revision::Revision;
use super::{Function, Number, longhand};
use crate::{Library, Operands, Quantity, Refusal, Results, Rule, Step, Working};

pub(super) const RIGHT_ANGLE: Number = Number::exact(9_000_000_000, 1);

const BY_ZERO: ByZero = ByZero {
    size: Number::exact(9_999_999_990, 99),
    in_ratio: "Inside a function, dividing by 0 is no error: it gives 9.99999999e99.",
    in_arcsine: "t = x ÷ √(1 − x²). Inside a function, dividing by 0 is no error: it gives 9.99999999e99.",
};

/// The late HP-35's functions, which the bundled firmware shares.
pub static LIBRARY: Library = Library::new("hp35", &FUNCTIONS, |function, operands, working| {
    evaluate(Revision::Late, function, operands, working)
})
.clearing_x_on_error();

/// The early HP-35's functions, with their faults. The `hp35-early` firmware shares them.
///
/// ```
/// use cordic35_algorithms::decimal::{EARLY_LIBRARY, Function, Number};
/// use cordic35_algorithms::{Operands, Working};
///
/// let ln_2_02 = Operands::new(".7030975114".parse()?, Number::ZERO);
/// let power = EARLY_LIBRARY.evaluate(Function::Exp, ln_2_02, &mut Working::default())?;
/// assert_eq!(power.x.plain(), "2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub static EARLY_LIBRARY: Library =
    Library::new("hp35-early", &FUNCTIONS, |function, operands, working| {
        evaluate(Revision::Early, function, operands, working)
    })
    .clearing_x_on_error()
    .revision_of("hp35");

static FUNCTIONS: [(Function, &str); Function::ALL.len()] = {
    let mut functions = [(Function::Add, ""); Function::ALL.len()];
    let mut index = 0;
    while index < functions.len() {
        functions[index] = (Function::ALL[index], Function::ALL[index].keys());
        index += 1;
    }
    functions
};

fn evaluate(
    revision: Revision,
    function: Function,
    Operands { x, y, .. }: Operands,
    working: &mut Working,
) -> Result<Results, Refusal> {
    use Function::{
        Add, ArcCos, ArcSin, ArcTan, Cos, Divide, Exp, Ln, Log, Multiply, Power, Reciprocal, Sin,
        Sqrt, Subtract, Tan,
    };
    let result = match function {
        Divide | Reciprocal if x.is_zero() => return Err(Refusal("a divisor must not be 0")),
        Sqrt if x.negative => return Err(Refusal("a square root needs x without a minus sign")),
        Ln | Log if x.negative || x.is_zero() => {
            return Err(Refusal("a logarithm needs x above 0"));
        }
        Power if x.negative || x.is_zero() => {
            return Err(Refusal("x^y is e^(y × ln x), so it needs x above 0"));
        }
        Add => longhand::sum(y, x, working),
        Subtract => longhand::sum(y, -x, working),
        Multiply => longhand::product(y, x, working),
        Divide => longhand::quotient(y, x, working),
        Reciprocal => longhand::quotient(Number::ONE, x, working),
        Sqrt => longhand::root(x, working),
        Ln => ln(x, working),
        Log => common_logarithm(x, working),
        Exp => {
            working.given("u", x);
            exp(x, revision, working)
        }
        Power => power(x, y, revision, working),
        Sin | Cos | Tan => {
            let vector = vector_at(radians(x, working), u32::MAX, working);
            from_vector(function, vector, &BY_ZERO, working)
        }
        ArcTan => {
            working.given("t", x);
            degrees(function, angle_of(x, revision, working), working)
        }
        ArcSin | ArcCos => {
            let tangent = tangent_from_sine(x, &BY_ZERO, working)?;
            degrees(function, angle_of(tangent, revision, working), working)
        }
        _ => return Err(Refusal::NO_SUCH_KEY),
    };
    Ok(result.in_range().into())
}

/// Decimal CORDIC's vector (X, Y) for an angle in degrees, stopped after its `parts` largest turns.
///
/// The remainder counts as one last part, so from about 45 up this is the calculator's own vector.
/// The turns stretch it, so only its direction means anything.
pub fn direction(degrees: Number, parts: u32, steps: &mut Vec<Step>) -> (Number, Number) {
    let mut working = Working::default();
    let vector = vector_at(radians(degrees, &mut working), parts, &mut working);
    steps.extend(working.loop_steps());
    vector
}

/// The HP-35's two tables: what each constant stands for, its decade j, and its value.
pub fn constants() -> Vec<(&'static str, u32, Quantity)> {
    let tables = [
        ("atan 10^-j", &ANGLES[..]),
        ("ln(1 + 10^-j)", &LOGARITHMS[..]),
    ];
    let entries = tables.into_iter().flat_map(|(name, table)| {
        (0..)
            .zip(table)
            .map(move |(j, constant)| (name, j, constant.value()))
    });
    entries.collect()
}

fn power(x: Number, y: Number, revision: Revision, working: &mut Working) -> Number {
    const EXPONENT: Rule = Rule::new("exponent").x("u", "{y} × {ln x}");
    let logarithm = ln(x, working);
    working.phase("The exponent", "x^y = e^u, with u = y × ln x, rounded.");
    let exponent = working.value(&EXPONENT, product(y, logarithm));
    exp(exponent, revision, working)
}

fn radians(degrees: Number, working: &mut Working) -> Number {
    const RIGHT_ANGLES: Rule = Rule::new("right_angles").x("n", "{x} ÷ 90");
    const RADIANS: Rule = Rule::new("radians").x("θ", "{n} × 1.570796327");
    working.phase(
        "Degrees to radians",
        "θ = x ÷ 90 × π/2, each operation rounded.",
    );
    let right_angles = working.value(&RIGHT_ANGLES, quotient(degrees, RIGHT_ANGLE));
    working.value(&RADIANS, product(right_angles, HALF_PI))
}

fn degrees(function: Function, radians: Number, working: &mut Working) -> Number {
    const RIGHT_ANGLES: Rule = Rule::new("right_angles").x("n", "{θ} ÷ 1.570796327");
    const COMPLEMENT: Rule = Rule::new("complement").x("n", "1 − {n}");
    const DEGREES: Rule = Rule::new("result").x("degrees", "{n} × 90");
    let formula = if function == Function::ArcCos {
        "(1 − θ ÷ (π/2)) × 90, each operation rounded: the arc cosine is the arc sine's complement."
    } else {
        "θ ÷ (π/2) × 90, each operation rounded."
    };
    working.phase("Radians to degrees", formula);
    let mut right_angles = working.value(&RIGHT_ANGLES, quotient(radians, HALF_PI));
    if function == Function::ArcCos {
        right_angles = working.value(&COMPLEMENT, sum(Number::ONE, -right_angles));
    }
    working.value(&DEGREES, product(right_angles, RIGHT_ANGLE))
}
