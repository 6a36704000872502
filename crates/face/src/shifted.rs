//! The legends that are printed on the case, above the keys.

use cordic35_calculator::{Key, Model};
use tiny_skia::Color;

use crate::layout::{Area, Layout};
use crate::lettering::{LOWER_HALF, Legend, UPPER_HALF};
use crate::painter::{Painter, opaque};

const SIZE: f32 = 10.5;
/// How far a legend may reach beyond its key on each side.
const OVERHANG: f32 = 5.5;

pub(crate) fn draw(painter: &mut Painter, model: &Model, layout: &Layout) {
    let first = opaque(model.shifted_legend_colour());
    let second = model.second_shifted_legend_colour().map_or(first, opaque);
    let keys: Vec<_> = layout.keys(model).collect();
    for (index, &(key, place)) in keys.iter().enumerate() {
        let spanned = keys[index..].iter().take(key.span.into());
        let last = spanned.rev().find(|(_, other)| other.y == place.y);
        let right = last.map_or(place, |&(_, last)| last).right();
        let above = Area {
            y: place.y - 14.0,
            width: right - place.x,
            height: 10.0,
            ..place
        };
        let legend = if model.has_legends_on_key_fronts() {
            Legend::new(&key.shifted, first)
        } else {
            legend(key, first, second)
        };
        legend.draw(painter, above.grown(OVERHANG), SIZE);
        if key.span > 1 {
            draw_bracket(painter, above, legend.width(SIZE), first);
        }
    }
}

/// The first shift's legend on the left, and the second's on the right.
fn legend(key: &Key, first: Color, second: Color) -> Legend {
    let (left, right) = (key.shifted.as_str(), key.second_shifted.as_str());
    if key.converts {
        // Each arrow has the colour of the unit that it points to.
        let [left, right] = [left, right].map(|unit| unit.trim_start_matches('→'));
        let left = Legend::new(&format!("{left}{UPPER_HALF}"), first);
        return left.then(&format!("{LOWER_HALF}{right}"), second);
    }
    let stand_apart = !left.is_empty() && !right.is_empty() && !right.starts_with('^');
    let space = if stand_apart { "  " } else { "" };
    Legend::new(left, first)
        .then(space, first)
        .then(right, second)
}

/// Lines from a legend to the ends of the keys that share it.
fn draw_bracket(painter: &mut Painter, area: Area, legend_width: f32, colour: Color) {
    let y = area.centre_y();
    for (side, end) in [(-1.0, area.x + 2.0), (1.0, area.right() - 2.0)] {
        let start = area.centre_x() + side * (legend_width / 2.0 + 3.0);
        if side * (end - start) > 0.0 {
            painter.line((start, y), (end, y), 0.9, colour);
            painter.line((end, y), (end, y + 4.0), 0.9, colour);
        }
    }
}
