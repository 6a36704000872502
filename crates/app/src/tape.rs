//! The latest keys as a person would read them off a paper tape, such as `30 tan`.

use cordic35_calculator::{Cap, Model};
use cordic35_chipset::KeyCode;
use cordic35_debugger::Debugger;

use crate::glossary::{Effect, Function};

/// How far back the tape goes.
const MOST_KEYS: usize = 64;

/// A number, or one function.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// The text and colours of each cap to draw: a shift key and then the key, or a whole number.
    pub(crate) caps: Vec<(String, Cap)>,
    /// For a number, that of its last key.
    pub(crate) function: Function,
}

/// Keys that were pressed one after another, grouped into entries.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tape(pub(crate) Vec<Entry>);

impl Tape {
    /// The latest keys that the machine has been given, whether or not it has read them yet.
    pub(crate) fn of(debugger: &Debugger) -> Self {
        let read = debugger.key_marks().rev().take(MOST_KEYS);
        let mut keys: Vec<_> = read.map(|mark| mark.key).collect();
        keys.reverse();
        keys.extend(debugger.now().calculator().unread());
        Self::of_keys(
            debugger.setup().model(),
            &keys[keys.len().saturating_sub(MOST_KEYS)..],
        )
    }

    pub(crate) fn of_keys(model: &Model, codes: &[KeyCode]) -> Self {
        let (mut entries, mut shift) = (Vec::<Entry>::new(), None);
        for key in codes.iter().filter_map(|&code| model.key(code)) {
            let shifted = shift.and_then(|shift| Function::shifted(model, key, shift));
            shift = model.shift_keys().iter().position(|&code| code == key.code);
            let mut caps = (shifted.as_ref().and_then(|_| entries.pop()))
                .map_or_else(Vec::new, |entry| entry.caps);
            let mut function = shifted.unwrap_or_else(|| Function::of(key));
            let text = function.printed.replace('•', ".");
            let extends_number =
                |before: &&mut Entry| before.is_number() && function.effect == Effect::Types;
            if let Some(number) = entries.last_mut().filter(extends_number) {
                number.caps[0].0 += &text;
                number.function = function;
                continue;
            }
            // STO waits for a register's number on some models, and + then works on that register.
            if function.effect == Effect::Binary
                && entries
                    .last()
                    .is_some_and(|before| before.is(["STO", "RCL"]))
                && has_storage_arithmetic(model)
            {
                function.effect = Effect::Other;
            }
            caps.push((text, model.cap(key)));
            entries.push(Entry { caps, function });
        }
        Self(entries)
    }

    pub(crate) fn last(&self) -> Option<&Function> {
        self.0.last().map(|entry| &entry.function)
    }

    /// Whether the last key calculated something.
    pub(crate) fn ends_in_result(&self) -> bool {
        self.0.last().is_some_and(Entry::calculates)
    }

    /// Only the keys that led to the last result, or else those since that result.
    pub(crate) fn latest_calculation(mut self) -> Self {
        let start = if self.ends_in_result() {
            // Going backwards, count the numbers that have yet to be accounted for.
            let mut wanted = 1;
            let first = (0..self.0.len()).rfind(|&index| {
                match self.0[index].function.effect {
                    Effect::Types if self.is_exponent(index) => {}
                    Effect::Types | Effect::Supplies => wanted -= 1,
                    Effect::Binary => wanted += 1,
                    Effect::Unary | Effect::Other => {}
                }
                wanted == 0
            });
            first.unwrap_or(0)
        } else {
            self.0
                .iter()
                .rposition(Entry::calculates)
                .map_or(0, |last| last + 1)
        };
        self.0.drain(..start);
        self
    }

    /// Such as `2 ENTER↑ 3 +`. Keys before the last `most` entries are left out.
    pub(crate) fn text(&self, most: usize) -> String {
        let skipped = self.0.len().saturating_sub(most);
        let caps = self.0[skipped..].iter().flat_map(|entry| &entry.caps);
        let words = (skipped > 0)
            .then_some("…")
            .into_iter()
            .chain(caps.map(|(text, _)| &**text));
        words.collect::<Vec<_>>().join(" ")
    }

    /// Whether the digits at `index` follow EEX, and so belong to the number before that.
    fn is_exponent(&self, index: usize) -> bool {
        let mut before = self.0[..index]
            .iter()
            .rev()
            .skip_while(|entry| entry.is(["CHS"]));
        before.next().is_some_and(|entry| entry.is(["EEX"]))
    }
}

/// The models that number their registers are those with statistics and more than one register.
fn has_storage_arithmetic(model: &Model) -> bool {
    model.data_registers() > 0 && model.key_named("sum").is_some()
}

impl Entry {
    pub(crate) fn is_number(&self) -> bool {
        self.function.effect == Effect::Types
    }

    /// Whether its function is printed as one of `legends`.
    pub(crate) fn is<const N: usize>(&self, legends: [&str; N]) -> bool {
        legends.contains(&&*self.function.printed)
    }

    fn calculates(&self) -> bool {
        matches!(self.function.effect, Effect::Unary | Effect::Binary)
    }
}

#[cfg(test)]
mod tests {
    use cordic35_calculator::parse_script;

    use super::*;

    #[test]
    fn the_latest_calculation_has_the_keys_that_led_to_it() {
        for (model, script, expected, is_result) in [
            ("hp35", "30 tan 7 ln", "7 ln", true),
            ("hp35", "9 sqrt 2 enter 3 + 4 *", "2 ENTER↑ 3 + 4 ×", true),
            ("hp35", "1 sin .7 arc tan", ".7 arc tan", true),
            ("hp35", "1 sin 2 eex chs 3 ln", "2 EEX CHS 3 ln", true),
            ("hp35", "1 sin 12 enter 3", "12 ENTER↑ 3", false),
            ("plus", "1 sin 2 exp", "2 f eˣ", true),
            ("hp45", "1 sin 2 sto +", "2 STO +", false),
        ] {
            let model = Model::builtin(model).unwrap();
            let tape =
                Tape::of_keys(&model, &parse_script(&model, script).unwrap()).latest_calculation();
            assert_eq!(
                (&*tape.text(9), tape.ends_in_result()),
                (expected, is_result)
            );
        }
    }
}
