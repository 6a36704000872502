//! The table: each stage's heading, then its rows, with the machine's values beside the library's.

use std::sync::Arc;

use cordic35_probe::{SheetLine, SheetRow, SheetStage};
use egui::text::LayoutJob;
use egui::{
    Align, Align2, Color32, FontId, Galley, Rect, RichText, ScrollArea, Sense, Ui, WidgetInfo,
    WidgetType, pos2, vec2,
};

use super::stage_colour;
use crate::drawing::Ink;
use crate::lettering::with_clear_pi;

/// The room at the left for a row's number and decade.
const MARGIN: f32 = 46.0;
const GAP: f32 = 8.0;
const LINE: f32 = 13.0;
const VALUE_FONT: FontId = FontId::monospace(10.5);
const TEXT_FONT: FontId = FontId::proportional(11.5);

/// Where things go across a row, from its left edge.
#[derive(Clone, Copy)]
struct Columns {
    /// The room for a formula on a line of its own.
    full_width: f32,
    /// Where the machine's value starts, and where the library's does.
    values: [f32; 2],
}

impl Columns {
    fn fitting(ui: &Ui, stages: &[SheetStage]) -> Self {
        let lines = stages
            .iter()
            .flat_map(|stage| &stage.rows)
            .flat_map(|row| &row.lines);
        let values = lines
            .flat_map(|line| [&line.machine, &line.expected])
            .flatten();
        let characters = values.map(String::len).fold(10, usize::max);
        let digit = ui.fonts_mut(|fonts| fonts.glyph_width(&VALUE_FONT, '0'));
        let (width, value) = (ui.available_width(), characters as f32 * digit + GAP);
        let first = (width - 2.0 * value).max(0.0);
        Self {
            full_width: width - MARGIN - GAP,
            values: [first, first + value],
        }
    }
}

/// Draws the table, and returns the word time of any row or heading that was clicked.
/// `follow` scrolls the present row into view.
pub(super) fn show(
    ui: &mut Ui,
    stages: &[SheetStage],
    reached: usize,
    follow: bool,
) -> Option<u64> {
    let columns = Columns::fitting(ui, stages);
    let (head, _) = ui.allocate_exact_size(vec2(ui.available_width(), LINE), Sense::hover());
    let inks = [
        ui.visuals().strong_text_color(),
        Ink::Green.on(ui.visuals()),
    ];
    for ((heading, x), ink) in ["microcode", "library"]
        .iter()
        .zip(columns.values)
        .zip(inks)
    {
        let place = head.left_top() + vec2(x, 0.0);
        (ui.painter()).text(place, Align2::LEFT_TOP, heading, TEXT_FONT, ink);
    }
    let mut clicked = None;
    let table = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (index, stage) in stages.iter().enumerate() {
            if follow && reached == 0 && index == 0 {
                ui.scroll_to_cursor(Some(Align::TOP));
            }
            clicked = clicked.or(heading(ui, stage, stage_colour(index, ui.visuals())));
            for (index, row) in stage.rows.iter().enumerate() {
                let (rect, word) = show_row(ui, row, columns, reached, index % 2 == 0);
                clicked = clicked.or(word);
                if follow && row.number == Some(reached) {
                    ui.scroll_to_rect(rect, Some(Align::Center));
                }
            }
        }
    };
    (ScrollArea::vertical().auto_shrink(false).animated(false)).show(ui, table);
    clicked
}

/// Draws a stage's name and formula. Returns its first word time if its name was clicked.
fn heading(ui: &mut Ui, stage: &SheetStage, colour: Color32) -> Option<u64> {
    ui.add_space(5.0);
    let name = |ui: &mut Ui| {
        ui.spacing_mut().interact_size.y = LINE;
        let name = egui::Label::new(RichText::new(stage.name).color(colour));
        let response = ui.add(name.sense(Sense::click()));
        let words = stage.words.as_ref()?;
        let count = words.end - words.start;
        let unit = if count == 1 { "word" } else { "words" };
        ui.label(
            RichText::new(format!("{count} {unit}"))
                .font(TEXT_FONT)
                .weak(),
        );
        let response = response.on_hover_text("Go to the start of this stage");
        response.clicked().then_some(words.start)
    };
    let clicked = ui.horizontal_wrapped(name).inner;
    ui.label(prose(&stage.formula, ui.visuals().text_color()));
    ui.add_space(2.0);
    clicked
}

/// Lays out a stage's formula.
fn prose(text: &str, colour: Color32) -> LayoutJob {
    let pi_font = FontId::monospace(TEXT_FONT.size);
    with_clear_pi(&text.replace("10^-j", "10⁻ʲ"), &TEXT_FONT, &pi_font, colour)
}

