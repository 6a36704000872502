//! The arrow turning to meet its target, with each turn drawn as its two steps.

use std::f64::consts::FRAC_PI_2;

use cordic35_story::picture::Turns;
use egui::{Align2, Vec2, pos2, vec2};

use super::stage::{self, Stage};
use crate::canvas::{Canvas, FIGURE, towards};
use crate::ink::{GREY, HEIGHT, INK, WIDTH, of_shift, pen, tint};
use crate::lens::{NARROWEST_PARTED, Point, View, distance, partway};
use crate::player::Progress;

const ORIGIN: Point = [0.0; 2];

/// The arrow at one moment.
struct Moment {
    /// The index of the last tip that it has reached.
    reached: usize,
    /// Where its tip is, which may be on the way to the next.
    tip: Point,
    /// The turn that is being made or has just been, and how far its two steps have been drawn.
    turn: Option<([Point; 2], f32)>,
}

impl Moment {
    fn of(turns: &Turns, progress: Progress) -> Self {
        let from = turns.first + progress.beat;
        let start = turns.path[from].at;
        let Some(end) = turns.path.get(from + 1).map(|tip| tip.at) else {
            return Self {
                reached: from,
                tip: start,
                turn: None,
            };
        };
        let swing = progress.between(0.5, 0.85);
        Self {
            reached: if swing < 1.0 { from } else { from + 1 },
            tip: partway(start, end, swing.into()),
            turn: Some(([start, end], progress.between(0.05, 0.5))),
        }
    }
}

pub(super) fn draw(canvas: &Canvas, turns: &Turns, progress: Progress) {
    let (path, moment) = (&turns.path, Moment::of(turns, progress));
    let (first, last) = (path[turns.first].at, path[path.len() - 1].at);
    // The magnifier takes in this step's turns, and the flat line if that is near and matters.
    let lowest = match refused_tip(turns) {
        Some(refused) => refused,
        None if turns.downwards || moment.turn.is_none() => [last[0], 0.0],
        None => first,
    };
    let highest = if turns.downwards { first } else { last };
    let span = distance(lowest, highest);
    let [x, y] = refused_tip(turns).unwrap_or(last);
    let reach = x.hypot(y).max(f64::MIN_POSITIVE);
    let direction = |[x, y]: Point| y.atan2(x);
    let mut stage = Stage::new(turns.target.max(direction(path[0].at)), span / reach);
    // A refused turn ends below the flat line, which then has to move up.
    stage.origin.y += (stage.radius * y.min(0.0) / reach) as f32 * f32::from(turns.downwards);
    let view = View::whole(canvas, stage.origin, stage.radius / reach);

    stage::name_target(canvas, &stage, turns.target, &turns.target_label);
    scene(&view, turns, &moment, reach, stage.power.is_none());
    let count = path.len() - 1 - turns.first;
    if count > 1 {
        let caption = format!(
            "Below: turn {} of {count}. Tap to see the others.",
            progress.beat + 1
        );
        let type_ = pen(12.0, of_shift(turns.shift)).bold();
        canvas.label(
            canvas.area.left_bottom(),
            Align2::LEFT_BOTTOM,
            &caption,
            type_,
        );
    }
    let (label, type_) = (&path[moment.reached].label, pen(14.0, INK).bold());
    if turns.downwards {
        // Either the upper or the lower right of the picture is free of the magnifier.
        let y = if stage.glass.centre.x < FIGURE.x / 2.0 {
            62.0
        } else {
            186.0
        };
        canvas.label(pos2(FIGURE.x, y), Align2::RIGHT_CENTER, label, type_);
    } else {
        let side = towards(direction(moment.tip) + FRAC_PI_2);
        canvas.label_beyond(
            view.at(partway(ORIGIN, moment.tip, 0.62)),
            side,
            label,
            type_,
        );
    }
    if let Some(power) = stage.power {
        // The labels stand to the right of the tip, so it is kept left of the middle.
        let [x, y] = partway(lowest, highest, 0.5);
        let focus = [x + 20.0 / (view.scale * power), y];
        view.magnify(
            stage.glass,
            (focus, power),
            progress.opening(0.0, 0.25),
            |view| {
                scene(view, turns, &moment, reach, true);
            },
        );
    }
}

/// Where a turn would take the tip, in a step that finds the turn too large to make.
fn refused_tip(turns: &Turns) -> Option<Point> {
    let is_refused =
        turns.downwards && turns.first + 1 == turns.path.len() && !turns.turn_label.is_empty();
    let ([x, y], share) = (turns.path[turns.first].at, 0.1f64.powi(turns.shift as i32));
    is_refused.then_some([x + share * y, y - share * x])
}

