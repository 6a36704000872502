//! What a check finds.

use std::io;

use cordic35_files::InputError;

use crate::Junit;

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

/// One thing that a check has to say, as soon as it is known.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// A case has been run.
    Verdict(Verdict),
    /// A row that may have been meant as a case was not run.
    Skipped(InputError),
    /// Something was read, but perhaps not as it was meant.
    Warning(InputError),
    /// A table's column of this name is not compared.
    UnknownColumn(String),
}

impl Finding {
    /// Adds it to a document as a case of `file`, if it is about one.
    pub fn add_to(&self, document: &mut Junit, file: &str) -> io::Result<()> {
        match self {
            Self::Verdict(Verdict {
                title,
                failure: None,
                ..
            }) => document.passed(file, title),
            Self::Verdict(Verdict {
                line,
                title,
                failure: Some(details),
            }) => document.failed(file, title, &format!("{file}:{line}"), details),
            Self::Skipped(row) => {
                document.skipped(file, &format!("line {}", row.line.unwrap_or(1)), &row.cause)
            }
            Self::Warning(_) | Self::UnknownColumn(_) => Ok(()),
        }
    }
}

/// How one file went.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The file's name.
    pub name: String,
    /// One for each case. A bus trace is one case.
    pub verdicts: Vec<Verdict>,
    /// A table's columns that were not compared.
    pub unknown_columns: Vec<String>,
    /// The rows that were not run, each with the reason.
    pub skipped: Vec<InputError>,
}

impl Report {
    /// The cases that failed.
    pub fn failures(&self) -> impl Iterator<Item = &Verdict> {
        self.verdicts
            .iter()
            .filter(|verdict| verdict.failure.is_some())
    }

    pub(super) fn add(&mut self, finding: Finding) {
        match finding {
            Finding::Verdict(verdict) => self.verdicts.push(verdict),
            Finding::Skipped(row) => self.skipped.push(row),
            Finding::UnknownColumn(name) => self.unknown_columns.push(name),
            Finding::Warning(_) => {}
        }
    }
}

/// `JUnit` XML with a test suite for each report.
#[deprecated(note = "use `Junit` with `Finding::add_to`")]
pub fn junit(reports: &[Report]) -> io::Result<String> {
    let mut document = Junit::new("cordic35 check");
    for report in reports {
        let verdicts = report.verdicts.iter().cloned().map(Finding::Verdict);
        let mut findings = verdicts.chain(report.skipped.iter().cloned().map(Finding::Skipped));
        findings.try_for_each(|finding| finding.add_to(&mut document, &report.name))?;
    }
    let mut xml = Vec::new();
    document.write(&mut xml)?;
    String::from_utf8(xml).map_err(io::Error::other)
}
