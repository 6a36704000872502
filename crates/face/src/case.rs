//! The tapered case, the display's filter and the name plate.

use cordic35_calculator::{Colour, Model};
use tiny_skia::{Color, PathBuilder};

use crate::layout::{Area, FILTER, Form, WIDTH};
use crate::leds;
use crate::lettering::Legend;
use crate::painter::{Painter, lit, opaque, rounded};

/// The colour of what the calculator lies on.
pub const DESK: Colour = [17, 18, 21];
const SILVER: Colour = [196, 198, 202];
/// The ink of what is printed on the case.
pub(crate) const PRINT: Colour = [214, 216, 219];
/// This far in from the case's outline, its top layer hides all the others at any size.
const HIDDEN_INSET: f32 = 18.0;

pub(crate) fn draw(painter: &mut Painter, model: &Model, form: Form) {
    let (width, height) = form.shape();
    let case = model.case_colour();
    let corners = |inset: f32| {
        let taper = if form == Form::Upright { 1.0 } else { 0.0 };
        let left = [
            (8.0 + 14.0 * taper + inset, height - 8.0 - inset),
            (8.0 + inset, 110.0),
            (8.0 + 6.0 * taper + inset, 8.0 + inset),
        ];
        let right = left.map(|(x, y)| (width - x, y));
        Vec::from_iter(left.into_iter().chain(right.into_iter().rev()))
    };
    let shell = |inset: f32| rounded(&corners(inset), 24.0 - inset);
    // Only the edges of the outer layers show, and filling their middles would take most of the time.
    let edge = |inset: f32| {
        let (mut path, mut hole) = (PathBuilder::new(), corners(HIDDEN_INSET));
        hole.reverse();
        path.push_path(&shell(inset)?);
        path.push_path(&rounded(&hole, 24.0 - HIDDEN_INSET)?);
        path.finish()
    };
    painter.clear(opaque(DESK));
    if let Some(rim) = model.rim_colour() {
        painter.fill(edge(0.0), lit(rim, 0.25), lit(rim, -0.4));
        painter.fill(edge(1.5), lit(rim, 0.0), lit(rim, -0.22));
        painter.fill(edge(8.0), lit(rim, -0.55), lit(rim, 0.1));
    } else {
        painter.fill(edge(0.0), lit(case, 0.08), lit(case, -0.35));
        painter.fill(edge(2.0), lit(case, -0.35), lit(case, -0.55));
        painter.fill(edge(8.0), lit(SILVER, 0.3), lit(SILVER, -0.35));
    }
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
    painter.line(
        (20.0, 101.0),
        (WIDTH - 20.0, 101.0),
        1.0,
        lit(model.rim_colour().unwrap_or(SILVER), -0.3),
    );
    painter.line((21.0, 138.0), (WIDTH - 21.0, 138.0), 0.8, lit(case, -0.5));

    draw_plate(painter, model, form);
}

/// The program's name, and the model's without its maker's initials.
fn draw_plate(painter: &mut Painter, model: &Model, form: Form) {
    let (width, height) = form.shape();
    let case = model.case_colour();
    let plate = Area {
        x: 42.0,
        y: height - 43.0,
        width: width - 84.0,
        height: 17.0,
    };
    painter.slab(plate.grown(0.6), 3.5, lit(case, -0.8), lit(case, 0.1));
    painter.slab(plate, 3.0, lit(case, -0.7), lit(case, -0.55));
    let maker = ["HP-", "cordic35", "cordic"]
        .iter()
        .find_map(|maker| model.name().strip_prefix(maker));
    let number = maker.unwrap_or(model.name()).trim();
    let accent = model.keys().any(|key| !key.shifted.is_empty());
    let accent = if accent {
        model.shifted_legend_colour()
    } else {
        PRINT
    };
    let name = Legend::spaced(0.42).then("cordic ", opaque(PRINT));
    name.then(number, opaque(accent))
        .draw(painter, plate.grown(-4.0), 10.0);
}
