//! The page's colours and type.

use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::text::LayoutJob;
use egui::{Align, Color32, Context, FontData, FontFamily, FontId, TextFormat};

pub(crate) const PAPER: Color32 = Color32::from_rgb(251, 248, 241);
/// Paper that stands a little apart, as under a remark or in a magnifier.
pub(crate) const CARD: Color32 = Color32::from_rgb(242, 236, 223);
pub(crate) const INK: Color32 = Color32::from_rgb(33, 37, 44);
/// For notes. It is still dark enough to read.
pub(crate) const GREY: Color32 = Color32::from_rgb(100, 102, 108);
/// For axes, rules and leading zeros.
pub(crate) const FAINT: Color32 = Color32::from_rgb(172, 168, 158);
/// Everything that is, or comes from, the arrow's width.
pub(crate) const WIDTH: Color32 = Color32::from_rgb(28, 96, 176);
/// The same for its height.
pub(crate) const HEIGHT: Color32 = Color32::from_rgb(188, 84, 10);
/// Targets, gaps, and digits that are wrong.
pub(crate) const RED: Color32 = Color32::from_rgb(182, 34, 40);
/// Buttons and links.
pub(crate) const ACCENT: Color32 = Color32::from_rgb(22, 78, 122);

/// Each size of turn or factor keeps its colour through a story.
pub(crate) fn of_shift(shift: u32) -> Color32 {
    const COLOURS: [(u8, u8, u8); 6] = [
        (118, 76, 168),
        (10, 122, 112),
        (150, 104, 0),
        (178, 58, 118),
        (78, 122, 20),
        (70, 92, 172),
    ];
    let (red, green, blue) = COLOURS[shift as usize % COLOURS.len()];
    Color32::from_rgb(red, green, blue)
}

/// A colour thinned with paper, from none of it at 0 to all of it at 1.
pub(crate) fn tint(colour: Color32, strength: f32) -> Color32 {
    PAPER.lerp_to_gamma(colour, strength)
}

/// The fill of one of a row of equal pieces. Every other one is paler, so that they can be counted.
pub(crate) fn piece_fill(colour: Color32, index: u32) -> Color32 {
    tint(colour, if index.is_multiple_of(2) { 0.36 } else { 0.26 })
}

/// The width of a digit, as a share of the size of its type.
pub(crate) const DIGIT_WIDTH: f32 = 0.56;

const REGULAR: &str = "Noto Serif";
const BOLD: &str = "Noto Serif Bold";

/// A size, a weight and a colour of type.
#[derive(Clone, Copy)]
pub(crate) struct Pen {
    pub(crate) size: f32,
    pub(crate) colour: Color32,
    is_bold: bool,
}

pub(crate) const fn pen(size: f32, colour: Color32) -> Pen {
    Pen {
        size,
        colour,
        is_bold: false,
    }
}

impl Pen {
    pub(crate) const fn bold(self) -> Self {
        Self {
            is_bold: true,
            ..self
        }
    }

    pub(crate) const fn sized(self, size: f32) -> Self {
        Self { size, ..self }
    }

    /// From unseen at 0 to its own colour at 1.
    pub(crate) fn faded(self, opacity: f32) -> Self {
        let colour = self.colour.gamma_multiply(opacity);
        Self { colour, ..self }
    }

    pub(crate) fn format(self) -> TextFormat {
        let family = FontFamily::Name(if self.is_bold { BOLD } else { REGULAR }.into());
        // Each size has its own glyphs to draw and keep, so sizes go in steps.
        let size = (self.size * 2.0).floor().max(2.0) / 2.0;
        TextFormat::simple(FontId::new(size, family), self.colour)
    }

    /// A story's text, in which `^` raises what follows it.
    pub(crate) fn set(self, text: &str) -> LayoutJob {
        let mut job = LayoutJob::default();
        self.append(&mut job, text);
        job
    }

    /// As [`Pen::set`], after the text that `job` has already.
    pub(crate) fn append(self, job: &mut LayoutJob, text: &str) {
        let raised = TextFormat {
            valign: Align::TOP,
            ..self.sized(0.7 * self.size).format()
        };
        let mut pieces = text.split('^');
        job.append(pieces.next().unwrap_or_default(), 0.0, self.format());
        for piece in pieces {
            let word = piece
                .split([' ', '\u{a0}', ')', '?'])
                .next()
                .unwrap_or_default();
            let exponent = word.trim_end_matches(['.', ',', ':', '°']);
            job.append(exponent, 0.5, raised.clone());
            job.append(&piece[exponent.len()..], 0.0, self.format());
        }
    }
}

/// Gives egui the page's fonts if it lacks them. It has them from the next frame on.
pub(crate) fn fonts_are_ready(context: &Context) -> bool {
    let is_ours = |family: &FontFamily| matches!(family, FontFamily::Name(name) if **name == *BOLD);
    if context.fonts(|fonts| fonts.definitions().families.keys().any(is_ours)) {
        return true;
    }
    let fonts: [(&str, &[u8], &[&str]); 3] = [
        (
            REGULAR,
            include_bytes!("../fonts/NotoSerif-Regular.ttf"),
            &[REGULAR],
        ),
        (BOLD, include_bytes!("../fonts/NotoSerif-Bold.ttf"), &[BOLD]),
        (
            "DejaVu Serif",
            include_bytes!("../fonts/DejaVuSerif-Signs.ttf"),
            &[REGULAR, BOLD],
        ),
    ];
    for (name, bytes, families) in fonts {
        let last_in = |family: &&str| InsertFontFamily {
            family: FontFamily::Name((*family).into()),
            priority: FontPriority::Lowest,
        };
        let families = families.iter().map(last_in).collect();
        context.add_font(FontInsert::new(
            name,
            FontData::from_static(bytes),
            families,
        ));
    }
    context.request_repaint();
    false
}
