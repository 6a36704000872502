//! A drawing as an SVG file.

use egui::{Align, Color32, Pos2, Rect};
use quick_xml::escape::escape;

use crate::drawing::{BACKGROUND, Drawing, Shape, Text};

const STYLE: &str = "text{font-family:Ubuntu,Helvetica,Arial,sans-serif}\
    .mono{font-family:Hack,'DejaVu Sans Mono',Menlo,Consolas,monospace}\
    polyline{fill:none;stroke-linejoin:round}";

/// A viewer's own font may be wider than the program's, so words are set smaller to keep them apart.
const WORD_SCALE: f32 = 0.88;

impl Drawing {
    /// The picture as a whole SVG document.
    pub fn to_svg(&self) -> String {
        let (width, height) = (self.size.x, self.size.y);
        let whole = Rect::from_min_size(Pos2::ZERO, self.size);
        let mut lines = vec![
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">"#),
            format!("<style>{STYLE}</style>"),
            rectangle(whole, 8.0, &paint("fill", BACKGROUND)),
        ];
        lines.extend(self.marks().iter().map(|mark| element(&mark.shape)));
        lines.join("\n") + "\n</svg>\n"
    }
}

fn element(shape: &Shape) -> String {
    match shape {
        &Shape::Box {
            rect,
            radius,
            fill,
            outline,
        } => rectangle(
            rect,
            radius,
            &(paint("fill", fill) + &paint("stroke", outline)),
        ),
        &Shape::Bit { rect, ink, level } => rectangle(rect, 1.0, &paint("fill", ink.at(level))),
        Shape::Wire { points, ink, level } => {
            let (colour, width) = ink.wire(*level);
            let (points, stroke) = (point_list(points), paint("stroke", colour));
            format!(r#"<polyline points="{points}"{stroke} stroke-width="{width:.1}"/>"#)
        }
        Shape::Triangle { corners, fill } => {
            format!(
                r#"<polygon points="{}"{}/>"#,
                point_list(corners),
                paint("fill", *fill)
            )
        }
        Shape::Text(text) => text_element(text),
    }
}

fn text_element(text: &Text) -> String {
    let anchor = match text.align {
        Align::Min => "",
        Align::Center => r#" text-anchor="middle""#,
        Align::Max => r#" text-anchor="end""#,
    };
    let (class, scale) = if text.font.is_monospace() {
        (r#" class="mono""#, 1.0)
    } else {
        ("", WORD_SCALE)
    };
    let size = tenths(text.font.size() * scale);
    // SVG places text by its baseline, which lies about a third of its size below its middle.
    let (x, y) = (tenths(text.at.x), tenths(text.at.y + 0.35 * size));
    let (fill, words) = (paint("fill", text.colour), escape(&text.words));
    format!(r#"<text x="{x}" y="{y}" font-size="{size}"{class}{anchor}{fill}>{words}</text>"#)
}

fn rectangle(rect: Rect, radius: f32, paints: &str) -> String {
    let [x, y, width, height] = [rect.left(), rect.top(), rect.width(), rect.height()].map(tenths);
    format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}"{paints}/>"#)
}

fn point_list(points: &[Pos2]) -> String {
    let pair = |point: &Pos2| format!("{},{}", tenths(point.x), tenths(point.y));
    points.iter().map(pair).collect::<Vec<_>>().join(" ")
}

/// The attribute `fill` or `stroke`, with a space before it.
fn paint(attribute: &str, colour: Color32) -> String {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    let opaque = format!(r##" {attribute}="#{red:02x}{green:02x}{blue:02x}""##);
    match alpha {
        0 => format!(r#" {attribute}="none""#),
        255 => opaque,
        _ => format!(
            r#"{opaque} {attribute}-opacity="{:.2}""#,
            f32::from(alpha) / 255.0
        ),
    }
}

fn tenths(value: f32) -> f32 {
    (value * 10.0).round() / 10.0
}
