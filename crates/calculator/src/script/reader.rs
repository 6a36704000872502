//! Turning words into steps.

use cordic35_chipset::KeyCode;

use super::entry::{Entry, Keyboard, Loss};
use super::keyed_number::{Excess, KeyedNumber};
use super::parsed::{Script, ScriptError, ScriptWarning};
use super::remark;
use super::words::{self, Bracket, Kind, Word, is_numerals, without_comment};
use crate::model::Model;
use crate::model::keypad::Role;
use crate::model::vocabulary::Meaning;
use crate::number_text::{NumberError, NumberText, is_digits};
use crate::spelling::{fold, shown};
use crate::step::{CardAction, Step};

/// A little over the 100 hours after which the HP-55's timer starts again.
const LONGEST_WAIT: u32 = 1_300_000_000;
/// The most words that a legend or a number is spread over, as in `6.02 x 10 ^ 23`.
const LONGEST_JOIN: usize = 5;
/// Signs that are keys by themselves, but are first taken for part of a legend: `ENTER ↑`, `√ x`.
const LOOSE_SIGNS: [&str; 5] = ["↑", "↓", "^", "√", "!"];
/// Legends whose parts are all keys, but would make no sense pressed in a row.
const SPREAD_LEGENDS: [&str; 2] = ["1/x", "clearx"];
const MOST_WARNINGS: usize = 20;

/// Why the word in hand cannot be keyed in. [`Reader::finish`] adds its column.
type Cause = String;

