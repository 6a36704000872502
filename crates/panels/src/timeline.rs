//! The recorded time as a strip to drag along, with the keys marked.

use cordic35_debugger::{Debugger, Time};
use egui::{Align2, FontId, Rect, Sense, Stroke, Ui, WidgetInfo, WidgetType, pos2, vec2};

use crate::drawing::Ink;

const SHORTEST: f64 = 20.0 * 56.0;
/// A click this near to a key's mark, in points, goes to that key.
const SNAP: f32 = 4.0;

/// The timeline. It shows all that is recorded until the wheel zooms in.
#[derive(Default)]
pub struct Timeline {
    /// The first bit time in view, and how many there are.
    zoomed: Option<(f64, f64)>,
}

impl Timeline {
    /// Draws it across the width of `ui`.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        ui.horizontal(|ui| {
            let size = vec2((ui.available_width() - 256.0).max(60.0), 26.0);
            let (response, painter) = ui.allocate_painter(size, Sense::click_and_drag());
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Slider, true, "Timeline"));
            let track = response.rect.shrink2(vec2(6.0, 0.0));
            let wheel = if response.hovered() {
                ui.input(|input| input.smooth_scroll_delta.y)
            } else {
                0.0
            };
            let (first, span) = self.window(debugger, wheel);
            let x_of =
                |time: Time| track.left() + ((time.0 as f64 - first) / span) as f32 * track.width();

            if let Some(pointer) = response.interact_pointer_pos() {
                let share = f64::from((pointer.x - track.left()) / track.width()).clamp(0.0, 1.0);
                let (start, end) = debugger.recorded().into_inner();
                let under = Time::of_word(Time((first + share * span).round() as u64).word())
                    .clamp(start, end);
                let marks = debugger
                    .key_marks()
                    .map(|mark| (mark.time, (x_of(mark.time) - pointer.x).abs()));
                let nearest = marks
                    .filter(|mark| mark.1 < SNAP && !response.dragged())
                    .min_by(|a, b| a.1.total_cmp(&b.1));
                debugger.seek(if share == 1.0 && self.zoomed.is_none() {
                    end
                } else {
                    nearest.map_or(under, |mark| mark.0)
                });
            }

            let (visuals, now) = (ui.visuals(), debugger.now().time());
            let (blue, orange) = (Ink::Blue.on(visuals), Ink::Orange.on(visuals));
            painter.rect_filled(response.rect, 3.0, visuals.extreme_bg_color);
            let past = Rect::from_x_y_ranges(
                track.left()..=x_of(now),
                track.bottom() - 7.0..=track.bottom() - 3.0,
            );
            painter.rect_filled(
                past.with_max_x(track.right()),
                2.0,
                blue.gamma_multiply(0.2),
            );
            painter.rect_filled(past, 2.0, blue.gamma_multiply(0.7));
            // Where names would collide, the later key keeps its own.
            let mut free_until = response.rect.right();
            for mark in debugger
                .key_marks()
                .rev()
                .filter(|mark| response.rect.x_range().contains(x_of(mark.time)))
            {
                let x = x_of(mark.time);
                painter.vline(
                    x,
                    track.bottom() - 11.0..=track.bottom() - 2.0,
                    Stroke::new(1.5, orange),
                );
                let name = debugger.setup().model().key_name(mark.key);
                let text = painter.layout_no_wrap(name, FontId::proportional(11.0), orange);
                let place = Align2::CENTER_TOP.anchor_size(pos2(x, track.top() + 1.0), text.size());
                let place =
                    place.translate(vec2((response.rect.right() - place.right()).min(0.0), 0.0));
                if place.right() <= free_until {
                    free_until = place.left() - 3.0;
                    painter.galley(place.min, text, orange);
                }
            }
            painter.vline(
                x_of(now),
                track.y_range(),
                Stroke::new(2.0, visuals.strong_text_color()),
            );
            response.on_hover_text("Drag through time, click a key's mark, or scroll to zoom");
            let seconds = now.0 as f64 / f64::from(debugger.setup().model().clock_hz());
            ui.monospace(format!("{seconds:.3} s  {now}"));
        });
    }

    /// Zooms about the present moment, and keeps it in view.
    fn window(&mut self, debugger: &Debugger, wheel: f32) -> (f64, f64) {
        let (start, end) = debugger.recorded().into_inner();
        let [start, end, now] = [start, end, debugger.now().time()].map(|time| time.0 as f64);
        let all = (end - start).max(1.0);
        let (first, span) = self.zoomed.unwrap_or((start, all));
        let zoomed = (span * (-f64::from(wheel) / 100.0).exp()).max(SHORTEST);
        let first = (now - (now - first) * zoomed / span).clamp(now - zoomed, now);
        self.zoomed = (zoomed < all).then(|| (first.clamp(start, end - zoomed), zoomed));
        self.zoomed.unwrap_or((start, all))
    }
}
