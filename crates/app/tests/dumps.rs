//! The program on Hewlett-Packard's ROMs, worked as a host works it, under a clock that the test moves.
//!
//! The dumps are in `$CORDIC35_REFERENCE`, or else in `../shared`. Without them these tests are
//! reported as ignored, unless `$CORDIC35_REQUIRE_REFERENCE` is set, when they fail.

#[path = "../../../tests/reference/folder.rs"]
mod folder;
#[path = "../src/mock.rs"]
mod mock;
#[path = "dumps/programs.rs"]
mod programs;

use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;
use std::{env, fs};

use cordic35_app::{
    Clipboard, Clock, Desk, Host, Launch, Picker, Question, Speaker, Storage, Venue,
};
use cordic35_calculator::Model;
use egui::{Context, Modifiers};
use libtest_mimic::{Arguments, Trial};

use self::folder::reference_folder;
use self::mock::{Memory, MockClipboard, MockClock};

fn host_of(memory: &Memory, clipboard: &MockClipboard, clock: &Rc<MockClock>) -> Host {
    Host {
        picker: Box::new(programs::Agreeable(memory.clone(), PathBuf::new())),
        ..mock::page(memory, clipboard, clock)
    }
}

struct User {
    desk: Desk,
    model: Model,
    memory: Memory,
    clock: Rc<MockClock>,
    clipboard: MockClipboard,
}

impl User {
    fn with_dump(model: &str, dump: &str) -> Self {
        let bytes = fs::read(reference_folder().join(dump)).unwrap();
        let mut user = Self::start(Model::builtin(model).unwrap(), Memory::mounted());
        let path = PathBuf::from("/files/dump");
        user.memory.write(&path, &bytes).unwrap();
        user.desk.open_dropped(&[path]);
        user.wait(1000);
        user
    }

    fn start(model: Model, memory: Memory) -> Self {
        let (clock, clipboard) = (Rc::new(MockClock::default()), MockClipboard::default());
        let host = host_of(&memory, &clipboard, &clock);
        let desk = Desk::new(host, Launch::default()).unwrap();
        Self {
            desk,
            model,
            memory,
            clock,
            clipboard,
        }
    }

    fn host(&self) -> Host {
        host_of(&self.memory, &self.clipboard, &self.clock)
    }

    /// With no chance to save first.
    fn kill_and_restart(self) -> Self {
        let mut user = Self::start(self.model, self.memory);
        user.wait(300);
        user
    }

    /// The ticks are of uneven lengths.
    fn wait(&mut self, milliseconds: u64) {
        let mut left = Duration::from_millis(milliseconds);
        for microseconds in [16_667, 3, 249_999, 41_000, 703_331].into_iter().cycle() {
            let tick = left.min(Duration::from_micros(microseconds));
            self.clock.advance(tick);
            self.desk.tick();
            left -= tick;
            if left.is_zero() {
                return;
            }
        }
    }

    fn paste(&mut self, text: &str) {
        self.desk.paste(text);
        self.wait(5000);
    }

    /// Holds keys together for a tenth of a second, by their bindings.
    fn press(&mut self, names: &[&str]) {
        for name in names {
            let mut keys = self.model.keys().chain(self.model.hidden_keys());
            let key = keys
                .find(|key| Some(key.code) == self.model.key_named(name))
                .unwrap();
            self.desk
                .key_down(&Context::default(), name, &key.typed[..1], Modifiers::NONE);
        }
        self.wait(100);
        names.iter().for_each(|name| self.desk.key_up(name));
    }

    fn copy(&mut self) -> String {
        let modifiers = Modifiers::CTRL | Modifiers::COMMAND;
        self.desk
            .key_down(&Context::default(), "KeyC", "c", modifiers);
        self.clipboard.0.take()
    }

    fn display(&self) -> String {
        self.desk.title().split(" - ").next().unwrap().to_owned()
    }

    /// A timer's display, which ends in minutes, seconds and hundredths, as hundredths.
    fn time(&self) -> i64 {
        let digits: i64 = self.display().replace(['.', ' '], "").parse().unwrap();
        digits / 10_000 * 6000 + digits % 10_000
    }
}

