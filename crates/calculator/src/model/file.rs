//! The model file's format. Each version only adds fields to the one before.

use std::collections::BTreeMap;

use cordic35_chipset::{Board, KeyCode};
use serde::Deserialize;

use super::habits::{Habits, RegisterName};
use super::keypad::Keypad;
use super::memory::ProgramMemory;
use super::parts::{Cap, Colour, Example, Key, SwitchPosition};
use crate::firmware::Firmware;

pub(crate) const VERSION: u32 = 3;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename = "Model", deny_unknown_fields)]
pub(crate) struct ModelFile {
    pub(crate) version: u32,
    pub(crate) name: String,
    #[serde(default)]
    firmware: Option<Firmware>,
    pub(crate) roms: u8,
    pub(crate) data_registers: u8,
    #[serde(default)]
    pub(crate) board: Board,
    pub(crate) clock_hz: u32,
    pub(crate) case: Colour,
    #[serde(default)]
    pub(crate) rim: Option<Colour>,
    pub(crate) shifted_legend: Colour,
    #[serde(default)]
    pub(crate) second_shifted_legend: Option<Colour>,
    #[serde(default)]
    pub(crate) second_shifted_on_keys: bool,
    pub(crate) caps: BTreeMap<String, Cap>,
    pub(crate) rows: Vec<Vec<Key>>,
    #[serde(default)]
    pub(crate) hidden_keys: Vec<Key>,
    #[serde(default)]
    pub(crate) switch: Vec<SwitchPosition>,
    #[serde(default)]
    pub(crate) switch_typed: String,
    #[serde(default)]
    pub(crate) shift_keys: Vec<String>,
    #[serde(default)]
    pub(crate) takes_digits: BTreeMap<String, u8>,
    #[serde(default)]
    pub(crate) phrases: Vec<Phrase>,
    #[serde(default)]
    pub(crate) lacks: Vec<Phrase>,
    #[serde(default)]
    pub(crate) habits: Habits,
    #[serde(default)]
    pub(crate) x: XLocation,
    #[serde(default)]
    pub(crate) program: Option<ProgramMemory>,
    #[serde(default)]
    pub(crate) example: Option<Example>,
}

/// Names for a sequence of keys, such as `asin` for `arc sin`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Phrase {
    pub(crate) names: Vec<String>,
    /// Keys' own names, with spaces between.
    pub(crate) keys: String,
}

/// Where the microcode keeps X while it waits.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct XLocation {
    pub(crate) register: RegisterName,
    /// A script that makes the microcode put X there, which is run on a copy of the machine.
    pub(crate) after: String,
}

impl Phrase {
    /// `None` if it has a word that is no key's name.
    pub(crate) fn codes(&self, keypad: &Keypad) -> Option<Vec<KeyCode>> {
        let names = self.keys.split_whitespace();
        names.map(|name| keypad.key_named(name)).collect()
    }
}

impl ModelFile {
    /// In version 1, every model without storage ran the one bundled firmware.
    pub(crate) fn firmware(&self) -> Option<Firmware> {
        let implied = self.version == 1 && self.data_registers == 0;
        self.firmware.or(implied.then_some(Firmware::Hp35))
    }

    pub(crate) fn all_keys(&self) -> impl Iterator<Item = &Key> {
        self.rows.iter().flatten().chain(&self.hidden_keys)
    }

    /// Every name that the file gives, with its keys: keys' own, shifted functions' and phrases'.
    pub(crate) fn functions(&self, keypad: &Keypad) -> Vec<(String, Vec<KeyCode>)> {
        let mut functions = Vec::new();
        let mut add = |names: &[String], keys: &[KeyCode]| {
            functions.extend(names.iter().map(|name| (name.clone(), keys.to_vec())));
        };
        for key in self.all_keys() {
            add(&key.names, &[key.code]);
            for (&shift, names) in keypad.shift_keys().iter().zip(key.names_by_shift()) {
                add(names, &[shift, key.code]);
            }
            // Listings write e^x as "f⁻¹ LN", so a function's name also serves after that key.
            if let Some(&inverse) = keypad.shift_keys().get(2) {
                add(&key.shifted_names, &[inverse, key.code]);
            }
        }
        for phrase in &self.phrases {
            add(&phrase.names, &phrase.codes(keypad).unwrap_or_default());
        }
        functions
    }

    /// Every legend as a manual would print it, with its keys.
    pub(crate) fn legends(&self, keypad: &Keypad) -> Vec<(String, Vec<KeyCode>)> {
        let on_cap = |key: &Key| (key.legend.clone(), vec![key.code]);
        let mut legends: Vec<_> = self.all_keys().map(on_cap).collect();
        // A legend over several keys does not say which of them to press.
        for key in self.all_keys().filter(|key| key.span == 1) {
            let shifted = [&key.shifted, &key.second_shifted];
            for (&shift, legend) in keypad.shift_keys().iter().zip(shifted) {
                let printed = if key.converts {
                    format!("→{legend}")
                } else if legend.starts_with('^') {
                    format!("{}{legend}", key.shifted)
                } else {
                    legend.clone()
                };
                legends.push((printed, vec![shift, key.code]));
            }
            if let Some(&inverse) = keypad.shift_keys().get(2) {
                legends.push((key.shifted.clone(), vec![inverse, key.code]));
            }
        }
        legends
    }
}
