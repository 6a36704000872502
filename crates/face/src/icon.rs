//! The program's icon: a corner of the calculator, showing 35.

use tiny_skia::{Pixmap, Transform};

use crate::layout::Area;
use crate::painter::{Painter, lit, opaque};
use crate::{Glow, leds};

/// Straight RGBA, `size` pixels square.
pub fn icon(size: u32) -> Vec<u8> {
    let pixels = draw(size)
        .into_iter()
        .flat_map(|picture| picture.pixels().to_vec());
    pixels
        .map(|pixel| pixel.demultiply())
        .flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()])
        .collect()
}

/// The same as a PNG file; `None` for a size of zero.
pub fn icon_png(size: u32) -> Option<Vec<u8>> {
    draw(size)?.encode_png().ok()
}

fn draw(size: u32) -> Option<Pixmap> {
    let mut picture = Pixmap::new(size, size)?;
    let scale = Transform::from_scale(size as f32 / 64.0, size as f32 / 64.0);
    let mut painter = Painter::new(picture.as_mut(), scale);
    let mut slab = |[x, y, width, height]: [f32; 4], radius, colour| {
        painter.slab(
            Area {
                x,
                y,
                width,
                height,
            },
            radius,
            lit(colour, 0.12),
            opaque(colour),
        );
    };
    slab([3.0, 2.0, 58.0, 60.0], 10.0, [170, 172, 178]);
    slab([4.5, 3.5, 55.0, 57.0], 9.0, [48, 49, 52]);
    slab([9.0, 8.0, 46.0, 30.0], 5.0, [34, 3, 7]);
    slab([9.0, 43.0, 13.0, 12.0], 2.5, [62, 140, 200]);
    slab([25.5, 43.0, 13.0, 12.0], 2.5, [226, 221, 206]);
    slab([42.0, 43.0, 13.0, 12.0], 2.5, [226, 221, 206]);
    let mut glow = Glow::default();
    (glow.0[7], glow.0[8]) = (
        [255, 255, 255, 255, 0, 0, 255, 0],
        [255, 0, 255, 255, 0, 255, 255, 0],
    );
    let onto_the_icon = scale
        .pre_translate(32.0, 23.0)
        .pre_scale(1.1, 1.1)
        .pre_translate(-leds::centre(7).midpoint(leds::centre(8)), -leds::MIDDLE);
    leds::Leds::new(onto_the_icon).draw(&mut picture.as_mut(), &glow);
    Some(picture)
}
