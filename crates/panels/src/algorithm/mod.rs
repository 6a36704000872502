//! The algorithm view: the machine's steps as pictures, and beside the library's.

mod pictures;
mod rows;

use cordic35_algorithms::decimal::Function;
use cordic35_debugger::{Debugger, Time};
use egui::{RichText, ScrollArea, Ui};

/// The kind of work that a function does, which decides its picture and its headings.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Rotation,
    Vectoring,
    Logarithm,
    Exponential,
    Power,
    Root,
}

impl Method {
    fn of(function: Function) -> Self {
        match function {
            Function::Sin | Function::Cos | Function::Tan => Self::Rotation,
            Function::ArcSin | Function::ArcCos | Function::ArcTan => Self::Vectoring,
            Function::Ln | Function::Log => Self::Logarithm,
            Function::Exp => Self::Exponential,
            Function::Power => Self::Power,
            _ => Self::Root,
        }
    }

    fn turns_a_vector(self) -> bool {
        matches!(self, Self::Rotation | Self::Vectoring)
    }

    fn explanation(self) -> &'static str {
        match self {
            Self::Rotation => {
                "Count how often each angle atan 10⁻ʲ fits, then turn a vector by those angles. Y/X is the tangent."
            }
            Self::Vectoring => {
                "Turn the vector down to the axis, counting the turns of each size. Their sum is the angle."
            }
            Self::Logarithm => {
                "Multiply by factors 1 + 10⁻ʲ up to 1, counting them. Their logarithms add up to the answer."
            }
            Self::Exponential => {
                "Count how often each ln(1 + 10⁻ʲ) fits, then multiply those factors together."
            }
            Self::Power => {
                "First the logarithm of x, then the exponential of y times that. Both use the factors 1 + 10⁻ʲ."
            }
            Self::Root => {
                "Raise each digit of the root for as long as the remainder can pay for it."
            }
        }
    }
}

/// The algorithm view.
#[derive(Default)]
pub struct AlgorithmPanel {
    /// How many steps had been reached when the table was last scrolled.
    followed: usize,
}

impl AlgorithmPanel {
    /// Draws the last function's steps. A click on one takes the debugger to that moment.
    pub fn ui(&mut self, ui: &mut Ui, debugger: &mut Debugger) {
        let now = debugger.now().time();
        let has_probes = Function::ALL
            .iter()
            .any(|&function| debugger.probes().cover(function));
        let Some(calculation) = debugger.calculation() else {
            let hint = if has_probes {
                "Key in 30 and press tan to watch the algorithm work."
            } else {
                "This microcode has no probe points. A symbol file can name them."
            };
            ui.centered_and_justified(|ui| ui.weak(hint));
            return;
        };
        let (method, steps) = (Method::of(calculation.function()), calculation.steps());
        let reached =
            steps.partition_point(|step| step.word.is_some_and(|word| Time::of_word(word) <= now));
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(calculation.title()).heading().strong());
            rows::verdict(ui, calculation);
        });
        ui.label(method.explanation());
        pictures::show(ui, method, steps, reached);
        let moved = std::mem::replace(&mut self.followed, reached) != reached;
        let table = |ui: &mut Ui| rows::show(ui, method, steps, reached, moved);
        if let Some(word) = ScrollArea::horizontal().show(ui, table).inner {
            debugger.seek(Time::of_word(word));
        }
    }
}
