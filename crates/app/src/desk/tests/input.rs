//! The keyboard, the mouse and touch.

use cordic35_calculator::MachineFiles;
use cordic35_face::Control;
use egui::{Event, Modifiers, TouchPhase, vec2};

use super::Window;
use crate::command::Command;

/// A face with microcode that reads no key, so that all that it is given stays queued.
fn face_of(model: &str) -> Window {
    let mut window = Window::new(vec2(374.0, 706.0));
    let mut files = MachineFiles::of_rom(window.1.path().join("deaf.asm"));
    std::fs::write(files.rom.as_ref().unwrap(), "rest: go to rest").unwrap();
    files.model = Some(model.into());
    window.desk().obey(Command::Open(files));
    window.desk().notices.clear();
    window.settle();
    window
}

impl Window {
    pub(super) fn type_key(&mut self, code: &str, key: &str) {
        let context = self.0.ctx.clone();
        self.desk().key_down(&context, code, key, Modifiers::NONE);
        self.desk().key_up(code);
    }

    fn last_key(&mut self) -> String {
        let machine = &self.desk().session.machine;
        machine.model().key_name(machine.last_key().unwrap())
    }

    fn mode(&mut self) -> String {
        let machine = &self.desk().session.machine;
        machine.model().switch()[machine.mode()].name.clone()
    }
}

#[test]
fn each_touch_presses_its_key_once_even_when_fingers_overlap() {
    let mut window = Window::new(vec2(390.0, 750.0));
    window.touch(&["1", "1"]);
    window.finger(2, TouchPhase::Start, "2");
    window.finger(3, TouchPhase::Start, "3");
    window.finger(2, TouchPhase::End, "2");
    window.finger(3, TouchPhase::Cancel, "3");
    window.desk().finish();
    assert_eq!(window.desk().display_text(), "1123.");
}

#[test]
fn the_digit_after_a_dead_circumflex_is_typed() {
    let mut window = Window::new(vec2(374.0, 706.0));
    window.desk().key_in("2 enter 3");
    window.type_key("Backquote", "Dead");
    window.type_key("Digit2", "²");
    window.type_key("BracketRight", "+");
    window.desk().finish();
    assert_eq!(window.desk().display_text(), "11.00000001");
}

#[test]
fn the_mode_switch_is_worked_by_mouse_touch_and_keys_and_outlasts_the_power() {
    let mut window = face_of("hp55");
    assert_eq!(window.mode(), "run");
    window.touch(&["PRGM"]);
    assert_eq!(window.mode(), "prgm");
    window.button(window.place_of("PRGM"), true);
    window.point(&Event::PointerMoved(window.place_of("TIMER")));
    window.button(window.place_of("TIMER"), false);
    window.point(&Event::PointerMoved(window.place_of("RUN")));
    assert_eq!(window.mode(), "timer");
    for (key, mode) in [("ArrowLeft", "timer"), ("ArrowRight", "prgm")] {
        window.type_key(key, key);
        assert_eq!(window.mode(), mode);
    }
    window.desk().tap(Control::PowerSwitch);
    window.desk().tap(Control::PowerSwitch);
    assert_eq!(window.mode(), "prgm");
    let next = window.desk().session.machine.model().switch_typed()[..1].to_owned();
    window.type_key("Any", &next);
    assert_eq!(window.mode(), "run");
}

#[test]
fn the_timer_is_reached_by_three_fingers_and_by_its_binding() {
    let mut window = face_of("hp45");
    window.touch(&["rcl"]);
    for (finger, key) in (2..).zip(["7", "chs", "8"]) {
        window.finger(finger, TouchPhase::Start, key);
    }
    assert_eq!(window.last_key(), "timer");
    window.touch(&["1"]);
    let binding = window.desk().session.machine.model().hidden_keys()[0].typed[..1].to_owned();
    window.type_key("Any", &binding);
    assert_eq!(window.last_key(), "timer");
}
