//! The page's fonts, in two stages so that the first key press waits for little.
//!
//! The program holds only the text font, the monospace font's ASCII, and a few signs. The fonts with
//! all other characters are separate files that `fonts.js` fetches once the calculator runs.

use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::{Context, FontData, FontDefinitions, FontFamily};
use epaint_default_fonts::UBUNTU_LIGHT;

const HACK_ASCII: &[u8] = include_bytes!("../fonts/Hack-ASCII.ttf");
const SIGNS: &[u8] = include_bytes!("../fonts/DejaVuSans-Signs.ttf");

/// Sets the application's style, with the fonts that are built in.
pub(crate) fn install(context: &Context) {
    let mut fonts = FontDefinitions::empty();
    for (name, bytes) in [("Ubuntu-Light", UBUNTU_LIGHT), ("Hack", HACK_ASCII)] {
        let font = FontData::from_static(bytes);
        fonts.font_data.insert(name.into(), font.into());
    }
    fonts.families.extend([
        (FontFamily::Proportional, vec!["Ubuntu-Light".into()]),
        (
            FontFamily::Monospace,
            vec!["Hack".into(), "Ubuntu-Light".into()],
        ),
    ]);
    context.set_fonts(fonts);
    cordic35_app::install_style_with_signs(context, SIGNS);
}

/// Adds a font for the characters that all earlier ones lack, drawn at `scale` times its size.
pub(crate) fn add_fallback(context: &Context, name: &str, bytes: Vec<u8>, scale: f32) {
    let mut font = FontData::from_owned(bytes);
    font.tweak.scale = scale;
    let last = |family| InsertFontFamily {
        family,
        priority: FontPriority::Lowest,
    };
    let legends = FontFamily::Name(cordic35_app::LEGEND_FONT.into());
    let families = [FontFamily::Proportional, FontFamily::Monospace, legends]
        .map(last)
        .into();
    context.add_font(FontInsert::new(name, font, families));
}

/// Puts the whole monospace font in front of the part that is built in.
pub(crate) fn complete_monospace(context: &Context, bytes: Vec<u8>) {
    let first = InsertFontFamily {
        family: FontFamily::Monospace,
        priority: FontPriority::Highest,
    };
    context.add_font(FontInsert::new(
        "whole Hack",
        FontData::from_owned(bytes),
        vec![first],
    ));
}
