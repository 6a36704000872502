//! The calculator's place in the window: its picture, and its keys for tooltips and screen readers.

use cordic35_calculator::Model;
use cordic35_face::{Control, Face, Pose};
use egui::accesskit::Live;
use egui::{
    Color32, ColorImage, PointerButton, Pos2, Rect, Response, Sense, TextureHandle, TextureOptions,
    Ui, WidgetInfo, WidgetType, pos2, vec2,
};

use super::key_sheet::{RPN, legend};
use crate::bindings::Bindings;
use crate::machine::Machine;

struct Picture {
    face: Face,
    model: Model,
    size: [usize; 2],
    rgba: Vec<u8>,
    pose: Option<Pose>,
}

pub(crate) struct FaceView {
    /// In points, on whole pixels.
    pub(crate) area: Rect,
    /// Whether egui shows the picture, as it must where pixels does not.
    pub(crate) as_texture: bool,
    pixels_per_point: f32,
    picture: Option<Picture>,
    texture: Option<TextureHandle>,
}

impl Default for FaceView {
    fn default() -> Self {
        Self {
            area: Rect::ZERO,
            as_texture: true,
            pixels_per_point: 1.0,
            picture: None,
            texture: None,
        }
    }
}

impl FaceView {
    pub(super) fn shows(&self, pose: &Pose) -> bool {
        self.picture
            .as_ref()
            .is_none_or(|picture| picture.pose.as_ref() == Some(pose))
    }

    /// `pointer` is in points.
    pub(crate) fn control_at(&self, pointer: Pos2) -> Option<Control> {
        let within = (pointer - self.area.min) * self.pixels_per_point;
        self.picture.as_ref()?.face.control_at(within.x, within.y)
    }

    /// Copies the picture to its place in a frame of the whole window, `width` pixels wide.
    pub(crate) fn copy_into(&self, frame: &mut [u8], width: usize) {
        let Some(Picture { size, rgba, .. }) = &self.picture else {
            return;
        };
        let corner = (self.area.min * self.pixels_per_point).round();
        let rows = frame.chunks_exact_mut(4 * width).skip(corner.y as usize);
        for (row, source) in rows.zip(rgba.chunks_exact(4 * size[0])) {
            let row = row.get_mut(4 * corner.x as usize..).unwrap_or_default();
            let length = row.len().min(source.len());
            row[..length].copy_from_slice(&source[..length]);
        }
    }

    /// Returns a control that a screen reader has clicked. The mouse's clicks come by another way,
    /// which keeps them in order with the keyboard's.
    pub(super) fn ui(
        &mut self,
        ui: &mut Ui,
        machine: &Machine,
        bindings: &Bindings,
        display: &str,
    ) -> Option<Control> {
        self.draw(ui, machine);
        let (face, model) = (&self.picture.as_ref()?.face, machine.model());
        let place = |[x, y, width, height]: [f32; 4]| {
            Rect::from_min_size(
                self.area.min + vec2(x, y) / self.pixels_per_point,
                vec2(width, height) / self.pixels_per_point,
            )
        };
        let readout = ui.interact(
            place(face.display_area()),
            ui.id().with("display"),
            Sense::hover(),
        );
        readout.widget_info(|| {
            WidgetInfo::labeled(WidgetType::Label, true, format!("Display: {display}"))
        });
        ui.ctx()
            .accesskit_node_builder(readout.id, |node| node.set_live(Live::Polite));
        readout.on_hover_text(RPN.join("\n"));

        let mut clicked = None;
        for (index, (control, area)) in face.controls().enumerate() {
            let response = ui.interact(place(area), ui.id().with(index), Sense::CLICK);
            let key = model.keys().find(|key| control == Control::Key(key.code));
            let info = || match key {
                Some(key) => WidgetInfo::labeled(WidgetType::Button, true, &key.names[0]),
                None => WidgetInfo::selected(
                    WidgetType::Checkbox,
                    true,
                    machine.pose.switched_on,
                    "Power",
                ),
            };
            response.widget_info(info);
            clicked = clicked.or(is_clicked_without_pointer(&response).then_some(control));
            response.on_hover_ui(|ui| {
                ui.label(match key {
                    Some(key) => {
                        format!("{}:  type  {}", legend(key), bindings.describe(model, key))
                    }
                    None => "Switching off clears everything".to_owned(),
                });
            });
        }
        clicked
    }

    fn draw(&mut self, ui: &Ui, machine: &Machine) {
        let scale = ui.pixels_per_point();
        let corners = [ui.max_rect().min, ui.max_rect().max].map(|corner| (corner * scale).round());
        let size = [corners[1].x - corners[0].x, corners[1].y - corners[0].y]
            .map(|length| length as usize);
        (self.area, self.pixels_per_point) = (
            Rect::from_min_max(corners[0] / scale, corners[1] / scale),
            scale,
        );
        if self
            .picture
            .as_ref()
            .is_none_or(|picture| picture.size != size || picture.model != *machine.model())
        {
            self.picture =
                Face::new(machine.model(), size[0] as u32, size[1] as u32).map(|face| Picture {
                    face,
                    model: machine.model().clone(),
                    size,
                    rgba: vec![0; 4 * size[0] * size[1]],
                    pose: None,
                });
        }
        let Some(picture) = &mut self.picture else {
            return;
        };
        if picture.pose.replace(machine.pose.clone()).as_ref() != Some(&machine.pose) {
            picture.face.draw(&machine.pose, &mut picture.rgba);
            self.texture = None;
        }
        if self.as_texture {
            let upload = || {
                let image = ColorImage::from_rgba_premultiplied(size, &picture.rgba);
                ui.ctx()
                    .load_texture("face", image, TextureOptions::NEAREST)
            };
            let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
            ui.painter().image(
                self.texture.get_or_insert_with(upload).id(),
                self.area,
                whole,
                Color32::WHITE,
            );
        }
    }
}

fn is_clicked_without_pointer(response: &Response) -> bool {
    response.clicked() && !response.clicked_by(PointerButton::Primary)
}
