//! Reading a listing as books and forums print it: a title, then a step on each line.

use std::io::Cursor;
use std::path::Path;

use cordic35_chipset::KeyCode;
use cordic35_files::{InputError, SizeLimit, TextLines, input_name, quoted, read_bytes};

use super::card_file::{self, Lines};
use super::codes::Codes;
use super::line::{self, Reading};
use super::program::{HEADING, LABEL_KEYS, ProgramError, UserProgram, VERSION};
use crate::model::Model;

const FILE_LIMIT: SizeLimit = SizeLimit::kib(256);
/// Words that head a listing or its columns, and are no title.
const HEADINGS: [&str; 12] = [
    "prog", "program", "line", "step", "code", "key", "keys", "entry", "display", "shown",
    "comments", "remarks",
];

impl UserProgram {
    /// Reads a listing or a card file of up to 256 KiB; `-` is standard input.
    pub fn open(model: &Model, path: &Path) -> Result<Self, InputError> {
        Self::decode(model, &input_name(path), &read_bytes(path, FILE_LIMIT)?)
    }

    /// As [`UserProgram::read`], for a file's bytes in UTF-8, UTF-16 or Windows-1252.
    pub fn decode(model: &Model, name: &str, bytes: &[u8]) -> Result<Self, InputError> {
        let lines = TextLines::new(name, Cursor::new(bytes.to_vec()), FILE_LIMIT)?;
        let text = lines.or_windows_1252().map(|line| Ok(line?.text + "\n"));
        Self::read(model, name, &text.collect::<Result<String, InputError>>()?)
    }

    /// Reads the text of a listing or a card file, which errors call `name`.
    pub fn read(model: &Model, name: &str, text: &str) -> Result<Self, InputError> {
        let not_programmable = ProgramError::NotProgrammable(model.name().to_owned());
        let codes = Codes::of(model).ok_or_else(|| InputError::new(name, not_programmable))?;
        if text.len() as u64 > FILE_LIMIT.bytes() {
            return Err(InputError::new(
                name,
                format!("a listing may have {FILE_LIMIT}"),
            ));
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let (lines, data) = card_file::lines(&text);
        let mut reader = Reader {
            codes,
            name,
            is_card_file: card_file::is_card_file(&text),
            program: Self::default(),
            steps: Vec::new(),
        };
        if reader.is_card_file && !model.board().program_store {
            return Err(InputError::new(
                name,
                format!("this is a card for the HP-65, not the {}", model.name()),
            ));
        }
        if let Some(line) = data {
            reader.warn(line, "a card holds no registers, so this data is left out");
        }
        reader.read(&lines)?;
        if reader.steps.is_empty() && !text.contains(HEADING) {
            let cause =
                "there are no steps here; the card files of Sydney-Smith and Teenix are not read";
            return Err(InputError::new(name, cause));
        }
        reader.program.steps = reader.codes.describe(reader.steps);
        Ok(reader.program)
    }

    /// Whether text seems to be a numbered listing or a card file, and not a script of keys.
    pub fn looks_like_listing(text: &str) -> bool {
        // A script's numbers do not start with 0, and do not count up from 1 with a mark after each.
        let is_padded =
            |word: &str, number| word.starts_with('0') && number_of(word) == Some(number);
        let mut words = text.split(|c: char| c.is_whitespace() || ",;:".contains(c));
        let is_marked = |line: &str, number| {
            let first = line.split_whitespace().next().unwrap_or_default();
            first.ends_with(['.', ':', ')'])
                && number_of(first.trim_end_matches(':')) == Some(number)
        };
        let mut lines = text.lines();
        (1..=3).all(|number| words.any(|word| is_padded(word, number)))
            || (1..=3).all(|number| lines.any(|line| is_marked(line, number)))
            || text.contains(HEADING)
            || card_file::is_card_file(text)
    }
}

/// `01`, `1.`, `001` or `1)`.
fn number_of(word: &str) -> Option<usize> {
    let digits = word.strip_suffix(['.', ')']).unwrap_or(word);
    let is_number = digits.len() <= 3 && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| digits.parse().ok())?
}

