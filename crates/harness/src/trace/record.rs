//! One line of a text or JSON Lines trace: an instruction, and what it changed.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::marks::contrast;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Record {
    pub(super) word: u64,
    pub(super) address: String,
    pub(super) label: Option<String>,
    /// The text format leaves it out.
    pub(super) opcode: Option<String>,
    pub(super) instruction: String,
    /// The new value of each part of the state that changed, by its name.
    pub(super) changed: BTreeMap<String, String>,
    /// We write none, but a user may add one.
    #[serde(default, skip_serializing, rename = "comment")]
    pub(super) _comment: serde::de::IgnoredAny,
}

impl Record {
    /// Reads a line of either format. `None` if it is some other text.
    pub(super) fn read(line: &str) -> Option<Self> {
        if line.trim_start().starts_with('{') {
            return serde_json::from_str(line).ok();
        }
        let mut tokens = line.split_whitespace().peekable();
        let word = tokens.next()?.parse().ok()?;
        let is_address = |token: &&str| token.len() == 4 && u16::from_str_radix(token, 8).is_ok();
        let address = tokens.next().filter(is_address)?.to_owned();
        let label = tokens.next_if(|token| token.ends_with(':'));
        let (mut instruction, mut changed) = (Vec::new(), BTreeMap::new());
        for token in tokens {
            // In `if p # 3` the sign means "is not".
            let is_unequal_sign = matches!(instruction[..], ["if", _]) && token == "#";
            if (token.starts_with([';', '#']) || token.starts_with("//")) && !is_unequal_sign {
                break;
            }
            match token.split_once('=') {
                Some((name, value)) if !name.is_empty() && !value.is_empty() => {
                    if changed.insert(name.to_owned(), value.to_owned()).is_some() {
                        return None;
                    }
                }
                _ => instruction.push(token),
            }
        }
        (!instruction.is_empty()).then(|| Self {
            word,
            address,
            label: label.map(|label| label.trim_end_matches(':').to_owned()),
            opcode: None,
            instruction: instruction.join(" "),
            changed,
            _comment: serde::de::IgnoredAny,
        })
    }

    /// Lines that show how the machine did something else in `actual`, if it did.
    pub(super) fn difference(&self, actual: &Self) -> Option<String> {
        let records = [self, actual];
        let opcodes = self.opcode.as_ref().zip(actual.opcode.as_ref());
        let (what, [expected, found]) = if self.word != actual.word {
            ("word", records.map(|record| record.word.to_string()))
        } else if self.address != actual.address {
            ("address", records.map(|record| record.address.clone()))
        } else if !is_same_instruction(&self.instruction, &actual.instruction) {
            ("executed", records.map(|record| record.instruction.clone()))
        } else if let Some((expected, found)) = opcodes.filter(|(left, right)| left != right) {
            ("opcode", [expected.clone(), found.clone()])
        } else {
            let mut names = self.changed.keys().chain(actual.changed.keys());
            let name = names.find(|&name| self.changed.get(name) != actual.changed.get(name))?;
            let values = records.map(|record| record.changed.get(name).cloned());
            (
                name.as_str(),
                values.map(|value| value.unwrap_or_else(|| "unchanged".to_owned())),
            )
        };
        Some(contrast(what, &expected, &found))
    }
}

/// A jump to a label matches any jump of its kind. Where it led shows in the next line's address.
fn is_same_instruction(first: &str, second: &str) -> bool {
    let is_label = |target: &str| !target.starts_with(|c: char| c == '@' || c.is_ascii_digit());
    let is_same_jump = |jump: &&str| {
        let targets = first.strip_prefix(jump).zip(second.strip_prefix(jump));
        targets.is_some_and(|(first, second)| is_label(first) || is_label(second))
    };
    first == second || ["go to ", "jsb ", "select rom "].iter().any(is_same_jump)
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            word,
            address,
            instruction,
            ..
        } = self;
        let label = self
            .label
            .as_ref()
            .map_or(String::new(), |label| format!("{label}:"));
        let width = if self.changed.is_empty() { 0 } else { 32 };
        write!(f, "{word:6}  {address}  {label:20} {instruction:width$}")?;
        self.changed
            .iter()
            .try_for_each(|(name, value)| write!(f, " {name}={value}"))
    }
}
