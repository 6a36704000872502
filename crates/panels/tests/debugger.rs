//! The debugger's panels on the bundled firmware, driven as a user would.

use cordic35_calculator::{Model, Setup, parse_script};
use cordic35_debugger::{Debugger, Direction, Listing, Motion, Stop};
use cordic35_panels::{
    AlgorithmPanel, AnalyserPanel, BreakpointPanel, RegisterPanel, SourcePanel, Timeline,
    install_style, run_controls,
};
use egui::accesskit::Role;
use egui::{Key, Modifiers, Rect, Ui, UiBuilder, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

type Bench = Harness<'static, Debugger>;

/// A panel on a machine that has run `script` up to `place`, or to its end.
fn bench(
    script: &str,
    place: Option<&str>,
    mut panel: impl FnMut(&mut Ui, &mut Debugger) + 'static,
) -> Bench {
    let mut debugger = Debugger::new(Setup::bundled());
    debugger
        .tap(&parse_script(debugger.setup().model(), script).unwrap())
        .unwrap();
    let address = place.map(|label| debugger.setup().program().symbols().address(label).unwrap());
    debugger.go(
        address.map_or(Motion::Continue, Motion::To),
        Direction::Forward,
    );
    let draw = move |ui: &mut Ui, debugger: &mut Debugger| {
        panel(ui, debugger);
        debugger.advance(1_000_000, None);
    };
    let mut harness = Harness::builder()
        .with_size([500.0, 440.0])
        .build_ui_state(draw, debugger);
    install_style(&harness.ctx);
    harness.run();
    harness
}

fn click(bench: &mut Bench, label: &str) {
    bench.get_by_label(label).click();
    bench.run();
}

fn enter(bench: &mut Bench, label: &str, text: &str) {
    bench.get_by_role_and_label(Role::TextInput, label).focus();
    bench.run();
    bench.key_press_modifiers(Modifiers::COMMAND, Key::A);
    bench
        .get_by_role_and_label(Role::TextInput, label)
        .type_text(text);
    bench.run();
    bench.key_press(Key::Enter);
    bench.run();
}

fn place(bench: &Bench) -> String {
    bench.state().place_name(bench.state().now().address())
}

fn snapshot(bench: &mut Bench, name: &str) {
    bench.remove_cursor();
    bench.run();
    bench.snapshot(name);
}

#[test]
fn every_step_has_a_button_and_a_shortcut_both_ways() {
    let mut bench = bench("2 ln", Some("ln_try"), run_controls);
    let start = bench.state().now().time().0;
    for (forward, backward, key, bits) in [
        ("Step one bit time", "Back one bit time", Key::F6, 1),
        ("Step one digit time", "Back one digit time", Key::F7, 4),
        ("Step one instruction", "Back one instruction", Key::F8, 56),
        (
            "Step over a subroutine",
            "Back over a subroutine",
            Key::F10,
            8 * 56,
        ),
        (
            "Run until a return",
            "Back to the last jsb",
            Key::F11,
            8 * 56,
        ),
    ] {
        let mut times = Vec::new();
        for (label, modifiers) in [(forward, Modifiers::NONE), (backward, Modifiers::SHIFT)] {
            click(&mut bench, label);
            times.push(bench.state().now().time().0 - start);
            bench.key_press_modifiers(
                if modifiers.shift {
                    Modifiers::NONE
                } else {
                    Modifiers::SHIFT
                },
                key,
            );
            bench.run();
            times.push(bench.state().now().time().0 - start);
            bench.key_press_modifiers(modifiers, key);
            bench.run();
        }
        assert_eq!(times, [bits, 0, 0, bits], "{forward}");
    }
    click(&mut bench, "Back to the last key read");
    assert_eq!(
        Some(bench.state().now().time()),
        bench.state().key_marks().last().map(|mark| mark.time)
    );
    click(&mut bench, "Run backwards");
    bench.get_by_label("Nothing earlier is recorded");
    click(&mut bench, "Run");
    click(&mut bench, "Pause");
    assert_eq!(
        (bench.state().running(), bench.state().now().time().bit()),
        (None, 0)
    );
}

#[test]
fn the_two_directions_of_a_step_share_a_row_at_any_width() {
    let mut bench = bench("", None, run_controls);
    for width in (200..600).step_by(20) {
        bench.set_size(vec2(width as f32, 200.0));
        bench.run();
        for step in ["one bit time", "one digit time", "one instruction"] {
            let [back, forward] =
                ["Back", "Step"].map(|way| bench.get_by_label(&format!("{way} {step}")).rect());
            assert!(back.right() <= forward.left(), "{step} at {width}");
        }
    }
}

#[test]
fn the_registers_of_a_later_board_show_its_storage_group_and_switch() {
    let source = "delayed select group 1\n nop\n .rom 8\n nop\n nop\n\
                  c + 1 -> c[m]\n c -> data\ntop: go to top";
    let program = cordic35_microcode::assemble_text("board.asm", source).unwrap();
    let mut panel = RegisterPanel::default();
    let mut bench = bench("", None, move |ui, debugger| panel.ui(ui, debugger));
    let setup = Setup::new(Some(program), Model::builtin("hp55")).unwrap();
    bench.state_mut().load(setup);
    (bench.state_mut()).go(Motion::Instructions(4), Direction::Forward);
    bench.run();
    for label in [
        "R0 = 00000000001000",
        "R29 =",
        "group 1, ROM 0",
        "switch at RUN",
    ] {
        bench.get_by_label_contains(label);
    }
    snapshot(&mut bench, "registers_hp55");
    bench.set_size(vec2(390.0, 440.0));
    snapshot(&mut bench, "registers_phone");
}

#[test]
fn the_hp65s_flags_are_shown_and_edited() {
    let program = cordic35_microcode::assemble_text("idle.asm", "top: go to top").unwrap();
    let mut panel = RegisterPanel::default();
    let mut bench = bench("", None, move |ui, debugger| panel.ui(ui, debugger));
    assert!(bench.query_by_label("f3").is_none());
    (bench.state_mut()).load(Setup::new(Some(program), Model::builtin("hp65")).unwrap());
    bench.run();
    bench.get_by_label_contains("step 0");
    click(&mut bench, "f3");
    assert_eq!(
        bench.state().now().state().program.unwrap().flags & 0b1111,
        0b1000
    );
}

#[test]
fn the_timeline_is_dragged_through_time() {
    let mut timeline = Timeline::default();
    let mut bench = bench("30 tan", None, move |ui, debugger| {
        timeline.ui(ui, debugger);
    });
    click(&mut bench, "All");
    let (strip, end) = (
        bench.get_by_label("Timeline").rect(),
        bench.state().now().clone(),
    );
    bench.drag_at(strip.center() + vec2(40.0, 0.0));
    bench.run();
    bench.hover_at(strip.center());
    bench.run();
    assert!(
        bench
            .state()
            .now()
            .time()
            .word()
            .abs_diff(end.time().word() / 2)
            <= 1
    );
    bench.hover_at(strip.right_center());
    bench.run();
    assert_eq!(bench.state().now().state(), end.state());
}

#[test]
fn the_source_follows_branches_finds_text_and_sets_breakpoints() {
    let mut panel = SourcePanel::default();
    let mut bench = bench("30 tan", Some("rotate_x"), move |ui, debugger| {
        panel.ui(ui, debugger, None);
    });
    bench.get_by_label_contains("Take B from A, in the digits from P, now 12");
    let here = bench.state().now().address();
    click(&mut bench, &format!("Breakpoint at {here}"));
    assert_eq!(bench.state().breakpoints()[0].address(), Some(here));
    snapshot(&mut bench, "source");
    click(&mut bench, &format!("Breakpoint at {here}"));
    click(&mut bench, "Follow shift_twice_j");
    bench.get_by_label("twice_more:");
    click(&mut bench, "Back");
    assert!(bench.query_by_label("twice_more:").is_none());
    enter(&mut bench, "Search", "VECTOR_FOUND:");
    click(&mut bench, "Run to line");
    assert_eq!(place(&bench), "vector_found");
}

#[test]
fn the_source_opens_where_a_running_machine_comes_to_rest() {
    let (mut panel, mut debugger) = (SourcePanel::default(), Debugger::new(Setup::bundled()));
    debugger.run_free();
    let mut bench = Harness::new_ui(move |ui| {
        panel.ui(ui, &mut debugger, None);
        debugger.advance(3000, None);
    });
    bench.run_steps(20);
    bench.get_by_label("idle:");
}

#[test]
fn narrow_panels_stay_within_their_width() {
    let (mut source, mut registers) = (SourcePanel::default(), RegisterPanel::default());
    let (mut algorithm, mut analyser) = (AlgorithmPanel::default(), AnalyserPanel::default());
    let mut breakpoints = BreakpointPanel::default();
    bench("30 tan", None, move |ui, debugger| {
        for panel in 0..6 {
            let room = Rect::from_min_size(ui.max_rect().min, vec2(320.0, 400.0));
            let ui = &mut ui.new_child(UiBuilder::new().id_salt(panel).max_rect(room));
            match panel {
                0 => source.ui(ui, debugger, None),
                1 => registers.ui(ui, debugger),
                2 => algorithm.ui(ui, debugger),
                3 => _ = analyser.ui(ui, debugger),
                4 => breakpoints.ui(ui, debugger),
                _ => run_controls(ui, debugger),
            }
            assert!(ui.min_rect().right() <= room.right(), "panel {panel}");
        }
    });
}

#[test]
fn a_fault_is_shown_under_its_line() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::create_dir_all(folder).unwrap();
    let path = folder.join("fault.asm");
    std::fs::write(
        &path,
        format!("{}go to nowhere\n", "; filler\n".repeat(200)),
    )
    .unwrap();
    let faults = Listing::of_faults(&cordic35_microcode::assemble(&path).unwrap_err());
    let mut panel = SourcePanel::default();
    let bench = bench("", None, move |ui, debugger| {
        panel.ui(ui, debugger, Some(&faults));
    });
    let line = bench.get_by_label("go to nowhere").rect();
    assert_eq!(
        bench.get_by_label_contains("`nowhere`").rect().top(),
        line.bottom()
    );
}

