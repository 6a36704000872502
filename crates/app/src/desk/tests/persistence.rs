//! What survives a restart, and what happens to files that cannot be used.

use std::fs;
use std::slice::from_ref;

use cordic35_calculator::{Firmware, MachineFiles, Setup};
use cordic35_chipset::Address;
use cordic35_face::Control;
use cordic35_microcode::{Format, export};
use cordic35_state::SavedState;
use tempfile::tempdir;

use super::start;
use crate::command::{Command, Errand};
use crate::store::Stored;

const STATE_FILE: &str = "state-hp35-bundled.ron";
const STATE: &str = include_str!("../../../tests/samples/state-v1.ron");
const SETTINGS: &str = include_str!("../../../tests/samples/settings-v1.ron");

#[test]
fn a_half_typed_number_survives_a_kill_and_the_switch_clears_it() {
    let folder = tempdir().unwrap();
    start(folder.path(), None).key_in("7 sto 2 enter 1.2");
    let mut desk = start(folder.path(), None);
    desk.key_in("5 * rcl +");
    assert_eq!(desk.display_text(), "9.5");
    desk.obey(Command::Mute);
    desk.tap(Control::PowerSwitch);
    desk.wait(0.6);
    assert_eq!(desk.display_text(), "off");
    let mut desk = start(folder.path(), None);
    desk.key_in("rcl +");
    assert_eq!(
        (desk.display_text(), desk.preferences.settings.muted),
        ("0.".into(), true)
    );
}

#[test]
fn keys_that_are_still_queued_are_saved_as_done() {
    let folder = tempdir().unwrap();
    let mut desk = start(folder.path(), None);
    desk.paste("9 sin cos tan arc tan arc cos arc sin");
    desk.wait(3.0);
    assert!(desk.session.machine.is_busy());
    assert_eq!(start(folder.path(), None).display_text(), "9.004076901");
}

#[test]
fn a_state_of_version_1_opens_whole_on_this_build_and_on_any_other() {
    let other_build = STATE
        .replace("sha256: \"", "sha256: \"0")
        .replace("next_offset: 158", "next_offset: 3");
    for text in [STATE, &other_build] {
        let folder = tempdir().unwrap();
        fs::write(folder.path().join(STATE_FILE), text).unwrap();
        let mut desk = start(folder.path(), None);
        let shown = ["swap swap", "roll", "roll", "roll", "rcl"].map(|key| {
            desk.key_in(key);
            desk.display_text()
        });
        assert_eq!(shown, [".577350269", "2.", "-35.", ".04", "7.          99"]);
    }
}

#[test]
fn settings_of_each_version_open_whole() {
    let version_2 = include_str!("../../../tests/samples/settings-v2.ron");
    let migrated = version_2
        .replace("welcome: true", "welcome: false")
        .replace("text_size: 1.25", "text_size: 1.0")
        .replace("(1100, 720)", "(1040, 706)");
    for (text, expected) in [(SETTINGS, &*migrated), (version_2, version_2)] {
        let folder = tempdir().unwrap();
        fs::write(folder.path().join("settings.ron"), text).unwrap();
        let mut desk = start(folder.path(), None);
        desk.save();
        assert_eq!(desk.preferences.settings.text(), expected);
    }
}

#[test]
fn a_damaged_file_is_kept_aside_and_the_program_starts() {
    for (name, sound) in [(STATE_FILE, STATE), ("settings.ron", SETTINGS)] {
        let folder = tempdir().unwrap();
        let damages = [
            &b""[..],
            &sound.as_bytes()[..sound.len() / 2],
            b"\x00\xff\x00",
            b"(version: 1, what: 2)",
        ];
        for (number, damaged) in (1..).zip(damages) {
            fs::write(folder.path().join(name), damaged).unwrap();
            let desk = start(folder.path(), None);
            desk.assert_says("The damaged file is kept as");
            assert_eq!(desk.display_text(), "0.");
            assert_eq!(
                fs::read(folder.path().join(format!("{name}.damaged-{number}"))).unwrap(),
                damaged
            );
        }
    }
}

