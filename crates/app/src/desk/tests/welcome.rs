//! A first visit, on a laptop and on a phone.

use cordic35_calculator::MachineFiles;
use egui::{Event, TouchDeviceId, TouchId, TouchPhase, Vec2, pos2, vec2};
use egui_kittest::kittest::Queryable;
use tempfile::tempdir;

use super::{LAPTOP, PHONE, Window, load_page, start};
use crate::command::Command;
use crate::guide::{EXAMPLES, NEEDS_TWO_NUMBERS, NO_EQUALS_KEY};
use crate::mock::Memory;
use crate::store::Shape;

const PHONE_ON_ITS_SIDE: Vec2 = vec2(844.0, 390.0);
use crate::sheet::HOW;

fn first_visit(size: Vec2, link: &str) -> Window {
    // The test harness keeps a margin of 8 points.
    Window::showing(
        load_page(&Memory::mounted(), link),
        size + vec2(16.0, 16.0),
        tempdir().unwrap(),
    )
}

impl Window {
    fn type_text(&mut self, text: &str) {
        for character in text.chars() {
            self.type_key("Any", &character.to_string());
        }
        self.desk().finish();
        self.settle();
    }
}

#[test]
fn each_example_presses_its_keys_one_by_one_and_is_safe_from_a_half_typed_number() {
    let mut window = first_visit(LAPTOP, "");
    assert!(window.shows("HP-35 of 1972"));
    for (example, result, presses) in [(0, ".577350269", 3), (1, "20.", 6), (2, "1.945910149", 2)] {
        window.desk().key_in("9");
        window
            .0
            .get_by_label_contains(EXAMPLES[example].title)
            .click();
        window.0.run_steps(2);
        let (desk, mut seen_down) = (window.desk(), Vec::new());
        while desk.guide.playing().is_some() {
            desk.wait(0.1);
            seen_down.push(desk.session.machine.pose.pressed);
        }
        seen_down.dedup();
        // ENTER ends the 9.
        assert_eq!(seen_down.iter().flatten().count(), 1 + presses);
        desk.finish();
        assert_eq!(
            (desk.display_text().as_str(), desk.is_visit()),
            (result, false)
        );
        window.settle();
    }
    window.widget(HOW);
    window.snapshot("welcome_after_an_example");
}

#[test]
fn an_example_on_another_model_is_a_visit_and_any_key_ends_it() {
    let mut window = first_visit(LAPTOP, "");
    let desk = window.desk();
    desk.obey(Command::Model("plus"));
    desk.key_in("42");
    desk.obey(Command::PlayExample(&EXAMPLES[0]));
    desk.wait(0.4);
    window.type_text("7");
    window.desk().wait(3.0);
    assert_eq!(
        window.desk().title(),
        "37. - HP-35 bundled, an example - cordic35"
    );
    window.click("Back to my own calculator");
    assert_eq!(
        window.desk().title(),
        "42. - cordic plus bundled - cordic35"
    );
}

#[test]
fn a_first_equals_and_an_operator_with_one_number_bring_a_hint() {
    for size in [LAPTOP, PHONE] {
        let mut window = first_visit(size, "");
        for (typed, hint) in [
            ("2+3", Some(NEEDS_TWO_NUMBERS)),
            ("=", Some(NO_EQUALS_KEY)),
            ("k2=3+", None),
            ("k0 5-", None),
            ("k6*", Some(NEEDS_TWO_NUMBERS)),
            ("k30t2*", None),
        ] {
            window.type_text(typed);
            assert_eq!(window.desk().guide.hint, hint, "{typed}");
            assert!(hint.is_none_or(|hint| window.shows(hint)));
        }
    }
}

#[test]
fn once_closed_it_stays_closed_and_gives_no_hints() {
    let folder = tempdir().unwrap();
    let mut window = Window::showing(start(folder.path(), None), vec2(1040.0, 706.0), folder);
    assert_eq!(window.desk().shape(), Shape::Welcome);
    window
        .0
        .get_by_label_contains("Close this for good")
        .click();
    window.settle();
    window.type_text("2+3=");
    assert!(!window.shows("1972") && !window.shows("2 ENTER 3"));
    assert_eq!(start(window.1.path(), None).shape(), Shape::Calculator);
    window.desk().notices.clear();
    window.choose("Help", "Welcome");
    assert!(window.shows("1972"));
}

#[test]
fn on_a_phone_it_is_a_strip_that_opens_and_the_keys_never_move() {
    let mut window = first_visit(PHONE, "");
    let seven = window.place_of("7");
    window.click("Tell me more");
    window.snapshot("welcome_phone_open");
    window.0.get_by_label_contains(EXAMPLES[0].title).click();
    window.settle();
    window.desk().wait(3.0);
    window.settle();
    assert!(window.shows("30 tan → .577350269") && window.shows("The tangent of the angle X."));
    assert_eq!(window.place_of("7"), seven);
    window.snapshot("welcome_phone_result");
}

