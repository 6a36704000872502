//! The whole program. Each part has a type of its own; the desk passes work between them.

mod commands;
mod errands;
mod exchange;
mod input;
mod programs;
#[cfg(test)]
mod tests;
mod tour;
mod upkeep;
mod welcome;

use std::error::Error;
use std::fmt::Display;
use std::rc::Rc;
use std::time::Duration;

use cordic35_calculator::{MachineFiles, Model, SetupError};
use cordic35_debugger::{Direction, Motion};
use egui::Ui;

use crate::builtin::prefers_dump;
use crate::command::Errand;
use crate::guide::Guide;
use crate::hands::Hands;
use crate::host::{Clipboard, Clock, Host, Launch, Picker, Speaker, Venue};
use crate::keyboard::Keyboard;
use crate::machine::Machine;
use crate::notices::Notices;
use crate::preferences::Preferences;
use crate::session::Session;
use crate::sound::Click;
use crate::store::{Placement, Shape, Store};
use crate::view::{FacePixels, Scene, View};

/// The result of something that the user asked for. An error is shown to them as it is.
type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The calculator, its menus and its panels.
///
/// A host gives it input as that comes, calls [`Desk::tick`] as often as it asks, and draws it with
/// [`Desk::ui`] whenever egui or [`Desk::needs_frame`] wants a frame.
pub struct Desk {
    session: Session,
    preferences: Preferences,
    store: Store,
    view: View,
    keyboard: Keyboard,
    hands: Hands,
    guide: Guide,
    errands: Errands,
    notices: Notices,
    schedule: Schedule,
    services: Services,
    reduced_motion: bool,
    wants_to_quit: bool,
}

/// The host's file picker, and what it has been opened for.
struct Errands {
    picker: Box<dyn Picker>,
    current: Option<Errand>,
}

impl Errands {
    fn is_asking(&self) -> bool {
        self.current.is_some()
    }
}

/// When each chore is next due, on the host's clock.
#[derive(Default)]
struct Schedule {
    /// Until then the desk asks for short ticks.
    busy_until: Duration,
    next_housekeeping: Duration,
    next_write: Duration,
    /// Why the last write failed, as the user was told.
    write_failure: Option<String>,
}

/// The parts of the [`Host`] that the desk uses itself.
struct Services {
    clipboard: Box<dyn Clipboard>,
    speaker: Box<dyn Speaker>,
    clock: Rc<dyn Clock>,
    venue: Venue,
}

impl Desk {
    /// Fails only if [`Launch::machine`] cannot be built, or [`Launch::program`] cannot be loaded.
    /// Other faults become notices.
    pub fn new(host: Host, launch: Launch) -> Result<Self, SetupError> {
        let (mut store, mut notices) = (Store::new(host.storage), Notices::default());
        let preferences = Preferences::read(&mut store, &mut notices);
        let mut desk = Self {
            session: Session::new(Machine::new(Rc::clone(&host.clock))),
            view: View::new(&preferences.settings.layout),
            preferences,
            store,
            keyboard: Keyboard::default(),
            hands: Hands::default(),
            guide: Guide::default(),
            errands: Errands {
                picker: host.picker,
                current: None,
            },
            notices,
            schedule: Schedule::default(),
            services: Services {
                clipboard: host.clipboard,
                speaker: host.speaker,
                clock: host.clock,
                venue: host.venue,
            },
            reduced_motion: false,
            wants_to_quit: false,
        };
        match launch
            .machine
            .map(|wanted| desk.with_remembered_dump(wanted))
        {
            None => desk.resume()?,
            Some(wanted) => match desk.open(wanted.clone()) {
                Err(SetupError::NeedsDump(_)) if launch.program.is_none() => {
                    desk.resume()?;
                    desk.ask_for_dump(wanted);
                }
                opened => opened?,
            },
        }
        let needs_dump = desk.view.needs_dump.take();
        desk.show_debugger(launch.with_debugger);
        desk.view.needs_dump = needs_dump;
        if let Some(path) = launch.program {
            desk.open_program(&path)?;
        }
        if let Some(link) = launch.link {
            desk.follow_link(&link);
        }
        Ok(desk)
    }

    /// Draws a frame, and obeys what is clicked in it.
    pub fn ui(&mut self, ui: &mut Ui) {
        let mut scene = Scene {
            session: &mut self.session,
            preferences: &self.preferences,
            venue: &self.services.venue,
            guide: &self.guide,
            reduced_motion: self.reduced_motion,
            commands: Vec::new(),
        };
        self.view.ui(ui, &mut scene);
        for command in scene.commands {
            self.obey(command);
        }
        self.attend_to_picker(ui.ctx());
        let over = self.view.face.area().unwrap_or(ui.ctx().content_rect());
        if let Some(answer) = self.notices.ui(ui.ctx(), over, self.services.clock.now()) {
            self.obey(answer);
        }
    }

    /// Whether the picture has changed since the last frame.
    pub fn needs_frame(&self) -> bool {
        self.notices.are_new() || self.view.needs_frame(&self.session.machine)
    }

