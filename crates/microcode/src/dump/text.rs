//! The lines and numbers of the formats that are text.

use cordic35_files::quoted;

use super::refusal::Refusal;

/// The lines that hold more than `#`, `;`, `//` and `/* */` comments, with their numbers.
pub(super) fn data_lines(text: &str) -> impl Iterator<Item = (usize, String)> {
    uncommented(text, &["#", ";", "//"], ("/*", "*/"))
}

/// The lines that hold more than comments, with their numbers. `to_end_of_line` are the marks that
/// start a line's comment, and `open` and `close` enclose a block comment.
pub(super) fn uncommented<'a>(
    text: &'a str,
    to_end_of_line: &'a [&str],
    (open, close): (&'a str, &'a str),
) -> impl Iterator<Item = (usize, String)> {
    let mut may_start_comment = [false; 256];
    for mark in to_end_of_line.iter().chain([&open]) {
        may_start_comment[usize::from(mark.as_bytes()[0])] = true;
    }
    let mut in_block = false;
    let strip = move |(number, mut rest): (usize, &str)| {
        let mut data = String::new();
        while !rest.is_empty() {
            if in_block {
                in_block = !rest.contains(close);
                rest = rest.split_once(close).map_or("", |(_, after)| after);
                data.push(' ');
            } else if let Some(after) = rest.strip_prefix(open) {
                (in_block, rest) = (true, after);
            } else if to_end_of_line.iter().any(|mark| rest.starts_with(mark)) {
                break;
            } else {
                let mut later = rest.bytes().skip(1);
                let next_mark = later.position(|byte| may_start_comment[usize::from(byte)]);
                let (plain, after) = rest.split_at(next_mark.map_or(rest.len(), |at| at + 1));
                data += plain;
                rest = after;
            }
        }
        let data = data.trim();
        (!data.is_empty()).then(|| (number, data.to_owned()))
    };
    (1..).zip(text.lines()).filter_map(strip)
}

/// A number too large for `usize` is too large for anything here, and saturates.
pub(super) fn number(line: usize, digits: &str, radix: u32) -> Result<usize, Refusal> {
    let digits = digits.trim();
    if digits.is_empty() {
        let cause = "a number is missing: the line is truncated";
        return Err(Refusal::new(line, cause));
    } else if !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(not_a_number(line, digits, radix));
    }
    Ok(usize::from_str_radix(digits, radix).unwrap_or(usize::MAX))
}

pub(super) fn radix_name(radix: u32) -> &'static str {
    match radix {
        2 => "binary",
        8 => "octal",
        10 => "decimal",
        _ => "hexadecimal",
    }
}

pub(super) fn not_a_number(line: usize, digits: &str, radix: u32) -> Refusal {
    let (article, name) = (if radix == 8 { "an" } else { "a" }, radix_name(radix));
    let cause = format!("{} is not {article} {name} number", quoted(digits));
    Refusal::new(line, cause)
}

/// Notices a file cut in the middle of its last word, which is then narrower than all the others.
///
/// `widths` has the number of digits in each word, and `line` is that of the last.
pub(super) fn check_last_width(line: usize, widths: &[usize]) -> Result<(), Refusal> {
    match widths {
        [usual, others @ .., last]
            if last < usual && !others.is_empty() && others.iter().all(|it| it == usual) =>
        {
            let cause =
                format!("the file is truncated: its last word has {last} of {usual} digits");
            Err(Refusal::new(line, cause))
        }
        _ => Ok(()),
    }
}

/// What the digits of a list of numbers suggest about their radix.
///
/// Each number counts once however often it occurs, so that a ROM's many zeros decide nothing.
pub(super) struct Digits<'a>(Vec<&'a str>);

impl<'a> Digits<'a> {
    pub(super) fn of(numbers: impl Iterator<Item = &'a str>) -> Self {
        let mut distinct = Vec::from_iter(numbers);
        distinct.sort_unstable();
        distinct.dedup();
        Self(distinct)
    }

    pub(super) fn any(&self, test: impl Fn(&str) -> bool) -> bool {
        self.0.iter().any(|digits| test(digits))
    }

    pub(super) fn percent(&self, test: impl Fn(&str) -> bool) -> usize {
        100 * self.0.iter().filter(|digits| test(digits)).count() / self.0.len().max(1)
    }

    /// The smallest radix that nearly all the numbers fit. The few that do not are taken for
    /// typing errors, so that they are reported and do not change the radix.
    pub(super) fn smallest_radix(&self) -> u32 {
        let fits = |&radix: &u32| self.percent(|it| !it.chars().all(|c| c.is_digit(radix))) < 3;
        [2, 8, 10].into_iter().find(fits).unwrap_or(16)
    }

    /// Whether the smallest radix is very likely the right one: its highest digit occurs, and there
    /// are so many numbers that the lack of higher ones is no accident. About half of all decimal
    /// words have an 8 or a 9, so 20 without one occur a few times in a million.
    pub(super) fn show_their_radix(&self) -> bool {
        let highest = char::from_digit(self.smallest_radix() - 1, 16).unwrap_or('f');
        self.0.len() >= 20 && (highest == 'f' || self.any(|digits| digits.contains(highest)))
    }
}
