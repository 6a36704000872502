//! Fitting egui to the user: the size of text, room for fingers, the keyboard, and reduced motion.

use egui::os::OperatingSystem;
use egui::style::ScrollAnimation;
use egui::{Context, InputState, Rect, Spacing, Style, Ui, vec2};

use crate::host::Venue;
use crate::store::Settings;

/// A phone's shorter side is less than this.
const PHONE_WIDTH: f32 = 500.0;
/// A pinch must stretch or shrink by this factor to change the size of text.
const PINCH_STEP: f32 = 1.2;

/// What has been applied to egui. Each is set only when it changes, so that egui's own zoom keys work too.
pub(super) struct Comfort {
    text_size: f32,
    reduced_motion: bool,
    /// How far the present pinch has stretched.
    pinch: f32,
}

impl Default for Comfort {
    fn default() -> Self {
        Self {
            text_size: 1.0,
            reduced_motion: false,
            pinch: 1.0,
        }
    }
}

impl Comfort {
    pub(super) fn set_text_size(&mut self, ui: &Ui, size: f32) {
        if std::mem::replace(&mut self.text_size, size) != size {
            ui.ctx().set_zoom_factor(size);
        }
    }

    /// Turns egui's own animations off or on.
    pub(super) fn set_reduced_motion(&mut self, ui: &Ui, reduced: bool) {
        if std::mem::replace(&mut self.reduced_motion, reduced) != reduced {
            let usual = Style::default();
            ui.ctx().all_styles_mut(|style| {
                (style.animation_time, style.scroll_animation) = if reduced {
                    (0.0, ScrollAnimation::none())
                } else {
                    (usual.animation_time, usual.scroll_animation)
                };
            });
        }
    }

    /// The next larger or smaller size of text, at the end of a pinch. Two fingers on the `face` are
    /// pressing keys.
    pub(super) fn pinched_size(&mut self, ui: &Ui, face: Option<Rect>) -> Option<f32> {
        if let Some(touch) = ui.input(InputState::multi_touch) {
            if !face.is_some_and(|face| face.contains(touch.start_pos)) {
                self.pinch *= touch.zoom_delta;
            }
            return None;
        }
        let mut sizes = Settings::TEXT_SIZES.into_iter().map(|(size, _)| size);
        match std::mem::replace(&mut self.pinch, 1.0) {
            stretch if stretch > PINCH_STEP => sizes.find(|&size| size > self.text_size),
            stretch if stretch < 1.0 / PINCH_STEP => sizes.rfind(|&size| size < self.text_size),
            _ => None,
        }
    }
}

/// On a phone, buttons and menu items must be tall enough to hit.
pub(super) fn make_room_for_fingers(ui: &mut Ui, is_phone: bool) {
    let padding = if is_phone {
        vec2(6.0, 7.0)
    } else {
        Spacing::default().button_padding
    };
    if ui.spacing().button_padding != padding {
        ui.ctx()
            .all_styles_mut(|style| style.spacing.button_padding = padding);
        ui.spacing_mut().button_padding = padding;
    }
}

/// Whether there is likely to be a keyboard. A small page that is touched, or a narrow one, is a phone.
pub(super) fn has_keyboard(ui: &Ui, venue: &Venue) -> bool {
    let (screen, is_touched) = (
        ui.ctx().content_rect().size(),
        ui.input(InputState::has_touch_screen),
    );
    *venue == Venue::Window || (screen.x >= PHONE_WIDTH && !(is_touched && screen.y < PHONE_WIDTH))
}

/// What shortcuts are typed with, as in `Ctrl+C`.
pub(super) fn command_key(context: &Context) -> &'static str {
    match context.os() {
        OperatingSystem::Mac | OperatingSystem::IOS => "Cmd+",
        _ => "Ctrl+",
    }
}
