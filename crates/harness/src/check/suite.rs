//! Suites that users write in RON.

use std::ops::Range;

use cordic35_calculator::Setup;
use cordic35_files::{InputError, SavedLine, SizeLimit, from_ron, from_versioned_ron};
use ron::value::RawValue;
use serde::Deserialize;

use super::case::{Case, Runner, no_cases};
use super::expectation::{Expectation, is_as_it_reads};
use super::number::DecimalMarks;
use super::report::Finding;
use super::source::{Revision, Source};
use crate::Column;

const VERSION: u32 = 1;
pub(super) const SUITE_LIMIT: SizeLimit = SizeLimit::mib(256);

#[derive(Deserialize)]
#[serde(rename = "Suite", deny_unknown_fields)]
struct Contents {
    #[serde(rename = "version")]
    _version: u32,
    rom: Option<String>,
    cases: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(rename = "Case", deny_unknown_fields)]
struct Entry {
    name: Option<String>,
    keys: String,
    display: Option<String>,
    c: Option<String>,
    d: Option<String>,
    e: Option<String>,
    f: Option<String>,
    m: Option<String>,
    blinking: Option<bool>,
    words: Option<u64>,
}

impl Entry {
    /// In the order of [`Column::ALL`], as a table would have them.
    fn values(&self) -> [Option<String>; 8] {
        [
            self.display.clone(),
            self.c.clone(),
            self.d.clone(),
            self.e.clone(),
            self.f.clone(),
            self.m.clone(),
            self.blinking.map(|blinking| blinking.to_string()),
            self.words.map(|words| words.to_string()),
        ]
    }
}

/// The text of each value in a case.
#[derive(Deserialize)]
#[serde(rename = "Case")]
struct Written<'a> {
    #[serde(borrow)]
    keys: &'a RawValue,
    display: Option<&'a RawValue>,
    c: Option<&'a RawValue>,
    d: Option<&'a RawValue>,
    e: Option<&'a RawValue>,
    f: Option<&'a RawValue>,
    m: Option<&'a RawValue>,
    blinking: Option<&'a RawValue>,
    words: Option<&'a RawValue>,
}

/// Whether a file's first line after its `#` comments opens RON, and is not a table's title.
pub(super) fn recognises(line: &str) -> bool {
    let line = line.trim();
    let is_end = |rest: &str| rest.is_empty() || rest.starts_with("//") || rest.starts_with("/*");
    let named = line.strip_prefix("Suite").map(str::trim_start);
    let Some(fields) = named.unwrap_or(line).strip_prefix('(').map(str::trim_start) else {
        return is_end(named.unwrap_or(line));
    };
    is_end(fields)
        || ["version", "rom", "cases"]
            .iter()
            .any(|field| fields.starts_with(field))
}

pub(super) struct Suite<'a> {
    source: &'a Source,
    text: String,
    /// Each line that is not empty, with the index in `text` at which it starts.
    lines: Vec<(usize, SavedLine)>,
    contents: Contents,
}

impl<'a> Suite<'a> {
    pub(super) fn read(source: &'a Source) -> Result<Self, InputError> {
        source.check_size(SUITE_LIMIT)?;
        let (mut text, mut lines) = (String::new(), Vec::new());
        for line in source.lines(SUITE_LIMIT)? {
            let (start, line) = (text.len(), line?);
            if !line.bytes.is_empty() {
                text += &line.text();
                lines.push((start, line));
            }
            text.push('\n');
        }
        let contents = from_versioned_ron(&source.name, &text, VERSION)?;
        Ok(Self {
            source,
            text,
            lines,
            contents,
        })
    }

    pub(super) fn rom(self) -> Option<String> {
        self.contents.rom
    }

    /// Where a slice of the text lies in it.
    fn span(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr() as usize - self.text.as_ptr() as usize;
        start..start + part.len()
    }

    /// The entry of `lines` that holds a byte of the text.
    fn line_at(&self, index: usize) -> &(usize, SavedLine) {
        &self.lines[self.lines.partition_point(|(start, _)| *start <= index) - 1]
    }

    /// The file's offset of a byte of the text.
    fn offset(&self, index: usize) -> u64 {
        let (start, line) = self.line_at(index);
        line.offset_of(index - start)
    }

