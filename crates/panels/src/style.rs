//! Fonts and colours.

use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::{Color32, Context, FontData, FontFamily, Theme};

/// The font family for the keys' legends, which has all their signs.
pub const LEGEND_FONT: &str = "DejaVu Sans";

/// Sets a dark theme, and an embedded font for the signs that egui's own lack.
pub fn install_style(context: &Context) {
    install_style_with_signs(context, dejavu::sans::regular());
}

/// As [`install_style`], for a host that has only a part of that font.
pub fn install_style_with_signs(context: &Context, signs: &'static [u8]) {
    let fallback = |family| InsertFontFamily {
        family,
        priority: FontPriority::Lowest,
    };
    context.add_font(FontInsert::new(
        LEGEND_FONT,
        FontData::from_static(signs),
        vec![
            fallback(FontFamily::Proportional),
            fallback(FontFamily::Monospace),
            fallback(FontFamily::Name(LEGEND_FONT.into())),
        ],
    ));
    context.set_theme(Theme::Dark);
    context.all_styles_mut(|style| {
        // Ctrl+C copies the calculator's X, so labels must not take it for selected text.
        style.interaction.selectable_labels = false;
        style.spacing.scroll = egui::style::ScrollStyle::thin();
        // A tooltip has to fit the narrowest window.
        style.spacing.tooltip_width = 220.0;
        let visuals = &mut style.visuals;
        visuals.panel_fill = Color32::from_rgb(27, 28, 32);
        visuals.window_fill = Color32::from_rgb(33, 34, 39);
        visuals.extreme_bg_color = Color32::from_rgb(15, 16, 19);
        visuals.error_fg_color = Color32::from_rgb(255, 110, 100);
        visuals.widgets.noninteractive.fg_stroke.color = Color32::from_gray(190);
        visuals.widgets.inactive.fg_stroke.color = Color32::from_gray(215);
        // A blinking cursor would keep an idle window drawing.
        visuals.text_cursor.blink = false;
    });
}
