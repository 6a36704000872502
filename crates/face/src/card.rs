//! The HP-65's card slot, and the card that sits in it above the keys A to E.

use cordic35_calculator::{Key, Model};
use tiny_skia::Color;

use crate::case::PRINT;
use crate::layout::{Area, CARD_SLOT, Layout};
use crate::lettering::Legend;
use crate::painter::{Painter, lit, opaque};

/// What is written on a card.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CardLabel {
    /// The program's name.
    pub title: String,
    /// What the keys A to E do.
    pub keys: [String; 5],
}

/// The empty slot, with the legends for what the keys do before any card is read.
pub(crate) fn draw_slot(painter: &mut Painter, model: &Model, layout: &Layout) {
    let case = model.case_colour();
    painter.slab(CARD_SLOT.grown(0.8), 3.0, lit(case, -0.75), lit(case, 0.2));
    painter.slab(CARD_SLOT, 2.5, lit(case, -0.6), lit(case, -0.42));
    for (key, cell) in cells(model, layout) {
        let area = Area {
            y: CARD_SLOT.y + 6.0,
            height: CARD_SLOT.height - 9.0,
            ..cell
        };
        Legend::new(&key.under_card, opaque(PRINT)).draw(painter, area, 12.5);
    }
}

pub(crate) fn draw(painter: &mut Painter, model: &Model, layout: &Layout, label: &CardLabel) {
    let (card, gold) = (CARD_SLOT.grown(-1.0), opaque(model.shifted_legend_colour()));
    painter.slab(card, 2.0, opaque([40, 36, 30]), opaque([22, 20, 17]));
    let rule = card.y + 11.5;
    let faint = Color::from_rgba8(255, 255, 255, 70);
    painter.line((card.x + 4.0, rule), (card.right() - 4.0, rule), 0.5, faint);
    let heading = Area {
        height: 12.0,
        ..card
    };
    Legend::new(&label.title, gold).draw(painter, heading.grown(-1.5), 8.5);
    for (index, ((_, cell), text)) in cells(model, layout).zip(&label.keys).enumerate() {
        let cell = Area {
            y: rule,
            height: card.y + card.height - rule,
            ..cell
        };
        if index > 0 {
            painter.line((cell.x, rule), (cell.x, rule + cell.height), 0.5, faint);
        }
        Legend::new(text, opaque(PRINT)).draw(painter, cell.grown(-1.5), 9.0);
    }
}

/// Each key of the top row, with the stretch of the slot that is above it.
fn cells<'a>(model: &'a Model, layout: &'a Layout) -> impl Iterator<Item = (&'a Key, Area)> {
    let top_row = layout.keys(model).take(model.rows()[0].len());
    top_row.map(|(key, place)| (key, place.grown(8.0)))
}
