//! winit's keys under the names that the desk knows them by.

use egui::Modifiers;
use winit::keyboard::{Key, ModifiersState, NamedKey, PhysicalKey};

use crate::error::WindowError;

/// The key's position, such as `KeyS`. winit's names for these are the W3C's.
pub(crate) fn code_name(key: PhysicalKey) -> String {
    match key {
        PhysicalKey::Code(code) => format!("{code:?}"),
        PhysicalKey::Unidentified(native) => format!("{native:?}"),
    }
}

pub(crate) fn key_name(key: &Key) -> String {
    match key {
        Key::Character(text) => text.to_string(),
        Key::Named(NamedKey::Space) => " ".into(),
        Key::Named(name) => format!("{name:?}"),
        Key::Dead(None) => "Dead".into(),
        Key::Dead(Some(accent)) => format!("Dead{accent}"),
        Key::Unidentified(_) => "Unidentified".into(),
    }
}

pub(crate) fn modifiers(state: ModifiersState) -> Modifiers {
    let is_mac = cfg!(target_os = "macos");
    Modifiers {
        alt: state.alt_key(),
        ctrl: state.control_key(),
        shift: state.shift_key(),
        // Set for the Windows key too, so that the calculator ignores the system's shortcuts.
        mac_cmd: state.super_key(),
        command: if is_mac {
            state.super_key()
        } else {
            state.control_key()
        },
    }
}

/// Checks that the keyboard's libraries are installed, since winit panics if they are not.
#[cfg(target_os = "linux")]
pub(crate) fn find_libraries() -> Result<(), WindowError> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let uses_x11 = is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") && !is_set("WAYLAND_SOCKET");
    if xkbcommon_dl::xkbcommon_option().is_none() {
        Err(WindowError::NoLibrary("libxkbcommon"))
    } else if uses_x11 && xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
        Err(WindowError::NoLibrary("libxkbcommon-x11"))
    } else {
        Ok(())
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn find_libraries() -> Result<(), WindowError> {
    Ok(())
}
