//! Results in the form that CI servers read.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{self, BufWriter, Read, Seek, Write};

use cordic35_files::printable;
use tempfile::SpooledTempFile;

/// Beyond this size the cases are kept in a temporary file.
const BYTES_IN_MEMORY: usize = 1 << 20;
const NAME_FILTER_BITS: usize = 1 << 24;
const NUMBERED: &str = "(case ";

/// A `JUnit` XML document that is built a case at a time, in constant memory.
///
/// Any text is safe to give it. A case whose name was used before gets its number after it.
pub struct Junit {
    name: String,
    suites: Vec<Suite>,
    /// The totals come first in the document, so the cases are kept here until the end.
    cases: BufWriter<SpooledTempFile>,
    case_count: u64,
    /// A bit for each hash of a name. A chance collision only adds a needless number.
    names_seen: Vec<u8>,
}

#[derive(Default)]
struct Suite {
    name: String,
    tests: u64,
    skipped: u64,
    failures: u64,
    errors: u64,
    /// The length of its cases' XML.
    bytes: u64,
}

impl Junit {
    /// An empty document, named after the command that makes it.
    pub fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            suites: Vec::new(),
            cases: BufWriter::new(SpooledTempFile::new(BYTES_IN_MEMORY)),
            case_count: 0,
            names_seen: vec![0; NAME_FILTER_BITS / 8],
        }
    }

    /// Adds a case that passed. Consecutive cases with the same `suite` are grouped.
    pub fn passed(&mut self, suite: &str, name: &str) -> io::Result<()> {
        self.add(suite, name, None).map(drop)
    }

    /// Adds a case that failed, with a `message` of one line and `details` of any length.
    pub fn failed(
        &mut self,
        suite: &str,
        name: &str,
        message: &str,
        details: &str,
    ) -> io::Result<()> {
        let (message, details) = (escaped(message), escaped(details));
        let child = format!(r#"<failure message="{message}">{details}</failure>"#);
        self.add(suite, name, Some(&child))?.failures += 1;
        Ok(())
    }

    /// Adds a case for a file that was refused, or a run that could not finish.
    pub fn error(&mut self, suite: &str, name: &str, message: &str) -> io::Result<()> {
        let (summary, details) = (
            escaped(message.lines().next().unwrap_or("")),
            escaped(message),
        );
        let child = format!(r#"<error message="{summary}">{details}</error>"#);
        self.add(suite, name, Some(&child))?.errors += 1;
        Ok(())
    }

    /// Adds a case that was not run, and the reason.
    pub fn skipped(&mut self, suite: &str, name: &str, message: &str) -> io::Result<()> {
        let child = format!(r#"<skipped message="{}"/>"#, escaped(message));
        self.add(suite, name, Some(&child))?.skipped += 1;
        Ok(())
    }

    fn add(&mut self, suite: &str, name: &str, child: Option<&str>) -> io::Result<&mut Suite> {
        let name = escaped(&self.distinct(name));
        let opening = format!(
            r#"        <testcase name="{name}" classname="{}""#,
            escaped(suite)
        );
        let element = match child {
            None => format!("{opening}/>\n"),
            Some(child) => format!("{opening}>\n            {child}\n        </testcase>\n"),
        };
        self.cases.write_all(element.as_bytes())?;
        let current = self.suites.pop_if(|last| last.name == suite);
        let current = self.suites.push_mut(current.unwrap_or_else(|| Suite {
            name: suite.to_owned(),
            ..Suite::default()
        }));
        current.tests += 1;
        current.bytes += element.len() as u64;
        Ok(current)
    }

    /// Makes a name unique. CI servers merge cases of one name, and a pass could then hide a failure.
    fn distinct(&mut self, name: &str) -> String {
        self.case_count += 1;
        let name = printable(name)
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&name);
        let bit = hash as usize % NAME_FILTER_BITS;
        let (byte, mask) = (&mut self.names_seen[bit / 8], 1 << (bit % 8));
        let is_taken = *byte & mask != 0;
        *byte |= mask;
        if is_taken || name.is_empty() || name.contains(NUMBERED) {
            format!("{name} {NUMBERED}{})", self.case_count)
                .trim_start()
                .to_owned()
        } else {
            name
        }
    }

    /// Writes the document.
    pub fn write(self, out: &mut impl Write) -> io::Result<()> {
        let total = |count: fn(&Suite) -> u64| self.suites.iter().map(count).sum::<u64>();
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(
            out,
            r#"<testsuites name="{}" tests="{}" skipped="{}" failures="{}" errors="{}">"#,
            escaped(&self.name),
            self.case_count,
            total(|suite| suite.skipped),
            total(|suite| suite.failures),
            total(|suite| suite.errors),
        )?;
        let mut cases = self.cases.into_inner()?;
        cases.rewind()?;
        for suite in &self.suites {
            writeln!(
                out,
                r#"    <testsuite name="{}" tests="{}" skipped="{}" errors="{}" failures="{}">"#,
                escaped(&suite.name),
                suite.tests,
                suite.skipped,
                suite.errors,
                suite.failures,
            )?;
            io::copy(&mut (&mut cases).take(suite.bytes), out)?;
            writeln!(out, "    </testsuite>")?;
        }
        writeln!(out, "</testsuites>")
    }
}

fn escaped(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}
