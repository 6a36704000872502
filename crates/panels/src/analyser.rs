//! The logic analyser: every line as a waveform.

use std::ops::Range;

use cordic35_chipset::Lines;
use cordic35_debugger::{BusWord, Debugger, Time};
use egui::{
    Align2, Color32, FontId, Painter, Rangef, Rect, Sense, Slider, Stroke, Ui, Visuals, WidgetInfo,
    WidgetType, pos2, vec2,
};

use crate::drawing::Ink;

const WORD: f64 = Lines::BITS_PER_WORD as f64;
/// The fewest and the most bit times in view.
const SPANS: std::ops::RangeInclusive<f64> = 16.0..=64.0 * WORD;
const NAMES_WIDTH: f32 = 48.0;
/// The names of the rows of decoded words, which stand above the waveforms.
const DECODED: [&str; 2] = ["execute", "fetch"];

/// The logic analyser. It centres on the present moment unless it has been dragged away.
pub struct AnalyserPanel {
    /// How many bit times are in view.
    span: f64,
    /// How many bit times the view has been dragged from the present, and when that present was.
    /// It is centred again once the machine moves.
    dragged: (f64, Time),
    /// The words in view, and the range and revision that they were replayed for.
    words: (Vec<BusWord>, Range<u64>, u64),
}

impl Default for AnalyserPanel {
    fn default() -> Self {
        Self {
            span: 3.0 * WORD,
            dragged: Default::default(),
            words: Default::default(),
        }
    }
}

/// Converts bit times and rows to places on the screen.
struct Grid {
    area: Rect,
    first: f64,
    bit_width: f32,
}

impl Grid {
    fn x(&self, bit_time: u64) -> f32 {
        self.area.left() + (bit_time as f64 - self.first) as f32 * self.bit_width
    }

    fn row(&self, index: usize) -> Rangef {
        let height = self.area.height() / (DECODED.len() + Lines::NAMES.len()) as f32;
        let top = self.area.top() + index as f32 * height;
        Rangef::new(top, top + height)
    }
}

impl AnalyserPanel {
    /// Draws the waveforms. Returns the words in view if the user asks to export them.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger) -> Option<Range<u64>> {
        let mut export = false;
        ui.horizontal(|ui| {
            ui.add(
                Slider::new(&mut self.span, SPANS)
                    .logarithmic(true)
                    .integer()
                    .text("bit times"),
            );
            export = ui
                .button("Export VCD…")
                .on_hover_text("Save the words in view")
                .clicked();
        });
        let size = ui.available_size().max(vec2(120.0, 120.0));
        let (response, painter) = ui.allocate_painter(size, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, "Waveforms"));
        if response.hovered() {
            let zoom =
                ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 150.0).exp());
            self.span = (self.span / f64::from(zoom)).clamp(*SPANS.start(), *SPANS.end());
        }
        let area = response
            .rect
            .with_min_x(response.rect.left() + NAMES_WIDTH)
            .shrink(2.0);
        let (now, bit_width) = (debugger.now().time(), area.width() / self.span as f32);
        let offset = if self.dragged.1 == now {
            self.dragged.0
        } else {
            0.0
        };
        let (start, end) = debugger.recorded().into_inner();
        let centre = now.0 as f64 + offset - f64::from(response.drag_delta().x / bit_width);
        let centre = centre.clamp(start.0 as f64, end.0 as f64);
        self.dragged = (centre - now.0 as f64, now);
        let grid = Grid {
            area,
            first: centre - self.span / 2.0,
            bit_width,
        };
        if let Some(pointer) = response
            .interact_pointer_pos()
            .filter(|_| response.clicked())
        {
            let time = grid.first + f64::from((pointer.x - area.left()) / bit_width);
            debugger.seek(Time(time as u64));
        }

        let in_view = (grid.first / WORD) as u64..((grid.first + self.span) / WORD).ceil() as u64;
        if (&self.words.1, self.words.2) != (&in_view, debugger.revision()) {
            self.words = (
                debugger.bus(in_view.clone()).collect(),
                in_view.clone(),
                debugger.revision(),
            );
        }
        let visuals = ui.visuals();
        painter.rect_filled(response.rect, 3.0, visuals.extreme_bg_color);
        for (row, name) in DECODED.into_iter().chain(Lines::NAMES).enumerate() {
            let place = pos2(area.left() - 5.0, grid.row(row).center());
            painter.text(
                place,
                Align2::RIGHT_CENTER,
                name,
                FontId::proportional(10.5),
                visuals.text_color(),
            );
        }
        let painter = painter.with_clip_rect(area);
        for word in &self.words.0 {
            decode(&painter, &grid, word, debugger, visuals);
            waveforms(&painter, &grid, word, visuals);
        }
        let future = area.with_min_x(grid.x(now.0));
        painter.rect_filled(future, 0.0, visuals.extreme_bg_color.gamma_multiply(0.35));
        painter.vline(
            future.left(),
            area.y_range(),
            Stroke::new(1.5, visuals.strong_text_color()),
        );
        export.then_some(in_view)
    }
}

