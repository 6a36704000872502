//! The algorithm view and the timeline's stages, driven as a user would.

use cordic35_calculator::{Setup, parse_script};
use cordic35_debugger::{Debugger, Direction, Motion};
use cordic35_panels::{AlgorithmPanel, Timeline, install_style};
use egui::vec2;
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

type Bench = Harness<'static, Debugger>;

/// Both, on a machine that has run `script` to its end.
fn bench(setup: Setup, script: &str, width: f32) -> Bench {
    let mut debugger = Debugger::new(setup);
    let keys = parse_script(debugger.setup().model(), script).unwrap();
    debugger.tap(&keys).unwrap();
    debugger.go(Motion::Continue, Direction::Forward);
    let (mut timeline, mut panel) = (Timeline::default(), AlgorithmPanel::default());
    let draw = move |ui: &mut egui::Ui, debugger: &mut Debugger| {
        timeline.ui(ui, debugger);
        panel.ui(ui, debugger);
    };
    let builder = Harness::builder().with_size([width, 480.0]);
    let mut harness = builder.build_ui_state(draw, debugger);
    install_style(&harness.ctx);
    harness.run();
    harness
}

fn place(bench: &Bench) -> String {
    bench.state().place_name(bench.state().now().address())
}

#[test]
fn rows_and_stages_lead_to_their_moments() {
    let mut bench = bench(Setup::bundled(), "30 tan", 500.0);
    bench.get_by_label("Digits [0, 5, 2, 5, 2]");
    bench.snapshot("algorithm_tan");
    bench
        .get_by_label("Step 6: q 2, r 0.0052561797468")
        .click_accesskit();
    bench.run();
    bench.get_by_label("Digits [0, 5, 2]");
    assert_eq!(place(&bench), "angle_digit");
    bench.get_by_label("Range reduction").click_accesskit();
    bench.run();
    assert_eq!(place(&bench), "radians_found");
}

#[test]
fn every_kind_of_function_ends_at_the_display() {
    for (script, label, shown) in [
        (
            "2 sqrt",
            "Digits [1, 4, 1, 4, 2, 1, 3, 5, 6, 2, 3]",
            "1.414213562",
        ),
        ("1 exp", "Digits [1, 3, 2, 1, 0, 2]", "2.718281828"),
        ("7 ln", "The multiple of ln 10", "1.945910149"),
        ("2 arc tan", "Digits [1, 3, 2, 2, 7]", "63.43494882"),
        (
            "12 enter 34 *",
            "Digits [0, 0, 0, 0, 0, 0, 0, 0, 4, 3]",
            "408.",
        ),
        (
            "1 enter 8 /",
            "Digits [1, 2, 5, 0, 0, 0, 0, 0, 0, 0]",
            ".125",
        ),
        ("1 enter 8 -", "Alignment", "-7."),
        (
            "0 ln",
            "The display blinks because a logarithm needs x above 0.",
            "0.",
        ),
    ] {
        let bench = bench(Setup::bundled(), script, 500.0);
        bench.get_by_label(label);
        bench.get_by_label_contains(&format!("display {shown}"));
        bench.get_by_label_contains("steps agree.");
    }
}

#[test]
fn a_narrow_view_gives_each_formula_a_line() {
    bench(Setup::bundled(), "1 exp", 360.0).snapshot("algorithm_exp");
}

#[test]
fn the_timeline_fits_the_last_calculation_and_gives_each_stage_room() {
    let mut bench = bench(Setup::bundled(), "7 ln 1 exp", 1040.0);
    (bench.state_mut()).go(Motion::Instructions(20_000), Direction::Forward);
    bench.step();
    let (strip, stages) = (
        bench.get_by_label("Timeline").rect(),
        bench.state_mut().stages(),
    );
    let mut points_on = vec![0; stages.len()];
    for x in (0..strip.width() as usize).step_by(10) {
        let place = strip.left_center() + vec2(x as f32, 0.0);
        bench.drag_at(place);
        bench.step();
        let word = bench.state().now().time().word();
        for (points, stage) in points_on.iter_mut().zip(stages.iter()) {
            *points += 10 * usize::from(stage.words.as_ref().unwrap().contains(&word));
        }
    }
    assert!(
        points_on.iter().all(|&points| points >= 40),
        "{points_on:?}"
    );
}

#[test]
fn the_timeline_names_the_stage_under_the_pointer() {
    let mut bench = bench(Setup::bundled(), "3 tan", 900.0);
    let words = bench.state_mut().stages()[0].words.clone().unwrap();
    bench.hover_at(bench.get_by_label("Timeline").rect().left_center() + vec2(80.0, 0.0));
    bench.run_steps(8);
    bench.get_by_label(&format!("Degrees to radians: {} words", words.count()));
}