/// Whether the lines start with step numbers. Codes such as `23 LBL` do not rise as those do.
fn is_numbered(lines: &[(usize, Vec<&str>)]) -> bool {
    let steps = lines.iter().filter(|(_, words)| words.len() > 1);
    let numbers = Vec::from_iter(steps.filter_map(|(_, words)| number_of(words[0])));
    let follows = numbers
        .windows(2)
        .filter(|pair| (1..=3).contains(&pair[1].wrapping_sub(pair[0])));
    match numbers[..] {
        [] => false,
        [only] => only == 1,
        _ => 2 * follows.count() >= numbers.len() - 1,
    }
}

struct Reader<'a> {
    codes: Codes<'a>,
    name: &'a str,
    is_card_file: bool,
    program: UserProgram,
    steps: Vec<Vec<KeyCode>>,
}

impl Reader<'_> {
    fn read(&mut self, lines: &Lines) -> Result<(), InputError> {
        let mut content = Vec::new();
        for (number, text) in lines {
            let words = line::words(text);
            if !self.take_field(*number, text)? && !words.is_empty() {
                content.push((*number, words));
            }
        }
        let is_end = |words: &[&str]| matches!(words, [only] if only.eq_ignore_ascii_case("end"));
        if let Some(end) = content.iter().position(|(_, words)| is_end(words)) {
            if let Some((number, _)) = content.get(end + 1) {
                self.warn(*number, "what follows END is left out");
            }
            content.truncate(end);
        }
        if is_numbered(&content) {
            self.read_numbered(&content)
        } else {
            self.read_unnumbered(&content)
        }
    }

    /// Takes a line such as `Title: Area` or `A: radius`, and returns whether it was one.
    fn take_field(&mut self, number: usize, text: &str) -> Result<bool, InputError> {
        if let Some(version) = text.strip_prefix(HEADING)
            && version
                .trim()
                .parse()
                .is_ok_and(|version: u32| version > VERSION)
        {
            return Err(self.fault(number, "this listing is from a newer release"));
        }
        let Some((field, value)) = text.split_once(':') else {
            return Ok(false);
        };
        let is = |name: &str| field.trim().eq_ignore_ascii_case(name);
        if let Some(key) = LABEL_KEYS.into_iter().position(is) {
            value.trim().clone_into(&mut self.program.labels[key]);
        } else if is("title") {
            value.trim().clone_into(&mut self.program.title);
        } else if is("model") {
            let own = self.codes.model.name();
            if let Some(other) = Model::builtin(value.trim()).filter(|other| other.name() != own) {
                return Err(self.fault(
                    number,
                    format!("this program is for the {}, not the {own}", other.name()),
                ));
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn read_numbered(&mut self, lines: &[(usize, Vec<&str>)]) -> Result<(), InputError> {
        let starts = |wanted: fn(usize) -> bool| {
            let is_step =
                |words: &[&str]| words.len() > 1 && number_of(words[0]).is_some_and(wanted);
            lines.iter().position(|(_, words)| is_step(words))
        };
        let start = starts(|number| number == 1)
            .or(starts(|_| true))
            .unwrap_or(0);
        for (number, words) in &lines[..start] {
            // Line 00 is where a program starts, and cannot hold a step.
            let is_step = |rest| {
                line::read(&self.codes, None, rest)
                    .is_ok_and(|it| it.keys != self.codes.empty && !it.is_code_alone)
            };
            if number_of(words[0]) == Some(0) && is_step(&words[1..]) {
                return Err(self.fault(*number, "the first step is number 01, not 00"));
            }
            self.take_title(words);
        }
        let mut unconfirmed = None;
        for (number, words) in &lines[start..] {
            let Some(step) = number_of(words[0]) else {
                let reading = line::read(&self.codes, None, words);
                if reading.is_ok_and(|reading| reading.remark.is_empty()) {
                    return Err(self.fault(*number, "this step has no number, as the others do"));
                }
                continue;
            };
            // A printed form numbers its empty lines too.
            if words.len() == 1 {
                continue;
            }
            let expected = self.steps.len() + 1;
            if step != expected {
                return Err(self.fault(
                    *number,
                    format!("step {expected:02} should be next, not {step:02}"),
                ));
            }
            let reading = self.read_line(*number, &words[1..])?;
            let steps = self
                .codes
                .split(&reading.keys)
                .map_err(|cause| self.fault(*number, cause))?;
            unconfirmed = (steps.len() > 1 && !reading.is_confirmed).then_some(*number);
            self.steps.extend(steps);
            self.check_length(*number)?;
        }
        // Elsewhere, the next line's number shows whether a remark was taken for keys.
        unconfirmed.map_or(Ok(()), |number| {
            Err(self.fault(
                number,
                "this is more than one step; give each its own line, and put # before a remark",
            ))
        })
    }

    /// With no numbers, the lines are keys in a row, and merge as they would on the keyboard.
    fn read_unnumbered(&mut self, lines: &[(usize, Vec<&str>)]) -> Result<(), InputError> {
        let (mut keys, mut incomplete) = (Vec::new(), None);
        for (number, words) in lines {
            let first = line::read(&self.codes, None, words);
            let is_step = first.is_ok_and(|it| it.is_confirmed || it.remark.is_empty());
            if keys.is_empty() && !is_step && !self.is_card_file {
                if self.take_title(words) {
                    self.warn(
                        *number,
                        format!("{} is taken for a title", quoted(&words.join(" "))),
                    );
                }
                continue;
            }
            let reading = self.read_line(*number, words)?;
            if let (Some(word), false) = (reading.remark.first(), reading.is_confirmed) {
                return Err(self.fault(
                    *number,
                    format!("{} is no key; put # before a remark", quoted(word)),
                ));
            }
            if reading.is_code_alone && words.len() == 1 && keys.is_empty() {
                self.warn(*number, "numbers of two digits are taken for key codes");
            }
            keys.extend(reading.keys);
            match self.codes.split(&keys) {
                Ok(steps) => (self.steps, incomplete) = (steps, None),
                // A jump's digits may be on the next two lines.
                Err(cause) => {
                    incomplete.get_or_insert((self.fault(*number, cause), keys.len()));
                }
            }
            if let Some((fault, _)) = incomplete.take_if(|(_, since)| keys.len() > *since + 2) {
                return Err(fault);
            }
            self.check_length(*number)?;
        }
        incomplete.map_or(Ok(()), |(fault, _)| Err(fault))
    }

    fn read_line<'w>(
        &mut self,
        number: usize,
        words: &'w [&'w str],
    ) -> Result<Reading<'w>, InputError> {
        let reading = line::read(&self.codes, self.codes.shift_after(&self.steps), words);
        let reading = reading.map_err(|cause| self.fault(number, cause))?;
        if let [next, rest @ ..] = reading.remark {
            let is_step =
                |step| step > self.steps.len() + 1 && line::read(&self.codes, None, rest).is_ok();
            if next.len() > 1 && number_of(next).is_some_and(is_step) {
                return Err(self.fault(
                    number,
                    "there seem to be two columns of steps; put one under the other",
                ));
            }
            if reading.is_code_alone {
                self.warn(
                    number,
                    format!(
                        "{} is not a key's name, so the code alone is taken",
                        quoted(next)
                    ),
                );
            }
        }
        Ok(reading)
    }

    /// Takes a line above the steps, and returns whether it is more than a column's heading.
    fn take_title(&mut self, words: &[&str]) -> bool {
        let is_heading = |word: &&str| HEADINGS.contains(&word.to_lowercase().as_str());
        let is_text = |word: &&str| word.contains(char::is_alphabetic) && !is_heading(word);
        let is_title = words.iter().any(is_text) && number_of(words[0]) != Some(0);
        if is_title && self.program.title.is_empty() {
            self.program.title = words.join(" ");
        }
        is_title
    }

    fn check_length(&self, number: usize) -> Result<(), InputError> {
        let (model, most) = (self.codes.model.name(), self.codes.memory.steps);
        if self.steps.len() <= most.into() {
            return Ok(());
        }
        Err(self.fault(
            number,
            format!("the program is too long: the {model} holds {most} steps"),
        ))
    }

    fn fault(&self, number: usize, cause: impl std::fmt::Display) -> InputError {
        InputError::new(self.name, cause).at_line(number)
    }

    fn warn(&mut self, number: usize, cause: impl std::fmt::Display) {
        self.program.warnings.push(self.fault(number, cause));
    }
}
