//! The calculator's place in the window: its picture, and its keys for tooltips and screen readers.

use std::sync::mpsc::Receiver;
use std::time::Duration;

use cordic35_calculator::{Key, Model};
use cordic35_chipset::KeyCode;
use cordic35_face::{CardLabel, Control, Face, Form, Pose, mode_at};
use egui::accesskit::Live;
use egui::{
    Color32, Frame, Panel, PointerButton, Pos2, Rect, Response, RichText, Sense, TextureOptions,
    Ui, Vec2, WidgetInfo, WidgetType, pos2, vec2,
};

use super::face_picture::Picture;
use super::key_sheet::{RPN, switch_keys};
use super::look::AMBER;
use crate::bindings::Bindings;
use crate::glossary::{Function, spoken_name};
use crate::machine::Machine;

/// The picture may be this much wider or taller than the case. Any further room is filled plainly.
const MARGIN: f32 = 1.25;
/// In less height than this, in points, the upright face's keys are too small for fingers.
const LOW_ROOM: f32 = 440.0;
/// Drawing the case is slow. So after its room changes, the old picture is stretched until the
/// room has kept its size for this long.
const RESIZE_SETTLES: Duration = Duration::from_millis(120);
/// The most characters that a card has room for in its title, and over each key.
pub(super) const LONGEST_TITLE: usize = 60;
pub(super) const LONGEST_KEY_LABEL: usize = 16;
const LED_RED: Color32 = Color32::from_rgb(255, 72, 56);
const LENS_RED: Color32 = Color32::from_rgb(44, 4, 8);

/// The calculator's picture, and its place in the window.
#[derive(Clone, Copy, Debug)]
pub struct FacePixels<'a> {
    /// Four bytes a pixel, row by row.
    pub rgba: &'a [u8],
    /// The pixels in a row.
    pub width: usize,
    /// The window's pixel under its top left corner.
    pub corner: [usize; 2],
}

#[derive(Default)]
pub(crate) struct FaceView {
    /// Whether the host draws the picture. If not, it is one of egui's textures.
    pub(crate) is_left_to_host: bool,
    /// In points, on whole pixels. `None` while a panel has taken its place.
    area: Option<Rect>,
    /// The picture's pixels to a point.
    scale: f32,
    picture: Option<Picture>,
    resizing: Option<Resizing>,
    /// Whether the picture for a new size is drawn in another thread, so that no frame waits for it.
    pub(crate) has_threads: bool,
}

/// The old picture is stretched while this lasts.
struct Resizing {
    wanted: [usize; 2],
    /// On egui's clock.
    since: f64,
    /// Where the new picture arrives, once another thread has begun it.
    coming: Option<Receiver<Option<Picture>>>,
}

impl FaceView {
    pub(crate) fn area(&self) -> Option<Rect> {
        self.area
    }

    /// Where the display is, in points.
    pub(super) fn display_area(&self) -> Option<Rect> {
        self.in_points(self.picture.as_ref()?.face.display_area())
    }

    /// The place in the window of a left, top, width and height in the picture.
    fn in_points(&self, [x, y, width, height]: [f32; 4]) -> Option<Rect> {
        let corner = self.area?.min + vec2(x, y) / self.scale;
        Some(Rect::from_min_size(
            corner,
            vec2(width, height) / self.scale,
        ))
    }

    pub(super) fn hide(&mut self) {
        self.area = None;
    }

    pub(super) fn shows(&self, machine: &Machine) -> bool {
        let shown = self.area.and(self.picture.as_ref());
        shown.is_none_or(|picture| {
            picture.shows(&machine.pose, machine.mode(), card_of(machine).as_ref())
        })
    }

    /// `pointer` is in points.
    pub(crate) fn control_at(&self, pointer: Pos2) -> Option<Control> {
        let within = (pointer - self.area?.min) * self.scale;
        self.picture.as_ref()?.face.control_at(within.x, within.y)
    }

