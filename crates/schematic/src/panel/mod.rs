//! The view in egui: controls above, the drawing, and the caption below.

mod camera;
mod clock;
mod paint;

use cordic35_chipset::KeyCode;
use cordic35_debugger::{Debugger, Time, explain};
use egui::emath::TSTransform;
use egui::{
    Align, Button, Frame, Key, Layout, Panel, Pos2, Rect, RichText, ScrollArea, Sense, Ui, Vec2,
    WidgetInfo, WidgetType, vec2,
};

use self::camera::Camera;
use self::clock::{ACTIVITY_PERIOD, Clock};
use crate::board::draw_board;
use crate::drawing::{BACKGROUND, BRIGHT, Drawing, Ink, TEXT};
use crate::part::Part;
use crate::sight::Sight;
use crate::tour::{GuidedScene, Tour};

/// Slow enough to follow one bit by eye.
const WATCHING_RATE: u32 = 3;
/// Below this many bit times a second, a key takes over ten seconds to reach the display.
const TOO_SLOW_FOR_KEYS: u32 = 1000;
/// In less width than this, the controls and the caption are laid out for a phone.
const NARROW: f32 = 700.0;

/// What the view needs the application to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Press and release a key.
    Tap(KeyCode),
    /// Change to the bundled HP-35, keeping the user's own machine safe, and then call
    /// [`ChipsPanel::begin_tour`].
    Scene(GuidedScene),
    /// Copy a link to the scene that is being told.
    CopyLink,
    /// Close the view.
    Close,
}

/// What a picture depends on. While this stays the same, the picture is kept.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Subject {
    time: Time,
    revision: u64,
    words_averaged: Option<u64>,
    tour_stop: Option<usize>,
}

struct Picture {
    subject: Subject,
    /// When it was made, on egui's clock.
    made_at: f64,
    drawing: Drawing,
    caption: String,
    /// The executing instruction, and what it does.
    instruction: Option<(String, String)>,
}

/// The Chips view.
#[derive(Default)]
pub struct ChipsPanel {
    clock: Clock,
    camera: Camera,
    /// The scene being told, and the debugger's revision then. A key or an edit ends it.
    tour: Option<(Tour, u64)>,
    picture: Option<Picture>,
    /// How the drawing was placed in the last frame, and within what.
    placed: Option<(TSTransform, Rect)>,
    text_scale: Option<f32>,
    /// Where the drawing was last tapped. A finger cannot hover, so a tap asks about a part.
    tapped: Option<Pos2>,
}

impl ChipsPanel {
    /// The rate at which the application must run the machine while the view shows.
    pub fn bits_per_second(&self, debugger: &Debugger) -> u32 {
        self.clock.bits_per_second(debugger)
    }

    /// Whether each bit time needs a frame of its own. Otherwise the view asks for its frames.
    pub fn follows_bits(&self, debugger: &Debugger) -> bool {
        self.clock.words_to_average(debugger).is_none()
    }

    /// Slows the clock to where single bits can be watched, and leaves any scene.
    pub fn slow_down(&mut self) {
        *self = Self::default();
        self.clock.rate = WATCHING_RATE;
    }

    /// Restarts the machine, and tells a scene. Returns whether the microcode suits it.
    pub fn begin_tour(&mut self, scene: GuidedScene, debugger: &mut Debugger) -> bool {
        self.slow_down();
        self.tour = Tour::begin(scene, debugger).map(|tour| (tour, debugger.revision()));
        self.tour.is_some()
    }

    /// The scene that is being told.
    pub fn scene(&self) -> Option<GuidedScene> {
        self.tour.as_ref().map(|(tour, _)| tour.scene)
    }

