//! The algorithm view: the machine's steps from the key to the display, beside the library's.

mod pictures;
mod rows;

use cordic35_debugger::{Debugger, Time};
use cordic35_probe::Calculation;
use egui::{Color32, RichText, Ui, Vec2, Visuals};

use crate::drawing::Ink;

/// The colour that marks a calculation's `index`th stage, here and on the timeline.
pub(crate) fn stage_colour(index: usize, visuals: &Visuals) -> Color32 {
    [Ink::Pink, Ink::Green, Ink::Orange][index % 3].on(visuals)
}

/// The algorithm view.
#[derive(Default)]
pub struct AlgorithmPanel {
    /// The calculation's title, the number of steps reached and the table's room, when it last
    /// scrolled to the present row. A change of room moves the rows too.
    followed: (String, usize, Vec2),
}

impl AlgorithmPanel {
    /// Draws the last function's steps. A click on one takes the debugger to that moment.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        let (now, probes) = (debugger.now().time(), debugger.probes());
        let has_probes = probes.cover_any();
        let stages = debugger.stages();
        let Some(calculation) = debugger.calculation() else {
            let hint = if has_probes {
                "Key in 30 and press tan to watch the algorithm work."
            } else {
                "This microcode has no probe points. A symbol file can name them."
            };
            ui.centered_and_justified(|ui| ui.weak(hint));
            return;
        };
        let steps = calculation.steps();
        let is_past = |word: Option<u64>| word.is_some_and(|word| Time::of_word(word) <= now);
        let reached =
            (steps.iter().rposition(|step| is_past(step.word))).map_or(0, |last| last + 1);
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(calculation.title()).heading().strong());
            verdict(ui, calculation);
        });
        pictures::show(ui, steps, reached);
        let position = (calculation.title(), reached, ui.available_size());
        let moved = self.followed != position;
        self.followed = position;
        if let Some(word) = rows::show(ui, &stages, reached, moved) {
            debugger.seek(Time::of_word(word));
        }
    }
}

fn verdict(ui: &mut Ui, calculation: &Calculation) {
    let colour = match calculation.first_difference() {
        None => Ink::Green.on(ui.visuals()),
        Some(_) => ui.visuals().error_fg_color,
    };
    ui.colored_label(colour, calculation.verdict());
}
