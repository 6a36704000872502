//! One frame: the menus, the calculator, and whatever stands beside it.

mod about;
mod chips;
mod comfort;
mod dock;
mod dump_help;
mod explain;
mod face;
mod face_picture;
mod key_sheet;
mod look;
mod menu;
mod panels;
mod paused;
mod program;
mod scene;
mod tour;
mod welcome;

use cordic35_calculator::{MachineFiles, Model};
use cordic35_face::Face;
use egui::{Align, CentralPanel, Frame, Layout, Panel, RichText, Ui, UiBuilder, Vec2, vec2};

use self::chips::ChipsView;
use self::comfort::{Comfort, make_room_for_fingers};
use self::dock::Dock;
pub use self::face::FacePixels;
use self::face::FaceView;
use self::look::confined;
use self::panels::Panels;
pub(crate) use self::scene::Scene;
use self::welcome::Welcome;
use crate::command::Command;
use crate::host::Venue;
use crate::machine::Machine;
use crate::sheet::Sheet;
use crate::store::{self, Tab};
use crate::tour::Tour;

const STACK_HEIGHT: f32 = 84.0;
/// The most of the window's width that the calculator takes beside a tabbed sheet.
const FACE_SHARE_BY_A_SHEET: f32 = 0.45;
/// The same, beside the debugger's dock or a large view.
const FACE_SHARE_BY_THE_DOCK: f32 = 0.235;
/// In less room than this, in points, one panel shows at a time.
const SMALLEST_DOCK: Vec2 = vec2(900.0, 480.0);
/// In less width than this, a panel takes the calculator's place.
const NARROWEST_PAIR: f32 = 560.0;
/// If the tour would leave the calculator less height than this, only its display shows.
const SMALLEST_FACE: f32 = 260.0;

pub(crate) struct View {
    pub(crate) face: FaceView,
    /// Whether something other than the face has changed since the last frame.
    pub(crate) stale: bool,
    /// A model that was chosen but needs a dump first. Its face is shown in place of all else.
    pub(crate) needs_dump: Option<(MachineFiles, Model)>,
    /// The debugger's guided tour, while it is open.
    pub(crate) tour: Option<Tour>,
    face_without_dump: FaceView,
    welcome: Welcome,
    comfort: Comfort,
    panels: Panels,
    dock: Dock,
    debugging: bool,
    /// It stands beside the calculator, in front of the debugger if that is open.
    sheet: Option<Sheet>,
    /// With no room for the dock: the one panel that shows, or none for the calculator.
    front: Option<Tab>,
    has_room_for_dock: bool,
    /// The most room that the run controls have needed on a phone of this width.
    controls_size: Vec2,
}

impl View {
    pub(crate) fn new(layout: &store::Layout) -> Self {
        Self {
            face: FaceView::default(),
            stale: true,
            needs_dump: None,
            tour: None,
            face_without_dump: FaceView::default(),
            welcome: Welcome::default(),
            comfort: Comfort::default(),
            panels: Panels::default(),
            dock: Dock::new(layout),
            debugging: false,
            sheet: None,
            front: None,
            has_room_for_dock: true,
            controls_size: Vec2::ZERO,
        }
    }

    pub(crate) fn is_debugging(&self) -> bool {
        self.debugging
    }

    pub(crate) fn has_sheet(&self) -> bool {
        self.sheet.is_some()
    }

    pub(crate) fn has_large_view(&self) -> bool {
        self.sheet.is_some_and(Sheet::is_large)
    }

    /// Whether nothing else stands beside the calculator.
    pub(crate) fn has_room_for_welcome(&self) -> bool {
        !self.debugging && self.sheet.is_none()
    }

    pub(crate) fn shows_program(&self) -> bool {
        self.sheet == Some(Sheet::Program)
    }

    pub(crate) fn shows_chips(&self) -> bool {
        self.sheet == Some(Sheet::Chips)
    }

    pub(crate) fn chips(&mut self) -> &mut ChipsView {
        &mut self.panels.chips
    }

    pub(crate) fn needs_frame(&self, machine: &Machine) -> bool {
        self.stale || !self.face.shows(machine)
    }

    pub(crate) fn show_debugger(&mut self, show: bool) {
        (self.debugging, self.sheet, self.front) = (show, None, Some(Tab::Algorithm));
        (self.needs_dump, self.tour) = (None, None);
    }

    /// The key sheet and the lab can also be tabs of the debugger.
    pub(crate) fn toggle_sheet(&mut self, sheet: Sheet) {
        self.needs_dump = None;
        match self.docked(sheet) {
            Some(tab) => self.toggle_panel(tab),
            None => self.sheet = (self.sheet != Some(sheet)).then_some(sheet),
        }
    }

    /// The index of the step that Explain shows, if it is open and has a story.
    pub(crate) fn explained_step(&self) -> Option<usize> {
        let is_open = self.sheet == Some(Sheet::Explain);
        self.panels.explain.step().filter(|_| is_open)
    }

