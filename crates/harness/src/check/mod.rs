//! Regression files: tables, bus traces and suites.

mod case;
mod junit;
mod recording;
mod suite;
mod table;

use std::ops::Range;
use std::path::Path;

use cordic35_calculator::Setup;
use cordic35_files::{InputError, SizeLimit, read_text};

pub use self::junit::junit;
use crate::Column;
use crate::trace::bus::BusReader;

const FILE_LIMIT: SizeLimit = SizeLimit::mib(256);

/// A file of keys and what they should lead to.
#[derive(Clone, Debug)]
pub struct RegressionFile {
    name: String,
    text: String,
}

/// How one case went.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The line that the case starts on.
    pub line: usize,
    /// Its keys, after its name if it has one.
    pub title: String,
    /// Indented lines that show what is wrong; `None` if it passed.
    pub failure: Option<String>,
}

/// How one file went.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The file's name.
    pub name: String,
    /// One for each case. A bus trace is one case.
    pub verdicts: Vec<Verdict>,
    /// A table's columns that mean nothing here.
    pub unknown_columns: Vec<String>,
}

impl Report {
    /// The cases that failed.
    pub fn failures(&self) -> impl Iterator<Item = &Verdict> {
        self.verdicts
            .iter()
            .filter(|verdict| verdict.failure.is_some())
    }
}

enum Kind {
    Table,
    Recording,
    Suite,
}

/// New text for some of a file's bytes.
type Edit = (Range<usize>, String);

impl RegressionFile {
    /// Reads a file of up to 256 MiB. Its content decides what kind it is.
    pub fn load(path: &Path) -> Result<Self, InputError> {
        Ok(Self {
            name: path.display().to_string(),
            text: read_text(path, FILE_LIMIT)?,
        })
    }

    /// Results that any late HP-35 gives.
    pub fn built_in() -> Self {
        Self {
            name: "built-in suite".to_owned(),
            text: include_str!("../../../../tests/suites/hp35.ron").to_owned(),
        }
    }

    /// The ROM file that it names.
    pub fn rom(&self) -> Result<Option<String>, InputError> {
        Ok(match self.kind()? {
            Kind::Suite => suite::rom(self)?,
            _ => self
                .directives("rom")
                .next()
                .map(|(_, name)| name.to_owned()),
        })
    }

    /// Runs every case from power-on.
    pub fn check(&self, setup: &Setup, ignored: &[Column]) -> Result<Report, InputError> {
        let mut report = Report {
            name: self.name.clone(),
            ..Report::default()
        };
        report.verdicts = match self.kind()? {
            Kind::Recording => vec![recording::check(self, setup)?],
            Kind::Suite => case::check(self, &suite::cases(self)?, setup, ignored)?,
            Kind::Table => {
                let table = table::Table::read(self)?;
                report.unknown_columns = table.unknown_columns();
                case::check(self, &table.cases(false)?, setup, ignored)?
            }
        };
        Ok(report)
    }

    /// The file's text with the values that `setup` gives, or `None` if it has them already.
    pub fn recorded(&self, setup: &Setup) -> Result<Option<String>, InputError> {
        let edits = match self.kind()? {
            Kind::Recording => recording::record(self, setup)?,
            Kind::Suite => suite::record(self, setup)?,
            Kind::Table => table::Table::read(self)?.record(setup)?,
        };
        let (mut text, mut copied) = (String::new(), 0);
        for (range, replacement) in edits {
            text.extend([&self.text[copied..range.start], &replacement]);
            copied = range.end;
        }
        text += &self.text[copied..];
        Ok((text != self.text).then_some(text))
    }

    fn kind(&self) -> Result<Kind, InputError> {
        let (number, first) = self
            .rows()
            .next()
            .ok_or_else(|| InputError::new(&self.name, "the file is empty"))?;
        if BusReader::recognises(first) {
            Ok(Kind::Recording)
        } else if ["Suite", "(", "//", "/*"]
            .iter()
            .any(|start| first.trim_start().starts_with(start))
        {
            Ok(Kind::Suite)
        } else if first.split('\t').any(table::is_keys_column) {
            Ok(Kind::Table)
        } else {
            Err(self.fault(number, "expected `Suite(`, a trace's `word` column, or tab-separated columns that include `keys`"))
        }
    }

    /// The numbered lines that are neither blank nor comments.
    fn rows(&self) -> impl Iterator<Item = (usize, &str)> {
        (1..)
            .zip(self.text.lines())
            .filter(|(_, line)| !matches!(line.trim_start().chars().next(), None | Some('#')))
    }

    /// What follows each `# NAME`, with its line's number.
    fn directives(&self, name: &str) -> impl Iterator<Item = (usize, &str)> {
        (1..)
            .zip(self.text.lines())
            .filter_map(move |(number, line)| {
                let (word, value) = line
                    .trim()
                    .strip_prefix('#')?
                    .trim_start()
                    .split_once(char::is_whitespace)?;
                word.eq_ignore_ascii_case(name)
                    .then_some((number, value.trim()))
            })
    }

    /// Where a slice of the text lies in it.
    fn span(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr() as usize - self.text.as_ptr() as usize;
        start..start + part.len()
    }

    fn fault(&self, line: usize, cause: impl std::fmt::Display) -> InputError {
        InputError::new(&self.name, cause).at_line(line)
    }
}
