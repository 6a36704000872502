//! Suites that users write in RON.

use cordic35_calculator::Setup;
use cordic35_files::{InputError, from_ron, from_versioned_ron};
use ron::value::RawValue;
use serde::Deserialize;

use super::case::{Case, outcomes};
use super::{Edit, RegressionFile};
use crate::Column;

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Suite {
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

fn parse(file: &RegressionFile) -> Result<Suite, InputError> {
    from_versioned_ron(&file.name, &file.text, VERSION)
}

/// The text of each case, which gives its line and lets it be rewritten alone.
fn sources(file: &RegressionFile) -> Result<Vec<&str>, InputError> {
    #[derive(Deserialize)]
    struct Suite<'a> {
        #[serde(borrow)]
        cases: Vec<&'a RawValue>,
    }
    let suite: Suite<'_> =
        ron::from_str(&file.text).map_err(|error| file.fault(error.span.start.line, error.code))?;
    Ok(suite
        .cases
        .into_iter()
        .map(|case| case.trim().get_ron())
        .collect())
}

pub(super) fn rom(file: &RegressionFile) -> Result<Option<String>, InputError> {
    Ok(parse(file)?.rom)
}

/// The cases, with their values as written.
fn unchecked_cases(file: &RegressionFile) -> Result<Vec<Case>, InputError> {
    let (mut line, mut counted) = (1, 0);
    let case = |(entry, source): (Entry, &str)| {
        let start = file.span(source).start;
        line += file.text[counted..start].matches('\n').count();
        counted = start;
        let blinking = entry
            .blinking
            .map(|blinking| u8::from(blinking).to_string());
        let words = entry.words.map(|words| words.to_string());
        let values = [
            entry.display,
            entry.c,
            entry.d,
            entry.e,
            entry.f,
            entry.m,
            blinking,
            words,
        ];
        let expected = Column::ALL
            .into_iter()
            .zip(values)
            .filter_map(|(column, value)| Some((column, value?)));
        Case {
            line,
            name: entry.name,
            keys: entry.keys,
            expected: expected.collect(),
        }
    };
    Ok(parse(file)?
        .cases
        .into_iter()
        .zip(sources(file)?)
        .map(case)
        .collect())
}

pub(super) fn cases(file: &RegressionFile) -> Result<Vec<Case>, InputError> {
    let mut cases = unchecked_cases(file)?;
    for case in &mut cases {
        for (column, value) in &mut case.expected {
            *value = column
                .read(value)
                .map_err(|cause| file.fault(case.line, cause))?;
        }
    }
    Ok(cases)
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

/// Refreshes each value in its place. A case with none gains the display, X and blinking.
pub(super) fn record(file: &RegressionFile, setup: &Setup) -> Result<Vec<Edit>, InputError> {
    let cases = unchecked_cases(file)?;
    let mut edits = Vec::new();
    for (outcome, source) in outcomes(file, &cases, setup)?.iter().zip(sources(file)?) {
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
        } = from_ron(&file.name, source)?;
        let written = [display, c, d, e, f, m, blinking, words];
        let span = |value: &RawValue| file.span(value.trim().get_ron());
        let actual = |column: Column| match column {
            Column::Blinking => outcome.blinking.to_string(),
            Column::Words => outcome.words.to_string(),
            _ => format!("\"{}\"", column.of(outcome)),
        };
        if written.iter().all(Option::is_none) {
            let columns = [Column::Display, Column::C, Column::Blinking].into_iter();
            let fields = columns
                .filter(|column| column.is_meaningful(outcome))
                .map(|column| format!(", {}: {}", column.name(), actual(column)));
            edits.push((span(keys).end..span(keys).end, fields.collect()));
        }
        let values = Column::ALL.into_iter().zip(written);
        edits.extend(values.filter_map(|(column, value)| Some((span(value?), actual(column)))));
    }
    edits.sort_by_key(|(span, _)| span.start);
    Ok(edits)
}
