//! Small slanted seven-segment digits, each under a lens.

use std::sync::OnceLock;

use tiny_skia::{Color, Pixmap, PixmapMut, Rect, Transform};

use crate::Glow;
use crate::layout::{Area, WIDTH};
use crate::painter::Painter;

const PITCH: f32 = 18.0;
pub(crate) const MIDDLE: f32 = 60.0;
const SLANT: f32 = 0.14;
const POINT: usize = 7;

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

/// The LEDs at one size. Outlining a segment costs far more than colouring it, and a running
/// program changes the display many times a second, so each outline is kept once it is made.
pub(crate) struct Leds {
    transform: Transform,
    /// By layer, position and segment.
    spots: Vec<[[OnceLock<Vec<Dot>>; 8]; 15]>,
}

/// A pixel, and how much of it a segment covers, from 1 to 255.
struct Dot {
    x: u32,
    y: u32,
    coverage: u8,
}

impl Leds {
    pub(crate) fn new(transform: Transform) -> Self {
        let spots = LAYERS.iter().map(|_| Default::default()).collect();
        Self { transform, spots }
    }

    pub(crate) fn draw(&self, pixels: &mut PixmapMut<'_>, glow: &Glow) {
        for ((width, [red, green, blue], opacity), spots) in LAYERS.into_iter().zip(&self.spots) {
            for (position, levels) in glow.0.iter().enumerate() {
                for (segment, &level) in levels.iter().enumerate() {
                    let alpha = (opacity * f32::from(level)) as u8;
                    if alpha > 0 {
                        let outline = || self.dots(position, segment, width).unwrap_or_default();
                        let dots = spots[position][segment].get_or_init(outline);
                        blend(pixels, dots, Color::from_rgba8(red, green, blue, alpha));
                    }
                }
            }
        }
    }

    /// The pixels of a segment that is drawn `width` wide.
    fn dots(&self, position: usize, segment: usize, width: f32) -> Option<Vec<Dot>> {
        let width = if segment == POINT { width + 1.0 } else { width };
        let [from, to] =
            SEGMENTS[segment].map(|(x, y)| (centre(position) + x - SLANT * y, MIDDLE + y));
        let ends = Rect::from_points(&[from.into(), to.into()])?.outset(width, width)?;
        let around = ends
            .transform(self.transform)?
            .outset(2.0, 2.0)?
            .round_out()?;
        let mut patch = Pixmap::new(around.width(), around.height())?;
        let onto_patch = (self.transform).post_translate(-around.x() as f32, -around.y() as f32);
        Painter::new(patch.as_mut(), onto_patch).line(from, to, width, Color::WHITE);

        let places = (around.top()..around.bottom())
            .flat_map(|y| (around.left()..around.right()).map(move |x| (x, y)));
        let dots = places.zip(patch.pixels()).filter_map(|((x, y), pixel)| {
            Some(Dot {
                x: x.try_into().ok()?,
                y: y.try_into().ok()?,
                coverage: Some(pixel.alpha()).filter(|&alpha| alpha > 0)?,
            })
        });
        Some(dots.collect())
    }
}

/// Lays a colour over the pixels, rounding as tiny-skia does.
fn blend(pixels: &mut PixmapMut<'_>, dots: &[Dot], colour: Color) {
    let scaled = |level: u8, share: u8| (u16::from(level) * u16::from(share)).div_ceil(256) as u8;
    let colour = colour.premultiply().to_color_u8();
    let channels = [colour.red(), colour.green(), colour.blue(), colour.alpha()];
    let (width, height, rgba) = (pixels.width(), pixels.height(), pixels.data_mut());
    for dot in dots.iter().filter(|dot| dot.x < width && dot.y < height) {
        let over = channels.map(|level| scaled(level, dot.coverage));
        let first = 4 * (dot.y as usize * width as usize + dot.x as usize);
        for (under, level) in rgba[first..first + 4].iter_mut().zip(over) {
            *under = level.saturating_add(scaled(*under, u8::MAX - over[3]));
        }
    }
}
