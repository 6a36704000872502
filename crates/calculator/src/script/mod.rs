//! Key scripts: keystrokes as manuals print them and people type them.
//!
//! `words` cuts the text up, and `reader` turns the words into steps by the model's vocabulary.
//! `remark` picks out the brackets that are not keys, and `keyed_number` fits a number to the
//! keyboard. Meanwhile `entry` follows what the keyboard will make of the digits, for warnings.

mod entry;
mod keyed_number;
mod parsed;
mod reader;
mod remark;
mod words;

use cordic35_algorithms::decimal::Number;
use cordic35_chipset::KeyCode;

use self::entry::Keyboard;
pub use self::parsed::{Script, ScriptError, ScriptWarning};
use self::reader::Reader;
pub use self::words::without_comment;
use crate::model::Model;
use crate::number_text::NumberText;
use crate::step::Step;

impl Script {
    /// Reads key names, legends, numbers, `mode=` and `wait=`. A `#` hides the rest of its line.
    pub fn parse(model: &Model, text: &str) -> Result<Self, ScriptError> {
        Self::default().parse_next(model, text)
    }

    /// Reads text that is keyed in after this script, which may have ended within a number or
    /// after a shift key. The result has only the new steps.
    pub fn parse_next(&self, model: &Model, text: &str) -> Result<Self, ScriptError> {
        Reader::new(model, text, self.keyboard).read()
    }

    /// The keys that enter `number`.
    pub fn of_number(model: &Model, number: Number) -> Result<Self, ScriptError> {
        Reader::new(model, "", Keyboard::default()).key_in(&number.into())
    }

    /// Reads text for a calculator whose mode switch holds these status bits.
    pub fn parse_at(model: &Model, switches: u16, text: &str) -> Result<Self, ScriptError> {
        Reader::new(model, text, Keyboard::at(switches)).read()
    }

    /// Keys `text`, which is this one number, rounded to ten digits.
    pub(crate) fn of_pasted_number(
        model: &Model,
        text: &str,
        number: &NumberText,
    ) -> Result<Self, ScriptError> {
        Reader::new(model, text, Keyboard::default()).read_number(number)
    }
}

/// The keys of a [`Script`] that has nothing but keys, without its warnings.
pub fn parse_script(model: &Model, script: &str) -> Result<Vec<KeyCode>, ScriptError> {
    let reader = Reader::new(model, script, Keyboard::default()).keys_only();
    let steps = reader.read()?.steps;
    Ok(steps.into_iter().filter_map(Step::key).collect())
}
