//! The colours and small widgets that the welcome and the help pages share.

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::{Cap, Colour};
use cordic35_panels::LEGEND_FONT;
use egui::{
    Align, Button, Color32, FontFamily, FontId, Frame, Layout, Panel, RichText, Sense, StrokeKind,
    Ui, UiBuilder, vec2,
};

/// What the calculator lies on.
pub(super) const DESK: Color32 = colour(cordic35_face::DESK);
pub(super) const CARD: Color32 = Color32::from_rgb(30, 32, 37);
pub(super) const CARD_IN_USE: Color32 = Color32::from_rgb(43, 46, 54);
pub(super) const BRIGHT: Color32 = Color32::from_rgb(246, 242, 230);
pub(super) const TEXT: Color32 = Color32::from_rgb(208, 207, 202);
pub(super) const FAINT: Color32 = Color32::from_rgb(156, 158, 164);
pub(super) const AMBER: Color32 = Color32::from_rgb(240, 184, 80);
pub(super) const LED: Color32 = Color32::from_rgb(255, 104, 88);
const BLUE: Color32 = Color32::from_rgb(32, 108, 176);
/// Tall enough for a finger.
pub(super) const BUTTON_HEIGHT: f32 = 38.0;

pub(super) const fn colour([red, green, blue]: Colour) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

/// egui's own font has no x̄, and its π looks like an n.
pub(super) fn legend_font(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(LEGEND_FONT.into()))
}

pub(super) fn text(words: impl Into<String>, size: f32, ink: Color32) -> RichText {
    RichText::new(words).size(size).color(ink)
}

/// Text with room between its lines, for reading at length.
pub(super) fn paragraph(words: impl Into<String>, size: f32) -> RichText {
    text(words, size, TEXT).line_height(Some((size * 1.45).round()))
}

pub(super) fn card() -> Frame {
    Frame::new()
        .fill(CARD)
        .corner_radius(10.0)
        .inner_margin(14.0)
}

/// A panel of a fixed size that is plain desk, with no edge.
pub(super) fn desk_panel(panel: Panel, size: f32) -> Panel {
    let panel = panel.exact_size(size).resizable(false);
    panel
        .show_separator_line(false)
        .frame(Frame::new().fill(DESK))
}

/// The button for what the user most likely wants next.
pub(super) fn main_button(words: &str) -> Button<'static> {
    plain_button(words).fill(BLUE)
}

pub(super) fn plain_button(words: &str) -> Button<'static> {
    let button = Button::new(text(words, 14.5, Color32::WHITE)).fill(CARD_IN_USE);
    button.corner_radius(8.0).min_size(vec2(0.0, BUTTON_HEIGHT))
}

/// A small picture of a key. It is only a picture, so the caller must name it for screen readers.
pub(super) fn key_cap(ui: &mut Ui, legend: &str, cap: Cap) {
    let ink = colour(cap.legend);
    let galley = ui
        .painter()
        .layout_no_wrap(legend.into(), legend_font(13.0), ink);
    let size = vec2((galley.size().x + 16.0).max(30.0).round(), 26.0);
    let (area, _) = ui.allocate_exact_size(size, Sense::hover());
    ui.painter().rect(
        area,
        5.0,
        colour(cap.face),
        (1.0, Color32::from_white_alpha(40)),
        StrokeKind::Inside,
    );
    ui.painter()
        .galley(area.center() - galley.size() / 2.0, galley, ink);
}

/// Draws within the room that `ui` has. What does not fit is clipped, so that it cannot push the
/// calculator aside.
pub(super) fn confined(ui: &mut Ui, draw: impl FnOnce(&mut Ui)) {
    let mut within = ui.new_child(UiBuilder::new());
    within.shrink_clip_rect(ui.max_rect());
    draw(&mut within);
    ui.take_available_space();
}

/// T, Z, Y and X, one under another, in type of this `size`.
pub(super) fn stack(ui: &mut Ui, numbers: [Option<Number>; 4], size: f32) {
    ui.spacing_mut().item_spacing = vec2(2.0, 0.0);
    ui.spacing_mut().interact_size.y = (size * 1.3).round();
    for (name, number) in ["X", "Y", "Z", "T"].into_iter().zip(numbers).rev() {
        let value = number.map_or_else(|| "no number".into(), Number::plain);
        let ink = if name == "X" { BRIGHT } else { TEXT };
        ui.horizontal(|ui| {
            let name = ui.label(
                RichText::new(name)
                    .font(FontId::monospace(size))
                    .color(FAINT),
            );
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.label(
                    RichText::new(value)
                        .font(FontId::monospace(size))
                        .color(ink),
                )
                .labelled_by(name.id);
            });
        });
    }
}
