//! Draws a calculator's case, keys and LEDs into pixels.
//!
//! All artwork is drawn by code, at the size asked for.
//!
//! This crate is a part of the `cordic35` program, and its items may change with any release.

mod card;
mod case;
mod glow;
mod icon;
mod keys;
mod layout;
mod leds;
mod lettering;
mod painter;
mod shifted;
mod switches;

use std::ops::Range;

use cordic35_calculator::Model;
use cordic35_chipset::KeyCode;
use tiny_skia::{Pixmap, PixmapMut};

pub use self::card::CardLabel;
pub use self::case::DESK;
pub use self::glow::{Exposure, Glow};
pub use self::icon::{icon, icon_png};
use self::layout::Layout;
pub use self::layout::{Control, Form};
use self::leds::Leds;
use self::painter::Painter;

/// Where the mode switch stands, counted from the left, when it holds these status bits set.
/// It starts with none set.
pub fn mode_at(model: &Model, switches: u16) -> usize {
    let mut positions = model.switch().iter();
    positions.position(|at| at.status == switches).unwrap_or(0)
}

/// What can change in the picture of any model.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pose {
    /// Where the power switch stands.
    pub switched_on: bool,
    /// The key that is down.
    pub pressed: Option<KeyCode>,
    /// The LEDs.
    pub glow: Glow,
}

/// A model's face at one size, centred and as large as fits.
pub struct Face {
    model: Model,
    layout: Layout,
    /// The case with every key up, drawn once.
    resting: Pixmap,
    leds: Leds,
}

impl Face {
    /// The proportions of the upright picture, as width and height.
    pub const SHAPE: (f32, f32) = Form::Upright.shape();

    /// The upright face. `None` if the size is zero or too large to hold.
    pub fn new(model: &Model, width: u32, height: u32) -> Option<Self> {
        Self::in_form(model, Form::Upright, width, height)
    }

    /// As [`Face::new`], in either form.
    pub fn in_form(model: &Model, form: Form, width: u32, height: u32) -> Option<Self> {
        let mut resting = Pixmap::new(width, height)?;
        let layout = Layout::new(model, form, width, height);
        let mut painter = Painter::new(resting.as_mut(), layout.transform);
        case::draw(&mut painter, model, form);
        for (key, place) in layout.keys(model) {
            keys::draw_shadow(&mut painter, place);
            keys::draw(&mut painter, model, key, place, false);
        }
        shifted::draw(&mut painter, model, &layout);
        if model.board().program_store {
            card::draw_slot(&mut painter, model, &layout);
        }
        switches::draw_labels(&mut painter, model, &layout);
        Some(Self {
            model: model.clone(),
            leds: Leds::new(layout.transform),
            layout,
            resting,
        })
    }

    /// What lies under a pixel.
    pub fn control_at(&self, x: f32, y: f32) -> Option<Control> {
        let is_under = |[left, top, width, height]: [f32; 4]| {
            (left..left + width).contains(&x) && (top..top + height).contains(&y)
        };
        self.controls()
            .find(|(_, area)| is_under(*area))
            .map(|(control, _)| control)
    }

    /// Each control, with its left, top, width and height in pixels.
    pub fn controls(&self) -> impl Iterator<Item = (Control, [f32; 4])> {
        (self.layout.controls(&self.model))
            .map(|(control, area)| (control, self.layout.in_pixels(area)))
    }

    /// The display's left, top, width and height in pixels.
    pub fn display_area(&self) -> [f32; 4] {
        self.layout.in_pixels(layout::FILTER)
    }

    /// Fills `rgba`, which must hold four bytes for each pixel. A mode switch is where it starts.
    pub fn draw(&self, pose: &Pose, rgba: &mut [u8]) {
        self.draw_in_mode(pose, mode_at(&self.model, 0), rgba);
    }

    /// As [`Face::draw`], with the mode switch at a position that is counted from the left.
    pub fn draw_in_mode(&self, pose: &Pose, mode: usize, rgba: &mut [u8]) {
        rgba.copy_from_slice(self.resting.data());
        self.leds.draw(&mut self.pixels(rgba), &pose.glow);
        let mut painter = self.painter(rgba);
        switches::draw_power(&mut painter, self.layout.power_switch, pose.switched_on);
        switches::draw_mode(&mut painter, &self.layout.mode_stops, mode);
        if let Some((key, place)) = self
            .layout
            .keys(&self.model)
            .find(|(key, _)| Some(key.code) == pose.pressed)
        {
            keys::draw(&mut painter, &self.model, key, place, true);
        }
    }

    /// Changes only the LEDs of a picture that [`Face::draw`] has filled, and returns their rows.
    pub fn redraw_display(&self, glow: &Glow, rgba: &mut [u8]) -> Range<usize> {
        let [left, top, width, height] = self.display_area();
        let (rows, columns) = (
            top as usize..(top + height) as usize,
            left as usize..(left + width) as usize,
        );
        for row in rows.clone() {
            let byte = |column| 4 * (row * self.resting.width() as usize + column);
            let bytes = byte(columns.start)..byte(columns.end);
            rgba[bytes.clone()].copy_from_slice(&self.resting.data()[bytes]);
        }
        self.leds.draw(&mut self.pixels(rgba), glow);
        rows
    }

    /// Adds a card to a picture that [`Face::draw`] has filled, if the model has a slot for one.
    pub fn draw_card(&self, label: &CardLabel, rgba: &mut [u8]) {
        if self.model.board().program_store {
            card::draw(&mut self.painter(rgba), &self.model, &self.layout, label);
        }
    }

    fn painter<'a>(&self, rgba: &'a mut [u8]) -> Painter<'a> {
        Painter::new(self.pixels(rgba), self.layout.transform)
    }

    fn pixels<'a>(&self, rgba: &'a mut [u8]) -> PixmapMut<'a> {
        PixmapMut::from_bytes(rgba, self.resting.width(), self.resting.height())
            .expect("as large as the resting picture")
    }
}
