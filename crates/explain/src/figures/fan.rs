//! An angle that fills with wedges, and a magnifier on the gap that is left.

use cordic35_story::picture::{Fan, Run};
use egui::{Align2, Color32, Vec2};

use super::stage::{self, Stage};
use crate::canvas::{Canvas, angles_along, arc, towards};
use crate::ink::{RED, of_shift, pen, piece_fill, tint};
use crate::lens::{NARROWEST_PARTED, Point, View, polar};
use crate::player::Progress;

/// Wedges that are narrower than this at the rim get no number.
const NARROWEST_NUMBERED: f64 = 9.0;

pub(super) fn draw(canvas: &Canvas, fan: &Fan, progress: Progress) {
    let (Some(first), Some(run)) = (fan.runs.first(), fan.runs.last()) else {
        return;
    };
    let target = first.room();
    let start = target - run.room();
    let span = run.room().max(run.size);
    let stage = Stage::new(target, span);
    let view = View::whole(canvas, stage.origin, stage.radius);
    let pieces = f64::from(progress.between(0.3, 0.85)) * f64::from(run.count.max(1));
    let scene = |view: &View<'_>| scene(view, fan, pieces, progress.between(0.8, 1.0));
    scene(&view);
    stage::name_target(canvas, &stage, target, &fan.label);

    let mut from = 0.0;
    for (index, run) in fan.runs.iter().enumerate() {
        let angle = f64::from(run.count) * run.size;
        let is_drawn = index + 1 < fan.runs.len() || pieces >= 1.0;
        if angle * stage.radius > 34.0 && is_drawn {
            let place = view.at(polar(0.62, from + angle / 2.0));
            let text = format!("{} × {}", run.count, run.label);
            canvas.label(
                place,
                Align2::CENTER_CENTER,
                &text,
                pen(14.0, of_shift(run.shift)).bold(),
            );
        }
        from += angle;
    }
    let note = |view: &View<'_>, radius| {
        let opacity = progress.between(0.8, 1.0);
        let (angle, text, colour) = match run.count {
            0 => (
                start + run.size,
                format!("{}: too big", run.label),
                of_shift(run.shift),
            ),
            _ => (
                target - run.left / 2.0,
                format!("gap {}", run.left_label),
                RED,
            ),
        };
        let (place, type_) = (
            view.at(polar(radius, angle)),
            pen(12.5, colour).bold().faded(opacity),
        );
        // A leader takes the gap's label clear of the target's line.
        let (aside, reach) = if run.count == 0 {
            (0.0, 0.0)
        } else {
            (0.75, 16.0)
        };
        let end = place + towards(angle - aside) * reach;
        canvas.line([place, end], 0.8, type_.colour);
        canvas.label_beyond(end, towards(angle - aside), &text, type_);
    };
    match stage.power {
        None => note(&view, 1.01),
        Some(power) => {
            // The rim lies a little off the middle, which leaves room for the gap's label.
            let focus = polar(1.0 + 12.0 / (view.scale * power), start + span / 2.0);
            view.magnify(
                stage.glass,
                (focus, power),
                progress.between(0.0, 0.3),
                |view| {
                    scene(view);
                    note(view, 1.0);
                },
            );
        }
    }
}

/// `pieces` of the last run are in place, and `outcome` goes to 1 as its gap is pointed out.
fn scene(view: &View<'_>, fan: &Fan, pieces: f64, outcome: f32) {
    let target = fan.runs[0].room();
    let mut from = 0.0;
    for (index, run) in fan.runs.iter().enumerate() {
        let is_last = index + 1 == fan.runs.len();
        let shown = if is_last { pieces } else { f64::MAX };
        from = wedges(view, run, from, shown.min(run.count.into()), is_last);
    }
    let run = &fan.runs[fan.runs.len() - 1];
    if run.count == 0 {
        let (colour, end) = (of_shift(run.shift), from + run.size * pieces);
        sector(view, [from, end], tint(colour, 0.1));
        view.dashed([polar(1.0, end), [0.0; 2]], 1.2, colour);
        if view.is_magnified() {
            view.dashed([polar(1.0, from), polar(1.0, end)], 1.2, colour);
        } else {
            view.canvas.dashed(
                &arc(view.at([0.0; 2]), view.scale as f32, [from, end]),
                1.2,
                colour,
            );
        }
    }
    let strength = if run.count == 0 {
        0.1
    } else {
        0.07 + 0.13 * outcome
    };
    sector(view, [from, target], RED.gamma_multiply(strength));
    stage::guides(view, target, 1.0);
}

/// Draws so many of a run's wedges from this angle on, and returns the angle that they reach.
fn wedges(view: &View<'_>, run: &Run, from: f64, shown: f64, are_numbered: bool) -> f64 {
    let (colour, width) = (of_shift(run.shift), run.size * view.scale);
    for piece in 0..shown.ceil() as u32 {
        let edges = [f64::from(piece), shown.min(f64::from(piece + 1))]
            .map(|count| from + count * run.size);
        sector(view, edges, piece_fill(colour, piece));
        if width > NARROWEST_PARTED {
            for edge in edges {
                view.line([[0.0; 2], polar(1.0, edge)], 0.8, colour);
            }
        }
        for ends in rim(edges).windows(2) {
            view.line([ends[0], ends[1]], 1.2, colour);
        }
        if are_numbered && width > NARROWEST_NUMBERED && f64::from(piece + 1) <= shown {
            let place = polar(1.0 - 14.0 / view.scale, edges[0].midpoint(edges[1]));
            view.mark(place, Vec2::ZERO, &(piece + 1).to_string(), colour);
        }
    }
    from + shown * run.size
}

fn rim(edges: [f64; 2]) -> Vec<Point> {
    angles_along(edges, 30.0)
        .map(|angle| polar(1.0, angle))
        .collect()
}

fn sector(view: &View<'_>, edges: [f64; 2], colour: Color32) {
    let corners = [[0.0; 2]].into_iter().chain(rim(edges));
    view.fill(&Vec::from_iter(corners), colour);
}
