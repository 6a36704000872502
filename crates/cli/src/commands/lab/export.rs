//! Constant tables and test vectors, as aligned text, CSV or Verilog's `$readmemh`.

use std::io::{self, Write};

use anyhow::{Result, ensure};
use cordic35_algorithms::unified::Coordinates;
use cordic35_algorithms::{bkm, int16};

use super::function::Algorithm;
use super::problem::Problem;
use super::steps::numbers;

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// Aligned columns
    #[default]
    Text,
    /// Comma-separated values under a line of column names
    Csv,
    /// Hexadecimal words for Verilog's $readmemh (tables and vectors only)
    Readmemh,
}

impl Format {
    pub(super) fn refuse_readmemh(self) -> Result<()> {
        ensure!(
            self != Self::Readmemh,
            "--format readmemh is for `table` and --vectors"
        );
        Ok(())
    }
}

/// Rows of cells, the first naming the columns. Cells are our own names and numbers, so none needs quoting.
pub(super) struct Sheet(Vec<Vec<String>>);

impl Sheet {
    pub(super) fn new<'a>(columns: impl IntoIterator<Item = &'a str>) -> Self {
        Self(vec![columns.into_iter().map(str::to_owned).collect()])
    }

    pub(super) fn push(&mut self, row: impl IntoIterator<Item = String>) {
        self.0.push(row.into_iter().collect());
    }

    pub(super) fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        self.0
            .iter()
            .try_for_each(|row| writeln!(out, "{}", row.join(",")))
    }

    pub(super) fn write_aligned(&self, out: &mut impl Write) -> io::Result<()> {
        let widest = |column: usize| {
            self.0
                .iter()
                .map(|row| row[column].len())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<_> = (0..self.0[0].len()).map(widest).collect();
        self.0.iter().try_for_each(|row| {
            let cells: Vec<_> = row
                .iter()
                .zip(&widths)
                .map(|(cell, &width)| format!("{cell:>width$}"))
                .collect();
            writeln!(out, "{}", cells.join("  ").trim_end())
        })
    }
}

/// Machine words, with the notes that explain them. In a memory file the notes become a comment.
struct Row {
    notes: Vec<(String, String)>,
    words: Vec<(&'static str, i64)>,
}

fn note(name: &str, value: impl Into<f64>) -> (String, String) {
    (name.to_owned(), numbers([value.into()]))
}

pub(super) fn constants(problem: &Problem, format: Format, out: &mut impl Write) -> Result<()> {
    let precision = problem.precision;
    let value = |word| precision.quantity(word).to_f64();
    let cordic = |coordinates: Coordinates| {
        coordinates
            .table(precision)
            .into_iter()
            .map(move |entry| Row {
                notes: vec![
                    note("m", coordinates as i8),
                    note("shift", entry.shift),
                    note("angle", value(entry.angle)),
                    note("k", value(entry.scale)),
                ],
                words: vec![("angle_word", entry.angle), ("k_word", entry.scale)],
            })
    };
    let rows: Vec<Row> = match problem.algorithm {
        Algorithm::Binary => cordic(Coordinates::Circular).collect(),
        Algorithm::Unified => [
            Coordinates::Circular,
            Coordinates::Linear,
            Coordinates::Hyperbolic,
        ]
        .into_iter()
        .flat_map(cordic)
        .collect(),
        Algorithm::Int16 => (0..)
            .zip(int16::ANGLES)
            .map(|(shift, angle)| Row {
                notes: vec![note("shift", shift)],
                words: vec![("angle_word", angle.into())],
            })
            .collect(),
        Algorithm::Bkm => bkm::table(precision)
            .into_iter()
            .map(|entry| Row {
                notes: vec![
                    note("shift", entry.shift),
                    note("digit_real", entry.digit.x),
                    note("digit_imaginary", entry.digit.y),
                ],
                words: vec![
                    ("real_word", entry.logarithm.x),
                    ("imaginary_word", entry.logarithm.y),
                ],
            })
            .collect(),
    };
    Ok(write(problem, &rows, format, out)?)
}

pub(super) fn vectors(
    problem: &Problem,
    cases: &[Vec<f64>],
    format: Format,
    out: &mut impl Write,
) -> Result<()> {
    let rows = cases.iter().map(|arguments| {
        let solution = problem.solve(arguments)?;
        let given = problem
            .parameters(arguments.len())
            .iter()
            .zip(arguments)
            .map(|(name, &value)| note(name, value));
        let found = solution
            .outputs
            .iter()
            .map(|output| note(&output.name, output.value));
        Ok(Row {
            notes: given.chain(found).collect(),
            words: solution.ports,
        })
    });
    Ok(write(
        problem,
        &rows.collect::<Result<Vec<_>>>()?,
        format,
        out,
    )?)
}

fn write(problem: &Problem, rows: &[Row], format: Format, out: &mut impl Write) -> io::Result<()> {
    let notes: Vec<&str> = rows[0]
        .notes
        .iter()
        .map(|(name, _)| name.as_str())
        .collect();
    let words: Vec<&str> = rows[0].words.iter().map(|&(name, _)| name).collect();
    if format == Format::Readmemh {
        writeln!(out, "// {}", problem.describe())?;
        writeln!(
            out,
            "// {} rows of: {} // {}",
            rows.len(),
            words.join(" "),
            notes.join(" ")
        )?;
        let (mask, digits) = (
            u64::MAX >> (64 - problem.width()),
            problem.width().div_ceil(4) as usize,
        );
        return rows.iter().try_for_each(|row| {
            row.words
                .iter()
                .try_for_each(|&(_, word)| write!(out, "{:0digits$x} ", word as u64 & mask))?;
            let notes: Vec<&str> = row.notes.iter().map(|(_, text)| text.as_str()).collect();
            writeln!(out, "// {}", notes.join(" "))
        });
    }
    let mut sheet = Sheet::new(notes.into_iter().chain(words));
    for Row { notes, words } in rows {
        sheet.push(
            notes
                .iter()
                .map(|(_, text)| text.clone())
                .chain(words.iter().map(|(_, word)| word.to_string())),
        );
    }
    if format == Format::Csv {
        return sheet.write_csv(out);
    }
    writeln!(out, "{}", problem.describe())?;
    sheet.write_aligned(out)
}
