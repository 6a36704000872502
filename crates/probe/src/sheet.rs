//! A calculation laid out for reading: stages, rows, and formulas with the machine's numbers in them.

use std::collections::HashMap;
use std::ops::Range;

use cordic35_algorithms::decimal::Function;
use cordic35_algorithms::{Given, Operands, Quantity, Stage, Step};

use crate::calculation::Entry;
use crate::ending::{BLINKING, ERROR_STAGE, SHOWN};
use crate::{Calculation, ComparedStep};

/// One stage of a calculation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SheetStage {
    /// In plain words, such as `Range reduction`.
    pub name: &'static str,
    /// What it does, with its formula. For an error, the rule that was broken.
    pub formula: String,
    /// The word times from the end of the stage before to its own last step; `None` if none was read.
    pub words: Option<Range<u64>>,
    /// Its rows.
    pub rows: Vec<SheetRow>,
}

/// One row of a stage.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SheetRow {
    /// What kind of row it is, by the name that probe points use, such as `turn`.
    pub id: &'static str,
    /// Its number among the [steps](Calculation::steps), from 1. `None` if no point reads it.
    pub number: Option<usize>,
    /// The decade j, for a row of a loop.
    pub decade: Option<u32>,
    /// Both sides' values.
    pub step: ComparedStep,
    /// The same as text, a line for each value.
    pub lines: Vec<SheetLine>,
}

/// One value of a row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SheetLine {
    /// Such as `r`.
    pub name: &'static str,
    /// How it follows from the rows above, in their numbers. It is empty if there is nothing to work out.
    pub formula: String,
    /// The machine's value, if it was read.
    pub machine: Option<String>,
    /// The library's, or the second machine's.
    pub expected: Option<String>,
    /// Whether the two sides differ here.
    pub differs: bool,
}

impl SheetLine {
    /// The name, with the formula if there is one.
    pub fn equation(&self) -> String {
        match self.formula.as_str() {
            "" => self.name.to_owned(),
            formula => format!("{} = {formula}", self.name),
        }
    }
}

impl Calculation {
    /// The function and its arguments, such as `tan 30`, `7 ÷ 3` or `2^9`.
    pub fn title(&self) -> String {
        let Operands {
            x,
            y,
            radians,
            grads,
            ..
        } = self.operands;
        let (plain_x, plain_y) = (x.plain(), y.plain());
        let [x, y] = [&plain_x, &plain_y].map(|text| bracketed(text));
        let title = match self.function() {
            Function::Add => format!("{plain_y} + {x}"),
            Function::Subtract => format!("{plain_y} − {x}"),
            Function::Multiply => format!("{plain_y} × {x}"),
            Function::Divide => format!("{plain_y} ÷ {x}"),
            Function::Power => format!("{x}^{plain_y}"),
            Function::YToTheX => format!("{y}^{plain_x}"),
            Function::TenToTheX => format!("10^{plain_x}"),
            function if function.takes_y() => format!("{} ({plain_x}, {plain_y})", function.keys()),
            function => format!("{} {plain_x}", function.keys()),
        };
        match (radians, grads) {
            (true, _) => title + ", in radian mode",
            (false, true) => title + ", in grad mode",
            (false, false) => title,
        }
    }

    /// Every stage from the key to the display.
    pub fn stages(&self) -> Vec<SheetStage> {
        let (mut names, mut givens) = (Names::default(), self.working.givens());
        let (mut steps, mut start) = (0, self.first_word.unwrap_or(0));
        let mut stages = Vec::new();
        for entries in (self.entries).chunk_by(|one, next| one.row.phase == next.row.phase) {
            let row = |entry: &Entry| {
                let due = givens.partition_point(|given| given.from_row <= entry.origin);
                names.learn(givens.split_off(..due).unwrap_or_default());
                steps += usize::from(entry.probed);
                let Step { stage, shift, .. } = entry.step.machine.unwrap_or(entry.row.step);
                SheetRow {
                    id: entry.row.rule.id,
                    number: entry.probed.then_some(steps),
                    decade: (!matches!(stage, Stage::Start | Stage::Value)).then_some(shift),
                    step: entry.step,
                    lines: self.lines(entry, &mut names),
                }
            };
            let rows = entries.iter().map(row).collect();
            let end = entries.iter().filter_map(|entry| entry.step.word).max();
            let words = end.map(|end| start..end.max(start));
            start = words.as_ref().map_or(start, |words| words.end);
            let phase = self.working.phases()[entries[0].row.phase];
            stages.push(SheetStage {
                name: phase.name,
                formula: match phase.name {
                    ERROR_STAGE => format!("The display blinks because {}.", phase.formula),
                    _ => phase.formula.to_owned(),
                },
                words,
                rows,
            });
        }
        stages
    }