    pub(crate) fn explain_step(&mut self, step: usize) {
        self.sheet = Some(Sheet::Explain);
        self.panels.explain.open_at(step);
    }

    /// Brings a panel of the debugger into view.
    pub(crate) fn show_panel(&mut self, tab: Tab) {
        (self.sheet, self.front) = (None, Some(tab));
        if self.has_room_for_dock {
            self.dock.bring_forward(tab);
        }
    }

    pub(crate) fn toggle_panel(&mut self, tab: Tab) {
        self.sheet = None;
        if self.has_room_for_dock {
            self.dock.toggle(tab);
        } else {
            self.front = Some(tab);
        }
    }

    pub(crate) fn layout(&self) -> store::Layout {
        self.dock.layout()
    }

    pub(crate) fn reset_layout(&mut self) {
        self.dock = Dock::new(&store::Layout::default());
    }

    fn docked(&self, sheet: Sheet) -> Option<Tab> {
        sheet
            .tab()
            .filter(|_| self.debugging && self.has_room_for_dock)
    }

    fn ticks(&self) -> menu::Ticks {
        menu::Ticks {
            debugger: self.debugging,
            sheet: self.sheet,
            panels: match (self.debugging, self.has_room_for_dock) {
                (false, _) => Vec::new(),
                (true, true) => self.dock.tabs(),
                (true, false) => Vec::from_iter(self.front),
            },
        }
    }

    pub(crate) fn ui(&mut self, ui: &mut Ui, scene: &mut Scene<'_>) {
        let watched = |scene: &Scene<'_>| {
            let debugger = &scene.session.machine.debugger;
            (
                debugger.now().time(),
                debugger.revision(),
                debugger.running(),
            )
        };
        let (before, room) = (watched(scene), ui.available_size());
        self.stale = false;
        self.has_room_for_dock = room.x >= SMALLEST_DOCK.x && room.y >= SMALLEST_DOCK.y;
        make_room_for_fingers(ui, *scene.venue != Venue::Window && !self.has_room_for_dock);
        self.comfort.set_reduced_motion(ui, scene.reduced_motion);
        self.comfort
            .set_text_size(ui, scene.preferences.settings.text_size);
        // The debugger's and the lab's plots, and the Chips view, have their own use for a pinch.
        if !self.debugging && !matches!(self.sheet, Some(Sheet::Lab | Sheet::Chips)) {
            let size = self.comfort.pinched_size(ui, self.face.area());
            scene.commands.extend(size.map(Command::TextSize));
        }
        // With one panel on the screen there is no need to point it out.
        let tour = self.tour.as_ref().filter(|_| self.has_room_for_dock);
        self.panels.pointed_at = tour.map(|tour| tour.stop().target);
        let fills_screen =
            self.has_large_view() && !self.has_room_for_dock && self.needs_dump.is_none();
        if !fills_screen {
            Panel::top("menu").show(ui, |ui| menu::bar(ui, scene, &self.ticks()));
        }