fn scene(view: &View<'_>, turns: &Turns, moment: &Moment, reach: f64, is_labelled: bool) {
    let path = &turns.path;
    let swept = (1..=moment.reached).map(|index| (index, path[index].at));
    let is_under_way = moment
        .turn
        .is_some_and(|([start, _], _)| start == path[moment.reached].at);
    let next = Some(moment.reached + 1).filter(|next| is_under_way && *next < path.len());
    let under_way = next.map(|next| (next, moment.tip));
    for (index, end) in swept.chain(under_way) {
        let (start, colour) = (path[index - 1].at, of_shift(path[index].shift));
        view.fill(
            &[ORIGIN, start, end],
            tint(colour, if index % 2 == 0 { 0.24 } else { 0.34 }),
        );
        view.line([start, end], 1.0, colour);
        let width = distance(start, end) * view.scale;
        if width > NARROWEST_PARTED {
            view.line([ORIGIN, start], 0.8, colour);
        }
        if is_labelled && width > 10.0 && index > turns.first && index <= moment.reached {
            let middle = partway(start, end, 0.5);
            let inward = -towards(middle[1].atan2(middle[0])) * 22.0;
            view.mark(middle, inward, &(index - turns.first).to_string(), colour);
        }
    }
    stage::guides(view, turns.target, reach);
    view.arrow([ORIGIN, moment.tip], 2.4, INK);
    if let Some((ends, drawn)) = moment.turn {
        steps(view, turns, ends, drawn, is_labelled);
    } else if let Some(refused) = refused_tip(turns) {
        let colour = of_shift(turns.shift);
        view.fill(&[ORIGIN, moment.tip, refused], colour.gamma_multiply(0.1));
        view.dashed([ORIGIN, refused], 1.4, colour);
        view.dashed([moment.tip, refused], 1.4, colour);
        if is_labelled {
            let crossing = moment.tip[1] / (moment.tip[1] - refused[1]);
            let place = view.at(partway(moment.tip, refused, 0.5 * crossing));
            let text = format!("{}: too far", turns.turn_label);
            view.canvas
                .label_beyond(place, vec2(1.0, -0.3), &text, pen(12.5, colour).bold());
        }
    } else if view.is_magnified() {
        let foot = [moment.tip[0], 0.0];
        view.line([foot, moment.tip], 2.0, HEIGHT);
        let middle = view.at(partway(foot, moment.tip, 0.5));
        view.canvas.text(
            middle + vec2(6.0, 0.0),
            Align2::LEFT_CENTER,
            "height",
            pen(12.5, HEIGHT).bold(),
        );
        view.canvas.text(
            view.at(foot) + vec2(-4.0, -1.0),
            Align2::RIGHT_BOTTOM,
            "flat",
            pen(11.5, GREY),
        );
    }
}

/// The upright step, which is a copy of the width, and the level one, which is a copy of the height.
fn steps(view: &View<'_>, turns: &Turns, [start, end]: [Point; 2], drawn: f32, is_labelled: bool) {
    let corner = [start[0], end[1]];
    let (up, across) = ((2.0 * drawn).min(1.0), (2.0 * drawn - 1.0).max(0.0));
    view.arrow([start, partway(start, corner, up.into())], 2.0, WIDTH);
    view.arrow([corner, partway(corner, end, across.into())], 2.0, HEIGHT);
    if !is_labelled {
        return;
    }
    let share = match turns.shift {
        0 => String::new(),
        1..=4 => format!(" ÷ {}", 10u32.pow(turns.shift)),
        shift => format!(" ÷ 10^{shift}"),
    };
    let label = |ends: [Point; 2], direction: Vec2, name: &str, colour, opacity| {
        let (place, text) = (
            view.at(partway(ends[0], ends[1], 0.5)),
            format!("{name}{share}"),
        );
        if view.shows(place, 0.0) && view.at(ends[0]).distance(view.at(ends[1])) > 7.0 {
            view.canvas.label_beyond(
                place + direction * 2.0,
                direction,
                &text,
                pen(11.5, colour).bold().faded(opacity),
            );
        }
    };
    let outward = |part: usize| if end[part] < 0.0 { -1.0 } else { 1.0 };
    label([start, corner], vec2(outward(0), 0.0), "width", WIDTH, up);
    let rises = if end[1] > start[1] { -1.0 } else { 1.0 };
    label(
        [corner, end],
        vec2(-outward(0), rises * 0.5),
        "height",
        HEIGHT,
        across,
    );
}
