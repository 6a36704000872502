//! Cutting a line into words, at spaces, commas and brackets.

use cordic35_chipset::KeyCode;

use crate::model::Model;
use crate::number_text::{GROUPING_SPACES, NumberText};
use crate::spelling::{is_blank, shown};

/// What manuals and forums draw a key's outline with.
const BRACKETS: [(&str, &str); 15] = [
    ("[", "]"),
    ("(", ")"),
    ("{", "}"),
    ("<kbd>", "</kbd>"),
    ("<", ">"),
    ("⟨", "⟩"),
    ("‹", "›"),
    ("«", "»"),
    ("【", "】"),
    ("⟦", "⟧"),
    ("|", "|"),
    ("`", "`"),
    ("\"", "\""),
    ("“", "”"),
    ("‘", "’"),
];

/// Text that cannot be read, as a slice of the script, and why.
pub(super) type Refusal<'a> = (&'a str, String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Numerals,
    /// One of a key's own names.
    Key(KeyCode),
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    /// A slice of the script.
    pub(super) text: &'a str,
    pub(super) kind: Kind,
    /// Whether only spaces part it from the word before.
    pub(super) adjoins: bool,
    /// The bracket that opens just before it.
    pub(super) opens: Option<Bracket<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bracket<'a> {
    /// Its opening sign, such as `[`.
    pub(super) sign: &'static str,
    /// A slice of the script, with both signs.
    pub(super) text: &'a str,
    /// How many words it holds.
    pub(super) words: usize,
}

/// A script up to its `#`.
pub fn without_comment(script: &str) -> &str {
    script.split_once('#').map_or(script, |(keys, _)| keys)
}

/// Whether the text is digits and points, which stand for their keys one by one.
/// `1.234.567` is not: its points group the digits of one number.
pub(super) fn is_numerals(text: &str) -> bool {
    !text.is_empty()
        && (text.bytes()).all(|byte| byte.is_ascii_digit() || byte == b'.')
        && (text.find('.') == text.rfind('.') || text.parse::<NumberText>().is_err())
}

/// The words of one line, which has no comment.
pub(super) fn split<'a>(model: &Model, line: &'a str) -> Result<Vec<Word<'a>>, Refusal<'a>> {
    let mut splitter = Splitter {
        model,
        words: Vec::with_capacity(line.len() / 3),
        adjoins: false,
    };
    splitter.split(line, true)?;
    Ok(splitter.words)
}

struct Splitter<'a, 'm> {
    model: &'m Model,
    words: Vec<Word<'a>>,
    adjoins: bool,
}

