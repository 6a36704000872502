//! One row of the listing: breakpoint, heat, address and text.

use cordic35_chipset::Address;
use cordic35_debugger::{Debugger, Direction, Listing, Row};
use egui::{
    Align2, Color32, CursorIcon, FontId, Rect, Response, Sense, Stroke, Ui, WidgetInfo, WidgetType,
    pos2, vec2,
};

use super::layout::{Parts, fault_text, wrap};
use crate::drawing::Ink;

pub(super) const HEIGHT: f32 = 16.0;
const FONT: FontId = FontId::monospace(11.5);
/// Where the heat, the address and the text begin, in points.
const HEAT: f32 = 14.0;
const ADDRESS: f32 = 52.0;
const TEXT: f32 = 88.0;
/// A panel narrower than this scrolls sideways, since instructions do not wrap.
const FEWEST_COLUMNS: usize = 36;
/// The room at the right for the scroll bar.
const RIGHT_MARGIN: f32 = 10.0;

pub(super) enum Action {
    Select(usize),
    Follow { from: usize, to: usize },
    ToggleBreakpoint(Address),
    RunTo(Address, Direction),
    Annotate(Address),
}

/// What all rows of one frame share.
pub(super) struct RowStyle<'a> {
    debugger: &'a Debugger,
    listing: &'a Listing,
    selected: Option<usize>,
    /// The width of one character.
    character: f32,
    /// The greatest of the execution counts.
    hottest: f32,
    /// The characters that fit beside the margin.
    pub(super) columns: usize,
}

impl<'a> RowStyle<'a> {
    pub(super) fn new(
        ui: &Ui,
        debugger: &'a Debugger,
        listing: &'a Listing,
        selected: Option<usize>,
    ) -> Self {
        let character = ui.fonts_mut(|fonts| fonts.glyph_width(&FONT, '0'));
        let columns = ((ui.available_width() - TEXT - RIGHT_MARGIN) / character) as usize;
        Self {
            debugger,
            listing,
            selected,
            character,
            columns: columns.max(FEWEST_COLUMNS),
            hottest: debugger
                .execution_counts()
                .iter()
                .copied()
                .max()
                .unwrap_or(0) as f32,
        }
    }

