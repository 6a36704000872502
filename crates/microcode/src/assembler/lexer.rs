//! A line of source as tokens.

use cordic35_files::quoted;

use super::fault::Fault;
use crate::notation::{continues_name, is_name};

/// Far more than any statement has. It keeps a file of one endless line from filling the memory.
const MOST_TOKENS: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// A word that starts with a point: a directive, or a local label.
    Directive,
    Number(u16),
    /// Text between double quotes.
    Quoted,
    Sign,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: String,
    pub(super) column: usize,
    /// Whether it is a label that belongs to another label or to a macro.
    pub(super) is_local: bool,
}

impl Token {
    pub(super) fn is(&self, text: &str) -> bool {
        self.kind != Kind::Quoted && self.text.eq_ignore_ascii_case(text)
    }

    /// The text in lower case, by which names are looked up.
    pub(super) fn key(&self) -> String {
        self.text.to_ascii_lowercase()
    }

    pub(super) fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(self.column, cause)
    }

    /// This local label under its full name, `owner.label`.
    pub(super) fn local_to(&self, owner: &str) -> Self {
        Self {
            kind: Kind::Name,
            text: format!("{owner}.{}", self.text.trim_start_matches('.')),
            column: self.column,
            is_local: true,
        }
    }

    /// A warning for a decimal number that is padded as traces and listings pad octal ones.
    pub(super) fn looks_octal(&self) -> Option<Fault> {
        let Kind::Number(decimal) = self.kind else {
            return None;
        };
        let octal = u16::from_str_radix(self.text.strip_prefix('0')?, 8).ok()?;
        (octal != decimal).then(|| {
            self.fault(format!(
                "{} is read as decimal {decimal}; if it is octal, write `@{octal:o}`",
                quoted(&self.text)
            ))
        })
    }
}

/// Splits a line into its tokens and the text of its comment.
pub(super) fn split(line: &str) -> Result<(Vec<Token>, &str), Fault> {
    let mut tokens = Vec::new();
    let (mut rest, mut column) = (line, 1);
    while let Some(first) = rest.chars().next() {
        if tokens.len() == MOST_TOKENS {
            let cause = format!("a line may have {MOST_TOKENS} names, numbers and signs");
            return Err(Fault::new(column, cause));
        }
        let after = &rest[first.len_utf8()..];
        let (kind, length) = match first {
            ';' => return Ok((tokens, after.trim())),
            '"' => {
                let end = after
                    .find('"')
                    .ok_or_else(|| Fault::new(column, "the closing `\"` is missing"))?;
                (Kind::Quoted, end + 2)
            }
            _ if first == '@' || continues_name(first) => {
                let length = 1 + after.find(|c| !continues_name(c)).unwrap_or(after.len());
                (
                    word_kind(&rest[..length]).map_err(|cause| Fault::new(column, cause))?,
                    length,
                )
            }
            _ if rest.starts_with("->") || rest.starts_with(">=") => (Kind::Sign, 2),
            _ => (Kind::Sign, first.len_utf8()),
        };
        let text = &rest[..length];
        if !first.is_whitespace() {
            tokens.push(Token {
                kind,
                text: text.trim_matches('"').to_owned(),
                column,
                is_local: false,
            });
        }
        column += text.chars().count();
        rest = &rest[length..];
    }
    Ok((tokens, ""))
}

fn word_kind(word: &str) -> Result<Kind, String> {
    if is_name(word) {
        return Ok(Kind::Name);
    } else if word.starts_with('.') {
        return Ok(Kind::Directive);
    }
    let hexadecimal = ["0x", "0X", "$"]
        .iter()
        .find_map(|prefix| word.strip_prefix(prefix));
    let (digits, radix, base) = match (word.strip_prefix('@'), hexadecimal) {
        (Some(digits), _) => (digits, 8, "an octal"),
        (_, Some(digits)) => (digits, 16, "a hexadecimal"),
        _ => (word, 10, "a decimal"),
    };
    u16::from_str_radix(digits, radix)
        .map(Kind::Number)
        .map_err(|error| match error.kind() {
            std::num::IntErrorKind::PosOverflow => format!("{} is too large", quoted(word)),
            _ => format!("{} is not {base} number", quoted(word)),
        })
}
