//! Keys with a top and a sloping front, which sink when pressed.

use cordic35_calculator::{Key, Model};
use tiny_skia::Color;

use crate::layout::Area;
use crate::lettering;
use crate::painter::{Painter, lit, opaque};

/// What does not move: the key's shadow, and its shifted legend.
pub(crate) fn draw_surround(painter: &mut Painter, model: &Model, key: &Key, place: Area) {
    let shade = Color::from_rgba8(0, 0, 0, 34);
    for spread in [1.5, 2.5, 3.5] {
        painter.slab(
            Area {
                y: place.y + 2.0,
                ..place
            }
            .grown(spread),
            7.0,
            shade,
            shade,
        );
    }
    let above = Area {
        y: place.y - 13.0,
        height: 10.0,
        ..place
    }
    .grown(5.0);
    lettering::draw(
        painter,
        &key.shifted,
        above,
        9.0,
        opaque(model.shifted_legend_colour()),
    );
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
    painter.slab(body, 4.5, lit(cap.face, 0.3 + shade), lit(cap.face, -0.45));
    let top = Area {
        y: body.y,
        height: place.height - 6.0,
        ..place
    }
    .grown(-1.1);
    painter.slab(
        top,
        3.8,
        lit(cap.face, 0.1 + shade),
        lit(cap.face, shade - 0.04),
    );
    let size = if key.legend.chars().count() == 1 {
        17.0
    } else {
        12.5
    };
    lettering::draw(
        painter,
        &key.legend,
        top.grown(-3.0),
        size,
        opaque(cap.legend),
    );
}
