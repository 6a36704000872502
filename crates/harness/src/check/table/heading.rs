//! What each column of a table is for, told from its heading.

use crate::Column;
use crate::check::expectation::{is_error_word, is_positions, loose_number};

/// Headings for the keys, the best first. If a table has several, the others are not compared.
const KEYS: [&str; 8] = [
    "keys",
    "keystrokes",
    "keysequence",
    "keypresses",
    "keystroke",
    "key",
    "script",
    "input",
];
const OTHER_NAMES: [(Column, &[&str]); 3] = [
    (
        Column::Display,
        &[
            "disp",
            "displayed",
            "displays",
            "shows",
            "shown",
            "readout",
            "screen",
        ],
    ),
    (Column::Blinking, &["blink", "blinks", "flashing"]),
    (Column::Words, &["wordcount", "wordtimes"]),
];
/// Alone these mean X, and beside a column's name they change nothing.
const RESULT_WORDS: [&str; 7] = [
    "expected", "expect", "results", "result", "answers", "answer", "output",
];
/// These may stand beside a column's name, as in `register C`.
const FILLERS: [&str; 7] = [
    "register", "reg", "values", "value", "stack", "final", "correct",
];
/// A heading that contains one of these claims to hold results, but does not say which.
const RESULT_STEMS: &str = "expect result answer output outcome display blink should erwart ergebnis \
    attendu résultat esperad risultat verwacht";
/// These claim results too, if their cells are bare numbers: `published`, but not `published by`.
const CLAIM_WORDS: &str = "want wanted desired required correct right true truth exact known gold golden \
    target published printed documented stated quoted claimed predicted theoretical nominal ideal \
    official original actual observed measured recorded computed calculated got gives yields returns \
    equals solution oracle baseline soll sollwert anzeige";
/// These head results in some tables, and citations or other data in others.
const DOUBTFUL_WORDS: &str = "ref reference manual handbook book textbook spec hp hp35 hardware real \
    calculator out exp res ans val value values reading register reg lastx memory mem";
const NOTE_WORDS: &str = "note notes comment comments remark remarks";
/// These head a row's number, name or source.
const LABEL_WORDS: &str = "id no nr name title description source page section chapter date year row \
    line case step index";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Keys,
    Compared(Column),
    /// Not compared. A cell that looks like a result is refused, so that a wrong one cannot seem to pass.
    Other(Suspect),
}

/// Which cells look like results in a column that is not compared. Its heading decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Suspect {
    /// The column is headed `note`, which is how a user says that it holds no results.
    Nothing,
    /// A display's 15 positions, or a register's 14 digits.
    MachineValues,
    /// The same, in a column such as `page`, whose whole numbers may equal a result by chance.
    InALabel,
    /// Machine values, and any number that is not whole.
    Fractions,
    /// Machine values, and any number or word for an error.
    Numbers,
    /// Any text with a digit in it, and any word for an error.
    AnyDigit,
}

impl Suspect {
    pub(super) fn includes(self, cell: &str) -> bool {
        let is_digit = |character: char| character.is_ascii_digit();
        let is_machine_value = || {
            let is_display = is_positions(cell)
                && cell.contains(is_digit)
                && !cell.contains(char::is_alphabetic);
            is_display
                || (cell.len() == 14 && cell.starts_with(['0', '9']) && cell.chars().all(is_digit))
        };
        match self {
            Self::Nothing => false,
            Self::MachineValues | Self::InALabel => is_machine_value(),
            Self::Fractions => {
                is_machine_value()
                    || loose_number(cell).is_some_and(|number| number.plain().contains('.'))
            }
            Self::Numbers => {
                is_machine_value() || is_error_word(cell) || loose_number(cell).is_some()
            }
            Self::AnyDigit => cell.contains(is_digit) || is_error_word(cell),
        }
    }
}