    pub(crate) fn pixels(&self) -> Option<FacePixels<'_>> {
        let (corner, picture) = (
            (self.area?.min * self.scale).round(),
            self.picture.as_ref().filter(|_| self.resizing.is_none())?,
        );
        Some(FacePixels {
            rgba: &picture.rgba,
            width: picture.size[0],
            corner: [corner.x as usize, corner.y as usize],
        })
    }

    /// Draws the face, and returns a control that a screen reader has clicked. The mouse and touch
    /// go through `Desk::point`, which keeps them in order with the keyboard. A key that is
    /// `pointed_out` gets a ring.
    pub(super) fn ui(
        &mut self,
        ui: &mut Ui,
        machine: &Machine,
        bindings: &Bindings,
        pointed_out: Option<KeyCode>,
    ) -> Option<Control> {
        self.draw(
            ui,
            machine.model(),
            &machine.pose,
            machine.mode(),
            card_of(machine),
        );
        let face = &self.picture.as_ref()?.face;
        // A finger that rests on a key is holding it down, not asking about it.
        let has_tooltips = !ui.input(egui::InputState::has_touch_screen);
        let readout = ui.interact(
            self.display_area()?,
            ui.id().with("display"),
            Sense::hover(),
        );
        announce_display(&readout, machine);
        if has_tooltips {
            readout.on_hover_text(RPN.join("\n"));
        }

        let mut clicked = None;
        for (index, (control, area)) in face.controls().enumerate() {
            let response = ui.interact(self.in_points(area)?, ui.id().with(index), Sense::CLICK);
            if pointed_out.map(Control::Key) == Some(control) {
                ui.painter().rect_stroke(
                    response.rect,
                    9.0,
                    (3.0, AMBER),
                    egui::StrokeKind::Middle,
                );
            }
            response.widget_info(|| widget_info(control, machine));
            clicked = clicked.or(is_clicked_without_pointer(&response).then_some(control));
            if has_tooltips {
                response.on_hover_ui(|ui| tooltip(ui, control, machine.model(), bindings));
            }
        }
        clicked
    }

    /// Draws a model that is not running.
    pub(super) fn draw_switched_off(&mut self, ui: &Ui, model: &Model) {
        self.draw(ui, model, &Pose::default(), mode_at(model, 0), None);
    }

    fn draw(&mut self, ui: &Ui, model: &Model, pose: &Pose, mode: usize, card: Option<CardLabel>) {
        let (room, pixels_per_point) = (ui.max_rect(), ui.pixels_per_point());
        let form = form_for(room.size());
        let shape = Vec2::from(form.shape());
        let wanted = Rect::from_center_size(
            room.center(),
            room.size()
                .min(shape * (room.size() / shape).min_elem() * MARGIN),
        );
        let corners = [wanted.min, wanted.max].map(|corner| (corner * pixels_per_point).round());
        let mut area =
            Rect::from_min_max(corners[0] / pixels_per_point, corners[1] / pixels_per_point);
        let largest = ui.input(|input| input.max_texture_side) as f32;
        let shrink = (largest / (corners[1] - corners[0]).max_elem()).min(1.0);
        let size =
            <[f32; 2]>::from((corners[1] - corners[0]) * shrink).map(|length| length as usize);
        self.renew_picture(ui, model, form, size);
        let Some(picture) = &mut self.picture else {
            return;
        };
        self.scale = pixels_per_point * shrink;
        if self.resizing.is_some() {
            let old = Vec2::from(picture.size.map(|length| length as f32));
            self.scale = (old / area.size()).max_elem();
            area = Rect::from_center_size(area.center(), old / self.scale);
        }
        self.area = Some(area);
        picture.update(pose, mode, card);
        let backdrop = Color32::from_rgb(picture.rgba[0], picture.rgba[1], picture.rgba[2]);
        for beside in [
            room.with_max_x(area.left()),
            room.with_min_x(area.right()),
            room.with_max_y(area.top()),
            room.with_min_y(area.bottom()),
        ] {
            if beside.size().min_elem() >= 1.0 {
                ui.painter().rect_filled(beside, 0.0, backdrop);
            }
        }
        if !self.is_left_to_host || self.resizing.is_some() {
            let options = if shrink < 1.0 {
                TextureOptions::LINEAR
            } else {
                TextureOptions::NEAREST
            };
            let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
            ui.painter()
                .image(picture.upload(ui, options), area, whole, Color32::WHITE);
        }
    }

    /// Makes a new picture if the model or the form has changed, or the size has changed and settled.
    fn renew_picture(&mut self, ui: &Ui, model: &Model, form: Form, size: [usize; 2]) {
        let fits = |picture: &&Picture| picture.form == form && picture.model == *model;
        let old_size = self
            .picture
            .as_ref()
            .filter(fits)
            .map(|picture| picture.size);
        let resizing = self.resizing.take();
        if old_size == Some(size) {
            if let Some(picture) = self.picture.as_mut().filter(|_| self.is_left_to_host) {
                picture.texture = None;
            }
            return;
        }
        if old_size.is_none() || size.contains(&0) {
            self.picture = Picture::new(model, form, size);
            return;
        }
        let now = ui.input(|input| input.time);
        let unchanged = resizing.filter(|resizing| resizing.wanted == size);
        let mut resizing = unchanged.unwrap_or(Resizing {
            wanted: size,
            since: now,
            coming: None,
        });
        let wait = resizing.since + RESIZE_SETTLES.as_secs_f64() - now;
        if wait > 0.0 {
            ui.ctx().request_repaint_after_secs(wait as f32);
        } else if self.has_threads {
            let begin = || Picture::in_another_thread(ui.ctx(), model, form, size);
            if let Ok(picture) = resizing.coming.get_or_insert_with(begin).try_recv() {
                self.picture = picture;
                return;
            }
        } else {
            self.picture = Picture::new(model, form, size);
            return;
        }
        self.resizing = Some(resizing);
    }
}

