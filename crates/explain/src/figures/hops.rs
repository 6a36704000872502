//! A product hopping along a number line to its target, with this step's stretch magnified below.

use cordic35_story::picture::{HopRun, Hops};
use egui::{Align2, Color32, Pos2, Rect, pos2, vec2};

use crate::canvas::{Canvas, FIGURE};
use crate::ink::{CARD, FAINT, GREY, INK, RED, of_shift, pen, tint};
use crate::lens::{LEAST_POWER, times_larger};
use crate::player::Progress;

/// The colour of a hop. A product never shrinks unless a digit is lost, so one that does is red.
fn hop_colour(run: &HopRun, [from, to]: [f64; 2]) -> Color32 {
    if to < from { RED } else { of_shift(run.shift) }
}

/// A stretch of the number line, and where it is drawn.
#[derive(Clone, Copy)]
struct Ruler {
    stretch: [f64; 2],
    y: f32,
    /// The height of the longest hops.
    tallest: f32,
}

impl Ruler {
    const EDGES: [f32; 2] = [26.0, FIGURE.x - 26.0];

    fn spanning(places: impl Iterator<Item = f64>, y: f32, tallest: f32) -> Self {
        let stretch = places.fold([f64::MAX, f64::MIN], |[low, high], it| {
            [low.min(it), high.max(it)]
        });
        Self {
            stretch,
            y,
            tallest,
        }
    }

    fn length(self) -> f64 {
        self.stretch[1] - self.stretch[0]
    }

    fn at(self, place: f64) -> Pos2 {
        let share = if self.length() > 0.0 {
            (place - self.stretch[0]) / self.length()
        } else {
            0.0
        };
        let x = egui::lerp(
            Self::EDGES[0]..=Self::EDGES[1],
            share.clamp(-1.0, 2.0) as f32,
        );
        pos2(x, self.y)
    }

    fn draw(self, canvas: &Canvas) {
        canvas.line([pos2(6.0, self.y), pos2(FIGURE.x - 6.0, self.y)], 1.2, GREY);
    }

    /// Points along a hop, as far as this share of it.
    fn arch(self, ends: [f64; 2], share: f32) -> Vec<Pos2> {
        let [from, to] = ends.map(|end| self.at(end));
        let height = (0.45 * from.distance(to)).min(self.tallest);
        let point =
            |along: f32| from.lerp(to, along) - vec2(0.0, 4.0 * height * along * (1.0 - along));
        (0..=24)
            .map(|piece| point(share * piece as f32 / 24.0))
            .collect()
    }

    /// Draws so many of a run's hops, and returns where the product then is.
    fn hops(self, canvas: &Canvas, run: &HopRun, shown: f32, are_numbered: bool) -> Pos2 {
        let mut reached = self.at(run.stops[0]);
        for (index, ends) in run.stops.windows(2).enumerate().take(shown.ceil() as usize) {
            let colour = hop_colour(run, [ends[0], ends[1]]);
            let arch = self.arch([ends[0], ends[1]], (shown - index as f32).min(1.0));
            canvas.disc(reached, 2.0, colour);
            reached = arch[24];
            if arch[0].distance(reached) > 1.0 {
                canvas.path(&arch, 1.8, colour);
            }
            if arch[0].distance(reached) > 14.0 {
                canvas.head(
                    reached - (reached - arch[22]).normalized() * 3.0,
                    reached - arch[22],
                    7.0,
                    colour,
                );
            }
            if are_numbered && run.stops.len() > 2 && shown >= index as f32 + 1.0 {
                canvas.text(
                    arch[12],
                    Align2::CENTER_BOTTOM,
                    &(index + 1).to_string(),
                    pen(11.5, colour).bold(),
                );
            }
        }
        reached
    }

    fn target(self, canvas: &Canvas, (place, label): &(f64, String)) {
        let foot = self.at(*place);
        if canvas.area.contains(foot) {
            let top = foot - vec2(0.0, self.tallest + 6.0);
            canvas.dashed(&[top, foot + vec2(0.0, 6.0)], 1.6, RED);
            canvas.label(
                top,
                Align2::CENTER_BOTTOM,
                &format!("target: {label}"),
                pen(13.0, RED).bold(),
            );
        }
    }
}

