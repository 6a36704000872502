//! The digits found so far, beside the vector or the shrinking remainder.

use cordic35_algorithms::{Stage, Step};
use cordic35_probe::ComparedStep;
use egui::{Align2, FontId, Rect, Sense, Ui, Vec2, WidgetInfo, WidgetType, pos2, vec2};

use crate::drawing::Ink;
use crate::drawing::convergence::{self, Curve};
use crate::drawing::vector::Plane;

/// Draws the pictures as they stand after the first `reached` steps. A calculation that finds no
/// digits, such as a sum, has none.
pub(super) fn show(ui: &mut Ui, steps: &[ComparedStep], reached: usize) {
    let of_kind = |steps: &[ComparedStep], kinds: &[Stage]| -> Vec<Step> {
        let read = steps.iter().filter_map(|step| step.machine);
        read.filter(|step| kinds.contains(&step.stage)).collect()
    };
    let [every, found] = [steps, &steps[..reached]].map(|steps| of_kind(steps, &[Stage::Digit]));
    if every.is_empty() {
        return;
    }
    let height = (ui.available_height() * 0.34).clamp(80.0, 240.0);
    ui.horizontal_top(|ui| {
        ui.set_height(height);
        let width = ui.available_width();
        if !of_kind(steps, &[Stage::Rotation]).is_empty() {
            let beside_a_square = (width - height - 10.0).max(width / 2.0);
            digits(ui, &every, found.len(), vec2(beside_a_square, height));
            let [all, done] = [steps, &steps[..reached]]
                .map(|steps| of_kind(steps, &[Stage::Start, Stage::Rotation]));
            vector(ui, &all, &done, height);
        } else if every.iter().any(|step| step.z.is_some()) {
            digits(ui, &every, found.len(), vec2(width / 2.0, height));
            remainder(ui, &every, found.len());
        } else {
            digits(ui, &every, found.len(), vec2(width, height));
        }
    });
}

fn vector(ui: &mut Ui, all: &[Step], done: &[Step], height: f32) {
    let tip = |step: &Step| Some([step.x?.to_f64(), step.y?.to_f64()]);
    // One scale for the whole calculation, so that going back does not zoom.
    let all = all.iter().filter_map(tip);
    let longest = (all.clone().map(|[x, y]| x.hypot(y))).fold(f64::MIN_POSITIVE, f64::max);
    let tips = done.iter().filter_map(tip);
    let tips: Vec<_> = tips.map(|tip| tip.map(|part| part / longest)).collect();
    let (side, colour) = (height.min(ui.available_width()), Ink::Blue.on(ui.visuals()));
    let plane = Plane::fixed(ui, side, all.flatten().all(|part| part >= 0.0));
    plane.trail(&tips, colour);
    if let Some([x, y]) = tips.last() {
        plane.caption(&format!("{:.1}°", y.atan2(*x).to_degrees()), colour);
    }
}

fn remainder(ui: &mut Ui, every: &[Step], found: usize) {
    let sizes = every.iter().filter_map(|step| Some(step.z?.to_f64().abs()));
    let errors: Vec<_> = sizes.collect();
    let curve = Curve {
        name: "remainder after each digit",
        colour: Ink::Blue.on(ui.visuals()),
        errors: &errors,
    };
    let least = errors.iter().copied().fold(1.0, f64::min);
    ui.vertical(|ui| convergence::show(ui, &[curve], found as u32, least));
}

/// A column for each decade, with a block for each time that its constant is taken.
/// Those after the first `found` are still to come, and faint.
fn digits(ui: &mut Ui, every: &[Step], found: usize, size: Vec2) {
    const MARGIN: f32 = 20.0;
    let (response, mut painter) = ui.allocate_painter(size, Sense::hover());
    let counts: Vec<i8> = every.iter().map(|step| step.digit.unwrap_or(0)).collect();
    response.widget_info(|| {
        WidgetInfo::labeled(
            WidgetType::Image,
            true,
            format!("Digits {:?}", &counts[..found]),
        )
    });
    let (visuals, area) = (ui.visuals(), response.rect.shrink2(vec2(8.0, MARGIN)));
    painter.rect_filled(response.rect, 4.0, visuals.extreme_bg_color);
    let tallest = counts.iter().copied().fold(9, i8::max);
    let block = vec2(
        area.width() / every.len().max(5) as f32,
        area.height() / f32::from(tallest),
    );
    for (column, (step, &count)) in every.iter().zip(&counts).enumerate() {
        painter.set_opacity(if column < found { 1.0 } else { 0.15 });
        let x = area.left() + (column as f32 + 0.5) * block.x;
        let level = |blocks: f32| pos2(x, area.bottom() - blocks * block.y);
        for index in 0..count {
            let rect =
                Rect::from_center_size(level(f32::from(index) + 0.5), block * vec2(0.7, 0.8));
            painter.rect_filled(rect, 1.5, Ink::Orange.on(visuals));
        }
        let decade = if block.x > 28.0 {
            format!("j={}", step.shift)
        } else {
            step.shift.to_string()
        };
        painter.text(
            level(count.into()),
            Align2::CENTER_BOTTOM,
            count,
            FontId::monospace(14.0),
            visuals.strong_text_color(),
        );
        painter.text(
            level(0.0) + vec2(0.0, 3.0),
            Align2::CENTER_TOP,
            decade,
            FontId::proportional(11.0),
            visuals.text_color(),
        );
    }
}
