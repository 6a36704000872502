//! Keys with a top and a sloping front, which sink when pressed.

use cordic35_calculator::{Key, Model};
use tiny_skia::Color;

use crate::layout::Area;
use crate::lettering::Legend;
use crate::painter::{Painter, lit, opaque};

/// The shadow on the case, which does not move.
pub(crate) fn draw_shadow(painter: &mut Painter, place: Area) {
    const LAYERS: u8 = 8;
    let shade = Color::from_rgba8(0, 0, 0, 14);
    let below = Area {
        y: place.y + 2.0,
        ..place
    };
    for layer in 1..=LAYERS {
        let spread = 0.45 * f32::from(layer);
        painter.slab(below.grown(spread), 5.0 + spread, shade, shade);
    }
}

pub(crate) fn draw(painter: &mut Painter, model: &Model, key: &Key, place: Area, pressed: bool) {
    let cap = model.cap(key);
    let (sunk, shade) = if pressed { (3.0, -0.16) } else { (0.0, 0.0) };
    painter.slab(place.grown(1.2), 5.5, opaque([6, 6, 7]), opaque([6, 6, 7]));
    let body = Area {
        y: place.y + sunk,
        height: place.height - sunk,
        ..place
    };
    // A front that carries a legend stays light enough to read it on.
    let foot = if model.has_legends_on_key_fronts() {
        -0.2
    } else {
        -0.45
    };
    painter.slab(body, 4.5, lit(cap.face, 0.3 + shade), lit(cap.face, foot));
    let front_colour =
        (model.second_shifted_legend_colour()).filter(|_| model.has_legends_on_key_fronts());
    let front_height = if front_colour.is_some() { 11.5 } else { 6.0 };
    let top = Area {
        y: body.y,
        height: place.height - front_height,
        ..place
    }
    .grown(-1.1);
    // The edge between top and front catches the light.
    let edge = Area {
        y: top.y + 0.6,
        ..top
    };
    painter.slab(edge, 3.8, lit(cap.face, shade), lit(cap.face, 0.2 + shade));
    painter.slab(
        top,
        3.8,
        lit(cap.face, 0.1 + shade),
        lit(cap.face, shade - 0.04),
    );
    Legend::new(&key.legend, opaque(cap.legend)).draw(
        painter,
        lettered(top, &key.legend),
        size(&key.legend),
    );
    if let Some(colour) = front_colour {
        let front = Area {
            y: top.y + top.height + 1.2 - sunk / 2.0,
            height: front_height - 1.0,
            ..top
        };
        // Cubing each channel darkens the colour for a light key, and keeps it from turning grey.
        let deep = colour.map(|level| (170.0 * (f32::from(level) / 255.0).powi(3)) as u8);
        let ink = opaque(if cap.face[1] > 128 { deep } else { colour });
        Legend::new(&key.second_shifted, ink).draw(painter, front, 9.5);
    }
}

/// Digits and signs are large, words in capitals small, and the rest between them.
fn size(legend: &str) -> f32 {
    let capitals = legend.chars().filter(char::is_ascii_uppercase).count();
    match legend {
        "+" | "−" | "×" | "÷" => 22.0,
        "π" | "•" => 17.5,
        _ if legend.parse::<u8>().is_ok() => 17.5,
        _ if capitals >= 2 => 12.5,
        _ => 14.5,
    }
}

/// Where on a key's top its legend goes. Words share a baseline; a lone low sign is centred.
fn lettered(top: Area, legend: &str) -> Area {
    let is_low = matches!(legend, "+" | "−" | "×" | "÷" | "π" | "•");
    let lift = if is_low { 0.08 * size(legend) } else { 0.0 };
    Area {
        y: top.y - lift,
        ..top
    }
    .grown(-2.5)
}
