//! The menus, the face and the panels, through what a screen reader is given.

use cordic35_calculator::MachineFiles;
use cordic35_debugger::{Direction, Motion};
use cordic35_panels::install_style;
use egui::{Vec2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::{TempDir, tempdir};

use super::start;
use crate::desk::{Command, Desk, Request};
use crate::machine::Speed;
use crate::store::{Layout, Shape, Tab};

struct Window(Harness<'static, Desk>, TempDir);

impl Window {
    fn new(size: Vec2) -> Self {
        let folder = tempdir().unwrap();
        let mut desk = start(folder.path(), None);
        desk.settings.volume = 0.0;
        let builder = Harness::builder().with_size(size);
        let harness = builder.build_ui_state(|ui, desk: &mut Desk| desk.ui(ui), desk);
        install_style(&harness.ctx);
        let mut window = Self(harness, folder);
        window.settle();
        window
    }

    fn desk(&mut self) -> &mut Desk {
        self.0.state_mut()
    }

    fn settle(&mut self) {
        self.0.run_steps(3);
        self.desk().wait(0.3);
        self.0.run_steps(3);
    }

    fn choose(&mut self, menu: &str, item: &str) {
        self.0.get_by_label(menu).click();
        self.settle();
        self.0
            .get_all_by_label_contains(item)
            .last()
            .unwrap()
            .click();
        self.settle();
    }

    fn snapshot(&mut self, name: &str) {
        self.0.remove_cursor();
        self.settle();
        self.0.snapshot(name);
    }
}

#[test]
fn a_screen_reader_can_press_keys_and_read_the_display() {
    let mut window = Window::new(vec2(256.0, 480.0));
    for key in ["2", "enter", "3", "*", "chs"] {
        window.0.get_by_label(key).click_accesskit();
        window.settle();
    }
    window.0.get_by_label("Display: -6.");
    window.snapshot("small");
    window.0.get_by_label("Power").click_accesskit();
    window.settle();
    window.0.get_by_label("Display: off");
}

#[test]
fn the_stack_shows_beside_a_sharp_face_at_a_fractional_scale() {
    let mut window = Window::new(vec2(340.0, 700.0));
    window.desk().key_in("1.5 chs eex chs 12 enter 20 enter pi");
    window.choose("View", "Stack");
    window.0.set_pixels_per_point(1.5);
    window.settle();
    window.0.get_by_value("-1.5e-12");
    window.snapshot("stack");
}

#[test]
fn tooltips_and_the_sheet_say_what_to_type() {
    let mut window = Window::new(vec2(1040.0, 706.0));
    window.0.get_by_label("sqrt").hover();
    window.0.run_steps(8);
    window.0.get_by_label("√x:  type  Q");
    window.choose("View", "Keys");
    assert_eq!(window.desk().shape(), Shape::Sheet);
    window.snapshot("keys");
}

#[test]
fn the_menus_do_what_they_say() {
    let mut window = Window::new(vec2(900.0, 700.0));
    window.desk().paste("30 sin");
    window.choose("File", "Copy");
    window.desk().wait(1.0);
    window.choose("File", "Paste");
    window.choose("File", "Quit");
    assert_eq!(
        window.desk().requests,
        [Request::Copy("0.5".into()), Request::Paste, Request::Quit]
    );
    window.choose("Speed", "Full speed");
    window.choose("Sound", "Mute");
    assert_eq!(
        (window.desk().settings.speed, window.desk().settings.muted),
        (Speed::Full, true)
    );
    window.choose("Model", "HP-45");
    window.0.get_by_label_contains("The HP-45 needs a dump");
    window.0.get_by_label_contains("Cancel").click();
    window.settle();
    assert_eq!(window.desk().shape(), Shape::Calculator);
}

#[test]
fn a_recent_dump_brings_its_model_back() {
    let mut window = Window::new(vec2(374.0, 706.0));
    let source = window.1.path().join("eights.asm");
    std::fs::write(&source, "13 -> p\nmore: load constant 8\nif p # 15\ngo to more\nc -> a[w]\ndisplay toggle\nrest: go to rest").unwrap();
    let mut files = MachineFiles::of_rom(source);
    files.model = Some("hp45".into());
    window.desk().obey(Command::Open(files));
    for (menu, item, model) in [
        ("Model", "HP-35", "HP-35"),
        ("Model", "HP-45", "HP-45"),
        ("Model", "HP-35", "HP-35"),
        ("File", "eights.asm", "HP-45"),
    ] {
        window.choose(menu, item);
        assert_eq!(window.desk().machine.model().name(), model);
    }
    window.snapshot("hp45");
}

#[test]
fn the_debuggers_first_layout_is_tidy_and_a_changed_one_comes_back() {
    let mut window = Window::new(vec2(1280.0, 800.0));
    window.choose("View", "Debugger");
    let desk = window.desk();
    desk.machine.restart(None);
    desk.paste("30 tan");
    desk.machine
        .debugger
        .add_breakpoint("rotate_x if c[s] == 1 && a[s] == 0")
        .unwrap();
    desk.machine
        .debugger
        .go(Motion::Continue, Direction::Forward);
    desk.machine
        .debugger
        .go(Motion::Bits(22), Direction::Forward);
    window.snapshot("debugger");

    for tab in Tab::ALL {
        window.desk().obey(Command::Toggle(tab));
        window.settle();
        window.desk().save();
        let (left, restarted) = (window.desk().dock.layout(), start(window.1.path(), None));
        assert_eq!(restarted.dock.layout(), left);
        assert_ne!(left, Layout::default());
    }
    window.choose("View", "Reset the layout");
    assert_eq!(window.desk().dock.layout(), Layout::default());
}

#[test]
fn closing_the_debugger_comes_back_to_the_present() {
    let mut window = Window::new(vec2(374.0, 706.0));
    let desk = window.desk();
    desk.key_in("12 enter 34");
    desk.show_debugger(true);
    desk.machine.debugger.seek(cordic35_debugger::Time(0));
    desk.show_debugger(false);
    desk.key_in("+");
    assert_eq!(desk.display_text(), "46.");
}

#[test]
fn every_panel_survives_a_tiny_window() {
    let mut window = Window::new(vec2(120.0, 200.0));
    window.desk().key_in("2 ln");
    for command in [
        Command::Toggle(Tab::Keys),
        Command::Toggle(Tab::Lab),
        Command::ToggleDebugger,
    ] {
        window.desk().obey(command);
        window.settle();
        window.0.get_by_label("Display: .6931471805");
    }
}

#[test]
fn a_calculator_at_rest_asks_for_no_frame() {
    let mut window = Window::new(vec2(374.0, 706.0));
    window.desk().key_in("2 ln");
    assert!(window.desk().needs_frame());
    window.0.run();
    window.desk().wait(5.0);
    assert!(!window.desk().needs_frame());
}
