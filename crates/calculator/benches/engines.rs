//! Both engines on trigonometric key scripts, in word times a second.

use cordic35_calculator::{Calculator, Setup, parse_script};
use cordic35_chipset::{Engine, KeyCode};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};

/// Runs each script from power-on, and returns the word times that this took.
fn run<E: Engine + Clone>(switched_on: &Calculator<E>, scripts: &[Vec<KeyCode>]) -> u64 {
    let words = scripts.iter().map(|keys| {
        let mut calculator = switched_on.clone();
        calculator.run_keys(keys).expect("the firmware answers");
        calculator.engine().words()
    });
    words.sum()
}

fn engines(criterion: &mut Criterion) {
    let setup = Setup::bundled();
    let functions = ["sin", "cos", "tan", "arc tan"].iter().cycle();
    let script = |(n, function)| format!("{:.7} {function}", f64::from(n) * 1.234_567_891);
    let scripts: Vec<_> = (1..=200)
        .zip(functions)
        .map(|case| parse_script(setup.model(), &script(case)).expect("these are HP-35 keys"))
        .collect();
    let (word, bit) = (setup.word_calculator(), setup.bit_calculator());
    let mut group = criterion.benchmark_group("trigonometry");
    group.throughput(Throughput::Elements(run(&word, &scripts)));
    group.bench_function("word engine", |timer| timer.iter(|| run(&word, &scripts)));
    group.sample_size(10);
    group.bench_function("bit engine", |timer| timer.iter(|| run(&bit, &scripts)));
    group.finish();
}

criterion_group!(benches, engines);
criterion_main!(benches);
