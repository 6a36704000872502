//! The arithmetic under a picture.

mod digits;
mod sheet;
mod turn;

use cordic35_story::Step;
use cordic35_story::working::Working;
use egui::{Align2, pos2};

use crate::canvas::{Canvas, FIGURE};
use crate::ink::{FAINT, GREY, INK, of_shift, pen};
use crate::player::Progress;

/// The width that a line of text may take.
const MEASURE: f32 = FIGURE.x - 8.0;
/// An equation of more characters goes on two lines.
const LONGEST_EQUATION: usize = 44;

/// How much height a step's working would like.
pub(crate) fn height(step: &Step) -> f32 {
    let lines = match &step.beats[step.beats.len() - 1].working {
        Working::Equations(equations) => equation_lines(equations).len(),
        Working::Sheet(lines) => lines.len(),
        Working::Table(_, rows) => rows.len(),
        Working::Recipe(_) | Working::Turn(_) => 3,
    };
    16.0 + 24.0 * lines as f32
}

pub(crate) fn draw(canvas: &Canvas, step: &Step, progress: Progress) {
    match &step.beats[progress.beat].working {
        Working::Equations(equations) => self::equations(canvas, equations, progress),
        Working::Recipe(terms) => recipe(canvas, terms),
        Working::Table(headings, rows) => table(canvas, headings, rows),
        Working::Turn(turn) => turn::draw(canvas, turn, step.beats.len(), progress),
        Working::Sheet(lines) => sheet::draw(canvas, step, lines, progress),
    }
}

fn equation_lines(equations: &[String]) -> Vec<String> {
    let lines = |equation: &String| match equation.rsplit_once(" = ") {
        Some((formula, value)) if equation.chars().count() > LONGEST_EQUATION => {
            vec![formula.to_owned(), format!("= {value}")]
        }
        _ => vec![equation.clone()],
    };
    equations.iter().flat_map(lines).collect()
}

fn equations(canvas: &Canvas, equations: &[String], progress: Progress) {
    let lines = equation_lines(equations);
    let count = lines.len() as f32;
    let pitch = ((canvas.area.height() - 8.0) / count).min(40.0);
    let largest = pen(
        (0.68 * pitch).min(if canvas.area.height() > 300.0 {
            26.0
        } else {
            19.0
        }),
        INK,
    );
    let sizes = lines
        .iter()
        .map(|line| canvas.fitted(line, largest, MEASURE).size);
    let type_ = largest.sized(sizes.fold(largest.size, f32::min));
    for (index, line) in lines.iter().enumerate() {
        let y = canvas.area.center().y
            + (index as f32 + 0.5 - count / 2.0) * pitch.min(1.7 * type_.size);
        let start = 0.7 * index as f32 / count;
        let opacity = if index == 0 {
            1.0
        } else {
            progress.between(start, start + 0.25)
        };
        canvas.text(
            pos2(FIGURE.x / 2.0, y),
            Align2::CENTER_CENTER,
            line,
            type_.faded(opacity),
        );
    }
}

fn recipe(canvas: &Canvas, terms: &[(String, Option<u32>)]) {
    const SPACE: f32 = 5.0;
    let size = if terms.len() > 7 { 14.5 } else { 17.0 };
    let type_of = |index: usize| match terms[index].1 {
        Some(shift) => pen(size, of_shift(shift)).bold(),
        None if index == 0 => pen(size, INK).bold(),
        None => pen(size, GREY),
    };
    let widths =
        (0..terms.len()).map(|index| canvas.measure(&terms[index].0, type_of(index)).x + SPACE);
    let mut rows: Vec<Vec<(usize, f32)>> = Vec::new();
    let length = |row: &[(usize, f32)]| row.iter().map(|(_, width)| width).sum::<f32>();
    for (index, width) in widths.enumerate() {
        match rows.last_mut() {
            Some(row) if length(row) + width <= MEASURE => row.push((index, width)),
            _ => rows.push(vec![(index, width)]),
        }
    }
    let pitch = (1.5 * size).min(canvas.area.height() / rows.len() as f32);
    let top = canvas.area.center().y - pitch * (rows.len() as f32 - 1.0) / 2.0;
    for (number, row) in rows.iter().enumerate() {
        let mut at = pos2(
            (FIGURE.x - length(row) + SPACE) / 2.0,
            top + number as f32 * pitch,
        );
        for &(index, width) in row {
            canvas.text(at, Align2::LEFT_CENTER, &terms[index].0, type_of(index));
            at.x += width;
        }
    }
}

fn table(canvas: &Canvas, headings: &[&str; 3], rows: &[([String; 3], Option<u32>)]) {
    const COLUMNS: [f32; 3] = [36.0, 126.0, 236.0];
    let pitch = (canvas.area.height() - 8.0) / (rows.len() + 1) as f32;
    for (x, heading) in COLUMNS.into_iter().zip(headings) {
        canvas.text(
            pos2(x, 0.5 * pitch),
            Align2::LEFT_CENTER,
            heading,
            pen(12.5, GREY),
        );
    }
    canvas.line(
        [pos2(28.0, pitch), pos2(FIGURE.x - 28.0, pitch)],
        0.8,
        FAINT,
    );
    for (index, (cells, shift)) in rows.iter().enumerate() {
        let y = (index as f32 + 1.6) * pitch;
        let pens = [
            pen(14.0, INK),
            pen(14.0, INK),
            pen(14.0, shift.map_or(INK, of_shift)).bold(),
        ];
        for ((x, cell), type_) in COLUMNS.into_iter().zip(cells).zip(pens) {
            canvas.text(pos2(x, y), Align2::LEFT_CENTER, cell, type_);
        }
    }
}
