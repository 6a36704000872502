//! The menus, the face and the panels, through what a screen reader is given.

use cordic35_calculator::{MachineFiles, Model, Setup};
use cordic35_chipset::Word;
use cordic35_debugger::{Direction, Motion};
use egui::vec2;
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::command::Command;
use crate::sheet::Sheet;
use crate::speed::Speed;
use crate::store::{Layout, Shape, Tab};

#[test]
fn a_screen_reader_can_press_keys_and_read_the_display() {
    let mut window = Window::new(vec2(256.0, 480.0));
    for key in ["2", "enter", "3", "*", "chs"] {
        window.widget(key).click_accesskit();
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
fn tooltips_and_the_sheet_say_what_a_key_does_and_what_to_type() {
    let mut window = Window::new(vec2(1040.0, 706.0));
    window.widget("sqrt").hover();
    window.0.run_steps(8);
    window.0.get_by_label("√x: The square root of X.");
    window.0.get_by_label("Type  Q");
    window.choose("Help", "Keys");
    assert_eq!(window.desk().shape(), Shape::Sheet);
    window.snapshot("keys");
}

#[test]
fn the_menus_do_what_they_say() {
    let mut window = Window::new(vec2(900.0, 700.0));
    window.desk().paste("30 sin");
    window.choose("File", "Copy Ctrl+C");
    window.choose("File", "Paste");
    window.desk().key_in("+");
    assert_eq!(window.desk().display_text(), "1.");
    window.choose("File", "Quit");
    assert!(window.desk().wants_to_quit());
    window.choose("Speed", "Full speed");
    window.choose("Sound", "Mute");
    assert_eq!(
        (
            window.desk().preferences.settings.speed,
            window.desk().preferences.settings.muted
        ),
        (Speed::Full, true)
    );
    assert_eq!(
        window.desk().title(),
        "1. - HP-35 bundled, full speed - cordic35"
    );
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
        ("Model", "HP-35,", "HP-35"),
        ("Model", "HP-45", "HP-45"),
        ("Model", "HP-35,", "HP-35"),
        ("File", "eights.asm", "HP-45"),
    ] {
        window.choose(menu, item);
        assert_eq!(window.desk().session.machine.model().name(), model);
    }
    window.snapshot("hp45");
}

#[test]
fn source_code_with_several_tables_asks_which_and_remembers() {
    let mut window = Window::new(vec2(374.0, 706.0));
    let words = Setup::bundled().image().words().to_vec();
    let table = |name: &str, words: &[Word]| {
        let words: Vec<_> = words.iter().map(|word| word.bits().to_string()).collect();
        format!("int {name}[] = {{\n{}\n}};\n", words.join(",\n"))
    };
    let path = window.1.path().join("roms.c");
    std::fs::write(
        &path,
        table("part", &words[..256]) + &table("whole", &words),
    )
    .unwrap();
    window.desk().open_dropped(&[path]);
    window.settle();
    window.0.get_by_label("Table 1: 256 words");
    window.0.get_by_label_contains("Table 2").click();
    window.settle();
    window.desk().key_in("30 sin");
    assert_eq!(
        super::start(window.1.path(), None).title(),
        ".5 - HP-35 roms.c - cordic35"
    );
}

#[test]
fn on_a_low_screen_the_registers_keep_their_last_row_and_the_layout_stays_as_it_was() {
    let tab_and_margins = 36.0;
    // A screen of 1366 × 768, less a title bar and a task bar, and less a browser's bars too.
    for height in [704.0, 620.0] {
        let mut window = Window::new(vec2(1280.0, height));
        window.choose("View", "Debugger");
        let last_row = window.0.get_by_label("carry").rect();
        let next_panel = window.0.get_by_label_contains("Key in 30").rect();
        assert!(
            last_row.bottom() < next_panel.top() - tab_and_margins,
            "{last_row} {next_panel}"
        );
        assert_eq!(window.desk().view.layout(), Layout::default());
    }
}

#[test]
fn the_debuggers_first_layout_is_tidy_and_a_changed_one_comes_back() {
    let mut window = Window::new(vec2(1280.0, 704.0));
    window.choose("View", "Debugger");
    let desk = window.desk();
    desk.session.machine.restart(None);
    desk.paste("30 tan");
    desk.session
        .machine
        .debugger
        .add_breakpoint("rotate_x if c[s] == 1 && a[s] == 0")
        .unwrap();
    desk.session
        .machine
        .debugger
        .go(Motion::Continue, Direction::Forward);
    desk.session
        .machine
        .debugger
        .go(Motion::Bits(22), Direction::Forward);
    window.snapshot("debugger");

    for tab in Tab::OF_THE_DEBUGGER
        .into_iter()
        .chain([Tab::Lab, Tab::Keys])
    {
        window.desk().obey(Command::TogglePanel(tab));
        window.settle();
        window.desk().save();
        let (left, restarted) = (
            window.desk().view.layout(),
            super::start(window.1.path(), None),
        );
        assert_eq!(restarted.view.layout(), left);
        assert_ne!(left, Layout::default());
    }
    window.choose("View", "Reset the layout");
    assert_eq!(window.desk().view.layout(), Layout::default());
}

#[test]
fn closing_the_debugger_comes_back_to_the_present() {
    let mut window = Window::new(vec2(374.0, 706.0));
    let desk = window.desk();
    desk.key_in("12 enter 34");
    desk.show_debugger(true);
    desk.session
        .machine
        .debugger
        .seek(cordic35_debugger::Time(0));
    desk.show_debugger(false);
    desk.key_in("+");
    assert_eq!(desk.display_text(), "46.");
}

#[test]
fn every_panel_survives_a_tiny_window() {
    let mut window = Window::new(vec2(120.0, 200.0));
    window.desk().key_in("2 ln");
    let (sheets, panels) = (
        Sheet::TABBED.map(Command::ToggleSheet),
        Tab::OF_THE_DEBUGGER.map(Command::TogglePanel),
    );
    for command in sheets
        .into_iter()
        .chain([Command::ToggleDebugger])
        .chain(panels)
    {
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

#[test]
fn the_face_is_stretched_during_a_resize_and_drawn_anew_after_it() {
    let mut window = Window::new(vec2(374.0, 706.0));
    window.desk().leave_face_to_host();
    let before = window.desk().face_pixels().unwrap().width;
    for height in [660.0, 620.0, 580.0] {
        window.0.set_size(vec2(340.0, height));
        window.0.step();
        assert!(window.desk().face_pixels().is_none());
    }
    window.touch(&["7"]);
    window.settle();
    assert_eq!(window.desk().display_text(), "7.");
    assert!(window.desk().face_pixels().unwrap().width < before);
}

#[test]
fn the_model_menu_has_every_model_and_each_has_a_sheet_with_its_example() {
    let mut window = Window::new(vec2(1040.0, 706.0));
    let source = window.1.path().join("dark.asm");
    std::fs::write(&source, "rest: go to rest").unwrap();
    for (name, model) in Model::builtins() {
        window.choose("Model", &format!("{},", model.name()));
        assert_eq!(
            window.desk().view.needs_dump.is_some(),
            model.firmware().is_none()
        );
        window.desk().answer(&source);
        window.desk().notices.clear();
        window.settle();
        assert_eq!(window.desk().session.machine.model().name(), model.name());
        if !window.desk().view.has_sheet() {
            window.choose("Help", "Keys");
        }
        window.0.get_by_label(&model.example().unwrap().title);
        if name == "hp55" {
            window.snapshot("keys_hp55");
        }
    }
}

#[test]
fn help_has_the_version_and_the_licences() {
    let mut window = Window::new(vec2(1040.0, 706.0));
    window.choose("Help", "About");
    window
        .0
        .get_by_label(concat!("cordic35 ", env!("CARGO_PKG_VERSION")));
    window.0.get_by_label("LICENSE-MIT").click();
    window.settle();
    window
        .0
        .get_by_label_contains("Permission is hereby granted");
}

#[test]
fn on_a_phone_the_debugger_shows_one_panel_at_a_time() {
    let mut window = Window::on_a_page(vec2(390.0, 750.0));
    window.desk().follow_link("keys=30+tan&at=400");
    window.desk().notices.clear();
    window.snapshot("phone");
    for tab in Tab::in_the_chooser() {
        window.0.get_by_label(tab.short_title()).click();
        window.settle();
        assert!(window.0.query_by_label("square root").is_none());
    }
    window.0.get_by_label("Calculator").click();
    window.settle();
    window.0.get_by_label("Run").click();
    window.settle();
    window.desk().wait(1.0);
    window.touch(&["1", "+"]);
    window.desk().wait(1.0);
    assert_eq!(window.desk().display_text(), "1.577350269");
}
