//! Arithmetic as it is set out on paper.

use std::ops::Range;

/// The arithmetic of one beat.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Working {
    /// Lines that stand by themselves, such as `30 ÷ 90 = 0.3333333333`.
    Equations(Vec<String>),
    /// One long sum, in terms that may each go on a line. A term may belong to a size of shift.
    Recipe(Vec<(String, Option<u32>)>),
    /// Three columns under their headings. A row may belong to a size of shift.
    Table([&'static str; 3], Vec<([String; 3], Option<u32>)>),
    /// One turn of the arrow.
    Turn(Turn),
    /// Numbers under each other, with their points in line.
    Sheet(Vec<Line>),
}

/// The two sums of one turn. Each takes a shifted copy of the other's first number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
    /// Such as `Turn 2 of 5`.
    pub heading: String,
    /// How many places the copies are shifted.
    pub shift: u32,
    /// The width's sum, and the height's.
    pub sums: [Sum; 2],
}

/// A number, a shifted copy of another, and their sum or difference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sum {
    /// The number before.
    pub before: String,
    /// `+` or `−`.
    pub sign: char,
    /// The shifted copy.
    pub copy: String,
    /// The number after.
    pub after: String,
}

/// One line of a sheet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    /// What stands before the number, such as `−` or `17 )`.
    pub lead: String,
    /// Digits, and perhaps a sign and a point.
    pub number: String,
    /// What stands after it.
    pub note: String,
    /// Whether a rule is drawn above it.
    pub ruled: bool,
    /// For a shifted copy, the size of its shift.
    pub shift: Option<u32>,
    /// Some of the number's characters, and why they stand out.
    pub marks: Vec<(Range<usize>, Mark)>,
}

/// Why digits stand out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// They are the ones to look at.
    New,
    /// They lie beyond the ten that the display has.
    Extra,
    /// They are not what they should be.
    Wrong,
}

impl Line {
    pub(crate) fn new(lead: &str, number: impl Into<String>, note: impl Into<String>) -> Self {
        Self {
            lead: lead.into(),
            number: number.into(),
            note: note.into(),
            ..Self::default()
        }
    }

    pub(crate) fn under_a_rule(self) -> Self {
        let ruled = true;
        Self { ruled, ..self }
    }

    pub(crate) fn shifted(self, shift: u32) -> Self {
        let shift = Some(shift);
        Self { shift, ..self }
    }

    pub(crate) fn marked(mut self, characters: Range<usize>, mark: Mark) -> Self {
        let characters = characters.start..characters.end.min(self.number.chars().count());
        if !characters.is_empty() {
            self.marks.push((characters, mark));
        }
        self
    }

    /// How many characters the number has before its point, and from its point on.
    pub fn widths(&self) -> (usize, usize) {
        let whole = self
            .number
            .chars()
            .take_while(|&digit| digit != '.')
            .count();
        (whole, self.number.chars().count() - whole)
    }
}

/// The index of the first character in which two numbers differ, or the length of the shorter.
pub(crate) fn first_difference(one: &str, other: &str) -> usize {
    let pairs = one.chars().zip(other.chars());
    pairs.take_while(|(a, b)| a == b).count()
}

impl Working {
    /// The same as text, to be printed in a font of one width.
    pub fn lines(&self) -> Vec<String> {
        match self {
            Self::Equations(equations) => equations.clone(),
            Self::Recipe(terms) => {
                let terms: Vec<_> = terms.iter().map(|(term, _)| term.as_str()).collect();
                vec![terms.join(" ")]
            }
            Self::Table(headings, rows) => {
                let rows = rows.iter().map(|(cells, _)| cells.clone());
                table_lines(&Vec::from_iter(
                    [headings.map(String::from)].into_iter().chain(rows),
                ))
            }
            Self::Turn(turn) => {
                let line = |(name, sum): (&str, &Sum)| {
                    let (before, sign, copy, after) =
                        (&sum.before, sum.sign, &sum.copy, &sum.after);
                    format!("  {name:6} {before} {sign} {copy} = {after}")
                };
                let sums = ["width", "height"].into_iter().zip(&turn.sums).map(line);
                [turn.heading.clone()].into_iter().chain(sums).collect()
            }
            Self::Sheet(lines) => sheet_lines(lines),
        }
    }
}

fn table_lines(rows: &[[String; 3]]) -> Vec<String> {
    let widest = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let [first, second] = [0, 1].map(|column| widest(column).unwrap_or(0));
    let line = |[a, b, c]: &[String; 3]| format!("{a:first$}   {b:second$}   {c}");
    rows.iter().map(line).collect()
}

fn sheet_lines(lines: &[Line]) -> Vec<String> {
    let widest = |width: fn(&Line) -> usize| lines.iter().map(width).max().unwrap_or(0);
    // A lead has a space after it.
    let lead = widest(|line| line.lead.chars().count() + usize::from(!line.lead.is_empty()));
    let (whole, fraction) = (
        widest(|line| line.widths().0),
        widest(|line| line.widths().1),
    );
    let (mut text, width) = (Vec::new(), whole + fraction);
    for line in lines {
        if line.ruled {
            text.push(format!("{:lead$}{}", "", "-".repeat(width)));
        }
        let indent = " ".repeat(whole - line.widths().0);
        let number = format!("{indent}{}", line.number);
        let spaced = if line.lead.is_empty() {
            String::new()
        } else {
            format!("{} ", line.lead)
        };
        text.push(format!("{spaced:>lead$}{number:width$}   {}", line.note));
    }
    text
}
