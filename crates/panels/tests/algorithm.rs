//! The algorithm view, on steps made up here with the shape of the machine's.

use cordic35_algorithms::{Quantity, Stage, Step};
use cordic35_panels::{AlgorithmPanel, Calculation, CalculationKind, ComparedStep};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

fn step(stage: Stage, shift: u32, digit: Option<i8>, values: [Option<i128>; 3]) -> ComparedStep {
    let [x, y, z] = values.map(|value| value.map(|units| Quantity::decimal(units, -12)));
    let machine = Step {
        stage,
        shift,
        digit,
        x,
        y,
        z,
    };
    ComparedStep {
        machine,
        library: Some(machine),
    }
}

/// Breaks `value` into digits by the constants `constant(10^-j)`.
fn pseudo_divide(value: f64, constant: fn(f64) -> f64) -> Vec<ComparedStep> {
    let mut rest = (value * 1e12) as i128;
    let digits = (0..5).map(|j| {
        let part = (constant(10_f64.powi(-j)) * 1e12) as i128;
        let digit = (rest / part) as i8;
        rest %= part;
        step(
            Stage::Digit,
            j as u32,
            Some(digit),
            [None, None, Some(rest)],
        )
    });
    digits.collect()
}

fn tan_30() -> Vec<ComparedStep> {
    let mut steps = pseudo_divide(30_f64.to_radians(), f64::atan);
    let (mut x, mut y) = (
        10_i128.pow(12),
        (steps[4].machine.z.unwrap().to_f64() * 1e12) as i128,
    );
    for index in (0..5).rev() {
        let Step { shift, digit, .. } = steps[index].machine;
        for _ in 0..digit.unwrap() {
            (x, y) = (x - y / 10_i128.pow(shift), y + x / 10_i128.pow(shift));
            steps.push(step(Stage::Rotation, shift, None, [Some(x), Some(y), None]));
        }
    }
    steps
}

/// The state is the number of steps reached, which a click moves as the debugger would.
fn view(
    title: &'static str,
    kind: CalculationKind,
    steps: Vec<ComparedStep>,
) -> Harness<'static, usize> {
    let (mut panel, all) = (AlgorithmPanel::default(), steps.len());
    let draw = move |ui: &mut egui::Ui, reached: &mut usize| {
        let calculation = Calculation {
            title,
            kind,
            steps: &steps,
            reached: *reached,
        };
        if let Some(index) = panel.ui(ui, Some(calculation)) {
            *reached = index + 1;
        }
    };
    let mut harness = Harness::builder()
        .with_size([520.0, 400.0])
        .build_ui_state(draw, all);
    harness.run();
    harness
}

#[test]
fn a_tangent_shows_its_digits_and_its_vector() {
    let mut harness = view("tan 30", CalculationKind::Rotation, tan_30());
    assert!(harness.query_by_label("Digits [0, 5, 2, 5, 2]").is_some());
    harness.snapshot("algorithm_tan");
}

#[test]
fn clicking_a_row_goes_to_its_step_and_a_difference_is_marked() {
    let mut steps = pseudo_divide(1.0, f64::ln_1p);
    steps[3].library.as_mut().unwrap().z = Some(Quantity::decimal(7, -4));
    let mut harness = view("e^1", CalculationKind::Exponential, steps);
    harness.get_by_label("0.0007 ≠").click();
    harness.run();
    assert_eq!(*harness.state(), 4);
    harness.snapshot("algorithm_exp");
    harness.get_by_label("3  digit j=2: 2").click();
    harness.run();
    assert!(harness.query_by_label("Digits [1, 3, 2]").is_some());
}