impl<'a> Splitter<'a, '_> {
    fn split(&mut self, mut rest: &'a str, outermost: bool) -> Result<(), Refusal<'a>> {
        loop {
            rest = rest.trim_start_matches(is_blank);
            let chunk = first_chunk(rest);
            if chunk.is_empty() {
                return Ok(());
            }
            // A model's own names come first, whatever signs they are made of.
            let kind = self.kind(chunk);
            // At the start of a line, the comma of `,5` cannot be parting two keys.
            let is_fraction =
                self.words.is_empty() && chunk.starts_with(',') && is_numerals(&chunk[1..]);
            if kind != Kind::Other || is_fraction {
                self.push(chunk, kind);
                rest = &rest[chunk.len()..];
            } else {
                rest = self.split_chunk(rest, chunk.len(), outermost)?;
            }
        }
    }

    /// Takes the words of the first `length` bytes of `text`, which hold no space, and returns
    /// what is left. A bracket that opens among them is followed to its end.
    fn split_chunk(
        &mut self,
        text: &'a str,
        length: usize,
        outermost: bool,
    ) -> Result<&'a str, Refusal<'a>> {
        let (mut at, mut commas_part_keys) = (0, false);
        if text.starts_with(',') && is_numerals(&text[1..length]) {
            let cause = "could be a fraction or a key after a comma; write it with a point";
            return Err((text, format!("{} {cause}", shown(&text[..length]))));
        }
        while at < length {
            let rest = &text[at..];
            if rest.starts_with([',', ';']) {
                self.adjoins = false;
                at += 1;
            } else if let Some(pair) = opening(rest).filter(|_| outermost) {
                at += self.split_bracket(rest, pair)?;
            } else {
                let mut word = first_word(&text[at..length], commas_part_keys);
                if let Some(comma) = word.find(',').filter(|_| !self.keeps_commas(word)) {
                    (word, commas_part_keys) = (&word[..comma], true);
                }
                self.push(word, self.kind(word));
                at += word.len();
            }
        }
        Ok(&text[at..])
    }

    /// Takes the bracket that `text` starts with, and returns its length.
    fn split_bracket(
        &mut self,
        text: &'a str,
        (open, close): (&'static str, &str),
    ) -> Result<usize, Refusal<'a>> {
        let after = &text[open.len()..];
        // In <x<>y>, the first > is part of the name.
        let is_end =
            |&at: &usize| close != ">" || !after[at + 1..].starts_with(char::is_alphabetic);
        let mut ends = after.match_indices(close).map(|(at, _)| at);
        let Some(end) = ends.find(is_end) else {
            return Err((text, format!("this {open} has no {close} after it")));
        };
        let (inside, first) = (after[..end].trim_matches(is_blank), self.words.len());
        let whole = &text[..open.len() + end + close.len()];
        self.adjoins = false;
        if self.is_name(inside) {
            self.push(inside, self.kind(inside));
        } else {
            self.split(inside, false)?;
        }
        self.adjoins = false;
        let held = &self.words[first..];
        if held.is_empty() {
            return Err((text, format!("{} names no key", shown(whole))));
        } else if open == "("
            && held
                .iter()
                .any(|word| NumberText::recognise(word.text).is_some())
        {
            let cause = "could be a remark or a number to key in; take it out, or its brackets";
            return Err((text, format!("{} {cause}", shown(whole))));
        }
        self.words[first].opens = Some(Bracket {
            sign: open,
            text: whole,
            words: held.len(),
        });
        Ok(whole.len())
    }

    /// Whether the commas of a word belong to it, as in `1,5` and `x̄,s`.
    fn keeps_commas(&self, word: &str) -> bool {
        match NumberText::recognise(word) {
            Some(number) => number.is_ok(),
            // In wait=1,000 the comma is a slip, which the reader reports.
            None if word.contains('=') => word
                .split(',')
                .skip(1)
                .all(|it| it.len() == 3 && is_numerals(it)),
            None => word.ends_with(['s', 'S']) && self.is_name(word),
        }
    }

    fn is_name(&self, word: &str) -> bool {
        self.model.vocabulary().meaning(word).is_some()
    }

    fn kind(&self, word: &str) -> Kind {
        if is_numerals(word) {
            return Kind::Numerals;
        }
        self.model.key_named(word).map_or(Kind::Other, Kind::Key)
    }

    fn push(&mut self, text: &'a str, kind: Kind) {
        let adjoins = std::mem::replace(&mut self.adjoins, true);
        self.words.push(Word {
            text,
            kind,
            adjoins,
            opens: None,
        });
    }
}

/// `text` up to its first space, unless that is a narrow one inside a number such as `1 234,5`.
fn first_chunk(text: &str) -> &str {
    const LONGEST_NUMBER: usize = 64;
    let up_to = |text: &str, ends: fn(char) -> bool| text.find(ends).unwrap_or(text.len());
    let end = up_to(text, is_blank);
    if text[end..].starts_with(GROUPING_SPACES) {
        let near = &text[..text.floor_char_boundary(LONGEST_NUMBER)];
        let longer = &near[..up_to(near, |c| is_blank(c) && !GROUPING_SPACES.contains(&c))];
        let longer = longer.trim_end();
        if longer.len() > end && longer.parse::<NumberText>().is_ok() {
            return longer;
        }
    }
    &text[..end]
}

/// The bracket that `text` opens. `<>`, `<=` and the `<->` of `x <-> y` are signs.
fn opening(text: &str) -> Option<(&'static str, &'static str)> {
    let signs = ["<>", "<=", "<->y", "<-> y", "<->Y", "<-> Y"];
    let found = BRACKETS.into_iter().find(|pair| text.starts_with(pair.0));
    found.filter(|_| !signs.iter().any(|sign| text.starts_with(sign)))
}

/// The start of `chunk`, up to a bracket or semicolon, and with no comma at its end. Only `[` opens
/// directly after a name, since `(` and `<` are also parts of names, as in `sin^(-1)` and `x<>y`.
fn first_word(chunk: &str, ends_at_comma: bool) -> &str {
    let mut is_number = true;
    let end = chunk.char_indices().find(|&(at, character)| {
        let opens = character == '[' || (is_number && opening(&chunk[at..]).is_some());
        is_number &= character.is_ascii_digit() || character == '.';
        at > 0 && (opens || character == ';' || (ends_at_comma && character == ','))
    });
    chunk[..end.map_or(chunk.len(), |(at, _)| at)].trim_end_matches(',')
}
