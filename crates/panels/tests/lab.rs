//! The lab panel, driven as a user would.

use cordic35_calculator::{Model, Setup};
use cordic35_panels::{LabPanel, install_style};
use egui::{Vec2, vec2};
use egui_kittest::kittest::Queryable;
use egui_kittest::{Harness, SnapshotResults};

const SMALL: Vec2 = vec2(520.0, 440.0);

fn lab(size: Vec2) -> Harness<'static> {
    lab_on(Setup::bundled(), size)
}

fn lab_on(setup: Setup, size: Vec2) -> Harness<'static> {
    let mut panel = LabPanel::default();
    let mut harness = Harness::builder()
        .with_size(size)
        .build_ui(move |ui| panel.ui(ui, &setup));
    install_style(&harness.ctx);
    harness.run();
    harness
}

fn click(harness: &mut Harness<'_>, label: &str) {
    harness.get_by_label(label).click();
    harness.run_steps(3);
}

#[test]
fn dragging_on_the_plot_sets_the_angle() {
    let mut harness = lab(SMALL);
    let centre = harness.get_by_label("Vector plot").rect().center();
    harness.drag_at(centre + vec2(50.0, 0.0));
    harness.run();
    harness.hover_at(centre + vec2(-50.0, 50.0));
    harness.run();
    assert_eq!(harness.query_all_by_label("-0.707106781187").count(), 2);
    harness.get_by_label("-0.7071067809");
}

#[test]
fn the_calculators_answer_is_read_where_its_model_keeps_x() {
    // On this model, X is the negative of what C holds.
    let file = include_str!("../../../assets/models/hp35.ron").replacen(
        "roms:",
        "x: (register: M, after: \"chs sto\"), roms:",
        1,
    );
    let setup = Setup::new(None, Some(Model::from_ron("m", &file).unwrap())).unwrap();
    lab_on(setup, SMALL).get_by_label_contains("-0.809016");
}

#[test]
fn the_table_lists_the_chosen_algorithms_steps() {
    let mut harness = lab(SMALL);
    click(&mut harness, "Steps");
    assert!(harness.query_by_label("+9830").is_none());
    click(&mut harness, "16-bit");
    assert!(harness.query_by_label("+9830").is_some());
    harness.snapshot("lab_steps");
}

#[test]
fn the_hexagon_turns_only_when_asked_and_shown() {
    let idle = |harness: &mut Harness<'_>| {
        harness.run_steps(8);
        !harness.ctx.has_requested_repaint()
    };
    let mut harness = lab(SMALL);
    click(&mut harness, "Hexagon");
    assert!(idle(&mut harness));
    harness.snapshot("lab_hexagon");
    click(&mut harness, "Turn");
    assert!(!idle(&mut harness));
    assert!(harness.query_by_label("0 units").is_none());
    click(&mut harness, "Error");
    assert!(idle(&mut harness));
}

#[test]
fn the_panel_fits_small_and_large_tabs_and_a_phone() {
    let mut snapshots = SnapshotResults::new();
    for (size, name) in [
        (SMALL, "lab_small"),
        (vec2(860.0, 540.0), "lab_large"),
        (vec2(390.0, 680.0), "lab_phone"),
    ] {
        let mut harness = lab(size);
        assert!(harness.get_by_label("error").rect().right() <= size.x);
        assert!(harness.get_by_label("Floating point").rect().bottom() <= size.y);
        snapshots.add(harness.try_snapshot(name));
    }
}
