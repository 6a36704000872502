//! Labels such as `key_sin`, found for any microcode by pressing each key and watching.

use cordic35_calculator::{Calculator, Setup, parse_script};
use cordic35_chipset::{Address, Engine, Event, WordEngine};

/// Microcode that takes longer than this to wait for a key, or to read one, gets no labels.
const PATIENCE_IN_WORDS: u64 = 20_000;

/// The first instruction after each key's `keys -> rom address`, by the key's usual name.
pub(crate) fn key_labels(setup: &Setup) -> Vec<(String, Address)> {
    let Some(waiting) = come_to_wait(setup.word_calculator()) else {
        return Vec::new();
    };
    let model = setup.model();
    let keys = model.keys().chain(model.hidden_keys());
    keys.filter_map(|key| {
        let mut calculator = waiting.clone();
        calculator.tap(key.code);
        Some((label(&key.names[0]), entry_point(calculator)?))
    })
    .collect()
}

/// Resolves `key_NAME` for any other name that scripts know, such as a shifted function's.
/// It is the first instruction after the last of that function's keys is read.
pub(crate) fn shifted_entry(setup: &Setup, label: &str) -> Option<Address> {
    let name = label.to_ascii_lowercase();
    let name = name.strip_prefix("key_")?;
    // `key_12` would parse as a script of two keys, but names no function.
    name.starts_with(char::is_alphabetic).then_some(())?;
    let keys = parse_script(setup.model(), name).ok()?;
    let (&last, shifts) = keys.split_last()?;
    let mut calculator = setup.word_calculator();
    shifts.iter().for_each(|&key| calculator.tap(key));
    let mut calculator = come_to_wait(calculator)?;
    calculator.tap(last);
    entry_point(calculator)
}

fn come_to_wait(mut calculator: Calculator<WordEngine>) -> Option<Calculator<WordEngine>> {
    while !calculator.is_waiting() {
        if calculator.engine().words() >= PATIENCE_IN_WORDS {
            return None;
        }
        calculator.run(PATIENCE_IN_WORDS);
    }
    Some(calculator)
}

fn entry_point(mut calculator: Calculator<WordEngine>) -> Option<Address> {
    (0..PATIENCE_IN_WORDS).find_map(|_| {
        let before = calculator.engine().state();
        let read = calculator.step_word() == Some(Event::KeyRead);
        read.then(|| calculator.engine().state().fetched_from(&before))
    })
}

/// Labels have only letters and digits, so signs are spelt out: `m+` becomes `key_m_plus`.
fn label(key_name: &str) -> String {
    let spelt = |character: char| match character {
        '+' => " plus ".to_owned(),
        '-' => " minus ".to_owned(),
        '*' => " times ".to_owned(),
        '/' => " divide ".to_owned(),
        '.' => " point ".to_owned(),
        '%' => " percent ".to_owned(),
        plain if plain.is_ascii_alphanumeric() => plain.to_string(),
        _ => " ".to_owned(),
    };
    let words: String = key_name.chars().map(spelt).collect();
    format!("key_{}", Vec::from_iter(words.split_whitespace()).join("_"))
}
