//! The machine's values, each with the library's under it.

use cordic35_algorithms::{Quantity, Stage, Step};
use cordic35_probe::{Calculation, ComparedStep};
use egui::{Align, Align2, FontId, Rect, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, vec2};

use super::Method;
use crate::drawing::Ink;

const NAME_WIDTH: f32 = 98.0;
const NARROWEST_COLUMN: f32 = 112.0;
const LINE: f32 = 13.0;

/// Whether machine and library agree. Its colour is the key to the table's.
pub(super) fn verdict(ui: &mut Ui, calculation: &Calculation) {
    match calculation.first_difference() {
        _ if calculation.steps().is_empty() => ui.weak("takes no steps"),
        None => ui.colored_label(
            Ink::Green.on(ui.visuals()),
            "The library, in green, agrees at every step.",
        ),
        Some(index) => ui.colored_label(
            ui.visuals().error_fg_color,
            format!("The library, in red, differs from step {}.", index + 1),
        ),
    };
}

/// Returns the word time of the row that was clicked. `follow` scrolls the present one into view.
pub(super) fn show(
    ui: &mut Ui,
    method: Method,
    steps: &[ComparedStep],
    reached: usize,
    follow: bool,
) -> Option<u64> {
    let headings: &[(&str, usize)] = match method {
        Method::Rotation => &[("X", 0), ("Y", 1), ("remaining angle", 2)],
        Method::Vectoring => &[("X", 0), ("Y", 1), ("angle so far", 2)],
        Method::Root => &[("root", 0), ("remainder", 2)],
        _ => &[("product", 0), ("remainder or sum", 2)],
    };
    let (columns, others) = (headings.len() as f32, NAME_WIDTH + 8.0);
    ui.set_max_width(
        ui.available_width()
            .max(others + columns * NARROWEST_COLUMN),
    );
    let column_width = (ui.available_width() - others) / columns;
    let place = |row: Rect, column: usize| {
        row.left_top() + vec2(NAME_WIDTH + column as f32 * column_width, 1.0)
    };
    let (head, _) = ui.allocate_exact_size(vec2(ui.available_width(), LINE), Sense::hover());
    for (column, (heading, _)) in headings.iter().enumerate() {
        ui.painter().text(
            place(head, column),
            Align2::LEFT_TOP,
            heading,
            FontId::proportional(12.0),
            ui.visuals().text_color(),
        );
    }
    let mut clicked = None;
    ScrollArea::vertical()
        .auto_shrink(false)
        .animated(false)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (index, step) in steps.iter().enumerate() {
                let (row, response) = ui.allocate_exact_size(
                    vec2(ui.available_width(), 2.0 * LINE + 3.0),
                    Sense::click(),
                );
                let (name, present) = (name(index, step), index + 1 == reached);
                response.widget_info(|| {
                    WidgetInfo::selected(WidgetType::Button, true, present, name.replace('\n', " "))
                });
                if follow && index + 1 == reached.max(1) {
                    ui.scroll_to_rect(row, Some(Align::Center));
                }
                clicked = clicked.or(step.word.filter(|_| response.clicked()));
                let (mut painter, visuals) = (ui.painter().clone(), ui.visuals());
                if present {
                    painter.rect_filled(row, 2.0, visuals.selection.bg_fill.gamma_multiply(0.55));
                } else if response.hovered() || index % 2 == 0 {
                    painter.rect_filled(
                        row,
                        2.0,
                        visuals
                            .extreme_bg_color
                            .gamma_multiply(if response.hovered() { 1.0 } else { 0.5 }),
                    );
                }
                painter.set_opacity(if index < reached { 1.0 } else { 0.4 });
                let name_colour = if step.agrees() {
                    visuals.text_color()
                } else {
                    visuals.error_fg_color
                };
                painter.text(
                    row.left_top() + vec2(3.0, 1.0),
                    Align2::LEFT_TOP,
                    name,
                    FontId::proportional(11.5),
                    name_colour,
                );
                for (column, &(_, which)) in headings.iter().enumerate() {
                    let [machine, library] =
                        [step.machine, step.library].map(|step| value(step?, which));
                    let verdict = if machine.is_none() || machine == library {
                        Ink::Green.on(visuals)
                    } else {
                        visuals.error_fg_color
                    };
                    for (line, value, colour) in [
                        (0.0, machine, visuals.strong_text_color()),
                        (LINE, library, verdict),
                    ] {
                        let text = value.as_ref().map_or_else(String::new, Quantity::to_string);
                        painter.text(
                            place(row, column) + vec2(0.0, line),
                            Align2::LEFT_TOP,
                            text,
                            FontId::monospace(11.0),
                            colour,
                        );
                    }
                }
            }
        });
    clicked
}

fn value(step: Step, which: usize) -> Option<Quantity> {
    [step.x, step.y, step.z][which]
}

fn name(index: usize, compared: &ComparedStep) -> String {
    let Some(step) = compared.machine.or(compared.library) else {
        return String::new();
    };
    let mut name = format!("{}  {}\nj = {}", index + 1, step.stage, step.shift);
    if let Some(digit) = step.digit.filter(|_| step.stage == Stage::Digit) {
        name += &format!(", q = {digit}");
        let library = compared.library.and_then(|step| step.digit);
        name.extend(
            library
                .filter(|&other| other != digit)
                .map(|other| format!(" ≠ {other}")),
        );
    }
    name
}