    pub(super) fn show(&self, ui: &mut Ui, index: usize, lines: usize) -> Option<Action> {
        let size = vec2(
            (TEXT + self.columns as f32 * self.character).max(ui.available_width()),
            lines as f32 * HEIGHT,
        );
        let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK);
        let visuals = ui.visuals();
        let (row, mut action) = (&self.listing.rows()[index], None);
        let (Row::File(text) | Row::Line(text, _) | Row::Fault(text, _)) = row;
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, text.trim()));
        if self.selected == Some(index) {
            ui.painter()
                .rect_filled(rect, 0.0, visuals.selection.bg_fill.gamma_multiply(0.55));
        }
        match row {
            Row::File(name) => {
                ui.painter().rect_filled(
                    rect,
                    0.0,
                    visuals.widgets.inactive.bg_fill.gamma_multiply(0.6),
                );
                self.write(
                    ui,
                    rect.translate(vec2(HEAT - TEXT, 0.0)),
                    0,
                    name,
                    visuals.strong_text_color(),
                );
            }
            Row::Fault(cause, column) => {
                ui.painter()
                    .rect_filled(rect, 0.0, visuals.error_fg_color.gamma_multiply(0.15));
                let text = fault_text(cause, *column);
                for (line, text) in wrap(&text, self.columns).into_iter().enumerate() {
                    let place = rect.translate(vec2(HEAT - TEXT, line as f32 * HEIGHT));
                    self.write(ui, place, 0, text, visuals.error_fg_color);
                }
            }
            Row::Line(text, address) => {
                if let Some(address) = *address {
                    action = self.margin(ui, rect, (index, address));
                    action = action.or(menu(&response, address));
                }
                action = self.code(ui, rect, (index, *address), text).or(action);
            }
        }
        action.or(response.clicked().then_some(Action::Select(index)))
    }

    fn write(&self, ui: &Ui, row: Rect, column: usize, text: &str, colour: Color32) -> Rect {
        let place = row.left_top() + vec2(TEXT + column as f32 * self.character, HEIGHT / 2.0);
        ui.painter()
            .text(place, Align2::LEFT_CENTER, text, FONT, colour)
    }

    /// Draws a row's breakpoint, execution count and address, and marks the present instruction.
    fn margin(&self, ui: &Ui, row: Rect, (index, address): (usize, Address)) -> Option<Action> {
        // A macro puts several words on one line, so compare rows and not addresses.
        let is_here = |address| self.listing.row_of(address) == Some(index);
        let (painter, visuals) = (ui.painter(), ui.visuals());
        let (orange, at) = (Ink::Orange.on(visuals), |x: f32| {
            pos2(row.left() + x, row.top() + HEIGHT / 2.0)
        });
        if is_here(self.debugger.now().address()) {
            painter.rect_filled(row, 0.0, orange.gamma_multiply(0.25));
            painter.text(at(TEXT + 1.0), Align2::LEFT_CENTER, "⏵", FONT, orange);
        }
        let count = self.debugger.execution_counts()[address.linear()];
        if count > 0 {
            // The scale is logarithmic, or only the idle loop's huge counts would get any colour.
            let heat = (count as f32).ln_1p() / self.hottest.ln_1p();
            let colour =
                Color32::from_rgb(60, 50, 120).lerp_to_gamma(Color32::from_rgb(225, 70, 30), heat);
            painter.rect_filled(
                Rect::from_x_y_ranges(at(HEAT).x..=at(ADDRESS - 4.0).x, row.y_range()),
                0.0,
                colour.gamma_multiply(0.75),
            );
            painter.text(
                at(ADDRESS - 6.0),
                Align2::RIGHT_CENTER,
                abbreviated(count),
                FontId::monospace(10.0),
                Color32::from_gray(235),
            );
        }
        painter.text(
            at(ADDRESS),
            Align2::LEFT_CENTER,
            address,
            FONT,
            visuals.weak_text_color(),
        );

        let margin = ui.interact(
            row.with_max_x(at(TEXT).x),
            ui.id().with(address),
            Sense::CLICK,
        );
        margin.widget_info(|| {
            WidgetInfo::labeled(WidgetType::Button, true, format!("Breakpoint at {address}"))
        });
        let mut breakpoints = self.debugger.breakpoints().iter();
        let red = Color32::from_rgb(240, 70, 70);
        match breakpoints.find(|breakpoint| breakpoint.address().is_some_and(is_here)) {
            Some(breakpoint) if breakpoint.enabled => _ = painter.circle_filled(at(7.0), 4.5, red),
            None if !margin.hovered() => {}
            _ => _ = painter.circle_stroke(at(7.0), 4.0, Stroke::new(1.0, red)),
        }
        margin
            .clicked()
            .then_some(Action::ToggleBreakpoint(address))
    }

    /// The label, the instruction with its target as a link, and the comment.
    fn code(
        &self,
        ui: &Ui,
        row: Rect,
        (index, address): (usize, Option<Address>),
        text: &str,
    ) -> Option<Action> {
        let visuals = ui.visuals();
        let parts = Parts::of(text, self.columns);
        let Parts {
            label,
            instruction,
            start,
            ..
        } = parts;
        self.write(ui, row, 0, label, Ink::Blue.on(visuals));
        let colour = if address.is_some() {
            visuals.strong_text_color()
        } else {
            visuals.text_color()
        };
        self.write(ui, row, start, instruction, colour);
        let green = Ink::Green.on(visuals).gamma_multiply(0.75);
        let comment = parts.comment.iter().enumerate();
        for (line, text) in comment.skip(parts.comment_is_below().into()) {
            let place = row.translate(vec2(0.0, line as f32 * HEIGHT));
            let is_first = line == usize::from(parts.comment_is_below());
            let hang = if is_first { 0 } else { parts.hang };
            let text = format!("; {:hang$}{text}", "");
            self.write(ui, place, parts.comment_column, &text, green);
        }

        let (address, end) = (address?, start + instruction.chars().count());
        // A far jump is a delayed select and then the jump, so the target may be in the second word.
        let next = Address::new(address.rom(), address.offset().wrapping_add(1));
        let mut words = [address, next]
            .into_iter()
            .filter(|&word| self.listing.row_of(word) == Some(index));
        let target = words.find_map(|word| self.debugger.disassembler().jump_target(word))?;
        let to = self.listing.row_of(target).filter(|&to| to != index)?;
        let name = instruction.rsplit(' ').next()?;
        let link = self.write(
            ui,
            row,
            end - name.chars().count(),
            name,
            Color32::TRANSPARENT,
        );
        ui.painter().hline(
            link.x_range(),
            row.top() + HEIGHT - 1.5,
            Stroke::new(1.0, Ink::Blue.on(visuals).gamma_multiply(0.6)),
        );
        let link = ui.interact(link, ui.id().with(("link", index)), Sense::CLICK);
        link.widget_info(|| WidgetInfo::labeled(WidgetType::Link, true, format!("Follow {name}")));
        link.on_hover_cursor(CursorIcon::PointingHand)
            .clicked()
            .then_some(Action::Follow { from: index, to })
    }
}

fn menu(row: &Response, address: Address) -> Option<Action> {
    let mut chosen = None;
    row.context_menu(|ui| {
        for (name, action) in [
            (
                "Run to here (F4)",
                Action::RunTo(address, Direction::Forward),
            ),
            (
                "Run back to here (Shift+F4)",
                Action::RunTo(address, Direction::Backward),
            ),
            ("Toggle breakpoint (F9)", Action::ToggleBreakpoint(address)),
            ("Name and comment…", Action::Annotate(address)),
        ] {
            if ui.button(name).clicked() {
                chosen = Some(action);
            }
        }
    });
    chosen
}

/// An execution count in at most five characters, such as `42k`.
fn abbreviated(count: u64) -> String {
    match count {
        ..10_000 => count.to_string(),
        10_000..10_000_000 => format!("{}k", count / 1000),
        _ => format!("{}M", count / 1_000_000),
    }
}
