//! Suites that users write in RON.

use cordic35_calculator::Setup;
use cordic35_files::{InputError, from_versioned_ron};
use ron::value::RawValue;
use serde::Deserialize;

use crate::Column;
use super::case::{Case, outcomes};
use super::{Edit, RegressionFile};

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

/// Refreshes the values that a case has. One with none gains the display, X and blinking.
pub(super) fn record(file: &RegressionFile, setup: &Setup) -> Result<Vec<Edit>, InputError> {
    let cases = unchecked_cases(file)?;
    let mut edits = Vec::new();
    for ((case, outcome), source) in cases
        .iter()
        .zip(outcomes(file, &cases, setup)?)
        .zip(sources(file)?)
    {
        let mut columns: Vec<_> = case.expected.iter().map(|(column, _)| *column).collect();
        if columns.is_empty() {
            columns = vec![Column::Display, Column::C, Column::Blinking];
            columns.retain(|column| column.is_meaningful(&outcome));
        } else if case
            .expected
            .iter()
            .all(|(column, value)| column.of(&outcome).to_string() == *value)
        {
            continue;
        }
        let mut fields = Vec::from_iter(case.name.iter().map(|name| format!("name: {name:?}")));
        fields.push(format!("keys: {:?}", case.keys));
        fields.extend(columns.into_iter().map(|column| match column {
            Column::Blinking => format!("blinking: {}", outcome.blinking),
            Column::Words => format!("words: {}", outcome.words),
            _ => format!("{}: {:?}", column.name(), column.of(&outcome).to_string()),
        }));
        edits.push((file.span(source), format!("({})", fields.join(", "))));
    }
    Ok(edits)
}
