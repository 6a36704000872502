//! Listings, cards and the Program panel.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use cordic35_app::{Desk, Launch, Picker, Question, install_style};
use egui::accesskit::Role;
use egui::{Context, Vec2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use crate::mock::Memory;
use crate::{User, reference_folder};

const HALF: &str = "Half a square\n01 ENTER 41\n02 × 71\n03 2 02\n04 ÷ 81\n05 GTO 00 -00\n";
const SEVENFOLD: &str = "Title: Sevenfold\nA: times 7\n01 LBL\n02 A\n03 7\n04 ×\n05 RTN\n";
const NINEFOLD: &str = "01 LBL\n02 A\n03 9\n04 ×\n05 RTN\n";
const PHONE: Vec2 = vec2(390.0, 844.0);

/// Saves each file under the name that is offered, and opens `/files/picked`.
pub(crate) struct Agreeable(pub(crate) Memory, pub(crate) PathBuf);

impl Picker for Agreeable {
    fn ask(&mut self, question: Question<'_>) {
        self.1 = question.new_name.unwrap_or("/files/picked").into();
    }

    fn answer(&mut self, _: &Context) -> Option<Vec<PathBuf>> {
        Some(vec![self.1.clone()])
    }

    fn save(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.0.save(path, contents)
    }

    fn save_folder(&mut self, path: &Path, files: &[(&str, &str)]) -> io::Result<PathBuf> {
        self.0.save_folder(path, files)
    }
}

fn hp55() -> User {
    User::with_dump("hp55", "family/hp55.obj")
}

fn hp65() -> User {
    User::with_dump("hp65", "hp65/hp65.bin")
}

/// A desk that is drawn on a phone.
struct Phone(Harness<'static, User>);

impl Phone {
    fn of(user: User) -> Self {
        let draw = |ui: &mut egui::Ui, user: &mut User| match ui.ctx().cumulative_pass_nr() {
            0 => install_style(ui.ctx()),
            _ => user.desk.ui(ui),
        };
        let mut phone = Self(
            Harness::builder()
                .with_size(PHONE)
                .build_ui_state(draw, user),
        );
        phone.0.run_steps(3);
        phone
    }

    fn user(&mut self) -> &mut User {
        self.0.state_mut()
    }

    /// Presses a button as a screen reader does, and lets the machine finish.
    fn click(&mut self, label: &str) {
        self.0.run_steps(3);
        let buttons = self.0.get_all_by(|node| {
            node.role() == Role::Button && node.label().is_some_and(|it| it.trim() == label)
        });
        buttons.last().unwrap().click_accesskit();
        self.0.run_steps(3);
        self.user().wait(4000);
        self.0.run_steps(3);
    }

    fn shows(&mut self, words: &str) -> bool {
        self.0.run_steps(3);
        self.0.query_all_by_label_contains(words).next().is_some()
    }

    fn result_of(&mut self, keys: &str) -> String {
        self.user().paste(keys);
        self.user().display()
    }

    fn open_panel(&mut self) {
        self.click("View");
        self.click("Program");
    }
}

pub(crate) fn a_listing_is_pasted_dropped_or_named_at_launch_and_survives_a_restart() {
    let models = [
        (hp55 as fn() -> User, HALF, "6 rs", "18.00"),
        (hp65, SEVENFOLD, "6 a", "42.00"),
    ];
    for (new_user, listing, keys, result) in models {
        for way in ["paste", "drop", "launch"] {
            let mut user = new_user();
            user.paste("5 sto 4 mode=prgm 1 2 3");
            let path = user.memory.upload("listing.txt", listing);
            match way {
                "paste" => user.desk.paste(listing),
                "drop" => user.desk.open_dropped(&[path]),
                _ => {
                    let launch = Launch {
                        program: Some(path),
                        ..Launch::default()
                    };
                    user.desk = Desk::new(user.host(), launch).unwrap();
                }
            }
            user.wait(4000);
            let mut user = user.kill_and_restart();
            user.paste(keys);
            assert_eq!(user.display(), result, "{way}");
            user.paste("rcl 4");
            assert_eq!(user.display(), "5.00", "{way}");
        }
    }
}

pub(crate) fn every_shared_listing_is_known_for_one_when_it_is_dropped() {
    for name in ["card-style", "numbered", "with-codes"] {
        let path = reference_folder().join(format!("inputs/programs/hp55-{name}.txt"));
        let mut user = hp55();
        let path = user.memory.upload(name, &fs::read_to_string(path).unwrap());
        user.desk.open_dropped(&[path]);
        user.paste("6 rs");
        assert_eq!(user.display(), "18.00", "{name}");
    }
}

pub(crate) fn a_faulty_listing_is_refused_with_its_line_and_changes_nothing() {
    let mut phone = Phone::of(hp55());
    phone.user().paste(HALF);
    let faulty = "01 1\n02 +\n03 2\n05 +\n";
    phone.user().paste(faulty);
    assert!(phone.shows("the pasted listing:4"));
    let path = phone.user().memory.upload("gap.txt", faulty);
    phone.user().desk.open_dropped(std::slice::from_ref(&path));
    assert!(phone.shows("gap.txt:4"));
    assert_eq!(phone.result_of("6 rs"), "18.00");

    let launch = Launch {
        program: Some(path),
        ..Launch::default()
    };
    let refusal = Desk::new(phone.user().host(), launch).err().unwrap();
    assert!(refusal.to_string().contains("gap.txt:4"), "{refusal}");
}

pub(crate) fn the_panel_marks_the_running_step_and_shares_the_program() {
    let mut phone = Phone::of(hp55());
    phone
        .user()
        .paste("Count\n01 1\n02 f\n03 sin\n04 +\n05 gto 01\n");
    phone.open_panel();
    phone.click("R/S");
    let mut marked = Vec::new();
    for _ in 0..40 {
        phone.user().wait(40);
        phone.0.run_steps(1);
        let row = phone.0.get_by_label_contains("present step");
        marked.push(row.value().unwrap()[..6].to_owned());
    }
    // The sine takes by far the longest.
    let on_sine = marked.iter().filter(|step| *step == "Step 3").count();
    assert!((15..40).contains(&on_sine), "{marked:?}");

    phone.user().paste(HALF);
    phone.click("Copy");
    phone.click("Save…");
    let copied = phone.user().clipboard.0.take();
    assert!(
        copied.contains("Title: Half a square") && copied.ends_with("81  /\n"),
        "{copied}"
    );
    assert_eq!(phone.user().memory.text("program.txt"), copied);

    phone.click("Copy link");
    let link = phone.user().clipboard.0.take();
    let mut visitor = hp55();
    visitor.paste(&format!("{link}&keys=8+rs"));
    assert!(visitor.desk.is_visit());
    assert_eq!(visitor.display(), "32.00");
}

pub(crate) fn a_card_is_read_and_written_at_the_slot_and_outlasts_the_power() {
    let mut phone = Phone::of(hp65());
    phone.user().memory.upload("picked", SEVENFOLD);
    phone.click("Card slot");
    assert_eq!(phone.result_of("6 a"), "42.00");

    let mut phone = Phone::of(phone.0.into_state().kill_and_restart());
    phone.user().paste("mode=prgm f prgm lbl a 8 * rtn");
    phone.click("Card slot");
    let card = phone.user().memory.text("card.txt");
    assert!(
        card.contains("Title: Sevenfold\nA: times 7") && card.contains("08  8"),
        "{card}"
    );

    for _ in 0..2 {
        phone.0.get_by_label("Power").click_accesskit();
        phone.0.run_steps(3);
    }
    assert_eq!(phone.result_of("mode=run 4 a"), "0.25");
    phone.open_panel();
    phone.click("Read card again");
    assert_eq!(phone.result_of("6 a"), "48.00");
}

pub(crate) fn a_card_that_would_do_harm_gets_a_warning_first() {
    let mut phone = Phone::of(hp65());
    phone.user().paste(SEVENFOLD);
    for (before, then, warning) in [
        ("card=new", "card", "If a blank card is read"),
        ("0 enter /", NINEFOLD, "loses its program"),
        ("0 enter / mode=prgm", "card", "freezes"),
    ] {
        phone.user().paste(before);
        phone.user().paste(then);
        assert!(phone.shows(warning), "{warning}");
        phone.click("Not now");
        assert_eq!(phone.result_of("clx mode=run 6 a"), "42.00", "{warning}");
    }
    phone.user().paste("0 enter / mode=prgm");
    phone.click("Card slot");
    assert!(phone.shows("freezes"));
    phone.click("Not now");

    phone.user().paste(NINEFOLD);
    phone.click("Stop it, and read the card");
    assert_eq!(phone.result_of("6 a"), "54.00");

    phone.user().paste("0 enter /");
    phone.user().paste(SEVENFOLD);
    phone.click("Put it through anyway");
    phone.user().paste("clx");
    phone.open_panel();
    assert!(phone.shows("There is no program yet"));
}
