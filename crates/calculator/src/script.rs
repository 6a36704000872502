//! Key scripts: key names and numbers, separated by spaces.

use cordic35_chipset::KeyCode;

use crate::Model;

/// A word of a script that names no key.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct ScriptError {
    /// Where the word starts, in characters from 1.
    pub column: usize,
    /// What is wrong with it.
    pub cause: String,
}

/// The keys of one line. A number stands for its digit and point keys, and `#` starts a comment.
pub fn parse_script(model: &Model, script: &str) -> Result<Vec<KeyCode>, ScriptError> {
    let mut keys = Vec::with_capacity(script.len());
    for word in without_comment(script).split_whitespace() {
        let known = if word
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
        {
            word.bytes()
                .try_for_each(|byte| model.numeral(byte).map(|key| keys.push(key)))
        } else {
            model.key_named(word).map(|key| keys.push(key))
        };
        if known.is_none() {
            let start = word.as_ptr() as usize - script.as_ptr() as usize;
            let column = script[..start].chars().count() + 1;
            return Err(ScriptError {
                column,
                cause: unknown_key(model, word),
            });
        }
    }
    Ok(keys)
}

/// A script up to its `#`.
pub fn without_comment(script: &str) -> &str {
    script.split_once('#').map_or(script, |(keys, _)| keys)
}

fn unknown_key(model: &Model, word: &str) -> String {
    let shown: String = word.chars().take(40).collect();
    let hint = if word.replace(',', ".").parse::<f64>().is_ok() {
        "; key a number as digits and a point, with `chs` for a minus and `eex` for an exponent"
    } else {
        ""
    };
    format!("the {} has no key {shown:?}{hint}", model.name())
}
