//! Seeded key sequences and arguments, weighted towards the places where quirks are.

use cordic35_algorithms::decimal::Number;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Every key but the hidden contact, which is pressed only where it cannot start the timer.
const KEYS: &str = "inv ln exp fix shift square polar sin cos tan swap roll sto rcl % enter chs eex \
                    clx - 7 8 9 + 4 5 6 * 1 2 3 / 0 . sum";
const HIDDEN_CONTACT: [&str; 2] = ["enter timer", "shift timer"];
/// The keys that set or obey a prefix, and those of number entry.
const PREFIX_KEYS: &str =
    "sto sto rcl fix shift shift + - * / chs chs chs eex . 0 0 0 0 1 5 9 sum enter clx";
const PLAIN_FUNCTIONS: &str =
    "+ - * / inv sqrt square ln log exp 10^x y^x % delta% fact sum sum- mean";
const ANGLE_FUNCTIONS: &str = "sin cos tan asin acos atan polar rect todms fromdms";
const OTHER_KEYS: &str = "swap roll enter clx clear chs lastx pi cm/in kg/lb ltr/gal deg rad grd";
/// These take Y out of range, and then use it.
const FAR_KEYS: &str =
    "rect rect polar y^x y^x swap roll enter + * sqrt asin atan exp sum mean rad deg";
const ANGLE_MODES: [&str; 3] = ["deg", "rad", "grd"];
const OPERATORS: [&str; 4] = ["+", "-", "*", "/"];
/// The limits of the functions' domains and methods.
const LANDMARKS: &str = "1 1 2 .5 10 45 50 60 69 70 90 100 180 200 270 360 1e-5 1e5 1e10 1.570796327 \
                         3.141592654 6.283185308 2.302585093 230.2585093 .6931471806 .7030975114 \
                         .7853981635 .7071067812 9.999999999e99 1e-99 1e50 1e-50";

pub(crate) type Random = Pcg64Mcg;

pub(crate) fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

fn one_of(random: &mut Random, names: &'static str) -> &'static str {
    let index = random.random_range(0..names.split(' ').count());
    names.split(' ').nth(index).unwrap_or_default()
}

/// The keys of each function: in each angle mode if that matters, and with each storage operator.
pub(crate) fn functions() -> impl Iterator<Item = String> {
    let in_modes = |function| ANGLE_MODES.map(|mode| format!("{mode} {function}"));
    let on_register = |prefix| OPERATORS.map(|operator| format!("{prefix} {operator} 5"));
    (PLAIN_FUNCTIONS.split(' ').map(String::from))
        .chain(ANGLE_FUNCTIONS.split(' ').flat_map(in_modes))
        .chain(["sto", "rcl"].into_iter().flat_map(on_register))
}

/// The keys that choose FIX or SCI and the places.
pub(crate) fn display_mode(random: &mut Random) -> String {
    let notation = one_of(random, "fix sci");
    format!("{notation} {}", random.random_range(0..10))
}

/// Any number, with extra weight on few digits, runs of nines and zeros, landmarks and the range's ends.
pub(crate) fn number(random: &mut Random) -> Number {
    const UNIT: i128 = 1_000_000_000;
    let any = random.random_range(UNIT..10 * UNIT);
    let scale = 10i128.pow(random.random_range(0..10));
    let exponent = match random.random_range(0..10) {
        0..4 => random.random_range(-2..3),
        4..7 => random.random_range(-12..12),
        7..9 => random.random_range(-99..100),
        _ => [-99, -98, -50, 49, 50, 98, 99][random.random_range(0..7)],
    };
    let (units, power) = match random.random_range(0..20) {
        0..8 => (any, exponent - 9),
        8..11 => (any - any % scale, exponent - 9),
        11..13 => (10 * UNIT - 1 - any % scale, exponent - 9),
        13..15 => (UNIT + any % scale, exponent - 9),
        15..18 => {
            let landmark = one_of(random, LANDMARKS).parse::<Number>();
            let (units, power) = landmark.expect("the landmarks are numbers").parts();
            let offset = any % scale * random.random_range(-1..2) / 1000;
            (units + offset, power)
        }
        18 => (random.random_range(0..120), 0),
        _ => (0, 0),
    };
    let size = Number::new(units, power).unwrap_or(Number::MAX);
    if random.random_bool(0.3) { -size } else { size }
}

/// A sequence of 5 to 40 pieces, each a key or a few that belong together, such as a number.
pub(crate) fn sequence(seed: u64) -> Vec<String> {
    let random = &mut random(seed);
    let length = random.random_range(5..=40);
    let piece = |_| match (seed % 4, random.random_range(0..100)) {
        (_, 0) => HIDDEN_CONTACT[random.random_range(0..2)].into(),
        (0, _) => one_of(random, KEYS).into(),
        (1, 10..) => one_of(random, PREFIX_KEYS).into(),
        (_, ..40) => number(random).keys(),
        (_, ..45) => display_mode(random),
        (2, ..60) => {
            let (prefix, operator) = (one_of(random, "sto rcl"), one_of(random, "+ - * /"));
            let operator = if random.random() { operator } else { "" };
            format!("{prefix} {operator} {}", random.random_range(0..10)).replace("  ", " ")
        }
        (2, ..75) => one_of(random, PLAIN_FUNCTIONS).into(),
        (2, ..87) => one_of(random, ANGLE_FUNCTIONS).into(),
        (2, _) => one_of(random, OTHER_KEYS).into(),
        _ => one_of(random, FAR_KEYS).into(),
    };
    (0..length).map(piece).collect()
}
