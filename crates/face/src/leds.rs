//! Small slanted seven-segment digits, each under a lens.

use tiny_skia::Color;

use crate::Glow;
use crate::layout::{Area, WIDTH};
use crate::painter::Painter;

const PITCH: f32 = 18.0;
pub(crate) const MIDDLE: f32 = 60.0;
const SLANT: f32 = 0.14;

/// The ends of segments a to g and of the point, from a digit's centre.
const SEGMENTS: [[(f32, f32); 2]; 8] = [
    [(-3.0, -8.5), (3.0, -8.5)],
    [(4.3, -7.2), (4.3, -1.3)],
    [(4.3, 1.3), (4.3, 7.2)],
    [(-3.0, 8.5), (3.0, 8.5)],
    [(-4.3, 1.3), (-4.3, 7.2)],
    [(-4.3, -7.2), (-4.3, -1.3)],
    [(-3.0, 0.0), (3.0, 0.0)],
    [(-0.4, 6.0), (0.4, 6.0)],
];

/// From the widest halo to the hot core: width, colour and opacity.
const LAYERS: [(f32, [u8; 3], f32); 5] = [
    (9.0, [255, 10, 10], 0.035),
    (6.0, [255, 14, 10], 0.07),
    (3.6, [255, 20, 14], 0.2),
    (1.8, [255, 44, 32], 1.0),
    (0.7, [255, 150, 120], 0.8),
];

pub(crate) fn centre(position: usize) -> f32 {
    WIDTH / 2.0 + PITCH * (position as f32 - 7.0)
}

pub(crate) fn draw_lenses(painter: &mut Painter) {
    for position in 0..15 {
        let lens = Area {
            x: centre(position) - 8.3,
            y: MIDDLE - 15.0,
            width: 16.6,
            height: 30.0,
        };
        painter.slab(
            lens,
            8.0,
            Color::from_rgba8(255, 70, 70, 15),
            Color::from_rgba8(0, 0, 0, 40),
        );
    }
}

pub(crate) fn draw(painter: &mut Painter, glow: &Glow) {
    for (width, [red, green, blue], opacity) in LAYERS {
        for (position, levels) in glow.0.iter().enumerate() {
            for (segment, &level) in levels.iter().enumerate().filter(|(_, level)| **level > 0) {
                let [from, to] =
                    SEGMENTS[segment].map(|(x, y)| (centre(position) + x - SLANT * y, MIDDLE + y));
                let alpha = (opacity * f32::from(level)) as u8;
                if alpha == 0 {
                    continue;
                }
                let colour = Color::from_rgba8(red, green, blue, alpha);
                painter.line(
                    from,
                    to,
                    if segment == 7 { width + 1.0 } else { width },
                    colour,
                );
            }
        }
    }
}
