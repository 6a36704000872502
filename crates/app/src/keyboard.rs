//! The computer's keyboard. Keys go by the character that they type, so any layout works.
//!
//! Keys are named as in the W3C's UI Events: `code` is a key's place, such as `KeyS`, and `key` is
//! what it means, such as `s`, `Enter` or `Dead`. A host that knows the accent adds it: `Dead^`.

/// Where `^` is on the layouts that make it a dead key: German, German on a Mac, French, and US
/// International. A browser does not say which accent a dead key has.
const CIRCUMFLEX_PLACES: [&str; 4] = ["Backquote", "IntlBackslash", "BracketLeft", "Digit6"];
/// What a dead `^` makes of the next character, and that character.
const UNDER_A_CIRCUMFLEX: (&str, &str) =
    ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼·âĉêĝĥîĵôŝûŵŷẑ", "0123456789+-=.aceghijosuwyz");

/// Turns key presses into characters.
#[derive(Default)]
pub(crate) struct Keyboard {
    after_dead_key: bool,
}

impl Keyboard {
    /// What a key types, in lower case. A dead key counts at once, and leaves the next key alone.
    pub(crate) fn character(&mut self, code: &str, key: &str) -> Option<char> {
        if matches!(key, "Shift" | "AltGraph") {
            return None;
        }
        let after_dead_key = std::mem::replace(&mut self.after_dead_key, key.starts_with("Dead"));
        let engraved = |prefix| code.strip_prefix(prefix)?.parse::<char>().ok();
        let is_named = key.len() > 1 && key.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let typed = match key {
            _ if matches!(code, "NumpadDecimal" | "NumpadComma") => '.',
            // Without Num Lock the digits are cursor keys.
            _ if is_named && engraved("Numpad").is_some() => engraved("Numpad")?,
            "Enter" => '\n',
            "Backspace" | "Delete" => '\u{8}',
            "Dead" if CIRCUMFLEX_PLACES.contains(&code) => '^',
            // X11 drops a character that does not combine with the accent.
            "Unidentified" if after_dead_key => engraved("Digit").or(engraved("Key"))?,
            _ if is_named => return None,
            _ if after_dead_key && code == "Space" => ' ',
            // Windows sends the accent and then the character, if they do not combine.
            _ => key.chars().next_back()?.to_lowercase().next()?,
        };
        let (accented, plain) = UNDER_A_CIRCUMFLEX;
        let mut pairs = accented.chars().zip(plain.chars());
        if let Some((_, plain)) = pairs.find(|pair| after_dead_key && pair.0 == typed) {
            return Some(plain);
        }
        // A layout of another script has no Latin letters, but its keys are engraved with them.
        let is_other_script = typed.is_alphabetic() && typed > '\u{24f}';
        let typed = engraved("Key").filter(|_| is_other_script).unwrap_or(typed);
        Some(typed.to_ascii_lowercase())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn other_layouts_and_the_numpad_type_what_is_expected() {
        for (code, key, expected) in [
            ("KeyS", "S", Some('s')),
            ("KeyQ", "a", Some('a')),
            ("KeyS", "ы", Some('s')),
            ("Digit8", "*", Some('*')),
            ("KeyC", "ç", Some('ç')),
            ("NumpadDecimal", ",", Some('.')),
            ("NumpadDecimal", "Delete", Some('.')),
            ("Numpad7", "Home", Some('7')),
            ("NumpadEnter", "Enter", Some('\n')),
            ("Space", " ", Some(' ')),
            ("Backquote", "Dead", Some('^')),
            ("Equal", "Dead", None),
            ("Quote", "Dead^", Some('^')),
            ("Home", "Home", None),
        ] {
            assert_eq!(Keyboard::default().character(code, key), expected, "{key}");
        }
    }

    #[test]
    fn the_key_after_a_dead_one_types_itself_however_the_system_combines_them() {
        for (code, key, expected) in [
            ("Digit2", "²", '2'),
            ("Digit5", "⁵", '5'),
            ("Digit5", "^5", '5'),
            ("Digit5", "5", '5'),
            ("KeyE", "Ê", 'e'),
            ("KeyS", "ŝ", 's'),
            ("KeyT", "Unidentified", 't'),
            ("Space", "^", ' '),
        ] {
            let mut keyboard = Keyboard::default();
            keyboard.character("Backquote", "Dead");
            keyboard.character("ShiftLeft", "Shift");
            assert_eq!(keyboard.character(code, key), Some(expected), "{key}");
            assert_eq!(keyboard.character("Digit2", "²"), Some('²'));
        }
    }
}
