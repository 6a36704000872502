//! Error against steps, on a logarithmic scale.

use egui::{Color32, Ui};
use egui_plot::{Corner, Legend, Line, Plot, Points, VLine};

/// Errors smaller than a float can tell are drawn here.
const FLOOR: f64 = 1e-16;

pub(crate) struct Curve<'a> {
    pub(crate) name: &'a str,
    pub(crate) colour: Color32,
    /// The error after one step, two steps, and so on.
    pub(crate) errors: &'a [f64],
}

/// Draws the curves, and marks each at `steps`.
pub(crate) fn show(ui: &mut Ui, curves: &[Curve<'_>], steps: u32) {
    let marker = ui.visuals().weak_text_color();
    let many = curves.iter().any(|curve| curve.errors.len() > 20);
    let ticks = if many {
        [10.0, 20.0, 100.0]
    } else {
        [1.0, 2.0, 10.0]
    };
    Plot::new("convergence")
        .legend(Legend::default().position(Corner::RightTop))
        .x_axis_label("steps")
        .y_axis_formatter(|mark, _| {
            if mark.value.fract() == 0.0 {
                format!("1e{}", mark.value)
            } else {
                String::new()
            }
        })
        .y_axis_min_width(36.0)
        .y_grid_spacer(egui_plot::uniform_grid_spacer(|_| [2.0, 4.0, 16.0]))
        .x_grid_spacer(egui_plot::uniform_grid_spacer(move |_| ticks))
        .grid_spacing(4.0..=120.0)
        .grid_color(marker.gamma_multiply(0.4))
        .include_y(0.0)
        .include_y(FLOOR.log10())
        .show_x(false)
        .show_y(false)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .show(ui, |plot| {
            plot.vline(VLine::new("", steps).color(marker));
            for curve in curves {
                let points: Vec<_> = (1..)
                    .zip(curve.errors)
                    .map(|(step, error)| [f64::from(step), error.max(FLOOR).log10()])
                    .collect();
                if let Some(&point) = points.iter().take(steps as usize).next_back() {
                    plot.points(
                        Points::new(curve.name, point)
                            .radius(4.0)
                            .color(curve.colour),
                    );
                }
                plot.line(Line::new(curve.name, points).width(1.5).color(curve.colour));
            }
        });
}
