//! Where things are, in units of a quarter of a millimetre or so.

use cordic35_calculator::{Key, Model};
use cordic35_chipset::KeyCode;
use tiny_skia::Transform;

pub(crate) const WIDTH: f32 = 340.0;
const HEIGHT: f32 = 620.0;
/// In the wide form, how far to the right the lower rows of keys stand.
const SECOND_COLUMN: f32 = 296.0;
/// In the wide form, the bottom of the last row of both columns, with the gap under it.
const WIDE_KEYBOARD_BOTTOM: f32 = 305.0;
const POWER_SWITCH: Area = Area {
    x: 72.0,
    y: 112.0,
    width: 44.0,
    height: 14.0,
};
/// The red window over the LEDs.
pub(crate) const FILTER: Area = Area {
    x: 28.0,
    y: 26.0,
    width: WIDTH - 56.0,
    height: 66.0,
};
const MODE_SWITCH_WIDTH: f32 = 140.0;
const KEYBOARD: Area = Area {
    x: 42.0,
    y: 146.0,
    width: 256.0,
    height: 424.0,
};

/// The strip above the top row of keys in which a card sits, on a model with a card reader.
pub(crate) const CARD_SLOT: Area = Area {
    x: 30.0,
    y: 142.0,
    width: WIDTH - 60.0,
    height: 26.0,
};
/// How far the keys move down to make room for it.
const ROOM_FOR_CARD: f32 = 16.0;

/// How the face is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// As the real calculator is.
    Upright,
    /// With the number keys beside the display, for a phone that lies on its side.
    Wide,
}

impl Form {
    /// The proportions of the picture, as width and height.
    pub const fn shape(self) -> (f32, f32) {
        match self {
            Self::Upright => (WIDTH, HEIGHT),
            Self::Wide => (WIDTH + SECOND_COLUMN, 350.0),
        }
    }
}

/// Something that can be clicked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Control {
    /// A key.
    Key(KeyCode),
    /// The power switch.
    PowerSwitch,
    /// A position of the mode switch, counted from the left.
    Mode(usize),
    /// The slot for a magnetic card.
    CardSlot,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub(crate) x: f32,
    pub(crate) y: f32,
    pub(crate) width: f32,
    pub(crate) height: f32,
}

impl Area {
    pub(crate) fn grown(self, by: f32) -> Self {
        Self {
            x: self.x - by,
            y: self.y - by,
            width: self.width + 2.0 * by,
            height: self.height + 2.0 * by,
        }
    }

    pub(crate) fn centre_x(self) -> f32 {
        self.x + self.width / 2.0
    }

    pub(crate) fn centre_y(self) -> f32 {
        self.y + self.height / 2.0
    }

    pub(crate) fn right(self) -> f32 {
        self.x + self.width
    }
}

pub(crate) struct Layout {
    /// From these units to pixels.
    pub(crate) transform: Transform,
    places: Vec<Area>,
    pub(crate) power_switch: Area,
    /// The stretch of the mode switch's slot that belongs to each position.
    pub(crate) mode_stops: Vec<Area>,
}

impl Layout {
    pub(crate) fn new(model: &Model, form: Form, width: u32, height: u32) -> Self {
        let (width, height) = (width as f32, height as f32);
        let shape = form.shape();
        let scale = (width / shape.0).min(height / shape.1);
        let transform = Transform::from_scale(scale, scale).post_translate(
            (width - scale * shape.0) / 2.0,
            (height - scale * shape.1) / 2.0,
        );
        let rows = model.rows();
        let room = if model.board().program_store {
            ROOM_FOR_CARD
        } else {
            0.0
        };
        let keyboard = Area {
            y: KEYBOARD.y + room,
            height: KEYBOARD.height - room / 2.0,
            ..KEYBOARD
        };
        let places = match form {
            Form::Upright => place_rows(rows, keyboard),
            Form::Wide => {
                // Of eight rows, the three of functions stay under the display.
                let (left, right) = rows.split_at(rows.len() * 3 / 8);
                let column = |x, y| Area {
                    x,
                    y,
                    height: WIDE_KEYBOARD_BOTTOM - y,
                    ..KEYBOARD
                };
                let left = place_rows(left, column(keyboard.x, keyboard.y));
                [
                    left,
                    place_rows(right, column(KEYBOARD.x + SECOND_COLUMN, 40.0)),
                ]
                .concat()
            }
        };
        // The mode switch has its labels above it, and the power switch keeps in line.
        let positions = model.switch().len();
        let power_switch = Area {
            y: POWER_SWITCH.y + if positions > 0 { 6.5 } else { 0.0 },
            ..POWER_SWITCH
        };
        let width = (MODE_SWITCH_WIDTH / positions as f32).min(42.0);
        let stop = |index| Area {
            x: KEYBOARD.right() + 8.0 - width * (positions - index) as f32,
            width,
            ..power_switch
        };
        Self {
            transform,
            places,
            power_switch,
            mode_stops: (0..positions).map(stop).collect(),
        }
    }

    pub(crate) fn keys<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = (&'a Key, Area)> {
        model.keys().zip(self.places.iter().copied())
    }

    /// The places that take a click, which reach a little beyond what is drawn.
    pub(crate) fn controls<'a>(
        &'a self,
        model: &'a Model,
    ) -> impl Iterator<Item = (Control, Area)> {
        let keys = self
            .keys(model)
            .map(|(key, place)| (Control::Key(key.code), place.grown(4.0)));
        let with_label = |stop: &Area| Area {
            y: stop.y - 18.0,
            height: stop.height + 26.0,
            ..*stop
        };
        let modes = (0..)
            .map(Control::Mode)
            .zip(self.mode_stops.iter().map(with_label));
        keys.chain([(Control::PowerSwitch, self.power_switch.grown(10.0))])
            .chain(modes)
            .chain((model.board().program_store).then_some((Control::CardSlot, CARD_SLOT)))
    }

    pub(crate) fn in_pixels(&self, area: Area) -> [f32; 4] {
        let Transform { sx, tx, ty, .. } = self.transform;
        [
            tx + sx * area.x,
            ty + sx * area.y,
            sx * area.width,
            sx * area.height,
        ]
    }
}

fn place_rows(rows: &[Vec<Key>], area: Area) -> Vec<Area> {
    let pitch = area.height / rows.len() as f32;
    let rows = rows.iter().enumerate();
    rows.flat_map(|(index, row)| place_row(row, area.x, area.y + pitch * index as f32 + 12.0))
        .collect()
}

/// Spreads a row over the keyboard. In a row of four, the keys after the operator are broader.
fn place_row(row: &[Key], mut x: f32, y: f32) -> Vec<Area> {
    let slots = |key: &Key| if key.wide { 2.0 } else { 1.0 };
    let count: f32 = row.iter().map(slots).sum();
    let (narrow, broad) = if count <= 4.0 {
        (32.0, 47.0)
    } else {
        (190.0 / count, 190.0 / count)
    };
    let gap = (KEYBOARD.width - narrow - broad * (count - 1.0)) / (count - 1.0).max(1.0);
    let place = |(index, key): (usize, &Key)| {
        let width = if index == 0 { narrow } else { broad } + (slots(key) - 1.0) * (broad + gap);
        x += width + gap;
        Area {
            x: x - width - gap,
            y,
            width,
            height: 32.0,
        }
    };
    row.iter().enumerate().map(place).collect()
}
