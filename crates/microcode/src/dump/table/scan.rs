//! Source code in any language as a row of numbers, each with the code that stands before it.

use super::literal::{Literal, Radix, escaped_bytes};
use crate::dump::packing::MOST_ITEMS;

/// On a longer line, which is minified code, `;` never starts a comment.
const LONGEST_COMMENTED_LINE: usize = 1000;
/// Stands for every string, so that entries which differ only in their text are alike.
const ANY_STRING: &str = "\"...\"";
const BLOCK_COMMENTS: [(&str, &str); 3] = [("/*", "*/"), ("(* ", "*)"), ("#|", "|#")];

/// These can add or drop items of a table, so they are code and not `#` comments.
const DIRECTIVES: [&str; 6] = ["#if ", "#ifdef", "#ifndef", "#else", "#elif", "#include"];

/// How a further address of an entry follows the one before.
#[derive(Clone, Copy, Debug)]
pub(super) enum Link {
    And,
    /// It ends a range.
    Through,
}

#[derive(Debug)]
pub(super) struct Number<'a> {
    pub(super) literal: Literal<'a>,
    pub(super) line: usize,
    /// The code since the number before, without blanks and comments.
    pub(super) gap: String,
    /// Whether it is digits in quotes, to which no language's rule for numbers applies.
    pub(super) is_quoted: bool,
    /// Where it stands in [`Scan::code`].
    pub(super) place_in_code: usize,
    /// The other addresses of an entry whose first address it is.
    pub(super) more_addresses: Vec<(Link, Literal<'a>)>,
}

pub(super) struct Scan<'a> {
    pub(super) numbers: Vec<Number<'a>>,
    /// The code after the last number.
    pub(super) tail: String,
    /// Every token but the comments, in lower case and with a space on each side.
    pub(super) code: String,
    /// The line at which the scan stopped, as there were too many numbers.
    pub(super) overflow_line: Option<usize>,
    /// The mark that will end the block comment that is open.
    comment_end: Option<&'static str>,
    /// Whether words such as `1ee` are numbers.
    bare_hex: bool,
}