    /// A sentence that says whether all steps agree, and if not, which is the first to differ.
    pub fn verdict(&self) -> String {
        match self.first_difference() {
            Some(index) => format!("Step {} is the first that differs.", index + 1),
            None => format!("All {} steps agree.", self.steps().len()),
        }
    }

    /// A line for each of the row's digit, x, y and z that has a value. Adds those values to `names`.
    fn lines(&self, entry: &Entry, names: &mut Names) -> Vec<SheetLine> {
        let rule = entry.row.rule;
        let values = |step: Option<Step>| step.map_or([None; 4], |step| step.values());
        let [machine, expected] = [entry.step.machine, entry.step.library].map(values);
        // A step that the machine did not take has no part in the rows below it.
        let taken = entry.step.machine.is_some() || !entry.probed;
        let shift = entry.step.machine.unwrap_or(entry.row.step).shift;
        let own: Vec<_> = (0..4)
            .filter_map(|slot| {
                Some((
                    rule.derivations[slot]?.name,
                    machine[slot].or(expected[slot])?,
                ))
            })
            .collect();
        let text = |value: Quantity| match rule.id {
            id if id == BLINKING.id => if value == 0.into() { "no" } else { "yes" }.to_owned(),
            _ => value.to_string(),
        };
        let line = |slot: usize| {
            let (read, known) = (machine[slot], expected[slot]);
            let contradicts = read.zip(known).is_some_and(|(read, known)| read != known);
            let (name, template) = match rule.derivations[slot] {
                Some(derivation) => (derivation.name, derivation.formula),
                None if contradicts => (["digit", "X", "Y", "Z"][slot], ""),
                None => return None,
            };
            let value = read.or(known)?;
            let formula = names.fill(template, shift, &own).filter(|_| taken);
            Some(SheetLine {
                name,
                formula: formula
                    .filter(|formula| *formula != text(value))
                    .unwrap_or_default(),
                machine: read.map(text),
                expected: known.map(text),
                differs: entry.probed && (!taken || read.is_some() && read != known),
            })
        };
        let mut lines: Vec<_> = (0..4).filter_map(line).collect();
        if let Some((_, readout)) = self.display.lit.filter(|_| rule.id == SHOWN.id) {
            lines.push(SheetLine {
                name: "display",
                formula: String::new(),
                machine: Some(Vec::from_iter(readout.text().split_whitespace()).join(" ")),
                expected: None,
                differs: false,
            });
        }
        if taken {
            let digit = rule.derivations[0].map(|derivation| derivation.name);
            for (name, value) in own {
                names.set(name, (digit == Some(name)).then_some(shift), value);
            }
        }
        lines
    }
}

/// The values to put into formulas: the latest of each name. Digits and the tables' constants have
/// one value for each decade, and are kept by decade too.
#[derive(Default)]
struct Names {
    latest: HashMap<&'static str, Quantity>,
    by_decade: HashMap<(&'static str, u32), Quantity>,
}

impl Names {
    fn learn(&mut self, givens: &[Given]) {
        for given in givens {
            self.set(given.name, given.decade, given.value);
        }
    }

    fn set(&mut self, name: &'static str, decade: Option<u32>, value: Quantity) {
        self.latest.insert(name, value);
        match decade {
            Some(decade) => drop(self.by_decade.insert((name, decade), value)),
            None => self.by_decade.retain(|(other, _), _| *other != name),
        }
    }

    /// Replaces each `{name}` in a formula by its value from the rows above, and each `{name'}` by
    /// its value in `own`, the present row. `None` if a value is missing, as after a step that the
    /// machine left out.
    fn fill(&self, template: &'static str, j: u32, own: &[(&str, Quantity)]) -> Option<String> {
        let mut pieces = template.split('{');
        let mut filled = pieces.next()?.to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_once('}')?;
            let value = match (name, name.strip_suffix('\'')) {
                (_, Some(name)) => own.iter().find(|(own, _)| *own == name)?.1,
                ("j", _) => Quantity::decimal(j.into(), 0),
                ("10^-j", _) => Quantity::decimal(1, -(j as i32)),
                _ => *self.by_decade.get(&(name, j)).or(self.latest.get(name))?,
            };
            let opens = filled.is_empty() || filled.ends_with('(');
            if opens && !rest.starts_with('^') {
                filled += &value.to_string();
            } else {
                filled += &bracketed(&value.to_string());
            }
            filled += rest;
        }
        Some(filled)
    }
}

/// A number, in brackets if it is negative.
fn bracketed(number: &str) -> String {
    if number.starts_with('-') {
        format!("({number})")
    } else {
        number.to_owned()
    }
}
