//! Measures `plus` against true values on hard arguments, and prints the figures of `docs/plus.md`.
//!
//! ```sh
//! cargo run --release -p cordic35-harness --example precision
//! ```

use std::error::Error;

use cordic35_algorithms::decimal::{Function, Number};
use cordic35_algorithms::plus;
use cordic35_calculator::{Model, Setup, parse_script};
use cordic35_harness::compare::{Arguments, Comparison, Machine};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

const ARGUMENTS: u64 = 5000;
const FAR_POWERS: u32 = 20_000;
const SEED: u64 = 1;

fn main() -> Result<(), Box<dyn Error>> {
    let setup = Setup::new(None, Model::builtin("plus"))?;
    let comparison = Comparison::new(Machine::new(&setup)?, None);
    println!("| Function | Correctly rounded | Worst error |\n|---|---|---|");
    for function in plus::LIBRARY.functions() {
        let arguments = Arguments::random(ARGUMENTS, SEED);
        let summary = comparison.sweep(&function.into(), &arguments, |_| {});
        let percent = 100.0 * summary.correctly_rounded().ok_or("no results")?;
        let worst = summary.worst_error().ok_or("no results")?;
        println!("| {} | {percent:.1} % | {worst:.2} |", function.keys());
    }

    let mut random = Pcg64Mcg::seed_from_u64(SEED);
    let (mut correct, mut worst, mut most_words) = (0, 0f64, 0);
    for _ in 0..FAR_POWERS {
        let (y, x) = far_power(&mut random)?;
        let arguments = Arguments::one(x).with_y(y);
        let summary = comparison.sweep(&Function::YToTheX.into(), &arguments, |_| {});
        let error = summary.worst_error().ok_or("no result")?;
        correct += u32::from(error <= 0.5);
        worst = worst.max(error);

        let script = format!("{} enter {} y^x", y.keys(), x.keys());
        let keys = parse_script(setup.model(), &script)?;
        most_words = most_words.max(setup.word_calculator().run_keys(&keys)?.words);
    }
    let percent = 100.0 * f64::from(correct) / f64::from(FAR_POWERS);
    println!("| far powers | {percent:.1} % | {worst:.2} |");
    println!("\nThe slowest power took {most_words} word times.");
    Ok(())
}

/// Y and X, for a result 60 to 98 decades from 1. Y is between 1e-8 and 100 decades from 1.
fn far_power(random: &mut Pcg64Mcg) -> Result<(Number, Number), Box<dyn Error>> {
    let [y_sign, result_sign] = [(); 2].map(|()| if random.random() { 1.0 } else { -1.0 });
    let y_decades = y_sign * 10f64.powf(random.random_range(-8.0..1.99));
    let ten_digits = |value: f64| format!("{value:.9e}").parse::<Number>();
    let y = ten_digits(10f64.powf(y_decades))?;
    let decades = result_sign * random.random_range(60.0..98.0);
    Ok((y, ten_digits(decades / y.to_f64().log10())?))
}