fn every_model_adds_pasted_numbers_and_copies_ten_digits() {
    for (model, dump, name) in [
        ("hp35", "roms/hp35-v2.obj", "HP-35 v2"),
        ("hp35", "roms/hp35-v4.obj", "HP-35 v4"),
        ("hp45", "roms/hp45-early.obj", "HP-45 early"),
        ("hp55", "family/hp55.obj", "HP-55"),
        ("hp70", "family/hp70.rom", "HP-70"),
        ("hp80", "family/hp80.obj", "HP-80"),
    ] {
        let mut user = User::with_dump(model, dump);
        assert!(
            user.desk
                .title()
                .ends_with(&format!(" - {name} - cordic35")),
            "{}",
            user.desk.title()
        );
        user.paste("250");
        user.paste("−7");
        user.press(&["+"]);
        assert_eq!(user.copy(), "243", "{name}");
        user.paste("1 enter 7000 /");
        assert_eq!(user.copy().parse(), Ok(1.428571429e-4), "{name}");
    }
}

fn the_hp55_timer_keeps_the_hosts_time_for_ten_minutes() {
    let mut user = User::with_dump("hp55", "family/hp55.obj");
    user.paste("mode=timer");
    user.press(&["rs"]);
    user.wait(539_900);
    // A page in the background may be left alone for a minute.
    user.clock.advance(Duration::from_secs(60));
    user.press(&["rs"]);
    user.wait(2000);
    assert!((user.time() - 60_000).abs() <= 2, "{}", user.display());
}

fn an_hp55_program_is_saved_as_it_runs_and_stopped_by_its_key() {
    let mut user = User::with_dump("hp55", "family/hp55.obj");
    user.paste("77 sto 3 mode=prgm 1 + gto 0 1 mode=run bst 0 enter");
    user.press(&["rs"]);
    user.wait(10_000);
    let mut user = user.kill_and_restart();
    assert!(user.memory.text("/config/settings.ron").contains("HP-55"));
    user.press(&["rs"]);
    user.wait(2000);
    let stopped = user.display();
    user.wait(2000);
    assert_eq!(user.display(), stopped);
    // It has stopped with the count in X or in Y.
    user.paste("+");
    let count: f64 = user.copy().parse().unwrap();
    assert!(count > 20.0, "{count}");

    let mut user = user.kill_and_restart();
    user.paste("rcl 3");
    assert_eq!(user.display(), "77.00");
    // The first step only moves on from line 00.
    user.paste("bst sst sst sst");
    assert_eq!(user.display(), "78.00");
}

fn the_hp45_timer_is_reached_by_its_chord_and_its_binding() {
    for keys in [&["7", "chs", "8"][..], &["timer"]] {
        let mut user = User::with_dump("hp45", "roms/hp45-early.obj");
        for names in [&["rcl"], keys, &["chs"]] {
            user.press(names);
            user.wait(900);
        }
        user.wait(9000);
        user.press(&["chs"]);
        user.wait(1000);
        // At 200 kHz it runs 2 % fast, and a held key delays its start.
        assert!((1000..1030).contains(&user.time()), "{}", user.display());
    }
}

fn a_key_in_a_forgotten_tab_leaves_the_program_that_another_tab_entered() {
    let mut forgotten = User::with_dump("hp55", "family/hp55.obj");
    let open_tab = |user: &User| User::start(user.model.clone(), user.memory.clone());
    open_tab(&forgotten).paste("mode=prgm g square 1 + mode=run bst");
    forgotten.press(&["7"]);
    forgotten.wait(2000);
    let mut later = open_tab(&forgotten);
    later.paste("rs");
    assert_eq!(later.display(), "50.00");
}

fn main() {
    macro_rules! named {
        ($($test:path),*) => { [$((stringify!($test), $test as fn())),*] };
    }
    let tests = named![
        every_model_adds_pasted_numbers_and_copies_ten_digits,
        the_hp55_timer_keeps_the_hosts_time_for_ten_minutes,
        an_hp55_program_is_saved_as_it_runs_and_stopped_by_its_key,
        a_key_in_a_forgotten_tab_leaves_the_program_that_another_tab_entered,
        the_hp45_timer_is_reached_by_its_chord_and_its_binding,
        programs::a_listing_is_pasted_dropped_or_named_at_launch_and_survives_a_restart,
        programs::every_shared_listing_is_known_for_one_when_it_is_dropped,
        programs::a_faulty_listing_is_refused_with_its_line_and_changes_nothing,
        programs::the_panel_marks_the_running_step_and_shares_the_program,
        programs::a_card_is_read_and_written_at_the_slot_and_outlasts_the_power,
        programs::a_card_that_would_do_harm_gets_a_warning_first
    ];
    let skipped = !reference_folder().join("family").is_dir()
        && env::var_os("CORDIC35_REQUIRE_REFERENCE").is_none();
    let trials = tests.map(|(name, test)| {
        let run = move || {
            test();
            Ok(())
        };
        Trial::test(name, run).with_ignored_flag(skipped)
    });
    libtest_mimic::run(&Arguments::from_args(), trials.into()).exit();
}