#[test]
fn a_newer_or_foreign_file_is_refused_and_left_untouched() {
    let newer = |text: &str| text.replace("version: 1,", "version: 9, novelty: Some(Thing),");
    let foreign = STATE
        .replace("Bundled", "Dump")
        .replace("sha256: \"", "sha256: \"0");
    for (name, text, cause) in [
        (STATE_FILE, newer(STATE), "newer"),
        ("settings.ron", newer(SETTINGS), "newer"),
        (STATE_FILE, foreign, "another ROM"),
    ] {
        let folder = tempdir().unwrap();
        let path = folder.path().join(name);
        fs::write(&path, &text).unwrap();
        let mut desk = start(folder.path(), None);
        desk.assert_says(cause);
        desk.obey(Command::Mute);
        desk.key_in("42");
        assert!(desk.run_errand(Errand::LoadState, from_ref(&path)).is_err());
        assert_eq!(
            (desk.display_text(), fs::read_to_string(&path).unwrap()),
            ("42.".into(), text)
        );
    }
}

#[test]
fn each_rom_keeps_its_own_state_and_the_choice_comes_back() {
    let folder = tempdir().unwrap();
    let (dump, saved) = (
        folder.path().join("other.obj"),
        folder.path().join("mine.ron"),
    );
    let mut words = Setup::bundled().image().words().to_vec();
    words.extend([words[0]; 256]);
    fs::write(&dump, export(&words.try_into().unwrap(), Format::Octal)).unwrap();
    let mut desk = start(folder.path(), None);
    desk.key_in("1");
    desk.run_errand(Errand::SaveState, from_ref(&saved))
        .unwrap();
    desk.run_errand(Errand::OpenRom, from_ref(&dump)).unwrap();
    desk.key_in("2");
    assert!(
        desk.run_errand(Errand::LoadState, from_ref(&saved))
            .unwrap_err()
            .to_string()
            .contains("another ROM")
    );

    let mut desk = start(folder.path(), None);
    assert_eq!(desk.display_text(), "2.");
    fs::remove_file(&dump).unwrap();
    desk = start(folder.path(), None);
    desk.assert_says("The bundled firmware runs instead");
    desk.key_in("3");
    assert_eq!(desk.display_text(), "13.");
    desk.run_errand(Errand::LoadState, from_ref(&saved))
        .unwrap();
    desk.wait(0.1);
    assert_eq!(desk.display_text(), "1.");
}

#[test]
fn saved_source_and_bindings_count_at_once_and_their_faults_lose_nothing() {
    let folder = tempdir().unwrap();
    let main = Firmware::Hp35.write_source(folder.path()).unwrap();
    let mut desk = start(folder.path(), Some(MachineFiles::of_rom(main)));
    let stack = folder.path().join("stack.asm");
    let source = fs::read_to_string(&stack).unwrap();
    fs::write(
        &stack,
        source.replace("load constant 3", "load constant three"),
    )
    .unwrap();
    desk.key_in("pi");
    desk.assert_says("stack.asm:");
    assert_eq!(
        (desk.display_text(), desk.session.faults.is_some()),
        ("3.141592654".into(), true)
    );
    fs::write(&stack, source.replace("load constant 3", "load constant 4")).unwrap();
    // The recorded key is pressed again.
    desk.wait(1.5);
    assert_eq!(
        (desk.display_text(), desk.session.faults.is_some()),
        ("4.141592654".into(), false)
    );

    desk.obey(Command::EditBindings);
    let keys = desk.store.bindings_file();
    let (template, pi) = (fs::read_to_string(&keys).unwrap(), desk.control_typed('p'));
    fs::write(
        &keys,
        template.replace("// \"pi\": [\"P\"]", "\"pi\": [\"z\"]"),
    )
    .unwrap();
    desk.wait(0.6);
    assert_eq!(
        (desk.control_typed('z'), desk.control_typed('p')),
        (pi, None)
    );
    fs::write(&keys, "(").unwrap();
    desk.wait(0.6);
    desk.assert_says("keys.ron:");
    assert_eq!((desk.control_typed('p'), keys.exists()), (pi, true));
}