    /// The text of each case, which gives its line and lets it be rewritten alone.
    fn case_texts(&self) -> Result<Vec<&str>, InputError> {
        #[derive(Deserialize)]
        struct Suite<'a> {
            #[serde(borrow)]
            cases: Vec<&'a RawValue>,
        }
        let suite: Suite<'_> = ron::from_str(&self.text)
            .map_err(|error| self.source.fault(error.span.start.line, error.code))?;
        Ok(suite
            .cases
            .into_iter()
            .map(|case| case.trim().get_ron())
            .collect())
    }

    /// The cases, expecting nothing yet.
    fn cases<E: From<InputError>>(
        &self,
        setup: &Setup,
        report: &mut impl FnMut(Finding) -> Result<(), E>,
    ) -> Result<Vec<Case>, E> {
        let mut cases = Vec::new();
        for (entry, text) in self.contents.cases.iter().zip(self.case_texts()?) {
            let line = self.line_at(self.span(text).start).1.number;
            let case = Case::new(
                self.source,
                setup.model(),
                line,
                entry.name.as_deref(),
                &entry.keys,
            )?;
            case.warnings(self.source).try_for_each(&mut *report)?;
            cases.push(case);
        }
        if cases.is_empty() {
            Err(no_cases(self.source).into())
        } else {
            Ok(cases)
        }
    }

    pub(super) fn check<E: From<InputError>>(
        &self,
        setup: &Setup,
        ignored: &[Column],
        report: &mut impl FnMut(Finding) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut cases = self.cases(setup, report)?;
        for (case, entry) in cases.iter_mut().zip(&self.contents.cases) {
            for (column, text) in Column::ALL.into_iter().zip(entry.values()) {
                let expectation =
                    text.map(|text| Expectation::read(column, &text, DecimalMarks::default));
                case.expected
                    .extend(expectation.transpose().map_err(|cause| {
                        self.source
                            .fault(case.line, cause.explained(self.source.option_names))
                    })?);
            }
        }
        let mut results = cases.iter().zip(Runner::new(setup).run(&cases));
        results.try_for_each(|(case, result)| {
            report(Finding::Verdict(case.verdict(
                self.source,
                &result,
                ignored,
            )))
        })
    }

    /// Refreshes each value in its place. A case with none gains the display, X and blinking.
    pub(super) fn record<E: From<InputError>>(
        &self,
        setup: &Setup,
        revision: &mut Revision<'_>,
        report: &mut impl FnMut(Finding) -> Result<(), E>,
    ) -> Result<(), E> {
        let cases = self.cases(setup, report)?;
        let results = cases.iter().zip(Runner::new(setup).run(&cases));
        for ((entry, text), (case, result)) in self
            .contents
            .cases
            .iter()
            .zip(self.case_texts()?)
            .zip(results)
        {
            let actual = result.map_err(|stall| self.source.fault(case.line, stall))?;
            let outcome = &actual.outcome;
            let Written {
                keys,
                display,
                c,
                d,
                e,
                f,
                m,
                blinking,
                words,
            } = from_ron(&self.source.name, text)?;
            let written = [display, c, d, e, f, m, blinking, words];
            let span = |value: &RawValue| self.span(value.trim().get_ron());
            let is_as_it_reads = entry.display.as_deref().is_some_and(is_as_it_reads);
            let spelt = |column: Column| match column {
                Column::Blinking => outcome.blinking.to_string(),
                Column::Words => outcome.words.to_string(),
                // Nothing else in the case would say that it blinks.
                Column::Display
                    if outcome.blinking && entry.blinking.is_none() && is_as_it_reads =>
                {
                    format!("\"{}\"", actual.displayed())
                }
                _ => format!("\"{}\"", column.of(outcome)),
            };
            let mut edits = Vec::new();
            if written.iter().all(Option::is_none) {
                let columns = [Column::Display, Column::C, Column::Blinking].into_iter();
                let fields = columns
                    .filter(|column| column.is_meaningful(outcome))
                    .map(|column| format!(", {}: {}", column.name(), spelt(column)));
                edits.push((span(keys).end..span(keys).end, fields.collect()));
            }
            for ((column, value), old) in Column::ALL.into_iter().zip(written).zip(entry.values()) {
                let old =
                    old.and_then(|old| Expectation::read(column, &old, DecimalMarks::default).ok());
                if old.is_none_or(|old| old.mismatch(&actual, entry.blinking.is_some()).is_some()) {
                    edits.extend(value.map(|value| (span(value), spelt(column))));
                }
            }
            edits.sort_by_key(|(span, _)| span.start);
            for (span, text) in edits {
                revision.replace(self.offset(span.start)..self.offset(span.end), &text)?;
            }
        }
        Ok(())
    }
}