impl<'a> Scan<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let mut scan = Self {
            numbers: Vec::new(),
            tail: String::new(),
            code: " ".into(),
            overflow_line: None,
            comment_end: None,
            bare_hex: has_bare_hex(text),
        };
        for (line, text) in (1..).zip(text.lines()) {
            scan.read_line(line, text);
            if scan.numbers.len() > MOST_ITEMS {
                scan.overflow_line = Some(line);
                break;
            }
        }
        scan
    }

    fn read_line(&mut self, line: usize, text: &'a str) {
        let directive = DIRECTIVES
            .iter()
            .find(|it| text.trim_start().starts_with(*it));
        if let Some(directive) = directive.filter(|_| self.comment_end.is_none()) {
            self.tail += directive.trim_end();
            return;
        }
        let semicolon_comments = semicolon_starts_comment(text);
        let (mut rest, mut previous) = (text, ' ');
        while let Some(first) = rest
            .chars()
            .next()
            .filter(|_| self.numbers.len() <= MOST_ITEMS)
        {
            let opening = BLOCK_COMMENTS
                .iter()
                .find(|(open, _)| rest.starts_with(open));
            let length = if let Some(end) = self.comment_end {
                let Some(at) = rest.find(end) else { return };
                self.comment_end = None;
                at + end.len()
            } else if let Some((open, end)) = opening {
                self.comment_end = Some(end);
                open.len()
            } else if first == ';' && semicolon_comments {
                // Kept in case it ends a statement, unless it is plainly a comment.
                if !previous.is_whitespace() && previous != ',' {
                    self.tail.push(';');
                    self.code += "; ";
                }
                return;
            } else if starts_line_comment(rest, previous) && !self.is_delay(rest) {
                return;
            } else if first.is_whitespace() {
                first.len_utf8()
            } else {
                let length = self.read_token(line, rest, previous);
                // A string stays one token, whatever blanks it has.
                let in_token = |c: char| {
                    if c.is_whitespace() {
                        '_'
                    } else {
                        c.to_ascii_lowercase()
                    }
                };
                self.code.extend(rest[..length].chars().map(in_token));
                self.code.push(' ');
                self.merge_bits();
                length
            };
            previous = rest[..length].chars().next_back().unwrap_or(' ');
            rest = &rest[length..];
        }
    }

    /// Whether `rest` starts with the `#1` of Verilog's `q <= #1 10'd5`.
    fn is_delay(&self, rest: &str) -> bool {
        self.tail.ends_with('=') && matches!(rest.as_bytes(), [b'#', b'0'..=b'9', ..])
    }

    /// Takes a number, a string, a name or a sign from the front, and returns its length.
    fn read_token(&mut self, line: usize, rest: &'a str, previous: char) -> usize {
        let word = &rest[..word_length(rest, previous)];
        if let Some((contents, length)) = escaped_string_at(rest) {
            let bytes = escaped_bytes(contents);
            self.tail += bytes.as_ref().map_or(ANY_STRING, |_| "");
            for byte in bytes.into_iter().flatten() {
                let (value, bits) = (byte.into(), Some(8));
                self.push(line, Literal::Valued { value, bits }, false);
            }
            return length;
        } else if let Some((prefix, contents, length)) = string_at(rest) {
            if let Some(literal) = Literal::quoted(prefix, contents, self.bare_hex) {
                self.push(line, literal, literal.bare().is_some());
                return length;
            } else if !contents
                .chars()
                .all(|c| c.is_ascii_hexdigit() || " ,x".contains(c))
            {
                self.tail += ANY_STRING;
                return length;
            }
        }
        match Literal::parse(word, self.bare_hex) {
            // `ROM 1` is a heading between the chips of a list.
            Some(_)
                if previous == ' '
                    && self
                        .tail
                        .trim_start_matches(',')
                        .eq_ignore_ascii_case("rom") =>
            {
                self.tail.truncate(self.tail.len() - "rom".len());
            }
            Some(literal) => self.push(line, literal, false),
            // Rows that differ only in the number of their label are alike.
            None if rest[word.len()..].starts_with(':')
                && word.starts_with(char::is_alphabetic) =>
            {
                self.tail += word.trim_end_matches(|c: char| c.is_ascii_digit());
            }
            None => self.tail += word,
        }
        word.len()
    }

    fn push(&mut self, line: usize, literal: Literal<'a>, is_quoted: bool) {
        let gap = std::mem::take(&mut self.tail);
        if let Some(last) = self
            .numbers
            .last_mut()
            .filter(|last| gap == "&" && last.line == line)
            && let Some(joined) = last.literal.joined(literal)
        {
            (last.literal, last.is_quoted) = (joined, false);
        } else {
            self.numbers.push(Number {
                literal,
                line,
                gap,
                is_quoted,
                place_in_code: self.code.len(),
                more_addresses: Vec::new(),
            });
        }
    }

    /// Makes one number of a word that has just been given bit by bit, in one of three ways:
    /// VHDL's `(others => '1')`, and Verilog's `{10{1'b1}}` and `{2'b01, 8'hee}`.
    fn merge_bits(&mut self) {
        let is_set = |bit: &Number| !bit.literal.is_zero();
        let (literal, opening, parts) = match (self.tail.as_str(), self.numbers.as_slice()) {
            (")", [.., bit])
                if bit.literal.bare().is_some_and(|it| it.len() == 1)
                    && bit.is_quoted
                    && bit.gap.to_ascii_lowercase().ends_with("(others=>") =>
            {
                (Literal::all_bits(is_set(bit)), "(others=>", 1)
            }
            ("}}", [.., count, bit])
                if count.gap.ends_with('{')
                    && count.literal.value(Radix::Fixed(10)) == Some(10)
                    && bit.gap == "{"
                    && bit.literal.stated_bits() == Some(1) =>
            {
                (Literal::all_bits(is_set(bit)), "{", 2)
            }
            // Without Verilog's `'`, two numbers in braces are a row of an array in C.
            ("}", [.., high, low])
                if high.gap.ends_with('{')
                    && low.gap == ","
                    && self.code[high.place_in_code..].contains('\'')
                    && high
                        .literal
                        .stated_bits()
                        .and(low.literal.stated_bits())
                        .is_some()
                    && let Some(joined) = high.literal.joined(low.literal) =>
            {
                (joined, "{", 2)
            }
            _ => return,
        };
        self.numbers.truncate(self.numbers.len() + 1 - parts);
        if let Some(merged) = self.numbers.last_mut() {
            merged.gap.truncate(merged.gap.len() - opening.len());
            (merged.literal, merged.is_quoted) = (literal, false);
        }
        self.tail.clear();
    }
}

/// Whether many words of the text are hexadecimal numbers with nothing to say so, as `1ee`.
fn has_bare_hex(text: &str) -> bool {
    let lines = text
        .lines()
        .filter_map(|line| line.split("//").next()?.split("# ").next());
    let words =
        lines.flat_map(|line| line.split([' ', '\t', ',', ':', '[', ']', '{', '}', '(', ')']));
    let words = words
        .filter(|word| !word.is_empty())
        .take(MOST_ITEMS)
        .map(|word| {
            word.strip_prefix('"')
                .map_or(word, |word| word.trim_end_matches('"'))
        });
    let numbers = words.clone().filter(|word| {
        (2..=4).contains(&word.len()) && word.starts_with(|c: char| c.is_ascii_digit())
    });
    let is_hex = |word: &&str| {
        word.chars().all(|c| c.is_ascii_hexdigit()) && word.contains(char::is_alphabetic)
    };
    let hexadecimal = numbers.clone().filter(is_hex).count();
    // In a file that is nearly all digits, a few are enough.
    let others = words
        .clone()
        .filter(|word| !word.chars().all(|c| c.is_ascii_hexdigit()));
    hexadecimal >= 16 && 20 * hexadecimal > numbers.count()
        || hexadecimal > 0 && 10 * others.count() < words.count()
}

