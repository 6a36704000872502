//! The recorded time as a strip to drag along, with the keys and the last function's stages marked.

mod axis;

use std::ops::Range;

use cordic35_debugger::{Debugger, Time};
use cordic35_probe::SheetStage;
use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align2, Button, FontId, Painter, Rangef, Rect, Response, Sense, Stroke, TextWrapMode, Ui,
    WidgetInfo, WidgetType, pos2, vec2,
};

use self::axis::Axis;
use crate::algorithm::stage_colour;
use crate::drawing::Ink;

/// The fewest bit times that the wheel zooms in to.
const SHORTEST_VIEW: f64 = Time::of_word(20).0 as f64;
/// The time shown on each side of a calculation, as a fraction of its own.
const MARGIN: f64 = 0.01;
/// A click this near to a key's mark, in points, goes to that key.
const SNAP: f32 = 4.0;
/// The room for the zoom button, and for the time in seconds, words and bits.
const CLOCK_WIDTH: f32 = 316.0;
/// A stage's name is left out where it has less room than this, in points.
const NARROWEST_NAME: f32 = 36.0;
const NAME_FONT: FontId = FontId::proportional(11.0);

/// The timeline. It fits the last calculation, until the user asks for another view.
#[derive(Default)]
pub struct Timeline {
    zoom: Zoom,
    /// The time of the calculation that it fits, and the debugger's revision when that was found.
    work: Option<(Range<Time>, u64)>,
    /// The moments at which that calculation's stages begin and end.
    stage_bounds: Vec<Time>,
}

#[derive(Default, PartialEq)]
enum Zoom {
    #[default]
    Calculation,
    All,
    /// The bit times that the wheel has chosen.
    Wheel(Range<f64>),
}

