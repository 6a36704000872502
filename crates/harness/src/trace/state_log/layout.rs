//! How a line of a log is cut into named cells.

const DELIMITERS: [char; 4] = ['\t', ',', ';', '|'];

pub(super) enum Layout {
    /// Cells under a line of names, separated by the delimiter, or by spaces if there is none.
    Table {
        names: Vec<String>,
        delimiter: Option<char>,
    },
    /// `name=value` or `name: value`, as `$display` often prints. It holds the `=` or `:`.
    Pairs(char),
    JsonLines,
}

impl Layout {
    /// The layouts that a log may have if `line` is its first.
    ///
    /// Both kinds of pair are tried, since an instruction's text may contain `=` or `:` as well.
    pub(super) fn candidates(line: &str) -> Vec<Self> {
        let line = line.trim().trim_start_matches(['#', '/']);
        if line.starts_with('{') {
            vec![Self::JsonLines]
        } else if line.contains('=')
            || line.contains(": ")
            || (line.contains(':') && !line.contains('['))
        {
            vec![Self::Pairs(':'), Self::Pairs('=')]
        } else {
            let delimiter = delimiter_of(line);
            let names = split(line, delimiter);
            // In `pc[7:0]` the colon is part of a name, and in `a[w] P:3` it makes a pair.
            vec![Self::Table { names, delimiter }, Self::Pairs(':')]
        }
    }

    /// The names in a line that opens this layout.
    pub(super) fn names(&self, line: &str) -> Vec<String> {
        match self {
            Self::Table { names, .. } => names.clone(),
            _ => (self.cells(line).into_iter().map(|(name, _)| name)).collect(),
        }
    }

    /// Each name, with its value's text.
    pub(super) fn cells(&self, line: &str) -> Vec<(String, String)> {
        match self {
            Self::Table { names, delimiter } => names
                .iter()
                .cloned()
                .zip(split(line.trim(), *delimiter))
                .collect(),
            Self::Pairs(sign) => {
                let pieces: Vec<_> = line
                    .split(*sign)
                    .map(|piece| split(&piece.replace(DELIMITERS, " "), None))
                    .collect();
                let pair = |around: &[Vec<String>]| {
                    Some((around[0].last()?.clone(), around[1].first()?.clone()))
                };
                let is_named = |(name, _): &(String, _)| !name.starts_with(char::is_numeric);
                (pieces.windows(2).filter_map(pair).filter(is_named)).collect()
            }
            Self::JsonLines => {
                let object: serde_json::Map<_, _> = serde_json::from_str(line).unwrap_or_default();
                let text = |value| match value {
                    serde_json::Value::String(text) => text,
                    serde_json::Value::Bool(truth) => u8::from(truth).to_string(),
                    other => format!("'d{other}"),
                };
                object
                    .into_iter()
                    .map(|(name, value)| (name, text(value)))
                    .collect()
            }
        }
    }
}

/// The cell that a name such as `3` stands for: the third of the line.
pub(super) fn numbered_cell(line: &str, name: &str) -> Option<String> {
    let index = name.parse::<usize>().ok()?.checked_sub(1)?;
    let cells = split(line.trim(), delimiter_of(line));
    Some(cells.get(index)?.trim_end_matches(':').to_owned())
}

fn delimiter_of(line: &str) -> Option<char> {
    DELIMITERS
        .into_iter()
        .find(|&delimiter| line.contains(delimiter))
}

fn split(line: &str, delimiter: Option<char>) -> Vec<String> {
    let mut is_quoted = false;
    let is_separator = |character: char| {
        is_quoted ^= character == '"';
        !is_quoted
            && delimiter.map_or(character.is_whitespace(), |delimiter| {
                character == delimiter
            })
    };
    let cells = line
        .split(is_separator)
        .filter(|cell| delimiter.is_some() || !cell.is_empty());
    cells
        .map(|cell| cell.trim().trim_matches('"').to_owned())
        .collect()
}
