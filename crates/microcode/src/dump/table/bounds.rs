//! Making sure that a run of numbers is a whole table, and that each of its words is a number alone.
//!
//! A run ends at any code that does not recur, so it may be only a part of a table. The words would
//! not show that, if the part happens to fill whole ROMs or a `default` fills them.

use cordic35_files::quoted;

use super::arms::leads_to_word;
use super::columns::{Columns, hides_addresses};
use super::literal::Literal;
use super::runs::stray_item;
use super::scan::Number;
use crate::dump::refusal::Refusal;
use crate::dump::text::check_last_width;

/// How many numbers beside a table are searched for further entries of it.
const NEIGHBOURS: usize = 16;
/// Code that starts or ends a table with addresses.
const BOUNDARIES: [&str; 9] = [
    "case(", "endcase", "constant", ":=", "={", "='{", "select", "match", "switch",
];

/// A run of numbers in its place in the file.
pub(super) struct Table<'a> {
    pub(super) before: &'a [Number<'a>],
    pub(super) run: &'a [Number<'a>],
    pub(super) after: &'a [Number<'a>],
    /// The code between the run and the next number, or the end of the file.
    pub(super) closing: &'a str,
    pub(super) columns: Columns<'a>,
}

/// What a table gives the addresses that it leaves out.
#[derive(Clone, Copy)]
pub(super) enum Fill<'a> {
    Word(&'a Number<'a>),
    /// Any word will do, as with `10'bx`.
    DontCare,
    /// A name or an expression.
    Unknown,
}

