//! The calculator's pixels at one size, and their copy on the GPU.

use std::ops::Range;
use std::sync::mpsc::{Receiver, channel};

use cordic35_calculator::Model;
use cordic35_face::{CardLabel, Face, Form, Pose};
use egui::{ColorImage, Context, TextureHandle, TextureId, TextureOptions, Ui};

pub(super) struct Picture {
    pub(super) face: Face,
    pub(super) model: Model,
    pub(super) form: Form,
    pub(super) size: [usize; 2],
    pub(super) rgba: Vec<u8>,
    pub(super) texture: Option<TextureHandle>,
    /// The rows that have changed since the texture was last brought up to date.
    changed_rows: Range<usize>,
    /// What it shows, with the position of the mode switch.
    pose: Option<(Pose, usize)>,
    card: Option<CardLabel>,
}

impl Picture {
    pub(super) fn new(model: &Model, form: Form, size: [usize; 2]) -> Option<Self> {
        Some(Self {
            face: Face::in_form(model, form, size[0] as u32, size[1] as u32)?,
            model: model.clone(),
            form,
            size,
            rgba: vec![0; 4 * size[0] * size[1]],
            texture: None,
            changed_rows: 0..0,
            pose: None,
            card: None,
        })
    }

    /// As [`Picture::new`]. It asks for a frame when the picture is ready.
    pub(super) fn in_another_thread(
        context: &Context,
        model: &Model,
        form: Form,
        size: [usize; 2],
    ) -> Receiver<Option<Self>> {
        let (context, model) = (context.clone(), model.clone());
        let (deliver, coming) = channel();
        std::thread::spawn(move || {
            // By now the window may have changed its size again, and no longer want this one.
            if deliver.send(Self::new(&model, form, size)).is_ok() {
                context.request_repaint();
            }
        });
        coming
    }

    pub(super) fn shows(&self, pose: &Pose, mode: usize, card: Option<&CardLabel>) -> bool {
        self.card.as_ref() == card
            && (self.pose.as_ref()).is_some_and(|shown| (&shown.0, shown.1) == (pose, mode))
    }

    pub(super) fn update(&mut self, pose: &Pose, mode: usize, card: Option<CardLabel>) {
        if self.shows(pose, mode, card.as_ref()) {
            return;
        }
        let with_old_leds = self.pose.as_ref().map(|(shown, _)| Pose {
            glow: shown.glow.clone(),
            ..pose.clone()
        });
        if with_old_leds.is_some_and(|pose| self.shows(&pose, mode, card.as_ref())) {
            let rows = self.face.redraw_display(&pose.glow, &mut self.rgba);
            if self.changed_rows.is_empty() {
                self.changed_rows = rows;
            }
        } else {
            self.face.draw_in_mode(pose, mode, &mut self.rgba);
            if let Some(card) = &card {
                self.face.draw_card(card, &mut self.rgba);
            }
            self.changed_rows = 0..self.size[1];
        }
        (self.pose, self.card) = (Some((pose.clone(), mode)), card);
    }

    pub(super) fn upload(&mut self, ui: &Ui, options: TextureOptions) -> TextureId {
        let ([width, height], changed) = (self.size, std::mem::take(&mut self.changed_rows));
        let image = |rows: Range<usize>| {
            let bytes = &self.rgba[4 * width * rows.start..4 * width * rows.end];
            ColorImage::from_rgba_premultiplied([width, rows.len()], bytes)
        };
        if let Some(texture) = self.texture.as_mut().filter(|_| !changed.is_empty()) {
            texture.set_partial([0, changed.start], image(changed), options);
        }
        let whole = || ui.ctx().load_texture("face", image(0..height), options);
        self.texture.get_or_insert_with(whole).id()
    }
}
