//! Making a case that differs shorter, so that it can be followed by hand.

use cordic35_algorithms::decimal::Number;

use super::arguments::Case;

/// Replaces `found` by the first of its `simpler` forms that `still_differs`, until none does.
pub(super) fn shrink<T>(
    mut found: T,
    simpler: impl Fn(&T) -> Vec<T>,
    mut still_differs: impl FnMut(&T) -> bool,
) -> T {
    while let Some(next) = simpler(&found).into_iter().find(&mut still_differs) {
        found = next;
    }
    found
}

/// The case with one of its numbers made simpler, in every way.
pub(super) fn simpler_cases(case: &Case) -> Vec<Case> {
    let with_x = simpler_numbers(case.x).map(|x| Case { x, ..*case });
    let ys = case.y.into_iter().flat_map(simpler_numbers);
    with_x
        .chain(ys.map(|y| Case {
            y: Some(y),
            ..*case
        }))
        .collect()
}

/// The sequence with one or two neighbouring keys left out, in every way.
pub(super) fn shorter_sequences<K: Clone>(keys: &[K]) -> Vec<Vec<K>> {
    let without = |at: usize, count: usize| Some([&keys[..at], keys.get(at + count..)?].concat());
    let pairs = (0..keys.len()).filter_map(|at| without(at, 2));
    pairs
        .chain((0..keys.len()).filter_map(|at| without(at, 1)))
        .collect()
}

/// Numbers like this one that take fewer keys: with fewer digits, no sign, or an exponent nearer 0.
fn simpler_numbers(number: Number) -> impl Iterator<Item = Number> {
    let (units, power) = number.parts();
    let cut = (1..10).rev().map(move |places| {
        let unit = 10i128.pow(places);
        (units / unit * unit, power)
    });
    let exponent = power + 9;
    let moved = [0, exponent / 2, exponent - exponent.signum()].map(|new| (units, new - 9));
    let candidates = cut.chain(moved).chain([(units.abs(), power)]);
    let numbers = candidates.filter_map(|(units, power)| Number::new(units, power));
    numbers.filter(move |&simpler| simpler != number)
}