impl Timeline {
    /// Draws the strip and the clock across the width of `ui`.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        ui.horizontal_wrapped(|ui| {
            // In a narrow window the clock goes below the strip.
            let width = ui.available_width();
            let beside_clock = Some(width - CLOCK_WIDTH).filter(|&rest| rest >= CLOCK_WIDTH);
            self.strip(ui, debugger, beside_clock.unwrap_or(width));
            if beside_clock.is_none() {
                ui.end_row();
            }
            ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
            let (other, name, hint) = match self.zoom {
                Zoom::Calculation => (Zoom::All, "All", "Show all the time that is recorded"),
                _ => (Zoom::Calculation, "Fit", "Fit the last calculation"),
            };
            let button = Button::new(name).min_size(vec2(32.0, 0.0));
            let button = ui.add_enabled(self.work.is_some(), button);
            if button.on_hover_text(hint).clicked() {
                self.zoom = other;
            }
            let now = debugger.now().time();
            let seconds = now.0 as f64 / f64::from(debugger.setup().model().clock_hz());
            ui.monospace(format!("{seconds:.3} s  {now}"));
        });
    }

    fn strip(&mut self, ui: &mut Ui, debugger: &mut Debugger, width: f32) {
        let (response, painter) = ui.allocate_painter(vec2(width, 26.0), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Slider, true, "Timeline"));
        let track = response.rect.shrink2(vec2(6.0, 0.0));
        // The scale must not change under a finger that is dragging along it.
        if response.interact_pointer_pos().is_none() {
            self.follow(debugger);
        }
        let wheel = ui.input(|input| input.smooth_scroll_delta.y);
        self.zoom_by(if response.hovered() { wheel } else { 0.0 }, debugger);
        let view = self.view(debugger);
        let axis = match self.zoom {
            Zoom::Calculation => Axis::with_stages(&view, &self.stage_bounds, track.x_range()),
            _ => Axis::even(&view, track.x_range()),
        };
        self.seek_to_pointer(&response, &axis, track.x_range(), debugger);

        let (visuals, x_of) = (ui.visuals(), |time| axis.x_of(time));
        let (blue, strong) = (Ink::Blue.on(visuals), visuals.strong_text_color());
        // A present that is out of view is marked at the nearer end.
        let cursor = track.x_range().clamp(x_of(debugger.now().time()));
        painter.rect_filled(response.rect, 3.0, visuals.extreme_bg_color);
        let bar =
            Rect::from_x_y_ranges(track.x_range(), track.bottom() - 7.0..=track.bottom() - 3.0);
        painter.rect_filled(bar, 2.0, blue.gamma_multiply(0.2));
        painter.rect_filled(bar.with_max_x(cursor), 2.0, blue.gamma_multiply(0.7));
        let key_names = mark_keys(ui, &painter, response.rect, debugger, x_of);
        let stages = stage_marks(&debugger.stages(), x_of);
        mark_stages(ui, &painter, response.rect, &stages, &key_names);
        painter.vline(cursor, track.y_range(), Stroke::new(2.0, strong));
        let pointed = response
            .hover_pos()
            .and_then(|pointer| stages.iter().find(|stage| stage.span.contains(pointer.x)));
        response.on_hover_text_at_pointer(match pointed {
            Some(stage) => format!("{}: {} words", stage.name, stage.words),
            None => "Drag through time, click a key's mark, or scroll to zoom".into(),
        });
    }

    /// Takes up the latest calculation. A step back to just before a calculation's key does not
    /// change the view to the one before.
    fn follow(&mut self, debugger: &mut Debugger) {
        let (latest, revision) = (debugger.latest_work(), debugger.revision());
        let (start, now) = (
            latest.as_ref().map(|work| work.start),
            debugger.now().time(),
        );
        if let Some((work, known)) = &self.work {
            let is_in_view = with_margins(work).contains(&(now.0 as f64));
            if *known == revision && start < Some(work.start) && is_in_view {
                return;
            } else if start > Some(work.start) && debugger.running().is_some() {
                self.zoom = Zoom::Calculation;
            }
        }
        self.work = latest.map(|work| (work, revision));
        let stages = debugger.stages();
        let words = stages.iter().filter_map(|stage| stage.words.as_ref());
        let bounds = words.flat_map(|words| [words.start, words.end]);
        self.stage_bounds = bounds.map(Time::of_word).collect();
    }

    /// The bit times that the strip shows.
    fn view(&self, debugger: &Debugger) -> Range<f64> {
        match (&self.zoom, &self.work) {
            (Zoom::Wheel(view), _) => view.clone(),
            (Zoom::Calculation, Some((work, _))) => with_margins(work),
            _ => all_recorded(debugger),
        }
    }

    /// Zooms about the present moment. A view that the wheel chose also moves along with that.
    fn zoom_by(&mut self, wheel: f32, debugger: &Debugger) {
        if wheel == 0.0 && !matches!(self.zoom, Zoom::Wheel(_)) {
            return;
        }
        let (view, all) = (self.view(debugger), all_recorded(debugger));
        let (now, before) = (debugger.now().time().0 as f64, view.end - view.start);
        let span = (before * (-f64::from(wheel) / 100.0).exp()).max(SHORTEST_VIEW);
        let first = (now - (now - view.start) * span / before).clamp(now - span, now);
        self.zoom = if span < all.end - all.start {
            let first = first.min(all.end - span).max(all.start);
            Zoom::Wheel(first..first + span)
        } else {
            Zoom::All
        };
    }

    fn seek_to_pointer(
        &self,
        response: &Response,
        axis: &Axis,
        track: Rangef,
        debugger: &mut Debugger,
    ) {
        let Some(pointer) = response.interact_pointer_pos() else {
            return;
        };
        let (start, end) = debugger.recorded().into_inner();
        // A calculation that is paused halfway can be dragged on to its end.
        let end = (self.work.as_ref()).map_or(end, |(work, _)| work.end.max(end));
        let distances = debugger
            .key_marks()
            .map(|mark| (mark.time, (axis.x_of(mark.time) - pointer.x).abs()));
        let nearest_key = distances
            .filter(|(_, distance)| *distance < SNAP && !response.dragged())
            .min_by(|one, other| one.1.total_cmp(&other.1));
        debugger.seek(match nearest_key {
            _ if pointer.x >= track.max && self.zoom == Zoom::All => end,
            Some((time, _)) => time,
            None => axis.word_at(track.clamp(pointer.x)).clamp(start, end),
        });
    }
}

