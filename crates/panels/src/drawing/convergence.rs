//! Error against steps, on a logarithmic scale.

use egui::{Color32, RichText, Ui};
use egui_plot::{Line, Plot, Points, VLine};

/// The least error that is drawn. A float cannot tell smaller ones apart.
const FLOOR: f64 = 1e-16;

/// In less height than this, the axis's name would take the room of the curves.
const LOW_PLOT: f32 = 140.0;

pub(crate) struct Curve<'a> {
    pub(crate) name: &'a str,
    pub(crate) colour: Color32,
    /// The error after one step, two steps, and so on.
    pub(crate) errors: &'a [f64],
}

/// Draws the curves, and marks each at `steps`. The legend stands above the plot, so that it
/// covers none of it. The scale reaches down to `least`.
pub(crate) fn show(ui: &mut Ui, curves: &[Curve<'_>], steps: u32, least: f64) {
    let marker = ui.visuals().weak_text_color();
    let many = curves.iter().any(|curve| curve.errors.len() > 20);
    let ticks = if many {
        [10.0, 20.0, 100.0]
    } else {
        [1.0, 2.0, 10.0]
    };
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().interact_size.y = 12.0;
        for curve in curves {
            let name = RichText::new(format!("— {}", curve.name)).size(11.0);
            ui.label(name.color(curve.colour));
        }
    });
    let axis_name = if ui.available_height() < LOW_PLOT {
        ""
    } else {
        "steps"
    };
    Plot::new("convergence")
        .x_axis_label(axis_name)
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
        .include_y(least.max(FLOOR).log10())
        .include_x(1.0)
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
