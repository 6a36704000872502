//! The computer's keyboard. Keys go by the character that they type, so any layout works.

use std::collections::HashMap;

use cordic35_chipset::KeyCode;
use winit::event::KeyEvent;
use winit::keyboard::{Key, ModifiersState, NamedKey, PhysicalKey};

use crate::machine::Machine;

#[derive(Default)]
pub(crate) struct Keyboard {
    pub(crate) modifiers: ModifiersState,
    /// By physical key, since a key may type another character by the time it is released.
    held: HashMap<PhysicalKey, KeyCode>,
}

impl Keyboard {
    pub(crate) fn take(&mut self, event: &KeyEvent, machine: &mut Machine) {
        let shortcut = self
            .modifiers
            .intersects(ModifiersState::CONTROL | ModifiersState::ALT | ModifiersState::SUPER);
        if !event.state.is_pressed() {
            if let Some(key) = self.held.remove(&event.physical_key) {
                machine.release(key);
            }
        } else if !event.repeat
            && !shortcut
            && let Some(key) = character(&event.logical_key).and_then(|typed| {
                machine
                    .model()
                    .keys()
                    .find(|key| key.typed.contains(typed.to_ascii_lowercase()))
                    .map(|key| key.code)
            })
        {
            self.held.insert(event.physical_key, key);
            machine.press(key);
        }
    }

    pub(crate) fn release_all(&mut self, machine: &mut Machine) {
        self.held.drain().for_each(|(_, key)| machine.release(key));
    }
}

fn character(key: &Key) -> Option<char> {
    match key {
        Key::Character(text) => text.chars().next(),
        Key::Named(NamedKey::Enter) => Some('\n'),
        Key::Named(NamedKey::Space) => Some(' '),
        Key::Named(NamedKey::Backspace | NamedKey::Delete) => Some('\u{8}'),
        _ => None,
    }
}

/// What the key sheet calls the key that types `character`.
pub(crate) fn key_name(character: char) -> String {
    match character {
        '\n' => "Enter".into(),
        ' ' => "Space".into(),
        '\u{8}' => "Backspace".into(),
        other => other.to_uppercase().collect(),
    }
}
