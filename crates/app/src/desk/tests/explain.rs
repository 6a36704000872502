//! Explain within the program: opening it, its links, and the way to the debugger.

use egui::Key;
use egui_kittest::kittest::Queryable;
use tempfile::tempdir;

use super::{LAPTOP, PHONE, Window, load_page};
use crate::command::Command;
use crate::mock::Memory;
use crate::sheet::Sheet;

impl Window {
    fn toggle_explain(&mut self) {
        self.desk().obey(Command::ToggleSheet(Sheet::Explain));
        self.settle();
    }

    fn click_on_the_page(&mut self, label: &str) {
        self.0.get_by_label(label).click();
        self.settle();
    }

    #[track_caller]
    fn assert_shows(&self, text: &str) {
        self.0.get_by_label_contains(text);
    }
}

fn follow(link: &str) -> Window {
    let rig = load_page(&Memory::mounted(), link);
    let mut window = Window::showing(rig, PHONE, tempdir().unwrap());
    window.desk().finish();
    window.settle();
    window
}

#[test]
fn it_opens_at_the_beginning_of_the_latest_function() {
    let mut window = Window::new(LAPTOP);
    window.toggle_explain();
    window.assert_shows("Work something out first");
    window.desk().key_in("30 tan");
    window.settle();
    window.0.key_press(Key::ArrowRight);
    window.settle();
    window.assert_shows("Step 2 of 17");

    // Digits leave the story as it is, and the next function brings its own.
    window.desk().key_in("7");
    window.settle();
    window.assert_shows("Step 2 of 17");
    window.desk().key_in("ln");
    window.settle();
    window.assert_shows("Step 1 of 12: What is ln 7?");

    window.click_on_the_page("Next");
    window.toggle_explain();
    window.toggle_explain();
    window.assert_shows("Step 1 of 12");
}

#[test]
fn a_link_holds_a_step() {
    let mut window = follow("#keys=30+tan&explain=10");
    window.assert_shows("Step 10 of 17: The recipe for 30°");
    window.click_on_the_page("Next");
    window.click_on_the_page("Copy link");
    let link = window.desk().clipboard.0.take();
    assert!(link.ends_with("#keys=30+tan&explain=11"), "{link}");

    follow("#keys=2+ln+sqrt&explain").assert_shows("Step 1 of 7: What is √0.69314718");
    follow("#keys=2+sqrt&explain=999").assert_shows("Step 7 of 7");
    follow("#keys=2+sqrt&explain=0")
        .desk()
        .assert_says("a step's number");
}

#[test]
fn the_microcode_opens_at_the_step_and_explain_keeps_its_place() {
    let mut window = follow("#keys=30+tan&explain=7");
    window.click_on_the_page("Show the microcode");
    assert!(window.desk().shows_debugger());
    let debugger = &window.desk().session.machine.debugger;
    assert_eq!(debugger.running(), None);
    assert_eq!(debugger.place_name(debugger.now().address()), "angle_digit");
    // This is what is left of the angle once 0.573° has been taken off twice.
    assert_eq!(
        debugger.now().state().registers.a.to_string(),
        "00052561797468"
    );
    window.toggle_explain();
    window.assert_shows("Step 7 of 17");
}

#[test]
fn the_chips_open_at_the_step() {
    let mut window = follow("#keys=30+tan&explain=7");
    window.click_on_the_page("Watch the chips");
    assert!(window.desk().view.shows_chips());
    let debugger = &window.desk().session.machine.debugger;
    assert_eq!(debugger.place_name(debugger.now().address()), "angle_digit");
}

#[test]
fn one_tap_opens_it_after_a_function() {
    for size in [PHONE, LAPTOP] {
        let rig = load_page(&Memory::mounted(), "");
        let mut window = Window::showing(rig, size, tempdir().unwrap());
        window.desk().key_in("13 enter 17 /");
        window.settle();
        window.click_on_the_page("How did it get that?");
        window.assert_shows("Step 1 of 7: What is 13 ÷ 17?");
    }
}

#[test]
fn a_key_with_no_story_does_not_borrow_an_earlier_one() {
    follow("#keys=30+tan+enter+5+%25&model=hp45&explain").assert_shows("That key has no story");
}
