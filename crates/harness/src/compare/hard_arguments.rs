//! Arguments at which faults hide, and which uniform draws would almost never meet.
//!
//! A shift-and-add loop takes table entries off its argument. If the argument is nearly a sum of a
//! few entries, the remainder is a run of zeros or nines, and carries and borrows travel a long way.
//! The early HP-35's fault at 0.7030975114, which is ln 2 + ln 1.01, is of that kind.

use std::f64::consts::LN_10;

use cordic35_algorithms::decimal::Number;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

pub(super) fn hard_number(random: &mut Pcg64Mcg) -> Number {
    let value = match random.random_range(0..10) {
        0..2 => LN_10 * f64::from(sparse_digit(random)) + sum(random, libm::log1p),
        2 => libm::exp(sum(random, libm::log1p)),
        3 => 10.0 / libm::exp(sum(random, libm::log1p)),
        4 => sum(random, libm::atan).to_degrees(),
        5 => libm::tan(sum(random, libm::atan)),
        6 => libm::sin(sum(random, libm::atan)),
        7..9 => runs_of_nines_and_zeros(random),
        _ => end_of_the_range(random),
    };
    let nearest = format!("{value:.9e}").parse::<Number>();
    let (units, power) = nearest.unwrap_or(Number::ZERO).parts();
    let counts_off = [0, 0, 0, 1, -1, 2, -2, random.random_range(-99..100)];
    let units = units + counts_off[random.random_range(0..counts_off.len())];
    let sign = if random.random_ratio(1, 5) { -1 } else { 1 };
    Number::new(sign * units, power).unwrap_or(Number::MAX)
}

/// The sum of `entry(10^-j)` for j from 0 to 5, each taken a few times or not at all.
fn sum(random: &mut Pcg64Mcg, entry: fn(f64) -> f64) -> f64 {
    let term = |j: i32| f64::from(sparse_digit(random)) * entry(libm::exp10((-j).into()));
    (0..6).map(term).sum()
}

/// Mostly 0, and otherwise mostly 1.
fn sparse_digit(random: &mut Pcg64Mcg) -> u8 {
    match random.random_range(0..10) {
        0..6 => 0,
        6..8 => 1,
        _ => random.random_range(2..10),
    }
}

/// Such as 3.000099995 or 0.009990007.
fn runs_of_nines_and_zeros(random: &mut Pcg64Mcg) -> f64 {
    let (mut units, mut run) = (f64::from(random.random_range(1..10)), 0);
    for _ in 0..9 {
        if random.random_ratio(1, 4) {
            run = [0, 9, 0, 9, 5, random.random_range(0..10)][random.random_range(0..6)];
        }
        units = 10.0 * units + f64::from(run);
    }
    units * libm::exp10(random.random_range(-13..-5).into())
}

/// Numbers at the ends of the range, and those whose squares or exponentials are.
fn end_of_the_range(random: &mut Pcg64Mcg) -> f64 {
    const ENDS: [f64; 8] = [
        9.999999999e99,
        1e99,
        1e-99,
        1e-98,
        1e50,
        1e-50,
        100.0 * LN_10,
        99.0 * LN_10,
    ];
    let end = ENDS[random.random_range(0..ENDS.len())];
    if random.random() {
        end
    } else {
        end * random.random_range(0.9..1.1)
    }
}