/// Draws the grid, the instruction that executes, and the address and word on IA and IS.
fn decode(painter: &Painter, grid: &Grid, word: &BusWord, debugger: &Debugger, visuals: &Visuals) {
    let start = Time::of_word(word.number).0;
    let rule = visuals.weak_text_color();
    for digit in (0..14).take(if grid.bit_width > 1.5 { 14 } else { 1 }) {
        let colour = rule.gamma_multiply(if digit == 0 { 0.7 } else { 0.16 });
        painter.vline(
            grid.x(start + 4 * digit),
            grid.area.y_range(),
            Stroke::new(1.0, colour),
        );
    }
    let (address, opcode) = word.executing;
    let instruction = debugger.instruction_text(address, opcode);
    let boxes: [(usize, Range<u64>, String, Ink); 3] = [
        (0, 0..56, format!("{address} {instruction}"), Ink::Blue),
        (
            1,
            19..27,
            format!("{:03o}", word.fetched.0.offset()),
            Ink::Orange,
        ),
        (1, 45..55, word.fetched.1.to_string(), Ink::Orange),
    ];
    for (row, bits, text, ink) in boxes {
        let rect = Rect::from_x_y_ranges(
            grid.x(start + bits.start)..=grid.x(start + bits.end),
            grid.row(row),
        );
        let rect = rect.shrink(0.7).intersect(grid.area);
        painter.rect_filled(rect, 2.0, ink.on(visuals).gamma_multiply(0.25));
        let font = FontId::monospace(10.0);
        if row == 0 && rect.width() > 28.0 {
            painter.with_clip_rect(rect).text(
                rect.left_center(),
                Align2::LEFT_CENTER,
                text,
                font,
                Color32::WHITE,
            );
        } else if row == 1 && rect.width() > 14.0 {
            painter.text(
                rect.center(),
                Align2::CENTER_CENTER,
                text,
                font,
                Color32::WHITE,
            );
        }
    }
}

fn waveforms(painter: &Painter, grid: &Grid, word: &BusWord, visuals: &Visuals) {
    let colour = Ink::Green.on(visuals);
    for line in 0..Lines::NAMES.len() {
        let height = grid.row(DECODED.len() + line).shrink(2.5);
        let mut time = Time::of_word(word.number).0;
        for run in word
            .lines
            .chunk_by(|one, next| one.levels()[line] == next.levels()[line])
        {
            let across = Rangef::new(grid.x(time), grid.x(time + run.len() as u64));
            time += run.len() as u64;
            if run[0].levels()[line] {
                painter.rect_filled(
                    Rect::from_x_y_ranges(across, height),
                    0.0,
                    colour.gamma_multiply(0.35),
                );
                painter.hline(across, height.min, Stroke::new(1.3, colour));
            } else {
                painter.hline(
                    across,
                    height.max,
                    Stroke::new(1.0, colour.gamma_multiply(0.6)),
                );
            }
        }
    }
}
