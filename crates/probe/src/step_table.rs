//! The microcode's steps beside the algorithm's, as text.

use std::fmt;

use cordic35_algorithms::Step;

use crate::Calculation;

/// A table with a line for each step, the library's values on the right, and the first difference.
impl fmt::Display for Calculation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.steps().is_empty() {
            return writeln!(f, "{} takes no steps.", self.title());
        }
        let mut rows = vec![["step", "microcode", "", "algorithm"].map(String::from)];
        for (number, step) in (1..).zip(self.steps()) {
            let sign = if step.agrees() { "=" } else { "≠" };
            rows.push([
                number.to_string(),
                describe(step.machine),
                sign.to_owned(),
                describe(step.library),
            ]);
        }
        let width = rows.iter().map(|row| row[1].len()).max().unwrap_or(0);
        writeln!(f, "The steps of {}:", self.title())?;
        for [number, machine, sign, library] in rows {
            writeln!(f, "{number:>4}  {machine:width$}  {sign:1}  {library}")?;
        }
        match self.first_difference() {
            Some(index) => writeln!(f, "Step {} is the first that differs.", index + 1),
            None => writeln!(f, "All {} steps agree.", self.steps().len()),
        }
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
