//! Two windows, or two tabs, that share one storage.

use std::fs;

use cordic35_calculator::MachineFiles;
use cordic35_chipset::Address;
use cordic35_face::Control;
use tempfile::tempdir;

use super::{Rig, load_page, start};
use crate::command::Command;
use crate::mock::Memory;
use crate::speed::Speed;

/// Runs `test` with a way to open one more window, and again with a way to open one more tab.
fn in_windows_and_tabs(test: impl Fn(&dyn Fn() -> Rig) + Sync) {
    let folder = tempdir().unwrap();
    test(&|| start(folder.path(), None));
    // On a thread of its own, since mounted storage stays for the life of a thread.
    std::thread::scope(|scope| {
        scope.spawn(|| {
            let memory = Memory::mounted();
            test(&|| load_page(&memory, ""));
        });
    });
}

fn press(desk: &mut Rig, name: &str) {
    let key = desk.session.machine.model().key_named(name).unwrap();
    desk.tap(Control::Key(key));
}

fn stored_number(desk: &mut Rig) -> String {
    desk.key_in("rcl");
    desk.display_text()
}

/// Two windows that each store a number before the other has saved. Returns the second to save.
fn after_a_clash(open: &dyn Fn() -> Rig) -> Rig {
    let (mut first, mut second) = (open(), open());
    first.paste("1 sto");
    second.paste("2 sto");
    first.finish();
    second.finish();
    second.assert_says("Both versions are saved");
    second
}

#[test]
fn a_forgotten_window_takes_up_the_newer_state_before_its_next_key() {
    in_windows_and_tabs(|open| {
        let mut forgotten = open();
        open().key_in("42 sto");
        // It has had no tick since, like a tab in the background.
        press(&mut forgotten, "7");
        forgotten.finish();
        forgotten.assert_says("another window");
        assert_eq!(stored_number(&mut open()), "42.");
    });
}

#[test]
fn an_idle_window_follows_and_overwrites_nothing() {
    in_windows_and_tabs(|open| {
        let (mut idle, mut busy) = (open(), open());
        for digits in ["1", "2"] {
            busy.key_in(digits);
            idle.wait(1.2);
            idle.save();
        }
        assert_eq!([idle.display_text(), open().display_text()], ["12.", "12."]);
        assert_eq!(busy.notices.texts().count(), 0);
    });
}

#[test]
fn after_a_clash_the_user_chooses_and_is_not_asked_again() {
    for (answer, kept) in [
        (Command::KeepThisState, "2."),
        (Command::TakeOtherState, "1."),
    ] {
        in_windows_and_tabs(|open| {
            let mut second = after_a_clash(open);
            second.obey(answer.clone());
            second.finish();
            assert_eq!(second.display_text(), kept);
            let mut later = open();
            assert_eq!(later.notices.texts().count(), 0);
            assert_eq!(stored_number(&mut later), kept);
        });
    }
}

#[test]
fn an_unanswered_clash_keeps_both_and_is_asked_about_at_the_next_start() {
    in_windows_and_tabs(|open| {
        after_a_clash(open).key_in("3 sto");
        let mut later = open();
        later.assert_says("Both versions are saved");
        assert_eq!(later.display_text(), "1.");
        later.obey(Command::TakeOtherState);
        assert_eq!(stored_number(&mut later), "3.");
        assert_eq!(open().notices.texts().count(), 0);
    });
}

#[test]
fn an_open_debugger_keeps_its_history_and_its_next_key_destroys_nothing() {
    in_windows_and_tabs(|open| {
        let mut debugging = open();
        debugging.show_debugger(true);
        open().key_in("42 sto");
        debugging.wait(1.2);
        assert_eq!(debugging.display_text(), "0.");
        debugging.key_in("7");
        debugging.assert_says("Both versions are saved");
        assert_eq!(stored_number(&mut open()), "42.");
    });
}

#[test]
fn a_machine_that_only_runs_on_gives_way() {
    let folder = tempdir().unwrap();
    let source = folder.path().join("count.asm");
    fs::write(&source, "again: c + 1 -> c[w]\ngo to again").unwrap();
    let open = || start(folder.path(), Some(MachineFiles::of_rom(source.clone())));
    let count = |desk: &Rig| {
        desk.session
            .machine
            .debugger
            .now()
            .state()
            .registers
            .c
            .bits()
    };
    let restart = |desk: &mut Rig, seconds| {
        desk.tap(Control::PowerSwitch);
        desk.tap(Control::PowerSwitch);
        desk.wait(seconds);
    };
    let mut forgotten = open();
    restart(&mut forgotten, 10.0);
    restart(&mut open(), 3.0);
    forgotten.wait(5.0);
    forgotten.save();
    assert!(count(&open()) < 0x8000 && count(&forgotten) > 0x20000);
    assert_eq!(forgotten.notices.texts().count(), 0);
}

#[test]
fn settings_breakpoints_and_names_from_both_windows_are_kept() {
    in_windows_and_tabs(|open| {
        let (mut first, mut second) = (open(), open());
        for (desk, name, offset, setting) in [
            (&mut first, "mine", 1, Command::Mute),
            (&mut second, "yours", 2, Command::Speed(Speed::Full)),
        ] {
            desk.wait(0.6);
            desk.obey(setting);
            let debugger = &mut desk.session.machine.debugger;
            debugger
                .annotate(Address::new(1, offset), name, "")
                .unwrap();
            debugger.add_breakpoint(name).unwrap();
            desk.wait(0.6);
        }
        let later = open();
        let (settings, debugger) = (&later.preferences.settings, &later.session.machine.debugger);
        assert_eq!((settings.muted, settings.speed), (true, Speed::Full));
        assert_eq!(
            (
                debugger.breakpoints().len(),
                debugger.own_symbols().iter().count()
            ),
            (2, 2)
        );
    });
}

#[test]
fn breakpoints_that_clash_are_both_kept() {
    let folder = tempdir().unwrap();
    let mut windows = [(); 2].map(|()| start(folder.path(), None));
    for (desk, watched) in windows.iter_mut().zip(["m", "c"]) {
        desk.session.machine.debugger.add_watch(watched).unwrap();
        desk.wait(0.6);
    }
    let spare = "breakpoints-hp35-bundled.other-1.ron";
    windows[1].assert_says(spare);
    assert!(
        fs::read_to_string(folder.path().join(spare))
            .unwrap()
            .contains("\"m\"")
    );
}

#[test]
fn a_rom_that_one_window_opened_stays_among_the_recent_ones() {
    let folder = tempdir().unwrap();
    let mut windows = [(); 2].map(|()| start(folder.path(), None));
    for (desk, name) in windows.iter_mut().zip(["one.asm", "two.asm"]) {
        fs::write(folder.path().join(name), "rest: go to rest").unwrap();
        desk.open_dropped(&[folder.path().join(name)]);
        desk.wait(0.6);
    }
    assert_eq!(
        start(folder.path(), None).preferences.settings.recent.len(),
        2
    );
}
