//! The microcode's steps beside the algorithm's, as text.

use cordic35_algorithms::Step;
use cordic35_probe::Calculation;

/// A table with a line for each step, the library's values on the right, and the first difference.
pub fn step_table(calculation: &Calculation) -> String {
    let mut rows = vec![["step", "word", "microcode", "", "algorithm"].map(String::from)];
    let first_word = calculation
        .steps()
        .iter()
        .find_map(|step| step.word)
        .unwrap_or(0);
    for (number, step) in (1..).zip(calculation.steps()) {
        rows.push([
            number.to_string(),
            step.word
                .map_or_else(String::new, |word| (word - first_word).to_string()),
            describe(step.machine),
            if step.agrees() { "=" } else { "≠" }.to_owned(),
            describe(step.library),
        ]);
    }
    let width = rows.iter().map(|row| row[2].len()).max().unwrap_or(0);
    let (function, x) = (
        calculation.function().keys(),
        calculation.arguments().0.plain(),
    );
    let mut table = format!("The steps of {function}, for x = {x}:\n");
    for [number, word, machine, sign, library] in rows {
        table += &format!("{number:>4} {word:>5}  {machine:width$}  {sign:1}  {library}\n");
    }
    table
        + &match calculation.first_difference() {
            Some(index) => format!("Step {} is the first that differs.\n\n", index + 1),
            None => format!("All {} steps agree.\n\n", calculation.steps().len()),
        }
}

fn describe(step: Option<Step>) -> String {
    let Some(step) = step else {
        return "(no step)".to_owned();
    };
    let digit = step
        .digit
        .map_or_else(String::new, |digit| digit.to_string());
    let mut text = format!("{:8} j={} {digit:>2}", step.stage, step.shift);
    for (name, value) in [("x", step.x), ("y", step.y), ("z", step.z)] {
        if let Some(value) = value {
            text += &format!(" {name}={:<15}", value.to_string());
        }
    }
    text.trim_end().to_owned()
}
