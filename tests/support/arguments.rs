//! Seeded random arguments, and a calculator's answer for them.

use cordic35_algorithms::decimal::{DomainError, Function, Number};
use cordic35_calculator::{Calculator, Outcome, Setup, parse_script};
use cordic35_chipset::{Engine, Register, WordEngine};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// How many cases each random test runs: `$CORDIC35_CASES`, or few enough to be quick.
pub(crate) fn case_count() -> usize {
    std::env::var("CORDIC35_CASES").map_or(2000, |count| count.parse().expect("a number of cases"))
}

/// Pairs of X and Y that favour what goes wrong: few digits, runs of 0 and 9, and the range's ends.
pub(crate) fn arguments() -> impl Iterator<Item = (Number, Number)> {
    const BOUNDARIES: [u64; 12] = [
        1_000_000_000,
        9_999_999_999,
        9_000_000_000,
        4_500_000_000,
        1_800_000_000,
        3_600_000_000,
        2_700_000_000,
        2_302_585_093,
        6_931_471_806,
        7_030_975_114,
        9_950_330_850,
        7_071_067_812,
    ];
    let mut random = Pcg64::seed_from_u64(35);
    let mut number = move || {
        let any = random.random_range(1_000_000_000..10_000_000_000u64);
        let scale = 10u64.pow(random.random_range(0..10));
        let boundary = BOUNDARIES[random.random_range(0..BOUNDARIES.len())];
        let mantissa = match random.random_range(0..40) {
            0 => 0,
            1..6 => any / scale * scale,
            6..10 => boundary + any % scale,
            10..14 => boundary - any % scale,
            _ => any,
        };
        let reach = [1, 3, 14, 98][random.random_range(0..4)];
        let sign = ["", "", "-"][random.random_range(0..3)];
        format!(
            "{sign}{mantissa}e{}",
            random.random_range(-reach..=reach) - 9
        )
        .parse::<Number>()
        .unwrap()
    };
    std::iter::repeat_with(move || (number(), number())).take(case_count())
}

/// A waiting calculator that takes its arguments straight into the stack.
pub(crate) struct Bench {
    setup: Setup,
    ready: Calculator<WordEngine>,
}

impl Bench {
    pub(crate) fn new(setup: Setup) -> Self {
        let mut ready = setup.word_calculator();
        ready
            .run_keys(&parse_script(setup.model(), "1 sto 2 enter 3 enter 4 enter 5 swap").unwrap())
            .unwrap();
        Self { setup, ready }
    }

    pub(crate) fn run(&self, keys: &str, x: Number, y: Number) -> Outcome {
        let mut calculator = self.ready.clone();
        let mut state = calculator.engine().state();
        (state.registers.c, state.registers.d) =
            (Register::new(x.to_bcd()), Register::new(y.to_bcd()));
        calculator.engine_mut().set_state(state);
        let outcome = calculator.run_keys(&parse_script(self.setup.model(), keys).unwrap());
        outcome.unwrap_or_else(|stall| panic!("{keys} of x = {x}, y = {y}: {stall}"))
    }

    /// The arguments for which the microcode and the algorithm library differ.
    pub(crate) fn differences_from_library(&self, function: Function) -> Vec<String> {
        let differs = |(x, y)| {
            let outcome = self.run(function.keys(), x, y);
            let machine = if outcome.blinking {
                Err(DomainError)
            } else {
                Ok(outcome.state.registers.c)
            };
            let library = function
                .evaluate(x, y, &mut Vec::new())
                .map(|result| Register::new(result.to_bcd()));
            let [machine, library] =
                [machine, library].map(|c| c.map_or("error".into(), |c| c.to_string()));
            (machine != library)
                .then(|| format!("{function:?} x {x} y {y}: machine {machine}, library {library}"))
        };
        arguments().filter_map(differs).collect()
    }
}

/// Fails with the first few of `differences`.
pub(crate) fn assert_none(differences: &[String]) {
    let first = &differences[..differences.len().min(6)];
    assert!(
        differences.is_empty(),
        "{} differ, among them:\n{}",
        differences.len(),
        first.join("\n")
    );
}
