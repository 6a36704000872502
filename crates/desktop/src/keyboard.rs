//! The computer's keyboard. Keys go by the character that they type, so any layout works.

use winit::keyboard::{Key, KeyCode, NamedKey, PhysicalKey};

/// What a key types, in lower case.
pub(crate) fn character(logical: &Key, physical: PhysicalKey) -> Option<char> {
    let place = match physical {
        PhysicalKey::Code(KeyCode::NumpadDecimal | KeyCode::NumpadComma) => return Some('.'),
        PhysicalKey::Code(code) => format!("{code:?}"),
        PhysicalKey::Unidentified(_) => String::new(),
    };
    let engraved = |prefix| place.strip_prefix(prefix)?.parse::<char>().ok();
    let typed = match logical {
        Key::Character(text) => text.chars().next(),
        Key::Dead(accent) => *accent,
        // Without Num Lock the digits are cursor keys.
        Key::Named(_) if engraved("Numpad").is_some() => engraved("Numpad"),
        Key::Named(NamedKey::Enter) => Some('\n'),
        Key::Named(NamedKey::Space) => Some(' '),
        Key::Named(NamedKey::Backspace | NamedKey::Delete) => Some('\u{8}'),
        _ => None,
    }?;
    // A layout of another script has no Latin letters, but its keys are engraved with them.
    let is_other_script = typed.is_alphabetic() && typed > '\u{24f}';
    engraved("Key")
        .filter(|_| is_other_script)
        .unwrap_or(typed)
        .to_lowercase()
        .next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn other_layouts_and_the_numpad_type_what_is_expected() {
        let text = |text: &str| Key::Character(text.into());
        for (logical, code, expected) in [
            (text("S"), KeyCode::KeyS, Some('s')),
            (text("a"), KeyCode::KeyQ, Some('a')),
            (text("ы"), KeyCode::KeyS, Some('s')),
            (text("*"), KeyCode::Digit8, Some('*')),
            (text("ç"), KeyCode::KeyC, Some('ç')),
            (text(","), KeyCode::NumpadDecimal, Some('.')),
            (
                Key::Named(NamedKey::Delete),
                KeyCode::NumpadDecimal,
                Some('.'),
            ),
            (Key::Named(NamedKey::Home), KeyCode::Numpad7, Some('7')),
            (
                Key::Named(NamedKey::Enter),
                KeyCode::NumpadEnter,
                Some('\n'),
            ),
            (Key::Dead(Some('^')), KeyCode::Backquote, Some('^')),
            (Key::Named(NamedKey::Home), KeyCode::Home, None),
        ] {
            assert_eq!(character(&logical, code.into()), expected, "{logical:?}");
        }
    }
}