fn all_recorded(debugger: &Debugger) -> Range<f64> {
    let (start, end) = debugger.recorded().into_inner();
    start.0 as f64..end.0.max(start.0 + 1) as f64
}

fn with_margins(work: &Range<Time>) -> Range<f64> {
    let (start, end) = (work.start.0 as f64, work.end.0 as f64);
    let margin = ((end - start) * MARGIN).max(SHORTEST_VIEW / 4.0);
    start - margin..end + margin
}

/// Marks and names each key that is in view. Returns the stretches that the names take up.
fn mark_keys(
    ui: &Ui,
    painter: &Painter,
    strip: Rect,
    debugger: &Debugger,
    x_of: impl Fn(Time) -> f32,
) -> Vec<Rangef> {
    let orange = Ink::Orange.on(ui.visuals());
    let mut names: Vec<Rangef> = Vec::new();
    // Where names would collide, the later key keeps its own.
    for mark in debugger.key_marks().rev() {
        let x = x_of(mark.time);
        if !strip.x_range().contains(x) {
            continue;
        }
        painter.vline(
            x,
            strip.bottom() - 11.0..=strip.bottom() - 2.0,
            Stroke::new(1.5, orange),
        );
        let name = debugger.setup().model().key_name(mark.key);
        let text = painter.layout_no_wrap(name, NAME_FONT, orange);
        let place = Align2::CENTER_TOP.anchor_size(pos2(x, strip.top() + 1.0), text.size());
        let overhang =
            (strip.left() - place.left()).max(0.0) + (strip.right() - place.right()).min(0.0);
        let place = place.translate(vec2(overhang, 0.0));
        if names
            .last()
            .is_none_or(|later| place.right() <= later.min - 3.0)
        {
            names.push(place.x_range());
            painter.galley(place.min, text, orange);
        }
    }
    names
}

/// A stage of the calculation that the algorithm view shows.
struct StageMark {
    name: &'static str,
    colour_index: usize,
    words: u64,
    span: Rangef,
}

fn stage_marks(stages: &[SheetStage], x_of: impl Fn(Time) -> f32) -> Vec<StageMark> {
    let marks = stages
        .iter()
        .enumerate()
        .filter_map(|(colour_index, stage)| {
            let words = stage.words.as_ref()?;
            let [start, end] = [words.start, words.end].map(|word| x_of(Time::of_word(word)));
            Some(StageMark {
                name: stage.name,
                colour_index,
                words: words.end - words.start,
                span: Rangef::new(start, end),
            })
        });
    marks.collect()
}

/// Draws a band for each stage, with as much of its name above it as fits beside the keys' names.
fn mark_stages(
    ui: &Ui,
    painter: &Painter,
    strip: Rect,
    stages: &[StageMark],
    key_names: &[Rangef],
) {
    for stage in stages {
        let colour = stage_colour(stage.colour_index, ui.visuals());
        let band = Rect::from_x_y_ranges(stage.span, strip.bottom() - 12.0..=strip.bottom() - 8.0);
        painter.rect_filled(band, 0.0, colour);
        let mut room = band.intersect(strip).x_range().shrink(2.0);
        for key in key_names {
            if key.center() < room.center() {
                room.min = room.min.max(key.max + 3.0);
            } else {
                room.max = room.max.min(key.min - 3.0);
            }
        }
        if room.span() >= NARROWEST_NAME {
            let mut name = LayoutJob::simple_singleline(stage.name.into(), NAME_FONT, colour);
            name.wrap = TextWrapping::truncate_at_width(room.span());
            let name = painter.layout_job(name);
            let left = room.center() - name.size().x / 2.0;
            painter.galley(pos2(left, strip.top()), name, colour);
        }
    }
}
