//! The HP-65's program store, flags and card, as files and links hold them.

use cordic35_chipset::{Card, ProgramUnit, Steps};
use serde::{Deserialize, Serialize};

/// A program, written as two octal digits a step, without the empty steps at its end.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
struct Codes(Steps);

/// This type is the format. It shares nothing with the chipset's, which is free to change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Program")]
pub(crate) struct SavedUnit {
    steps: Codes,
    main_pointer: u8,
    second_pointer: Option<u8>,
    buffer: u8,
    flags: u8,
    busy_words: u8,
    card: Option<Codes>,
    card_clipped: bool,
    card_words_left: u16,
}

impl SavedUnit {
    pub(crate) fn of(unit: &ProgramUnit) -> Self {
        let (store, reader) = (&unit.store, &unit.reader);
        Self {
            steps: Codes(store.steps),
            main_pointer: store.main_pointer,
            second_pointer: store.second_pointer,
            buffer: store.buffer,
            flags: unit.flags,
            busy_words: unit.busy_words,
            card: reader.card.steps.map(Codes),
            card_clipped: reader.card.clipped,
            card_words_left: reader.words_left,
        }
    }

    pub(crate) fn restore(&self, unit: &mut ProgramUnit) {
        let store = &mut unit.store;
        (store.steps, store.buffer) = (self.steps.0, self.buffer);
        (store.main_pointer, store.second_pointer) = (self.main_pointer, self.second_pointer);
        (unit.flags, unit.busy_words) = (self.flags, self.busy_words);
        unit.reader.words_left = self.card_words_left;
        unit.reader.card = Card {
            steps: self.card.map(|codes| codes.0),
            clipped: self.card_clipped,
        };
    }

    /// For a link: the fields in order, with points between them, and `-` for an absent one.
    pub(crate) fn pack(&self) -> String {
        let or_dash = |field: Option<String>| field.unwrap_or_else(|| "-".into());
        [
            self.steps.into(),
            self.main_pointer.to_string(),
            or_dash(self.second_pointer.map(|place| place.to_string())),
            self.buffer.to_string(),
            self.flags.to_string(),
            self.busy_words.to_string(),
            or_dash(self.card.map(String::from)),
            self.card_clipped.to_string(),
            self.card_words_left.to_string(),
        ]
        .join(".")
    }

    pub(crate) fn unpack(text: &str) -> Option<Self> {
        let fields: [&str; 9] = Vec::from_iter(text.split('.')).try_into().ok()?;
        let [
            steps,
            main,
            second,
            buffer,
            flags,
            busy,
            card,
            clipped,
            left,
        ] = fields;
        let codes = |text: &str| Codes::try_from(text.to_owned());
        Some(Self {
            steps: codes(steps).ok()?,
            main_pointer: main.parse().ok()?,
            second_pointer: (second != "-").then(|| second.parse()).transpose().ok()?,
            buffer: buffer.parse().ok()?,
            flags: flags.parse().ok()?,
            busy_words: busy.parse().ok()?,
            card: (card != "-").then(|| codes(card)).transpose().ok()?,
            card_clipped: clipped.parse().ok()?,
            card_words_left: left.parse().ok()?,
        })
    }
}

impl TryFrom<String> for Codes {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let code = |pair: &[u8]| match *pair {
            [high @ b'0'..=b'7', low @ b'0'..=b'7'] => Some((high - b'0') << 3 | (low - b'0')),
            _ => None,
        };
        let codes: Option<Vec<_>> = text.as_bytes().chunks(2).map(code).collect();
        let steps = codes.and_then(|codes| Steps::new(&codes));
        steps
            .map(Self)
            .ok_or("a program must be up to 100 steps, of two octal digits each")
    }
}

impl From<Codes> for String {
    fn from(Codes(steps): Codes) -> Self {
        let last_used = steps.codes().iter().rposition(|&code| code != 0);
        let used = &steps.codes()[..last_used.map_or(0, |index| index + 1)];
        used.iter().map(|code| format!("{code:02o}")).collect()
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::option;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(65), ..ProptestConfig::default() })]

        #[test]
        fn any_program_and_card_survive_a_file_and_a_link(
            steps in vec(0..64u8, 0..=100),
            card in option::of(vec(0..64u8, 0..=100)),
            pointers in (0..=100u8, option::of(0..=100u8)),
            rest in (0..64u8, any::<u8>(), 0..12u8, any::<bool>(), 0..4000u16),
        ) {
            let mut unit = ProgramUnit::default();
            unit.store.steps = Steps::new(&steps).unwrap();
            unit.reader.card.steps = card.and_then(|codes| Steps::new(&codes));
            (unit.store.main_pointer, unit.store.second_pointer) = pointers;
            let reader = &mut unit.reader;
            (unit.store.buffer, unit.flags, unit.busy_words, reader.card.clipped, reader.words_left) = rest;

            let saved = SavedUnit::of(&unit);
            let file = cordic35_files::to_ron(&saved).unwrap();
            let from_file = cordic35_files::from_ron("state", &file).unwrap();
            for back in [from_file, SavedUnit::unpack(&saved.pack()).unwrap()] {
                let mut restored = ProgramUnit::default();
                back.restore(&mut restored);
                prop_assert_eq!(&restored, &unit);
            }
        }
    }
}