/// Whether `;` starts a comment, as in Lisp and assembly language. It does not on a line of
/// statements, in Rust's `[u16; 256]`, or between a spreadsheet's cells.
fn semicolon_starts_comment(line: &str) -> bool {
    let code = line.split("//").next().unwrap_or(line).trim();
    let Some((first, _)) = code.split_once(';') else {
        return false;
    };
    let is_in_type = first.rfind('[') > first.rfind(']') && first.ends_with(char::is_alphanumeric);
    let has_statements = [";", "}", "end", "*/"]
        .iter()
        .any(|end| code.ends_with(end))
        || is_in_type && code.contains(']')
        || first.contains('=') && !first.ends_with(' ')
        || first.contains("return ");
    // A spreadsheet's cells, or the items of an array in F#.
    let is_number = |cell: &str| Literal::parse(cell.trim(), false).is_some();
    let has_cells = !code.contains(" ;") && code.split(';').all(is_number);
    code.starts_with(';') || !has_statements && !has_cells && line.len() <= LONGEST_COMMENTED_LINE
}

/// `previous` is the character before `rest`.
fn starts_line_comment(rest: &str, previous: char) -> bool {
    let stands_apart = previous.is_whitespace() || ",;({[)\"".contains(previous);
    let is_hash_comment = || {
        let word = &rest[..word_length(rest, previous)];
        let opens_vector = ["#(", "#[", "#2A(", "#2a("]
            .iter()
            .any(|open| rest.starts_with(open));
        !opens_vector && Literal::parse(word, false).is_none()
    };
    if !rest.starts_with(['/', '-', '%', '\'', '!', '\\', '#']) {
        return false;
    }
    rest.starts_with("//")
        || stands_apart
            && ["--", "% ", "' ", "! ", "\\ "]
                .iter()
                .any(|mark| rest.starts_with(mark))
        || stands_apart && rest.starts_with('#') && is_hash_comment()
}

/// The length of the name or number at the front, or else of the first character.
fn word_length(rest: &str, previous: char) -> usize {
    let mut characters = rest.chars();
    let (first, second) = (
        characters.next().unwrap_or(' '),
        characters.next().unwrap_or(' '),
    );
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let is_prefix = match first {
        '$' | '@' | '%' | '#' | '\'' => second.is_ascii_alphanumeric(),
        '&' => matches!(second, 'h' | 'H' | 'o' | 'O') && !rest[2..].starts_with('"'),
        '-' => second.is_ascii_digit() && (previous.is_whitespace() || ",({[".contains(previous)),
        _ => false,
    };
    if !is_prefix && !is_name(first) {
        return first.len_utf8();
    }
    let continues = |c: char| is_name(c) || first.is_ascii_digit() && matches!(c, '\'' | '#' | '.');
    let after = &rest[first.len_utf8()..];
    // `..` after a number starts a range.
    let ends = |&(at, c): &(usize, char)| !continues(c) || after[at..].starts_with("..");
    let end = after
        .char_indices()
        .find(ends)
        .map_or(after.len(), |(at, _)| at);
    let length = first.len_utf8() + end;
    // Verilog allows blanks between `10'h` and its digits.
    match rest.as_bytes()[..length] {
        [.., b'\'', radix] if b"bodhBODH".contains(&radix) => {
            let digits = rest[length..].trim_start();
            rest.len() - digits.trim_start_matches(is_name).len()
        }
        _ => length,
    }
}

/// A string with an escape near its start: its contents, and its whole length. One that does not
/// close takes the rest of its line, so that no line is searched again and again.
fn escaped_string_at(rest: &str) -> Option<(&str, usize)> {
    let string = rest.strip_prefix('b').unwrap_or(rest);
    let quote = string.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let inside = &string[1..];
    let mut opening = inside.chars().take(4).take_while(|&c| c != quote);
    opening.find(|&c| c == '\\')?;
    let mut is_escaped = false;
    let end = inside.find(|c| {
        let closes = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    });
    Some(end.map_or(("", rest.len()), |end| {
        (&inside[..end], rest.len() - inside.len() + end + 1)
    }))
}

/// A string that closes on its line, perhaps after a width and radix: that prefix, the contents
/// and the whole length.
fn string_at(rest: &str) -> Option<(&str, &str, usize)> {
    /// Between single quotes only a number is looked for, as they have many other uses.
    const LONGEST_SINGLE: usize = 12;
    let start = rest
        .bytes()
        .take(4)
        .position(|byte| !byte.is_ascii_alphanumeric())?;
    let inside = rest.get(start + 1..)?;
    let length = match rest.as_bytes()[start] {
        b'"' => inside.find('"')?,
        b'\'' if start == 0 => (inside.bytes().take(LONGEST_SINGLE + 1))
            .position(|byte| !byte.is_ascii_alphanumeric())
            .filter(|&end| inside[end..].starts_with('\''))?,
        _ => return None,
    };
    Some((&rest[..start], &inside[..length], start + length + 2))
}