    /// Draws the view. `in_debugger` says that it is one of the debugger's panels.
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        debugger: &mut Debugger,
        in_debugger: bool,
    ) -> Option<Request> {
        self.tour
            .take_if(|(_, revision)| *revision != debugger.revision());
        self.clock.rewind(ui, debugger);
        let is_narrow = ui.available_width() < NARROW;
        let mut request = None;
        let margins = |vertical| Frame::new().inner_margin(vec2(8.0, vertical));
        Panel::top(ui.id().with("chips controls"))
            .frame(margins(4.0))
            .show(ui, |ui| {
                ui.horizontal_wrapped(|ui| {
                    request = self.controls(ui, debugger, in_debugger, is_narrow);
                });
            });
        self.renew_picture(ui, debugger);
        // A fixed height keeps the drawing still while the caption changes.
        let wanted: f32 = match (is_narrow, self.tour.is_some()) {
            _ if in_debugger => 66.0,
            (true, true) => 230.0,
            (true, false) => 130.0,
            (false, _) => 88.0,
        };
        let caption = Panel::bottom(ui.id().with("chips caption"))
            .frame(margins(5.0))
            .resizable(false);
        caption
            .exact_size(wanted.min(0.4 * ui.available_height()))
            .show(ui, |ui| {
                request = request.or(self.caption(ui, debugger, is_narrow));
            });
        request = request.or(self.canvas(ui));
        if !self.follows_bits(debugger) {
            ui.ctx().request_repaint_after(ACTIVITY_PERIOD);
        }
        request
    }

    fn controls(
        &mut self,
        ui: &mut Ui,
        debugger: &mut Debugger,
        in_debugger: bool,
        is_narrow: bool,
    ) -> Option<Request> {
        let mut request = None;
        ui.spacing_mut().item_spacing.x = 3.0;
        self.clock.buttons(ui, debugger, in_debugger);
        if is_narrow && !in_debugger {
            request = ui.button("Close").clicked().then_some(Request::Close);
        }
        ui.add_space(8.0);
        if ui.available_size_before_wrap().x < 190.0 {
            ui.end_row();
        }
        self.clock.slider(ui, debugger, is_narrow);
        let mut scenes = |ui: &mut Ui| {
            for scene in GuidedScene::ALL {
                if ui
                    .add(Button::new(scene.title()).selected(self.scene() == Some(scene)))
                    .clicked()
                {
                    request = Some(Request::Scene(scene));
                }
            }
        };
        if is_narrow || in_debugger {
            ui.menu_button("Scenes", scenes);
        } else {
            ui.label("Guided scenes: ");
            scenes(ui);
        }
        ui.add_space(8.0);
        for (text, name, zoom) in [("−", "Zoom out", 1.0 / 1.4), ("+", "Zoom in", 1.4)] {
            let response = ui.add(Button::new(text).min_size(vec2(24.0, 0.0)));
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, name));
            if let Some((shown, screen)) = self.placed.filter(|_| response.clicked()) {
                self.camera
                    .move_by(shown, screen, Vec2::ZERO, zoom, screen.center());
            }
        }
        if ui
            .button(if is_narrow { "Fit" } else { "Whole board" })
            .clicked()
        {
            self.camera = Camera::Whole;
        }
        if !is_narrow && !in_debugger {
            ui.add_space(8.0);
            request = request.or(ui.button("Close").clicked().then_some(Request::Close));
        }
        request
    }

    fn renew_picture(&mut self, ui: &Ui, debugger: &Debugger) {
        let (time, now) = (debugger.now().time(), ui.input(|input| input.time));
        let subject = Subject {
            time,
            revision: debugger.revision(),
            words_averaged: self.clock.words_to_average(debugger),
            tour_stop: self.tour.as_ref().map(|(tour, _)| tour.stop_at(time)),
        };
        let is_fresh = |old: &Picture| match (old.subject.words_averaged, subject.words_averaged) {
            (Some(_), Some(_)) => now - old.made_at < 0.8 * ACTIVITY_PERIOD.as_secs_f64(),
            _ => old.subject == subject,
        };
        if self.picture.as_ref().is_some_and(is_fresh) {
            return;
        }
        let sight = match subject.words_averaged {
            Some(words) => Sight::of_activity(debugger, words),
            None => Sight::of_moment(debugger),
        };
        let mut drawing = draw_board(&sight);
        if let Some(focus) = self.focus(subject) {
            drawing.spotlight(focus);
        }
        let text = sight.moment().and(sight.instruction_text.clone());
        self.picture = Some(Picture {
            subject,
            made_at: now,
            drawing,
            caption: sight.caption(),
            instruction: text.map(|text| (text, explain(debugger))),
        });
    }

    /// The parts that the scene points at.
    fn focus(&self, subject: Subject) -> Option<&[Part]> {
        Some(&self.tour.as_ref()?.0.stops.get(subject.tour_stop?)?.focus)
    }

    fn caption(
        &mut self,
        ui: &mut Ui,
        debugger: &mut Debugger,
        is_narrow: bool,
    ) -> Option<Request> {
        let layout = if is_narrow {
            Layout::top_down(Align::Min)
        } else {
            Layout::left_to_right(Align::Min)
        };
        let show = |ui: &mut Ui| {
            let request = self.tour_buttons(ui, debugger, is_narrow);
            ScrollArea::vertical()
                .auto_shrink(false)
                .min_scrolled_height(0.0)
                .show(ui, |ui| ui.vertical(|ui| self.words(ui, debugger)));
            request
        };
        ui.with_layout(layout, show).inner
    }

    fn words(&self, ui: &mut Ui, debugger: &Debugger) {
        let Some(picture) = &self.picture else { return };
        let plain = |text: &str| RichText::new(text).size(13.5).color(TEXT);
        if let (Some((tour, _)), Some(index)) = (&self.tour, picture.subject.tour_stop) {
            ui.label(
                RichText::new(&tour.stops[index].text)
                    .size(15.5)
                    .color(BRIGHT),
            );
            // Between two stops, the scene's words no longer fit the picture exactly.
            if tour.stops[index].time != picture.subject.time {
                ui.label(plain(&format!("Now: {}", picture.caption)));
            }
            return;
        }
        ui.label(RichText::new(&picture.caption).size(15.0).color(BRIGHT));
        if let Some((text, meaning)) = &picture.instruction {
            ui.label(plain(&format!("This word executes “{text}”. {meaning}")));
        }
        let has_keys = debugger.now().calculator().unread().next().is_some();
        if has_keys && self.bits_per_second(debugger) < TOO_SLOW_FOR_KEYS {
            let advice = "A key is waiting. It takes thousands of bit times to reach the display, so speed up to see it arrive.";
            ui.label(plain(advice).color(Ink::Selected.colour()));
        } else {
            ui.weak("Point at a part, or tap it, to learn what it is for. Drag to move; pinch or Ctrl+scroll to zoom.");
        }
    }

    fn tour_buttons(
        &mut self,
        ui: &mut Ui,
        debugger: &mut Debugger,
        is_narrow: bool,
    ) -> Option<Request> {
        let (tour, _) = self.tour.as_ref()?;
        let (scene, now) = (tour.scene, debugger.now().time());
        let mut times = tour.stops.iter().map(|stop| stop.time);
        let (earlier, later) = (
            times.clone().rfind(|&time| time < now),
            times.find(|&time| time > now),
        );
        let following = GuidedScene::ALL.get(scene as usize + 1).copied();
        let heading = format!(
            "{}: {} of {}",
            scene.title(),
            tour.stop_at(now) + 1,
            tour.stops.len()
        );
        let (mut request, mut target, mut ends) = (None, None, false);
        let size = vec2(
            if is_narrow {
                ui.available_width()
            } else {
                224.0
            },
            0.0,
        );
        ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
            ui.set_width(size.x);
            ui.label(
                RichText::new(heading)
                    .size(15.0)
                    .color(Ink::Selected.colour()),
            );
            ui.horizontal(|ui| {
                let key = |ui: &Ui, key| ui.input(|input| input.key_pressed(key));
                let large = |text| Button::new(text).min_size(vec2(56.0, 30.0));
                if ui.add_enabled(earlier.is_some(), large("Back")).clicked()
                    || key(ui, Key::ArrowLeft)
                {
                    target = earlier;
                }
                let onward = match (later, following) {
                    (Some(_), _) => "Next",
                    (None, Some(_)) => "Next scene",
                    (None, None) => "Finish",
                };
                if ui.add(large(onward).selected(true)).clicked() || key(ui, Key::ArrowRight) {
                    (target, ends) = (later, later.is_none());
                    request = following.filter(|_| ends).map(Request::Scene);
                }
                if ui.add(large("Copy link")).clicked() {
                    request = Some(Request::CopyLink);
                }
            });
        });
        if let Some(time) = target {
            self.clock.pause(debugger);
            debugger.seek(time);
            (self.camera, self.tapped) = (Camera::Automatic, None);
        }
        if ends {
            self.tour = None;
        }
        self.renew_picture(ui, debugger);
        request
    }

    fn canvas(&mut self, ui: &mut Ui) -> Option<Request> {
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
        let picture = self.picture.as_ref()?;
        let (drawing, screen) = (&picture.drawing, response.rect);
        response.widget_info(|| {
            WidgetInfo::labeled(WidgetType::Image, true, "The chips and their lines")
        });
        let subject = match self.focus(picture.subject) {
            Some(&[part, ..]) if part != Part::Adder => drawing.area_of(part),
            // The adder is best seen together with the ends of the registers that feed it.
            _ => drawing
                .area_of(Part::Adder)
                .map(|area| area.with_min_x(area.left() - 200.0)),
        };
        let place =
            |camera: Camera| camera.transform(drawing.size, screen, subject.unwrap_or(Rect::ZERO));
        let before = self.camera;
        self.camera.follow(&response, place(before));
        let to_screen = place(self.camera);

        let is_zooming = self
            .placed
            .is_some_and(|(last, _)| last.scaling != to_screen.scaling)
            || ui.input(|input| input.multi_touch().is_some());
        let text_scale = self
            .text_scale
            .filter(|_| is_zooming)
            .unwrap_or(to_screen.scaling);
        if text_scale != to_screen.scaling {
            ui.ctx().request_repaint_after(ACTIVITY_PERIOD);
        }
        (self.placed, self.text_scale) = (Some((to_screen, screen)), Some(text_scale));
        painter.rect_filled(screen, 0.0, BACKGROUND);
        paint::paint(&painter, drawing, to_screen, text_scale);

        let part_at = |pointer: Pos2| drawing.part_at(to_screen.inverse() * pointer);
        let clicked = response
            .interact_pointer_pos()
            .filter(|_| response.clicked());
        if let Some(Part::Key(key)) = clicked.and_then(part_at) {
            self.tapped = None;
            return Some(Request::Tap(key));
        }
        if self.camera != before {
            self.tapped = None;
        } else if clicked.is_some() && ui.input(egui::InputState::has_touch_screen) {
            let is_same_part = self.tapped.and_then(part_at) == clicked.and_then(part_at);
            self.tapped = clicked.filter(|_| !is_same_part);
        }
        let hovered = response
            .hover_pos()
            .filter(|_| !ui.input(|input| input.pointer.any_down()));
        if let Some(pointer) = hovered.or(self.tapped)
            && let Some(part) = part_at(pointer)
        {
            paint::card(&painter, part, pointer);
        }
        None
    }
}
