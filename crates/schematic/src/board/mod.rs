//! Lays out the board, and has each chip draw itself.
//!
//! ```text
//! +----------------------------- the 56 bit times of a word ----------------------------+
//! | keyboard |--| control and timing |  | ROMs |  | storage |
//!  ==================== the bus: SYNC, IA, IS, WS, CARRY, BCD ===========================
//! | arithmetic and registers                                 |--| display |  | program |
//! ```
//!
//! To add a chip, write a module with a [`BusChip`] and name it in `chips_above_the_bus` or
//! `further_chips_below_the_bus`. The drawing grows wider if it has to.

mod adder;
mod arithmetic;
mod bus;
mod control;
mod display;
mod keyboard;
mod program;
mod roms;
mod ruler;
mod storage;
mod widgets;

use egui::vec2;

use self::bus::BusChip;
use crate::drawing::{Drawing, rect};
use crate::sight::Sight;

/// The width of the HP-35's board.
const BASIC_WIDTH: f32 = 1340.0;
const MARGIN: f32 = 8.0;
const GAP: f32 = 14.0;
const UPPER_ROW: (f32, f32) = (48.0, 178.0);
const LOWER_ROW: (f32, f32) = (318.0, 302.0);
const KEYBOARD_WIDTH: f32 = 240.0;
/// Where the bus, and the chips above it, begin.
const BUS_LEFT: f32 = 276.0;

/// The chips that this board has in the upper row, from the left.
fn chips_above_the_bus(sight: &Sight) -> Vec<BusChip> {
    let mut chips = vec![control::CHIP, roms::CHIP];
    chips.extend(sight.latest().storage.is_some().then_some(storage::CHIP));
    chips
}

/// The chips that it has in the lower row, which is taller, to the right of the display.
fn further_chips_below_the_bus(sight: &Sight) -> Vec<BusChip> {
    Vec::from_iter(sight.latest().program.is_some().then_some(program::CHIP))
}

/// The whole machine, as `sight` has it.
pub fn draw_board(sight: &Sight) -> Drawing {
    let chips = chips_above_the_bus(sight);
    let needed = chips.iter().map(|chip| chip.width + GAP).sum::<f32>() - GAP;
    let lower_chips = further_chips_below_the_bus(sight);
    let lower_width = BASIC_WIDTH + lower_chips.iter().map(|chip| GAP + chip.width).sum::<f32>();
    let width = lower_width.max(BUS_LEFT + needed + MARGIN);
    let right = width - MARGIN;
    let mut drawing = Drawing::new(vec2(width, LOWER_ROW.0 + LOWER_ROW.1 + 4.0));
    let upper = |x, width| rect(x, UPPER_ROW.0, width, UPPER_ROW.1);
    let lower = |x, width| rect(x, LOWER_ROW.0, width, LOWER_ROW.1);

    ruler::draw(
        &mut drawing,
        sight,
        rect(MARGIN, 4.0, right - MARGIN, 38.0),
        BUS_LEFT,
    );
    bus::draw(&mut drawing, sight, MARGIN, BUS_LEFT..=right);
    keyboard::draw(&mut drawing, sight, upper(MARGIN, KEYBOARD_WIDTH), BUS_LEFT);
    let spare = (right - BUS_LEFT - needed) / chips.len() as f32;
    let mut x = BUS_LEFT;
    for chip in &chips {
        chip.place(&mut drawing, sight, upper(x, chip.width + spare));
        x += chip.width + spare + GAP;
    }
    let arithmetic = lower(MARGIN, arithmetic::CHIP.width);
    arithmetic::CHIP.place(&mut drawing, sight, arithmetic);
    let display = lower(BASIC_WIDTH - MARGIN - display::WIDTH, display::WIDTH);
    display::draw(&mut drawing, sight, display, arithmetic.right());
    let mut x = display.right() + GAP;
    for chip in &lower_chips {
        chip.place(&mut drawing, sight, lower(x, chip.width));
        x += chip.width + GAP;
    }
    drawing
}
