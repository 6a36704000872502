//! The microcode's steps beside the library's, as text.

use std::fmt;

use cordic35_files::counted;

use crate::{Calculation, SheetLine, SheetRow};

/// The text that explains a stage is wrapped at this many characters.
const PROSE_WIDTH: usize = 92;

/// Each stage with a line for each of its values, and a closing line that says whether all agree.
impl fmt::Display for Calculation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.steps().is_empty() {
            return writeln!(f, "{} takes no steps.", self.title());
        }
        let stages = self.stages();
        let lines = || {
            stages
                .iter()
                .flat_map(|stage| &stage.rows)
                .flat_map(|row| &row.lines)
        };
        let widest = |length: fn(&SheetLine) -> usize| lines().map(length).max().unwrap_or(0);
        let [own, other] = &self.sides;
        let equations = widest(|line| line.equation().chars().count());
        let values = widest(|line| line.machine.as_ref().map_or(0, String::len));
        let values = values.max(own.chars().count());
        let mut write = |text: String| writeln!(f, "{}", text.trim_end());

        write(format!("The steps of {}:", self.title()))?;
        write(format!(
            "step{:8}{:equations$}  {own:values$}    {other}",
            "", ""
        ))?;
        for stage in &stages {
            write(match &stage.words {
                Some(words) => format!(
                    "{} ({})",
                    stage.name,
                    counted(words.end - words.start, "word")
                ),
                None => stage.name.to_owned(),
            })?;
            for line in wrapped(&stage.formula) {
                write(format!("  {line}"))?;
            }
            for row in &stage.rows {
                let mut margin = margin(row);
                for line in &row.lines {
                    let (machine, sign, expected) = values_of(line);
                    let (margin, equation) = (std::mem::take(&mut margin), line.equation());
                    write(format!(
                        "{margin:12}{equation:equations$}  {machine:values$}  {sign} {expected}"
                    ))?;
                }
            }
        }
        write(self.verdict())
    }
}

fn margin(row: &SheetRow) -> String {
    let number = row.number.map(|number| number.to_string());
    let decade = row.decade.map(|decade| format!("j={decade}"));
    format!(
        "{:>4}  {}",
        number.unwrap_or_default(),
        decade.unwrap_or_default()
    )
}

fn values_of(line: &SheetLine) -> (&str, char, &str) {
    let absent = if line.differs { "(no step)" } else { "" };
    let [machine, expected] = [&line.machine, &line.expected].map(Option::as_deref);
    let sign = match machine.and(expected) {
        _ if line.differs => '≠',
        Some(_) => '=',
        None => ' ',
    };
    (machine.unwrap_or(absent), sign, expected.unwrap_or(absent))
}

/// Breaks prose between sentences, so that no formula is split.
fn wrapped(prose: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for sentence in prose
        .split_inclusive(". ")
        .flat_map(|sentence| sentence.split_inclusive(": "))
    {
        match lines.last_mut() {
            Some(line) if line.chars().chain(sentence.chars()).count() <= PROSE_WIDTH => {
                *line += sentence;
            }
            _ => lines.push(sentence.to_owned()),
        }
    }
    lines
}
