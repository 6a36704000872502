//! A program's steps: which keys share one, and the code that the display shows for it.
//!
//! A key's code is its row and column, counted from 1, or 00 to 09 for a digit.

use cordic35_chipset::KeyCode;

use crate::model::Model;
use crate::model::keypad::Role;
use crate::model::memory::ProgramMemory;
use crate::script::parse_script;

/// One step of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProgramStep {
    /// The keys that make it.
    pub keys: Vec<KeyCode>,
    /// As the display shows it: `41`, `33 01`, or `-12` for a jump to a line.
    pub code: String,
    /// What it does, in a script's words. After a shift key, that is the shifted function.
    pub name: String,
}

/// The rules of one programmable model.
pub(super) struct Codes<'a> {
    pub(super) model: &'a Model,
    pub(super) memory: &'a ProgramMemory,
    /// For each kind of merged step, the choices for each of its keys.
    merges: Vec<Vec<Vec<KeyCode>>>,
    unstored: Vec<KeyCode>,
    pub(super) empty: Vec<KeyCode>,
}

impl<'a> Codes<'a> {
    /// `None` if the model is not programmable.
    pub(super) fn of(model: &'a Model) -> Option<Self> {
        let memory = model.file().program.as_ref()?;
        let choices = |word: &str| {
            word.split('|')
                .filter_map(|name| model.key_named(name))
                .collect()
        };
        let merge = |words: &String| words.split_whitespace().map(choices).collect();
        Some(Self {
            model,
            memory,
            merges: memory.merges.iter().map(merge).collect(),
            unstored: parse_script(model, &memory.unstored).ok()?,
            empty: parse_script(model, &memory.empty).ok()?,
        })
    }

    /// Groups keys into steps, as the microcode does when they are pressed in a row.
    pub(super) fn split(&self, mut keys: &[KeyCode]) -> Result<Vec<Vec<KeyCode>>, String> {
        let mut steps = Vec::new();
        while let Some(&first) = keys.first() {
            let fits = |merge: &&Vec<Vec<KeyCode>>| {
                merge.len() <= keys.len()
                    && merge.iter().zip(keys).all(|(of, key)| of.contains(key))
            };
            let length = self.merges.iter().find(fits).map_or(1, Vec::len);
            let name = || self.model.key_name(first);
            if self.unstored.contains(&first) {
                return Err(format!("{} cannot be a step of a program", name()));
            } else if length == 1 && Some(first) == self.jump_key() {
                return Err(format!(
                    "{} needs a line from 00 to {}",
                    name(),
                    self.memory.steps
                ));
            }
            let (step, rest) = keys.split_at(length);
            steps.push(step.to_vec());
            keys = rest;
        }
        Ok(steps)
    }

    /// The key that shares a step with the two digits of a line, if there is one.
    fn jump_key(&self) -> Option<KeyCode> {
        let jump = self.merges.iter().find(|merge| merge.len() == 3)?;
        jump[0].first().copied()
    }

    /// The keys that one word of a code stands for.
    pub(super) fn keys_of(&self, code: &str) -> Option<Vec<KeyCode>> {
        let digit = |digit: u8| self.model.keypad().numeral(digit);
        match code.replace(['−', '–'], "-").as_bytes() {
            [b'-', tens @ b'0'..=b'9', units @ b'0'..=b'9'] => {
                Some(vec![self.jump_key()?, digit(*tens)?, digit(*units)?])
            }
            [b'0', units @ b'0'..=b'9'] => Some(vec![digit(*units)?]),
            [row @ b'1'..=b'9', column @ b'1'..=b'9'] => {
                let row = self.model.rows().get(usize::from(row - b'1'))?;
                let key = row.get(usize::from(column - b'1'))?.code;
                self.digit_of(key).is_none().then(|| vec![key])
            }
            _ => None,
        }
    }

    /// The steps with their codes and names, without the empty ones at the end.
    pub(super) fn describe(&self, mut steps: Vec<Vec<KeyCode>>) -> Vec<ProgramStep> {
        while steps.last() == Some(&self.empty) {
            steps.pop();
        }
        let describe = |(index, keys): (usize, &Vec<KeyCode>)| ProgramStep {
            keys: keys.clone(),
            code: self.code_of(keys),
            name: self.name_of(self.shift_after(&steps[..index]), keys),
        };
        steps.iter().enumerate().map(describe).collect()
    }

    /// The shift key that the last of these steps is, if it is one.
    pub(super) fn shift_after(&self, steps: &[Vec<KeyCode>]) -> Option<KeyCode> {
        match steps.last()?[..] {
            [key] if self.model.shift_keys().contains(&key) => Some(key),
            _ => None,
        }
    }

    pub(super) fn code_of(&self, keys: &[KeyCode]) -> String {
        if let Some(line) = self.line_of(keys) {
            return format!("-{line}");
        }
        let code = |&key: &KeyCode| {
            let place = |(row, keys): (u8, &Vec<crate::Key>)| {
                let column = keys.iter().position(|own| own.code == key)?;
                Some(format!("{row}{}", column + 1))
            };
            let digit = self.digit_of(key).map(|digit| format!("0{digit}"));
            digit
                .or_else(|| (1..).zip(self.model.rows()).find_map(place))
                .unwrap_or_default()
        };
        Vec::from_iter(keys.iter().map(code)).join(" ")
    }

    fn name_of(&self, shift: Option<KeyCode>, keys: &[KeyCode]) -> String {
        let own = |key| self.model.key_name(key);
        let shifted = |shift: KeyCode, key: KeyCode| {
            let index = self
                .model
                .shift_keys()
                .iter()
                .position(|&own| own == shift)?;
            let key = self.model.keys().find(|own| own.code == key)?;
            key.names_by_shift()[index].first().cloned()
        };
        let function = |key| {
            shift
                .and_then(|shift| shifted(shift, key))
                .unwrap_or_else(|| own(key))
        };
        match (keys, self.line_of(keys)) {
            (&[jump, ..], Some(line)) => format!("{} {line}", function(jump)),
            (&[first, second], _) => {
                format!(
                    "{} {}",
                    own(first),
                    shifted(first, second).unwrap_or_else(|| own(second))
                )
            }
            _ => Vec::from_iter(keys.iter().copied().map(function)).join(" "),
        }
    }

    /// The two digits of a jump to a line.
    fn line_of(&self, keys: &[KeyCode]) -> Option<String> {
        let &[_, tens, units] = keys else { return None };
        Some(format!("{}{}", self.digit_of(tens)?, self.digit_of(units)?))
    }

    fn digit_of(&self, key: KeyCode) -> Option<u8> {
        match self.model.keypad().role(key) {
            Role::Digit(digit) => Some(digit),
            _ => None,
        }
    }
}
