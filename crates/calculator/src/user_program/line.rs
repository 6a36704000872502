//! One line of a listing, after its number: a code, a name or both, in either order, and a remark.
//!
//! ```text
//! ENTER 41        41 : ENTER        35 00 g LastX        STO 5 33 05 keep the rate
//! ```

use cordic35_chipset::KeyCode;
use cordic35_files::quoted;

use super::codes::Codes;
use crate::script::parse_script;

/// The most words that a name is spread over, as in `g x <= y 12`.
const LONGEST_NAME: usize = 6;

/// What a line was found to hold.
pub(super) struct Reading<'a> {
    pub(super) keys: Vec<KeyCode>,
    /// Whether a code and a name say the same.
    pub(super) is_confirmed: bool,
    /// Whether a code stands with no name that is known.
    pub(super) is_code_alone: bool,
    /// The words after those.
    pub(super) remark: &'a [&'a str],
}

/// A line's words, without its comment and the marks between its columns.
pub(super) fn words(line: &str) -> Vec<&str> {
    // A spreadsheet may put semicolons between the columns. Elsewhere one starts a comment.
    let has_columns = line
        .trim_start_matches(|c: char| c.is_ascii_digit())
        .starts_with(';')
        && !line.starts_with(';');
    let line = if has_columns {
        line
    } else {
        line.split(';').next().unwrap_or_default()
    };
    let words = line.split(|c: char| c.is_whitespace() || ",;|:\"".contains(c));
    let words = words.filter(|word| !word.is_empty());
    words
        .take_while(|word| !word.starts_with('#') && !word.starts_with("//"))
        .collect()
}

/// Reads the words of a line. `shift` is the shift key of the step before, if that is one.
pub(super) fn read<'a>(
    codes: &Codes<'_>,
    shift: Option<KeyCode>,
    words: &'a [&'a str],
) -> Result<Reading<'a>, String> {
    let line = Line { codes, shift };
    let reading = |keys, is_confirmed, is_code_alone, used: usize| Reading {
        keys,
        is_confirmed,
        is_code_alone,
        remark: &words[used..],
    };
    for (code, length) in line.codes_at(words) {
        let mut names = line.names_at(&words[length..]).into_iter();
        if let Some((_, more)) = names.find(|(name, _)| *name == code) {
            return Ok(reading(code, true, false, length + more));
        }
    }
    let names = line.names_at(words);
    for (name, length) in &names {
        let mut codes = line.codes_at(&words[*length..]).into_iter();
        if let Some((_, more)) = codes.find(|(code, _)| code == name) {
            return Ok(reading(name.clone(), true, false, length + more));
        }
        // A spreadsheet drops the zero of a digit's code.
        if words[0].len() == 1 && name.len() == 1 && words.get(1) == words.first() {
            return Ok(reading(name.clone(), true, false, 2));
        }
    }
    if let Some((code, length)) = line.codes_at(words).into_iter().next() {
        return match line.names_at(&words[length..]).first() {
            Some((name, more)) => {
                Err(line.disagreement(&words[length..length + more], name, &code))
            }
            None => Ok(reading(code, false, true, length)),
        };
    }
    for (name, length) in names
        .iter()
        .rev()
        .filter(|(name, _)| codes.split(name).is_ok())
    {
        if let Some((code, _)) = line.codes_at(&words[*length..]).first() {
            return Err(line.disagreement(&words[..*length], name, code));
        }
    }
    match names.into_iter().next() {
        Some((name, length)) => Ok(reading(name, false, false, length)),
        None => Err(match words.first().map(|word| line.keys(word, shift)) {
            Some(Err(cause)) => cause,
            _ => "there is no key's code or name here".to_owned(),
        }),
    }
}

struct Line<'a> {
    codes: &'a Codes<'a>,
    shift: Option<KeyCode>,
}

impl Line<'_> {
    /// Each run of codes that `words` start with, longest first: its keys, and how many words it is.
    fn codes_at(&self, words: &[&str]) -> Vec<(Vec<KeyCode>, usize)> {
        let (mut keys, mut runs) = (Vec::new(), Vec::new());
        for more in words
            .iter()
            .map_while(|word| self.codes.keys_of(word))
            .take(LONGEST_NAME)
        {
            keys.extend(more);
            runs.insert(0, (keys.clone(), runs.len() + 1));
        }
        runs
    }

    /// Each way to read the start of `words` as names, longest first. After a shift key, a name is
    /// first taken for the shifted function, and then for keys of its own.
    fn names_at(&self, words: &[&str]) -> Vec<(Vec<KeyCode>, usize)> {
        let shifts = Vec::from_iter(self.shift.map(Some).into_iter().chain([None]));
        let readings = |length: usize| {
            let name = words[..length].join(" ");
            let keys = shifts
                .iter()
                .filter_map(|&shift| self.keys(&name, shift).ok());
            Vec::from_iter(
                keys.filter(|keys| !keys.is_empty())
                    .map(|keys| (keys, length)),
            )
        };
        (1..=words.len().min(LONGEST_NAME))
            .rev()
            .flat_map(readings)
            .collect()
    }

    fn keys(&self, name: &str, shift: Option<KeyCode>) -> Result<Vec<KeyCode>, String> {
        let model = self.codes.model;
        let before = shift.map(|shift| model.key_name(shift)).unwrap_or_default();
        let keys = parse_script(model, &format!("{before} {name}")).map_err(|error| error.cause)?;
        // `f` and then `-1` would join into the one key f⁻¹.
        let own = keys.strip_prefix(shift.as_slice());
        own.map(<[_]>::to_vec)
            .ok_or_else(|| format!("{} cannot follow {before}", quoted(name)))
    }

    fn disagreement(&self, name: &[&str], named: &[KeyCode], coded: &[KeyCode]) -> String {
        let [named, coded] = [named, coded].map(|keys| self.codes.code_of(keys));
        let name = quoted(&name.join(" "));
        format!("the name and the code disagree: {name} has the code {named}, not {coded}")
    }
}
