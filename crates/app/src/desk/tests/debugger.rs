//! The debugger's place in the program: its tour, the paused sign, the lab, and edited firmware.

use cordic35_debugger::{Direction, Motion};
use egui::vec2;
use egui_kittest::kittest::Queryable;

use super::{LAPTOP, Window, load_page};
use crate::command::{Command, Errand};
use crate::mock::Memory;
use crate::sheet::Sheet;
use crate::tour::STOPS;

#[test]
fn each_stop_of_the_tour_shows_what_it_tells_of() {
    let mut window = Window::new(LAPTOP);
    window.desk().key_in("42");
    window.choose("Help", "Tour of the debugger");
    let on_screen = [
        "Timeline",
        "at key_tan",
        "Waveforms",
        ": r = 0.5235987756",
        ": q = 0, 5, 2, 5, 2",
        ": X = 0.9622386992",
        ": Y, shifted",
        ": tan x = 0.577350269",
        "Display: .577350269",
        ": r = 0.5235987756",
    ];
    assert_eq!(on_screen.len(), STOPS.len());
    for (index, label) in on_screen.into_iter().enumerate() {
        if index > 0 {
            window.click("Next");
        }
        assert!(window.shows(label), "{label}");
        let [words, button] = [STOPS[index].to_try, "Close"].map(|label| {
            window
                .0
                .get_all_by_label(label)
                .map(|node| node.rect())
                .min_by(|a, b| a.left().total_cmp(&b.left()))
                .unwrap()
        });
        assert!(words.bottom() <= button.top(), "stop {index} is cut off");
        if index == 6 {
            window.snapshot("tour");
        }
    }
    let debugger = &mut window.desk().session.machine.debugger;
    let edit = debugger.edit(|state| "00723598775600".parse().map(|a| state.registers.a = a));
    edit.unwrap();
    window.click("▶ Go on");
    window.desk().finish();
    assert_eq!(window.desk().display_text(), ".8834552146");
    window.click("My calculator");
    assert_eq!(window.desk().title(), "42. - HP-35 bundled - cordic35");
}

#[test]
fn on_a_phone_the_tour_brings_each_panel_forward() {
    let mut window = Window::on_a_page(vec2(390.0, 750.0));
    window.desk().follow_link("tour");
    window.settle();
    window.click("Next");
    window.0.get_by_label("at key_tan");
    window.click("Next");
    window.0.get_by_label("Waveforms");
    window.click("Next");
    window.snapshot("tour_phone");
}

#[test]
fn a_paused_calculator_says_so_and_goes_on() {
    let mut window = Window::new(LAPTOP);
    window.desk().follow_link("keys=7+ln&at=700");
    window.desk().notices.clear();
    window.snapshot("debugger_ln");
    window.0.get_by_label("⏸ Paused");
    window.click("▶ Go on");
    window.desk().finish();
    window.settle();
    assert_eq!(window.desk().display_text(), "1.945910149");
    assert!(window.0.query_by_label("⏸ Paused").is_none());
}

#[test]
fn the_purpose_of_an_instruction_is_never_cut_off() {
    let mut window = Window::new(LAPTOP);
    window.desk().follow_link("keys=30+tan&at=0");
    for _ in 0..12 {
        let debugger = &mut window.desk().session.machine.debugger;
        debugger.go(Motion::Instructions(131), Direction::Forward);
        window.0.run_steps(3);
        let below = window.0.get_by_label("Export VCD…").rect().top();
        let tab_and_margins = 34.0;
        let purpose = window.0.get_by_label_contains("Purpose: ").rect();
        assert!(
            purpose.bottom() < below - tab_and_margins,
            "{purpose} {below}"
        );
    }
}

#[test]
fn the_lab_opens_on_the_angle_that_was_just_calculated() {
    for (link, sine) in [
        ("keys=30+tan", "+0.500000000000"),
        ("keys=1+arc+tan", "+0.707106781187"),
        ("keys=420+cos", "+0.866025403784"),
        ("model=plus&keys=rad+1+sin", "+0.841470984808"),
    ] {
        let mut window = Window::on_a_page(vec2(1040.0, 706.0));
        window.desk().follow_link(link);
        window.desk().finish();
        window.desk().obey(Command::ToggleSheet(Sheet::Lab));
        window.settle();
        window.0.get_by_label_contains("This is the angle of your");
        assert!(window.0.query_all_by_label(sine).next().is_some(), "{link}");
    }
}

#[test]
fn an_edited_firmware_is_given_the_keys_from_before_it_was_copied() {
    for link in ["", "keys=2+enter"] {
        let memory = Memory::mounted();
        load_page(&memory, "").key_in("2 enter");
        let mut desk = load_page(&memory, link);
        desk.key_in("30 tan *");
        desk.run_errand(Errand::CopyFirmware, &["firmware".into()])
            .unwrap();
        let source = memory.text("/files/cordic.asm");
        let edited = source.replacen("a - b -> a[wp]  ", "a + b -> a[wp]  ", 1);
        desk.finish();
        assert_eq!(desk.display_text(), "1.154700538");
        desk.open_dropped(&[memory.upload("cordic.asm", &edited)]);
        desk.finish();
        let shown: f64 = desk.display_text().parse().unwrap();
        assert!((0.5..1.1).contains(&shown), "{shown}");
        assert_eq!(desk.is_visit(), !link.is_empty());
    }
}
