//! Copying, pasting and links.

use cordic35_debugger::{Direction, Motion};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{ADDRESS, Rig, load_page};
use crate::command::Command;
use crate::link::Link;
use crate::mock::Memory;

#[test]
fn each_pasted_number_is_a_new_one() {
    for (pastes, result) in [
        (&["250", "−7", "+"][..], "243"),
        (&["5", "0", "3", "*", "+"], "5"),
        (&["1234567891", "1234567891", "-"], "0"),
        (&["9 enter 2 enter", "3", "* +"], "15"),
        (&["30 sin chs", "4", "*"], "-2"),
    ] {
        let mut desk = load_page(&Memory::mounted(), "");
        for text in pastes {
            desk.paste(text);
        }
        assert_eq!(desk.copied(Command::Copy), result, "{pastes:?}");
    }
}

#[test]
fn copy_gives_all_ten_digits_whatever_the_display_shows() {
    let mut desk = load_page(&Memory::mounted(), "model=plus&keys=fix+2+7000+inv");
    desk.finish();
    assert_eq!(desk.copied(Command::Copy).parse(), Ok(1.428571429e-4));
    assert!(!desk.display_text().contains("857"));
}

#[test]
fn a_link_keys_in_its_calculation_and_leaves_the_saved_state_alone() {
    let memory = Memory::mounted();
    load_page(&memory, "").key_in("42");
    let saved = memory.0.borrow().clone();
    for (link, title) in [
        (
            "keys=30+tan",
            ".577350269 - HP-35 bundled, from a link - cordic35",
        ),
        (
            "keys=2%20enter%203%20%2B&debug",
            "5. - HP-35 bundled, from a link - cordic35",
        ),
    ] {
        let mut desk = load_page(&memory, link);
        desk.finish();
        assert_eq!(
            (desk.title().as_str(), desk.shows_debugger()),
            (title, link.ends_with("debug"))
        );
        desk.key_in("1 +");
        desk.save();
        assert_eq!(*memory.0.borrow(), saved);
        desk.obey(Command::Model("hp35"));
        desk.wait(0.3);
        assert_eq!(desk.title(), "42. - HP-35 bundled - cordic35");
    }
}

#[test]
fn the_plus_key_counts_however_it_is_written_in_a_link() {
    for keys in [
        "2+enter+3+%2B+4+*",
        "2+enter+3+++4+*",
        "2+enter+3++4+*",
        "2 enter 3 + 4 *",
        "2%20enter%203%20+%204%20*",
        "2e+1%20enter%200%20+",
        "2+enter+3+enter+15++++",
    ] {
        let mut desk = load_page(&Memory::mounted(), &format!("keys={keys}"));
        assert_eq!(desk.copied(Command::Copy), "20", "{keys}");
    }
}

#[test]
fn going_back_from_a_link_that_paused_the_machine_brings_a_live_calculator() {
    let mut desk = load_page(&Memory::mounted(), "");
    desk.key_in("42");
    desk.follow_link("keys=30+tan&at=120");
    assert!(desk.is_visit());
    desk.follow_link("");
    desk.key_in("7");
    assert_eq!(desk.title(), "427. - HP-35 bundled - cordic35");
    assert!(!desk.is_visit() && !desk.shows_debugger());
}

#[test]
fn a_bad_link_says_why_and_changes_nothing() {
    let mut desk = load_page(&Memory::mounted(), "");
    desk.key_in("42");
    for (link, cause) in [
        ("keys=30+tna", "tna"),
        ("keys=<script>", "script"),
        ("kees=1", "none of keys"),
        ("keys=1&keys=2", "twice"),
        ("model=/etc/passwd", "a built-in model"),
        ("model=hp55&keys=1", "needs a dump"),
        ("rom=hp35-v4", "open your dump"),
        (&format!("rom={}", "x".repeat(1000)), "xxx...`; open"),
        ("keys=1&at=1.56", "55 bits"),
        ("keys=1&at=99999999999", "1000000 words"),
        ("state=0-1.2", "state must be whole"),
        (&format!("keys={}", "1+".repeat(501)), "500 keys"),
        (&"x".repeat(9000), "8 KiB"),
    ] {
        desk.follow_link(link);
        desk.assert_says(cause);
        desk.wait(0.2);
        assert_eq!(desk.title(), "42. - HP-35 bundled - cordic35");
    }
}