#[test]
fn source_that_is_faulty_when_opened_runs_once_it_is_mended() {
    let folder = tempdir().unwrap();
    let source = folder.path().join("new.asm");
    fs::write(&source, "display toggle\nrest: go to nowhere\n").unwrap();
    let mut desk = start(folder.path(), None);
    desk.obey(Command::Open(MachineFiles::of_rom(source.clone())));
    assert!(desk.session.faults.is_some() && desk.session.machine.debugger.files().rom.is_none());
    fs::write(&source, "display toggle\nrest: go to rest\n").unwrap();
    desk.wait(0.6);
    assert!(
        desk.session.faults.is_none() && desk.session.machine.debugger.files().rom == Some(source)
    );
}

#[test]
fn a_state_is_written_as_version_1_has_it() {
    assert_eq!(
        SavedState::parse("state.ron".as_ref(), STATE)
            .unwrap()
            .text(),
        STATE
    );
}

#[test]
fn a_save_that_fails_is_tried_again_by_itself_and_at_exit_and_survives_a_change_of_model() {
    for at_exit in [false, true] {
        let folder = tempdir().unwrap();
        let home = folder.path().join("home");
        let mut desk = start(&home, None);
        fs::write(&home, "a file in the folder's way").unwrap();
        desk.key_in("42");
        desk.assert_says("It will be tried again");
        desk.obey(Command::Model("plus"));
        desk.obey(Command::Model("hp35"));
        desk.wait(6.0);
        assert_eq!(
            (desk.display_text().as_str(), desk.save_failure().is_some()),
            ("42.", true)
        );

        fs::remove_file(&home).unwrap();
        if at_exit {
            desk.save();
        } else {
            desk.wait(6.0);
        }
        assert_eq!(
            (desk.save_failure(), desk.notices.texts().count()),
            (None, 0)
        );
        assert_eq!(start(&home, None).display_text(), "42.");
    }
}

#[test]
fn a_file_that_cannot_be_read_is_neither_moved_nor_replaced() {
    let folder = tempdir().unwrap();
    let path = folder.path().join(STATE_FILE);
    fs::create_dir(&path).unwrap();
    let mut desk = start(folder.path(), None);
    desk.key_in("1");
    desk.assert_says(STATE_FILE);
    assert!(path.is_dir() && desk.save_failure().is_some());
}

#[test]
fn each_model_keeps_its_own_state() {
    let folder = tempdir().unwrap();
    let mut desk = start(folder.path(), None);
    desk.key_in("35");
    desk.obey(Command::Model("plus"));
    desk.key_in("15");
    let mut desk = start(folder.path(), None);
    assert_eq!(desk.copied(Command::Copy), "15");
    desk.obey(Command::Model("hp35"));
    assert_eq!(desk.copied(Command::Copy), "35");
}

#[test]
fn a_machine_that_never_rests_is_saved_as_it_runs() {
    let folder = tempdir().unwrap();
    let source = folder.path().join("count.asm");
    fs::write(&source, "again: c + 1 -> c[w]\ngo to again").unwrap();
    let mut desk = start(folder.path(), Some(MachineFiles::of_rom(source)));
    desk.tap(Control::PowerSwitch);
    desk.tap(Control::PowerSwitch);
    let count = |desk: &super::Rig| {
        let count = desk.session.machine.debugger.now().state().registers.c;
        count.to_string().parse::<i64>().unwrap()
    };
    for _ in 0..2 {
        desk.wait(8.0);
        // It counts 1786 a second, and is saved every three seconds or sooner.
        let behind = count(&desk) - count(&start(folder.path(), None));
        assert!((-1100..3 * 1786).contains(&behind), "{behind}");
    }
}

