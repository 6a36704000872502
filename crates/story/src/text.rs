//! A step as plain text, for a terminal.

use crate::step::Step;

const WIDTH: usize = 78;
const INDENT: &str = "    ";

pub(crate) fn page(number: usize, step: &Step) -> String {
    let mut lines = vec![format!("{:<4}{}", format!("{number}."), step.title)];
    lines.extend(wrapped(&step.text));
    let working = step.working_lines();
    if !working.is_empty() {
        lines.push(String::new());
        lines.extend(working.iter().map(|line| format!("{INDENT}{INDENT}{line}")));
        lines.push(String::new());
    }
    let aside = &step.aside;
    lines.extend(wrapped(&format!("{}: {}", aside.heading, aside.text)));
    let ended = lines.iter().map(|line| format!("{}\n", line.trim_end()));
    ended.collect()
}

fn wrapped(prose: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in prose.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().chain(word.chars()).count() < WIDTH => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(format!("{INDENT}{word}")),
        }
    }
    lines
}
