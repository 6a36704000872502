//! Matching tokens to the spellings of instructions.

use std::sync::LazyLock;

use cordic35_chipset::Field;
use cordic35_files::quoted;

use super::fault::{Fault, suggestion};
use super::lexer::{self, Kind, Token};
use crate::notation::{Meaning, spellings, with_bits_as_values};

/// Numbers and names, added and subtracted.
#[derive(Clone)]
pub(super) struct Value {
    pub(super) column: usize,
    /// Each term with its sign, 1 or -1.
    pub(super) terms: Vec<(i64, Token)>,
}

impl Value {
    /// For an instruction that has no operand.
    pub(super) fn none(column: usize) -> Self {
        Self {
            column,
            terms: Vec::new(),
        }
    }

    /// Takes a value from the front of `tokens`.
    pub(super) fn take(tokens: &[Token]) -> Option<(Self, &[Token])> {
        let mut value = Self::none(tokens.first()?.column);
        let (mut sign, mut rest) = (1, tokens);
        loop {
            let (term, after) = rest.split_first()?;
            if !matches!(term.kind, Kind::Name | Kind::Number(_)) {
                return None;
            }
            value.terms.push((sign, term.clone()));
            (sign, rest) = match after {
                [plus, rest @ ..] if plus.is("+") => (1, rest),
                [minus, rest @ ..] if minus.is("-") => (-1, rest),
                _ => return Some((value, after)),
            };
        }
    }

    pub(super) fn evaluate(
        &self,
        mut look_up: impl FnMut(&Token) -> Result<i64, Fault>,
    ) -> Result<i64, Fault> {
        self.terms.iter().try_fold(0_i64, |sum, (sign, term)| {
            let term = match term.kind {
                Kind::Number(number) => number.into(),
                _ => look_up(term)?,
            };
            Ok(sum.saturating_add(term.saturating_mul(*sign)))
        })
    }
}

/// An instruction whose operand is still to be worked out.
pub(super) struct Statement {
    pub(super) meaning: Meaning,
    pub(super) field: Field,
    pub(super) operand: Value,
}

/// The labels that start a line, and the rest of it.
pub(super) fn split_labels(mut tokens: &[Token]) -> (Vec<&Token>, &[Token]) {
    let mut labels = Vec::new();
    while let [label, colon, rest @ ..] = tokens
        && label.kind == Kind::Name
        && colon.is(":")
    {
        labels.push(label);
        tokens = rest;
    }
    (labels, tokens)
}

/// A directive and its arguments. `NAME .equ 3` counts as `.equ NAME 3`.
pub(super) fn directive(tokens: &[Token]) -> Option<(&Token, Vec<Token>)> {
    match tokens {
        [word, rest @ ..] if word.kind == Kind::Directive => Some((word, rest.to_vec())),
        [name, word, rest @ ..] if word.is(".equ") => {
            Some((word, [std::slice::from_ref(name), rest].concat()))
        }
        _ => None,
    }
}

/// The digits of `load constants "314"`.
pub(super) fn constants(tokens: &[Token]) -> Option<&Token> {
    match tokens {
        [load, constants, digits] if load.is("load") && constants.is("constants") => {
            (digits.kind == Kind::Quoted).then_some(digits)
        }
        _ => None,
    }
}

/// The instruction that the tokens spell, if any.
pub(super) fn recognise(tokens: &[Token]) -> Option<Statement> {
    static PATTERNS: LazyLock<Vec<(Vec<Token>, Meaning)>> = LazyLock::new(|| {
        let pattern = |(spelling, meaning)| Some((lexer::split(spelling).ok()?.0, meaning));
        spellings().filter_map(pattern).collect()
    });
    PATTERNS
        .iter()
        .find_map(|(pattern, meaning)| fit(pattern, *meaning, tokens))
}

/// Matches tokens to one spelling, in which `N`, `S`, `G` and `F` stand for operands.
fn fit(pattern: &[Token], meaning: Meaning, mut tokens: &[Token]) -> Option<Statement> {
    let mut field = Field::Word;
    let mut operand = Value::none(tokens.first()?.column);
    for expected in pattern {
        let (next, rest) = tokens.split_first()?;
        match expected.text.as_str() {
            "N" => (operand, tokens) = Value::take(tokens)?,
            "S" => (operand, tokens) = numbered_bit(['s', 'S'], next, rest)?,
            "G" => (operand, tokens) = numbered_bit(['f', 'F'], next, rest)?,
            "F" => {
                (field, tokens) = (
                    Field::ALL.into_iter().find(|field| next.is(field.name()))?,
                    rest,
                );
            }
            text if next.is(text) => tokens = rest,
            _ => return None,
        }
    }
    tokens.is_empty().then_some(Statement {
        meaning,
        field,
        operand,
    })
}

/// A status bit or a flag, by its `letter`: `s3`, `s 3` or `s[NAME]`.
fn numbered_bit<'a>(
    letter: [char; 2],
    first: &Token,
    rest: &'a [Token],
) -> Option<(Value, &'a [Token])> {
    let digits = first.text.strip_prefix(letter)?;
    if !digits.is_empty() {
        let number = Token {
            kind: Kind::Number(digits.parse().ok()?),
            ..first.clone()
        };
        return Some((
            Value {
                column: first.column,
                terms: vec![(1, number)],
            },
            rest,
        ));
    }
    if !rest.first()?.is("[") {
        return Value::take(rest);
    }
    let (value, rest) = Value::take(&rest[1..])?;
    rest.first()?.is("]").then(|| (value, &rest[1..]))
}

/// Explains a line that [`recognise`] refused.
pub(super) fn unknown_instruction(
    first: &Token,
    tokens: &[Token],
    macros: impl Iterator<Item = impl AsRef<str> + Ord>,
) -> Fault {
    let mut written = String::new();
    let mut end = first.column;
    for token in tokens {
        written += if token.column > end { " " } else { "" };
        written += &token.key();
        end = token.column + token.text.chars().count();
    }
    let bracketed = tokens
        .windows(3)
        .find(|three| three[0].is("[") && three[2].is("]"));
    let field = bracketed.map(|three| &three[1]);
    if let Some(field) = field
        && !Field::ALL.iter().any(|known| field.is(known.name()))
        && !written.contains("s[")
        && !written.contains("> f[")
    {
        return field.fault(format!(
            "{} is not a field; they are p, m, x, w, wp, ms, xs and s",
            quoted(&field.text)
        ));
    }
    let field = field.map_or_else(|| "w".to_owned(), Token::key);
    let candidates =
        spellings().map(|(spelling, _)| with_bits_as_values(spelling).replace('F', &field));
    let mut hint = suggestion(&written, candidates);
    if hint.is_empty() {
        hint = suggestion(&first.key(), macros);
    }
    first.fault(format!("{} is not an instruction{hint}", quoted(&written)))
}