#[test]
fn registers_and_flags_are_edited_and_the_adder_is_shown() {
    let mut panel = RegisterPanel::default();
    let mut bench = bench("30 tan", Some("rotate_x"), move |ui, debugger| {
        panel.ui(ui, debugger);
    });
    bench.state_mut().go(Motion::Bits(7), Direction::Forward);
    bench.run();
    bench.get_by_label("digit 1, T4 1 - 0 - 1 gives 0 borrow 0, digit 4");
    snapshot(&mut bench, "registers");
    bench.get_by_label("M = 00000000000000").click_accesskit();
    bench.run();
    enter(&mut bench, "M", "nonsense");
    enter(&mut bench, "M", "-1.5e3");
    bench.get_by_label("M = 91500000000003");
    let status = bench.state().now().state().status;
    click(&mut bench, "s7");
    click(&mut bench, "carry");
    let state = bench.state().now().state();
    assert_eq!((state.status, state.carry), (status | 1 << 7, true));
}

#[test]
fn digits_are_typed_over_where_they_stand() {
    let mut panel = RegisterPanel::default();
    let mut bench = bench("", None, move |ui, debugger| panel.ui(ui, debugger));
    let row = bench.get_by_label("M = 00000000000000").rect();
    // The second cell is digit 12.
    let cell = row.left_center() + vec2(74.0, 0.0);
    bench.hover_at(cell);
    bench.drag_at(cell);
    bench.drop_at(cell);
    bench.run();
    for (text, key) in [("4", Key::ArrowRight), ("z7", Key::Escape)] {
        bench.get_by_label("New digit of M").type_text(text);
        bench.run();
        bench.key_press(key);
        bench.run();
    }
    bench.get_by_label("M = 04070000000000");
    assert!(bench.query_by_label("New digit of M").is_none());
}

