//! Error against argument. Points are kept on a fixed grid, so any number of them fits.

use std::collections::BTreeSet;

use plotters::prelude::*;

const COLUMNS: f64 = 400.0;
/// Grid rows from 0 to 1 count, and in each power of ten beyond.
const ROWS_PER_TICK: f64 = 20.0;
/// Errors from 1e14 counts up are drawn at the edge.
const TICKS: f64 = 15.0;
const INK: RGBColor = RGBColor(196, 40, 28);

#[derive(Clone, Debug)]
pub(super) struct Plot {
    /// The X axis is the argument's power of ten, not the argument.
    logarithmic: bool,
    ends: [f64; 2],
    cells: BTreeSet<(i16, i16)>,
}

impl Plot {
    /// With no `ends`, the arguments may have any size.
    pub(super) fn new(ends: Option<[f64; 2]>) -> Self {
        let widen = |[low, high]: [f64; 2]| {
            let margin = if low < high {
                0.0
            } else {
                low.abs().max(1e-99)
            };
            [low - margin, high + margin]
        };
        Self {
            logarithmic: ends.is_none(),
            ends: ends.map_or([-100.0, 100.0], widen),
            cells: BTreeSet::new(),
        }
    }

    pub(super) fn add(&mut self, x: f64, error: f64) {
        let [low, high] = self.ends;
        let along = if self.logarithmic { x.abs().log10() } else { x };
        let column = ((along - low) / (high - low)).clamp(0.0, 1.0) * COLUMNS;
        let height = match error.abs() {
            small @ ..1.0 => small,
            large => (1.0 + large.log10()).min(TICKS),
        };
        let row = height.copysign(error) * ROWS_PER_TICK;
        self.cells
            .insert((column.round() as i16, row.round() as i16));
    }

    pub(super) fn svg(&self, keys: &str) -> String {
        let mut svg = String::new();
        self.draw(keys, &mut svg)
            .expect("drawing into a string cannot fail");
        svg
    }

    fn draw(&self, keys: &str, svg: &mut String) -> Result<(), Box<dyn std::error::Error>> {
        let [low, high] = self.ends;
        let rows = self.cells.iter().map(|(_, row)| f64::from(row.abs()));
        let reach = (rows.fold(1.0, f64::max) / ROWS_PER_TICK).ceil();
        let page = SVGBackend::with_string(svg, (900, 480)).into_drawing_area();
        page.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&page)
            .caption(format!("The error of {keys}"), ("sans-serif", 24))
            .margin(20)
            .x_label_area_size(44)
            .y_label_area_size(64)
            .build_cartesian_2d(low..high, -reach..reach)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .y_labels(2 * reach as usize + 1)
            .label_style(("sans-serif", 15))
            .x_desc(if self.logarithmic {
                "size of the argument"
            } else {
                "argument"
            })
            .y_desc("counts of the tenth digit")
            .x_label_formatter(&|&x| match x.abs() {
                _ if self.logarithmic => format!("1e{x:.0}"),
                0.0 | 1e-4..1e7 => ((x * 1e9).round() / 1e9).to_string(),
                _ => format!("{x:.2e}"),
            })
            .y_label_formatter(&|&tick| match tick.abs() {
                ..=1.0 => tick.to_string(),
                ..=4.0 => 10f64.powf(tick.abs() - 1.0).copysign(tick).to_string(),
                size => format!("{}e{}", tick.signum(), size - 1.0),
            })
            .draw()?;
        let circle = |&(column, row): &(i16, i16), radius, style| {
            let x = low + f64::from(column) / COLUMNS * (high - low);
            Circle::new((x, f64::from(row) / ROWS_PER_TICK), radius, style)
        };
        chart.draw_series(
            self.cells
                .iter()
                .map(|cell| circle(cell, 2, INK.mix(0.6).filled())),
        )?;
        let worst = self.cells.iter().max_by_key(|(_, row)| row.abs());
        chart.draw_series(worst.map(|cell| circle(cell, 8, INK.stroke_width(2))))?;
        Ok(page.present()?)
    }
}
