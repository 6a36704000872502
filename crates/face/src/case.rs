//! The tapered case, the display's filter and the power switch.

use cordic35_calculator::{Colour, Model};
use tiny_skia::Color;

use crate::layout::{Area, FILTER, SWITCH, WIDTH};
use crate::painter::{Painter, lit, opaque, rounded};
use crate::{leds, lettering};

const DESK: Colour = [17, 18, 21];
const SILVER: Colour = [196, 198, 202];

pub(crate) fn draw(painter: &mut Painter, model: &Model) {
    let case = model.case_colour();
    let shell = |inset: f32| {
        let left = [
            (22.0 + inset, 612.0 - inset),
            (8.0 + inset, 110.0),
            (14.0 + inset, 8.0 + inset),
        ];
        let right = left.map(|(x, y)| (WIDTH - x, y));
        let corners: Vec<_> = left.into_iter().chain(right.into_iter().rev()).collect();
        rounded(&corners, 24.0 - inset)
    };
    painter.clear(opaque(DESK));
    painter.fill(shell(0.0), lit(case, 0.08), lit(case, -0.35));
    painter.fill(shell(2.0), lit(case, -0.35), lit(case, -0.55));
    painter.fill(shell(8.0), lit(SILVER, 0.3), lit(SILVER, -0.35));
    painter.fill(shell(9.5), lit(case, 0.04), lit(case, -0.14));

    painter.slab(FILTER.grown(2.0), 9.0, Color::BLACK, lit(case, 0.2));
    painter.slab(FILTER, 8.0, opaque([52, 7, 11]), opaque([24, 2, 5]));
    let sheen = Area {
        height: 16.0,
        ..FILTER.grown(-1.5)
    };
    painter.slab(
        sheen,
        7.0,
        Color::from_rgba8(255, 220, 220, 26),
        Color::from_rgba8(255, 220, 220, 0),
    );
    leds::draw_lenses(painter);
    painter.line((20.0, 101.0), (WIDTH - 20.0, 101.0), 1.0, lit(SILVER, -0.3));
    painter.line((21.0, 138.0), (WIDTH - 21.0, 138.0), 0.8, lit(case, -0.5));

    for (label, x) in [
        ("OFF", SWITCH.x - 32.0),
        ("ON", SWITCH.x + SWITCH.width + 1.0),
    ] {
        lettering::draw(
            painter,
            label,
            Area {
                x,
                width: 28.0,
                ..SWITCH
            },
            9.0,
            opaque(SILVER),
        );
    }
    let plate = Area {
        x: 42.0,
        y: 578.0,
        width: WIDTH - 84.0,
        height: 15.0,
    };
    painter.slab(plate, 3.0, lit(case, -0.7), lit(case, -0.55));
    lettering::draw(painter, "c o r d i c  3 5", plate, 9.0, opaque(SILVER));
}

pub(crate) fn draw_switch(painter: &mut Painter, on: bool) {
    painter.slab(SWITCH, 3.0, Color::BLACK, opaque([22, 22, 24]));
    let travel = if on { SWITCH.width - 26.0 } else { 0.0 };
    let slider = Area {
        x: SWITCH.x + travel,
        width: 26.0,
        ..SWITCH
    }
    .grown(-1.0);
    painter.slab(slider, 2.5, opaque([112, 112, 116]), opaque([52, 52, 55]));
    for ridge in [4.0, 8.0, 12.0, 16.0, 20.0] {
        let x = slider.x + ridge;
        painter.line(
            (x, slider.y + 2.0),
            (x, slider.y + slider.height - 2.0),
            1.1,
            opaque([26, 26, 28]),
        );
    }
    if on {
        let dot = (SWITCH.x + 9.0, SWITCH.y + SWITCH.height / 2.0);
        painter.line(dot, (dot.0 + 0.01, dot.1), 5.5, opaque([226, 44, 36]));
    }
}