/// Draws a row. Returns where it is, and its word time if it was clicked.
fn show_row(
    ui: &mut Ui,
    row: &SheetRow,
    columns: Columns,
    reached: usize,
    striped: bool,
) -> (Rect, Option<u64>) {
    let text_colour = ui.visuals().text_color();
    let formula = |line: &SheetLine| -> Arc<Galley> {
        // egui keeps a layout only for its width. One with no wrapping outlasts a resize.
        let lay_out = |width| (ui.painter()).layout(line.equation(), TEXT_FONT, text_colour, width);
        Some(lay_out(f32::INFINITY))
            .filter(|whole| whole.size().x <= columns.full_width)
            .unwrap_or_else(|| lay_out(columns.full_width))
    };
    let formulas: Vec<_> = row.lines.iter().map(formula).collect();
    // If a formula has no room beside its values, all the row's values go below theirs.
    let room = columns.values[0] - MARGIN - GAP;
    let is_too_long = formulas.iter().any(|formula| formula.size().x > room);
    let height_of = |line: &SheetLine, formula: &Galley| {
        let stands_above = is_too_long && (!line.formula.is_empty() || formula.size().x > room);
        formula.size().y + if stands_above { LINE } else { 0.0 }
    };
    let lines = row.lines.iter().zip(&formulas);
    let height: f32 = lines.map(|(line, formula)| height_of(line, formula)).sum();
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), height + 3.0), Sense::click());
    let present = row.number == Some(reached);
    response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, present, spoken(row)));
    let clicked = row.step.word.filter(|_| response.clicked());
    if !ui.is_rect_visible(rect) {
        return (rect, clicked);
    }

    let (mut painter, visuals) = (ui.painter().clone(), ui.visuals());
    if present {
        painter.rect_filled(rect, 2.0, visuals.selection.bg_fill.gamma_multiply(0.55));
    } else if response.hovered() || striped {
        let strength = if response.hovered() { 1.0 } else { 0.5 };
        painter.rect_filled(rect, 2.0, visuals.extreme_bg_color.gamma_multiply(strength));
    }
    let is_past = row.number.is_some_and(|number| number <= reached);
    painter.set_opacity(if is_past { 1.0 } else { 0.5 });
    let mut top = rect.top() + 1.5;
    let margin_colour = match row.number {
        Some(_) if !row.step.agrees() => visuals.error_fg_color,
        _ => visuals.weak_text_color(),
    };
    let number = row.number.map(|number| (number.to_string(), 17.0));
    let decade = row
        .decade
        .map(|decade| (format!("j={decade}"), MARGIN - 6.0));
    for (text, right) in number.into_iter().chain(decade) {
        let place = pos2(rect.left() + right, top + 1.0);
        painter.text(
            place,
            Align2::RIGHT_TOP,
            text,
            FontId::proportional(10.0),
            margin_colour,
        );
    }
    for (line, formula) in row.lines.iter().zip(formulas) {
        let bottom = top + height_of(line, &formula);
        painter.galley(pos2(rect.left() + MARGIN, top), formula, text_colour);
        let (absent, verdict) = match line.differs {
            true => ("no step", visuals.error_fg_color),
            false => ("", Ink::Green.on(visuals)),
        };
        let sides = [
            (&line.machine, visuals.strong_text_color()),
            (&line.expected, verdict),
        ];
        for ((value, colour), x) in sides.into_iter().zip(columns.values) {
            let (place, text) = (pos2(rect.left() + x, bottom - 0.5), value.as_deref());
            painter.text(
                place,
                Align2::LEFT_BOTTOM,
                text.unwrap_or(absent),
                VALUE_FONT,
                colour,
            );
        }
        top = bottom;
    }
    (rect, clicked)
}

/// The row for a screen reader, such as `Step 4: q 0, r 0.5235987756`.
fn spoken(row: &SheetRow) -> String {
    let value = |line: &SheetLine| {
        let [machine, expected] = [&line.machine, &line.expected].map(Option::as_deref);
        match (machine, expected) {
            _ if line.differs => {
                let [machine, expected] = [machine, expected].map(|side| side.unwrap_or("none"));
                format!("{} {machine} against {expected}", line.name)
            }
            _ => format!("{} {}", line.name, machine.or(expected).unwrap_or_default()),
        }
    };
    let values = Vec::from_iter(row.lines.iter().map(value)).join(", ");
    match row.number {
        Some(number) => format!("Step {number}: {values}"),
        None => format!("From the library: {values}"),
    }
}