/// The width of the upright calculator when it shares `room` with a page beside it.
pub(super) fn width_beside_a_page(room: Vec2) -> f32 {
    (room.y * Face::SHAPE.0 / Face::SHAPE.1).min(room.x * 0.45)
}

/// The display alone, for when there is no room for the calculator.
pub(super) fn display_line(ui: &mut Ui, machine: &Machine) {
    let text = format!("{:<15}", machine.display_text());
    let text = RichText::new(text).monospace().size(20.0).color(LED_RED);
    let lens = Frame::new().fill(LENS_RED).inner_margin(3.0);
    Panel::bottom("display").frame(lens).show(ui, |ui| {
        let line = ui.vertical_centered(|ui| ui.label(text));
        announce_display(&line.inner, machine);
    });
}

fn announce_display(response: &Response, machine: &Machine) {
    let label = format!("Display: {}", machine.display_text());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, &label));
    response.ctx.accesskit_node_builder(response.id, |node| {
        node.set_role(egui::accesskit::Role::Label);
        node.set_value(label);
        node.set_live(Live::Polite);
    });
}

fn widget_info(control: Control, machine: &Machine) -> WidgetInfo {
    let model = machine.model();
    match control {
        Control::Key(_) => {
            let name = key_of(control, model).map(|key| spoken_name(model, key));
            WidgetInfo::labeled(WidgetType::Button, true, name.unwrap_or_default())
        }
        Control::Mode(mode) => {
            let name = model
                .switch()
                .get(mode)
                .map_or("", |position| &position.legend);
            WidgetInfo::selected(WidgetType::RadioButton, true, machine.mode() == mode, name)
        }
        Control::CardSlot => WidgetInfo::labeled(WidgetType::Button, true, "Card slot"),
        _ => WidgetInfo::selected(
            WidgetType::Checkbox,
            true,
            machine.pose.switched_on,
            "Power",
        ),
    }
}

/// What a control does, and what to type for it.
fn tooltip(ui: &mut Ui, control: Control, model: &Model, bindings: &Bindings) {
    let typed = match (control, key_of(control, model)) {
        (_, Some(key)) => {
            let function = Function::of(key);
            ui.strong(format!("{}: {}", function.printed, function.does));
            for (shift, function) in Function::all_shifted(model, key) {
                ui.label(format!(
                    "{} {}: {}",
                    Function::of(shift).printed,
                    function.printed,
                    function.does
                ));
            }
            bindings.describe(model, key)
        }
        (Control::Mode(_), _) => {
            ui.strong("The mode switch");
            switch_keys(model)
        }
        (Control::CardSlot, _) => {
            return drop(ui.strong("Reads a card in RUN, and writes one in W/PRGM."));
        }
        _ => return drop(ui.strong("Switching off clears everything.")),
    };
    ui.label(format!("Type  {typed}"));
}

/// The card in the slot, with no more of its words than a card has room for.
fn card_of(machine: &Machine) -> Option<CardLabel> {
    machine.card_in_slot().map(|label| CardLabel {
        title: format!("{:.LONGEST_TITLE$}", label.title),
        keys: label
            .keys
            .each_ref()
            .map(|words| format!("{words:.LONGEST_KEY_LABEL$}")),
    })
}

fn key_of(control: Control, model: &Model) -> Option<&Key> {
    model.keys().find(|key| control == Control::Key(key.code))
}

/// The wide form is for a low room in which it makes the keys clearly larger.
fn form_for(room: Vec2) -> Form {
    let scale = |form: Form| (room / Vec2::from(form.shape())).min_elem();
    if room.y < LOW_ROOM && scale(Form::Wide) > 1.15 * scale(Form::Upright) {
        Form::Wide
    } else {
        Form::Upright
    }
}

fn is_clicked_without_pointer(response: &Response) -> bool {
    response.clicked() && !response.clicked_by(PointerButton::Primary)
}