#[test]
fn a_link_shows_what_it_calculated_with_the_welcome_and_without() {
    let mut window = first_visit(PHONE_ON_ITS_SIDE, "keys=.7+arc+tan");
    window.desk().finish();
    window.snapshot("welcome_landscape");
    assert!(window.shows(".7 arc tan → 34.9920202"));
    window.desk().obey(Command::ToggleWelcome);
    window.desk().follow_link("keys=2+sqrt");
    window.desk().assert_says("This link pressed 2 √x.");
}

#[test]
fn on_its_side_a_phone_has_keys_large_enough_to_hit() {
    let mut window = first_visit(PHONE_ON_ITS_SIDE, "");
    assert!(window.widget("tan").rect().size().min_elem() >= 36.0);
    window.touch(&["3", "0", "sin"]);
    window.desk().finish();
    assert_eq!(window.desk().display_text(), ".5");
}

#[test]
fn a_phones_key_sheet_says_what_keys_do_and_not_what_to_type() {
    let mut window = first_visit(PHONE, "");
    window.choose("Help", "Keys");
    assert!(window.shows("arc tangent: The angle whose tangent is X."));
    assert!(!window.shows("What to type") && !window.shows("Ctrl"));
}

#[test]
fn text_is_enlarged_from_the_menu_and_by_a_pinch() {
    let mut window = first_visit(PHONE, "");
    window.click("Tell me more");
    for (phase, apart) in [
        (TouchPhase::Start, 40.0),
        (TouchPhase::Move, 60.0),
        (TouchPhase::Move, 120.0),
        (TouchPhase::End, 120.0),
    ] {
        for id in [0, 1] {
            let (device_id, pos) = (TouchDeviceId(0), pos2(100.0 + apart * id as f32, 120.0));
            window.0.event(Event::PointerMoved(pos));
            window.0.event(Event::Touch {
                device_id,
                id: TouchId(id),
                phase,
                pos,
                force: None,
            });
        }
        window.0.run_steps(2);
    }
    window.settle();
    assert_eq!(window.0.ctx.zoom_factor(), 1.25);
    window.desk().obey(Command::TextSize(1.0));
    window.settle();
    window.choose("View", "Largest text");
    assert_eq!(window.0.ctx.zoom_factor(), 1.5);
}

#[test]
fn a_model_that_needs_a_dump_shows_its_face_and_its_source_before_any_picker() {
    for size in [LAPTOP, PHONE] {
        let mut window = first_visit(size, "");
        window.choose("Model", "HP-55");
        assert!(window.shows("mbamac/nonpareil") && window.shows("ROMs/55.obj"));
        assert!(!window.desk().errands.is_asking());
        if size == PHONE {
            window.snapshot("needs_dump");
        }
        window.type_text("7");
        window.click("Not now");
        assert_eq!(window.desk().title(), "0. - HP-35 bundled - cordic35");
        window.choose("Model", "HP-70");
        window.click("Open the dump…");
        assert!(window.desk().errands.is_asking());
    }
}

#[test]
fn a_dump_that_is_dropped_meanwhile_runs_on_the_model_that_waits_for_it() {
    let memory = Memory::mounted();
    let mut desk = load_page(&memory, "");
    desk.obey(Command::Model("hp80"));
    desk.open_dropped(&[memory.upload("mine.asm", "rest: go to rest")]);
    assert_eq!(
        (desk.session.name(), desk.view.needs_dump.is_none()),
        ("HP-80 mine.asm", true)
    );
}

#[test]
fn explain_is_one_tap_away_after_a_function_with_the_welcome_and_without() {
    for mut window in [first_visit(PHONE, ""), Window::on_a_page(PHONE)] {
        window.type_text("30t");
        window.click(HOW);
        assert_eq!(window.desk().view.explained_step(), Some(0));
    }
}

#[test]
fn the_hp45_is_its_firmware_until_a_dump_is_opened_and_then_both_are_offered() {
    let memory = Memory::mounted();
    let mut window = Window::showing(load_page(&memory, ""), LAPTOP, tempdir().unwrap());
    window.desk().obey(Command::Model("hp45"));
    assert_eq!(window.desk().session.name(), "HP-45 bundled");
    let mut files = MachineFiles::of_rom(memory.upload("mine.asm", "rest: go to rest"));
    files.model = Some("hp45".into());
    window.desk().obey(Command::Open(files));
    for (item, name) in [
        ("HP-45, bundled", "HP-45 bundled"),
        ("HP-45, from your dump", "HP-45 mine.asm"),
    ] {
        window.choose("Model", item);
        assert_eq!(window.desk().session.name(), name);
    }
}