pub(super) struct Reader<'a> {
    model: &'a Model,
    text: &'a str,
    /// The word in hand, a slice of `text`.
    word: &'a str,
    script: Script,
    keys_only: bool,
    /// The last key ended a number that was written whole, with a sign or an exponent.
    after_whole_number: bool,
    /// The number being keyed in has had its warning of dropped digits.
    warned: bool,
    context: remark::Context<'a>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(model: &'a Model, text: &'a str, keyboard: Keyboard) -> Self {
        Self {
            model,
            text,
            word: text,
            script: Script {
                steps: Vec::with_capacity(16.max(text.len() / 2)),
                warnings: Vec::new(),
                keyboard,
            },
            keys_only: false,
            after_whole_number: false,
            warned: false,
            context: remark::Context::default(),
        }
    }

    /// Makes `mode=`, `wait=` and `card` errors.
    pub(super) fn keys_only(self) -> Self {
        Self {
            keys_only: true,
            ..self
        }
    }

    pub(super) fn read(mut self) -> Result<Script, ScriptError> {
        let mut lines = self.text.split(['\n', '\r']);
        let read = lines.try_for_each(|line| self.line(without_comment(line)));
        self.finish(read)
    }

    /// Reads the text as the one number that it was found to be.
    pub(super) fn read_number(mut self, number: &NumberText) -> Result<Script, ScriptError> {
        let read = self.whole_number(number, Excess::Rounded);
        self.finish(read)
    }

    /// Gives the keys of a number that was never text.
    pub(super) fn key_in(mut self, number: &KeyedNumber) -> Result<Script, ScriptError> {
        let read = self.keyed_number(number);
        self.finish(read)
    }

    fn finish(self, read: Result<(), Cause>) -> Result<Script, ScriptError> {
        match read {
            Ok(()) => Ok(self.script),
            Err(cause) => Err(ScriptError {
                column: self.column(),
                cause,
            }),
        }
    }

    fn line(&mut self, line: &'a str) -> Result<(), Cause> {
        let words = words::split(self.model, line).map_err(|(place, cause)| {
            self.word = place;
            cause
        })?;
        self.words(&words)
    }

    fn words(&mut self, mut rest: &[Word<'a>]) -> Result<(), Cause> {
        while let Some(word) = rest.first() {
            if let Some(bracket) = word.opens
                && self.is_remark(bracket, &rest[..bracket.words])
            {
                rest = &rest[bracket.words..];
                continue;
            }
            let (count, text) = self.spread_word(rest).unwrap_or((1, word.text));
            let first_step = self.script.steps.len();
            self.word = text;
            match word.kind {
                Kind::Numerals if count == 1 => self.digits_word(text)?,
                Kind::Key(key) if count == 1 => self.named_key(key),
                _ => self.other(text)?,
            }
            (self.context.last_word, self.context.last_word_start) = (text, first_step);
            rest = &rest[count..];
        }
        Ok(())
    }

    /// Whether a bracket, which holds the words `inside`, only names the keys before it.
    fn is_remark(&mut self, bracket: Bracket<'a>, inside: &[Word<'a>]) -> bool {
        let ways = match inside {
            _ if inside.iter().any(|word| word.kind == Kind::Numerals) => Vec::new(),
            [word] => remark::ways_to_key(self.model, word.text),
            // `[f sin] [f sin]` is two presses, so only round brackets can hold a longer remark.
            _ if bracket.sign != "(" => Vec::new(),
            _ => {
                let text = &bracket.text[1..bracket.text.len() - 1];
                // With no round bracket inside, this reading cannot recurse.
                let alone = Self::new(self.model, text, Keyboard::default()).keys_only();
                let script = (!text.contains('(')).then(|| alone.read().ok()).flatten();
                Vec::from_iter(script.map(|script| script.steps))
            }
        };
        let verdict = (self.context).judge(self.model, &self.script.steps, bracket.sign, &ways);
        if verdict.is_doubtful {
            self.word = bracket.text;
            let fate = if verdict.is_remark {
                "is taken as a remark, and is not pressed again"
            } else {
                "is pressed again; if it is a remark, put # before it"
            };
            self.warn(&format!("{} {fate}", shown(bracket.text)));
        }
        verdict.is_remark
    }

    /// A legend or number with spaces in it, such as `CH S`, at the start of `words`: how many
    /// words it takes, and its text. The longest match wins. Words are joined only if one of them
    /// is a fragment with no meaning of its own, so `4 x 2` stays three keys.
    fn spread_word(&self, words: &[Word<'a>]) -> Option<(usize, &'a str)> {
        let words = &words[..words.len().min(LONGEST_JOIN)];
        let first_other = words.iter().position(|word| word.kind == Kind::Other)?;
        let vocabulary = self.model.vocabulary();
        let is_fragment = |word: &Word| {
            let is_loose = word.adjoins && LOOSE_SIGNS.contains(&fold(word.text).as_str());
            let has_meaning = || vocabulary.meaning(word.text).is_some();
            let is_number = || NumberText::recognise(word.text).is_some();
            word.kind == Kind::Other && (is_loose || !(has_meaning() || is_number()))
        };
        let counts = (first_other.max(1) + 1..=words.len()).rev();
        counts.into_iter().find_map(|count| {
            let (parts, last) = (&words[..count], words[count - 1].text);
            let text = &self.text[self.offset(words[0].text)..self.offset(last) + last.len()];
            let is_tight = parts[1..].iter().all(|word| word.adjoins);
            let is_broken = || parts.iter().any(is_fragment) || fold(words[0].text) == "√";
            let joins = if vocabulary.meaning(text).is_some() {
                let folded = fold(text);
                // `x y` is what is left of both x^y and x⇄y when a page is copied.
                let is_doubtful = folded == "xy" && !text.contains('^');
                // Only the legend `x̄, s` has a comma in it.
                let is_one_name = is_tight || folded.ends_with('s');
                let is_spread = SPREAD_LEGENDS.contains(&folded.as_str());
                is_one_name && !is_doubtful && (is_spread || is_broken())
            } else {
                let is_argument = matches!(self.script.keyboard.entry, Entry::Argument { .. });
                let is_number =
                    || (text.parse::<NumberText>()).is_ok_and(|it| it.exponent.is_some());
                is_tight && !is_argument && is_number() && is_broken()
            };
            joins.then_some((count, text))
        })
    }

    /// A word that is neither digits nor a key's own name.
    fn other(&mut self, word: &str) -> Result<(), Cause> {
        let vocabulary = self.model.vocabulary();
        // Names are compared without their commas, but `,5` is a half and not the key 5.
        if let Some(meaning) = vocabulary.meaning(word).filter(|_| !word.starts_with(',')) {
            return self.function(meaning);
        }
        let folded = fold(word);
        if let Some((setting @ ("mode" | "wait"), _)) = folded.split_once('=') {
            return self.setting(setting, word.split_once('=').map_or("", |parts| parts.1));
        }
        if folded == "card" || folded.starts_with("card=") {
            return self.card(&folded);
        }
        let takes_register = matches!(
            self.script.keyboard.entry,
            Entry::Argument { bare: true, .. }
        );
        if takes_register && is_argument(&folded) {
            return self.argument(&folded);
        }
        if let Some(number) = NumberText::recognise(word) {
            let number = number.and_then(NumberText::unambiguous);
            let number = number.map_err(|error| error.to_string())?;
            // As keys, such a word would be 1.234567, since the keyboard ignores a second point.
            if word.matches('.').count() > 1 && !word.contains(',') {
                self.warn(&format!("{} is read as {number}", shown(word)));
            }
            return self.written_number(&number);
        }
        if let Some(keyed) = self.run_together(word) {
            return keyed;
        }
        let model = self.model.name();
        let advice = match vocabulary.nearest(word) {
            _ if word.starts_with('=') => "; it needs none, as each key acts at once".to_owned(),
            Some(name) => format!("; the nearest is \"{name}\""),
            None => String::new(),
        };
        Err(format!("the {model} has no key {}{advice}", shown(word)))
    }

    /// Two keys with no space between: `30sin`, `STO+1`, `f-sin`; or a key and a full stop.
    fn run_together(&mut self, word: &str) -> Option<Result<(), Cause>> {
        let (vocabulary, keypad) = (self.model.vocabulary(), self.model.keypad());
        let cuts = word.char_indices().skip(1).take(30);
        for (head, tail) in cuts.map(|(at, _)| word.split_at(at)) {
            let folded = fold(&String::from_iter(tail.chars().take(30)));
            // 2π is a product, and what is in brackets after a name is its argument.
            let is_formula = ["pi", "π"].contains(&folded.as_str()) || tail.contains('(');
            if is_formula {
                continue;
            }
            if is_numerals(head) && !tail.starts_with(|c: char| c.is_numeric() || c == '.') {
                let meaning = vocabulary.meaning(tail)?;
                return Some(self.digits_word(head).and_then(|()| self.function(meaning)));
            }
            let Some(first @ Meaning::Keys(ways)) = vocabulary.meaning(head) else {
                continue;
            };
            let (&key, shift) = ways[0].split_last()?;
            if keypad.digits_taken(shift.first().copied(), key) > 0 && is_argument(&folded) {
                return Some(self.function(first).and_then(|()| self.argument(&folded)));
            } else if keypad.role(key) == Role::Shift
                && let Some(name) = tail.strip_prefix(['-', '+'])
                && let Some(second) = vocabulary.meaning(name).filter(|_| !is_numerals(name))
            {
                return Some(self.function(first).and_then(|()| self.function(second)));
            } else if tail == "." && !is_numerals(head) {
                return Some(self.function(first));
            }
        }
        None
    }

    /// Presses a function's keys, but not its shift key if that has just been pressed.
    fn function(&mut self, meaning: &Meaning) -> Result<(), Cause> {
        let (model, word) = (self.model, shown(self.word));
        let ways = match meaning {
            Meaning::Keys(ways) => ways,
            Meaning::Lacked(keys) => {
                return Err(format!(
                    "the {} has no key {word}; use \"{keys}\"",
                    model.name()
                ));
            }
        };
        let mut keys = ways[0].as_slice();
        if let Some(shift) = self.script.keyboard.entry.shift() {
            if let Some(way) = ways.iter().find(|way| way.len() > 1 && way[0] == shift) {
                keys = &way[1..];
            } else if keys.len() > 1 {
                let (wanted, given) = (model.key_name(keys[0]), model.key_name(shift));
                return Err(format!("{word} comes after {wanted}, not after {given}"));
            }
        }
        keys.iter().for_each(|&key| self.named_key(key));
        Ok(())
    }

    fn named_key(&mut self, key: KeyCode) {
        let is_exponent = matches!(self.script.keyboard.entry, Entry::Exponent(_));
        if self.after_whole_number
            && is_exponent
            && self.model.keypad().role(key) == Role::ChangeSign
        {
            self.warn("after an exponent, chs changes the exponent's sign and not the number's");
        }
        // Single digits are normally keys of one number, but `2 3 +` has nothing else to add.
        if let [Step::Key(first), Step::Key(second)] = self.script.steps[..]
            && let [Role::Digit(first), Role::Digit(second), Role::Operator] =
                [first, second, key].map(|key| self.model.keypad().role(key))
            && self.context.last_word_start == 1
            && self.enters_numbers()
        {
            self.warn(&format!(
                "{first} and {second} run together as {first}{second}; put enter between two numbers"
            ));
        }
        self.press(key);
    }

    /// What follows STO or GTO, for which [`is_argument`] holds.
    fn argument(&mut self, folded: &str) -> Result<(), Cause> {
        // Listings print a jump as GTO-05 and a register as R5; neither mark is a key.
        let is_line = matches!(
            self.script.keyboard.entry,
            Entry::Argument { left: 2.., .. }
        );
        let marks: &[char] = if is_line { &['-'] } else { &['r'] };
        for character in folded.trim_start_matches(marks).chars() {
            let name = if character == 'x' { '*' } else { character };
            self.press_named(&name.to_string())?;
        }
        Ok(())
    }

    fn card(&mut self, folded: &str) -> Result<(), Cause> {
        if !self.model.board().program_store {
            return Err(format!("the {} has no card reader", self.model.name()));
        } else if self.keys_only {
            return Err("only keys can be given here, not a card".to_owned());
        }
        let known = CardAction::WORDS.iter().find(|(_, word)| *word == folded);
        let (action, _) = known.ok_or("the words for a card are card, card=clip and card=new")?;
        // A card ends the number that is being keyed in.
        if *action == CardAction::Pass {
            (self.script.keyboard.entry, self.after_whole_number) = (Entry::default(), false);
        }
        self.script.steps.push(Step::Card(*action));
        Ok(())
    }

    fn setting(&mut self, setting: &str, value: &str) -> Result<(), Cause> {
        if self.keys_only {
            return Err(format!("only keys can be given here, not {setting}="));
        }
        let (model, switch) = (self.model.name(), self.model.switch());
        let step = if setting == "wait" {
            let words = value.parse().ok().filter(|words| *words <= LONGEST_WAIT);
            let form = format!("a whole number of word times, up to {LONGEST_WAIT}");
            Step::Wait(words.ok_or_else(|| format!("wait= takes {form}, not {}", shown(value)))?)
        } else if let Some(position) = switch.iter().find(|it| fold(&it.name) == fold(value)) {
            self.script.keyboard = Keyboard::at(position.status);
            self.after_whole_number = false;
            Step::Switch(position.status)
        } else if switch.is_empty() {
            return Err(format!("the {model} has no mode switch"));
        } else {
            let names: Vec<_> = switch.iter().map(|it| it.name.as_str()).collect();
            let (value, names) = (shown(value), names.join(", "));
            return Err(format!(
                "the {model} has no mode {value}; its modes are {names}"
            ));
        };
        self.script.steps.push(step);
        Ok(())
    }

    /// A word of digits and points. Several such words spell one number key by key, as in `1 2 . 5`,
    /// but `2.5 3.5` is two numbers with the ENTER forgotten.
    fn digits_word(&mut self, word: &str) -> Result<(), Cause> {
        let length = if word == "." { 0 } else { word.len() };
        let before = self.script.keyboard.last_digits;
        if before.min(length) > 0 && before.max(length) > 1 && self.enters_numbers() {
            self.warn(&format!(
                "{} runs together with the number before it; put enter between two numbers",
                shown(word)
            ));
        }
        self.numerals(word)?;
        let keyboard = &mut self.script.keyboard;
        keyboard.last_digits = if keyboard.entry.is_in_number() {
            length
        } else {
            0
        };
        Ok(())
    }

    fn enters_numbers(&self) -> bool {
        self.model.enters_numbers(self.script.keyboard.switches)
    }

    /// Digits and points, pressed as they stand.
    fn numerals(&mut self, numerals: &str) -> Result<(), Cause> {
        if self.after_whole_number {
            return Err(self.runs_on());
        }
        for numeral in numerals.bytes() {
            match self.model.keypad().numeral(numeral) {
                Some(key) => self.press(key),
                None => self.press_named(&char::from(numeral).to_string())?,
            }
        }
        Ok(())
    }

    fn written_number(&mut self, number: &NumberText) -> Result<(), Cause> {
        match self.script.keyboard.entry {
            Entry::Exponent(None) if number.exponent.is_none() && number.mark.is_none() => {
                self.signed_exponent(number.negative, &number.whole)
            }
            Entry::Shifted(_) | Entry::Argument { bare: true, .. } => Err(format!(
                "{} is a number, but the key before it waits for another key",
                shown(self.word)
            )),
            entry if entry.is_in_number() => Err(self.runs_on()),
            _ => self.whole_number(number, Excess::Dropped),
        }
    }

    /// Keys a number that is written whole, with a sign, an exponent or separators.
    fn whole_number(&mut self, number: &NumberText, excess: Excess) -> Result<(), Cause> {
        let has_exponent_key = self.model.key_named("eex").is_some();
        let (word, model) = (shown(self.word), self.model.name());
        let Some((number, lost)) = KeyedNumber::fit(number, has_exponent_key, excess) else {
            return Err(if has_exponent_key {
                NumberError::OutOfRange(word).to_string()
            } else {
                format!("{word} does not fit in ten digits, and the {model} has no eex key")
            });
        };
        if lost {
            let fate = match excess {
                Excess::Dropped => "the other digits are dropped",
                Excess::Rounded => "it is rounded",
            };
            self.warn(&format!(
                "the keyboard takes ten digits, so {word} is keyed as {number}: {fate}"
            ));
        }
        self.keyed_number(&number)?;
        // Another line can go on after this one, where `after_whole_number` does not reach.
        self.script.keyboard.last_digits = self.word.len();
        Ok(())
    }

    /// Keys a number as the handbook says to: digits, CHS, EEX, CHS, digits.
    fn keyed_number(&mut self, number: &KeyedNumber) -> Result<(), Cause> {
        self.script.keyboard.entry = Entry::Fresh;
        self.numerals(&number.mantissa)?;
        if number.negative {
            self.press_named("chs")?;
        }
        if let Some(exponent) = number.exponent {
            self.press_named("eex")?;
            self.signed_exponent(exponent < 0, &exponent.abs().to_string())?;
        }
        self.after_whole_number = true;
        Ok(())
    }

    fn signed_exponent(&mut self, negative: bool, digits: &str) -> Result<(), Cause> {
        if negative {
            self.press_named("chs")?;
        }
        self.numerals(digits)
    }

    fn runs_on(&self) -> Cause {
        let word = shown(self.word);
        format!("{word} would run on from the number before it; put enter between them")
    }

    fn press_named(&mut self, name: &str) -> Result<(), Cause> {
        let Some(key) = self.model.key_named(name) else {
            return Err(format!(
                "the {} has no key {}",
                self.model.name(),
                shown(name)
            ));
        };
        self.press(key);
        Ok(())
    }

    fn press(&mut self, key: KeyCode) {
        self.script.steps.push(Step::Key(key));
        self.after_whole_number = false;
        let loss = self.script.keyboard.entry.press(self.model, key);
        let entry = self.script.keyboard.entry;
        self.warned &= entry.is_in_number();
        if !entry.is_in_number() || entry == Entry::Exponent(None) {
            self.script.keyboard.last_digits = 0;
        }
        if matches!(entry, Entry::Argument { bare: true, .. }) {
            self.context.argument_start = self.script.steps.len();
        }
        if let Some(loss) = loss
            && self.enters_numbers()
            && !std::mem::replace(&mut self.warned, true)
        {
            let limit = match loss {
                Loss::MantissaDigit => "the keyboard takes only a number's first ten",
                Loss::ExponentDigit => "the keyboard keeps only an exponent's last two",
            };
            self.warn(&format!(
                "digits of {} are dropped: {limit}",
                shown(self.word)
            ));
        }
    }

    /// Warns of the word in hand. Several causes in one word make one warning.
    fn warn(&mut self, cause: &str) {
        if self.script.warnings.len() == MOST_WARNINGS {
            return;
        }
        let column = self.column();
        match self.script.warnings.last_mut() {
            Some(last) if last.column == column => last.cause += &format!("; {cause}"),
            _ => (self.script.warnings).push(ScriptWarning {
                column,
                cause: cause.to_owned(),
            }),
        }
    }

    fn column(&self) -> usize {
        self.text[..self.offset(self.word)].chars().count() + 1
    }

    /// Where a slice of the text starts, in bytes.
    fn offset(&self, part: &str) -> usize {
        part.as_ptr() as usize - self.text.as_ptr() as usize
    }
}

/// Whether folded text is a register or line as listings print it: `1`, `+1`, `.3`, `r5`, `-05`,
/// or just the operator of `STO+ 1`.
fn is_argument(folded: &str) -> bool {
    let rest = (folded.strip_prefix(['+', '-', '*', 'x', '/', 'r'])).unwrap_or(folded);
    let digits = rest.strip_prefix('.').unwrap_or(rest);
    folded != "r" && !folded.is_empty() && digits.len() <= 2 && is_digits(digits)
}