    /// The display, and then the ROM and anything unusual, for task bars and tabs.
    pub fn title(&self) -> String {
        let mut about = vec![self.session.name().to_owned()];
        about.extend(self.preferences.settings.speed.unless_real());
        let visit = if self.guide.visits_for_example {
            "an example"
        } else {
            "from a link"
        };
        about.extend(self.session.is_visit().then(|| visit.into()));
        format!(
            "{} - {} - cordic35",
            self.session.machine.display_text(),
            about.join(", ")
        )
    }

    /// Shows a fault to the user.
    pub fn report(&mut self, fault: impl Display) {
        self.notices.fault(fault);
    }

    /// Passes on the system's reduced-motion setting.
    pub fn set_reduced_motion(&mut self, reduced: bool) {
        (self.reduced_motion, self.view.stale) = (reduced, true);
    }

    /// Whether the debugger is open.
    pub fn shows_debugger(&self) -> bool {
        self.view.is_debugging()
    }

    /// What a window should make room for.
    pub fn shape(&self) -> Shape {
        if self.view.is_debugging() || self.view.has_large_view() {
            Shape::Debugger
        } else if self.view.has_sheet()
            || self.view.needs_dump.is_some()
            || self.errands.is_asking()
        {
            Shape::Sheet
        } else if self.preferences.settings.welcome {
            Shape::Welcome
        } else {
            Shape::Calculator
        }
    }

    /// Where a window of this shape was last left.
    pub fn placement(&self, shape: Shape) -> Placement {
        self.preferences.settings.placement(shape)
    }

    /// Remembers where a window of this shape is.
    pub fn place(&mut self, shape: Shape, placement: Placement) {
        self.preferences.settings.place(shape, placement);
    }

    /// Keeps the face out of egui's frames, for a host that draws [`Desk::face_pixels`] under them.
    pub fn leave_face_to_host(&mut self) {
        self.view.face.is_left_to_host = true;
    }

    /// Lets a resized face be drawn in another thread, for a host that has threads.
    pub fn allow_threads(&mut self) {
        self.view.face.has_threads = true;
    }

    /// The face as it was in the last frame, if it was in it.
    pub fn face_pixels(&self) -> Option<FacePixels<'_>> {
        self.view.face.pixels()
    }

    /// Opens the machine that was last in use, or else the bundled one.
    fn resume(&mut self) -> Result<(), SetupError> {
        let last = self.preferences.settings.machine.clone();
        if let Err(error) = self.open(last.clone()) {
            // The settings keep the choice, as its files may only be out of reach.
            self.session
                .open(MachineFiles::default(), &mut self.store, &mut self.notices)?;
            self.read_bindings();
            self.session.refuse(last, &error, &mut self.notices);
            self.notices.advice("The bundled firmware runs instead.");
        }
        Ok(())
    }

    fn open(&mut self, files: MachineFiles) -> Result<(), SetupError> {
        self.stop_example();
        self.session
            .open(files, &mut self.store, &mut self.notices)?;
        (self.view.needs_dump, self.view.tour, self.guide.hint) = (None, None, None);
        let model = self.session.machine.model().name();
        self.preferences
            .settings
            .choose(self.session.files(), model);
        self.read_bindings();
        Ok(())
    }

    /// Changes to a machine that has just been switched on, and whose state will not be saved.
    fn begin_visit(&mut self, files: MachineFiles) -> Result<(), String> {
        let opened = (self.session).visit(files, &mut self.store, &mut self.notices);
        opened.map_err(|error| error.to_string())?;
        self.read_bindings();
        Ok(())
    }

    /// `wanted`, or if its model prefers a dump, the files that this model last ran from.
    fn with_remembered_dump(&self, wanted: MachineFiles) -> MachineFiles {
        let named = wanted.model.as_deref().filter(|_| wanted.rom.is_none());
        let Some(model) = named
            .and_then(|name| Model::named_or_loaded(name).ok())
            .filter(prefers_dump)
        else {
            return wanted;
        };
        let mut recent = self.preferences.settings.recent.iter();
        let found =
            recent.find(|recent| recent.model == model.name() && recent.machine.load().is_ok());
        found.map_or(wanted, |recent| recent.machine.clone())
    }

    fn read_bindings(&mut self) {
        let model = self.session.machine.model();
        self.preferences
            .read_bindings(&self.store, model, &mut self.notices);
    }

    /// Opens or closes the debugger. Breakpoints stop the machine only while it is open.
    fn show_debugger(&mut self, show: bool) {
        self.stop_example();
        self.view.show_debugger(show);
        let machine = &mut self.session.machine;
        if show {
            machine.debugger.start(Motion::Continue, Direction::Forward);
        } else {
            machine.run_on_from_the_latest_moment();
        }
    }

    fn click(&mut self, click: Click) {
        let settings = &self.preferences.settings;
        if !settings.muted && settings.volume > 0.0 {
            self.services.speaker.play(click.samples(settings.volume));
        }
    }
}
