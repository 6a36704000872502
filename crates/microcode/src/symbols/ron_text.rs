//! Finding and changing parts of valid RON text, while its layout and comments stay.

use std::ops::Range;

/// A word, a string or a sign.
struct Token {
    span: Range<usize>,
    /// How many brackets are open around it. A bracket does not count itself.
    depth: usize,
}

/// The text of a RON file whose outermost value is a struct.
pub(super) struct RonText(pub(super) String);

impl RonText {
    /// Replaces, or with `None` removes, the `index`th tuple of the struct's list `field`.
    pub(super) fn replace_entry(&mut self, field: &str, index: usize, entry: Option<&str>) {
        let tokens = self.tokens();
        let list = self.list(&tokens, field).unwrap_or_default();
        let bracket = |wanted| {
            let is_wanted = |&at: &usize| list[at].depth == 2 && self.text_of(&list[at]) == wanted;
            (0..list.len()).filter(is_wanted).nth(index)
        };
        let Some((open, close)) = bracket("(").zip(bracket(")")) else {
            return;
        };
        let mut span = list[open].span.start..list[close].span.end;
        if entry.is_none() {
            let comma = list.get(close + 1).filter(|next| self.text_of(next) == ",");
            span.end = comma.map_or(span.end, |comma| comma.span.end);
            let before = self.0[..span.start].trim_end_matches([' ', '\t']);
            let line_end = self.line_end();
            if before.ends_with('\n') && self.0[span.end..].starts_with(line_end) {
                span = before.len()..span.end + line_end.len();
            }
        }
        self.0.replace_range(span, entry.unwrap_or_default());
    }

    /// Adds a tuple at the end of the struct's list `field`, which is added if it is missing.
    pub(super) fn push_entry(&mut self, field: &str, entry: &str) {
        let tokens = self.tokens();
        match self.list(&tokens, field) {
            Some(list) => self.append(list, &format!("\n        {entry},")),
            None => self.append(
                &tokens,
                &format!("\n    {field}: [\n        {entry},\n    ],"),
            ),
        }
    }

    /// Where fields of this name, at any depth, have a value that is one word or string.
    pub(super) fn values_of(&self, field: &str) -> Vec<Range<usize>> {
        let tokens = self.tokens();
        let fields = tokens
            .windows(3)
            .filter(|run| self.starts_field(run, field));
        fields.map(|run| run[2].span.clone()).collect()
    }

    /// Puts `lines` before the closing bracket that ends `tokens`, after any comment there.
    fn append(&mut self, tokens: &[Token], lines: &str) {
        let [.., last, closing] = tokens else {
            return;
        };
        let needs_comma = !matches!(self.text_of(last), "," | "[");
        let place = self.0[..closing.span.start].trim_end().len();
        self.0
            .insert_str(place, &lines.replace('\n', self.line_end()));
        if needs_comma {
            self.0.insert(last.span.end, ',');
        }
    }

    /// The list's tokens, with both its brackets.
    fn list<'a>(&self, tokens: &'a [Token], field: &str) -> Option<&'a [Token]> {
        let is_field = |run: &[Token]| run[0].depth == 1 && self.starts_field(run, field);
        let list = &tokens[tokens.windows(3).position(is_field)? + 2..];
        let inner = list[1..].iter().position(|token| token.depth == 1)?;
        Some(&list[..inner + 2])
    }

    /// Whether `run` starts with `field:`.
    fn starts_field(&self, run: &[Token], field: &str) -> bool {
        self.text_of(&run[0]) == field && self.text_of(&run[1]) == ":"
    }

    fn text_of(&self, token: &Token) -> &str {
        &self.0[token.span.clone()]
    }

    fn line_end(&self) -> &'static str {
        if self.0.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        }
    }

    fn tokens(&self) -> Vec<Token> {
        let (mut tokens, mut start, mut depth) = (Vec::new(), 0, 0usize);
        while let Some(first) = self.0[start..].chars().next() {
            let rest = &self.0[start..];
            let span = start..start + token_length(rest, first).unwrap_or(rest.len());
            start = span.end;
            if first.is_whitespace() || first == '/' {
                continue;
            }
            depth = depth.saturating_sub(usize::from(matches!(first, ')' | ']' | '}')));
            tokens.push(Token { span, depth });
            depth += usize::from(matches!(first, '(' | '[' | '{'));
        }
        tokens
    }
}

/// How many bytes the token or comment at the start of `text` takes; `None` for all of them.
fn token_length(text: &str, first: char) -> Option<usize> {
    let is_in_word = |next: char| next.is_alphanumeric() || next == '_';
    let raw = (text
        .strip_prefix('r')
        .map(|rest| rest.trim_start_matches('#')))
    .filter(|rest| rest.starts_with('"'));
    if text.starts_with("//") {
        text.find('\n')
    } else if let Some(comment) = text.strip_prefix("/*") {
        Some(comment.find("*/")? + 4)
    } else if let Some(rest) = raw {
        let opening = text.len() - rest.len() + 1;
        let closing = format!("\"{}", &text[1..opening - 1]);
        Some(opening + text[opening..].find(&closing)? + closing.len())
    } else if first == '"' {
        let mut escaped = false;
        let is_end = |next| {
            let was_escaped = escaped;
            escaped = next == '\\' && !was_escaped;
            next == '"' && !was_escaped
        };
        Some(text[1..].find(is_end)? + 2)
    } else if is_in_word(first) {
        text.find(|next| !is_in_word(next))
    } else {
        Some(first.len_utf8())
    }
}