#[test]
fn the_registers_fit_their_height_and_squeeze_into_less() {
    for height in [RegisterPanel::HEIGHT, RegisterPanel::HEIGHT - 25.0] {
        let (mut panel, (bottom, room_ends)) =
            (RegisterPanel::default(), std::sync::mpsc::channel());
        let bench = bench("", None, move |ui, debugger| {
            let room = Rect::from_min_size(ui.max_rect().min, vec2(480.0, height));
            panel.ui(&mut ui.new_child(UiBuilder::new().max_rect(room)), debugger);
            bottom.send(room.bottom()).unwrap();
        });
        let last_row = bench.get_by_label("display").rect().bottom();
        assert!(
            last_row <= room_ends.recv().unwrap(),
            "{height}: {last_row}"
        );
    }
}

#[test]
fn an_address_is_named_and_commented_in_the_source() {
    let mut panel = SourcePanel::default();
    let mut bench = bench("30 tan", Some("rotate_x"), move |ui, debugger| {
        panel.ui(ui, debugger, None);
    });
    let here = bench.state().now().address();
    enter(&mut bench, "Search", &here.to_string());
    click(&mut bench, "Name…");
    enter(&mut bench, "Name", "rotate");
    bench.get_by_label_contains("is the name of");
    enter(&mut bench, "Name", "new_x");
    bench.get_by_label("new_x:");
    click(&mut bench, "Name…");
    bench.key_press(Key::Tab);
    bench.run();
    assert!(
        bench
            .get_by_role_and_label(Role::TextInput, "Comment")
            .is_focused()
    );
    enter(&mut bench, "Comment", "X shrinks here");
    bench.get_by_label("Purpose: X shrinks here");
    let file = bench.state_mut().take_symbol_file().unwrap();
    assert!(
        file.contains("new_x") && file.contains("X shrinks here"),
        "{file}"
    );
}

