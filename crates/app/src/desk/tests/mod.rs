//! The desk as a user meets it, with a folder of its own and a clock that the test moves.

mod chips;
mod debugger;
mod exchange;
mod explain;
mod folder;
mod input;
mod interface;
mod page;
mod persistence;
mod two_windows;
mod welcome;

use std::ops::{Deref, DerefMut};
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use cordic35_calculator::{MachineFiles, Script};
use egui::accesskit::Role;
use egui::{Event, Modifiers, PointerButton, Pos2, TouchDeviceId, TouchId, TouchPhase, Vec2, vec2};
use egui_kittest::kittest::Queryable;
use egui_kittest::{Harness, Node};
use tempfile::{TempDir, tempdir};

use self::folder::Folder;
use super::Desk;
use crate::command::Command;
use crate::glossary::spoken_name;
use crate::mock::{self, Memory, MockClipboard, MockClock};
use crate::{Host, Launch, Picker, Storage, Venue, install_style};

const ADDRESS: &str = "https://example.org/hp/";
const LAPTOP: Vec2 = vec2(1366.0, 768.0);
const PHONE: Vec2 = vec2(390.0, 844.0);

/// A desk, with the clock and the clipboard that its host was given.
struct Rig {
    desk: Desk,
    clock: Rc<MockClock>,
    clipboard: MockClipboard,
}

fn start(folder: &Path, machine: Option<MachineFiles>) -> Rig {
    let launch = Launch {
        machine,
        ..Launch::default()
    };
    Rig::new(
        Rc::new(Folder(folder.into())),
        Box::new(Folder(folder.into())),
        Venue::Window,
        launch,
    )
}

fn load_page(memory: &Memory, link: &str) -> Rig {
    let launch = Launch {
        link: Some(link.into()),
        ..Launch::default()
    };
    Rig::new(
        Rc::new(memory.clone()),
        Box::new(memory.clone()),
        Venue::Page(ADDRESS.into()),
        launch,
    )
}

impl Rig {
    fn new(
        storage: Rc<dyn Storage>,
        picker: Box<dyn Picker>,
        venue: Venue,
        launch: Launch,
    ) -> Self {
        let (clock, clipboard) = (Rc::new(MockClock::default()), MockClipboard::default());
        let host = Host {
            storage,
            picker,
            venue,
            ..mock::page(&Memory::default(), &clipboard, &clock)
        };
        let desk = Desk::new(host, launch).unwrap();
        let mut rig = Self {
            desk,
            clock,
            clipboard,
        };
        rig.wait(0.6);
        rig
    }

    fn without_welcome(mut self) -> Self {
        self.desk.preferences.settings.welcome = false;
        self
    }

    fn wait(&mut self, seconds: f64) {
        for _ in 0..(seconds * 10.0) as u32 {
            self.clock.advance(Duration::from_millis(100));
            self.desk.tick();
        }
    }

    /// Waits until the keys are done and saved.
    fn finish(&mut self) {
        for _ in 0..1000 {
            if !self.session.machine.is_busy() {
                return self.wait(0.6);
            }
            self.wait(0.1);
        }
        panic!("the machine does not come to rest");
    }

    fn key_in(&mut self, script: &str) {
        let machine = &mut self.desk.session.machine;
        let script = Script::parse(machine.model(), script).unwrap();
        machine.debugger.type_script(&script).unwrap();
        self.finish();
    }

    /// Picks a file, if one is being asked for.
    fn answer(&mut self, path: &Path) {
        self.desk.obey(Command::PickDump);
        if let Some(errand) = self.desk.errands.current.take() {
            self.desk.run_errand(errand, &[path.into()]).unwrap();
        }
    }

    fn copied(&mut self, command: Command) -> String {
        self.desk.obey(command);
        self.clipboard.0.take()
    }

    fn display_text(&self) -> String {
        self.session.machine.display_text()
    }

    #[track_caller]
    fn assert_says(&self, expected: &str) {
        let said: Vec<_> = self.notices.texts().collect();
        assert!(said.iter().any(|text| text.contains(expected)), "{said:?}");
    }
}

impl Deref for Rig {
    type Target = Desk;

    fn deref(&self) -> &Desk {
        &self.desk
    }
}

impl DerefMut for Rig {
    fn deref_mut(&mut self) -> &mut Desk {
        &mut self.desk
    }
}

/// A desk that is drawn.
struct Window(Harness<'static, Rig>, TempDir);

impl Window {
    fn new(size: Vec2) -> Self {
        let folder = tempdir().unwrap();
        Self::showing(start(folder.path(), None).without_welcome(), size, folder)
    }

    fn on_a_page(size: Vec2) -> Self {
        let rig = load_page(&Memory::mounted(), "").without_welcome();
        Self::showing(rig, size, tempdir().unwrap())
    }

    fn showing(rig: Rig, size: Vec2, folder: TempDir) -> Self {
        let builder = Harness::builder().with_size(size);
        // The harness draws a frame at once, and fonts count only from the frame after they are set.
        let draw = |ui: &mut egui::Ui, rig: &mut Rig| match ui.ctx().cumulative_pass_nr() {
            0 => install_style(ui.ctx()),
            _ => rig.ui(ui),
        };
        let harness = builder.build_ui_state(draw, rig);
        let mut window = Self(harness, folder);
        window.settle();
        window
    }

    fn desk(&mut self) -> &mut Rig {
        self.0.state_mut()
    }

    fn settle(&mut self) {
        self.0.run_steps(3);
        self.desk().wait(0.3);
        self.0.run_steps(3);
    }

    fn choose(&mut self, menu: &str, item: &str) {
        self.0.get_by_role_and_label(Role::Button, menu).click();
        self.settle();
        self.0
            .get_all_by_label_contains(item)
            .last()
            .unwrap()
            .click();
        self.settle();
    }

    /// A key by its name in scripts, or any other widget by its label.
    fn widget<'a>(&'a self, name: &'a str) -> Node<'a> {
        let model = self.0.state().session.machine.model();
        let key = model.keys().find(|key| key.names[0] == name);
        let label = key.map_or(name.into(), |key| spoken_name(model, key));
        self.0
            .get_by(move |node| node.role() != Role::Label && node.label().as_ref() == Some(&label))
    }

    fn click(&mut self, name: &str) {
        self.widget(name).click();
        self.settle();
    }

    fn shows(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    fn place_of(&self, name: &str) -> Pos2 {
        self.widget(name).rect().center()
    }

    fn point(&mut self, event: &Event) {
        let context = self.0.ctx.clone();
        self.desk().point(&context, event);
    }

    fn button(&mut self, pos: Pos2, pressed: bool) {
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        self.point(&Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers,
        });
    }

    fn finger(&mut self, id: u64, phase: TouchPhase, label: &str) {
        let (device_id, id, pos) = (TouchDeviceId(0), TouchId(id), self.place_of(label));
        self.point(&Event::Touch {
            device_id,
            id,
            phase,
            pos,
            force: None,
        });
    }

    /// Taps with one finger, which egui reports as the mouse too.
    fn touch(&mut self, labels: &[&str]) {
        for label in labels {
            for (phase, pressed) in [(TouchPhase::Start, true), (TouchPhase::End, false)] {
                self.finger(1, phase, label);
                self.button(self.place_of(label), pressed);
            }
        }
    }

    fn snapshot(&mut self, name: &str) {
        self.0.remove_cursor();
        self.settle();
        self.0.snapshot(name);
    }
}
