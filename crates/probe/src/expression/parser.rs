//! Text to terms, by precedence climbing.

use cordic35_chipset::{Field, Register};

use super::operand::{Operand, Span};
use super::{ExpressionError, Operator, Term};

/// The most bytes in an expression. This also bounds the depth of recursion.
const LONGEST: usize = 400;
/// Unary operators bind tighter than all but `^`.
const UNARY: u8 = 6;
/// Spelling, operator and precedence. The first match counts, so `<=` must come before `<`.
const OPERATORS: [(&str, Operator, u8); 15] = [
    ("||", Operator::Or, 1),
    ("&&", Operator::And, 2),
    ("==", Operator::Equal, 3),
    ("=", Operator::Equal, 3),
    ("!=", Operator::Unequal, 3),
    ("<=", Operator::AtMost, 3),
    (">=", Operator::AtLeast, 3),
    ("<", Operator::Below, 3),
    (">", Operator::Above, 3),
    ("+", Operator::Add, 4),
    ("-", Operator::Subtract, 4),
    ("*", Operator::Multiply, 5),
    ("/", Operator::Divide, 5),
    ("%", Operator::Remainder, 5),
    ("^", Operator::Power, UNARY),
];

type Parsed<T> = Result<T, ExpressionError>;

pub(super) fn parse(text: &str) -> Parsed<Term> {
    let mut parser = Parser { text, rest: text };
    if text.len() > LONGEST {
        parser.text = &text[..text.floor_char_boundary(40)];
        parser.rest = parser.text;
        return Err(parser.fault(format!("an expression may have {LONGEST} characters")));
    }
    let term = parser.terms(0)?;
    if !parser.rest.is_empty() {
        return Err(parser.fault("expected an operator, such as == or &&"));
    }
    Ok(term)
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    text: &'a str,
    /// What is still to read, with no space in front.
    rest: &'a str,
}

impl Parser<'_> {
    /// Terms joined by operators of at least this precedence.
    fn terms(&mut self, weakest: u8) -> Parsed<Term> {
        let mut left = self.term()?;
        while let Some(&(spelling, operator, precedence)) = OPERATORS
            .iter()
            .find(|(spelling, ..)| self.rest.starts_with(spelling))
            && precedence >= weakest
        {
            self.take(spelling);
            let right = self.terms(precedence + u8::from(operator != Operator::Power))?;
            left = Term::Binary(operator, Box::new([left, right]));
        }
        Ok(left)
    }

    fn term(&mut self) -> Parsed<Term> {
        for (sign, operator) in [("!", Operator::Equal), ("-", Operator::Subtract)] {
            if self.take(sign) {
                let terms = [Term::Constant(0), self.terms(UNARY)?];
                return Ok(Term::Binary(operator, Box::new(terms)));
            }
        }
        if self.take("(") {
            let term = self.terms(0)?;
            return self.expect(")").map(|()| term);
        }
        let start = *self;
        let word = self.word();
        if word.is_empty() {
            return Err(start.fault("expected a number or a name"));
        } else if word.starts_with(|first: char| first.is_ascii_digit()) {
            let value = match word.strip_prefix("0o") {
                Some(octal) => i128::from_str_radix(octal, 8),
                None => word.parse(),
            };
            let fault = "a number is decimal, or octal after 0o";
            return value.map(Term::Constant).map_err(|_| start.fault(fault));
        }
        if ["min", "max", "signed"].contains(&word.as_str()) {
            return self.call(&word);
        }
        let unknown = || start.fault(format!("unknown name; there are {}", Operand::NAMES));
        Ok(Term::Operand(
            match Operand::named(&word).ok_or_else(unknown)? {
                Operand::Digits(register, _) if self.take("[") => {
                    let span = self.span()?;
                    self.expect("]")?;
                    Operand::Digits(register, span)
                }
                operand => operand,
            },
        ))
    }

    /// The brackets and arguments after a function's name.
    fn call(&mut self, function: &str) -> Parsed<Term> {
        self.expect("(")?;
        let start = *self;
        let term = match (function, self.terms(0)?) {
            ("signed", Term::Operand(Operand::Digits(register, span))) => {
                Term::Operand(Operand::Signed(register, span))
            }
            ("signed", _) => return Err(start.fault("expected a register or a field of one")),
            (_, first) => {
                self.expect(",")?;
                let operator = match function {
                    "min" => Operator::Least,
                    _ => Operator::Greatest,
                };
                Term::Binary(operator, Box::new([first, self.terms(0)?]))
            }
        };
        self.expect(")").map(|()| term)
    }

    fn span(&mut self) -> Parsed<Span> {
        let start = *self;
        let word = self.word();
        if let Some(&field) = Field::ALL.iter().find(|field| field.name() == word) {
            return Ok(Span::Field(field));
        }
        let last = if self.take(":") {
            self.word()
        } else {
            word.clone()
        };
        match (word.parse(), last.parse()) {
            (Ok(high), Ok(low)) if low <= high && high < Register::DIGITS => {
                Ok(Span::Between { high, low })
            }
            _ => Err(start.fault(
                "expected a field (p, m, x, w, wp, ms, xs, s), a digit 0 to 13, or digits such as 12:3",
            )),
        }
    }

    /// Takes letters and digits, in lower case.
    fn word(&mut self) -> String {
        let end = self.rest.find(|next: char| !next.is_alphanumeric());
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        word.to_lowercase()
    }

    fn take(&mut self, token: &str) -> bool {
        let rest = self.rest.strip_prefix(token);
        rest.map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.take(token) {
            return Ok(());
        }
        Err(self.fault(format!("expected {token}")))
    }

    fn fault(&self, cause: impl Into<String>) -> ExpressionError {
        let read = &self.text[..self.text.len() - self.rest.len()];
        ExpressionError {
            cause: cause.into(),
            text: self.text.replace(char::is_control, " "),
            column: read.chars().count() + 1,
        }
    }
}
