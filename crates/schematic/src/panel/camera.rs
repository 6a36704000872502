//! Which part of the drawing is on the screen: pan and zoom.

use egui::emath::TSTransform;
use egui::{Pos2, Rect, Response, Vec2};

/// Below this scale the drawing's text is too small to read.
const SMALLEST_LEGIBLE: f32 = 0.7;
/// The scale at which a small screen shows a part of the drawing.
const CLOSE_UP: f32 = 0.9;
const LARGEST: f32 = 3.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Camera {
    /// The whole drawing if it can be read at that size, or else the part that matters now.
    #[default]
    Automatic,
    Whole,
    /// Where the user has put it: the point of the drawing that is in the middle, and the scale.
    Placed(Pos2, f32),
}

impl Camera {
    /// From the drawing, whose size is `size`, to `screen`. `subject` is the part that matters now.
    pub(super) fn transform(self, size: Vec2, screen: Rect, subject: Rect) -> TSTransform {
        let whole = (screen.size() / size).min_elem().clamp(0.05, LARGEST);
        let (centre, scale) = match self {
            Self::Automatic if whole < SMALLEST_LEGIBLE => {
                // A subject that is too wide is shown from its left end, where its name is.
                let half = screen.width() / CLOSE_UP / 2.0;
                let x = subject.center().x.min(subject.left() + half - 8.0);
                (Pos2::new(x, subject.center().y), CLOSE_UP)
            }
            Self::Automatic | Self::Whole => (Pos2::ZERO, whole),
            Self::Placed(centre, scale) => (centre, scale.clamp(whole, LARGEST)),
        };
        // The drawing cannot be pushed off the screen, and is centred where it is the smaller.
        let half = (screen.size() / scale / 2.0).min(size / 2.0);
        let centre = centre.to_vec2().max(half).min(size - half);
        TSTransform::new((screen.center().to_vec2() - centre * scale).round(), scale)
    }

    /// Follows drags, the wheel and pinches over the drawing, which `shown` places now.
    pub(super) fn follow(&mut self, response: &Response, shown: TSTransform) {
        let (mut pan, mut zoom, mut pivot) = (response.drag_delta(), 1.0, response.rect.center());
        if response.contains_pointer() {
            response.ctx.input(|input| {
                zoom = input.zoom_delta();
                pan += input.smooth_scroll_delta;
                pivot = input.pointer.latest_pos().unwrap_or(pivot);
                if let Some(fingers) = input.multi_touch() {
                    (pan, pivot) = (fingers.translation_delta, fingers.center_pos);
                }
            });
        }
        if response.double_clicked() {
            zoom = 2.0;
        }
        if pan != Vec2::ZERO || zoom != 1.0 {
            self.move_by(shown, response.rect, pan, zoom, pivot);
        }
    }

    /// Pans, and zooms so that what is at `pivot` on the screen stays there.
    pub(super) fn move_by(
        &mut self,
        shown: TSTransform,
        screen: Rect,
        pan: Vec2,
        zoom: f32,
        pivot: Pos2,
    ) {
        let scale = (shown.scaling * zoom).min(LARGEST);
        let centre = shown.inverse() * pivot + (screen.center() - pivot - pan) / scale;
        *self = Self::Placed(centre, scale);
    }
}