#[test]
fn a_bad_condition_is_pointed_at_and_a_good_one_stops_the_machine() {
    let mut panel = BreakpointPanel::default();
    let mut bench = bench("30 tan", Some("rotation"), move |ui, debugger| {
        panel.ui(ui, debugger);
    });
    enter(&mut bench, "Break", "rotate if c[z] == 1");
    bench.get_by_label_contains("c[z] == 1\n    ^");
    enter(&mut bench, "Break", "rotate if c[s] == 1");
    enter(&mut bench, "Watch", "m[x]");
    assert!(matches!(
        bench.state_mut().go(Motion::Continue, Direction::Forward),
        Stop::Breakpoint(_)
    ));
    assert_eq!(
        (
            place(&bench),
            bench.state().now().state().registers.c.digit(13)
        ),
        ("rotate".into(), 1)
    );
    click(&mut bench, "Remove 1");
    click(&mut bench, "2 when m[x] changes");
    assert!(matches!(bench.state().breakpoints(), [watch] if !watch.enabled));
}

#[test]
fn the_analyser_seeks_on_a_click_and_exports_what_is_in_view() {
    let (mut panel, (export, exported)) = (AnalyserPanel::default(), std::sync::mpsc::channel());
    let draw = move |ui: &mut Ui, debugger: &mut Debugger| {
        panel
            .ui(ui, debugger)
            .into_iter()
            .for_each(|words| export.send(words).unwrap());
    };
    let mut bench = bench("30 tan", Some("rotate_x"), draw);
    snapshot(&mut bench, "analyser");
    let now = bench.state().now().time();
    click(&mut bench, "Export VCD…");
    assert_eq!(exported.try_recv(), Ok(now.word() - 2..now.word() + 2));
    // The picture's middle lies half the names' width before the present moment.
    click(&mut bench, "Waveforms");
    assert!((8..12).contains(&(now.0 - bench.state().now().time().0)));
}