impl<'a> Table<'a> {
    /// Verilog's and C's `default`, VHDL's `others`, or Rust's `_`.
    pub(super) fn fill(&self) -> Option<Fill<'a>> {
        let closing = self.closing.to_ascii_lowercase();
        // `word when others` and `else word` are a last entry that has no address.
        if self.has_spare_numbers() {
            let word = &self.run[self.run.len() - self.run.len() % self.columns.entry_width];
            let is_default = closing.trim_start_matches(')').starts_with("whenothers")
                || word.gap.to_ascii_lowercase().starts_with("else");
            return is_default.then_some(Fill::Word(word));
        }
        if let Some(word) = self.leading_default() {
            return Some(Fill::Word(word));
        }
        let marks = ["default", "others", "_=>"];
        let (lead, rest) = marks.iter().find_map(|mark| closing.split_once(mark))?;
        if lead.len() > ";break;when".len() || lead.contains([':', '=']) {
            return None;
        }
        // Between `default` and its word stand as many other numbers as in any entry.
        let word = self.columns.contents[self.columns.contents.len() - 1];
        let mut numbers = self.after.iter().take(self.columns.entry_width);
        let is_statement = !rest.contains([';', ',']);
        let is_like_a_word = |number: &&Number| {
            word.gap.len() > 1
                && number
                    .gap
                    .ends_with(word.gap.trim_start_matches([':', ']']))
        };
        let is_dont_care = [
            "'bx",
            "'hx",
            "'dx",
            "'x",
            "'-'",
            "\"...\"",
            "null",
            "unreachable",
            "panic",
        ];
        Some(
            match numbers.find(is_like_a_word).or(self
                .after
                .first()
                .filter(|_| rest.is_empty() || leads_to_word(rest)))
            {
                Some(number) if is_statement => Fill::Word(number),
                _ if is_dont_care
                    .iter()
                    .any(|mark| rest.split(';').next().unwrap_or(rest).contains(mark)) =>
                {
                    Fill::DontCare
                }
                _ => Fill::Unknown,
            },
        )
    }

    /// The word of a `default` that is the first entry.
    fn leading_default(&self) -> Option<&'a Number<'a>> {
        let is_default = |word: &&Number| {
            let after_mark = word.gap.rsplit_once("default").map(|(_, after)| after);
            after_mark == Some(&self.run[1].gap) && self.run[0].gap == ";"
        };
        self.before.last().filter(is_default)
    }

    /// Whether the run ends in a part of an entry.
    fn has_spare_numbers(&self) -> bool {
        !self.run.len().is_multiple_of(self.columns.entry_width)
    }

    /// Whether the table stands in brackets.
    pub(super) fn is_bracketed(&self) -> bool {
        self.run[0].gap.ends_with(['{', '[', '('])
    }

    pub(super) fn check(&self) -> Result<(), Refusal> {
        self.check_items()?;
        match self.columns.addresses {
            Some(_) => self.check_entries()?,
            None => self.check_list()?,
        }
        let width = |number: &&Number| match number.literal {
            Literal::Bare(digits) => digits.len(),
            Literal::Valued { .. } => 0,
        };
        match self.closing {
            "" => check_last_width(
                self.last_line(),
                &Vec::from_iter(self.columns.contents.iter().map(width)),
            ),
            _ => Ok(()),
        }
    }

    pub(super) fn last_line(&self) -> usize {
        self.run[self.run.len() - 1].line
    }

    /// Refuses items that are names, expressions or conditional.
    fn check_items(&self) -> Result<(), Refusal> {
        let has_commas = self.run[1..].iter().any(|number| number.gap == ",");
        for number in &self.run[1..] {
            let gap = number.gap.as_str();
            let is_operator = gap.starts_with(['+', '*', '^', '/']) && gap.len() == 1
                || matches!(gap, "-" | "<<" | ">>")
                || matches!(gap, "|" | "&") && has_commas
                || gap.ends_with(['~', '!', '+', '^'])
                || gap.ends_with(">not")
                || gap.ends_with("=not");
            let cause = if ["#if", "#el", "`if", "`el"]
                .iter()
                .any(|mark| gap.contains(mark))
            {
                "a part of the table is conditional; keep only the words that are wanted".into()
            } else if let Some(item) = stray_item(gap) {
                format!("{} in the table is not a number", quoted(item))
            } else if is_operator {
                format!(
                    "{} computes a word; only plain numbers are read",
                    quoted(gap)
                )
            } else {
                continue;
            };
            return Err(Refusal::new(number.line, cause));
        }
        Ok(())
    }

    /// Refuses a table with addresses if more of its entries lie just outside the run.
    fn check_entries(&self) -> Result<(), Refusal> {
        let width = self.columns.entry_width;
        let usual = Vec::from_iter(self.run[width..2 * width].iter().map(|it| it.gap.as_str()));
        let is_usual = |gap: &str| gap.len() > 1 && usual.contains(&gap);
        let is_inside = |number: &&Number| {
            let gap = number.gap.to_ascii_lowercase();
            is_usual(&number.gap) || !BOUNDARIES.iter().any(|mark| gap.contains(mark))
        };
        let earlier = self.run[..1]
            .iter()
            .filter(|_| self.leading_default().is_none());
        let earlier = earlier.chain(self.before.iter().rev());
        let earlier = earlier
            .take(NEIGHBOURS)
            .take_while(is_inside)
            .find(|it| is_usual(&it.gap));
        let later = self
            .after
            .iter()
            .take(NEIGHBOURS)
            .take_while(is_inside)
            .find(|it| is_usual(&it.gap));
        let has_fill = self.fill().is_some();
        // An entry whose address or word is no number shows only in the code beside the run.
        let (separator, arrow) = (usual[0], usual[width - 1]);
        let follows_an_entry = !separator.is_empty()
            && self.run[0].gap.ends_with(separator)
            && self.leading_default().is_none();
        let precedes_an_entry = arrow.len() > 1
            && !self.closing.starts_with([')', '}', ']'])
            && self
                .after
                .first()
                .is_some_and(|next| is_inside(&next) && next.gap.ends_with(arrow));
        // Without a `default`, a missing first part shows as missing words.
        let line = if (earlier.is_some() || follows_an_entry) && has_fill {
            self.run[0].line
        } else if later.is_some() || (self.has_spare_numbers() || precedes_an_entry) && !has_fill {
            self.last_line()
        } else {
            return Ok(());
        };
        let cause = match self.after.is_empty() && self.closing.len() < 2 {
            true => "the file is truncated: its last entry is not whole",
            false => "an entry here is not like the others; give each an address and a number",
        };
        Err(Refusal::new(line, cause))
    }

    /// Refuses a list that has addresses after all, or that does not reach from bracket to bracket.
    fn check_list(&self) -> Result<(), Refusal> {
        let (opening, closing) = (
            &self.run[0].gap,
            self.closing.trim_start_matches([',', ';', '|']),
        );
        let has_more_addresses = self.run.iter().any(|it| !it.more_addresses.is_empty());
        if has_more_addresses
            || self.columns.contents.len() == self.run.len() && hides_addresses(self.run)
        {
            let cause = "the table's entries have addresses, but it is not clear what the word is; \
                 leave only the address and the word in each";
            return Err(Refusal::new(self.run[0].line, cause));
        }
        let is_preceded = opening.ends_with(',')
            && (opening.contains(['{', '[']) || opening.contains('#'))
            || opening.starts_with(",#")
            || ["+[", "reversed([", "~"]
                .iter()
                .any(|end| opening.ends_with(end))
            || opening == "]=" && self.before.last().is_some_and(|it| !it.literal.is_zero());
        let is_followed = ["]+", "]*", "][::", "].rev", "#if", "#el", "#in"]
            .iter()
            .any(|it| closing.starts_with(it));
        let is_closed = closing.starts_with(['}', ']', ')']) || self.fill().is_some();
        let (line, cause) = if self.is_bracketed()
            && !is_closed
            && self.after.is_empty()
            && !closing.contains(['}', ']', ')'])
        {
            (
                self.last_line(),
                "the file is truncated: the table is never closed",
            )
        } else if is_followed
            || self.is_bracketed()
                && !is_closed
                && self.columns.entry_width == 1
                && !closing.starts_with("\"")
        {
            (
                self.last_line(),
                "the table goes on here with something that is not a number",
            )
        } else if is_preceded {
            (
                self.run[0].line,
                "the table has something before this that is not a number",
            )
        } else {
            return Ok(());
        };
        Err(Refusal::new(line, cause))
    }
}
