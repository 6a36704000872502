//! The table of results: each method's, the emulated calculator's, and the host's.

use cordic35_algorithms::decimal::Number;
use cordic35_calculator::{Script, Setup};
use egui::{Grid, RichText, Ui};

use super::experiment::Trial;

/// The emulated calculator's sine and cosine. Each is `None` if the microcode gives no number.
pub(super) type SineAndCosine = [Option<Number>; 2];

pub(super) fn ask_calculator(setup: &Setup, degrees: Number) -> SineAndCosine {
    ["sin", "cos"].map(|function| {
        let mut calculator = setup.word_calculator();
        calculator.queue(&Script::of_number(setup.model(), degrees).ok()?);
        let function = Script::parse(setup.model(), function).ok()?;
        let outcome = calculator.run_script(&function).ok()?;
        setup
            .x(&outcome.state)
            .filter(|_| !outcome.blinking)?
            .number()
    })
}

pub(super) fn show(
    ui: &mut Ui,
    trials: &[Trial],
    (name, calculator): (&str, SineAndCosine),
    degrees: f64,
) {
    let (sin, cos) = degrees.to_radians().sin_cos();
    let row = |ui: &mut Ui, name: RichText, cells: [String; 3]| {
        ui.label(name);
        cells.into_iter().for_each(|cell| _ = ui.monospace(cell));
        ui.end_row();
    };
    let twelve = |value: f64| format!("{value:+.12}");
    let narrow = ui.available_width() < super::SIDE_BY_SIDE_WIDTH;
    if narrow {
        for font in ui.style_mut().text_styles.values_mut() {
            font.size *= 0.85;
        }
    }
    Grid::new("answers")
        .striped(true)
        .spacing([if narrow { 8.0 } else { 20.0 }, 1.0])
        .min_row_height(16.0)
        .show(ui, |ui| {
            for heading in ["", "sine", "cosine", "error"] {
                ui.strong(heading);
            }
            ui.end_row();
            for Trial {
                method,
                result,
                error,
                ..
            } in trials
            {
                let name = RichText::new(format!("{} result", method.name()))
                    .color(method.ink().on(ui.visuals()));
                row(
                    ui,
                    name,
                    [twelve(result.y), twelve(result.x), format!("{error:.1e}")],
                );
            }
            let signed = |number: Number| {
                format!(
                    "{}{}",
                    if number.to_f64() < 0.0 { "" } else { "+" },
                    number.plain()
                )
            };
            let [sine, cosine] =
                calculator.map(|number| number.map_or_else(|| "no answer".to_owned(), signed));
            let error = calculator[0]
                .zip(calculator[1])
                .map(|(y, x)| f64::hypot(x.to_f64() - cos, y.to_f64() - sin));
            let error = error.map_or_else(String::new, |error| format!("{error:.1e}"));
            row(
                ui,
                RichText::new(format!("Emulated {name}")).strong(),
                [sine, cosine, error],
            );
            row(
                ui,
                "Floating point".into(),
                [twelve(sin), twelve(cos), String::new()],
            );
        });
}
