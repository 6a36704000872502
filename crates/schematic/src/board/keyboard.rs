//! The key matrix as it is wired, with the crossing that is being scanned.

use cordic35_chipset::{Contacts, KeyCode, Latches};
use cordic35_panels::in_plain_text;
use egui::{Rect, pos2, vec2};

use super::widgets::{chip, text_colour};
use crate::drawing::{BRIGHT, Drawing, FAINT, Font, Ink, TEXT, rect};
use crate::part::Part;
use crate::sight::{Sight, scan_meets_key};

const COLUMN: f32 = 43.0;
const ROW: f32 = 16.0;

/// Its wires run to the right, as far as `control_edge`.
pub(super) fn draw(drawing: &mut Drawing, sight: &Sight, area: Rect, control_edge: f32) {
    chip(
        drawing,
        Part::Keyboard,
        area,
        "as wired; scan order unverified",
    );
    let scanned = sight.moment().map(|latches| latches.control.scanned_code);
    let (left, top) = (area.left() + 20.0, area.top() + 36.0);
    for row in 0..8 {
        let y = top + ROW * (f32::from(row) + 0.5);
        // Over whole words, each of the eight rows is driven for an eighth of the time.
        let level = scanned.map_or(0.125, |code| f32::from(code / 8 == row));
        drawing.resume(Part::KeyLines);
        drawing.arrow(&[(control_edge, y), (area.right(), y)], Ink::Flag, level);
        drawing.wire(&[(area.right(), y), (left, y)], Ink::Flag, level);
        drawing.centred(pos2(left - 9.0, y), Font::Numeral, FAINT, row.to_string());

        let mut keys: Vec<_> = (8 * row..8 * row + 8).filter_map(KeyCode::new).collect();
        keys.sort_by_key(|key| key.scan_time());
        for (column, key) in keys.into_iter().enumerate() {
            let cap = rect(left + COLUMN * column as f32, y - 7.0, COLUMN - 3.0, 14.0);
            if row == 0 {
                let above = cap.center() - vec2(0.0, 14.0);
                drawing.centred(above, Font::Numeral, FAINT, key.code().to_string());
            }
            draw_key(drawing, sight, key, cap);
            if scanned == Some(key.code()) {
                drawing.ring(cap.expand(1.0), 3.0, BRIGHT);
            }
        }
    }
    let y = area.bottom() - 7.0;
    let is_down = |latches: &Latches| latches.contacts != Contacts::OPEN;
    let level = sight
        .moment()
        .map_or_else(|| sight.level(is_down), |now| scan_meets_key(now).into());
    drawing.resume(Part::KeyLines);
    drawing.arrow(&[(left + 96.0, y), (control_edge, y)], Ink::Flag, level);
    drawing.text(pos2(left, y - 0.5), Font::Small, FAINT, "is that key down?");
}

fn draw_key(drawing: &mut Drawing, sight: &Sight, code: KeyCode, cap: Rect) {
    let level = sight.level(|latches| latches.contacts.is_closed(code));
    drawing.begin(Part::Key(code), cap);
    drawing.bit(cap, Ink::Flag, level);
    if let Some(key) = sight.model.key(code) {
        let legend = if key.legend.is_empty() {
            &key.names[0]
        } else {
            &key.legend
        };
        let legend = in_plain_text(legend);
        let colour = text_colour(level, TEXT);
        drawing.centred(
            cap.center(),
            Font::Small,
            colour,
            String::from_iter(legend.chars().take(5)),
        );
    }
}
