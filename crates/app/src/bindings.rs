//! Which typed character presses which key: the model's own choice, and the user's changes.

use std::collections::BTreeMap;

use cordic35_calculator::{Key, Model};
use cordic35_chipset::KeyCode;
use cordic35_files::{InputError, from_versioned_ron, quoted};
use serde::Deserialize;

const VERSION: u32 = 1;
const NAMED: [(char, &str); 3] = [('\n', "Enter"), (' ', "Space"), ('\u{8}', "Backspace")];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct KeyBindings {
    #[serde(rename = "version")]
    _version: u32,
    keys: BTreeMap<String, Vec<String>>,
}

/// The user's changes: characters for each key name. The default has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bindings(Vec<(String, Vec<char>)>);

impl Bindings {
    /// One file serves every model, so a name need only be known to `model` or a built-in one.
    pub(crate) fn parse(file: &str, text: &str, model: &Model) -> Result<Self, InputError> {
        let fault = |word: &str, cause: &str| {
            InputError::new(file, format!("{} {cause}", quoted(word)))
                .at_last(text, &format!("{word:?}"))
        };
        let builtins = Model::builtins().map(|(_, builtin)| builtin);
        let models: Vec<_> = builtins.chain([model.clone()]).collect();
        let mut changes: Vec<(String, Vec<char>)> = Vec::new();
        for (name, typed) in from_versioned_ron::<KeyBindings>(file, text, VERSION)?.keys {
            if models.iter().all(|model| model.key_named(&name).is_none()) {
                return Err(fault(&name, "is not a key's name in scripts"));
            }
            let character = |word: &String| {
                let named = NAMED
                    .iter()
                    .find(|(_, name)| name.eq_ignore_ascii_case(word));
                let character = named
                    .map(|named| named.0)
                    .or(word.to_lowercase().parse().ok());
                character
                    .ok_or_else(|| fault(word, "is not one character, Enter, Space or Backspace"))
            };
            changes.push((name, typed.iter().map(character).collect::<Result<_, _>>()?));
        }
        let mut taken = BTreeMap::new();
        for (name, typed) in changes
            .iter()
            .filter(|(name, _)| model.key_named(name).is_some())
        {
            for &character in typed {
                if let Some(other) = taken.insert(character, name).filter(|other| *other != name) {
                    return Err(fault(
                        &key_name(character).to_lowercase(),
                        &format!("is given to both {other} and {name}"),
                    ));
                }
            }
        }
        Ok(Self(changes))
    }

    /// A file that changes nothing yet, with each default in a comment.
    pub(crate) fn template(model: &Model) -> String {
        let entry = |key: &Key| {
            let typed: Vec<_> = key.typed.chars().map(key_name).collect();
            format!("        // {:?}: {typed:?},\n", key.names[0])
        };
        let entries: String = all_keys(model).map(entry).collect();
        format!(
            "// Take the // off a line, and list what is to press that key.\n(\n    version: {VERSION},\n    keys: {{\n{entries}    }},\n)\n"
        )
    }

    /// The characters that press `key`, less any that the user has bound to another key.
    pub(crate) fn typed(&self, model: &Model, key: &Key) -> Vec<char> {
        let changes = || {
            self.0
                .iter()
                .filter_map(|(name, typed)| Some((model.key_named(name)?, typed)))
        };
        match changes().find(|(code, _)| *code == key.code) {
            Some((_, typed)) => typed.clone(),
            None => (key.typed.to_lowercase().chars())
                .filter(|own| !changes().any(|(_, typed)| typed.contains(own)))
                .collect(),
        }
    }

    pub(crate) fn key(&self, model: &Model, character: char) -> Option<KeyCode> {
        all_keys(model)
            .find(|key| self.typed(model, key).contains(&character))
            .map(|key| key.code)
    }

    /// Such as `Y  ^`.
    pub(crate) fn describe(&self, model: &Model, key: &Key) -> String {
        self.typed(model, key)
            .into_iter()
            .map(key_name)
            .collect::<Vec<_>>()
            .join("  ")
    }
}

/// The keys on the face, and the hidden ones such as the timer.
fn all_keys(model: &Model) -> impl Iterator<Item = &Key> {
    model.keys().chain(model.hidden_keys())
}

/// What is engraved on the key that types `character`.
pub(crate) fn key_name(character: char) -> String {
    let named = NAMED.iter().find(|named| named.0 == character);
    named.map_or_else(
        || character.to_uppercase().collect(),
        |named| named.1.to_owned(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Bindings, InputError> {
        Bindings::parse("keys.ron", text, &Model::hp35())
    }

    #[test]
    fn a_file_of_version_1_moves_characters_between_keys() {
        let (model, bindings) = (
            Model::hp35(),
            parse(include_str!("../tests/samples/keys-v1.ron")).unwrap(),
        );
        let pressed = |character| {
            bindings
                .key(&model, character)
                .map(|key| model.key_name(key))
        };
        let expected = [Some("sqrt"), None, Some("swap"), Some("enter"), Some("cos")];
        assert_eq!(
            ['s', 'q', ' ', '\n', 'c'].map(pressed),
            expected.map(|name| name.map(String::from))
        );
    }

    #[test]
    fn the_template_with_its_comments_taken_off_gives_the_defaults() {
        let model = Model::hp35();
        let bindings = parse(&Bindings::template(&model).replace("  // ", "")).unwrap();
        assert_eq!(bindings.0.len(), 35);
        for key in model.keys() {
            assert_eq!(
                bindings.typed(&model, key),
                Bindings::default().typed(&model, key)
            );
        }
    }

    #[test]
    fn a_fault_quotes_only_the_start_of_a_long_word() {
        let long = "x".repeat(1000);
        for entry in [format!("{long:?}: []"), format!("\"sin\": [{long:?}]")] {
            let error = parse(&format!("(version: 1, keys: {{{entry}}})")).unwrap_err();
            assert!(
                error.cause.contains("xxx") && error.cause.len() < 120,
                "{error}"
            );
        }
    }

    #[test]
    fn faults_are_refused_with_their_line() {
        for (entries, cause) in [
            ("\"sine\": [\"s\"]", "not a key's name"),
            ("\"sin\": [\"Return\"]", "not one character"),
            ("\"sin\": [\"z\"], \"cos\": [\"z\"]", "given to both"),
        ] {
            let error = parse(&format!("(version: 1, keys: {{\n{entries}\n}})")).unwrap_err();
            assert!(
                error.line == Some(2) && error.cause.contains(cause),
                "{error}"
            );
        }
    }
}