pub(super) fn draw(canvas: &Canvas, hops: &Hops, beats: usize, progress: Progress) {
    let Some((run, earlier)) = hops.runs.split_last() else {
        return;
    };
    let count = (run.stops.len() - 1) as f32;
    let shown = match beats {
        1 => progress.between(0.1, 0.75) * count,
        _ => progress.beat as f32 + progress.between(0.4, 0.85),
    };
    let stops = || run.stops.iter().copied();
    let whole = Ruler::spanning(stops().chain([hops.start.0, hops.target.0]), 68.0, 34.0);
    let mut near = Ruler::spanning(stops().chain(hops.overshoot), 244.0, 44.0);
    let mut corner = pos2(12.0, 146.0);
    if whole.length() > LEAST_POWER * near.length() {
        magnifier(canvas, whole, near);
        whole.draw(canvas);
        whole.target(canvas, &hops.target);
        for run in earlier {
            whole.hops(canvas, run, run.stops.len() as f32 - 1.0, false);
        }
        canvas.disc(whole.hops(canvas, run, shown, false), 3.5, INK);
        let start = whole.at(hops.start.0) + vec2(0.0, 6.0);
        canvas.label(
            start,
            Align2::CENTER_TOP,
            &format!("start: {}", hops.start.1),
            pen(13.0, INK),
        );
    } else {
        near = Ruler::spanning(whole.stretch.into_iter().chain(near.stretch), 196.0, 84.0);
        corner.y = 44.0;
        for run in earlier {
            near.hops(canvas, run, run.stops.len() as f32 - 1.0, false);
        }
    }

    near.draw(canvas);
    near.target(canvas, &hops.target);
    let last = run.stops[run.stops.len() - 1];
    let colour = hop_colour(run, [run.stops[0], last]);
    canvas.text(
        corner,
        Align2::LEFT_TOP,
        &run.label,
        pen(17.0, colour).bold(),
    );
    if let Some(overshoot) = hops.overshoot {
        let tried = progress.between(0.75, 1.0);
        canvas.dashed(&near.arch([last, overshoot], tried), 1.3, GREY);
        canvas.text(
            near.at(overshoot) + vec2(20.0, 24.0),
            Align2::RIGHT_TOP,
            if count > 0.0 {
                "one more is too far"
            } else {
                "too far"
            },
            pen(11.5, GREY).faded(tried),
        );
    }
    canvas.disc(near.hops(canvas, run, shown, true), 4.0, INK);
    end_labels(canvas, near, run, shown >= count);
}

/// The frame round the magnified stretch, and the beam that leads to it.
fn magnifier(canvas: &Canvas, whole: Ruler, near: Ruler) {
    const TOP: f32 = 140.0;
    let [left, right] = near.stretch.map(|end| whole.at(end).x.min(FIGURE.x - 6.0));
    let beam = [
        pos2(left - 1.0, whole.y),
        pos2(right + 1.0, whole.y),
        pos2(FIGURE.x - 8.0, TOP),
        pos2(8.0, TOP),
    ];
    canvas.fill(&beam, tint(CARD, 0.8));
    canvas.line([beam[0], beam[3]], 0.7, FAINT);
    canvas.line([beam[1], beam[2]], 0.7, FAINT);
    let panel = Rect::from_min_max(pos2(1.0, TOP), canvas.area.max - vec2(1.0, 2.0));
    canvas.block(panel, 8.0, Color32::WHITE, FAINT);
    canvas.text(
        panel.center_top() - vec2(0.0, 2.0),
        Align2::CENTER_BOTTOM,
        &caption(whole, near),
        pen(11.5, GREY),
    );
}

fn caption(whole: Ruler, near: Ruler) -> String {
    let power = whole.length() / near.length();
    if !power.is_finite() {
        return "this step".into();
    }
    let unit = 10f64.powf(power.log10().floor());
    format!("this step, {}", times_larger((power / unit).round() * unit))
}

fn end_labels(canvas: &Canvas, ruler: Ruler, run: &HopRun, is_done: bool) {
    let under = |place: f64| ruler.at(place) + vec2(0.0, 6.0);
    let inside = |place: Pos2, text: &str, type_| {
        let half = canvas.measure(text, type_).x / 2.0 + 7.0;
        pos2(place.x.min(FIGURE.x - half).max(half), place.y)
    };
    let (plain, bold) = (pen(13.0, INK), pen(13.0, INK).bold());
    let [from, to] = &run.end_labels;
    let first = canvas.text(
        inside(under(run.stops[0]), from, plain),
        Align2::CENTER_TOP,
        from,
        plain,
    );
    if is_done && run.stops.len() > 1 {
        let mut place = inside(under(run.stops[run.stops.len() - 1]), to, bold);
        if canvas
            .place(place, Align2::CENTER_TOP, to, bold)
            .expand(3.0)
            .intersects(first)
        {
            place.y += 17.0;
        }
        canvas.text(place, Align2::CENTER_TOP, to, bold);
    }
}
