//! The Chips view in the application: its clock, its scenes and their links.

use cordic35_debugger::Time;
use egui::{Pos2, vec2};
use egui_kittest::kittest::Queryable;

use super::{LAPTOP, PHONE, Window};
use crate::command::Command;
use crate::store::Tab;

impl Window {
    fn activate(&mut self, label: &str) {
        self.0.get_by_label(label).click_accesskit();
        self.0.run_steps(3);
    }

    fn time(&mut self) -> Time {
        self.desk().session.machine.debugger.now().time()
    }

    fn bit_times_in(&mut self, seconds: f64) -> u64 {
        let before = self.time();
        self.desk().wait(seconds);
        self.time().0 - before.0
    }
}

#[test]
fn the_view_runs_the_debuggers_clock_slowly_either_way_and_gives_it_back() {
    let mut window = Window::new(LAPTOP);
    window.choose("View", "Chips view");
    assert_eq!(window.bit_times_in(2.0), 6);

    window.activate("Pause the chips");
    let paused = window.time();
    assert_eq!(window.bit_times_in(2.0), 0);
    window.0.run();
    assert!(!window.desk().needs_frame() && !window.0.ctx.has_requested_repaint());

    window.activate("One bit on");
    assert_eq!(window.time().0, paused.0 + 1);
    window.activate("Play backwards");
    window.0.run_steps(12);
    assert!((paused.0 - 12..paused.0 - 6).contains(&window.time().0));

    window.activate("Close");
    assert_eq!(window.bit_times_in(1.0), 200_000);
}

#[test]
fn at_real_time_it_shows_activity() {
    let mut window = Window::new(LAPTOP);
    window.desk().key_in("pi");
    window.choose("View", "Chips view");
    let end = window
        .0
        .get_by_label("Bit times a second")
        .rect()
        .right_center()
        - vec2(1.0, 0.0);
    window.0.drag_at(end);
    window.0.drop_at(end);
    window.settle();
    assert_eq!(window.bit_times_in(1.0), 200_000);
    window.0.run_steps(2);
    window.0.get_by_label_contains("too quick to follow");
}

#[test]
fn a_scene_has_a_link_and_leaves_the_users_calculator_alone() {
    let mut window = Window::new(LAPTOP);
    window.desk().key_in("42");
    window.choose("View", "Chips view");
    window.activate("Add 7 and 5");
    (0..4).for_each(|_| window.activate("Next"));
    window
        .0
        .get_by_label_contains("too much for a decimal digit");
    window.snapshot("chips_carry");
    assert_eq!(window.desk().copied(Command::CopyLink), "#chips=carry");
    window.activate("Close");
    window.settle();
    assert_eq!(window.desk().display_text(), "42.");
    assert!(!window.desk().is_visit());

    window.desk().paste("#chips=fetch");
    window.settle();
    window.0.get_by_label("Fetch an instruction: 1 of 7");
    for bad in ["chips=nothing", "chips=key&keys=1"] {
        window.desk().notices.clear();
        window.desk().follow_link(bad);
        window.desk().assert_says("This link cannot be opened");
    }
}

#[test]
fn a_link_holds_a_moment_in_the_view() {
    let mut window = Window::new(LAPTOP);
    window.desk().follow_link("keys=2+sqrt&at=120.22&chips");
    window.settle();
    assert!(!window.desk().shows_debugger());
    window.0.get_by_label_contains("The third bit of digit 5");
    assert_eq!(
        window.desk().copied(Command::CopyLink),
        "#keys=2+sqrt&at=120.22&chips"
    );
}

#[test]
fn on_a_phone_a_scene_shows_its_subject_and_the_board_can_be_moved() {
    let mut window = Window::on_a_page(PHONE);
    window.desk().follow_link("chips=carry");
    window.settle();
    (0..4).for_each(|_| window.activate("Next"));
    window.snapshot("chips_phone");
    window.0.drag_at(Pos2::new(200.0, 200.0));
    window.0.hover_at(Pos2::new(300.0, 330.0));
    window.0.drop_at(Pos2::new(300.0, 330.0));
    window.activate("Zoom out");
    window.snapshot("chips_phone_moved");
}

#[test]
fn it_is_a_panel_of_the_debugger_too() {
    let mut window = Window::new(LAPTOP);
    window.desk().follow_link("keys=2+sqrt&at=120.22");
    window.desk().obey(Command::TogglePanel(Tab::Chips));
    window.settle();
    window.activate("Back one bit time");
    window.0.get_by_label_contains("The second bit of digit 5");
}