/// The role of each heading, or `None` if none of them is that of the keys.
pub(super) fn roles(headings: &[&str]) -> Option<Vec<Role>> {
    let names: Vec<_> = headings
        .iter()
        .map(|heading| words(before_bracket(heading)).concat())
        .collect();
    let keys_at = KEYS
        .iter()
        .find_map(|keys| names.iter().position(|name| name == keys))?;
    let column = |at: usize| {
        named_column(headings[at]).or_else(|| named_column(before_bracket(headings[at])))
    };
    // Left of the keys, `x`, `y` or `value` is usually the argument.
    let is_argument =
        |at: usize| at < keys_at && matches!(&names[at][..], "x" | "y" | "z" | "t" | "value");
    let has_results = (0..names.len()).any(|at| column(at).is_some() && !is_argument(at));
    let is_x = |at: usize| matches!(column(at), Some(Column::X | Column::Display | Column::C));
    let compares_x = (0..names.len()).any(|at| is_x(at) && !is_argument(at));
    let role = |at: usize| match column(at) {
        _ if names[at] == names[keys_at] => Role::Keys,
        Some(_) if is_argument(at) && has_results => Role::Other(Suspect::MachineValues),
        Some(column) => Role::Compared(column),
        None => Role::Other(suspect(headings[at], at > keys_at, compares_x)),
    };
    Some((0..names.len()).map(role).collect())
}

fn words(heading: &str) -> Vec<String> {
    let words = heading.split(|character: char| !character.is_alphanumeric());
    words
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// `expected (degrees)` without its remark.
fn before_bracket(heading: &str) -> &str {
    let is_last = |rest: &str| rest.find([')', ']']) == rest.len().checked_sub(1);
    heading
        .split_once(['(', '['])
        .filter(|(_, rest)| is_last(rest))
        .map_or(heading, |(name, _)| name)
}

fn named_column(heading: &str) -> Option<Column> {
    // `words` drops these signs, and `√x` or `x!` would then be taken for `x`.
    if heading.contains(['%', '^', '!', '√', '±']) {
        return None;
    }
    let whole = words(heading).concat();
    let (mut name, mut means_x) = (whole.as_str(), whole == "value");
    while let Some((word, rest)) = (RESULT_WORDS.iter().chain(&FILLERS)).find_map(|word| {
        Some((
            word,
            name.strip_prefix(word)
                .or_else(|| name.strip_suffix(word))?,
        ))
    }) {
        means_x |= RESULT_WORDS.contains(word);
        name = rest;
    }
    let other = OTHER_NAMES.iter().find(|(_, names)| names.contains(&name));
    match name {
        "" => means_x.then_some(Column::X),
        _ => name.parse().ok().or(other.map(|(column, _)| *column)),
    }
}

/// `compares_x` says whether some other column of the table holds X or the display.
fn suspect(heading: &str, follows_keys: bool, compares_x: bool) -> Suspect {
    let words = words(heading);
    let name = words.concat();
    let has_any = |known: &str| {
        known
            .split(' ')
            .any(|known| words.iter().any(|word| word == known))
    };
    let has_result_stem = RESULT_STEMS.split(' ').any(|stem| name.contains(stem));
    let is_misspelt =
        |known: &str| name.len() < 16 && strsim::osa_distance(known, &name) <= known.len() / 4;
    let is_misspelt = "expected result answer display blinking words published"
        .split(' ')
        .any(is_misspelt);
    let is_register = matches!(name.as_bytes(), [] | [b'a' | b'b'] | [b'r', b'0'..=b'9']);
    // A label in a remark, as in `published, see page 12`, does not make the column a label.
    let subject = heading
        .split(['(', '[', ',', ':'])
        .next()
        .unwrap_or(heading);
    if subject.len() < heading.len()
        && let claim @ (Suspect::Numbers | Suspect::AnyDigit) = suspect(subject, false, true)
    {
        return claim;
    }
    // As in `result notes`, beside the column that holds the results themselves.
    let is_about_results = compares_x && words.len() == 2 && words[1] == "notes";
    if name == "note" || name == "notes" {
        Suspect::Nothing
    } else if is_about_results {
        Suspect::MachineValues
    } else if has_result_stem {
        if has_any(NOTE_WORDS) && compares_x {
            Suspect::Numbers
        } else {
            Suspect::AnyDigit
        }
    } else if has_any(LABEL_WORDS) && has_any(CLAIM_WORDS) {
        Suspect::Fractions
    } else if has_any(LABEL_WORDS) || (has_any("number") && !has_any(CLAIM_WORDS)) {
        Suspect::InALabel
    } else if has_any(CLAIM_WORDS) || has_any(DOUBTFUL_WORDS) || is_misspelt {
        Suspect::Numbers
    } else if words.len() == 1 && has_any(NOTE_WORDS) {
        if compares_x {
            Suspect::InALabel
        } else {
            Suspect::Fractions
        }
    } else if follows_keys && (is_register || has_any("x") || !compares_x) {
        Suspect::Numbers
    } else {
        Suspect::MachineValues
    }
}
