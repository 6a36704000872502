//! The algorithm view: the machine's steps as pictures, and beside the library's.

mod pictures;
mod rows;

use cordic35_algorithms::Step;
use egui::{RichText, Ui};

/// The kind of work that a calculation does, which decides its picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CalculationKind {
    /// Sine, cosine or tangent.
    Rotation,
    /// Their inverses.
    Vectoring,
    /// A logarithm.
    Logarithm,
    /// An exponential.
    Exponential,
    /// A square root.
    Root,
}

impl CalculationKind {
    fn explanation(self) -> &'static str {
        match self {
            Self::Rotation => {
                "Count how often each angle atan 10^-j fits, then turn a vector by those angles. Y/X is the tangent."
            }
            Self::Vectoring => {
                "Turn the vector down to the axis, counting the turns of each size. Their sum is the angle."
            }
            Self::Logarithm => {
                "Multiply by factors 1 + 10^-j up to 1, counting them. Their logarithms add up to the answer."
            }
            Self::Exponential => {
                "Count how often each ln(1 + 10^-j) fits, then multiply those factors together."
            }
            Self::Root => {
                "Raise each digit of the root for as long as the remainder can pay for it."
            }
        }
    }
}

/// One step as the machine took it, and as the library does.
#[derive(Clone, Copy, Debug)]
pub struct ComparedStep {
    /// Read from the machine's registers.
    pub machine: Step,
    /// The library's step, if it has one at this point.
    pub library: Option<Step>,
}

/// What the algorithm view shows.
#[derive(Clone, Copy, Debug)]
pub struct Calculation<'a> {
    /// The function and its argument, such as `tan 30`.
    pub title: &'a str,
    /// The kind of work.
    pub kind: CalculationKind,
    /// Every step recorded, even those after the present moment.
    pub steps: &'a [ComparedStep],
    /// How many of them lie at or before the present moment.
    pub reached: usize,
}

/// The algorithm view.
#[derive(Default)]
pub struct AlgorithmPanel {
    /// The step that the table was last scrolled to.
    followed: usize,
}

impl AlgorithmPanel {
    /// Draws the view. Returns the index of the step whose row was clicked, for the debugger to go to.
    pub fn ui(&mut self, ui: &mut Ui, calculation: Option<Calculation<'_>>) -> Option<usize> {
        let Some(calculation) = calculation else {
            ui.centered_and_justified(|ui| {
                ui.weak("Key in 30 and press tan to watch the algorithm work.")
            });
            return None;
        };
        ui.label(RichText::new(calculation.title).heading().strong());
        ui.label(calculation.kind.explanation());
        let done: Vec<Step> = calculation
            .steps
            .iter()
            .take(calculation.reached)
            .map(|step| step.machine)
            .collect();
        pictures::show(ui, &calculation, &done);
        let moved =
            std::mem::replace(&mut self.followed, calculation.reached) != calculation.reached;
        rows::show(ui, &calculation, moved)
    }
}
