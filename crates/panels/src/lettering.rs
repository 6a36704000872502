//! Setting the keys' legends, and the signs that egui's own font draws badly.

use egui::text::LayoutJob;
use egui::{Color32, FontId, TextFormat};

/// A key's legend with its raised parts as superscript characters: `sin^-1` becomes `sin⁻¹`.
pub fn in_plain_text(legend: &str) -> String {
    let raised = [("^y", "ʸ"), ("^x", "ˣ"), ("^2", "²"), ("^-1", "⁻¹")];
    (raised.iter()).fold(legend.to_owned(), |text, (markup, high)| {
        text.replace(markup, high)
    })
}

/// Sets `text` in `font`, but for π, which is set in `pi_font`. egui's own π looks like an n.
pub fn with_clear_pi(text: &str, font: &FontId, pi_font: &FontId, colour: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    for (index, piece) in text.split('π').enumerate() {
        if index > 0 {
            job.append("π", 0.0, TextFormat::simple(pi_font.clone(), colour));
        }
        job.append(piece, 0.0, TextFormat::simple(font.clone(), colour));
    }
    job
}