/// Copies a link, and pastes it into a stranger's calculator.
fn send(desk: &mut Rig) -> (String, Rig) {
    let link = desk.copied(Command::CopyLink);
    let mut other = load_page(&Memory::mounted(), "");
    other.paste(&link);
    (link.replace(ADDRESS, ""), other)
}

#[test]
fn a_copied_link_is_plain_when_the_keys_tell_all_and_has_the_state_when_they_do_not() {
    let memory = Memory::mounted();
    let mut desk = load_page(&memory, "");
    desk.key_in("2.5 enter 12 * 15 +");
    let mut resumed = load_page(&memory, "");
    assert_eq!(send(&mut desk).0, "#keys=2.5+enter+12+%2A+15+%2B");

    resumed.key_in("tan");
    let (link, mut other) = send(&mut resumed);
    assert!(link.starts_with("#keys=tan&state="), "{link}");
    assert_eq!(other.copied(Command::Copy), "1");
}

#[test]
fn a_copied_link_drops_the_keys_before_a_clr_unless_they_make_a_difference() {
    for (model, keys, expected) in [
        ("hp35", "7 ln 2 sto clr 9 clr 30 tan", "#keys=30+tan"),
        ("hp35", "7 ln clr", "#keys=clr"),
        ("plus", "7 ln clr 30 tan", "#keys=30+tan&model=plus"),
    ] {
        let mut desk = load_page(&Memory::mounted(), &format!("model={model}"));
        desk.key_in(keys);
        assert_eq!(send(&mut desk).0, expected);
    }
    // On plus, the unit of angles and the last X outlast a CLR.
    for keys in ["rad+f+clx+1", "7+ln+f+clx+1"] {
        let mut desk = load_page(&Memory::mounted(), &format!("model=plus&keys={keys}"));
        assert!(send(&mut desk).0.contains("+f+clx+1"), "{keys}");
    }
    let mut desk = load_page(&Memory::mounted(), "keys=7+ln+clr+30+tan&at=120");
    assert_eq!(send(&mut desk).0, "#keys=30+tan&at=120");
}

#[test]
fn a_copied_link_opens_the_debugger_at_the_same_bit_time_even_after_an_edit() {
    for edit in [false, true] {
        let mut desk = load_page(&Memory::mounted(), "keys=30+tan&at=120");
        let debugger = &mut desk.session.machine.debugger;
        if edit {
            let edited =
                debugger.edit(|state| "01230000000000".parse().map(|m| state.registers.m = m));
            edited.unwrap();
        }
        debugger.go(Motion::Bits(3 * 56 + 22), Direction::Forward);
        let there = debugger.now().clone();
        let (link, other) = send(&mut desk);
        assert!(edit || link == "#keys=30+tan&at=123.22", "{link}");
        for desk in [desk, other] {
            let debugger = &desk.session.machine.debugger;
            assert_eq!((debugger.running(), desk.shows_debugger()), (None, true));
            assert_eq!(
                (debugger.now().state(), debugger.now().address()),
                (there.state(), there.address())
            );
            assert_eq!(debugger.now().time().bit(), 22);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), ..ProptestConfig::default() })]

    #[test]
    fn any_fragment_is_refused_or_comes_back_as_it_was_read(
        fragment in "((keys|at|rom|model|debug|state)=?(plus|[0-9+%.é*<-]{0,9})&?){0,3}",
    ) {
        if let Ok(Some(link)) = Link::parse(&fragment) {
            let again = Link::parse(&link.to_string()).unwrap().unwrap();
            prop_assert_eq!(again.to_string(), link.to_string());
            prop_assert_eq!(again.opens_debugger(), link.opens_debugger());
        }
    }
}