#[test]
fn breakpoints_and_watches_are_kept_for_each_rom_and_version_1_opens_whole() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("breakpoints-hp35-bundled.ron");
    let listed = |desk: &super::Rig| {
        let breakpoints = desk.session.machine.debugger.breakpoints().iter();
        breakpoints
            .map(|breakpoint| (breakpoint.watched().is_some(), breakpoint.enabled))
            .collect::<Vec<_>>()
    };
    let mut desk = start(folder.path(), None);
    let debugger = &mut desk.session.machine.debugger;
    debugger.add_breakpoint("rotate if p == 12").unwrap();
    debugger.add_watch("m").unwrap();
    debugger.breakpoints_mut()[1].enabled = false;
    desk.obey(Command::Model("plus"));
    desk.wait(0.6);
    assert_eq!(listed(&desk), []);
    assert_eq!(
        fs::read_to_string(path).unwrap(),
        include_str!("../../../tests/samples/breakpoints-v1.ron")
    );

    let mut desk = start(folder.path(), None);
    desk.obey(Command::Model("hp35"));
    assert_eq!(listed(&desk), [(false, true), (true, false)]);
}

#[test]
fn names_and_comments_go_to_the_users_symbol_file_or_to_one_of_the_roms_own() {
    let address = Address::new(1, 0o17);
    for own in [None, Some("mine.ron")] {
        let folder = tempdir().unwrap();
        let mut files = MachineFiles::default();
        files.symbols = own.map(|name| folder.path().join(name));
        if let Some(path) = &files.symbols {
            fs::write(path, "// My notes\n(version: 1, labels: [])").unwrap();
        }
        let mut desk = start(folder.path(), Some(files));
        let debugger = &mut desk.session.machine.debugger;
        debugger.annotate(address, "my_place", "my remark").unwrap();
        desk.wait(1.5);
        assert_eq!(
            desk.notices.texts().count(),
            0,
            "its own write was taken for an edit"
        );
        let path = folder
            .path()
            .join(own.unwrap_or("symbols-hp35-bundled.ron"));
        let text = fs::read_to_string(path).unwrap();
        assert!(
            text.contains("my remark") && text.contains("My notes") == own.is_some(),
            "{text}"
        );

        let mut desk = start(folder.path(), None);
        let found = |desk: &super::Rig| desk.session.machine.debugger.symbols().address("my_place");
        assert_eq!(found(&desk), Some(address));
        desk.obey(Command::Model("plus"));
        assert_eq!(found(&desk), None);
    }
}

#[test]
fn each_bundled_firmware_can_be_copied_and_then_runs_from_the_copy() {
    for (model, name) in [("hp35", "HP-35"), ("plus", "cordic plus")] {
        let folder = tempdir().unwrap();
        let mut desk = start(folder.path(), None);
        desk.obey(Command::Model(model));
        desk.run_errand(Errand::CopyFirmware, &[folder.path().join("copy")])
            .unwrap();
        desk.key_in("6 enter 7 *");
        assert_eq!(desk.title(), format!("42. - {name} main.asm - cordic35"));
    }
}

#[test]
fn nothing_is_saved_over_a_file_that_the_machine_is_made_from() {
    let folder = tempdir().unwrap();
    let main = Firmware::Hp35.write_source(folder.path()).unwrap();
    let mut desk = start(folder.path(), Some(MachineFiles::of_rom(main.clone())));
    for path in [main, folder.path().join("./stack.asm")] {
        for errand in [Errand::SaveState, Errand::ExportVcd(1..9)] {
            let before = fs::read(&path).unwrap();
            assert!(desk.run_errand(errand, from_ref(&path)).is_err());
            assert_eq!(fs::read(&path).unwrap(), before);
        }
    }
}