        if let Some((_, model)) = &self.needs_dump {
            self.face.hide();
            dump_help::show(ui, &mut self.face_without_dump, model, scene);
        } else if let Some(sheet) = self.sheet.filter(|_| fills_screen || self.shows_chips()) {
            // The Chips view needs the whole width, and draws a keyboard and a display of its own.
            self.face.hide();
            CentralPanel::default()
                .frame(Frame::new().fill(ui.visuals().panel_fill))
                .show(ui, |ui| confined(ui, |ui| self.sheet(ui, sheet, scene)));
        } else if self.has_room_for_welcome() {
            if !scene.preferences.settings.welcome || self.welcome.ui(ui, scene) {
                self.calculator(ui, scene);
            } else {
                self.face.hide();
            }
        } else if room.x >= NARROWEST_PAIR {
            self.side_by_side(ui, scene);
        } else {
            self.one_at_a_time(ui, scene);
        }
        self.panels
            .chips
            .end_frame(scene, self.debugging, self.sheet.is_some());
        // A panel may have moved the machine, and those drawn before it then need another frame.
        self.stale |= watched(scene) != before;
    }

    fn side_by_side(&mut self, ui: &mut Ui, scene: &mut Scene<'_>) {
        let room = ui.available_size();
        let stack = if scene.preferences.settings.show_stack {
            STACK_HEIGHT
        } else {
            0.0
        };
        let share = if self.has_large_view() || (self.debugging && self.has_room_for_dock) {
            FACE_SHARE_BY_THE_DOCK
        } else {
            FACE_SHARE_BY_A_SHEET
        };
        let face_width = ((room.y - stack) * Face::SHAPE.0 / Face::SHAPE.1).min(room.x * share);
        Panel::right("panels")
            .exact_size(room.x - face_width)
            .resizable(false)
            .frame(Frame::new().fill(ui.visuals().panel_fill))
            .show(ui, |ui| {
                confined(ui, |ui| {
                    if let Some(sheet) = self.sheet {
                        return self.sheet(ui, sheet, scene);
                    }
                    Panel::top("run controls").show(ui, |ui| self.panels.run_controls(ui, scene));
                    if self.has_room_for_dock {
                        return self.dock.ui(ui, &mut self.panels, scene);
                    }
                    self.front.get_or_insert(Tab::Algorithm);
                    self.panel_chooser(ui, false);
                    self.front_panel(ui, scene);
                });
            });
        if let Some(tour) = self.tour.as_ref().filter(|_| self.sheet.is_none()) {
            if room.y < tour::HEIGHT + SMALLEST_FACE {
                self.face.hide();
                face::display_line(ui, &scene.session.machine);
                return tour::show(ui, tour, ui.available_height(), scene);
            }
            tour::show(ui, tour, tour::HEIGHT, scene);
        }
        self.calculator(ui, scene);
    }

    /// For a phone held upright.
    fn one_at_a_time(&mut self, ui: &mut Ui, scene: &mut Scene<'_>) {
        if self.sheet.is_none() {
            if let Some(tour) = &self.tour {
                tour::show(ui, tour, 0.32 * ui.available_height(), scene);
            }
            Panel::top("run controls").show(ui, |ui| {
                // The controls' status line wraps as it changes. They keep the greatest height that
                // they have had, or the keys below would move under the user's finger.
                let width = ui.available_width();
                if self.controls_size.x != width {
                    self.controls_size = vec2(width, 0.0);
                }
                let mut within = ui.new_child(UiBuilder::new());
                self.panels.run_controls(&mut within, scene);
                self.controls_size.y = self.controls_size.y.max(within.min_rect().height());
                ui.allocate_space(self.controls_size);
            });
            self.panel_chooser(ui, true);
            if self.front.is_none() {
                return self.calculator(ui, scene);
            }
        }
        self.face.hide();
        face::display_line(ui, &scene.session.machine);
        let frame = Frame::new().fill(ui.visuals().panel_fill);
        CentralPanel::default().frame(frame).show(ui, |ui| {
            confined(ui, |ui| match self.sheet {
                Some(sheet) => self.sheet(ui, sheet, scene),
                None => self.front_panel(ui, scene),
            });
        });
    }

    fn panel_chooser(&mut self, ui: &mut Ui, with_calculator: bool) {
        Panel::top("panel chooser").show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                // All six fit in one row on the narrowest phone.
                ui.spacing_mut().item_spacing = vec2(1.0, 2.0);
                ui.spacing_mut().button_padding.x = 4.0;
                if with_calculator {
                    ui.selectable_value(&mut self.front, None, "Calculator");
                }
                for tab in Tab::in_the_chooser() {
                    ui.selectable_value(&mut self.front, Some(tab), tab.short_title());
                }
            });
        });
    }

    fn front_panel(&mut self, ui: &mut Ui, scene: &mut Scene<'_>) {
        if let Some(tab) = self.front {
            // With an id of its own, each panel keeps its own scroll position.
            let panel = |ui: &mut Ui| ui.push_id(tab, |ui| self.panels.show(ui, tab, scene));
            Frame::new().inner_margin(6.0).show(ui, panel);
        }
    }

    fn sheet(&mut self, ui: &mut Ui, sheet: Sheet, scene: &mut Scene<'_>) {
        if matches!(sheet, Sheet::Explain | Sheet::Chips) {
            // These have a way out among their own controls.
            return self.panels.show_sheet(ui, sheet, scene);
        }
        Frame::new().inner_margin(10.0).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                if !Sheet::TABBED.contains(&sheet) {
                    ui.label(RichText::new(sheet.title()).heading().strong());
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                        self.sheet.take_if(|_| ui.button("Close").clicked());
                    });
                    return;
                }
                for other in Sheet::TABBED {
                    ui.selectable_value(&mut self.sheet, Some(other), other.title());
                }
                ui.selectable_value(&mut self.sheet, None, "Close");
            });
            ui.separator();
            ui.push_id(sheet, |ui| self.panels.show_sheet(ui, sheet, scene));
        });
    }

    fn calculator(&mut self, ui: &mut Ui, scene: &mut Scene<'_>) {
        let machine = &scene.session.machine;
        if scene.preferences.settings.show_stack {
            let panel = Panel::bottom("stack")
                .exact_size(STACK_HEIGHT)
                .resizable(false);
            panel.show(ui, |ui| {
                ui.add_space(4.0);
                look::stack(ui, machine.stack(), 14.0);
            });
        }
        let face = |ui: &mut Ui| {
            self.face.ui(
                ui,
                machine,
                &scene.preferences.bindings,
                scene.guide.key_down(),
            )
        };
        let clicked = CentralPanel::default()
            .frame(Frame::NONE)
            .show(ui, face)
            .inner;
        scene.commands.extend(clicked.map(Command::Tap));
        if let Some(display) = self.face.display_area() {
            paused::show(ui, display, &mut scene.session.machine);
        }
    }
}
